import type { Quantity } from '../../inference/quantity';
import type { Context } from '../../study/nitrogen/context';
import type { ChainResult, StepResult } from '../../study/two-steps/result';
import { capitalised } from '../../text/words';
import { perDay } from '../../units/quoted';
import { formName } from '../../units/species';
import { conversionFactor } from '../../units/unit';
import { keyResult, keyResultsOf, type Description, type KeyResult, type KeyResults } from '../key-results';
import { levelUnits, rateKey, specificKey } from './rate-keys';

const MISFIT = 'No model tried fits these readings.';
const STARVED = 'Its substrate was never high enough for the step to near its maximum.';
const LOOSE = 'The readings do not determine it.';

export interface StepKeys {
  specific?: KeyResult;
  rate: KeyResult;
  /** For each test, where no maximum can be given. */
  averages: { test: number; rate: KeyResult; specific?: KeyResult }[];
  ks?: KeyResult;
}

function unless(misfit: boolean | undefined, quantity: Quantity): Quantity {
  return misfit ? { ...quantity, interval: [null, null], identifiable: false } : quantity;
}

/** `name` is the step's as it is to be quoted. `ofKs` applies only where Ks is in mg/L. */
export function stepKeys(
  context: Context,
  misfit: boolean | undefined,
  step: StepResult,
  name = step.name,
  ofKs: Partial<Description> = {},
): StepKeys {
  const withheld = misfit ? MISFIT : step.standing === 'starved' ? STARVED : LOOSE;
  const rate = unless(misfit, step.rate);
  const title = capitalised(name);
  // A starved second step only shows the pace at which it was fed.
  const isFedOnly = step.substrate === 'NO2' && (step.standing === 'starved' || !step.measured);
  const needsAverage = (misfit || step.standing !== 'known') && !isFedOnly;
  const averages = (needsAverage ? step.averageRates : []).map((own) => {
    const label = `${title}, average${context.tests.length > 1 ? ` in ${context.tests[own.test].name}` : ''}`;
    return {
      test: own.test,
      rate: rateKey(context, own, { label }, own.test),
      specific: specificKey(context, own, { label }, own.test),
    };
  });
  const ks = {
    ...levelUnits(context),
    ...(conversionFactor(context.unit, 'mg/L') === 1 && ofKs),
    label: `${capitalised(formName(step.substrate))} half-saturation, Ks`,
    withheld: misfit ? MISFIT : LOOSE,
  };
  return {
    specific: specificKey(context, rate, { label: `${title} activity`, withheld }),
    rate: rateKey(context, rate, { label: `${title}, ${step.isPeak ? 'highest' : 'maximum'} rate`, withheld }),
    averages,
    ks: keyResult(unless(misfit, step.halfSaturation), ks),
  };
}

/** `stem` is such as "ammoniumOxidation". */
export function averageKeys(stem: string, keys: StepKeys | undefined): KeyResults {
  const entries = (keys?.averages ?? []).flatMap(({ test, rate, specific }, i) => {
    const name = `Average${capitalised(stem)}Rate${i === 0 ? '' : `_${test + 1}`}`;
    return [
      [`specific${name}`, specific],
      [name.replace('A', 'a'), rate],
    ];
  });
  return keyResultsOf(Object.fromEntries(entries));
}

export function rivalKeys(context: Context, { rivals = {}, misfit, explanation }: ChainResult): KeyResults {
  const { lag, residual, netGrowthRate } = misfit ? ({} as typeof rivals) : rivals;
  const contested = explanation?.inhibitionAsGood;
  const withheld = contested ? 'Inhibition explains the readings as well.' : LOOSE;
  return keyResultsOf({
    lag: lag && keyResult(unless(contested, lag), { label: 'Slow start', unit: context.timeUnit ?? '', withheld }),
    netGrowthRate:
      netGrowthRate &&
      keyResult(unless(contested, netGrowthRate), { ...dailyUnits(context), label: 'Net growth rate', withheld }),
    residual:
      residual && keyResult(residual, { ...levelUnits(context), label: 'Level never removed', withheld: LOOSE }),
  });
}

export function dailyUnits({ timeUnit, temperature }: Context): Omit<Description, 'label'> {
  return { unit: `1/${timeUnit ?? 'time unit'}`, shown: perDay(timeUnit), factorTo20C: temperature?.factor };
}
