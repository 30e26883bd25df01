import { lowestBy, mean } from '../numerics/vectors';
import type { ImportChoices } from './choices';
import type { Meaning } from './column-names';
import { ROLES, type Role } from './experiment';
import type { Needs } from './needs';
import { readNumberText } from './number-text';
import { quoted } from './sheet';
import { rowsByLabel, splitColumn } from './split-tests';
import { columnByReference, columnList, type Column, type Table } from './table';
import { readStamp } from './time-text';
import { secondsOf } from './units';

/** Which columns play which role. Several in one role are tests side by side. */
export interface Roles {
  columns: Record<Role, Column[]>;
  split?: Column;
  notes: string[];
}

const SPECIES: Meaning['kind'][] = ['ammonium', 'nitrite', 'nitrate', 'oxidised-nitrogen', 'organic', 'unnamed'];
const NOT_A_TEST_LABEL =
  /^(in|out|inf|eff|influent|effluent|filt|filtered|raw|total|soluble|mean|avg|corr|corrected|min|max)$/;

const NAMED_ROLES: [Role, Meaning['kind']][] = [
  ['rate', 'rate'],
  ['X', 'X'],
  ['OUR', 'OUR'],
  ['DO', 'DO'],
  ['NH4', 'ammonium'],
  ['NO2', 'nitrite'],
  ['NO3', 'nitrate'],
  ['NOx', 'oxidised-nitrogen'],
];

/** Roles that the user has not named are detected from the headers, and from the data where headers leave a choice. */
export function assignRoles(table: Table, choices: ImportChoices, needs: Needs): Roles {
  const chosen = ROLES.map((role) => [
    role,
    (choices.columns?.[role] ?? []).map((name) => columnByReference(table, name)),
  ]);
  const roles: Roles = { columns: Object.fromEntries(chosen), notes: [] };
  const { columns } = roles;
  const found = needs.findColumns?.(table) ?? {};
  // Naming the DO column alone asks for the uptake rate to be worked out from it.
  const wantsOxygen = columns.DO.length > 0;
  const isOpen = (role: Role): boolean =>
    needs.roles.includes(role) && !choices.columns?.[role] && !found[role] && !(role === 'OUR' && wantsOxygen);
  const unused = (): Column[] =>
    table.columns.filter((c) => c !== roles.split && !Object.values(columns).flat().includes(c));
  const named = (...kinds: Meaning['kind'][]): Column[] =>
    unused().filter(({ meaning, content }) => meaning && kinds.includes(meaning.kind) && content === 'numbers');

  for (const role of ROLES)
    if (!choices.columns?.[role]) columns[role] = found[role]?.filter((column) => unused().includes(column)) ?? [];
  for (const [role, kind] of NAMED_ROLES) if (isOpen(role)) columns[role] = plainestWithSiblings(named(kind));
  if (isOpen('time') && !choices.columns?.rate?.length)
    columns.time = timeColumns(table, unused(), columns.rate.length > 0);
  const splitting = needs.splitsBy && columns.time.length > 0 ? columns[needs.splitsBy].at(0) : undefined;
  roles.split = splitting ?? splitColumn(table, columns.time[0], choices);
  const fall = (column: Column): number => fallOf(table, column, columns.time[0], roles.split);

  if (isOpen('S')) {
    const species = named(...SPECIES);
    const falling = columns.time.length > 0 ? species.filter((column) => fall(column) > 0) : species;
    const product = named('P', 'oxidised-nitrogen', 'nitrite', 'nitrate');
    if (named('S').length > 0) columns.S = plainestWithSiblings(named('S'));
    else if (falling.length > 0) {
      const best = columns.time.length > 0 ? lowestBy(falling, (column) => -fall(column)) : falling[0];
      columns.S = siblingsOf(best, species);
      const others = falling.filter((column) => !columns.S.includes(column));
      const why = columns.time.length > 0 ? 'it falls most steadily' : 'it comes first';
      if (others.length > 0)
        roles.notes.push(
          `${quoted(best.header)} was taken as the substrate because ${why}; the effect of ${columnList(others)} is not modelled.`,
        );
    } else if (product.length === 0 && columns.P.length === 0) columns.S = species.slice(0, 1);
  }
  if (isOpen('P'))
    columns.P = named('P').length > 0 ? plainestWithSiblings(named('P')) : productColumns(columns.S[0], named, fall);
  guessUnnamed(table, roles, needs, isOpen, unused());
  if (needs.roles.includes('S') && columns.time.length > 0 && columns.rate.length > 0)
    chooseTableOrSeries(roles, choices, needs, fall);
  for (const { header, meaning, content } of unused()) {
    const wanted = needs.roles.some((role) => role === meaning?.kind && isOpen(role) && columns[role].length === 0);
    if (wanted && (content === 'empty' || content === 'words'))
      roles.notes.push(`Column ${quoted(header)} holds no numbers and is not used.`);
  }
  return roles;
}

function timeColumns(table: Table, candidates: Column[], hasRates: boolean): Column[] {
  const usable = candidates.filter(({ content, meaning, unit, index }) => {
    if (content !== 'numbers' && content !== 'stamps') return false;
    if (table.rows.every((row) => row[index] === table.rows[0][index]) && table.rows.length > 1) return false;
    return meaning
      ? meaning.kind === 'time'
      : !hasRates && (content === 'stamps' || secondsOf(unit ?? '') !== undefined);
  });
  if (usable.length === 0) return [];
  const doubt = (column: Column): number => {
    if (column.content === 'stamps')
      return table.rows.some((row) => readStamp(row[column.index] ?? '')?.seconds) ? 1 : 3;
    if (secondsOf(column.unit ?? column.name) !== undefined) return 0;
    // A bare "T" is as likely a temperature, and "time point" a counter.
    return column.name === 'T' || column.meaning?.rest.includes('point') ? 4 : 2;
  };
  const best = lowestBy(usable, doubt);
  return siblingsOf(
    best,
    usable.filter((column) => doubt(column) === doubt(best) && column.unit === best.unit),
  );
}

