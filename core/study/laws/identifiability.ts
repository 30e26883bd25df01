import { isNarrow, type Coverage } from '../../inference/coverage';
import type { Interval, Quantity } from '../../inference/quantity';
import type { ParameterKind } from '../../kinetics/laws';
import { check, checkInterval, unless } from '../rules/breach';

export type QuantityKind =
  ParameterKind | 'Y' | 'b' | 'Yp' | 'S0' | 'X0' | 'P0' | 'lag' | 'growth' | 'residual' | 'kSlow' | 'slow0';

export interface SampledRange {
  coverage: Coverage;
  /** The concentration at half the fitted curve's peak. */
  halfSaturation: number;
  substrateUnit: string;
  /** What is still read when the substrate is gone. Advice speaks of readings. */
  residual?: number;
  /** When to sample so that the affinity shows, for a test that follows a clock. */
  schedule?: string;
}

const AFFINITIES: readonly QuantityKind[] = ['affinity', 'affinity-power', 'affinity-ratio', 'root-affinity'];
/** Marks a quantity as determined or not, and if not, says by which rule and what to measure next. */
export function judge(kind: QuantityKind, given: Omit<Quantity, 'identifiable'>, range: SampledRange): Quantity {
  const { coverage, halfSaturation, schedule } = range;
  const quantity = { ...given, identifiable: true };
  const isAffinity = AFFINITIES.includes(kind);
  const untilGone =
    schedule ?? `Run the test until the substrate is gone: it never fell below ${amount(coverage.reached, range)}.`;
  const narrow = isAffinity ? check('narrow-range', coverage.reached / coverage.high, untilGone) : undefined;
  // Whatever bound the fit suggests would come from the formula, not from the data.
  if (narrow) return unless(narrow, quantity, quantity.interval && [null, null]);

  const interval = quantity.interval ?? roughInterval(quantity);
  const advice = adviceFor(kind, interval, range);
  const mayBeZero = (kind === 'P0' || kind === 'residual') && !interval.includes(null);
  const outOfReach = isAffinity ? check('ks-below-samples', coverage.reached / halfSaturation, advice) : undefined;
  return unless(mayBeZero ? undefined : (checkInterval(interval, advice) ?? outOfReach), quantity);
}

/** Without a profile: two standard errors each way, with the lower end open once it reaches zero. */
function roughInterval({ value, standardError }: Pick<Quantity, 'value' | 'standardError'>): Interval {
  return standardError === null ? [null, null] : [Math.max(value - 2 * standardError, 0), value + 2 * standardError];
}

function amount(value: number, { substrateUnit, residual = 0 }: SampledRange): string {
  return `${+(value + residual).toPrecision(2)} ${substrateUnit}`.trim();
}

function adviceFor(kind: QuantityKind, [lower, upper]: Interval, range: SampledRange): string {
  const { coverage, halfSaturation } = range;
  const higher = `Repeat the test from a higher concentration, above ${amount(2 * coverage.high, range)}.`;
  const lowerRange =
    range.schedule ??
    `Sample more often below ${amount(Math.min(Math.max(2 * halfSaturation, coverage.low), coverage.high / 2), range)}.`;
  if (AFFINITIES.includes(kind)) return upper === null && lower ? higher : lowerRange;
  if (kind === 'b') return 'Keep measuring biomass for longer after the substrate is gone, or fix b.';
  if (kind === 'Y' || kind === 'X0')
    return 'Use less sludge for the dose, so that growth shows, or treat the biomass as constant.';
  if (kind === 'S0' || kind === 'P0' || kind === 'Yp')
    return 'Measure both substrate and product from the start, or fix this value.';
  if (kind === 'lag') return 'Sample more often in the first fifth of the test.';
  if (kind === 'growth') return 'Use less sludge for the dose, so that growth shows.';
  if (kind === 'kSlow' || kind === 'slow0' || kind === 'residual')
    return 'Keep sampling for twice as long, so that the tail shows.';
  if (isNarrow(coverage)) return range.schedule ?? 'Run the test until the substrate is gone.';
  return kind === 'exponent' || (kind === 'optimum' && !lower) ? lowerRange : higher;
}
