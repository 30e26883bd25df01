import { times } from '../../inference/quantity';
import { withoutFlags } from '../../input/input-error';
import { DEFAULT_YIELD, DIRECT_GROWTH, typicalKinetics } from '../../kinetics/typical-values';
import { activityKeys } from '../../report/activity';
import { keyResultsOf, type Description, type KeyResult, type KeyResults } from '../../report/key-results';
import { forEachGram } from '../../report/rate-keys';
import { oxygenUnit } from '../../study/oxygen-log/oxygen-log';
import { check, checkAgainst } from '../../study/rules/breach';
import { factorTo20C } from '../../study/runs';
import { milligramsIn } from '../../units/unit';
import { measuresOf } from './report/units';
import { runOfVessel, unknown, vesselsOf, type Finding, type OxygenResult, type Vessel } from './result';

function keyOf(finding: Finding | undefined, description: Description): KeyResult | undefined {
  if (!finding) return undefined;
  const { value, interval, withheld, rule, observed, limit } = finding;
  return { ...description, value, interval, withheld: withheld && withoutFlags(withheld), rule, observed, limit };
}

/** The first vial's stand under their plain names; the others' have the vial's number after them. */
export function oxygenKeyResults(result: OxygenResult): KeyResults {
  const vessels = vesselsOf(result);
  const entries = vessels.flatMap((vessel, i) =>
    Object.entries(vesselKeyResults(result, vessel)).map(([name, key]) => [
      i === 0 ? name : `${name}${i + 1}`,
      vessels.length > 1 ? { ...key, label: `${key.label}, ${vessel.name}` } : key,
    ]),
  );
  const blank = keyOf(result.blank?.our, { label: 'Blank, subtracted', ...measuresOf(result).rate });
  // A dose's COD or yield is what such a test is run for, and stays first.
  const first =
    !result.inhibitor && (result.response?.extra ?? result.response?.firstStep) ? substrateKeys(result, result) : {};
  return keyResultsOf({ ...first, ...activityKeys(result), ...Object.fromEntries(entries), blankOur: blank });
}

export function vesselKeyResults(result: OxygenResult, vessel: Vessel): KeyResults {
  const { our, log, isMaximum, response, affinity, inhibitor } = vessel;
  const maybe = inhibitor?.isStated ? '' : ', if an inhibitor went in';
  const run = runOfVessel(result, vessel);
  const measures = measuresOf(result);
  const rate = { ...measures.rate, factorTo20C: factorTo20C(run.temperature) };
  const specific = (finding: Finding | undefined, label: string): KeyResult | undefined => {
    const key = keyOf(finding, { label, ...rate });
    return key && forEachGram(key, { unit: oxygenUnit(result.units.DO), timeUnit: result.timeUnit, run });
  };

  const which = log === 'cycles' ? 'Median ' : isMaximum ? 'Maximum ' : '';
  const shares = affinity?.setPoints?.map((share) => [
    `shareAt${String(share.oxygen).replace('.', '_')}mg`,
    keyOf(share, {
      label: `Share of the maximum at ${share.oxygen} mg/L`,
      unit: '',
      shown: { factor: 100, unit: '%' },
    }),
  ]);
  return keyResultsOf({
    ...(response && !inhibitor && substrateKeys(result, vessel)),
    nitrifierOur: keyOf(inhibitor?.stopped, { label: `Nitrifiers’ uptake${maybe}`, ...rate }),
    specificNitrifierOur: specific(inhibitor?.stopped, `Nitrifiers’ specific uptake${maybe}`),
    nitrifierShare: keyOf(inhibitor?.share, {
      label: `Nitrifiers’ share${maybe}`,
      type: 'share',
      unit: '',
      shown: { factor: 100, unit: '%' },
    }),
    ourBeforeInhibitor: keyOf(inhibitor?.before, { label: 'Uptake in the first phase', ...rate }),
    ourAfterInhibitor: keyOf(inhibitor?.after, { label: 'Uptake in the second phase', ...rate }),
    our: keyOf(our, { label: which ? `${which}oxygen uptake rate` : 'Oxygen uptake rate', ...rate }),
    specificOur: specific(our, which ? `${which}specific uptake rate` : 'Specific uptake rate'),
    peakOur: keyOf(response?.peakOur, { label: 'Highest uptake rate', ...rate }),
    specificPeakOur: specific(response?.peakOur, 'Highest specific uptake rate'),
    endogenousOur: keyOf(response?.endogenousOur, { label: 'Endogenous uptake rate', ...rate }),
    specificEndogenousOur:
      response?.endogenousOur.value !== null && specific(response?.endogenousOur, 'Specific endogenous rate'),
    oxygenKs: keyOf(affinity?.oxygenKs, {
      label: 'Oxygen half-saturation',
      ...measures.level,
      ...asParameter(result, vessel),
    }),
    ...Object.fromEntries(shares ?? []),
  });
}

