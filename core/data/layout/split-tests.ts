import { quoted } from '../../text/words';
import type { ImportChoices } from '../choices';
import { resultCache } from '../result-cache';
import { evidenceOf, isNamedLabel, isPhaseLabel, mayLabel, positionsOf, tellsTestsApart } from './label-evidence';
import { isReplicateName } from './label-names';
import { labelsOf, partedBy } from './row-labels';
import { stackedTests } from './stacked-tests';
import { columnByReference, type Column, type Table } from './table';
import type { Place } from '../formats/sheet';

/** How a table's rows fall into tests. */
export interface Split {
  columns: Column[];
  /** Data rows by the name of their test, which is empty if there is only one. */
  rows: ReadonlyMap<string, readonly number[]>;
  /** For tests one below another: the cell that names each, if one does. */
  titles?: (Place | undefined)[];
  notes: string[];
}

interface SplitRequest {
  /** Time, or what a table without time stands against. */
  axis: Column | undefined;
  isTimed: boolean;
  /** A column that the analysis always splits by. */
  given: Column | undefined;
  /** The columns that have no role, and the solids. */
  candidates: Column[];
  /** Whether replicates are one test even where nothing else tells tests apart. */
  poolsLoneReplicates: boolean;
}

type Groups = readonly (readonly number[])[];

const MOST_TESTS = 400;

const wholeTables = resultCache<Table, Split>(1);
const splits = resultCache<Table, Split>(16);

export function oneTest(table: Table): Split {
  return wholeTables(table, '', () => ({ columns: [], rows: new Map([['', table.rows.map((_, i) => i)]]), notes: [] }));
}

/** Splits by every label that tells tests apart, or by the columns that the user chose. */
export function splitTests(table: Table, choices: ImportChoices, request: SplitRequest): Split {
  const { splitBy, alsoSplitBy = [] } = choices;
  const references = splitBy === null ? [] : splitBy === undefined ? undefined : [splitBy, ...alsoSplitBy];
  const chosen = references?.map((reference) => columnByReference(table, reference));
  const { axis, given, candidates } = request;
  const indices = [[axis], [given], candidates, chosen].map((own) => own?.map((column) => column?.index));
  const key = JSON.stringify([indices, request.isTimed, request.poolsLoneReplicates]);
  return splits(table, key, () => findSplit(table, request, chosen));
}

function findSplit(table: Table, request: SplitRequest, chosen: Column[] | undefined): Split {
  const { axis, isTimed, given, poolsLoneReplicates } = request;
  const told = request.candidates.filter((own) => own.told?.quantity === 'label');
  const columns = [...new Set([given ?? [], chosen ?? told].flat())];
  let groups: Groups = [...oneTest(table).rows.values()];
  const parted = (column: Column, most: number): number[][][] | undefined => {
    const labels = labelsOf(table, column, most);
    return labels && labels.texts.length > 1 ? groups.map((rows) => partedBy(labels, rows)) : undefined;
  };
  for (const column of columns) groups = parted(column, Infinity)?.flat() ?? groups;

  const isElapsed = isTimed && axis?.content === 'numbers';
  const positions = positionsOf(table, axis);
  const repeats = positions.some((position, i) => i > 0 && !(position > positions[i - 1]));
  const candidates = request.candidates.filter(
    (column) =>
      !columns.includes(column) && mayLabel(column, request.candidates, isElapsed) && (repeats || isNamedLabel(column)),
  );
  const isConventional = (column: Column): boolean =>
    column.meaning?.kind === 'group' || (isTimed && column.content === 'words');
  const turn = (column: Column): number => (isReplicateName(column.name) ? 2 : isConventional(column) ? 0 : 1);
  const pooled: Column[] = [];
  for (const column of candidates.toSorted((a, b) => turn(a) - turn(b))) {
    const families = parted(column, MOST_TESTS);
    const count = families?.flat().length ?? 0;
    if (!families || count === groups.length || count > MOST_TESTS) continue;
    const evidence = evidenceOf(families, positions);
    // Replicates are further points of their sample, unless each ran on a clock of its own.
    const isPooled =
      isReplicateName(column.name) &&
      (columns.length > 0 || poolsLoneReplicates) &&
      (!isTimed || (!table.unfolded && evidence.coincide()));
    const isAllowed = !chosen && !isPooled;
    if (isPhaseLabel(table, column) && !evidence.inBlocks && !evidence.coincide()) continue;
    const tellsApart = table.unfolded
      ? isNamedLabel(column) || column.content === 'words'
      : tellsTestsApart(column, evidence);
    if (tellsApart && isAllowed) {
      columns.push(column);
      groups = families.flat();
    } else if (tellsApart || (isNamedLabel(column) && evidence.restart)) pooled.push(column);
  }
  if (table.unfolded && !chosen) {
    const codes = Int32Array.from(table.rowNumbers);
    groups = groups.flatMap((rows) => partedBy({ codes }, rows));
  }
  const mayBeStacked = !chosen && groups.length === 1 && isTimed && (repeats || !isElapsed);
  const stacked = mayBeStacked ? stackedTests(table, positions, isElapsed) : undefined;
  if (stacked) return { columns, ...stacked, notes: [] };
  if (!chosen) columns.sort((a, b) => a.index - b.index);
  const bare = columns.length === 1 && (chosen !== undefined || given !== undefined || isNamedLabel(columns[0]));
  return { columns, rows: named(table, columns, groups, bare), notes: splitNotes(columns, pooled, isTimed) };
}

/** A number says little alone, so it follows its column's name: "BB-1, culture 2". */
function named(table: Table, columns: readonly Column[], groups: Groups, bare: boolean): Split['rows'] {
  const names = groups.map(([first]) =>
    columns
      .map((column) => {
        const labels = labelsOf(table, column, Infinity);
        const text = labels?.texts[labels.codes[first]] ?? '';
        return bare || column.content !== 'numbers' || text === ''
          ? text
          : [column.name, text, !text.endsWith(column.unit ?? '') && column.unit].filter(Boolean).join(' ');
      })
      .filter(Boolean)
      .join(', '),
  );
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return new Map(
    groups.map((rows, k) => {
      const isShared = (counts.get(names[k]) ?? 0) > 1;
      return [isShared ? [names[k], `row ${table.rowNumbers[rows[0]]}`].filter(Boolean).join(', ') : names[k], rows];
    }),
  );
}

function splitNotes(columns: readonly Column[], pooled: readonly Column[], isTimed: boolean): string[] {
  const replicate = isTimed && columns.length > 1 ? columns.find(({ name }) => isReplicateName(name)) : undefined;
  return [
    ...(replicate
      ? [`Each replicate in ${quoted(replicate.header)} is a test of its own, with its own times and starting values.`]
      : []),
    ...pooled.map(({ name, header }) =>
      isReplicateName(name)
        ? `Rows that differ only in ${quoted(header)} are replicates, and are analysed together as one test.`
        : `Rows that differ in ${quoted(header)} are pooled in one test. If they are different samples, split by that column too (--split-by).`,
    ),
  ];
}
