import { median } from 'd3-array';
import { assessNoise, standardError } from '../../inference/noise';
import { InputError } from '../../input/input-error';
import { formulaPredictor } from '../../numerics/formula-predictor';
import { leastSquares } from '../../numerics/least-squares';
import { fitLocally } from '../../numerics/local-polynomial';
import { evenlyWeighted, FINAL, freeIndices, linearParameter, positiveParameter } from '../../numerics/regression';
import { between, condensedTo, movingMean, noiseLevel, type Signal } from '../../numerics/signal';
import { clamp, dot, interpolate, largest, mean, smallest } from '../../numerics/vectors';

/** How much of the dip has closed at each trial start of the tail. */
const TAIL_STARTS = [0.35, 0.5, 0.65, 0.78, 0.87, 0.93];
/** A standard error, as a share of kLa. */
const WELL_KNOWN = 0.05;
const CLEARLY_FASTER = 1.25;
const TARGET_NOISE = 0.02;

interface Tail {
  kLa: number;
  baseline: number;
}

interface Recovery extends Tail {
  /** The standard error of kLa. */
  error: number;
}

/** kLa and each pulse's baseline, from what was given and from the reaeration tails. `margin` is that of kLa, as a share. */
export function aerationOf(
  pulses: readonly Signal[],
  given: Partial<Tail>,
  name: string,
): { kLa: number; baselines: number[]; margin?: number } {
  if (given.kLa !== undefined && given.baseline !== undefined)
    return { kLa: given.kLa, baselines: pulses.map(() => given.baseline ?? NaN) };
  const tails = pulses.map((pulse) => fitTail(pulse, given));
  const kLa = given.kLa ?? median(tails, (tail) => tail?.kLa);
  if (kLa === undefined || tails.every((tail) => !tail)) {
    throw new InputError(
      `${name}: the dissolved oxygen does not dip and climb back, so kLa and the baseline cannot be read from it. ` +
        'Record until the oxygen has recovered.',
    );
  }
  const margin = given.kLa === undefined ? median(tails, (tail) => tail?.margin) : undefined;
  return { kLa, margin, baselines: pulses.map((pulse, i) => given.baseline ?? tails[i]?.baseline ?? pulse.values[0]) };
}

/** Uptake can only slow a recovery, so one that is clearly faster than a stated kLa refutes it. Gives its kLa. */
export function fasterRecovery(pulses: readonly Signal[], stated: number): number | undefined {
  const tails = pulses.flatMap((pulse) => fitTail(pulse, {}) ?? []);
  const isFaster = tails.every(({ kLa, margin }) => kLa * (1 - margin) > CLEARLY_FASTER * stated);
  return isFaster ? median(tails, ({ kLa }) => kLa) : undefined;
}

/**
 * Undefined if the oxygen does not recover. Uptake that still goes on slows the recovery, so the tail is the
 * longest stretch from which no later one recovers clearly faster.
 */
function fitTail(pulse: Signal, given: Partial<Tail>): (Tail & { margin: number }) | undefined {
  const coarse = condensedTo(pulse, 600);
  const smooth = movingMean(coarse.values, 2);
  const bottom = smooth.indexOf(smallest(smooth));
  const dip = largest(smooth) - smooth[bottom];
  const recovery = smooth[smooth.length - 1] - smooth[bottom];
  if (!(dip > 8 * noiseLevel(coarse)) || recovery < 0.75 * dip) return undefined;

  const tails = TAIL_STARTS.flatMap((closed) => {
    const first = smooth.findLastIndex((value) => value < smooth[bottom] + closed * dip) + 1;
    const isUsable = smooth.length - first >= 6 && smooth[smooth.length - 1] > smooth[first];
    return isUsable ? [fitRecovery(between(coarse, first, smooth.length), smooth.subarray(first), given, dip)] : [];
  });
  const clean = tails.findIndex((early, i) =>
    tails.slice(i + 1).every((late) => late.kLa - 2.5 * late.error <= 1.05 * early.kLa),
  );
  if (clean < 0) return undefined;
  // The last of the uptake may still slow that stretch. The next is taken if it is well known, and their gap is the doubt.
  const [early, next = early] = tails.slice(clean);
  const tail = next.kLa > early.kLa && next.error < WELL_KNOWN * next.kLa ? next : early;
  const [kLa, margin] = [tail.kLa, Math.hypot(2 * tail.error, tail.kLa - early.kLa) / tail.kLa];
  // The baseline is best seen at the very end, where least uptake and least deficit remain.
  const first = Math.min(Math.floor(0.8 * smooth.length), smooth.length - 6);
  const hasSettled =
    smooth[first] > smooth[bottom] + 0.9 * dip && smooth[smooth.length - 1] > smooth[first] - 0.05 * dip;
  const { baseline } = hasSettled
    ? fitRecovery(between(coarse, first, smooth.length), smooth.subarray(first), { ...given, kLa }, dip)
    : tail;
  return { kLa, baseline, margin };
}

