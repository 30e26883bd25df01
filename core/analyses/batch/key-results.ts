import { seriesTitle } from '../../data/columns/series-names';
import { bounded, pinsDown, type Quantity } from '../../inference/quantity';
import { isSpline } from '../../kinetics/models';
import { activityKeys } from '../../report/activity';
import {
  keyResult,
  keyResultsOf,
  withheld,
  type Description,
  type KeyResult,
  type KeyResults,
} from '../../report/key-results';
import { forEachGram } from '../../report/rate-keys';
import { stretchText } from '../../study/course/doses';
import { rivalBreach } from '../../study/laws/result';
import { allowingFor, HALF_RATE_AT, lawValues, modelsHeard, type LawValues } from '../../study/laws/values';
import { breachOf } from '../../study/rules/breach';
import { factorTo20C } from '../../study/runs';
import { figures } from '../../text/numbers';
import { inDays, perDay, perHour } from '../../units/quoted';
import { growthBreach, targetBreach, targetLabel } from './findings/design-breaches';
import { lawBreach } from './findings/law-breach';
import { typicalOf } from './findings/typical';
import { parameterShown } from './report/spoken-parameters';
import { parameterUnit, rateContext, rateUnit, spokenUnits } from './report/units';
import type { FitResult, KineticsResult } from './result';

type Evidence = Pick<FitResult, 'model' | 'parameters' | 'design' | 'derived'>;
type Reader = (fit: Evidence) => Quantity | undefined;

function predicted(name: 'timeToTarget' | 'washoutAge' | 'effluent'): Reader {
  return ({ design }) => {
    const own = design?.[name];
    return own && bounded(own.value ?? NaN, own.interval, own.value !== null && pinsDown(own.interval));
  };
}

export function valuesOf(result: KineticsResult): LawValues {
  return lawValues(result, result.alternatives ?? [], spokenUnits(result).concentration);
}

export function kineticsKeyResults(result: KineticsResult): KeyResults {
  const { reactor, units, series, timeUnit, explanation, inhibition } = result;
  const evidence: Evidence[] = [...modelsHeard(result), ...(result.alternatives ?? [])];
  const [best] = evidence;
  const values = valuesOf(result);
  const breach = lawBreach(result);
  const key = (quantity: Quantity | undefined, description: Description, doubt = breach): KeyResult | undefined =>
    quantity && (doubt ? withheld(description, doubt) : keyResult(quantity, description));
  const own = (name: string, description: Description, doubt = breach): KeyResult | undefined => {
    const read: Reader = (fit) => fit.parameters[name] ?? fit.derived?.[name];
    return read(best) && key(allowingFor(evidence, read), description, doubt);
  };
  const foreseen = (name: Parameters<typeof predicted>[0]): Quantity | undefined =>
    allowingFor(evidence, predicted(name));

  const spoken = spokenUnits(result);
  const to20C = { factorTo20C: result.temperature?.factor };
  const time = timeUnit ?? '';
  const daily = { unit: `1/${timeUnit ?? 'time unit'}`, shown: perDay(timeUnit), ...to20C };
  const rate = { unit: rateUnit(result), shown: spoken.rate, ...to20C };
  const level = { unit: units.S ?? '', shown: { factor: 1, unit: spoken.concentration } };
  const [age, sludgeAge] = [inDays(timeUnit), result.design?.sludgeAge ?? 0];
  const typical = typicalOf(result);
  const contested = rivalBreach(explanation);

  const unknownGrowth = growthBreach(best);
  const isProductOnly = best.derived?.ultimateProduct !== undefined;
  const { peak } = values;
  const whichRate =
    reactor === 'growth' ? 'growth rate' : reactor === 'rate-table' || isProductOnly ? 'rate' : 'removal rate';

  const maximum = key(values.maximum, {
    ...rate,
    label: `${isSpline(best.model) ? 'Highest' : 'Maximum'} ${whichRate}${peak ? ' without inhibition' : ''}${best.parameters.growth ? ' at the start' : ''}`,
    ...(reactor === 'growth' && typical?.muMax),
  });
  const reached = key(peak, { ...rate, label: `Highest ${whichRate}` });
  const removal = removalKey(result, { ...rate, label: 'Average removal rate' });
  const netRate =
    reactor === 'growth'
      ? standIn(reached ?? maximum, own('netGrowthRate', { ...daily, label: 'Highest net growth rate' }))
      : own('netGrowthRate', { ...daily, label: 'Net growth rate' }, breach ?? contested);
  const ksUnit =
    best.model in HALF_RATE_AT || !best.parameters.Ks ? level : { unit: parameterUnit(result, best.model, 'Ks') };
  // Where the rate falls again, half its peak comes well before an inhibition law's Ks.
  const ksLabel =
    isSpline(best.model) && inhibition?.verdict === 'present'
      ? 'Concentration at half the highest rate'
      : 'Half-saturation, Ks';
  return keyResultsOf({
    ...activityKeys(result),
    specificRate: specificKey(result, reached ?? maximum, removal),
    ultimateProduct: own('ultimateProduct', {
      label: `${seriesTitle(series?.P, 'P')} at the end`,
      unit: units.P ?? '',
    }),
    // Named here too only to come first, where it stands in for the maximum.
    ...(reactor === 'growth' && { netGrowthRate: netRate }),
    peakRate: reached,
    [reactor === 'growth' ? 'muMax' : 'rMax']: maximum,
    rateConstant:
      best.model === 'first-order' &&
      own('k', {
        label: 'First-order rate constant',
        unit: parameterUnit(result, best.model, 'k'),
        shown: parameterShown(result, best.model, 'k'),
        ...to20C,
      }),
    removalRate: removal,
    ...runKeys(result, rate),
    Ks: key(values.halfSaturation, { ...ksUnit, label: ksLabel, ...typical?.Ks }),
    KI: own(
      'KI',
      { ...level, label: 'Inhibition constant, KI' },
      breach ?? (inhibition && inhibition.verdict !== 'present' ? breachOf('inhibition-unproven') : undefined),
    ),
    lag: own('lag', { label: 'Slow start', unit: time }, breach ?? contested),
    netGrowthRate: netRate,
    residual: key(best.parameters.residual, { ...level, label: 'Level never removed' }),
    slowFraction: own('slow0', { ...level, label: 'Slow fraction' }),
    slowRateConstant: own('kSlow', {
      label: 'Rate constant of the slow fraction',
      unit: daily.unit,
      shown: perHour(timeUnit),
      ...to20C,
    }),
    yield: own('Y', { label: 'Yield', unit: parameterUnit(result, best.model, 'Y') }),
    decayRate: own('b', { ...daily, label: 'Decay rate', ...typical?.b }),
    timeToTarget: key(
      foreseen('timeToTarget'),
      {
        label: targetLabel(result),
        unit: time,
        extrapolated: best.design?.timeToTarget?.extrapolated,
        withheld: 'The data do not determine it.',
      },
      breach ?? targetBreach(result),
    ),
    washoutAge: key(
      foreseen('washoutAge'),
      { label: 'Washout sludge age', unit: time, shown: age, extrapolated: best.design?.washoutAge?.extrapolated },
      // It is the reciprocal of the net growth rate, and needs neither growth nor decay by itself.
      breach ?? (netRate && !best.design?.washoutAge?.extrapolated ? undefined : unknownGrowth),
    ),
    effluent: key(
      foreseen('effluent'),
      {
        ...level,
        extrapolated: best.design?.effluent?.extrapolated,
        // The default sludge age follows from the growth rate, and is no better known.
        label: unknownGrowth
          ? 'Effluent of a mixed tank'
          : `Effluent at ${figures(sludgeAge * age.factor)} ${age.unit}`,
      },
      breach ?? unknownGrowth,
    ),
  });
}

