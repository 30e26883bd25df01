import type { ImportChoices } from './choices';
import { columnByReference, type Column, type Table } from './table';

const MOST_TESTS = 50;
const FEWEST_SAMPLES = 3;

/** Data rows by label. A blank label continues the one above, as merged cells do. */
export function rowsByLabel(table: Table, column: Column | undefined): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  let label = '';
  table.rows.forEach((row, i) => {
    if (column) label = String(row[column.index] ?? '') || label;
    const rows = groups.get(label) ?? [];
    groups.set(label, rows);
    rows.push(i);
  });
  return groups;
}

/** The column that tells tests apart: one named for that, or one whose labels each repeat the same start time. */
export function splitColumn(table: Table, time: Column | undefined, choices: ImportChoices): Column | undefined {
  if (choices.splitBy !== undefined)
    return choices.splitBy === null ? undefined : columnByReference(table, choices.splitBy);
  return table.columns.find((column) => {
    const named = column.meaning?.kind === 'group';
    if (column === time || (!named && (column.content !== 'words' || !time))) return false;
    const groups = [...rowsByLabel(table, column).values()];
    if (groups.length < 2 || groups.length > MOST_TESTS) return false;
    const times = groups.map((rows) => rows.map((i) => (time ? table.rows[i][time.index] : i)));
    if (times.some((own) => new Set(own).size < FEWEST_SAMPLES)) return false;
    return named || times.every((own) => own.includes(times[0][0]));
  });
}
