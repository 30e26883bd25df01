import { scaled } from '../../../inference/quantity';
import { keyResult, keyResultsOf, withheld, type KeyResult, type KeyResults } from '../../../report/key-results';
import { breachOf } from '../../../study/rules/breach';
import { factorTo20C } from '../../../study/runs';
import { figures, withUnit } from '../../../text/numbers';
import { rateKey, specificKey } from '../report/rate-keys';
import type { EffectiveDose, ToxicityResult } from '../result';

export function doseText({ condition }: ToxicityResult, dose: number): string {
  return withUnit(figures(dose, 4), condition.unit);
}

/** Where an effective dose lies that has no value: "above the highest dose, 100 mg/L". Undefined if that is not known. */
export function whereabouts(
  result: ToxicityResult,
  { interval = [null, null], outside }: EffectiveDose,
): string | undefined {
  const doses = result.doses.map(({ dose }) => dose).filter((dose) => dose > 0);
  const [lowest, highest] = [doses[0], doses[doses.length - 1]];
  const [lower, upper] = interval;
  const about = (dose: number): string =>
    doses.includes(dose) ? doseText(result, dose) : doseText(result, +dose.toPrecision(3));
  if (lower !== null && lower >= highest) return `above the highest dose, ${doseText(result, highest)}`;
  if (upper !== null && upper <= lowest) return `below the lowest dose, ${doseText(result, lowest)}`;
  if (outside === 'above' && lower !== null) return `probably above the highest dose, and at least ${about(lower)}`;
  if (outside === 'below' && upper !== null) return `probably below the lowest dose, and at most ${about(upper)}`;
  if (lower !== null && upper !== null) return `somewhere between ${about(lower)} and ${about(upper)}`;
  return lower !== null ? `above ${about(lower)}` : upper !== null ? `below ${about(upper)}` : undefined;
}

const OFFSET =
  'The rates at the highest dose lie clearly below zero, so they all have an offset. Check the blank that was subtracted.';

/** In per cent: a blank that was a little too high leaves this much. */
const MOST_INHIBITION = 110;

export function hasOffset({ doses }: ToxicityResult): boolean {
  return (doses.at(-1)?.inhibition?.interval?.[0] ?? 0) > MOST_INHIBITION;
}

function doseKey(result: ToxicityResult, dose: EffectiveDose): [string, KeyResult] {
  const label = `EC${dose.percent}`;
  if (hasOffset(result))
    return [
      `ec${dose.percent}`,
      withheld({ label, unit: result.condition.unit }, breachOf('impossible-value', OFFSET)),
    ];
  const place = whereabouts(result, dose);
  const reason =
    result.verdict === 'no-controls'
      ? 'There are no controls.'
      : place
        ? `${label} is ${place}.`
        : 'The rates do not determine it.';
  const rule = result.isDoseUnstated
    ? 'dose-unstated'
    : result.verdict === 'no-controls' || result.verdict === 'no-response'
      ? result.verdict
      : dose.outside
        ? 'outside-range'
        : result.verdict === 'too-few' && 'too-few-levels';
  const stated = result.isDoseUnstated ? { ...dose, interval: undefined } : dose;
  const description = {
    label,
    unit: result.condition.unit,
    withheld: result.isDoseUnstated ? 'The dose is not stated.' : reason,
  };
  return [`ec${dose.percent}`, keyResult(stated, description, rule ? breachOf(rule) : undefined)];
}

export function toxicityKeyResults(result: ToxicityResult): KeyResults {
  const { verdict, doses, controlRate, controls, law, temperature } = result;

  const specific = controlRate && specificKey(result, controlRate, 'Specific rate of the controls');
  const highest = doses[doses.length - 1];
  const sample = result.isDoseUnstated ? 'by the sample' : `at ${doseText(result, highest.dose)}`;
  const inhibition =
    verdict !== 'no-controls' &&
    highest.inhibition &&
    keyResult(highest.inhibition, {
      label: `Inhibition ${sample}`,
      unit: '%',
      type: 'loss',
      withheld: 'The controls are too uncertain.',
    });
  const shape =
    verdict === 'law' && !result.effectiveDoses.every(({ outside }) => outside) ? law?.parameters : undefined;
  const unseen = 'The doses do not cover enough of the curve.';
  return keyResultsOf({
    ...(verdict === 'too-few' && { inhibition }),
    ...Object.fromEntries(result.effectiveDoses.map((dose) => doseKey(result, dose))),
    inhibition,
    controlRate: controlRate
      ? { ...rateKey(result, controlRate, 'Rate of the controls'), factorTo20C: factorTo20C(temperature) }
      : withheld(
          { label: 'Rate of the controls', unit: result.response.unit, shown: result.response.shown },
          breachOf('no-controls'),
        ),
    specificControlRate: specific,
    controlVariation: controls.variation !== null && {
      label: 'Scatter of the controls',
      unit: '%',
      value: controls.variation,
      interval: [null, null],
    },
    slope: shape && keyResult(shape.slope, { label: 'Slope of the curve', unit: '', withheld: unseen }),
    resistantShare:
      shape?.resistant &&
      keyResult(scaled(shape.resistant, 100), { label: 'Resistant share', unit: '%', withheld: unseen }),
  });
}
