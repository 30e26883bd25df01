import { joined } from '../../fitting/denoise';
import type { Fitted } from '../../fitting/fit';
import type { Readings, Series } from '../../fitting/readings';
import { gainProbability, namedQuantity, spanning, widened } from '../../inference/named-quantity';
import { pinsDown, type Interval, type Quantity } from '../../inference/quantity';
import { residualChecksOf } from '../../inference/residual-checks';
import { aiccOf, noiseOf, wrmsrOf } from '../../inference/scoring';
import { withSharedErrors } from '../../inference/shared-errors';
import { InputError } from '../../input/input-error';
import { present } from '../../numerics/present';
import { finiteOrNull, largest, mean, smallest } from '../../numerics/vectors';
import { readingsOf } from '../../study/nitrogen/describe-readings';
import { timesIn } from '../../study/nitrogen/directions';
import { check } from '../../study/rules/breach';
import { counted } from '../../text/words';
import type { NitrogenForm } from '../../units/species';
import { breaksOf, brokenLine, byExtraUptake, ratesOf } from './broken-line';
import { convexSpline, type TimeSpline } from './convex-spline';
import type { Uptake } from './result';
import { MOST_PHASES, type DenitrificationSettings } from './settings';
import { HYDROLYSIS_FOLDINGS, withSlowingPhase } from './slowing-phase';

/** A further phase is believed below the first chance, and still widens the intervals below the second. */
const FURTHER_PHASE = { believed: 0.01, possible: 0.25 };
/** Beyond this the further phase has split another one, and its values are not of the same thing. */
const MOST_WIDENING = 4;
/** The breaks and the errors are chosen from the same few readings. In simulations, this makes up for that. */
const CHOICE_ALLOWANCE = 1.15;
/** With no more than these there is hardly anything to choose. */
const FEW_READINGS = 6;
/** Rates closer than this are one phase, however many readings tell them apart. */
const SMALLEST_CHANGE = 0.15;
/** A second break sooner than this many times the first only rounds the first one's corner. */
const ROUNDED_CORNER = 1.5;
/** The AICc by which the spline must beat the phases, and the fall of its rate within the first, to deny them. */
const GRADUAL = { lead: 4, fall: 0.25 };
export interface Phases extends Pick<Uptake, 'rates' | 'breaks' | 'extraUptake' | 'doubt' | 'scatter' | 'tried'> {
  readings: Readings<NitrogenForm>;
  fit: Fitted;
  spline?: TimeSpline;
  /** The breaks that the readings call for, if those that the user set fit clearly worse. */
  betterBreaks?: number[];
}

function linesOn(readings: Readings): Fitted[] {
  return present(Array.from({ length: MOST_PHASES }, (_, i) => brokenLine(readings, i + 1)));
}

function slowsDown(fit: Fitted): boolean {
  return ratesOf(fit).every((rate, i, all) => i === 0 || rate < all[i - 1]);
}

function hasDistinctPhases(fit: Fitted): boolean {
  const [first, second = Infinity] = breaksOf(fit);
  const differ = ratesOf(fit).every(
    (rate, i, all) => i === 0 || Math.abs(rate - all[i - 1]) > SMALLEST_CHANGE * Math.max(rate, all[i - 1]),
  );
  return differ && !(second < ROUNDED_CORNER * first && slowsDown(fit));
}

/** A break's position is searched for, which gains more by luck than an ordinary parameter does. */
function chanceOf(readings: Readings, plain: Fitted, richer: Fitted): number {
  const chance = gainProbability(readings, plain, richer, richer.values.length - plain.values.length);
  // Carbon can only run out, so a rate that picks up needs stronger evidence.
  return slowsDown(richer) ? chance : Math.min(10 * chance, 1);
}

