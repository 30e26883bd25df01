import { inflateSync } from 'node:zlib';
import { InputError } from '../../core/input/input-error';

const PNG = '89504e470d0a1a0a';
const JPEG = 'ffd8ff';
const MOST_PIXEL_BYTES = 2 ** 26;

/** The PDF library unpacks a PNG in a callback, where a fault would end the whole process. */
function isWholePng(bytes: Buffer): boolean {
  const data: Buffer[] = [];
  try {
    for (let at = PNG.length / 2; ; at += bytes.readUInt32BE(at) + 12) {
      const kind = bytes.toString('latin1', at + 4, at + 8);
      if (kind === 'IDAT') data.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
      if (kind === 'IEND') return inflateSync(Buffer.concat(data), { maxOutputLength: MOST_PIXEL_BYTES }).length > 0;
    }
  } catch {
    return false;
  }
}

/** Throws unless the base64 holds a whole PNG or JPEG image. */
export function logoUri(base64: string): string {
  const bytes = Buffer.from(base64, 'base64');
  const start = bytes.toString('hex', 0, PNG.length / 2);
  const kind =
    start === PNG && isWholePng(bytes)
      ? 'png'
      : start.startsWith(JPEG) && bytes.includes('ffd9', 0, 'hex')
        ? 'jpeg'
        : undefined;
  if (!kind) throw new InputError('The logo is not a whole PNG or JPEG image. Save it again as one of those.');
  return `data:image/${kind};base64,${base64}`;
}
