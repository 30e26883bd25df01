import { median } from 'd3-array';
import { assessAutocorrelation } from '../../../inference/autocorrelation';
import { tCritical } from '../../../numerics/distributions';
import { fitLocally, type LocalFit } from '../../../numerics/local-polynomial';
import type { Signal } from '../../../numerics/signal';
import { clamp, concatenate, dot, evenGrid, total } from '../../../numerics/vectors';
import type { Context } from '../context';
import { shortfall, type Stretch } from './stretches';

/** The uptake rate over a span of time. */
export interface Piece {
  from: number;
  to: number;
  rate: number;
  /** Half the 95 % interval. */
  margin: number;
}

export interface Slope extends Piece {
  /** The oxygen on the line at `from` and at `to`. */
  oxygen: [number, number];
  /** The stretch in equal parts, if it has enough readings. */
  parts: Piece[];
  /** Whether the rate clearly changes within the stretch. */
  bends: boolean;
  /** The readings' scatter about the line. */
  scatter: number;
}

interface Residuals {
  residuals: Float64Array;
  /** How many parameters were fitted to get them. */
  fitted: number;
  variance: number;
}

interface Line extends Residuals {
  stretch: Stretch;
  fit: LocalFit;
  /** How far the readings lie from a parabola, where that is no noise. */
  misfit: number;
}

interface Scatter {
  variance: number;
  inflation: number;
  critical: number;
}

const FEWEST_READINGS = 3;
const FEWEST_FOR_PARABOLA = 8;
const PARTS = 4;
/** Drift makes a whole stretch rougher than its parts too, but not by this factor in variance. */
const KINKED = 12;
/** A short stretch cannot show how its errors are correlated, so this many neighbours are judged together. */
const POOLED = 10;
const NEARBY = 20;
/** The median size of a normal error, in 95 % margins. */
const USUAL_KINK = 0.344;
/** Scatter beyond this is the sludge's, and no error of the slopes. */
const MOST_WIDENING = 2;
/** Of the change in rate across a stretch: how far a line's slope may be from the mean rate. */
const BEND_DOUBT = 0.08;
/** No probe is more linear than this. */
const LEAST_MARGIN = 0.003;

/** What is left of each turn is made good first. Undefined for a stretch with too few readings. */
export function slopesOf(context: Context, stretches: readonly Stretch[], lag: number): (Slope | undefined)[] {
  const { time } = context.log;
  const log = { time, values: context.log.values.slice() };
  for (const { start, end, turn } of stretches)
    for (let i = start; i < end && time[i] < turn.top + 12 * lag; i++) log.values[i] += shortfall(turn, lag, time[i]);
  const lines = stretches.flatMap((stretch) => lineOf(log, stretch) ?? []);
  const edges = evenGrid(0, lines.length, Math.max(Math.round(lines.length / POOLED), 1) + 1).map(Math.round);
  const slopes = new Map<Stretch, Slope>();
  for (let g = 1; g < edges.length && lines.length > 0; g++) {
    const group = lines.slice(edges[g - 1], edges[g]);
    const scatter = scatterOf(context, group);
    for (const line of group) slopes.set(line.stretch, slopeOf(log, line, scatter, lag));
  }
  const found = [...slopes.values()];
  const factors = wideningFactors(found);
  found.forEach((slope, i) => (slope.margin *= factors[i]));
  return stretches.map((stretch) => slopes.get(stretch));
}

/** A line absorbs a probe's slowest drift, which then shows only as scatter from one cycle to the next. */
function wideningFactors(slopes: readonly Slope[]): number[] {
  const kinks = slopes.slice(2).map((next, i) => {
    const [before, middle] = [slopes[i], slopes[i + 1]];
    return (
      Math.abs(before.rate - 2 * middle.rate + next.rate) / Math.hypot(before.margin, 2 * middle.margin, next.margin)
    );
  });
  return slopes.map((_, i) => {
    const nearby = kinks.slice(Math.max(i - NEARBY, 0), i + NEARBY);
    return nearby.length < POOLED ? 1 : clamp((median(nearby) ?? 0) / USUAL_KINK || 1, 1, MOST_WIDENING);
  });
}

function lineOf(log: Signal, stretch: Stretch): Line | undefined {
  const { start, end } = stretch;
  if (end - start < FEWEST_READINGS || log.time[end - 1] === log.time[start]) return undefined;
  const fit = fitLocally(log.time, log.values, start, end);
  const whole = residualsOf(log, start, end);
  const edges = partEdges(stretch);
  const parts =
    end - start < PARTS * FEWEST_FOR_PARABOLA ? [] : edges.slice(1).map((next, i) => residualsOf(log, edges[i], next));
  const usual = median(parts, ({ variance }) => variance) ?? Infinity;
  if (!(whole.variance > KINKED * usual)) return { stretch, fit, misfit: 0, ...whole };
  // A sharp change of rate is no parabola either. The parts that it does not reach show the noise.
  return {
    stretch,
    fit,
    misfit: Math.sqrt(whole.variance),
    ...joined(parts.filter(({ variance }) => variance <= 3 * usual)),
  };
}

