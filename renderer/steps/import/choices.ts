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
