import { withMark } from '../../../host/api/presentation';
import type { ColumnMark, ColumnView, ImportChoices, ImportPreview } from '../../../host/api/views';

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
  table: undefined,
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

/** Puts an entry in place of a cell, or with none gives the file's own back. */
export function withCorrection(
  { corrected = [] }: ImportChoices,
  cell: Required<Omit<Correction, 'value'>>,
  value: Correction['value'] | undefined,
): Partial<ImportChoices> {
  const others = corrected.filter(
    ({ sheet = cell.sheet, row, column }) => sheet !== cell.sheet || row !== cell.row || column !== cell.column,
  );
  const next = value === undefined ? others : [...others, { ...cell, value }];
  return { corrected: next.length > 0 ? next : undefined };
}

/** Hidden rows come back together, so the others are then excluded one by one. */
export function withRowUnhidden(
  { includeHidden = [], excluded = [] }: ImportChoices,
  row: number,
  hiddenRows: readonly number[],
): Partial<ImportChoices> {
  const others = hiddenRows.filter((own) => own !== row).map((own) => ({ row: own }));
  return { includeHidden: [...includeHidden, 'rows'], excluded: [...excluded, ...others] };
}

type Ignored = NonNullable<ImportChoices['ignored']>[number];

/** Ignores some cells, or stops ignoring the range that they lie in. */
export function withBlockIgnored(choices: ImportChoices, block: Ignored): Partial<ImportChoices> {
  const { ignored = [] } = choices;
  const holdsIt = ({ sheet, top, left, bottom, right }: Ignored): boolean =>
    sheet === block.sheet && top <= block.top && bottom >= block.bottom && left <= block.left && right >= block.right;
  const next = ignored.some(holdsIt) ? ignored.filter((own) => !holdsIt(own)) : [...ignored, block];
  return { ...choices, tests: undefined, ignored: next.length > 0 ? next : undefined };
}

/** Says something of some columns. Roles and units that were given by flags would overrule it, so they become marks first. */
export function withColumnsMarked(
  choices: ImportChoices,
  { map }: ImportPreview,
  columns: readonly ColumnView[],
  said: Partial<ColumnMark>,
): Partial<ImportChoices> {
  const wasGiven = Boolean(choices.columns ?? choices.units ?? choices.splitBy);
  const given = (wasGiven ? (map?.columns ?? []) : [])
    .filter(({ isUsed }) => isUsed)
    .map(({ header, nth, quantity, unit }) => ({ header, nth, quantity, unit }));
  const marks = [...given, ...columns.map(({ header, nth }) => ({ header, nth, ...said }))];
  return {
    ...TABLE_RESET,
    table: choices.table,
    ...marks.reduce(withMark, { marks: choices.marks }),
  };
}
