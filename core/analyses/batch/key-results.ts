import { seriesTitle } from '../../data/columns/series-names';
import { spanning } from '../../inference/named-quantity';
import { pinsDown, scaled, type Quantity } from '../../inference/quantity';
import { AICC_TIE, TUNED_WEIGHTS_LEAD } from '../../inference/recommend';
import { canFall, isSpline, lawById } from '../../kinetics/models';
import {
  keyResult,
  keyResultsOf,
  withheld,
  type Description,
  type KeyResult,
  type KeyResults,
} from '../../report/key-results';
import { forEachGram } from '../../report/rate-keys';
import { factorTo20C } from '../../study/runs';
import { figures } from '../../text/numbers';
import { perDay, perHour } from '../../units/quoted';
import { peakRateOf } from './findings/peak-rate';
import { isRejected, obstacleOf } from './findings/standing';
import { typicalOf } from './findings/typical';
import { growthFault, saturationFault, targetFault, targetLabel } from './report/design-faults';
import { ageScale } from './report/predictions';
import { parameterShown } from './report/spoken-parameters';
import { fitOf, parameterUnit, rateContext, rateUnit, spokenUnits } from './report/units';
import type { FitResult, KineticsResult, Prediction } from './result';
import { stretchText } from './study/usable-readings';

type Evidence = Pick<FitResult, 'model' | 'parameters' | 'design' | 'derived'>;
type Reader = (fit: Evidence) => Quantity | undefined;

/** For Tessier's and the tanh law, the multiple of their Ks at which the rate is half its maximum. */
const HALF_RATE_AT: Record<string, number> = { monod: 1, haldane: 1, tessier: Math.LN2, tanh: Math.atanh(0.5) };

const maximumRate: Reader = ({ parameters }) => parameters.muMax ?? parameters.rMax ?? parameters.peakRate;
const halfSaturation: Reader = ({ model, parameters: { Ks, halfSaturation: own } }) =>
  Ks && model in HALF_RATE_AT ? { ...scaled(Ks, HALF_RATE_AT[model]), advice: Ks.advice } : (Ks ?? own);

function predicted(name: 'timeToTarget' | 'washoutAge' | 'effluent'): Reader {
  return ({ design }) => {
    const own: Prediction | undefined = design?.[name];
    return (
      own && {
        value: own.value ?? NaN,
        standardError: null,
        interval: own.interval,
        identifiable: own.value !== null && pinsDown(own.interval),
      }
    );
  };
}

/** The first one's value, with the doubts of all. */
function allowingFor(quantities: readonly Quantity[]): Quantity | undefined {
  const first = quantities.at(0);
  if (!first?.interval) return first;
  const { advice } = quantities.find((own) => own.advice) ?? first;
  return { ...spanning(quantities.filter(({ interval }) => interval)), advice };
}

/** The recommended law first; then Monod, which a design will use, any law that fits better, and the accounts that are not ruled out. */
function evidenceOf(result: KineticsResult): Evidence[] {
  const best = fitOf(result, result.recommended);
  const monod = result.fits.filter(
    (fit) => fit.model === 'monod' && fit !== best && !isRejected(result, fit, TUNED_WEIGHTS_LEAD),
  );
  const better = result.fits.filter(
    ({ model, aicc }) =>
      model in HALF_RATE_AT && (aicc ?? Infinity) < (best.aicc ?? -Infinity) - AICC_TIE && !canFall(lawById(model)),
  );
  return [best, ...monod, ...better, ...(result.alternatives ?? [])];
}

