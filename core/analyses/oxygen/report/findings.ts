import { modelById } from '../../../kinetics/models';
import { DEFAULT_YIELD } from '../../../kinetics/typical-values';
import { largest, smallest } from '../../../numerics/vectors';
import { activityKeys, courseSentence, headlineOf } from '../../../report/activity';
import {
  boundText,
  briefly,
  keyResultText,
  quotedQuantity,
  shownAs,
  type KeyResult,
  type KeyResults,
} from '../../../report/key-results';
import { valueText } from '../../../report/quantity-text';
import { checkBreach } from '../../../study/checks/check';
import { figures, withUnit } from '../../../text/numbers';
import { capitalised, counted, inWords } from '../../../text/words';
import type { Findings } from '../../analysis';
import { vesselKeyResults } from '../key-results';
import { vesselsOf, type OxygenResult, type Vessel } from '../result';

function known(keys: KeyResults, name: string): KeyResult | undefined {
  return name in keys && keys[name].value !== null ? keys[name] : undefined;
}

function brief(key: KeyResult): string {
  return valueText(quotedQuantity(key), shownAs(key).unit);
}

function reasonFor(keys: KeyResults, name: string): string | undefined {
  return name in keys ? keys[name].withheld : undefined;
}

export function oxygenFindings(result: OxygenResult): Findings {
  if (result.otherVessels.length > 0) return ofVials(result);
  const keys = vesselKeyResults(result, result);
  const own = result.log === 'cycles' ? ofCycles(result, keys) : ofDecline(result, keys);
  const nitrifiers = nitrifierSentence(result, keys);
  if (!nitrifiers) return { ...own, blank: blankSentence(result) };
  const { recommendation, course } = own;
  return result.inhibitor?.isStated
    ? { recommendation: nitrifiers, blank: blankSentence(result) }
    : { recommendation, course, nitrifiers, blank: blankSentence(result) };
}

function nitrifierSentence({ inhibitor, timeUnit }: OxygenResult, keys: KeyResults): string | undefined {
  if (!inhibitor) return undefined;
  const { ourBeforeInhibitor: before, ourAfterInhibitor: after, nitrifierOur, nitrifierShare } = keys;
  const when = withUnit(figures(inhibitor.at, 4), timeUnit ?? '');
  const outcome =
    nitrifierOur.value === null
      ? `so the nitrifiers’ uptake is too small to show (${boundText(nitrifierOur)})`
      : `the nitrifiers take ${briefly(nitrifierOur, !inhibitor.isStated)}, which is ${briefly(nitrifierShare)} of the whole`;
  return inhibitor.isStated
    ? `Oxygen is taken up at ${briefly(before)} before the inhibitor at ${when} and at ${briefly(after, false)} after it${nitrifierOur.value === null ? ',' : ';'} ${outcome}.`
    : `If a nitrification inhibitor went in near ${when}, ${outcome}. A substrate that ran out would look the same.`;
}

function blankSentence({ blank }: OxygenResult): string | undefined {
  return blank && `The rate of the blank, ${inWords(blank.names)}, has been subtracted.`;
}

function ofVials(result: OxygenResult): Findings {
  const all = vesselsOf(result).map((vessel) => vesselKeyResults(result, vessel));
  const activities = activityKeys(result);
  const rates = all.flatMap(
    (keys, i) => known(activities, i === 0 ? 'activity' : `activity_${i + 1}`) ?? known(keys, 'our') ?? [],
  );
  const values = rates.map((key) => quotedQuantity(key).value);
  const range = `${figures(smallest(values))} to ${figures(largest(values))}`;
  const reasons = new Set(all.flatMap((keys) => Object.values(keys).flatMap(({ withheld }) => withheld ?? [])));
  const which = rates.length === all.length ? `the ${all.length} vials` : `${rates.length} of the ${all.length} vials`;
  return {
    recommendation:
      rates.length === 0
        ? `The oxygen uptake rate is not determined in any of the ${all.length} vials.`
        : `The oxygen uptake rate in ${which} is ${rates.length === 1 ? brief(rates[0]) : withUnit(range, shownAs(rates[0]).unit)}.`,
    blank: blankSentence(result) ?? 'No blank was subtracted; if one of the vials is a blank, name it.',
    identifiability: [...reasons].at(0),
  };
}

export function cycleCount({ cycles }: Vessel): string {
  const used = cycles.filter((cycle) => cycle.used).length;
  return used === cycles.length ? counted(used, 'cycle') : `${used} of ${counted(cycles.length, 'cycle')}`;
}

