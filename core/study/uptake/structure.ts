import { assessAutocorrelation } from '../../inference/autocorrelation';
import { tCritical } from '../../numerics/distributions';
import { fitLocally } from '../../numerics/local-polynomial';
import { area, between, condensedTo, indexFrom, movingMean, type Signal } from '../../numerics/signal';
import { dot, largest, mean } from '../../numerics/vectors';

/** The structure of a respirogram before any fit, after Vanrolleghem and Van Daele (1994). */
export interface Features {
  structure: Structure;
  cutAt: number;
  /** On the unit square, and zero where a parabola is no better than a line. */
  curvature: Signal;
  inflections: { time: number; reliability: number }[];
  /** Times at which the curve drops from one level to the next: where a fraction runs out. */
  drops: number[];
}

interface Run {
  sign: number;
  first: number;
  last: number;
  area: number;
}

const WINDOW = 0.22;
const LEVEL = 0.001;
/** A bend must move the curve by this much of its height within a window; a long log can prove less than matters. */
const SMALLEST_BEND = 0.012;
const MOST_POINTS = 300;
const FEW_POINTS = 25;
const CLEAR_GAIN = 20;

/** `exogenous` starts at the dose. A noise-free curve is judged as if it had `assumedNoise`, a fraction of its peak. */
export function findStructure(exogenous: Signal, assumedNoise = 0): Features {
  const cutAt = tailStart(condensedTo(exogenous, 3 * MOST_POINTS));
  const riseEnd = Math.min(5 * lagTime(exogenous), 0.35 * cutAt);
  // Some of the tail is kept, or the last inflection would lose its second pulse.
  const shown = condensedTo(
    between(exogenous, indexFrom(exogenous, riseEnd), indexFrom(exogenous, cutAt * (1 + WINDOW))),
    MOST_POINTS,
  );
  const peak = largest(movingMean(shown.values, 1));
  const x = shown.time.map((time) => time / cutAt);
  const y = shown.values.map((value) => value / peak);
  const width = Math.min(Math.max(Math.round(WINDOW * indexFrom(shown, cutAt)), 6), x.length);
  const readingsPerPoint =
    (shown.time[shown.time.length - 1] - shown.time[0]) / (x.length - 1) / meanInterval(exogenous);
  const tail = tailNoise(
    between(exogenous, indexFrom(exogenous, 1.1 * cutAt), exogenous.time.length),
    width * readingsPerPoint,
  );
  const [tailVariance, wander] = [tail.variance, tail.wander].map(
    (variance) => variance / readingsPerPoint / peak ** 2,
  );
  // In a window of few points a sharp drop swamps the parabola's own residuals, so the tail's noise may stand in.
  const varianceCap = width < FEW_POINTS ? tailVariance + assumedNoise ** 2 : Infinity;
  const critical = tCritical(Math.max(width - 3, 1), LEVEL) ** 2;

  const windows = Array.from({ length: x.length - width + 1 }, (_, start) => fitLocally(x, y, start, start + width));
  const values = Float64Array.from(windows, ({ curvature, lineResidual, parabolaResidual }, start) => {
    // The paper divides by n − 2, but a parabola uses three degrees of freedom.
    const variance = Math.max(parabolaResidual / (width - 3) + assumedNoise ** 2, wander);
    const bend = (Math.abs(curvature) * (x[start + width - 1] - x[start]) ** 2) / 8;
    const needed = Math.min(critical * variance, CLEAR_GAIN * Math.max(varianceCap, wander));
    return lineResidual - parabolaResidual > needed && bend > SMALLEST_BEND ? curvature : 0;
  });
  const curvature: Signal = { time: Float64Array.from(windows, ({ centre }) => centre * cutAt), values };

  const runs = runsOf(curvature, cutAt, width);
  const inflections = runs.slice(1).map((run, i) => ({
    time: (curvature.time[runs[i].last] + curvature.time[run.first]) / 2,
    reliability: runs[i].area + run.area,
  }));
  const drops = runs.flatMap((run, i) => (run.sign < 0 ? [inflections[i]?.time ?? cutAt] : []));
  return { structure: classify(runs, drops, { time: x, values: y }, cutAt), cutAt, curvature, inflections, drops };
}

