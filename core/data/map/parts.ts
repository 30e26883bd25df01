import { quoted } from '../../text/words';
import { weighedAs } from '../../units/notation';
import { NITROGEN_FORMS, SPECIES_OF_FORM, type NitrogenForm } from '../../units/species';
import { concentrationKind } from '../../units/unit';
import { timeColumns } from '../columns/clock-columns';
import { solidsIn, type Meaning } from '../columns/column-names';
import { fallOf } from '../columns/steady-fall';
import { foreignQuantity } from '../columns/unit-roles';
import { sideColumns } from '../columns/watched-columns';
import { SIDE_ROLES, type Role } from '../experiment';
import { plainestWithSiblings } from '../layout/side-by-side';
import type { Split } from '../layout/split-tests';
import type { Column, Table } from '../layout/table';
import type { Quantity } from '../quantities';
import { says } from '../words';
import {
  dayColumn,
  doseColumn,
  followedColumns,
  rawReadings,
  responseColumns,
  testTemperatureColumn,
  varyingSolids,
} from './condition-columns';
import { curveColumns } from './curve-columns';
import { valveColumn, vialColumns } from './oxygen-columns';
import { seriesColumns } from './series-columns';
import { productColumns, substrateColumns } from './substrate-columns';
import { guessUnnamed } from './unnamed-substrate';

/** What a column can be to a test. One column may suit several parts: a falling ammonium is also the substrate. */
export type Part =
  | NitrogenForm
  | (typeof SIDE_ROLES)[number]
  | 'time'
  | 'phosphate'
  | 'carbon'
  | 'DO'
  /** The oxygen, with the vials that are only named beside it. */
  | 'vials'
  | 'OUR'
  | 'valve'
  | 'solids'
  | 'varyingSolids'
  | 'substrate'
  | 'product'
  /** A BOD or a volume of gas. */
  | 'curve'
  | 'rate'
  /** The rates, unless they only stand beside a substrate that runs down. */
  | 'tabledRate'
  | 'dose'
  | 'testTemperature'
  | 'day'
  /** The clock of batch tests that were run on several days. */
  | 'timeWithinDay'
  /** A rate or an inhibition that stands against a condition. */
  | 'response'
  /** What batch tests at several conditions follow, and a substrate that varies beside a response. */
  | 'followed'
  | 'besideResponse'
  /** Every column that could have been measured. */
  | 'series';

export interface Parts {
  columns: Record<Part, Column[]>;
  /** On how a part was found. They are told if it is used. */
  notes: Partial<Record<Part, string>>;
  /** The substrate or product is a column whose name did not suggest it. */
  guessed: boolean;
}

/** The columns that the user has given a role by its name, as `--column` does. */
export type Chosen = Partial<Record<Role, Column[]>>;

/** Beside "NH4 × dilution", the plain "NH4" is what the instrument read and not what the reactor held. */
function withoutDiluted(columns: Column[]): Column[] {
  const isUndiluted = ({ meaning }: Column): boolean => meaning?.rest.includes('undiluted') ?? false;
  const corrected = columns.filter(isUndiluted).map(({ meaning }) => meaning?.kind);
  return columns.filter((column) => isUndiluted(column) || !corrected.includes(column.meaning?.kind));
}

/** "Nit" alone could be either species; beside "Nat" it is nitrite. */
function abbreviated(columns: readonly Column[]): Partial<Record<NitrogenForm, Column[]>> {
  const [NO3, NO2] = [/^(nat|nitra)$/i, /^(nit|nitri)$/i].map((pattern) =>
    columns.filter(({ name }) => pattern.test(name)),
  );
  return NO3.length === 1 && NO2.length === 1 ? { NO3, NO2 } : {};
}

