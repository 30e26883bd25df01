import { median } from 'd3-array';
import { clamp, largest, total } from '../../../numerics/vectors';
import { middleOf, type Piece } from './slopes';

/** The endogenous rate along the log. */
export interface RestingLevel {
  /** The first of the cycles that it was fitted to. */
  first: number;
  centre: number;
  at(time: number): number;
  marginAt(time: number): number;
}

interface RestingLine extends RestingLevel {
  /** Whether the cycles' own slope is one that decay could explain. */
  isLevel: boolean;
}

/** Cycles differ by at least this share of their rate, however precise each one is. */
const LEAST_SCATTER = 0.005;
/** In 95 % margins: what counts as a clear difference. */
export const CLEARLY = 1.4;

/** Real sludge varies from cycle to cycle by more than the readings explain. This adds that to every margin. */
export function withCycleScatter<P extends Piece>(cycles: readonly P[]): P[] {
  const late = cycles.slice(Math.floor(cycles.length / 2));
  const kinks = late.slice(2).map(({ rate }, i) => Math.abs(rate - 2 * late[i + 1].rate + late[i].rate) / rate);
  const NORMAL_MEDIAN = 0.6745;
  const seen = kinks.length >= 3 ? (2 * (median(kinks) ?? 0)) / NORMAL_MEDIAN / Math.sqrt(6) : 0;
  const share = Math.max(seen, LEAST_SCATTER);
  return cycles.map((cycle) => ({ ...cycle, margin: Math.max(cycle.margin, share * cycle.rate) }));
}

/**
 * The longest run of final cycles that lies on a level line. Resting sludge decays, so the line may slope by about
 * `drift`, a share of the rate for each unit of time. Undefined if the rate is still changing when the log ends.
 */
export function restingLevel(cycles: readonly Piece[], drift: number): RestingLevel | undefined {
  const rates = cycles.map(({ rate }) => rate);
  const peak = rates.indexOf(largest(rates));
  const fromStart = lineThrough(cycles, 0, drift);
  if (isAtRest(cycles, fromStart)) return fromStart;
  for (let first = peak + 1; first <= cycles.length - 2; first += 1 + Math.floor((first - peak) / 10)) {
    if (!isAtRest(cycles, lineThrough(cycles, first, drift))) continue;
    // The last of the substrate hides in the noise of the first cycles that pass.
    const spare = Math.floor((cycles.length - first - 1) / 3);
    return lineThrough(cycles, first + spare, drift);
  }
  return undefined;
}

/** An exponential by weighted least squares, with its slope held towards zero. */
function lineThrough(cycles: readonly Piece[], first: number, drift: number): RestingLine {
  const tail = cycles.slice(first);
  const usual = median(tail, ({ rate }) => rate) ?? NaN;
  const sum = (term: (cycle: Piece) => number): number =>
    total(tail.map((cycle) => term(cycle) * (usual / cycle.margin) ** 2));
  const weight = sum(() => 1);
  const [centre, level] = [sum(middleOf) / weight, sum(({ rate }) => rate) / weight];
  const spread = sum((cycle) => (middleOf(cycle) - centre) ** 2);
  const precision = spread + 1 / drift ** 2;
  // Gauss–Newton, since the logarithms of noisy rates would be biased low.
  let [logLevel, slope, freeSlope] = [Math.log(level), 0, 0];
  const at = (time: number): number => Math.exp(logLevel + slope * (time - centre));
  for (let round = 0; round < 3; round++) {
    const miss = (cycle: Piece): number => cycle.rate / at(middleOf(cycle)) - 1;
    const trend = sum((cycle) => (middleOf(cycle) - centre) * miss(cycle)) + slope * spread;
    logLevel += sum(miss) / weight;
    [slope, freeSlope] = [clamp(trend / precision, -2 * drift, 2 * drift), trend / spread];
  }
  return {
    first,
    centre,
    at,
    // Errors that neighbouring cycles share do not average out.
    marginAt: (time) => at(time) * Math.sqrt(1 / weight + (time - centre) ** 2 / precision + LEAST_SCATTER ** 2),
    isLevel: Math.abs(freeSlope) < CLEARLY * Math.sqrt(drift ** 2 + 1 / spread),
  };
}

function isAtRest(cycles: readonly Piece[], line: RestingLine): boolean {
  const tail = cycles.slice(line.first);
  const standsAbove = (count: number): boolean => {
    const head = tail.slice(0, count);
    const excess = total(head.map((cycle) => (cycle.rate - line.at(middleOf(cycle))) / cycle.margin));
    const isMaterial = total(head.map((cycle) => cycle.rate / line.at(middleOf(cycle)) - 1)) > 0.01 * count;
    return excess / Math.sqrt(count) > CLEARLY && isMaterial;
  };
  for (let count = 1; count <= tail.length / 2; count *= 2) if (standsAbove(count)) return false;
  const strays = tail.filter(
    (cycle) => Math.abs(cycle.rate - line.at(middleOf(cycle))) > 2 * cycle.margin + 0.03 * cycle.rate,
  );
  return line.isLevel && strays.length <= 0.02 * tail.length;
}