function meanInterval({ time }: Signal): number {
  return (time[time.length - 1] - time[0]) / (time.length - 1);
}

/** The time to 63 % of the peak; zero if the curve starts above that. */
export function lagTime({ time, values }: Signal): number {
  const level = 0.63 * largest(movingMean(values, Math.floor(values.length / 200)));
  const index = values.findIndex((value) => value >= level);
  if (index <= 0) return 0;
  return (
    time[index - 1] +
    ((time[index] - time[index - 1]) * (level - values[index - 1])) / (values[index] - values[index - 1])
  );
}

/** A moving t-test: the first window after the peak whose mean is not significantly, or not materially, above zero. */
function tailStart({ time, values }: Signal): number {
  const width = Math.max(5, Math.round(values.length / 40));
  const smooth = movingMean(values, 1);
  const peak = largest(smooth);
  const critical = tCritical(width - 1, 0.02);
  for (let start = smooth.indexOf(peak) + 1; start + width <= values.length; start++) {
    const window = values.subarray(start, start + width);
    const level = mean(window);
    const error = Math.sqrt(Math.max(dot(window, window) / width - level * level, 0) / (width - 1));
    if (smooth[start] < 0.06 * peak && level < Math.max(critical * error, 0.015 * peak)) return time[start];
  }
  return time[time.length - 1];
}

/** The tail is pure noise, so it shows how far autocorrelation lets a window wander. */
function tailNoise({ values }: Signal, readingsPerWindow: number): { variance: number; wander: number } {
  if (values.length < 8) return { variance: Infinity, wander: 0 };
  const level = mean(values);
  const noise = values.map((value) => value - level);
  const { inflation } = assessAutocorrelation(noise, 1);
  const variance = dot(noise, noise) / (noise.length - 1);
  return { variance, wander: inflation > 1 ? Math.min(inflation, Math.max(readingsPerWindow / 8, 1)) * variance : 0 };
}

/** Stretches of one sign of curvature. Blips are dropped, and a stretch may be interrupted by insignificant windows. */
function runsOf({ time, values }: Signal, duration: number, width: number): Run[] {
  const step = meanInterval({ time, values }) / duration || 0;
  const raw: Run[] = [];
  values.forEach((value, i) => {
    if (value === 0) return;
    const last = raw.at(-1);
    if (last?.sign === Math.sign(value)) Object.assign(last, { last: i, area: last.area + Math.abs(value) * step });
    else raw.push({ sign: Math.sign(value), first: i, last: i, area: Math.abs(value) * step });
  });
  const runs: Run[] = [];
  for (const run of raw.filter(({ first, last }) => last - first + 1 >= width / 12)) {
    const last = runs.at(-1);
    if (last?.sign === run.sign) Object.assign(last, { last: run.last, area: last.area + run.area });
    else runs.push(run);
  }
  return runs;
}

function classify(runs: readonly Run[], drops: readonly number[], unit: Signal, cutAt: number): Structure {
  if (drops.length === 0) return 'first-order';
  // A Monod curve is concave from its start, so a convex stretch before the drop is the end of another fraction.
  if (drops.length > 1 || runs[0].sign > 0) return 'double-monod';
  return endsAtDrop(unit, drops[0] / cutAt) ? 'single-monod' : 'double-monod';
}

/**
 * A lone inflection that is not at the end means two fractions. How early it may come depends on the affinity,
 * but after any single Monod inflection, area × slope / rate² is 2/3; much more means that something else goes on.
 */
function endsAtDrop(unit: Signal, position: number): boolean {
  if (position > 0.8) return true;
  const at = Math.min(indexFrom(unit, position), unit.time.length - 1);
  const reach = Math.max(2, Math.round(unit.time.length / 25));
  const { mean: rate, slope } = fitLocally(
    unit.time,
    unit.values,
    Math.max(at - reach, 0),
    Math.min(at + reach + 1, unit.time.length),
  );
  return (area(between(unit, at, unit.time.length)) * -slope) / rate ** 2 < 1.1;
}

export const STRUCTURES = ['first-order', 'single-monod', 'double-monod'] as const;

export type Structure = (typeof STRUCTURES)[number];
