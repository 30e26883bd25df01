import { InputError } from '../../../input/input-error';
import { tCritical } from '../../../numerics/distributions';
import { bestCommonRate, commonRates, isComparable } from '../../../report/common-rates';
import { shownAs, type KeyResult } from '../../../report/key-results';
import { inSentence } from '../../../text/words';
import type { LinkedTest } from '../../analysis';
import type { Rates } from '../result';
import type { SharedSettings } from '../settings';

/** From the interval where there is one, since that allows for all that the test's analysis doubted. */
export function standardErrorOf({ interval: [lower, upper], standardError }: KeyResult): number | undefined {
  return upper === null ? standardError : (upper - (lower ?? 0)) / (2 * tCritical(Infinity));
}

function rateKeys(tests: readonly LinkedTest[], chosen: string | undefined): KeyResult[] {
  const results = tests.map(({ keyResults }) => keyResults);
  const name = chosen ?? bestCommonRate(results) ?? commonRates(results).at(0);
  if (name === undefined)
    throw new InputError('The tests that you picked have no rate in common. Pick tests of one kind.');
  const lacking = tests.find(({ keyResults }) => !Object.hasOwn(keyResults, name));
  if (lacking)
    throw new InputError(
      `${lacking.name} does not report the rate that was chosen. Choose another rate, or leave that test out.`,
    );
  const keys = results.map((own) => own[name]);
  keys.forEach((key, i) => {
    const described = (own: KeyResult): string => `${inSentence(own.label)} in ${shownAs(own).unit}`;
    if (!isComparable(key, keys))
      throw new InputError(
        `${tests[i].name} does not determine its ${inSentence(key.label)}. Choose another rate, or leave that test out.`,
      );
    if (described(key) !== described(keys[0]))
      throw new InputError(
        `${tests[i].name} gives the ${described(key)}, but ${tests[0].name} the ${described(keys[0])}. Choose a rate that is the same in all.`,
      );
  });
  return keys;
}

/** One rate from each of the project's tests that the user picked, in the unit in which it is quoted. */
export function linkedRates(
  { tests: picked = [], rateName }: SharedSettings,
  linked: readonly LinkedTest[],
  condition: Rates['condition'],
  notes: string[],
): Rates {
  const tests = picked.map(({ id, condition: value }) => {
    const test = linked.find((own) => own.id === id);
    if (!test) throw new InputError('One of the tests that you picked is no longer in the project.');
    if (value === undefined)
      throw new InputError(`Type the ${inSentence(condition.name)} of ${test.name} on the Choose step.`);
    return { ...test, value };
  });
  if (tests.length === 0) throw new InputError('Pick the tests whose rates are to be compared, on the Choose step.');
  const keys = rateKeys(tests, rateName);
  const points = keys.map((key, i) => {
    const { factor } = shownAs(key);
    const error = standardErrorOf(key);
    if (key.value === null)
      notes.push(`The rate in ${tests[i].name} is known only to be near zero, so the middle of its interval was used.`);
    return {
      condition: tests[i].value,
      rate: factor * (key.value ?? ((key.interval[0] ?? 0) + (key.interval[1] ?? 0)) / 2),
      standardError: error && factor * error,
      origin: tests[i].name,
    };
  });
  const { unit } = shownAs(keys[0]);
  return { source: 'tests', condition, response: { name: keys[0].label, unit, shown: { factor: 1, unit } }, points };
}
