import { effectiveParameters } from '../../../fitting/fit';
import type { Ensemble } from '../../../inference/ensemble';
import { bounded, pinsDown, type Interval, type Quantity } from '../../../inference/quantity';
import { MISFIT_LEVEL } from '../../../inference/residual-checks';
import { DEFAULT_SEED } from '../../../numerics/random';
import { evenGrid, finiteOrNull, largest, lowestBy } from '../../../numerics/vectors';
import { inSentence } from '../../../text/words';
import type { Request } from '../../analysis';
import {
  fitCurve,
  fitMean,
  isSpline,
  knotsAmong,
  levelCount,
  type CurveFit,
  type RateReadings,
} from '../fitting/curve';
import { errorOf, errorWarnings, plotsOf, summaryOf } from '../fitting/describe';
import { ensembleOf, gainProbability, hasErrors, lackOfFit, parameterOf, withFitToMeans } from '../fitting/evidence';
import { withoutSlips } from '../fitting/slips';
import { between, levelsOf, weigh } from '../fitting/weights';
import type { ExponentialResult, Rates } from '../result';
import type { SharedSettings } from '../settings';
import { testBend } from './bend-test';
import { exponentialLaw, LEVEL, SLOPE, type Rival } from './curves';

/** What tells a temperature series from a starvation test. */
export interface ExponentialKind {
  lawLabel: string;
  /** The condition at which the rate is quoted, and how far beyond the tested range that may lie. */
  reference: number;
  reach: number;
  /** The sign that the slope should have. */
  direction: 1 | -1;
  rivals: readonly Rival[];
}

/** A part of the range must show no hint of a bend, since it was picked for looking straight. */
const STRAIGHT = 0.1;
/** The slope's interval allows for a rival whose gain has less than this chance of being luck. */
const PLAUSIBLE_RIVAL = 0.1;
const FEWEST_LEVELS = 3;
const MOST_CUTS = 12;
const PLOT_POINTS = 81;

function fitLaw(readings: RateReadings, { reference, lawLabel }: ExponentialKind): CurveFit {
  return fitCurve(readings, exponentialLaw(readings, reference, lawLabel));
}

/** The interval with its sign turned, if need be, so that the expected direction is positive. */
function directed([lower, upper]: Interval, direction: 1 | -1): Interval {
  return direction > 0 ? [lower, upper] : [upper && -upper, lower && -lower];
}

function slopeOf(law: CurveFit, { direction }: ExponentialKind, rivals: readonly CurveFit[] = []): Quantity {
  return parameterOf([...withFitToMeans(law), ...rivals], SLOPE, (interval) => pinsDown(directed(interval, direction)));
}

/** Cuts ever more levels off one end or the other, until one slope holds for the rest. */
function straightPart(readings: RateReadings, kind: ExponentialKind): ExponentialResult['part'] {
  const levels = knotsAmong(readings.series[0].axis, Math.min(levelCount(readings), MOST_CUTS));
  const last = levels.length - 1;
  for (let cut = 1; levels.length - cut >= FEWEST_LEVELS; cut++) {
    const ranges: [number, number][] = [
      [levels[0], levels[last - cut]],
      [levels[cut], levels[last]],
    ];
    const parts = ranges.map((range) => {
      const law = fitLaw(between(readings, range), kind);
      const { probability } = testBend(law, kind.rivals);
      return { range, law, probability: probability ?? STRAIGHT, slope: slopeOf(law, kind) };
    });
    const straight = parts.filter(({ probability, slope }) => probability >= STRAIGHT && slope.identifiable);
    if (straight.length === 0) continue;
    const { range, slope } = lowestBy(straight, ({ law }) => law.rss);
    return { range, slope };
  }
  return undefined;
}

function readOff(ensemble: Ensemble, derive: (values: Float64Array) => number): Quantity {
  const interval = ensemble.interval(({ values }) => derive(values));
  return bounded(derive(ensemble.best.values), interval);
}

/** Undefined unless the data put the peak inside the range. */
function peakOf(spline: CurveFit, ensemble: Ensemble, grid: readonly number[]): Quantity | undefined {
  const peak = readOff(ensemble, (values) => {
    const rates = grid.map(spline.curve.bind(values));
    return grid[rates.indexOf(largest(rates))];
  });
  const [lower, upper] = peak.interval ?? [];
  const step = grid[1] - grid[0];
  if (lower === grid[0] || upper === grid.at(-1) || !Number.isFinite(peak.value)) return undefined;
  return { ...peak, interval: [(lower ?? peak.value) - step, (upper ?? peak.value) + step], identifiable: true };
}

function stepsOf({ points }: Rates): ExponentialResult['steps'] {
  const levels = levelsOf(points);
  return levels.slice(1).map(({ condition, rate }, i) => ({
    range: [levels[i].condition, condition],
    slope: finiteOrNull((Math.log(rate) - Math.log(levels[i].rate)) / (condition - levels[i].condition)),
  }));
}

