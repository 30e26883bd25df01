import { runInNewContext } from 'node:vm';
import type { ReadGuard } from '../core/data/formats/read-sheets';

const BASE_MS = 3000;
const MS_PER_MEGABYTE = 1000;

/** An xls file has no checksum, and one damaged record can send the spreadsheet library round a loop for ever. */
export const withinTimeLimit: ReadGuard = (work, bytes) =>
  runInNewContext('work()', { work }, { timeout: Math.ceil(BASE_MS + (MS_PER_MEGABYTE * bytes) / 2 ** 20) });