/** A lesser result is quoted only where the test gives it and does not give the one that was wanted. */
function standIn(wanted?: KeyResult, lesser?: KeyResult): KeyResult | undefined {
  return wanted?.value === null && lesser?.value !== null ? lesser : undefined;
}

/** It needs no law, so misfit does not take it back. */
function removalKey({ removalRate }: KineticsResult, description: Description): KeyResult | undefined {
  return (
    removalRate &&
    keyResult(removalRate, { ...description, withheld: 'The readings do not determine even an average rate.' })
  );
}

/** Each run's own average rate, at its own temperature and for its own sludge. */
function runKeys(result: KineticsResult, rate: Omit<Description, 'label'>): KeyResults {
  const { removalRates = [], tests, stretches, timeUnit } = result;
  const runs = removalRates.map(({ test, ...own }) => {
    const name = stretches?.length === tests.length ? stretchText(stretches[test], timeUnit) : tests[test].name;
    const context = rateContext(result, test);
    const key = keyResult(own, {
      ...rate,
      label: `Removal rate, ${name}`,
      factorTo20C: factorTo20C(context.run.temperature),
    });
    return { number: test + 1, key, specific: forEachGram(key, context, { label: `Specific rate, ${name}` }) };
  });
  return keyResultsOf(
    Object.fromEntries([
      ...runs.map(({ number, key }) => [`removalRate${number}`, key]),
      ...runs.map(({ number, specific }) => [`specificRemovalRate${number}`, specific]),
    ]),
  );
}

/** The maximum rate for each gram of sludge; or the average one, where the test shows no maximum. */
function specificKey(result: KineticsResult, maximum?: KeyResult, removal?: KeyResult): KeyResult | undefined {
  const source = maximum?.value === null && removal ? removal : (maximum ?? removal);
  const kind = source === removal ? 'Average' : source?.label.split(' ')[0];
  return source && forEachGram(source, rateContext(result), { label: `${kind} specific rate` });
}
