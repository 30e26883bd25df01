import CRC32 from 'crc-32';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { requireSize } from './size-limits';

/** The spreadsheet library trusts its containers: damage can give it wrong numbers, or a loop that eats all memory. */

const UNZIP_CHUNK = 16384;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_REACH = 2 ** 21;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** For xlsx and ods: the sizes that the archive declares, the bytes that really come out, and their checksums. */
export function checkArchive(bytes: Uint8Array, fileName: string): void {
  const counter = (): ((more: number) => void) => {
    let size = 0;
    return (more) => requireSize(fileName, (size += more), ' when unpacked');
  };
  const [declared, actual] = [counter(), counter()];
  unzipSync(bytes, { filter: ({ originalSize }) => (declared(originalSize), false) });

  const view = viewOf(bytes);
  const listed: number[] = [];
  for (let at = Math.max(bytes.length - DIRECTORY_REACH, 0); at + 20 <= bytes.length; at++) {
    if (view.getUint32(at, true) === DIRECTORY_ENTRY) listed.push(view.getInt32(at + 16, true));
  }
  const unzip = new Unzip((file) => {
    let checksum = 0;
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      actual(chunk.length);
      checksum = CRC32.buf(chunk, checksum);
      if (isLast && !listed.includes(checksum)) throw new Error(`${file.name} does not match its checksum.`);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += UNZIP_CHUNK)
    unzip.push(bytes.subarray(at, at + UNZIP_CHUNK), at + UNZIP_CHUNK >= bytes.length);
}

/** For xls: no chain of sectors, and no branch of the directory, may lead back into itself. */
export function checkCompoundFile(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const sectorSize = 2 ** view.getUint16(0x1e, true);
  const words = (from: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) =>
      from + 4 * i + 4 <= bytes.length ? view.getInt32(from + 4 * i, true) : -1,
    );
  const sector = (index: number): number[] => words((index + 1) * sectorSize, sectorSize / 4);
  if (sectorSize !== 512 && sectorSize !== 4096) throw new Error('The sector size is not valid.');

  const tableSectors = words(0x4c, 109);
  for (let next = view.getInt32(0x44, true), hops = 0; next >= 0; hops++) {
    if (hops > bytes.length / sectorSize ** 2) throw new Error('The sector list has no end.');
    const entries = sector(next);
    next = entries.pop() ?? -1;
    tableSectors.push(...entries);
  }
  const table = tableSectors.filter((index) => index >= 0).flatMap(sector);
  requireNoLoop(table.length, (index) => [table[index]]);
  const stream = (first: number): number[] => {
    const chain: number[] = [];
    for (let index = first; index >= 0; index = table[index] ?? -1) chain.push(index);
    return chain.flatMap(sector);
  };
  const smallTable = stream(view.getInt32(0x3c, true));
  requireNoLoop(smallTable.length, (index) => [smallTable[index]]);
  // A directory entry is 32 words; words 17 to 19 are its left, right and child entries.
  const directory = stream(view.getInt32(0x30, true));
  requireNoLoop(directory.length / 32, (index) =>
    ((directory[32 * index + 16] >> 16) & 0xff) === 0 ? [] : directory.slice(32 * index + 17, 32 * index + 20),
  );
}

/** Peels off the nodes that nothing points to; whatever remains is in a loop. Negative links point nowhere. */
function requireNoLoop(count: number, linksOf: (index: number) => number[]): void {
  const links = (index: number): number[] => linksOf(index).filter((target) => target >= 0 && target < count);
  const pointers = new Int32Array(count);
  for (let index = 0; index < count; index++) for (const target of links(index)) pointers[target]++;
  const free = [...pointers.keys()].filter((index) => pointers[index] === 0);
  for (const index of free) for (const target of links(index)) if (--pointers[target] === 0) free.push(target);
  if (free.length < count) throw new Error('The file refers to itself in a loop.');
}
