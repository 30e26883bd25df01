import type { ImportChoices } from '../../../host/api/views';

export type ChoicesEditor = (
  change: Partial<ImportChoices> | ((choices: ImportChoices) => Partial<ImportChoices>),
) => Promise<unknown>;

/** Choices that point into a table, and would point at the wrong things in another. */
export const TABLE_RESET: Partial<ImportChoices> = {
  columns: undefined,
  units: undefined,
  splitBy: undefined,
  alsoSplitBy: undefined,
  tests: undefined,
};

/** Excludes a reading, or a whole row if no column is given; or brings it back if it was excluded. */
export function toggled({ excluded = [] }: ImportChoices, row: number, column?: number): Partial<ImportChoices> {
  const others = excluded.filter(
    (own) => own.row !== row || (column !== undefined && own.column !== undefined && own.column !== column),
  );
  const next = others.length < excluded.length ? others : [...excluded, { row, column }];
  return { excluded: next.length > 0 ? next : undefined };
}

type Correction = NonNullable<ImportChoices['corrected']>[number];

/** Puts a number in place of a cell, or with none gives the file's own back. */
export function withCorrection(
  { corrected = [] }: ImportChoices,
  cell: Required<Omit<Correction, 'value'>>,
  value: number | undefined,
): Partial<ImportChoices> {
  const others = corrected.filter(
    ({ sheet = cell.sheet, row, column }) => sheet !== cell.sheet || row !== cell.row || column !== cell.column,
  );
  const next = value === undefined ? others : [...others, { ...cell, value }];
  return { corrected: next.length > 0 ? next : undefined };
}
