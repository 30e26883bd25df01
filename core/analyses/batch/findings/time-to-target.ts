import { namesOf, valueNamed, type Fit } from '../../../fitting/fit';
import { baseName } from '../../../fitting/named-parameters';
import { errorFactors } from '../../../fitting/readings';
import type { Member } from '../../../inference/ensemble';
import type { Interval } from '../../../inference/quantity';
import { removalTime } from '../../../kinetics/curve-features';
import type { RateCurve } from '../../../kinetics/rate-function';
import { warmUp } from '../../../kinetics/slow-start';
import { bisect } from '../../../numerics/roots';
import { evenGrid, total } from '../../../numerics/vectors';
import type { Study } from '../study/study';

/** In sigmas. */
const CLEARLY = 4;
const PANELS = 80;
/** With a slow fraction beside it, the fast one is followed down to this share of the goal. */
const NEGLIGIBLE = 1e-4;

/** What the rivals add to the substrate at the start of a test: a level that stays, and the slow fraction's share of the rest. */
export function tailOf(fit: Fit, values = fit.values): { residual: number; slowShare: number } {
  const sum = (name: string): number => total(namesOf(fit).map((own, i) => (baseName(own) === name ? values[i] : 0)));
  return { residual: sum('residual'), slowShare: sum('slow0') / (sum('slow0') + sum('S0')) };
}

/** The time that a test like this one takes from one reading to another, under every rival in the fit. */
export function timeToTarget(fit: Fit, { curve, values }: Member, from: number, to: number): number {
  const [lag = 0, growth = 0, kSlow] = ['lag', 'growth', 'kSlow'].map((name) => valueNamed(fit, name, values));
  const { residual, slowShare } = tailOf(fit, values);
  const [pool, goal] = [from - residual, to - residual];
  if (!(goal > 0)) return Infinity;
  const fast = pool * (1 - slowShare);
  const rate: RateCurve = growth === 0 ? curve : (substrate) => curve(substrate) * (1 + growth * (fast - substrate));
  const effort =
    kSlow === undefined ? removalTime(rate, fast, goal) : withSlowFraction(rate, fast, pool - fast, kSlow, goal);
  return lag === 0 || !(effort > 0 && effort < Infinity)
    ? effort
    : bisect((time) => warmUp(time, lag).effort >= effort, effort, effort + lag, 30);
}

function withSlowFraction(rate: RateCurve, fast: number, slow: number, kSlow: number, goal: number): number {
  const logs = evenGrid(Math.log(fast), Math.log(NEGLIGIBLE * Math.min(goal, fast)), PANELS + 1);
  const slowness = (log: number): number => Math.exp(log) / rate(Math.exp(log));
  const timeAcross = (upper: number, lower: number): number =>
    ((upper - lower) * (slowness(upper) + 4 * slowness((upper + lower) / 2) + slowness(lower))) / 6;
  for (let panel = 0, time = 0; panel < PANELS; panel++) {
    const [top, before] = [logs[panel], time];
    const isReached = (log: number): boolean =>
      Math.exp(log) + slow * Math.exp(-kSlow * (before + timeAcross(top, log))) <= goal;
    if (isReached(logs[panel + 1])) return before + timeAcross(top, bisect(isReached, top, logs[panel + 1], 20));
    time += timeAcross(top, logs[panel + 1]);
  }
  return Math.log(slow / goal) / kSlow;
}

/** The times between which a test's own readings clearly pass a level. */
export function timesSeenAround(study: Study, level: number, wild: readonly number[]): Interval {
  const [series] = study.series;
  const errors = errorFactors(series, study.errorGrowth?.S?.crossover).map(
    (factor) => CLEARLY * factor * (study.sigma.S ?? 0),
  );
  const trusted = (i: number): boolean => !wild.includes(series.rows[i]);
  const above = series.values.findLastIndex(
    (value, i) => trusted(i) && !series.limits?.[i] && value - errors[i] > level,
  );
  const below = series.values.findIndex((value, i) => trusted(i) && (series.limits?.[i] || value) + errors[i] < level);
  return [above < 0 ? null : series.axis[above], below < 0 ? null : series.axis[below]];
}