export function kineticsKeyResults(result: KineticsResult): KeyResults {
  const { reactor, units, series, timeUnit, explanation, inhibition } = result;
  const evidence = evidenceOf(result);
  const [best] = evidence;
  const obstacle = obstacleOf(result);
  const key = (
    read: Reader,
    description: Description,
    from: readonly Evidence[] = evidence,
    doubt = obstacle,
  ): KeyResult | undefined => {
    const quantity = allowingFor(from.flatMap((fit) => read(fit) ?? []));
    return quantity && (doubt ? withheld(description, doubt) : keyResult(quantity, description));
  };
  const own = (name: string, description: Description, doubt = obstacle): KeyResult | undefined =>
    key(
      (fit) => fit.parameters[name] ?? fit.derived?.[name],
      description,
      best.parameters[name] || best.derived?.[name] ? evidence : [],
      doubt,
    );

  const spoken = spokenUnits(result);
  const to20C = { factorTo20C: result.temperature?.factor };
  const time = timeUnit ?? '';
  const daily = { unit: `1/${timeUnit ?? 'time unit'}`, shown: perDay(timeUnit), ...to20C };
  const rate = { unit: rateUnit(result), shown: spoken.rate, ...to20C };
  const level = { unit: units.S ?? '', shown: { factor: 1, unit: spoken.concentration } };
  const typical = typicalOf(result);
  const contested = explanation?.inhibitionAsGood ? INHIBITION_AS_GOOD : undefined;
  const unsaturated = saturationFault(result);
  const unknownGrowth = growthFault(best);
  const isProductOnly = best.derived?.ultimateProduct !== undefined;
  const peak = peakRateOf(fitOf(result, result.recommended), result.coveredRange[1]);
  const whichRate =
    reactor === 'growth' ? 'growth rate' : reactor === 'rate-table' || isProductOnly ? 'rate' : 'removal rate';

  const maximum = key(
    maximumRate,
    {
      ...rate,
      label: `${isSpline(best.model) ? 'Highest' : 'Maximum'} ${whichRate}${peak ? ' without inhibition' : ''}${best.parameters.growth ? ' at the start' : ''}`,
      ...(reactor === 'growth' && typical?.muMax),
    },
    evidence,
    obstacle ?? unsaturated,
  );
  const reached =
    peak && key((fit) => (fit === best ? peak : maximumRate(fit)), { ...rate, label: `Highest ${whichRate}` });
  const removal = removalKey(result, { ...rate, label: 'Average removal rate' });
  const netGrowth =
    reactor === 'growth'
      ? standIn(reached ?? maximum, own('netGrowthRate', { ...daily, label: 'Highest net growth rate' }))
      : own('netGrowthRate', { ...daily, label: 'Net growth rate' }, obstacle ?? contested);
  const ksUnit =
    best.model in HALF_RATE_AT || !best.parameters.Ks ? level : { unit: parameterUnit(result, best.model, 'Ks') };
  // Where the rate falls again, half its peak comes well before an inhibition law's Ks.
  const ksLabel =
    isSpline(best.model) && inhibition?.verdict === 'present'
      ? 'Concentration at half the highest rate'
      : 'Half-saturation, Ks';
  return keyResultsOf({
    specificRate: specificKey(result, reached ?? maximum, removal),
    ultimateProduct: own('ultimateProduct', {
      label: `${seriesTitle(series?.P, 'P')} at the end`,
      unit: units.P ?? '',
    }),
    // Named here too only to come first, where it stands in for the maximum.
    ...(reactor === 'growth' && { netGrowthRate: netGrowth }),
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
    Ks: key(
      halfSaturation,
      { ...ksUnit, label: ksLabel, ...typical?.Ks },
      'shown' in ksUnit ? evidence : [best],
      obstacle ?? unsaturated,
    ),
    KI: own(
      'KI',
      { ...level, label: 'Inhibition constant, KI' },
      obstacle ??
        (inhibition && inhibition.verdict !== 'present'
          ? 'The test does not show inhibition beyond doubt.'
          : undefined),
    ),
    lag: own('lag', { label: 'Slow start', unit: time }, obstacle ?? contested),
    netGrowthRate: netGrowth,
    residual:
      best.parameters.residual &&
      key((fit) => fit.parameters.residual, { ...level, label: 'Level never removed' }, [best]),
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
      predicted('timeToTarget'),
      {
        label: targetLabel(result),
        unit: time,
        extrapolated: best.design?.timeToTarget?.extrapolated,
        withheld: 'The data do not determine it.',
      },
      evidence,
      obstacle ?? targetFault(result),
    ),
    washoutAge: key(
      predicted('washoutAge'),
      {
        label: 'Washout sludge age',
        unit: time,
        shown: ageScale(result),
        extrapolated: best.design?.washoutAge?.extrapolated,
      },
      evidence,
      // It is the reciprocal of the net growth rate, and needs neither growth nor decay by itself.
      obstacle ?? (netGrowth && !best.design?.washoutAge?.extrapolated ? undefined : unknownGrowth),
    ),
    effluent: key(
      predicted('effluent'),
      {
        ...level,
        extrapolated: best.design?.effluent?.extrapolated,
        // The default sludge age follows from the growth rate, and is no better known.
        label: unknownGrowth
          ? 'Effluent of a mixed tank'
          : `Effluent at ${figures((result.design?.sludgeAge ?? 0) * ageScale(result).factor)} ${ageScale(result).unit}`,
      },
      evidence,
      obstacle ?? unknownGrowth,
    ),
  });
}

/** A lesser result is quoted only where the test gives it and does not give the one that was wanted. */
function standIn(wanted?: KeyResult, lesser?: KeyResult): KeyResult | undefined {
  return wanted?.value === null && lesser?.value !== null ? lesser : undefined;
}

const INHIBITION_AS_GOOD =
  'Inhibition explains the readings as well, and one starting concentration cannot tell the two apart.';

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
