import { InputError } from '../../input/input-error';

export const MAX_FILE_BYTES = 100 * 2 ** 20;
export const MAX_ROWS = 1_000_000;
export const MAX_COLUMNS = 1000;
/** Room for a title, header and footer around a table of the largest size. */
export const ROW_ALLOWANCE = 1000;

/** Runs a synchronous reader of so many bytes, and throws if it takes absurdly long. Only a host can do that. */
export type ReadGuard = <T>(work: () => T, bytes: number) => T;

export function requireSize(fileName: string, bytes: number, when = ''): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new InputError(
      `${fileName} is larger than the limit of 100 MB${when}. Export only the columns and period of the test.`,
    );
  }
}

export function requireExtent(fileName: string, rows: number, columns = 0): void {
  if (rows > MAX_ROWS + ROW_ALLOWANCE) {
    throw new InputError(`${fileName} has more than the limit of 1,000,000 rows. Export only the period of the test.`);
  }
  if (columns > MAX_COLUMNS) throw new InputError(`${fileName} has more than the limit of 1,000 columns.`);
}
