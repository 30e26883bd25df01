import type { Experiment } from '../data/experiment';
import { scaled, withRelativeMargin, type Quantity } from '../inference/quantity';
import { ratioOf, type Estimate } from '../inference/ratio';
import { present } from '../numerics/present';
import { activityOf, meanSlope } from '../study/course/activity';
import type { Stretch } from '../study/course/doses';
import { slopeOver, tracerUnit, type Tracer } from '../study/course/tracer';
import { breachOf } from '../study/rules/breach';
import { factorTo20C } from '../study/runs';
import { capitalised } from '../text/words';
import { hourlyRate, perTimeText } from '../units/quoted';
import { keyResult, keyResultsOf, type Description, type KeyResult, type KeyResults } from './key-results';
import { forEachGram, forEachSquareMetre, type RateContext } from './rate-keys';

/** A tracer's slope as a positive rate. */
export interface MeasuredRate extends Estimate, Stretch, Omit<RateContext, 'run'> {}

/** A stretch that passes for straight may bend a little, unseen in the scatter, so its slope is the rate only to about 2 %. */
export function asRate(slope: Quantity): Quantity {
  return withRelativeMargin(slope, 0.02);
}

/** Over several stretches it is their mean. Undefined without two samples in one of them. */
export function rateOver(
  experiment: Experiment,
  tracer: Tracer,
  stretches: readonly Stretch[],
): MeasuredRate | undefined {
  const slopes = present(stretches.map((own) => slopeOver(experiment, tracer, own)));
  if (slopes.length === 0) return undefined;
  const slope = meanSlope(slopes);
  const { from, to, degrees } = slope;
  return {
    quantity: asRate(activityOf(slope, tracer.sign)),
    degrees,
    from,
    to,
    unit: tracerUnit(experiment, tracer),
    timeUnit: experiment.timeUnit,
  };
}

/** Under its name, and as `specific…` and `surface…` where the sludge or the carriers are known. */
export function rateKeys(
  name: string,
  label: string,
  rate: MeasuredRate | undefined,
  run: RateContext['run'],
): KeyResults {
  if (!rate) return {};
  const { quantity, unit, timeUnit } = rate;
  const description = { label, unit: perTimeText(unit.text, timeUnit), shown: hourlyRate(unit, timeUnit) };
  const plain = keyResult(quantity, { ...description, factorTo20C: factorTo20C(run.temperature) });
  return keyResultsOf({
    [`surface${capitalised(name)}`]: forEachSquareMetre(plain, { unit, timeUnit, run }, label),
    [`specific${capitalised(name)}`]: forEachGram(plain, { unit, timeUnit, run }),
    [name]: plain,
  });
}

/** The form of a rate that a sentence quotes. */
export function quotedRate(keys: KeyResults, name: string): KeyResult | undefined {
  return keys[`surface${capitalised(name)}`] ?? keys[`specific${capitalised(name)}`] ?? keys[name];
}

export function ratioKey(
  top: Estimate | undefined,
  bottom: Estimate | undefined,
  description: Description,
  factor = 1,
): KeyResult | undefined {
  const ratio: Quantity | undefined = top && bottom && scaled(ratioOf(top, bottom), factor);
  return (
    ratio &&
    keyResult(
      ratio,
      description,
      breachOf('no-activity', 'One of the two rates is lost in the scatter of its readings.'),
    )
  );
}

/** Which side of a usual range a result lies on, if its whole interval does. */
export function sideOfRange(
  { interval: [lower, upper] }: KeyResult,
  [low, high]: readonly [number, number],
): -1 | 0 | 1 {
  return (upper ?? Infinity) < low ? -1 : (lower ?? -Infinity) > high ? 1 : 0;
}