/** DO = baseline − deficit · exp(−kLa t). */
function fitRecovery({ time, values }: Signal, smooth: Float64Array, given: Partial<Tail>, dip: number): Recovery {
  const elapsed = time.map((moment) => moment - time[0]);
  const remaining = smooth[smooth.length - 1] - smooth[0];
  const halfway = smooth.findIndex((value) => value > smooth[0] + remaining / 2);
  const halfTime = elapsed[Math.max(halfway, 1)];
  const parameters = [
    { ...positiveParameter('kLa', Math.LN2 / halfTime), fixed: given.kLa },
    { ...linearParameter('baseline', dip), fixed: given.baseline },
    linearParameter('deficit', dip, 0),
  ];
  const predict = formulaPredictor(parameters, ([kLa, baseline, deficit]) =>
    elapsed.map((t) => baseline - deficit * Math.exp(-kLa * t)),
  );
  const start = new Float64Array([parameters[0].scale, smooth[smooth.length - 1], remaining]);
  const regression = evenlyWeighted(parameters, predict, values);
  const fitted = leastSquares(regression, start, FINAL).values;
  const noise = assessNoise(regression, fitted, freeIndices(parameters), [
    { start: 0, end: values.length, group: 'DO', inTime: true, sigmaKnown: false },
  ]);
  return { kLa: fitted[0], baseline: fitted[1], error: given.kLa === undefined ? standardError(noise, 0) : 0 };
}

/** OUR = kLa (baseline − DO) − DO′, smoothing the derivative no more than the noise demands. */
export function uptakeFromOxygen(pulse: Signal, kLa: number, baseline: number): Signal {
  const { time, values } = condensedTo(pulse, 3000);
  const count = time.length;
  const interval = (time[count - 1] - time[0]) / (count - 1);
  const peak = kLa * (baseline - smallest(values));
  // A line through n readings has a slope error of sigma · sqrt(12 / n³) / interval.
  const needed =
    Math.cbrt(12 * (noiseLevel({ time, values }, Math.max(24, count / 20)) / (interval * TARGET_NOISE * peak)) ** 2) ||
    0;
  const reach = Math.round(clamp(needed / 2, 1, Math.max(count / 60, 1)));
  return {
    time,
    values: values.map((_, i) => {
      const fit = fitLocally(time, values, Math.max(i - reach, 0), Math.min(i + reach + 1, count));
      return kLa * (baseline - fit.mean - fit.slope * (time[i] - fit.centre)) - fit.slope;
    }),
  };
}

/** Some loggers label −dDO/dt as OUR. It leaves out aeration, so it swings negative and sums to nothing. */
export function isBareDerivative(uptake: Signal, oxygen: Signal): boolean {
  const [coarse, level] = [condensedTo(uptake, 200), condensedTo(oxygen, 200)];
  if (smallest(coarse.values) > -0.2 * largest(coarse.values)) return false;
  const last = level.time.length;
  const falls = level.values.map(
    (_, i) => -fitLocally(level.time, level.values, Math.max(i - 1, 0), Math.min(i + 2, last)).slope,
  );
  const [a, b] = [coarse.values, coarse.time.map((moment) => interpolate(level.time, falls, moment))].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) > 0.9;
}