function verdictOf(law: CurveFit, slope: Quantity, { direction }: ExponentialKind): ExponentialResult['verdict'] {
  if (!slope.interval) return direction * slope.value > 1e-12 ? 'unchecked' : 'no-response';
  const [lower, upper] = directed(slope.interval, direction);
  const change = Math.abs(slope.value) * (largest(law.readings.series[0].axis) - law.readings.series[0].axis[0]);
  // Identical rates leave no error, and then rounding alone would count as a response.
  if (change < 1e-6) return 'no-response';
  if ((upper ?? 0) < 0) return 'reversed';
  return (lower ?? 0) <= 0 ? 'no-response' : levelCount(law.readings) < FEWEST_LEVELS ? 'two-levels' : 'law';
}

/** An exponential law beside splines for the logarithm of the rate. */
export function analyseExponential(
  given: Rates,
  kind: ExponentialKind,
  request: Request<SharedSettings>,
  notes: readonly string[],
): ExponentialResult {
  const { settings, plots } = request;
  const rates = withoutSlips(given, request, (own) => (levelCount(own) < FEWEST_LEVELS ? [] : [fitLaw(own, kind)]));
  const { points } = rates;
  const [low, high] = [points[0].condition, points[points.length - 1].condition];
  const { readings, betweenTests } = weigh(points, settings, (own) => {
    if (low === high) return [fitMean(own)];
    const law = fitLaw(own, kind);
    return [law, ...testBend(law, kind.rivals).others];
  });
  const common = { ...rates, betweenTests, steps: stepsOf(rates) };
  if (low === high) {
    const mean = fitMean(readings);
    const referenceRate = low === kind.reference ? parameterOf([mean], LEVEL, pinsDown) : undefined;
    const unfitted = { error: errorOf(mean), bendProbability: null, fits: [], warnings: [...notes] };
    return { ...common, verdict: 'one-level', referenceRate, ...unfitted };
  }

  const law = fitLaw(readings, kind);
  const { others, best, probability, isBent, isHinted } = testBend(law, kind.rivals);
  const bent = isBent ? best : undefined;
  const quoted = bent?.fit ?? law;
  const wantsBand = plots && !settings.quick && hasErrors(quoted);
  const ensemble =
    bent || wantsBand
      ? ensembleOf(bent?.fit ?? withFitToMeans(law).at(-1) ?? law, settings.seed ?? DEFAULT_SEED)
      : undefined;
  const grid = evenGrid(low, high, PLOT_POINTS);
  const rivals = others.filter((fit) => !isSpline(fit) && gainProbability(law, fit) < PLAUSIBLE_RIVAL);
  const slope = slopeOf(law, kind, rivals);
  const floor =
    bent &&
    rivals.find(
      (fit) =>
        fit.curve.id === 'floor' &&
        gainProbability(fit, bent.fit) > STRAIGHT &&
        others.every((other) => isSpline(other) || fit.rss <= other.rss),
    );
  const verdict = bent?.bend ?? verdictOf(law, slope, kind);
  const beyond = Math.max(low - kind.reference, kind.reference - high, 0);
  const mayExtend = verdict === 'law' || verdict === 'two-levels';
  const referenceRate =
    beyond > (mayExtend ? kind.reach : 0)
      ? undefined
      : bent && ensemble
        ? readOff(ensemble, (values) => bent.fit.curve.bind(values)(kind.reference))
        : parameterOf(withFitToMeans(law), LEVEL, pinsDown);
  const splines = others.filter(isSpline).sort((a, b) => gainProbability(law, a) - gainProbability(law, b));
  const isScattered = !bent && (lackOfFit(law) ?? 1) < MISFIT_LEVEL;
  return {
    ...common,
    verdict,
    slope,
    referenceRate,
    slopeAboveFloor: floor && slopeOf(floor, kind),
    isHinted,
    part:
      bent && !floor
        ? straightPart(readings, kind)
        : verdict === 'unchecked'
          ? { range: [low, high], slope }
          : undefined,
    peak: bent && ensemble && peakOf(bent.fit, ensemble, grid),
    bendProbability: probability,
    error: errorOf(quoted),
    fits: [law, ...others.filter((fit) => effectiveParameters(fit) > law.values.length)].map(summaryOf),
    plots: plots
      ? plotsOf(grid, bent ? [bent.fit, law] : [law, ...splines.slice(0, 1)], wantsBand ? ensemble : undefined)
      : undefined,
    warnings: [
      ...notes,
      ...(isScattered
        ? ['The levels miss the curve by more than their replicates differ, so the intervals count each level once.']
        : []),
      ...(bent ? [] : rivals).map(
        ({ curve }) => `The rates do not rule out ${inSentence(curve.label)}, so the interval allows for that.`,
      ),
      ...errorWarnings(rates, quoted),
    ],
  };
}
