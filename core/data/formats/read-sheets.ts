import { InputError } from '../../input/input-error';
import { decodeText } from './decode-text';
import { requireSize, type ReadGuard } from './size-limits';
import { readDelimited } from './read-delimited';
import type { Sheet } from './sheet';

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];
const MARKUP_TABLE = /^\s*<(\?xml|html|!doctype html|table)/i;

export type { ReadGuard };

/** The cells of a file, whose kind is judged by its content alone. `onProgress` gets fractions from 0 to 1. */
export async function readSheets(
  bytes: Uint8Array,
  fileName: string,
  separator?: string,
  guard: ReadGuard = (work) => work(),
  onProgress: (fraction: number) => void = () => undefined,
): Promise<Sheet[]> {
  onProgress(0);
  const sheets = await readContent(bytes, fileName, separator, guard, onProgress);
  onProgress(1);
  return sheets;
}

async function readContent(
  bytes: Uint8Array,
  fileName: string,
  separator: string | undefined,
  guard: ReadGuard,
  onProgress: (fraction: number) => void,
): Promise<Sheet[]> {
  requireSize(fileName, bytes.length);
  const isBinaryWorkbook = [ZIP, OLD_OFFICE].some((magic) => magic.every((byte, i) => bytes[i] === byte));
  const content = isBinaryWorkbook ? bytes : await decodeText(bytes, fileName);
  if (typeof content === 'string') {
    if (!/\S/.test(content)) throw new InputError(`${fileName} is empty.`);
    if (!MARKUP_TABLE.test(content)) return [readDelimited(content, fileName, separator, onProgress)];
  }
  // The spreadsheet library takes longer to load than a text file takes to fit.
  const { readWorkbook } = await import('./read-workbook');
  return readWorkbook(content, fileName, guard);
}
