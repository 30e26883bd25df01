import { TextDecoder } from '@exodus/bytes/encoding-lite.js';
import { InputError } from '../../input/input-error';
import { codePageOf, decodedAs } from './code-page';

const SAMPLE_BYTES = 4000;

/** Decodes UTF-8, UTF-16 or a code page of Windows, and makes every line end a line feed. */
export async function decodeText(bytes: Uint8Array, fileName: string): Promise<string> {
  const text = await decode(bytes);
  // eslint-disable-next-line no-control-regex -- control characters are how a binary file is recognised
  const controls = text.slice(0, SAMPLE_BYTES).match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0;
  if (text.startsWith('%PDF') || controls > 0.02 * Math.min(text.length, SAMPLE_BYTES)) {
    throw new InputError(`${fileName} is not a table. Rateshape reads CSV, TSV, text, xlsx, xls and ods files.`);
  }
  return text.replace(/\r\r\n|\r\n?|[\u0085\u2028]/g, '\n');
}

async function decode(bytes: Uint8Array): Promise<string> {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodedAs(await codePageOf(bytes), bytes);
  }
}

/** By the mark, or without one by the zero byte that accompanies every digit. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(even, odd) < 0.3 * sample.length || Math.min(even, odd) > 0.05 * sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
