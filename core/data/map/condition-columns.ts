import { lowestBy } from '../../numerics/vectors';
import { secondsOf } from '../../units/time';
import { concentrationKind } from '../../units/unit';
import { amountsIn } from '../columns/amounts';
import type { Meaning } from '../columns/column-names';
import { isControl } from '../columns/word-values';
import { isState, varies, type Column, type Table } from '../layout/table';
import { says } from '../words';

/** No one runs more bottles one after another, each with its own time. */
const LONGEST_SERIES = 30;
const DEGREES = /[°º]\s?[CF]|℃|\bdeg ?[CF]\b|^T ?[([][CFK][)\]]/i;
const PER_TIME = /[/·]\s?(h|hr|min|d)\)?$/;

/** What a raw batch test may follow, the likeliest first. */
const FOLLOWED: Meaning['kind'][] = [
  'S',
  'ammonium',
  'oxidised-nitrogen',
  'nitrate',
  'nitrite',
  'DO',
  'organic',
  'P',
  'unnamed',
];

const titleOf = ({ header, unit = '' }: Column): string => `${header} ${unit}`;
const isVolumeShare = ({ header }: Column): boolean => /v\/v/i.test(header);
const isTemperature = (column: Column): boolean =>
  column.told?.quantity === 'temperature' ||
  // A column headed "15 °C" holds what was measured at that temperature.
  (!amountsIn(column.header).some(({ unit }) => unit.startsWith('°')) &&
    (says(column.header, 'temperature') || DEGREES.test(titleOf(column))));
const isTime = (column: Column): boolean =>
  !isTemperature(column) &&
  (column.content === 'stamps' ||
    (column.content === 'numbers' && (column.meaning?.kind === 'time' || secondsOf(column.unit ?? '') !== undefined)));
const numeric = ({ columns }: Table): Column[] => columns.filter(({ content }) => content === 'numbers');
const isNoResponse = ({ name }: Column): boolean => name === '#' || says(name, 'notAResponse');

/** The first column with its replicates beside it, but not their average. */
function withReplicates(candidates: readonly Column[]): Column[] {
  const single = candidates.filter(({ name }) => !says(name, 'average'));
  const [first] = single;
  if (!first) return candidates.slice(0, 1);
  return single.filter(({ meaning, unit }) => meaning?.word === first.meaning?.word && unit === first.unit);
}

/** The columns that are rates by their name or unit. */
function rateColumns(table: Table, others: readonly Column[]): Column[] {
  const free = numeric(table).filter(
    (own) => !others.includes(own) && !isTime(own) && !isNoResponse(own) && !isVolumeShare(own),
  );
  const ways: ((column: Column) => boolean)[] = [
    ({ meaning }) => meaning?.kind === 'OUR' || meaning?.kind === 'rate',
    ({ name, unit = '' }) => says(name, 'response') || PER_TIME.test(unit),
    (column) => says(column.name, 'inhibition') || says(titleOf(column), 'shareOfControl'),
    ({ name }) => /^(rep(licate)?|bottle|flask|run)\.?[ _]?(\d+|[a-f])$/i.test(name),
  ];
  return withReplicates(ways.map((way) => free.filter(way)).find((found) => found.length > 0) ?? []);
}

/** What is set against a condition. A response of any name will do if it is the only one. */
export function responseColumns(table: Table, conditions: readonly Column[]): Column[] {
  const rates = rateColumns(table, conditions);
  if (rates.length > 0) return rates;
  const unnamed = numeric(table).filter(
    (own) => !conditions.includes(own) && !own.meaning && !isTime(own) && !isTemperature(own) && !isNoResponse(own),
  );
  return unnamed.length <= (conditions.length > 0 ? 1 : 2) ? unnamed : [];
}

export function followedColumns(table: Table, others: readonly Column[]): Column[] {
  const free = numeric(table).filter((own) => !others.includes(own) && varies(table, own));
  const byKind = FOLLOWED.map((kind) => free.filter(({ meaning }) => meaning?.kind === kind));
  return withReplicates(byKind.find((found) => found.length > 0) ?? []);
}

/** None unless the table follows a concentration over time, and has no rates of its own. */
export function rawReadings(table: Table, conditions: readonly Column[]): Column[] {
  const hasClock = table.columns.some((own) => isTime(own) && !conditions.includes(own) && varies(table, own));
  return hasClock && rateColumns(table, conditions).length === 0 ? followedColumns(table, conditions) : [];
}

