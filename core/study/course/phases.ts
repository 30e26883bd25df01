import { median } from 'd3-array';
import { fitLocally } from '../../numerics/local-polynomial';
import { largest, lowestBy, smallest, total } from '../../numerics/vectors';
import { ACTIVE_SHARE, FEWEST_TIMES } from '../slope';
import { accountsOf, isPlausible, ratesAlong, type Account } from './account';
import type { Samples } from './samples';
import { PENALTY, Shapes, type Shape } from './shapes';

/** What a kind of test, or the user, says about its phases. */
export interface Phasing {
  /** Whether the rate is expected to change in steps, so that a curve is no simpler an account than a break. */
  expectsSteps?: boolean;
  /** Whether a curve is read where it is steepest. Otherwise its average is taken. */
  takesSteepest?: boolean;
  breaks?: readonly number[];
  count?: number;
}

export interface Phases {
  form: Shape['form'];
  /** The times between one phase and the next. A sample at such a time belongs to both. */
  corners: number[];
  /** For a curve: its rate at the end of the stretch over that at the start. */
  bend?: number;
}

/** Rates closer than this are one phase, however many readings tell them apart. */
const SMALLEST_CHANGE = 0.15;
/** A curve passes for straight while its rate is within this share of the highest. */
export const NEARLY_STRAIGHT = 0.7;
/** A second break sooner than this many times the first only rounds the first one's corner. */
const ROUNDED_CORNER = 1.5;
/** Where rates change gradually, a break must gain this much more, or a noisy curve would pass for one. */
const UNEXPECTED_BREAK = 4;
/** The other series of a vessel may confirm a bend, but the leading one must earn this share of it by itself. */
const OWN_SHARE = 1 / 3;

function hasDistinctPhases({ axis }: Samples, account: Account): boolean {
  const { form, corners } = account.shape;
  if (form !== 'broken') return true;
  const edges = [-Infinity, ...corners, Infinity];
  const rates = edges.slice(1).map((end, i) => {
    const [first, last] = [axis.findIndex((time) => time >= edges[i]), axis.findLastIndex((time) => time <= end)];
    return fitLocally(axis, account.levels, first, last + 1).slope;
  });
  const differs = (rate: number, i: number): boolean =>
    i === 0 || Math.abs(rate - rates[i - 1]) > SMALLEST_CHANGE * Math.max(Math.abs(rate), Math.abs(rates[i - 1]));
  const isRounding = corners[1] - axis[0] < ROUNDED_CORNER * (corners[0] - axis[0]) && median(rates) === rates[1];
  return rates.every(differs) && !isRounding;
}

/** The samples around the steepest part of a curve over which it is nearly straight, by their first and last positions. */
function steepestPart(rates: readonly number[]): [number, number] {
  const peak = largest(rates);
  let [first, last] = [rates.indexOf(peak), rates.indexOf(peak)];
  const at = (i: number): number => rates[i] ?? -Infinity;
  // Two samples are a poor slope, so a third is taken unless its step is far slower.
  while (Math.max(at(first - 1), at(last + 1)) > (first === last ? NEARLY_STRAIGHT ** 2 : NEARLY_STRAIGHT) * peak) {
    if (at(first - 1) > at(last + 1)) first--;
    else last++;
  }
  return [first, last + 1];
}

function curvePhases({ axis }: Samples, account: Account, { takesSteepest }: Phasing): Phases {
  const { levels, shape } = account;
  const direction = Math.sign(levels[levels.length - 1] - levels[0]);
  const rates = ratesAlong(account, axis).map((rate) => direction * rate);
  const bend = rates[rates.length - 1] / rates[0];
  if (smallest(rates) > NEARLY_STRAIGHT * largest(rates)) return { form: 'line', corners: [] };
  const inner = (positions: number[]): number[] =>
    positions.filter((i) => i > 0 && i < axis.length - 1).map((i) => axis[i]);
  if (takesSteepest) return { form: shape.form, bend, corners: inner(steepestPart(rates)) };
  // Once a curve has all but levelled off, the rest of it would only dilute the average.
  const [end, hasLevelled] = [levels[levels.length - 1], rates[rates.length - 1] < (ACTIVE_SHARE / 2) * largest(rates)];
  const last = levels.findLastIndex((level) => (end - level) / (end - levels[0]) >= ACTIVE_SHARE);
  return { form: shape.form, bend, corners: hasLevelled ? inner([Math.max(last, FEWEST_TIMES - 1)]) : [] };
}

/** The phases that the series of one vessel share. The first series leads. */
export function phasesOf(series: readonly Samples[], phasing: Phasing): Phases {
  const [lead] = series;
  const { breaks, count, expectsSteps } = phasing;
  if (breaks) return { form: breaks.length > 0 ? 'broken' : 'line', corners: breaks.toSorted((a, b) => a - b) };
  if (lead.axis.length <= FEWEST_TIMES || count === 1) return { form: 'line', corners: [] };

  const shapes = new Shapes(lead.axis);
  const [fitLead, ...fitOthers] = series.map((own) => accountsOf(own));
  const line = fitLead(shapes.line());
  const bestOf = (tried: readonly Shape[]): { account: Account; score: number }[] => {
    const earned = tried
      .map(fitLead)
      .filter(
        (own) =>
          count !== undefined ||
          (line.misfit - own.misfit >= OWN_SHARE * own.shape.penalty &&
            isPlausible(own, lead.axis) &&
            hasDistinctPhases(lead, own)),
      );
    const scored = earned.map((account) => ({
      account,
      score:
        account.misfit +
        (account.shape.form === 'broken' && !expectsSteps ? UNEXPECTED_BREAK : 0) +
        account.shape.penalty * (1 + fitOthers.length / 4) +
        total(fitOthers.map((fit) => fit(account.shape).misfit)),
    }));
    return scored.length > 0 ? [lowestBy(scored, ({ score }) => score)] : [];
  };
  const refined = (corners: number): ReturnType<typeof bestOf> =>
    [0, 1].reduce(
      (best) =>
        corners > 1 || lead.axis.length > 18
          ? bestOf(best.flatMap(({ account }) => shapes.nudged(account.shape)))
          : best,
      bestOf(shapes.breaks().filter((own) => own.corners.length === corners)),
    );
  const smooth = [
    shapes.line(),
    ...shapes.curves(expectsSteps ? PENALTY.break + 2 : undefined),
    ...shapes.turns(),
    ...(expectsSteps ? [] : shapes.splines()),
  ];
  const rivals = count ? refined(count - 1) : [...bestOf(smooth), ...refined(1), ...refined(2)];
  const account = rivals.length > 0 ? lowestBy(rivals, ({ score }) => score).account : line;
  const { form, corners } = account.shape;
  return form === 'curve' || form === 'smooth' ? curvePhases(lead, account, phasing) : { form, corners };
}
