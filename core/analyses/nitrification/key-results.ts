import { over, scaled } from '../../inference/quantity';
import { typicalHalfSaturation } from '../../kinetics/typical-values';
import { activityKeys } from '../../report/activity';
import {
  keyResult,
  keyResultsOf,
  withheld,
  type Description,
  type KeyResult,
  type KeyResults,
} from '../../report/key-results';
import { nitritePeakKey, rateKey, specificKey } from '../../report/nitrogen/rate-keys';
import { averageKeys, chainBreach, dailyUnits, rivalKeys, stepKeys } from '../../report/nitrogen/step-keys';
import { checkBreach } from '../../study/checks/check';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { breachOf, check, unless, type Breach } from '../../study/rules/breach';
import { figures } from '../../text/numbers';
import { inDays, perDay } from '../../units/quoted';
import { milligramsIn } from '../../units/unit';
import { oxidationRate } from './plant-design';
import type { Group, Growth, NitrificationResult } from './result';
import { TYPICAL } from './settings';

export const GROWTH_FAULTS = {
  misfit:
    'The readings depart from exponential growth in a pattern, so no growth rate is given; look for a slow start, and begin the time window after it.',
  'too-fast': 'The rate rises faster than nitrifiers can grow, so no growth rate is given; check the time unit.',
};

const USUAL_ACTIVITY = { text: '2 to 6.5', source: 'ISO 9509, for each gram of suspended solids' };

function published(step: number, parameter: 'muMax' | 'Ks'): Pick<Description, 'measures' | 'typical'> {
  const { organisms, model, [parameter]: value } = TYPICAL[step];
  const typical =
    parameter === 'Ks' ? typicalHalfSaturation(organisms) : { text: String(value), source: `${model} at 20 °C` };
  return { measures: { parameter, organisms }, typical };
}

function stepRateKeys(result: NitrificationResult): KeyResults {
  const { steps, balance, nitrite } = result;
  const misfit = chainBreach(result, result) !== undefined;
  const hasGap = balance?.gap && !misfit;
  const [first, second] = (['NH4', 'NO2'] as const).map((substrate, i) => {
    const step = steps.find((own) => own.substrate === substrate);
    return (
      step &&
      stepKeys(
        result,
        chainBreach(result, result),
        step,
        i === 0 && hasGap ? 'ammonium removal' : step.name,
        published(i, 'Ks'),
      )
    );
  });
  const formation = hasGap && oxidationRate(steps[0].rate, balance.share);
  return keyResultsOf({
    specificAmmoniumOxidationRate: first?.specific && {
      ...first.specific,
      typical: result.activities ? undefined : USUAL_ACTIVITY,
    },
    specificNitriteOxidationRate: second?.specific,
    specificNoxFormationRate:
      formation && specificKey(result, formation, { label: 'NOx formation, maximum specific rate' }),
    ammoniumOxidationRate: first?.rate,
    nitriteOxidationRate: second?.rate,
    noxFormationRate: formation && rateKey(result, formation, { label: 'NOx formation, maximum rate' }),
    ...averageKeys('ammoniumOxidation', first),
    ...averageKeys('nitriteOxidation', second),
    ammoniumKs: first?.ks,
    nitriteKs: second?.ks,
    nitritePeak: nitritePeakKey(result, nitrite),
    nitrogenRecovery:
      balance &&
      !misfit &&
      keyResult(balance.share, { label: 'Ammonium found again as NOx', unit: '', shown: { factor: 100, unit: '%' } }),
    ...rivalKeys(result, result),
  });
}

function growthBreach({ timeUnit }: NitrificationResult, { fault, netGrowthRate }: Growth): Breach {
  const slowest = (netGrowthRate.interval?.[0] ?? 0) * perDay(timeUnit).factor;
  return (
    (fault === 'too-fast' && check('impossible-growth', slowest, GROWTH_FAULTS[fault])) ||
    breachOf('misfit', GROWTH_FAULTS.misfit)
  );
}