/** The log does not say which organisms took the oxygen up, so unless the user does, both are quoted. */
function asParameter(
  { units, given: { organisms } }: OxygenResult,
  { affinity }: Vessel,
): Pick<KeyResult, 'typical' | 'measures'> {
  if (!milligramsIn(oxygenUnit(units.DO)) || !affinity?.model) return {};
  if (organisms) {
    const { oxygenKs, model } = typicalKinetics(organisms);
    return {
      typical: { text: String(oxygenKs), source: `${model}, ${organisms}` },
      measures: affinity.model === 'monod' ? { parameter: 'oxygenKs', organisms } : undefined,
    };
  }
  const [heterotrophs, nitrifiers] = [typicalKinetics('heterotrophs'), typicalKinetics('nitrifiers')];
  const text = `${heterotrophs.oxygenKs} to ${nitrifiers.oxygenKs}`;
  return { typical: { text, source: `${heterotrophs.model}, heterotrophs and nitrifiers` } };
}

function substrateKeys(result: OxygenResult, { response }: Vessel): KeyResults {
  if (!response) return {};
  const { yield: stated, dilution = 1, dose } = result.given;
  const { level } = measuresOf(result);
  const milligrams = milligramsIn(oxygenUnit(result.units.DO));
  const severalDoses = check('several-doses', response.extra?.rises ?? 1);
  const ofOneDose = severalDoses ? unknown(severalDoses) : response.oxygenDemand;
  const growthYield = stated ?? DEFAULT_YIELD;
  const codOf = (demand: Finding, label: string): KeyResult | false | undefined =>
    milligrams !== undefined &&
    (dose === undefined || stated !== undefined) &&
    keyOf(times(demand, dilution / (1 - growthYield)), {
      label,
      unit: level.unit,
      shown: { ...level.shown, unit: 'mg COD/L' },
    });
  const step = response.firstStep?.demand;
  return keyResultsOf({
    readilyBiodegradableCod: codOf(step ?? ofOneDose, 'Readily biodegradable COD'),
    hydrolysableCod: step && codOf(remainder(ofOneDose, step, response.firstStep?.mostDemand), 'Hydrolysable COD'),
    yield:
      milligrams !== undefined &&
      dose !== undefined &&
      keyOf(yieldOf(times(ofOneDose, milligrams / dose)), {
        label: 'Yield',
        unit: 'g COD/g COD',
        measures: { parameter: 'Y', organisms: 'heterotrophs' },
        typical: { text: String(DIRECT_GROWTH.Y), source: 'ASM1, heterotrophs' },
      }),
    oxygenDemand: keyOf(response.oxygenDemand, { label: 'Extra oxygen used', ...level }),
  });
}

/** From the oxygen demand as a share of the dose. */
function yieldOf(share: Finding): Finding {
  const [value, [lower, upper]] = [share.value, share.interval];
  if (value === null || lower === null || upper === null) return { ...share, value: null, interval: [null, null] };
  const breach = checkAgainst('demand-over-dose', value, 1) ?? check('dose-unused', 1 - value);
  return breach ? unknown(breach) : { value: 1 - value, interval: [Math.max(1 - upper, 0), 1 - lower] };
}

/** What is left of a demand after its first step. */
function remainder(whole: Finding, step: Finding, most = 0): Finding {
  if (whole.value === null || step.value === null) return { ...whole, value: null, interval: [null, null] };
  const [a, b] = [whole, step].map(({ value, interval }) => (interval[1] ?? Infinity) - (value ?? 0));
  const value = whole.value - step.value;
  const above = Math.max(a, most - whole.value);
  return { value, interval: [Math.max(value - Math.hypot(a, b), 0), value + Math.hypot(above, b)] };
}