function plainestWithSiblings(candidates: Column[]): Column[] {
  return candidates.length === 0
    ? []
    : siblingsOf(
        lowestBy(candidates, ({ meaning }) => meaning?.rest.length ?? 0),
        candidates,
      );
}

/** Columns named alike but for a label: "NH4 A" and "NH4 B", or "rate rep 1" and "rate rep 2". */
function siblingsOf(column: Column, candidates: Column[]): Column[] {
  const labels = ({ meaning }: Column): string[] => meaning?.rest ?? [];
  const isLabelled = (other: Column): boolean => !labels(other).some((word) => NOT_A_TEST_LABEL.test(word));
  return candidates.filter(
    (other) =>
      other === column ||
      (other.meaning?.word === column.meaning?.word &&
        labels(other).length === labels(column).length &&
        isLabelled(other) &&
        isLabelled(column)),
  );
}

/** Only a species that accounts for all of the substrate will do: with nitrite and nitrate apart, neither does. */
function productColumns(
  substrate: Column | undefined,
  named: (...kinds: Meaning['kind'][]) => Column[],
  fall: (column: Column) => number,
): Column[] {
  const rising = (kind: Meaning['kind']): Column[] =>
    plainestWithSiblings(named(kind).filter((column) => fall(column) < 0));
  const source = substrate ? substrate.meaning?.kind : 'ammonium';
  if (source === 'nitrite') return rising('nitrate');
  if (source !== 'ammonium') return [];
  if (rising('oxidised-nitrogen').length > 0) return rising('oxidised-nitrogen');
  return named('nitrite').length > 0 && named('nitrate').length > 0 ? [] : [...rising('nitrite'), ...rising('nitrate')];
}

/** With no recognised name, a role is given only where one column alone can fill it. */
function guessUnnamed(
  table: Table,
  roles: Roles,
  needs: Needs,
  isOpen: (role: Role) => boolean,
  unused: Column[],
): void {
  const { columns } = roles;
  const spare = unused.filter(
    ({ content, meaning }) => content === 'numbers' && (!meaning || meaning.kind === 'group'),
  );
  if (!needs.followsSubstrate || !isOpen('S') || columns.S.length + columns.P.length > 0) return;
  const hasAxis = columns.time.length + columns.rate.length > 0;
  if (
    !hasAxis &&
    isOpen('time') &&
    table.headerRow === 0 &&
    spare.length === 2 &&
    fallOf(table, spare[1], spare[0]) > 0.1
  ) {
    [columns.time, columns.S] = [[spare[0]], [spare[1]]];
    roles.notes.push(
      'The table has no header. Its first column was taken as time and its second, which falls, as the substrate.',
    );
  } else if (
    hasAxis &&
    spare.length === 1 &&
    (columns.time.length === 0 || fallOf(table, spare[0], columns.time[0]) > 0)
  ) {
    columns.S = spare;
    roles.notes.push(`${quoted(spare[0].header)} was taken as the substrate, being the only other column of numbers.`);
  }
}

/** A table with both times and rates is a batch test if its substrate runs down, and otherwise a dated rate table. */
function chooseTableOrSeries(
  { columns, notes }: Roles,
  choices: ImportChoices,
  needs: Needs,
  fall: (column: Column) => number,
): void {
  const isBatch =
    needs.followsSubstrate && (choices.columns?.time?.length || (columns.S.length > 0 && fall(columns.S[0]) > 0.1));
  const dropped = isBatch ? 'rate' : 'time';
  notes.push(
    `The table was read as ${isBatch ? 'a batch test' : 'a table of rates'}, so ${quoted(columns[dropped][0].header)} is not used.`,
  );
  columns[dropped] = [];
}

/** How steadily and how far a column falls with time within each test: near 1 for a substrate that runs out. */
function fallOf(table: Table, column: Column, time: Column | undefined, split?: Column): number {
  const valueAt = (i: number, of: Column): number => {
    const number = readNumberText(table.rows[i][of.index] ?? '');
    return number?.[table.decimalMark ?? 'point'] ?? NaN;
  };
  const scores = [...rowsByLabel(table, split).values()].map((rows) => {
    const stride = Math.ceil(rows.length / 300);
    const points = rows
      .filter((_, k) => k % stride === 0)
      .map((i) => ({ x: time?.content === 'numbers' ? valueAt(i, time) : i, y: valueAt(i, column) }))
      .filter(({ x, y }) => Number.isFinite(x + y));
    const [meanX, meanY] = [mean(points.map(({ x }) => x)), mean(points.map(({ y }) => y))];
    const moment = (product: (x: number, y: number) => number): number =>
      mean(points.map(({ x, y }) => product(x - meanX, y - meanY)));
    const spread = Math.sqrt(moment((_, y) => y * y));
    const correlation = moment((x, y) => x * y) / (Math.sqrt(moment((x) => x * x)) * spread);
    return -(correlation ** 3) * Math.min(1, (2 * spread) / Math.abs(meanY)) || 0;
  });
  return mean(scores);
}