/** The columns that suit each part, whatever the kind of test. `open` has only the columns that are still free. */
export function partsOf(open: Table, chosen: Chosen, time: Column[], split: Split, title: string): Parts {
  const free = open.columns.filter((column) => !split.columns.includes(column) && !time.includes(column));
  const numeric = free.filter(({ content }) => content === 'numbers');
  const told = (...quantities: Quantity[]): Column[] =>
    open.columns.filter((own) => quantities.some((one) => one === own.told?.quantity));
  const toldOr = (quantities: Quantity[], found: () => Column[]): Column[] =>
    told(...quantities).length > 0 ? told(...quantities) : found();
  const named = (...kinds: Meaning['kind'][]): Column[] =>
    withoutDiluted(numeric.filter(({ meaning }) => meaning && kinds.includes(meaning.kind)));
  const among = (candidates: Column[]): Column[] => {
    const [said, others] = [true, false].map((isTold) =>
      candidates.filter((own) => Boolean(own.told?.quantity) === isTold),
    );
    // To mark one of several columns that are named alike is to choose it.
    const joins = said.every(({ meaning }) => meaning?.word === '');
    return [...said, ...(joins ? plainestWithSiblings(others) : [])].sort((a, b) => a.index - b.index);
  };
  const ofKind = (kind: Meaning['kind']): Column[] => among(named(kind));
  const notes: Parts['notes'] = {};

  const fall = (column: Column): number => fallOf(open, column, time[0], split.rows);
  const candidates = { named, fall, isTimed: time.length > 0 };
  const rate = chosen.rate ?? ofKind('rate');
  const followedByName = substrateColumns(candidates, Boolean(chosen.P?.length));
  const sameKind = followedByName.columns.at(0)?.meaning?.kind;
  let substrate =
    chosen.S ??
    (sameKind && named(sameKind).some((own) => own.told?.quantity) ? ofKind(sameKind) : followedByName.columns);
  let product = chosen.P ?? productColumns(candidates, substrate);
  if (!chosen.S) notes.substrate = followedByName.note;
  const guess =
    !chosen.S && substrate.length + product.length === 0
      ? guessUnnamed(open, { time, rate }, free, (role) => !chosen[role], split.rows)
      : undefined;
  if (guess) {
    [substrate, product] = [guess.columns.S ?? [], guess.columns.P ?? []];
    notes[substrate.length > 0 ? 'substrate' : 'product'] = guess.note;
  }
  const isBatch =
    time.length > 0 && (Boolean(chosen.time?.length) || (substrate.length > 0 && fall(substrate[0]) > 0.1));
  if (time.length > 0 && rate.length > 0)
    notes.rate = notes.tabledRate = `The table was read as a table of rates, so ${quoted(time[0].header)} is not used.`;

  const dose = chosen.condition ?? toldOr(['dose'], () => doseColumn(open));
  const testTemperature = chosen.condition ?? testTemperatureColumn(open);
  const { column: day, countsDays } = dayColumn(open);
  const days = chosen.condition?.length ? chosen.condition : day ? [day] : [];
  const conditions = [...new Set([...dose, ...testTemperature])];
  const response = responseColumns(open, [...conditions, ...(countsDays ? days : [])]).filter(
    (own) => !foreignQuantity(own.unit),
  );
  // Nitrate or COD may be logged beside an oxygen uptake. Beside another rate they are its substrate.
  const besideResponse = followedColumns(open, [...testTemperature, ...days, ...response]).filter(({ meaning }) =>
    response.at(0)?.meaning?.kind === 'OUR' ? meaning?.kind === 'S' : meaning?.kind !== 'DO',
  );
  const isSeriesOfDays = (countsDays || Boolean(chosen.condition?.length)) && rawReadings(open, days).length > 0;
  const solids = withoutDiluted(
    open.columns.filter(({ meaning, content }) => meaning?.kind === 'X' && content === 'numbers'),
  );
  const volatile = solids.filter(({ name, unit, told: own }) => own?.quantity ?? solidsIn(name, unit) === 'VSS');
  const byNitrogenForm = NITROGEN_FORMS.map((form) => [
    form,
    abbreviated(numeric)[form] ?? ofKind(SPECIES_OF_FORM[form]),
  ]);
  const beside = SIDE_ROLES.map((role) => [
    role,
    role === 'oxygen' ? sideColumns(role, free) : toldOr([role], () => sideColumns(role, free)),
  ]);
  const columns = {
    ...(Object.fromEntries([...byNitrogenForm, ...beside]) as Record<
      NitrogenForm | (typeof SIDE_ROLES)[number],
      Column[]
    >),
    time: guess?.columns.time ?? time,
    phosphate:
      named('phosphate').length > 0
        ? ofKind('phosphate')
        : among(numeric.filter(({ name, unit }) => says(name, 'phosphorus') && concentrationKind(unit))),
    carbon: among(
      numeric.filter(({ meaning, name }) => meaning?.kind === 'organic' || (!meaning && weighedAs('C', name))),
    ),
    DO: ofKind('DO'),
    vials: vialColumns(open, ofKind('DO')),
    // Naming the DO column alone asks for the uptake rate to be worked out from it.
    OUR: chosen.DO?.length ? [] : ofKind('OUR'),
    valve: toldOr(['valve'], () => valveColumn(open)),
    solids: among(volatile.length > 0 ? volatile : solids),
    varyingSolids: varyingSolids(open),
    substrate,
    product,
    curve: chosen.S?.length ? [] : toldOr(['BOD', 'gas'], () => curveColumns(open, title)),
    rate,
    tabledRate: isBatch ? [] : rate,
    dose,
    testTemperature,
    day: days,
    timeWithinDay: isSeriesOfDays
      ? timeColumns(
          open,
          open.columns.filter((own) => !days.includes(own)),
          false,
        )
      : [],
    response,
    followed: rawReadings(open, conditions),
    besideResponse: response.length > 0 ? besideResponse.slice(0, 1) : [],
    series: seriesColumns(open),
  };
  return { columns, notes, guessed: guess !== undefined };
}
