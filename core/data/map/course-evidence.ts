import { median } from 'd3-array';
import { largest, mean, smallest, total } from '../../numerics/vectors';
import { SECONDS } from '../../units/time';
import { concentrationKind, conversionFactor } from '../../units/unit';
import { numberIn } from '../columns/amounts';
import type { Meaning } from '../columns/column-names';
import { evenSample } from '../formats/sheet';
import { isMeasured } from '../layout/lent-meanings';
import { stemOf, type Column, type Table } from '../layout/table';
import { mayBeReading } from '../layout/vessel-names';
import { says } from '../words';
import { asQuantity } from './told-columns';

/** How a column runs in one test, in mg/L. */
interface Course {
  column: Column;
  start: number;
  /** From the first reading to the last. */
  change: number;
  shape: 'falls' | 'rises' | 'peaks' | 'level';
}

interface Test {
  falling: Course[];
  rising: Course[];
  peaking: Course[];
  level: Course[];
  hours: number;
  title: string;
}

type Reading = [Meaning['kind'], Course[], string][];

const SAMPLED_ROWS = 200;
/** A change of less than this share of the level is scatter. */
const CLEAR_CHANGE = 0.1;
/** In mg/L: where aerated water starts, and what nitrogen is dosed at. */
const AERATED = { from: 4, to: 12 };
const NITROGEN_DOSE = { from: 5, to: 150 };

export function levelsOf({ rows, decimalMark }: Table, { index }: Column, positions: readonly number[]): number[] {
  return evenSample(positions, SAMPLED_ROWS).map((i) =>
    numberIn(String(rows[i][index] ?? '').replace(/^< ?/, ''), decimalMark ?? 'point'),
  );
}

function courseOf(table: Table, column: Column, rows: readonly number[]): Course {
  const factor = conversionFactor(column.unit ?? '', 'mg/L') ?? 1;
  const levels = levelsOf(table, column, rows)
    .filter(Number.isFinite)
    .map((level) => factor * level);
  const [start, end] = [levels[0], levels[levels.length - 1]];
  // A running median, so that one slip makes no peak and no turn.
  const smooth = levels.map((_, i) => median(levels.slice(Math.max(i - 1, 0), i + 2)) ?? NaN);
  const peak = largest(smooth);
  const steps = [...smooth.slice(1, -1), end].map((level, i) => level - (i === 0 ? start : smooth[i]));
  const isSteady =
    Math.abs(end - start) > 0.4 * total(steps.map(Math.abs)) && Math.abs(end - start) > CLEAR_CHANGE * peak;
  const shape = peak > 1.8 * Math.max(start, end) ? 'peaks' : !isSteady ? 'level' : end < start ? 'falls' : 'rises';
  return { column, start, change: end - start, shape };
}

/** The samples' numbers. */
function isCounter(table: Table, column: Column, rows: readonly number[]): boolean {
  return !column.unit && levelsOf(table, column, rows).every((level, i, [first]) => level === first + i);
}

const startWithin = (courses: readonly Course[], { from, to }: typeof AERATED): boolean =>
  courses.length > 0 && courses.every(({ start }) => start >= from && start <= to);
const changeOf = (courses: readonly Course[]): number => Math.abs(total(courses.map(({ change }) => change)));

function asAnammox({ falling, rising }: Test): Reading | undefined {
  if (falling.length !== 2 || rising.length !== 1) return undefined;
  const [ammonium, nitrite] = falling.toSorted((a, b) => b.change - a.change);
  const [ofNitrite, ofNitrate] = [nitrite.change / ammonium.change, rising[0].change / -ammonium.change];
  const why = 'the three columns change in the ratios of anammox';
  return ofNitrite > 1.1 && ofNitrite < 1.6 && ofNitrate > 0.1 && ofNitrate < 0.45
    ? [
        ['ammonium', [ammonium], why],
        ['nitrite', [nitrite], why],
        ['nitrate', rising, why],
      ]
    : undefined;
}

function asNitrification({ falling, rising, peaking, title }: Test): Reading | undefined {
  const ammonium = falling.filter((own) => startWithin([own], NITROGEN_DOSE) && -own.change > 3);
  const formed = rising.toSorted((a, b) => b.change - a.change);
  const nitrate = formed.slice(0, ammonium.length).sort((a, b) => a.column.index - b.column.index);
  const balance = changeOf(formed) / changeOf(ammonium);
  if (nitrate.length === ammonium.length && balance > 0.65 && balance < 1.3) {
    const others = [...formed.slice(ammonium.length), ...peaking];
    return [
      ['ammonium', ammonium, 'it falls as another column rises by about as much'],
      ['nitrate', nitrate, 'it rises as another column falls by about as much'],
      ['nitrite', others.length === ammonium.length ? others : [], 'it stays low between the two'],
    ];
  }
  const isTitled =
    says(title, 'nitrification') && !says(title, 'denitrification') && ammonium.length === falling.length;
  return isTitled && ammonium.length > 0 ? [['ammonium', ammonium, 'it falls in a test of nitrification']] : undefined;
}

