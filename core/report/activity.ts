import { present } from '../numerics/present';
import { stretchText } from '../study/course/doses';
import type { Activity, Description, Slope } from '../study/course/result';
import { factorTo20C } from '../study/runs';
import { figures, withUnit } from '../text/numbers';
import { capitalised, inWords } from '../text/words';
import { hourlyRate, inMilligrams, perTimeText, type Shown } from '../units/quoted';
import type { TimeUnit } from '../units/time';
import { unitOf } from '../units/unit';
import { boundText, briefly, keyResult, keyResultsOf, type KeyResult, type KeyResults } from './key-results';
import { forEachGram, forEachSquareMetre } from './rate-keys';

export type Described = Description & { timeUnit?: TimeUnit | null };

const MOST_NAMED = 4;

/** Oxygen is quoted in milligrams whatever the meter logs. */
export function shownRate({ identity }: Activity, timeUnit: TimeUnit | null = null): Shown {
  const given = unitOf(identity.unit, identity);
  const { unit, factor } = identity.basis === 'O2' ? inMilligrams(given) : { unit: given, factor: 1 };
  const shown = hourlyRate(unit, timeUnit);
  return { ...shown, factor: factor * shown.factor };
}

function keysOf(
  activity: Activity,
  { timeUnit = null, activities = [] }: Described,
): { plain: KeyResult; specific?: KeyResult; surface?: KeyResult } {
  const { rate, identity, run, test } = activity;
  const of = activities.length > 1 ? `, ${test}` : '';
  const plain = keyResult(rate, {
    label: `Activity${of}`,
    unit: perTimeText(identity.unit, timeUnit),
    shown: shownRate(activity, timeUnit),
    factorTo20C: factorTo20C(run.temperature),
  });
  const context = { unit: unitOf(identity.unit, identity), timeUnit, run };
  return {
    plain,
    specific: forEachGram(plain, context, { label: `Specific activity${of}` }),
    surface: forEachSquareMetre(plain, context, `Surface activity${of}`),
  };
}

/** The first vessel's have the plain names, and the others' end in their number: `activity_2`. */
export function activityKeys(result: Described, typical?: KeyResult['typical']): KeyResults {
  const all = (result.activities ?? []).map((own) => keysOf(own, result));
  const suffix = (i: number): string => (i === 0 ? '' : `_${i + 1}`);
  return keyResultsOf(
    Object.fromEntries([
      ...all.map(({ specific }, i) => [`specificActivity${suffix(i)}`, specific && { ...specific, typical }]),
      ...all.map(({ surface }, i) => [`surfaceActivity${suffix(i)}`, surface]),
      ...all.map(({ plain }, i) => [`activity${suffix(i)}`, plain]),
    ]),
  );
}

function runsOf({ slopes = [] }: Described, { test }: Activity): Slope[] {
  return slopes.filter((own) => own.test === test && own.isActivity);
}

/** "NOx is formed at 2.7 mg N/(g VSS·h) from 0 to 120 min". Undefined for a result that has no activity. */
export function activityClause(result: Described): string | undefined {
  const { activities = [], timeUnit = null } = result;
  const clauses = activities.slice(0, MOST_NAMED).map((own, i) => {
    const { plain, surface, specific: forGram = plain } = keysOf(own, result);
    const specific = surface ?? forGram;
    const subject = i > 0 && own.name === activities[i - 1].name ? '' : `${own.name} is ${own.change} `;
    const where =
      activities.length > 1
        ? ` in ${own.test}`
        : own.course === 'runs'
          ? ` over ${runsOf(result, own).length} runs`
          : ` from ${stretchText(own, timeUnit)}`;
    if (specific.value === null) return `${subject}at no clear rate${where} (${boundText(specific)})`;
    const kind =
      specific.interval[1] === null
        ? 'more than '
        : own.course === 'average' || own.course === 'runs'
          ? 'an average of '
          : '';
    return [`${subject}at ${kind}${briefly(specific)}${where}`, ...own.conditions].join(', ');
  });
  const more = activities.length > MOST_NAMED ? `, among ${activities.length} tests` : '';
  return clauses.length > 0 ? inWords(clauses) + more : undefined;
}

/** The activity, and then whatever the models add to it. */
export function headlineOf(result: Described, ...additions: (string | undefined | false)[]): string | undefined {
  const clause = activityClause(result);
  return clause && `${capitalised(present([clause, ...additions]).join('; '))}.`;
}

/** How a single vessel's leading series runs, where that is not one straight line. */
export function courseSentence(result: Described): string | undefined {
  const { activities = [], slopes = [], timeUnit = null } = result;
  if (activities.length !== 1) return undefined;
  const [activity] = activities;
  const { name, change, course } = activity;
  if (course === 'average' && !activity.isByHand)
    return `The ${name} follows a curve, so its rate changes during the test and the activity is an average.`;
  const own = slopes.filter((slope) => slope.name === name && slope.from <= (activity.until ?? Infinity));
  if (course === 'cycles' || own.length < 2 || own.length > 2 * MOST_NAMED) return undefined;
  const { factor, unit } = shownRate(activity, timeUnit);
  const sign = change === 'formed' ? 1 : -1;
  const rates = own.map(
    (slope, i) =>
      `${withUnit(figures(sign * factor * slope.rate, 3 - Number(!slope.isActivity)), i === 0 ? unit : '')} from ${stretchText(slope, timeUnit)}`,
  );
  const isAlike = ({ interval: [low, high] }: Slope): boolean =>
    own.every(
      ({ interval }) =>
        (interval[0] ?? -Infinity) <= (high ?? Infinity) && (low ?? -Infinity) <= (interval[1] ?? Infinity),
    );
  const how = activity.isByHand
    ? 'The phases were set by hand'
    : course === 'curved'
      ? 'The readings bend, so the activity is taken where they are steepest'
      : own.every(({ isActivity }) => isActivity)
        ? 'The runs agree'
        : own.every(isAlike)
          ? 'The slopes agree within their errors'
          : 'The rate changes during the test';
  return `${how}: ${name} is ${change} at ${inWords(rates)}.`;
}

export function straightSentence(substrate: string): string {
  return `The readings stay on a straight line, so the test cannot show a half-saturation; for one, sample often while the last of the ${substrate} goes.`;
}

export function isActivityName(name: string): boolean {
  return ['activity', 'specificActivity', 'surfaceActivity'].includes(name);
}
