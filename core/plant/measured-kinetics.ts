import { analysisById } from '../analyses/list';
import type { Quantity } from '../inference/quantity';
import { onAmmonium, type ModelParameter } from '../kinetics/typical-values';
import { quotedQuantity, shownAs, type KeyResult } from '../report/key-results';
import type { GrowthBasis } from '../study/nitrifying-tank';
import { inSentence } from '../text/words';
import type { Organisms } from '../units/species';
import { celsiusOf, failedChecks, type Dated } from './dated-results';

/** A value that one of a plant's tests measured. A rate is per day, at the temperature of its basis. */
export interface Measurement {
  test: string;
  label: string;
  quantity: Quantity;
  basis: GrowthBasis;
}

export interface Measurements {
  /** The latest first. */
  found: Measurement[];
  /** The latest test that might have given one, and why it does not. */
  lacking?: { test: string; reason: string };
}

/** In a one-step model it is the ammonium oxidisers that set the pace. Their yield is only a part of the whole. */
function standFor(theirs: Organisms | undefined, wanted: Organisms, parameter: ModelParameter): boolean {
  return theirs === wanted || (parameter !== 'Y' && onAmmonium(theirs) && onAmmonium(wanted));
}

const NO_TEMPERATURE = 'give the test’s temperature';
const UNNAMED: Partial<Record<ModelParameter, string>> = { theta: 'theta', b: 'decayRate', oxygenKs: 'oxygenKs' };

function fromKey(entry: Dated, key: KeyResult, isRate: boolean): Measurement | string {
  const [quantity, celsius] = [quotedQuantity(key), celsiusOf(entry)];
  if (key.value === null) return 'not determined';
  if (quantity.fixed) return 'assumed in the test';
  if (isRate && celsius === undefined) return NO_TEMPERATURE;
  if (isRate && shownAs(key).unit !== '1/d') return 'give the test’s time unit';
  return { test: entry.test.name, label: inSentence(key.label), quantity, basis: { celsius: celsius ?? 20 } };
}

function fromTest(entry: Dated, parameter: ModelParameter, organisms: Organisms): (Measurement | string)[] {
  const { result, keyResults, test } = entry;
  const grown = parameter === 'muMax' && result ? (analysisById(result.analysis).growth?.(result) ?? []) : [];
  const own = grown.filter((growth) => standFor(growth.organisms, organisms, parameter));
  if (own.length > 0)
    return own.map(({ rate, basis: { celsius, ...basis } }) => {
      const label = basis.isNet ? 'net growth rate' : 'activity and the plant’s load';
      return celsius === undefined
        ? NO_TEMPERATURE
        : { test: test.name, label, quantity: rate, basis: { ...basis, celsius } };
    });
  const unnamed = keyResults[UNNAMED[parameter] ?? ''];
  if (unnamed && unnamed.value !== null && !unnamed.measures && result?.analysis !== 'fit')
    return ['name the organisms tested, on its Choose step'];
  return Object.values(keyResults)
    .filter(({ measures }) => measures?.parameter === parameter && standFor(measures.organisms, organisms, parameter))
    .map((key) => fromKey(entry, key, ['muMax', 'b', 'lysis'].includes(parameter)));
}

/** What one plant's tests say of one parameter. */
export function measurementsOf(
  entries: readonly Dated[],
  parameter: ModelParameter,
  organisms: Organisms,
): Measurements {
  const latestFirst = [...entries.filter(({ day }) => day).reverse(), ...entries.filter(({ day }) => !day).reverse()];
  const all = latestFirst.flatMap((entry) => {
    const failed = failedChecks(entry);
    return fromTest(entry, parameter, organisms).map((own) => ({
      test: entry.test.name,
      own: failed ? `it failed ${failed}` : own,
    }));
  });
  return {
    found: all.flatMap(({ own }) => (typeof own === 'string' ? [] : own)),
    lacking: all.flatMap(({ test, own }) => (typeof own === 'string' ? { test, reason: own } : [])).at(0),
  };
}
