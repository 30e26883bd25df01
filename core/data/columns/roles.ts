import { lowestBy } from '../../numerics/vectors';
import { quoted } from '../../text/words';
import { NITROGEN_FORMS, SPECIES_IDS, SPECIES_OF_FORM, speciesOf, type SpeciesId } from '../../units/species';
import type { ImportChoices } from '../choices';
import { ROLES, SIDE_ROLES, type Role } from '../experiment';
import { statedTemperature } from '../layout/sheet-facts';
import { plainestWithSiblings, siblingsOf } from '../layout/side-by-side';
import { oneTest, splitTests, type Split } from '../layout/split-tests';
import { columnByReference, columnList, type Column, type Table } from '../layout/table';
import type { Needs } from '../needs';
import { clocksOfReadings, timeColumns } from './clock-columns';
import type { Meaning } from './column-names';
import { guessUnnamed } from './guess-roles';
import { fallOf } from './steady-fall';
import { foreignQuantity } from './unit-roles';
import { columnNotes } from './unused-columns';
import { sideColumns } from './watched-columns';

/** Which columns play which role. Several in one role are tests side by side. */
export interface Roles {
  columns: Record<Role, Column[]>;
  split: Split;
  /** A role was given to a column whose name did not suggest it. */
  guessed: boolean;
  /** The condition of all its rows, where the sheet states it and no column does. */
  condition?: number;
  notes: string[];
}

const CHEMICALS: Meaning['kind'][] = [...SPECIES_IDS.filter((id) => speciesOf(id).words), 'unnamed'];

const NAMED_ROLES: [Role, Meaning['kind']][] = [
  ['rate', 'rate'],
  ['X', 'X'],
  ['OUR', 'OUR'],
  ['DO', 'DO'],
  ...NITROGEN_FORMS.map((form): [Role, SpeciesId] => [form, SPECIES_OF_FORM[form]]),
];

/** Roles that the user has not named are detected from the headers, and from the data where headers leave a choice. */
export function assignRoles(table: Table, choices: ImportChoices, needs: Needs): Roles {
  const chosen = ROLES.map((role) => [
    role,
    (choices.columns?.[role] ?? []).map((name) => columnByReference(table, name)),
  ]);
  const roles: Roles = { columns: Object.fromEntries(chosen), split: oneTest(table), guessed: false, notes: [] };
  const { columns } = roles;
  const found = needs.findColumns?.({ ...table, columns: table.columns.filter(({ hidden }) => !hidden) }) ?? {};
  // Naming the DO column alone asks for the uptake rate to be worked out from it.
  const wantsOxygen = columns.DO.length > 0;
  const isOpen = (role: Role): boolean =>
    needs.roles.includes(role) && !choices.columns?.[role] && !found[role] && !(role === 'OUR' && wantsOxygen);
  const withoutRole = (): Column[] => {
    const used = new Set(Object.values(columns).flat());
    return table.columns.filter((column) => !used.has(column));
  };
  const unused = (): Column[] =>
    withoutRole().filter((column) => !column.hidden && !roles.split.columns.includes(column));
  const named = (...kinds: Meaning['kind'][]): Column[] =>
    withoutDiluted(
      unused().filter(({ meaning, content }) => meaning && kinds.includes(meaning.kind) && content === 'numbers'),
    );

  for (const role of ROLES) {
    if (choices.columns?.[role]) continue;
    const allowsAnyUnit = needs.takesAnyQuantity || role === 'condition' || role === 'valve';
    columns[role] =
      found[role]?.filter((own) => unused().includes(own) && (allowsAnyUnit || !foreignQuantity(own.unit))) ?? [];
  }
  for (const [role, kind] of NAMED_ROLES) if (isOpen(role)) columns[role] = plainestWithSiblings(named(kind));
  if (isOpen('time') && !choices.columns?.rate?.length)
    columns.time = timeColumns(table, unused(), columns.rate.length > 0);
  const split = (): Split => {
    const isTimed = columns.time.length > 0;
    return splitTests(table, choices, {
      axis: (isTimed ? columns.time : columns[needs.axis ?? 'S']).at(0),
      isTimed,
      given: needs.splitsBy && isTimed ? columns[needs.splitsBy].at(0) : undefined,
      candidates: [...withoutRole(), ...columns.X],
      poolsLoneReplicates: needs.axis === 'condition' && !isTimed,
    });
  };
  roles.split = split();
  const fall = (column: Column): number => fallOf(table, column, columns.time[0], roles.split.rows);

  if (isOpen('S')) {
    const species = named(...CHEMICALS);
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
  if (needs.followsSubstrate && isOpen('S') && columns.S.length + columns.P.length === 0) {
    const guess = guessUnnamed(table, columns, unused(), isOpen, roles.split.rows);
    Object.assign(columns, guess?.columns);
    if (guess) roles.notes.push(guess.note);
    roles.guessed = guess !== undefined;
  }
  if (needs.roles.includes('S') && !needs.ratesFollowTime && columns.time.length > 0 && columns.rate.length > 0)
    chooseTableOrSeries(roles, choices, needs, fall);
  if (!choices.columns?.time) columns.time = clocksOfReadings(columns);
  // Only now is it known what the rows of a table without time stand against.
  if (columns.time.length === 0) roles.split = split();
  for (const role of SIDE_ROLES)
    if (isOpen(role) && columns.time.length > 0 && !(role === 'dilution' && choices.fromFormat1))
      columns[role] = sideColumns(role, unused());
  for (const { header, meaning, content } of unused()) {
    const wanted = needs.roles.some((role) => role === meaning?.kind && isOpen(role) && columns[role].length === 0);
    if (wanted && (content === 'empty' || content === 'words'))
      roles.notes.push(`Column ${quoted(header)} holds no numbers and is not used.`);
  }
  if (needs.conditionOfSheet && choices.sheetRun === 'joint' && columns.condition.length === 0)
    roles.condition = statedTemperature(table);
  roles.notes.push(...roles.split.notes);
  roles.notes.push(...columnNotes(table, columns, roles.split.columns, roles.notes, needs.takesAnyQuantity));
  return roles;
}

/** Beside "NH4 × dilution", the plain "NH4" is what the instrument read and not what the reactor held. */
function withoutDiluted(columns: Column[]): Column[] {
  const isUndiluted = ({ meaning }: Column): boolean => meaning?.rest.includes('undiluted') ?? false;
  const corrected = columns.filter(isUndiluted).map(({ meaning }) => meaning?.kind);
  return columns.filter((column) => isUndiluted(column) || !corrected.includes(column.meaning?.kind));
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
