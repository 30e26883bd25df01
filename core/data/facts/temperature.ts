import { largest, mean, smallest } from '../../numerics/vectors';
import { inWords } from '../../text/words';
import { numberIn } from '../columns/amounts';
import { inCelsius, isDegrees } from '../columns/watched-columns';
import { says, wordsOf } from '../words';
import { isUnexplained, nearest, NEARNESS, shown, sourceOf, standsAlone, type Finding, type Heard } from './finding';
import type { Statement } from './statements';

/** In °C: what a test can run at, and what a number must lie within to be taken for that without being named. */
const POSSIBLE = { from: 0, to: 70 };
const LIKELY = { from: 4, to: 40 };
/** Readings within this many degrees are of one temperature, such as those at the start and the end. */
const SAME = 3;
const MOST_ASKED = 3;

export function celsiusIn({ value, unit, label, mark }: Statement): number {
  return inCelsius(numberIn(value, mark), unit || (/ f$/.test(wordsOf(label)) ? 'F' : ''));
}

/** Lower for surer. Undefined for what is no temperature of a test. */
function doubtOf(statement: Statement): number | undefined {
  const { label, unit, isInText } = statement;
  const celsius = celsiusIn(statement);
  const hasDegrees = isDegrees(unit) || (/^[CFK]$/.test(unit) && /^T/i.test(label));
  const isNamed = says(label, 'temperature') || (hasDegrees && /^t\b/.test(wordsOf(label))) || /^T ?[°ºª]$/.test(label);
  if (says(label, 'notTheLiquor', 'notOfTheTest') || (unit !== '' && !hasDegrees && !/^[CFK]$/.test(unit)))
    return undefined;
  if (isNamed)
    return celsius >= POSSIBLE.from && celsius <= POSSIBLE.to ? Number(!says(label, 'ofTheTest')) : undefined;
  const isCalculation = says(label, 'rate', 'OUR', 'response') && celsius === 20;
  return hasDegrees && !isCalculation && celsius >= LIKELY.from && celsius <= LIKELY.to + 20
    ? 2 + Number(Boolean(isInText))
    : undefined;
}

export function temperatureFrom(statements: readonly Heard[]): Finding['fact'] {
  return { name: 'temperature', value: +mean(statements.map(celsiusIn)).toFixed(1), ...sourceOf(statements) };
}

function asking(candidates: Heard[]): Finding {
  const asked = candidates.slice(0, MOST_ASKED);
  const text =
    asked.length > 1
      ? `Which is the test’s temperature: ${inWords(asked.map(shown)).replace(/ and (?!.* and )/, ' or ')}?`
      : `Is ${asked.map(shown).join()} the test’s temperature?`;
  return asked.length > 0 ? { doubt: { text, candidates: asked } } : {};
}

/** Degrees are a temperature in any language. Of several that differ, words must say which is the test's. */
export function findTemperature(heard: readonly Heard[]): Finding {
  const all = heard.filter((own) => doubtOf(own) !== undefined);
  const stated = all.filter(
    (own) => !own.isInText || own.nearness === NEARNESS.ofVessel || says(own.label, 'temperature'),
  );
  const near = nearest(nearest(stated).length > 0 ? stated : all);
  if (near.length === 0) {
    const couldBe = (own: Heard): boolean =>
      own.unit === '' &&
      celsiusIn(own) > 2 * LIKELY.from &&
      celsiusIn(own) <= LIKELY.to &&
      isUnexplained(own) &&
      standsAlone(own);
    return asking(all.length > 0 ? all : heard.filter(couldBe));
  }
  const agree = (own: readonly Heard[]): boolean => largest(own.map(celsiusIn)) - smallest(own.map(celsiusIn)) <= SAME;
  const surest = near.filter((own) => doubtOf(own) === smallest(near.map((other) => doubtOf(other) ?? Infinity)));
  return agree(surest) ? { fact: temperatureFrom(surest) } : asking(surest);
}
