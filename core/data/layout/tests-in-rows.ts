import { InputError } from '../../input/input-error';
import { quoted } from '../../text/words';
import { isPerTime } from '../../units/time';
import { headerMeaning, isSymbol, meaningOf, splitUnit } from '../columns/column-names';
import { readNumberText } from '../columns/number-text';
import { contradiction } from '../columns/unit-roles';
import type { Cell } from '../formats/sheet';
import { readStamp } from '../time/time-text';
import { says } from '../words';
import { isWords } from './cell-kind';
import { headerText, namesTime } from './find-header';
import type { Column, Table } from './table';
import { FEWEST_SAMPLES, timesAlong, withUnitsBelow } from './times-in-header';

/** Columns that hold one quantity, one column for each sample of a test. */
interface Family {
  column: Column;
  sources: number[];
  /** The times, where the header holds them. */
  cells?: Cell[];
}

const SAMPLED_ROWS = 100;

export function quantityIn(cell: Cell): string | undefined {
  const meaning = isWords(cell) ? headerMeaning(headerText(cell)) : undefined;
  return meaning && !['time', 'group'].includes(meaning.kind) && !isSymbol(meaning) ? meaning.kind : undefined;
}

function familiesUnderTimes(table: Table, forced: boolean): Family[] | undefined {
  const { sheet, headerRow, rows, columns } = table;
  const [[header], above = []] = [withUnitsBelow(sheet.rows, headerRow - 1), sheet.rows[headerRow - 2]];
  const found = timesAlong(header, above, rows[0], forced);
  if (!found) return undefined;
  const { first, times } = found;
  const rowNames = rows.map((row) =>
    row.slice(0, first).find((cell) => quantityIn(cell) && !/sludge/i.test(String(cell))),
  );
  const around = [...header.slice(0, first), ...above];
  const title = [times[0].prefix, ...around, rowNames[0] ?? ''].find(
    (cell) =>
      quantityIn(cell) &&
      (splitUnit(String(cell)).unit !== undefined || headerMeaning(String(cell))?.rest.length === 0),
  );
  const kept = times.map((time, k) => ({ time, index: first + k })).filter(({ index }) => !columns[index]?.hidden);
  const sources = kept.map(({ index }) => index);
  const cells = kept.map(({ time }) => time.cell);
  const timeUnit = splitUnit(headerText(around.find(namesTime))).unit;
  const time = namedColumn(timeUnit ? `Time (${timeUnit})` : 'Time', first);
  return [
    { column: { ...time, content: cells.some((cell) => readStamp(cell)) ? 'stamps' : 'numbers' }, sources, cells },
    { column: namedColumn(headerText(title) || 'Reading', first + 1), sources },
  ];
}

function namedColumn(header: string, index: number): Column {
  const { name, unit } = splitUnit(header);
  const meaning = meaningOf(name, unit);
  return {
    index,
    header,
    name,
    unit,
    meaning: meaning && !contradiction(meaning, unit) ? meaning : undefined,
    content: 'numbers',
  };
}

/** "time_1, time_2, …, no3_1, no3_2, …", where time rises along each row and not down the columns. */
function numberedFamilies({ columns, rows, decimalMark = 'point' }: Table): Family[] | undefined {
  const byStem = new Map<string, Map<string, Column>>();
  for (const column of columns) {
    const [, stem, number, unit = ''] = /^(.*?\S)[ _.-]*(\d+)( ?[([].*)?$/.exec(column.header) ?? [];
    if (stem !== undefined)
      byStem.set(stem + unit, (byStem.get(stem + unit) ?? new Map<string, Column>()).set(number, column));
  }
  const [, timeColumns] = [...byStem].find(([stem, own]) => own.size >= FEWEST_SAMPLES && namesTime(stem)) ?? [];
  if (!timeColumns) return undefined;
  const rises = (cells: Cell[]): boolean => {
    const times = cells
      .map((cell) => readNumberText(cell)?.[decimalMark] ?? readStamp(cell)?.seconds ?? NaN)
      .filter(Number.isFinite);
    return times.length > 1 && times.every((time, i) => i === 0 || time > times[i - 1]);
  };
  const sample = rows.slice(0, SAMPLED_ROWS);
  const inOrder = [...timeColumns].sort(([a], [b]) => Number(a) - Number(b));
  const indices = inOrder.map(([, { index }]) => index);
  const along = sample.filter((row) => rises(indices.map((index) => row[index] ?? '')));
  if (along.length < 0.8 * sample.length || rises(sample.map((row) => row[indices[0]] ?? ''))) return undefined;

  const complete = [...byStem].filter(([, own]) => [...timeColumns.keys()].every((number) => own.has(number)));
  const numbers = inOrder
    .map(([number]) => number)
    .filter((number) => !complete.every(([, own]) => own.get(number)?.hidden || own === timeColumns));
  const families = complete.map(([stem, own]): Family => {
    const members = numbers.flatMap((number) => own.get(number) ?? []);
    const named = namedColumn(stem, members[0]?.index);
    const { content, unit } = members[0] ?? named;
    return { column: { ...named, content, unit: named.unit ?? unit }, sources: members.map(({ index }) => index) };
  });
  return families.length > 1 && numbers.length > 0 ? families : undefined;
}

/** A table with one test a row, rewritten with one sample a row. Any other table is returned as it is. */
export function unfolded(table: Table, forced: boolean): Table {
  const families = numberedFamilies(table) ?? familiesUnderTimes(table, forced);
  if (!families) {
    if (!forced) return table;
    throw new InputError(
      `${table.place} cannot be read as one test a row. That needs rising times in the header, or numbered columns such as time_1 and NH4_1.`,
    );
  }
  const taken = new Set(families.flatMap(({ sources, column }) => [...sources, column.index]));
  // What heads the labels may name the time or the quantity, which now have columns of their own.
  const results = table.columns.filter(
    ({ index, name, unit = '', content }) =>
      !taken.has(index) && content === 'numbers' && (isPerTime(unit) || says(name, 'inhibition', 'response')),
  );
  const others = table.columns
    .filter((own) => !taken.has(own.index) && !results.includes(own))
    .map((column) =>
      column.content === 'words' && column.meaning?.kind !== 'group' ? { ...column, meaning: undefined } : column,
    );
  const [{ sources: samples }] = families;
  const rows = table.rows.flatMap((row) =>
    samples.map((_, k) => {
      const sample = table.columns.map(({ index }) => (taken.has(index) ? '' : (row[index] ?? '')));
      for (const { column, sources, cells } of families) sample[column.index] = cells?.[k] ?? row[sources[k]] ?? '';
      return sample;
    }),
  );
  const how = families[0].cells
    ? `with the times in row ${table.headerRow}`
    : `with ${families.map(({ column }) => quoted(column.header)).join(' and ')} in numbered columns`;
  return {
    ...table,
    columns: [...others, ...families.map(({ column }) => column)].sort((a, b) => a.index - b.index),
    rows,
    rowNumbers: table.rowNumbers.flatMap((number) => samples.map(() => number)),
    unfolded: { original: table, sources: new Map(families.map(({ column, sources }) => [column.index, sources])) },
    notes: [
      ...table.notes,
      `Each row was read as a series of ${samples.length} samples, ${how} (--layout columns undoes this).`,
      ...results.map(({ header }) => `Column ${quoted(header)} is the lab’s own result for each row, and is not used.`),
    ],
  };
}
