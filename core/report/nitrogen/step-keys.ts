import type { Quantity } from '../../inference/quantity';
import { checkBreach } from '../../study/checks/check';
import { misfitBreach, rivalBreach } from '../../study/laws/result';
import type { Context } from '../../study/nitrogen/context';
import { check, unless, type Breach } from '../../study/rules/breach';
import type { ChainResult, StepResult } from '../../study/two-steps/result';
import { capitalised } from '../../text/words';
import { perDay } from '../../units/quoted';
import { formName } from '../../units/species';
import { conversionFactor } from '../../units/unit';
import { keyResult, keyResultsOf, type Description, type KeyResult, type KeyResults } from '../key-results';
import { levelUnits, rateKey, specificKey } from './rate-keys';

interface StepKeys {
  specific?: KeyResult;
  rate: KeyResult;
  /** For each test, where no maximum can be given. */
  averages: { test: number; rate: KeyResult; specific?: KeyResult }[];
  ks?: KeyResult;
}

/** Why only the average rates of a fit of steps stand; undefined if its laws do too. */
export function chainBreach({ misfit, sharing = 1, steps }: ChainResult, context: Context): Breach | undefined {
  return checkBreach(context) ?? (misfit ? (check('tests-differ', sharing) ?? misfitBreach(steps[0])) : undefined);
}

function takenBack(breach: Breach | undefined, quantity: Quantity): Quantity {
  return breach ? unless(breach, quantity, [null, null]) : quantity;
}

/** `name` is the step's as it is to be quoted. `ofKs` applies only where Ks is in mg/L. */
export function stepKeys(
  context: Context,
  breach: Breach | undefined,
  step: StepResult,
  name = step.name,
  ofKs: Partial<Description> = {},
): StepKeys {
  const rate = takenBack(breach, step.rate);
  const title = capitalised(name);
  // A starved second step only shows the pace at which it was fed.
  const isFedOnly = step.substrate === 'NO2' && (step.standing === 'starved' || !step.measured);
  const needsAverage = (breach || step.standing !== 'known') && !isFedOnly;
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
  };
  return {
    specific: specificKey(context, rate, { label: `${title}, ${step.isPeak ? 'highest' : 'maximum'} specific rate` }),
    rate: rateKey(context, rate, { label: `${title}, ${step.isPeak ? 'highest' : 'maximum'} rate` }),
    averages,
    ks: keyResult(takenBack(breach, step.halfSaturation), ks),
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
  const { lag, residual, netGrowthRate } = misfit || checkBreach(context) ? ({} as typeof rivals) : rivals;
  const contested = rivalBreach(explanation);
  return keyResultsOf({
    lag: lag && keyResult(takenBack(contested, lag), { label: 'Slow start', unit: context.timeUnit ?? '' }),
    netGrowthRate:
      netGrowthRate &&
      keyResult(takenBack(contested, netGrowthRate), { ...dailyUnits(context), label: 'Net growth rate' }),
    residual: residual && keyResult(residual, { ...levelUnits(context), label: 'Level never removed' }),
  });
}

export function dailyUnits({ timeUnit, temperature }: Context): Omit<Description, 'label'> {
  return { unit: `1/${timeUnit ?? 'time unit'}`, shown: perDay(timeUnit), factorTo20C: temperature?.factor };
}

/** For a summary: the activity stands for the average rates, and a failed check has said already what is not given. */
export function keysToShow(keys: KeyResults, context: Context): KeyResults {
  if (!context.activities?.length) return keys;
  const hasFailed = checkBreach(context) !== undefined;
  const isShown = ([name, { value }]: [string, KeyResult]): boolean =>
    !/^(specificA|a)verage/.test(name) && (value !== null || !hasFailed || /activity/i.test(name));
  return Object.fromEntries(Object.entries(keys).filter(isShown));
}
