import type { Quantity } from '../inference/quantity';
import { present } from '../numerics/present';
import { intervalText, withInterval } from '../report/quantity-text';
import { figures, percent, withUnit } from '../text/numbers';
import { capitalised, counted, inSentence } from '../text/words';
import { FEWEST_EARLIER, isWithin } from './control-limits';
import { failedChecks } from './dated-results';
import { judge, NO_DATE, sideOf, trendTitle, type Judgement, type LeftOut, type Trend } from './trend';

/** Limits that a fall of this share would not pass say little, and the reader must be told. */
const FALL_THAT_MATTERS = 1 / 3;

function limitsText({ limits, usual, upsets }: Judgement): string {
  return `the ${figures(limits?.lower)} to ${figures(limits?.upper)} that the ${usual.length} earlier tests allow${upsets.length > 0 ? ` without their ${upsets.length === 1 ? 'upset' : `${upsets.length} upsets`}` : ''}`;
}

function sideOfBound(bound: Quantity | undefined, { limits }: Judgement): 'below' | 'above' | undefined {
  const [lower, upper] = bound?.interval ?? [null, null];
  if (limits && (upper ?? Infinity) < limits.lower) return 'below';
  return limits && (lower ?? -Infinity) > limits.upper ? 'above' : undefined;
}

/** What a test's own summary and the list of tests say when it lies outside its plant's limits. */
export interface Alarm {
  label: string;
  sentence: string;
}

/** By the tests' ids. */
export function alarmsOf(trends: readonly Trend[]): Map<number, Alarm> {
  const alarms = trends.flatMap((trend) => {
    const judgement = judge(trend);
    const { limits, usual } = judgement;
    const sides = [
      ...trend.points.map((point) => ({ ...point, side: sideOf(point, judgement) })),
      ...trend.leftOut.map(({ entry, bound }) => ({
        entry,
        failed: failedChecks(entry),
        side: sideOfBound(bound, judgement),
      })),
    ];
    return sides.flatMap(({ entry, failed, side }): [number, Alarm][] => {
      if (!side) return [];
      const allowed = withUnit(`${figures(limits?.lower)} to ${figures(limits?.upper)}`, trend.unit);
      const sentence = `This test’s ${inSentence(trendTitle({ ...trend, plant: undefined }))} is ${side} the ${allowed} that the plant’s ${usual.length} usual tests allow${failed ? `, but it failed ${failed}` : ''}.`;
      return [[entry.test.id, { label: `${capitalised(side)} the limits`, sentence }]];
    });
  });
  return new Map(alarms);
}

/** The week in which nothing happens in the beaker gives no rate, and is the one that most needs telling. */
function missingSentence(trend: Trend, judgement: Judgement, { entry, reason, bound }: LeftOut): string {
  const [lower, upper] = bound?.interval ?? [null, null];
  const what = inSentence(trendTitle(trend));
  const start = `The latest test, on ${entry.test.details.date},`;
  if (entry.status !== 'analysed') return `${start} is ${entry.status}, so it cannot be compared yet.`;
  if (!lower && upper === null)
    return `${start} gives no ${what} (${reason}), so it cannot be compared; see its own report.`;
  const allowed = upper === 0 ? withUnit('0', trend.unit) : intervalText([lower || null, upper], trend.unit);
  const found = `${start} gives only a bound on the ${what}: ${allowed}.`;
  const side = sideOfBound(bound, judgement);
  return side ? `${found} That is ${side} ${limitsText(judgement)}: a real change.` : `${found} See its own report.`;
}

/** Whether the latest test really differs from those before it. A test without a date may be the latest, so it is not passed over in silence. */
export function trendFinding(trend: Trend): string {
  const undated = trend.leftOut.filter(({ entry, reason }) => !entry.day && reason === NO_DATE).length;
  const caution = `${capitalised(counted(undated, 'test'))} could not be judged for want of a date that reads only one way; give it, or say whether the day or the month comes first.`;
  return undated > 0 ? `${caution} Of the others: ${inSentence(latestFinding(trend))}` : latestFinding(trend);
}

function latestFinding(trend: Trend): string {
  const { points, unit } = trend;
  const judgement = judge(trend);
  const { missing, limits, usual, since, drift } = judgement;
  if (missing) return missingSentence(trend, judgement, missing);
  const { quantity, entry, failed } = points[points.length - 1];
  const latest = `The latest ${inSentence(trendTitle(trend))}, on ${entry.test.details.date}, is ${withInterval(quantity, unit)}`;
  if (!limits)
    return `${latest}; it takes ${FEWEST_EARLIER} earlier tests to tell a real change from the usual scatter, and there ${usual.length === 1 ? 'is 1' : `are ${usual.length}`}.`;
  if (failed)
    return `${latest}, ${sideOf(points[points.length - 1], judgement) ?? 'within'} ${limitsText(judgement)}. But that test failed ${failed}, so correct or repeat it before judging the sludge.`;
  if (!isWithin(limits, quantity.value))
    return `${latest}, ${quantity.value < limits.lower ? 'below' : 'above'} ${limitsText(judgement)}: a real change${since ? `, seen since ${since.entry.test.details.date}` : ''}.`;
  const within = `${latest}, within ${limitsText(judgement)}`;
  if (drift !== undefined)
    return `${within}. But the tests drift ${drift < 0 ? 'down' : 'up'}, by ${percent(Math.abs(drift))} since ${points[0].entry.test.details.date}, which widens those limits.`;
  const unseen = 1 - limits.lower / limits.centre;
  return present([
    `${within}, so no real change shows.`,
    limits.lower > 0 &&
      unseen > FALL_THAT_MATTERS &&
      `The earlier tests scatter widely, so a fall of less than ${percent(unseen)} would go unnoticed.`,
  ]).join(' ');
}