function partEdges({ start, end }: Stretch): number[] {
  return evenGrid(start, end, PARTS + 1).map(Math.round);
}

/** About a parabola where there are enough readings, so that a changing rate does not pass for noise. */
function residualsOf({ time, values }: Signal, start: number, end: number): Residuals {
  const count = end - start;
  const fit = fitLocally(time, values, start, end);
  const fitted = count < FEWEST_FOR_PARABOLA ? 2 : 3;
  const residuals = values.slice(start, end);
  const bend = fitted > 2 ? fit.curvature / 2 : 0;
  for (let i = 0; i < count; i++) residuals[i] -= bend * (time[start + i] - fit.centre) ** 2;
  const rest = fitLocally(time.subarray(start, end), residuals, 0, count);
  for (let i = 0; i < count; i++) residuals[i] -= rest.mean + rest.slope * (time[start + i] - rest.centre);
  return { residuals, fitted, variance: dot(residuals, residuals) / (count - fitted) };
}

function joined(all: readonly Residuals[]): Residuals {
  const residuals = concatenate(all.map((own) => own.residuals));
  const fitted = total(all.map((own) => own.fitted));
  return { residuals, fitted, variance: dot(residuals, residuals) / (residuals.length - fitted) };
}

function scatterOf({ log, settings }: Context, group: readonly Line[]): Scatter {
  const usual = median(group, ({ variance }) => variance) ?? 0;
  const quiet = group.filter(({ variance, fitted }) => fitted === 2 || variance <= 6 * usual);
  // A cycle in which the substrate runs out is no parabola, and what is left of its bend would pass for drift.
  const bendOf = ({ fit }: Line): number => fit.lineResidual - fit.parabolaResidual;
  const usualBend = Math.max(median(group, bendOf) ?? 0, usual);
  const straight = quiet.filter((line) => bendOf(line) <= 40 * usualBend);
  const calm = straight.length > 0 ? straight : quiet;
  const { residuals, fitted, variance } = joined(calm);
  const { inflation } = assessAutocorrelation(residuals, fitted);
  const free = residuals.length - fitted;
  const degrees = inflation > 1 ? Math.min(free, Math.max(residuals.length / (2 * inflation), 3)) : free;
  const floor = Math.max(log.resolution ** 2 / 12, (settings.sigma ?? 0) ** 2 / inflation);
  return { variance: Math.max(variance, floor), inflation, critical: tCritical(degrees) };
}

function slopeOf({ time, values }: Signal, line: Line, scatter: Scatter, lag: number): Slope {
  const { start, end, turn } = line.stretch;
  const pieceOf = (first: number, next: number, variance: number): Piece => {
    const { slope, spread } = fitLocally(time, values, first, next);
    // Averaging stops helping once the errors are alike over the whole piece.
    const inflation = Math.min(scatter.inflation, next - first);
    const margin = scatter.critical * Math.sqrt((variance * inflation) / spread);
    return { from: time[first], to: time[next - 1], rate: -slope, margin };
  };
  const whole = pieceOf(start, end, Math.max(scatter.variance, line.variance));
  const edges = partEdges(line.stretch);
  const parts = edges
    .slice(1)
    .flatMap((next, i) => (next - edges[i] >= FEWEST_READINGS ? [pieceOf(edges[i], next, scatter.variance)] : []))
    .filter(({ margin }) => Number.isFinite(margin));

  const length = whole.to - whole.from;
  const change = Math.abs(line.fit.curvature) * length;
  // For evenly spaced readings, the change across a stretch has √60 times the error of its slope.
  const bends = parts.length === PARTS && change > 1.3 * Math.sqrt(60) * pieceOf(start, end, scatter.variance).margin;
  const leftOfTurn =
    lag > 0 ? Math.min(6 * (lag / length) ** 2, 1) * Math.exp(-1 - Math.max(whole.from - turn.top, 0) / lag) : 0;
  const onLine = (moment: number): number => line.fit.mean + line.fit.slope * (moment - line.fit.centre);
  return {
    ...whole,
    margin: Math.hypot(
      whole.margin,
      bends ? BEND_DOUBT * change : 0,
      (3 * line.misfit) / length,
      Math.hypot(2 * leftOfTurn, LEAST_MARGIN) * whole.rate,
    ),
    oxygen: [onLine(whole.from), onLine(whole.to)],
    parts: parts.length === PARTS ? parts : [],
    bends,
    scatter: Math.sqrt(line.fit.lineResidual / (end - start - 2)),
  };
}

export function middleOf({ from, to }: Pick<Piece, 'from' | 'to'>): number {
  return (from + to) / 2;
}