function statedFit(readings: Readings, settings: DenitrificationSettings): Fitted | undefined {
  const { breaks = [], phases } = settings;
  const [{ name, origin }] = readings.tests;
  const times = timesIn(readings.series[0]).map((time) => time + origin);
  if (!settings.breaks && phases === undefined) return undefined;
  if (breaks.length > 0 && phases !== undefined && phases !== breaks.length + 1)
    throw new InputError(
      `${counted(phases, 'phase')} cannot have ${counted(breaks.length, 'break')}. Clear one of the two settings.`,
    );
  const sorted = breaks.toSorted((a, b) => a - b);
  const edges = [-Infinity, ...sorted, Infinity];
  if (edges.slice(1).some((end, i) => times.filter((time) => time >= edges[i] && time <= end).length < 2))
    throw new InputError(
      `${name}: every phase needs two samples with nitrate, which breaks at ${sorted.join(' and ')} do not leave. They run from ${times[0]} to ${times[times.length - 1]}.`,
    );
  const count = phases ?? breaks.length + 1;
  const fit = brokenLine(readings, count, breaks.length > 0 ? sorted.map((time) => time - origin) : undefined);
  if (!fit)
    throw new InputError(`${name}: too few points for ${counted(count, 'phase')}. Add samples, or ask for fewer.`);
  return fit;
}

function phaseValues(readings: Readings, fit: Fitted): Pick<Phases, 'rates' | 'breaks' | 'extraUptake'> {
  const own = (of: Fitted, name: string): Quantity =>
    namedQuantity(
      of,
      widened(noiseOf(readings, of), readings.series[0].values.length > FEW_READINGS ? CHOICE_ALLOWANCE : 1),
      name,
    );
  const breaks = breaksOf(fit).map((_, i) => own(fit, `break${i + 1}`));
  const rates = ratesOf(fit).map((_, i) => {
    const rate = own(fit, `rate${i + 1}`);
    const [lower = null, upper = null] = rate.interval ?? [];
    // A phase that may be over before its second sample may have been faster than any reading shows.
    const isUnseen = i === 0 && breaks[0]?.interval?.[0] === null && slowsDown(fit);
    const interval: Interval = [
      lower !== null && lower > 0 ? lower : null,
      isUnseen || upper === null ? null : Math.max(upper, 0),
    ];
    return { ...rate, interval, identifiable: pinsDown(interval) };
  });
  return { rates, breaks, extraUptake: breaks.length > 0 ? own(byExtraUptake(fit), 'extra') : undefined };
}

function widthOf({ interval = [null, null] }: Quantity): number {
  return (interval[1] ?? Infinity) - (interval[0] ?? 0);
}

/** The chosen values, with intervals that hold those of a further phase which the readings hint at. */
function withFurtherPhase(
  own: ReturnType<typeof phaseValues>,
  further: ReturnType<typeof phaseValues>,
): ReturnType<typeof phaseValues> {
  const widen = (quantity: Quantity, other?: Quantity): Quantity => {
    const wide = other && spanning([quantity, other]);
    return wide?.identifiable && widthOf(wide) < MOST_WIDENING * widthOf(quantity) ? wide : quantity;
  };
  return {
    rates: own.rates.map((rate, i) => widen(rate, further.rates[i])),
    breaks: own.breaks.map((time, i) => widen(time, further.breaks[i])),
    extraUptake: own.extraUptake && widen(own.extraUptake, further.extraUptake),
  };
}

/** The extra uptake, with an interval that allows for a second phase that slows, unless the readings rule that out. */
function withHydrolysis(
  readings: Readings,
  fit: Fitted,
  twoPhases: Fitted | undefined,
  extra: Quantity | undefined,
): Quantity | undefined {
  if (!extra || !twoPhases || !slowsDown(twoPhases) || !slowsDown(fit)) return extra;
  const standing = HYDROLYSIS_FOLDINGS.map((foldings) => withSlowingPhase(readings, twoPhases, foldings)).filter(
    (slowing) => gainProbability(readings, slowing, fit, 1) >= FURTHER_PHASE.believed,
  );
  // A third phase that such a curve could stand for may be no phase at all.
  const doubted = standing.length > 0 && fit !== twoPhases ? [byExtraUptake(twoPhases)] : [];
  const others = [...standing, ...doubted].map((own) => namedQuantity(own, noiseOf(readings, own), 'extra'));
  // The value still stands if the slowing alone could make up the whole of it.
  const { interval: [lower = null, upper = null] = [] } = spanning([extra, ...others]);
  return {
    ...extra,
    interval: [extra.identifiable ? Math.max(lower ?? 0, 0) : lower, upper ?? extra.interval?.[1] ?? null],
  };
}

