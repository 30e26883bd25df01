import { tCritical } from '../numerics/distributions';
import { refit } from '../numerics/refit';
import { withFixed, type Estimate, type Precision, type Regression } from '../numerics/regression';
import { clamp } from '../numerics/vectors';
import { standardError, varianceFactor, type Noise } from './noise';

export interface Profile {
  /** 95 %. An end is null where the data set no bound. */
  interval: [number | null, number | null];
  /** The whole parameter vector at each end: fits that the data only just allow. */
  extremes: Float64Array[];
}

interface Probe {
  position: number;
  /** The square root of the rise in the sum of squares, over its critical value: nearly linear in the position. */
  distance: number;
  values: Float64Array;
}

const PROFILING: Precision = { integration: 1e-7, improvement: 1e-6, iterations: 60 };
const MAX_LOG_STRIDE = 1.5;
/** An end further out than this was set by another parameter meeting its search limit, not by the data. */
const CREDIBLE_DECADES = 4;

/** The profile-likelihood interval: how far one parameter can move, the others following, before the fit suffers. */
export function profileInterval(regression: Regression, best: Estimate, noise: Noise, index: number): Profile {
  const { logarithmic, lower, upper, power, scale } = regression.parameters[index];
  const toPosition = logarithmic ? Math.log : (value: number): number => value;
  const toValue = logarithmic ? Math.exp : (position: number): number => position;
  const critical = tCritical(noise.degrees);
  const allowedRise = critical ** 2 * varianceFactor(noise, index);
  const value = best.values[index];
  const reach = (critical * standardError(noise, index)) / (logarithmic ? value : 1);
  const shift = power ? power.base ** (best.values[power.of] - 1) : 1;

  const probe = (position: number, from: Probe): Probe => {
    const { values, rss } = refit(withFixed(regression, index, toValue(position)), from.values, PROFILING);
    return { position, values, distance: Math.min(Math.sqrt(Math.max(rss - best.rss, 0) / allowedRise), 1e3) };
  };
  const centre: Probe = { position: toPosition(value), distance: 0, values: best.values };
  if (!(allowedRise > 0)) return { interval: [value, value], extremes: [] };

  const ends = [lower, upper].map((bound, side) => {
    const limit = toPosition(bound * shift);
    const longest = logarithmic ? MAX_LOG_STRIDE : Infinity;
    const first = (side === 0 ? -1 : 1) * Math.min(reach || Infinity, logarithmic ? 1 : 10 * scale);
    const { end, found } = walk(probe, centre, first, longest, limit);
    // Zero is a real answer for a decay rate; for a constant on a log scale it means "no bound".
    if (!found) return { end, value: !logarithmic && bound === 0 ? 0 : null };
    if (isCutShort(regression, end.values, index)) return { end, value: null };
    const decadesOut = logarithmic ? (side === 0 ? -1 : 1) * Math.log10(toValue(end.position) / (scale * shift)) : 0;
    return { end, value: decadesOut > CREDIBLE_DECADES ? null : toValue(end.position) };
  });
  return { interval: [ends[0].value, ends[1].value], extremes: ends.map(({ end }) => end.values) };
}

function isCutShort({ parameters }: Regression, values: Float64Array, profiled: number): boolean {
  return parameters.some(
    ({ upperIsSearchLimit, upper, fixed }, j) =>
      upperIsSearchLimit && j !== profiled && fixed === undefined && values[j] >= 0.999 * upper,
  );
}

function walk(
  probe: (position: number, from: Probe) => Probe,
  centre: Probe,
  firstStride: number,
  longest: number,
  limit: number,
): { end: Probe; found: boolean } {
  let inside = centre;
  let stride = firstStride;
  for (let step = 0; step < 80 && (limit - inside.position) * stride > 0; step++) {
    const next = probe((limit - inside.position) / stride < 1 ? limit : inside.position + stride, inside);
    if (next.distance >= 1) {
      const end = refine(probe, inside, next);
      if (end.distance > 0.9 || end === inside) return { end, found: true };
      // The limit was a mirage: the refit had lost its way in too long a stride.
      inside = end;
      longest = Math.abs((stride /= 2));
      continue;
    }
    const slope = (next.distance - inside.distance) / Math.abs(stride);
    const needed = slope > 0 ? (1.05 - next.distance) / slope : Infinity;
    stride = Math.sign(stride) * Math.min(needed, 3 * Math.abs(stride), longest);
    inside = next;
  }
  return { end: inside, found: false };
}

function refine(probe: (position: number, from: Probe) => Probe, inside: Probe, outside: Probe): Probe {
  let latest = outside;
  for (let step = 0; step < 20 && Math.abs(latest.distance - 1) > 0.002; step++) {
    const fraction = (1 - inside.distance) / (outside.distance - inside.distance);
    // Interpolation can crawl where the profile bends; halving cannot.
    latest = probe(
      inside.position + (outside.position - inside.position) * (step < 4 ? clamp(fraction, 0.02, 0.99) : 0.5),
      inside,
    );
    if (latest.distance < 1) inside = latest;
    else outside = latest;
  }
  return Math.abs(latest.distance - 1) < 0.1 ? latest : inside;
}