function ofCycles(result: OxygenResult, keys: KeyResults): Findings {
  const [our, cod, growthYield, demand, resting, peak] = [
    'our',
    'readilyBiodegradableCod',
    'yield',
    'oxygenDemand',
    'endogenousOur',
    'peakOur',
  ].map((name) => known(keys, name));
  if (!our)
    return {
      recommendation: `The log has ${counted(result.cycles.length, 'spell')} without air, but none gives an uptake rate; the warnings say why.`,
    };
  const { yield: stated, dilution, dose } = result.given;
  const obstacle = ['oxygenDemand', 'yield', 'readilyBiodegradableCod']
    .map((name) => reasonFor(keys, name))
    .find(Boolean);
  const assumed = stated === undefined ? `an assumed yield of ${DEFAULT_YIELD}` : `a yield of ${stated}`;
  const basis = dilution === undefined ? 'no dilution, so it is that in the vessel' : `a dilution of ${dilution}`;
  if (result.response?.firstStep && cod) {
    const slow = known(keys, 'hydrolysableCod');
    return {
      recommendation: `The readily biodegradable COD is ${keyResultText(cod)}${slow ? `, and the hydrolysable COD is ${keyResultText(slow)}` : ''}.`,
      assumptions: `The first step of the uptake is taken as readily biodegradable COD and its slow tail as hydrolysis; after a pure substrate such as acetate, the tail is storage and belongs to the dose. The COD rests on ${assumed} and ${basis}. Any nitrification counts towards it.`,
      identifiability: slow
        ? undefined
        : 'The hydrolysable COD is not determined, as the tail has not ended. Log for longer, or give the endogenous rate.',
    };
  }
  const sequel = growthYield
    ? `, which for a dose of ${dose} mg COD/L is a yield of ${valueText(quotedQuantity(growthYield))}`
    : cod
      ? `, so the readily biodegradable COD is ${keyResultText(cod)}`
      : '';
  return {
    recommendation: demand
      ? `The sludge used ${cod || growthYield ? brief(demand) : keyResultText(demand)} above its endogenous uptake${sequel}.`
      : `The median oxygen uptake rate over ${cycleCount(result)} is ${keyResultText(our)}.`,
    course:
      demand && resting && peak
        ? `Over ${cycleCount(result)}, the uptake rate went from ${brief(peak)} at its highest to an endogenous ${brief(resting)}.`
        : undefined,
    assumptions:
      cod &&
      `The COD rests on ${assumed} and ${basis}; any nitrification or hydrolysis in that time counts towards it.`,
    identifiability: obstacle,
  };
}

function ofDecline(result: OxygenResult, keys: KeyResults): Findings {
  const { affinity, given } = result;
  const [measured, course] = [
    result.activities?.[0].rate.identifiable ? headlineOf(result) : undefined,
    courseSentence(result),
  ];
  const [our, half] = [known(keys, 'our'), known(keys, 'oxygenKs')];
  if (!our && measured)
    return {
      recommendation: measured,
      course,
      identifiability: checkBreach(result) || keys.our.rule === 'no-clear-fall' ? undefined : reasonFor(keys, 'our'),
    };
  if (!our)
    return {
      recommendation: 'The log does not determine the oxygen uptake rate.',
      identifiability: reasonFor(keys, 'our'),
    };
  if (!half)
    return {
      recommendation: measured ?? `The ${keys.our.label.toLowerCase()} is ${keyResultText(our)}.`,
      course,
      identifiability: `The oxygen half-saturation is not determined. ${reasonFor(keys, 'oxygenKs') ?? ''}`,
    };
  const shares = Object.entries(keys).flatMap(([name, key]) =>
    name.startsWith('shareAt') ? [figures(quotedQuantity(key).value, 2)] : [],
  );
  const levels = affinity?.setPoints?.map(({ oxygen }) => String(oxygen)) ?? [];
  const model = affinity?.model ?? 'monod';
  const affinityClause = `the maximum oxygen uptake rate is ${brief(our)}, and it is halved at ${keyResultText(half)}`;
  return {
    recommendation: (measured && headlineOf(result, affinityClause)) ?? `${capitalised(affinityClause)}.`,
    setPoints: `At set points of ${inWords(levels)} mg/L, this sludge works at ${inWords(shares)} % of its maximum.`,
    law:
      model === 'monod'
        ? `A Monod law describes the decline, so a simulator can take this half-saturation${given.organisms ? ` for its ${given.organisms}` : '; name the organisms tested to have it on the parameter sheet'}.`
        : `Monod’s law does not describe the decline; the values are those of the ${modelById(model).label} curve.`,
  };
}