function growthKeys(result: NitrificationResult): KeyResults {
  if (!result.growth) return {};
  const { netGrowthRate, fault } = result.growth;
  const description = {
    ...dailyUnits(result),
    label: 'Net growth rate, muMax − b',
    typical: { text: figures(TYPICAL[0].muMax - TYPICAL[0].b), source: `${TYPICAL[0].model} at 20 °C` },
    withheld: 'The rate rises too little for growth to be measured.',
  };
  const breach = checkBreach(result) ?? (fault && growthBreach(result, result.growth));
  return { netGrowthRate: breach ? withheld(description, breach) : keyResult(netGrowthRate, description) };
}

function idleKeys(result: NitrificationResult): KeyResults {
  if (!result.idle) return {};
  const description = { label: 'Nitrification rate' };
  const rate = unless(breachOf('no-activity', 'Nothing is nitrified, as far as the readings show.'), result.idle.rate);
  return keyResultsOf({
    specificAmmoniumOxidationRate: specificKey(result, rate, { label: 'Nitrification activity' }),
    ammoniumOxidationRate: rateKey(result, rate, description),
  });
}

/** What the test itself measured. */
export function testKeys(result: NitrificationResult): KeyResults {
  return {
    ...growthKeys(result),
    ...activityKeys(result, result.growth ? undefined : USUAL_ACTIVITY),
    ...stepRateKeys(result),
    ...idleKeys(result),
  };
}

/** What follows for the plant. Nothing is given for a group whose growth rate was only assumed. */
export function designKeys(result: NitrificationResult): KeyResults {
  const { design, timeUnit, unit } = result;
  if (!design) return {};
  const daily = perDay(timeUnit).factor;
  const milligrams = milligramsIn(nitrogenUnit(unit));
  const [first, second] = (['NH4', 'NO2'] as const).map((own) =>
    design.groups.find(({ substrate, source }) => substrate === own && source !== 'assumed'),
  );
  const at = design.celsius === undefined ? '' : ` at ${design.celsius} °C`;
  const bounded = breachOf('open-interval', 'The test gives only a lower bound on this step’s rate.');
  const muMax = (group: Group, step: number): KeyResult => {
    const description = {
      ...dailyUnits(result),
      ...published(step, 'muMax'),
      label: `muMax of ${TYPICAL[step].organisms}, as tested`,
    };
    return design.givesMuMax
      ? keyResult(scaled(group.muMax, 1 / daily), description, bounded)
      : withheld(description, breachOf('decay-unknown'));
  };
  const why = ({ source }: Group): Breach => (source === 'bounded' ? bounded : breachOf('near-washout'));
  const washout = (group: Group, label: string): KeyResult =>
    keyResult(
      scaled(group.washoutAge, daily),
      { label: label + at, unit: timeUnit ?? '', shown: inDays(timeUnit) },
      why(group),
    );
  const effluent = (group: Group | undefined, name: string): KeyResult | undefined =>
    group?.effluent &&
    keyResult(
      scaled(group.effluent, 1 / (milligrams ?? 1)),
      {
        label: `Effluent ${name}${at}`,
        unit: milligrams ? unit : 'mg/L',
        shown: { factor: milligrams ?? 1, unit: 'mg N/L' },
      },
      why(group),
    );
  const leading = first ?? second;
  const { requirement } = design;
  const age = (label: string, factor: number): KeyResult | undefined =>
    requirement &&
    keyResult(
      scaled(requirement.age, factor * daily),
      { label: label + at, unit: timeUnit ?? '', shown: inDays(timeUnit) },
      breachOf('target-unreachable'),
    );
  return keyResultsOf({
    requiredSludgeAge: age('Required aerobic sludge age', 1),
    designSludgeAge: age('Design aerobic sludge age', requirement?.safetyFactor ?? 1),
    washoutAge: first && washout(first, 'Washout age'),
    safetyFactor:
      leading &&
      design.sludgeAge !== undefined &&
      keyResult(
        over(design.sludgeAge, leading.washoutAge),
        { label: `Plant’s safety factor against washout${at}`, unit: '' },
        why(leading),
      ),
    effluentAmmonium: effluent(first, 'ammonium'),
    effluentNitrite: effluent(second, 'nitrite'),
    muMax: first && muMax(first, 0),
    nitriteMuMax: second && muMax(second, 1),
    nitriteWashoutAge: second && washout(second, 'Washout age of nitrite oxidisers'),
  });
}

export function nitrificationKeyResults(result: NitrificationResult): KeyResults {
  return { ...testKeys(result), ...designKeys(result) };
}
