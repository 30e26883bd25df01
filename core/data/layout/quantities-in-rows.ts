import { quoted } from '../../text/words';
import { isAncillary, meaningOf, splitUnit } from '../columns/column-names';
import type { Cell } from '../formats/sheet';
import { bareUnit, isUnitCell } from './find-header';
import { isAnyValue, isMeasured } from './lent-meanings';
import { labelsOf } from './row-labels';
import type { Column, Table } from './table';

const MOST_QUANTITIES = 12;

/**
 * A meter with several sensors, or a laboratory system, writes one reading a row and names its quantity beside it.
 * Each such quantity gets a column of its own. Any other table is returned as it is.
 */
export function withColumnForEachQuantity(table: Table): Table {
  const { columns, rows } = table;
  const values = columns.find(
    ({ name, content, meaning }) => content === 'numbers' && (isAnyValue(name) || meaning?.kind === 'unnamed'),
  );
  if (!values) return table;
  const namesQuantity = (text: string): boolean => isMeasured(meaningOf(splitUnit(text).name));
  const [found] = columns.flatMap((column) => {
    const labels = column.content === 'words' ? labelsOf(table, column, MOST_QUANTITIES) : undefined;
    const known = labels?.texts.filter((text) => namesQuantity(text) || isAncillary(text)) ?? [];
    const kinds = new Set(known.map((text) => meaningOf(splitUnit(text).name)?.kind));
    return labels && kinds.size > 1 && known.some(namesQuantity) ? [{ column, ...labels }] : [];
  });
  if (!found) return table;

  const unitIn = (row: readonly Cell[]): string | undefined =>
    [row[values.index + 1], row[values.index - 1]]
      .flatMap((cell) => (cell && isUnitCell(cell) ? bareUnit(cell) : []))
      .at(0);
  const drawn = found.texts.map((header, k): Column => {
    const { name, unit = unitIn(rows[found.codes.indexOf(k)]) ?? values.unit } = splitUnit(header);
    const index = columns.length + k;
    return { index, header, name, unit, meaning: meaningOf(name, unit), content: 'numbers', drawnFrom: values.index };
  });
  const isSpent = ({ index, content }: Column): boolean =>
    index === values.index ||
    index === found.column.index ||
    (content === 'words' && Math.abs(index - values.index) === 1 && rows.some((row) => isUnitCell(row[index] ?? '')));
  return {
    ...table,
    columns: [
      ...columns.map((own): Column => (isSpent(own) ? { ...own, meaning: undefined, content: 'empty' } : own)),
      ...drawn,
    ],
    rows: rows.map((row, i) => [
      ...columns.map(({ index }) => row[index] ?? ''),
      ...drawn.map((_, k) => (found.codes[i] === k ? (row[values.index] ?? '') : '')),
    ]),
    notes: [
      ...table.notes,
      `Each row's ${quoted(values.header)} is of the quantity that ${quoted(found.column.header)} names.`,
    ],
  };
}