function asDenitrification({ falling, title }: Test): Reading | undefined {
  const nitrate = falling.filter(({ start }) => start < 2 * smallest(falling.map((own) => own.start)));
  return says(title, 'denitrification') && startWithin(nitrate, NITROGEN_DOSE)
    ? [['nitrate', nitrate, 'it falls in a test of denitrification']]
    : undefined;
}

function asOxygen({ falling, rising, peaking, hours, title }: Test): Reading | undefined {
  const isBrief = hours <= 1 || says(title, 'respiration');
  if (!isBrief || peaking.length > 0 || [...falling, ...rising].some(({ column }) => !column.unit)) return undefined;
  if (rising.length === 0 && startWithin(falling, AERATED))
    return [['DO', falling, 'it falls within minutes from where aerated water starts']];
  const climbs = rising.every(
    ({ start, change }) => start < AERATED.from && start + change > AERATED.from + 2 && start + change < AERATED.to + 1,
  );
  return falling.length === 0 && rising.length > 0 && climbs
    ? [['DO', rising, 'it climbs within minutes to where aerated water stands']]
    : undefined;
}

function asPhosphorus({ peaking, rising, hours }: Test): Reading | undefined {
  const isReleased = peaking.every(({ start, column }) => start < 20 && column.unit);
  return peaking.length > 0 && rising.length === 0 && isReleased && hours > 1 && hours < 12
    ? [['phosphate', peaking, 'it rises and then falls, as in a release and uptake']]
    : undefined;
}

/** One substance under several headings, as in a series of doses, or the only one that moves. */
function asSubstrate({ falling, rising, peaking, level }: Test): Reading | undefined {
  const isOneKind =
    falling.length > 1 && falling.every(({ column }) => column.unit && stemOf(column) === stemOf(falling[0].column));
  if (rising.length + peaking.length > 0) return undefined;
  if (isOneKind) return [['unnamed', falling, '']];
  const isOnlyFall = falling.length === 1 && falling[0].column.unit && level.length > 0;
  return isOnlyFall ? [['unnamed', falling, 'it is the only concentration that falls']] : undefined;
}

/**
 * What the columns hold where no header says so in words that are known, judged by their levels and their course.
 * `seconds` is how long the test lasts, and `rows` are those of one test.
 */
export function columnsByCourse(
  table: Table,
  free: readonly Column[],
  rows: readonly number[],
  seconds: number,
  title: string,
): Column[] {
  const numeric = table.columns.filter(({ content, hidden }) => content === 'numbers' && !hidden);
  const moves = (column: Column): boolean => courseOf(table, column, rows).shape !== 'level';
  const isNamed = ({ meaning }: Column): boolean =>
    isMeasured(meaning) && meaning.kind !== 'organic' && meaning.word !== '';
  if (numeric.some((own) => isNamed(own) && moves(own))) return [];
  const isUnknown = (own: Column): boolean =>
    own.told?.quantity ? isMeasured(own.meaning) : mayBeReading(own) || own.meaning?.kind === 'unnamed';
  const courses = free
    .filter(
      (own) =>
        isUnknown(own) &&
        !isCounter(table, own, rows) &&
        !says(own.name, 'derived', 'dilution') &&
        (own.unit ? concentrationKind(own.unit) === 'g' : own.name.length > 3 && table.headerRow > 0),
    )
    .map((column) => courseOf(table, column, rows));
  const [falling, rising, peaking, level] = (['falls', 'rises', 'peaks', 'level'] as const).map((shape) =>
    courses.filter((own) => own.shape === shape),
  );
  const test = { falling, rising, peaking, level, hours: seconds / SECONDS.h, title };
  const reading =
    asAnammox(test) ??
    asOxygen(test) ??
    asNitrification(test) ??
    asDenitrification(test) ??
    asPhosphorus(test) ??
    asSubstrate(test) ??
    [];
  const isContradicted = reading.some(([kind, found]) =>
    found.some(({ column }) => column.told?.quantity && column.meaning?.kind !== kind),
  );
  return (isContradicted ? [] : reading).flatMap(([kind, found, evidence]) => {
    // A vessel in which nothing happens has the same heading as the others.
    const alike = courses.filter(
      (own) =>
        found.includes(own) ||
        (own.shape === 'level' &&
          found.length > 1 &&
          Math.abs(own.start / mean(found.map(({ start }) => start)) - 1) < 0.25),
    );
    return asQuantity(
      alike.map(({ column }) => column),
      kind,
    )
      .filter(({ told }) => !told?.quantity)
      .map((column) => ({ ...column, evidence: evidence || undefined }));
  });
}