/** How far replicates scatter, as a share of the whole change. Undefined unless there are many. */
function replicateScatter(series: Series<NitrogenForm>): number | undefined {
  const [level, times] = [joined(series), timesIn(series)];
  if (series.values.length < 2 * times.length || times.length <= 8) return undefined;
  const change = largest(times.map(level)) - smallest(times.map(level));
  const later = series.values
    .map((value, i) => (series.axis[i] === times[0] ? NaN : value - level(series.axis[i])))
    .filter(Number.isFinite);
  return finiteOrNull(Math.sqrt(mean(later.map((miss) => miss * miss))) / change) ?? undefined;
}

/** For samples too few to fit phases to: each stretch is steeper than the one before, and the last by far. */
function picksUp(series: Series): boolean {
  const [level, times] = [joined(series), timesIn(series)];
  const rates = times.slice(1).map((time, i) => (level(times[i]) - level(time)) / (time - times[i]));
  return (
    rates.length > 2 &&
    rates.every((rate, i) => i === 0 || rate > 0.9 * rates[i - 1]) &&
    rates[rates.length - 1] > 2 * rates[0]
  );
}

function doubtOf(readings: Readings, fit: Fitted, spline: TimeSpline | undefined, isStated: boolean): Phases['doubt'] {
  const [rates, [first]] = [ratesOf(fit), breaksOf(fit)];
  // A break that was set by hand is no evidence of a change.
  const margin = isStated ? 1 + SMALLEST_CHANGE : 1;
  if (rates[1] > margin * rates[0] || (first === undefined && picksUp(readings.series[0]))) return 'speeds-up';
  if (isStated) return undefined;
  if (!spline || first === undefined) return residualChecksOf(readings, fit, fit).misfit ? 'misfit' : undefined;
  const { inflation } = noiseOf(readings, spline);
  const lead = aiccOf(readings, fit, inflation) - aiccOf(readings, spline, inflation);
  const bendsEarly = spline.rateAt(0.6 * first) < (1 - GRADUAL.fall) * spline.rateAt(0.1 * first);
  return lead > GRADUAL.lead && bendsEarly ? 'gradual' : undefined;
}

/** One to three straight phases through one test's readings: as many as the user says, or as the readings call for. */
export function findPhases(
  series: Series<NitrogenForm>,
  test: Readings['tests'][number],
  settings: DenitrificationSettings,
  described: number,
): Phases {
  const given = readingsOf([{ ...series, test: 0 }], [test], settings);
  const readings = withSharedErrors(given, settings, (own) => present([...linesOn(own), convexSpline(own)]));
  const [lines, spline, stated] = [linesOn(readings), convexSpline(readings), statedFit(readings, settings)];
  const fit = stated ?? lines[Math.min(described, lines.length) - 1];
  const further = stated ? undefined : lines.at(lines.indexOf(fit) + 1);
  const own = phaseValues(readings, fit);
  const better = (stated ? lines.slice(breaksOf(fit).length) : []).find(
    (free) => free.rss < fit.rss && gainProbability(readings, fit, free) < FURTHER_PHASE.believed,
  );
  const isHinted = further && slowsDown(further) && chanceOf(readings, fit, further) < FURTHER_PHASE.possible;
  const { inflation } = noiseOf(readings, lines[lines.length - 1]);
  const scores = (of: Fitted): { wrmsr: number; aicc: number | null } => ({
    wrmsr: wrmsrOf(of),
    aicc: finiteOrNull(aiccOf(readings, of, inflation)),
  });
  const scatter = replicateScatter(series);
  const values = isHinted && hasDistinctPhases(further) ? withFurtherPhase(own, phaseValues(readings, further)) : own;
  return {
    readings,
    fit,
    spline,
    betterBreaks: better && breaksOf(better),
    ...values,
    extraUptake: stated ? values.extraUptake : withHydrolysis(readings, fit, lines.at(1), values.extraUptake),
    scatter,
    doubt: check('mixed-tests', scatter ?? 0) ? 'mixed' : doubtOf(readings, fit, spline, stated !== undefined),
    tried: [
      ...lines.map((line, i) => ({
        phases: i + 1,
        ...scores(line),
        pValue: i > 0 ? chanceOf(readings, lines[i - 1], line) : null,
      })),
      ...(spline ? [{ phases: null, ...scores(spline), pValue: null }] : []),
    ],
  };
}