export function doseColumn(table: Table): Column[] {
  const isToxicant = (own: Column): boolean => says(titleOf(own), 'toxicant');
  const candidates = table.columns.filter(
    (own) =>
      !isTime(own) &&
      !isTemperature(own) &&
      (!isState(table, own) || isToxicant(own) || /^(dos|conc)/i.test(own.header)) &&
      (isVolumeShare(own) || !['OUR', 'rate', 'X'].includes(own.meaning?.kind ?? '')),
  );
  const counted = candidates.filter(({ content }) => content === 'numbers');
  const isLabel = (own: Column): boolean =>
    !own.unit &&
    (own.meaning?.kind === 'group' ||
      isNoResponse(own) ||
      table.rows.every((row, i) => Number(row[own.index]) === i + 1));
  const cellsOf = ({ index }: Column): string[] => [...new Set(table.rows.map((row) => String(row[index])))];
  const hasControls = (own: Column): boolean => cellsOf(own).some(isControl);
  const rates = rateColumns(table, []);
  const followed = rawReadings(table, []);
  const spare = counted.filter(
    (own) => ![...rates, ...followed].includes(own) && !isLabel(own) && !says(own.name, 'inhibition'),
  );
  // In a log, every row has a time of its own, and a column is no dose just for being there.
  const isLog =
    table.rows.length > LONGEST_SERIES &&
    table.columns.some(
      (own) =>
        isTime(own) &&
        new Set(table.rows.slice(0, LONGEST_SERIES).map((row) => row[own.index])).size === LONGEST_SERIES,
    );
  if (isLog) return spare.filter((own) => isToxicant(own) || /\bdos/i.test(own.name)).slice(0, 1);
  const startsAtZero = (own: Column): boolean => cellsOf(own).some((text) => /^0([.,]0*)?( ?%)?$/.test(text));
  const found =
    spare.find(isToxicant) ??
    spare.find((own) => says(titleOf(own), 'dose')) ??
    spare.find((own) => own.unit?.includes('%') && own.meaning?.kind !== 'DO' && startsAtZero(own)) ??
    counted.find(hasControls) ??
    spare.find(({ meaning }) => meaning?.kind === 'unnamed') ??
    (rates.length > 0
      ? spare.length === 1 && !spare[0].unit?.includes('%')
        ? spare[0]
        : spare.find((own) => concentrationKind(own.unit) && !own.meaning && startsAtZero(own))
      : undefined) ??
    // Doses within the names of batch tests, as in "Sample 5 %", are facts of their vessels.
    candidates.find(
      (own) => hasControls(own) && !(followed.length > 0 && cellsOf(own).some((text) => amountsIn(text).length > 0)),
    );
  return found ? [found] : [];
}

/** Beside the temperature of each test may stand that of the plant, or of the acclimation. */
export function testTemperatureColumn(table: Table): Column[] {
  const candidates = [
    ...numeric(table).filter(isTemperature),
    ...numeric(table).filter(({ header, unit }) => header === 'T' && !unit),
  ];
  const doubt = (own: Column): number => 2 * Number(!varies(table, own)) + Number(says(own.header, 'beforehand'));
  return candidates.length > 0 ? [lowestBy(candidates, doubt)] : [];
}

/** The days of a starvation, or else whatever clock a table of rates has. */
export function dayColumn(table: Table): { column?: Column; countsDays: boolean } {
  const clocks = table.columns.filter(
    (own) => isTime(own) || (own.content === 'numbers' && /starv/i.test(own.name) && !says(own.name, 'response')),
  );
  const counted = clocks.filter(({ content }) => content === 'numbers');
  const days = counted.find(({ name }) => says(name, 'starvation')) ?? counted.find(({ unit }) => unit === 'd');
  return { column: days ?? counted.at(0) ?? clocks.at(0), countsDays: days !== undefined };
}

/** Solids that are the same in every row are a fact of the test, and need no role. */
export function varyingSolids(table: Table): Column[] {
  return numeric(table)
    .filter((own) => own.meaning?.kind === 'X' && concentrationKind(own.unit) && varies(table, own))
    .slice(0, 1);
}
