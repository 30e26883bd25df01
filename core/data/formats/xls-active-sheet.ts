import { CFB } from '@e965/xlsx';

/** [MS-XLS] 2.4.346 and 2.4.103. */
const RECORDS = { window: 0x003d, end: 0x000a };
const ACTIVE_TAB_OFFSET = 10;

/** The index of the sheet that an xls workbook was saved on, which the library reads but does not pass on. */
export function xlsActiveSheet(bytes: Uint8Array): number | undefined {
  const container: unknown = CFB.read(bytes, { type: 'array' });
  const entry = (CFB.find(container, '/Workbook') ?? CFB.find(container, '/Book')) as { content: number[] } | null;
  const stream = entry?.content ?? [];
  const word = (at: number): number => stream[at] | (stream[at + 1] << 8);
  for (let at = 0; at + 4 <= stream.length && word(at) !== RECORDS.end; at += 4 + word(at + 2)) {
    if (word(at) === RECORDS.window) return word(at + 4 + ACTIVE_TAB_OFFSET);
  }
  return undefined;
}
