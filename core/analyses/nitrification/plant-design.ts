import {
  bounded,
  fixedQuantity,
  pinsDown,
  scaled,
  shifted,
  type Interval,
  type Quantity,
} from '../../inference/quantity';
import { InputError } from '../../input/input-error';
import { DEFAULT_THETA } from '../../kinetics/typical-values';
import { present } from '../../numerics/present';
import { evenGrid, finiteOrNull, largest, smallest } from '../../numerics/vectors';
import { checkBreach } from '../../study/checks/check';
import { effluentAt, monodPopulation, washoutAge } from '../../study/mixed-tank';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { VOLATILE_SHARE } from '../../study/runs';
import type { StepIndex } from '../../study/two-steps/chain';
import { figures, percent, withUnit } from '../../text/numbers';
import { inWords } from '../../text/words';
import { perDay } from '../../units/quoted';
import { milligramsIn } from '../../units/unit';
import type { Design, Group, NitrificationResult } from './result';
import { ASSUMED_AMMONIUM_KS, TYPICAL, type NitrificationSettings } from './settings';

const CURVE_POINTS = 80;
const ASSUMED_KS: { value: number; range: [number, number] }[] = [
  { value: ASSUMED_AMMONIUM_KS, range: [0.3, 2] },
  { value: TYPICAL[1].Ks, range: [0.15, 1] },
];
/** The usual range of a sludge's VSS over its TSS. */
const SHARES = [0.65, 0.85];
const SUBSTRATES = ['NH4', 'NO2'] as const;

/** Per day and in mg N/L, at the test temperature. */
interface Kinetics {
  step: StepIndex;
  source: Group['source'];
  muMax: Quantity;
  decay: number;
  ks: Quantity;
}

/** Hands out the values that a design rests on, and lists each as it does. */
class Inputs {
  readonly listed: Design['inputs'] = [];

  take(label: string, unit: string, stated: number | undefined, fallback = NaN, source = 'assumed'): number {
    const value = stated ?? fallback;
    this.listed.push({
      label,
      value: withUnit(figures(value, 4), unit),
      source: stated === undefined ? source : 'stated',
    });
    return value;
  }
}

/** The rate of one step in the plant's own sludge, in mg N/(L·d); undefined if the test gives not even a bound. */
function activityOf(result: NitrificationResult, step: StepIndex, concentration: number): Quantity | undefined {
  const own = result.steps.find(({ substrate }) => substrate === SUBSTRATES[step]);
  if (!own || result.misfit || own.standing === 'unclear') return undefined;
  const factor = perDay(result.timeUnit).factor * (milligramsIn(nitrogenUnit(result.unit)) ?? NaN) * concentration;
  return scaled(step === 0 && result.balance?.gap ? oxidationRate(own.rate, result.balance.share) : own.rate, factor);
}

function withAnyShare(rate: Quantity): Quantity {
  const [lower = null, upper = null] = rate.interval ?? [];
  return {
    ...rate,
    interval: [lower && (lower * VOLATILE_SHARE) / SHARES[1], upper && (upper * VOLATILE_SHARE) / SHARES[0]],
  };
}

/** The part of the ammonium's removal that is oxidation. The two relative errors add in squares. */
export function oxidationRate(removal: Quantity, share: Quantity): Quantity {
  const value = removal.value * share.value;
  const end = (side: 0 | 1): number | null => {
    const [a, b] = [removal, share].map((own) => Math.log((own.interval?.[side] ?? NaN) / own.value));
    return finiteOrNull(value * Math.exp((2 * side - 1) * Math.hypot(a, b)));
  };
  return bounded(value, [end(0), end(1)], removal.identifiable && share.identifiable);
}

/** Why the plant's figures cannot be worked out from an activity, if the user has begun to ask for them. */
function missingForActivity({ tests, timeUnit, unit }: NitrificationResult, settings: NitrificationSettings): string[] {
  return present([
    settings.sludgeAge === undefined && 'the aerobic sludge age (--sludge-age)',
    settings.hydraulicTime === undefined && 'the aerobic hydraulic time (--hydraulic-time)',
    settings.nitrified === undefined && 'the nitrogen nitrified (--nitrified)',
    settings.plantSludge !== undefined && tests[0].sludge === null && 'the test’s sludge concentration (--sludge)',
    !timeUnit && 'the time unit (--time-unit)',
    !milligramsIn(nitrogenUnit(unit)) && 'the unit of concentration (--unit)',
  ]);
}

/** What the test means for a mixed tank. Undefined if it cannot say; a reason that the user can mend goes to the warnings. */
export function plantDesign(result: NitrificationResult, settings: NitrificationSettings): Design | undefined {
  const { growth, timeUnit, warnings } = result;
  const { sludgeAge, hydraulicTime, nitrified, designTemperature, plantTemperature } = settings;
  const temperature = result.temperature?.celsius;
  if (temperature === undefined && (designTemperature ?? plantTemperature) !== undefined)
    throw new InputError('A design or plant temperature needs the temperature of the test as well (--temperature).');
  if (growth ? !timeUnit || growth.fault || !growth.netGrowthRate.identifiable : result.testKind === 'idle')
    return undefined;
  if (checkBreach(result)) {
    if (sludgeAge !== undefined)
      warnings.push('No growth rate or washout age is given, as the test did not pass its checks.');
    return undefined;
  }
  const missing = growth ? [] : missingForActivity(result, settings);
  if (missing.length > 0) {
    if ([sludgeAge, hydraulicTime, nitrified, designTemperature].some((own) => own !== undefined))
      warnings.push(`No growth rate or washout age is given, as that also needs ${inWords(missing)}.`);
    return undefined;
  }
  const inputs = new Inputs();
  if (sludgeAge !== undefined) inputs.take('Aerobic sludge age', 'd', sludgeAge);
  const tested = inputs.take('Test temperature', '°C', temperature, 20);
  const celsius = inputs.take('Design temperature', '°C', designTemperature, tested, 'as tested');
  const theta = inputs.take('Theta, of growth and decay', '', settings.theta, DEFAULT_THETA);
  const kinetics = kineticsOf(result, settings, inputs, { tested, theta });
  if (!kinetics.some(({ source }) => source === 'measured')) {
    warnings.push('No growth rate or washout age is given, as the test determines no maximum rate.');
    return undefined;
  }
  const warmth = theta ** (celsius - tested);
  const washouts = kinetics.map(({ muMax, decay }) => 1 / (warmth * (muMax.value - decay))).filter((age) => age > 0);
  const marks = [...washouts, ...(sludgeAge ? [sludgeAge] : washouts.length > 0 ? [] : [10])];
  const longest = Math.max(1.5 * largest(marks), 5 * smallest(marks));
  const ages = evenGrid(Math.log(0.7 * smallest(marks)), Math.log(longest), CURVE_POINTS).map(Math.exp);
  const fastest = largest(kinetics.map(({ source, muMax }) => (source === 'measured' ? muMax.value : 0)));
  if (fastest * theta ** (20 - tested) > 3 * TYPICAL[0].muMax)
    warnings.push(
      'The growth rate is far above any published for nitrifiers. Check the plant’s figures and the units.',
    );
  return {
    celsius: temperature === undefined ? undefined : celsius,
    sludgeAge,
    givesMuMax: !growth || settings.decayRate !== undefined,
    ages,
    groups: kinetics.map((own) => groupIn(own, warmth, ages, sludgeAge)),
    inputs: inputs.listed,
  };
}

/** The effluent is proportional to Ks, so one that is only assumed brings its likely range into the band. */
function unmeasuredKs(step: StepIndex, stated: number | undefined, inputs: Inputs): Quantity {
  const { value, range } = ASSUMED_KS[step];
  const source = `assumed; the band allows ${range.join(' to ')}`;
  const taken = inputs.take(`Ks of ${TYPICAL[step].organisms}`, 'mg N/L', stated, value, source);
  return stated === undefined ? bounded(value, range) : fixedQuantity(taken);
}

function kineticsOf(
  result: NitrificationResult,
  settings: NitrificationSettings,
  inputs: Inputs,
  { tested, theta }: { tested: number; theta: number },
): Kinetics[] {
  const { growth, tests, timeUnit, unit } = result;
  const { sludgeAge = NaN, plantSludge } = settings;
  const fromTypical = theta ** (tested - 20);
  const [{ sludge, solids }] = tests;
  // The plant's sludge is asked for as MLVSS.
  const needsShare = !growth && plantSludge !== undefined && solids === 'TSS';
  const share = needsShare
    ? inputs.take('Volatile share of the test’s MLSS', '', settings.volatileShare, VOLATILE_SHARE)
    : 1;
  const isShareAssumed = needsShare && settings.volatileShare === undefined;
  if (isShareAssumed)
    result.warnings.push(
      `The test’s sludge is MLSS and the plant’s is MLVSS. The design takes ${percent(VOLATILE_SHARE)} of the MLSS to be volatile, and its intervals allow for ${SHARES.map(percent).join(' to ')}. Give the measured VSS/TSS ratio (--volatile-share).`,
    );
  const plant = growth
    ? undefined
    : {
        days: inputs.take('Aerobic hydraulic time', 'h', settings.hydraulicTime) / 24,
        nitrified: inputs.take('Nitrogen nitrified', 'mg N/L', settings.nitrified),
        warmth:
          theta ** (inputs.take('Plant temperature', '°C', settings.plantTemperature, tested, 'as tested') - tested),
        concentration: sludge
          ? inputs.take('Plant’s sludge', 'g/L', plantSludge, sludge, 'as tested') / (share * sludge)
          : 1,
      };
  if (plant && !sludge)
    inputs.listed.push({ label: 'Plant’s sludge', value: 'undiluted in the test', source: 'assumed' });
  return ([0, 1] as const).flatMap((step): Kinetics[] => {
    const measured = plant && activityOf(result, step, plant.concentration);
    const activity = measured && isShareAssumed ? withAnyShare(measured) : measured;
    if (step === 0 && !activity && !growth) return [];
    const typical = TYPICAL[step];
    const statedDecay = [settings.decayRate, settings.nitriteDecayRate][step];
    const decay = inputs.take(`Decay of ${typical.organisms}`, '1/d', statedDecay, typical.b * fromTypical);
    const statedKs = [settings.ammoniumKs, settings.nitriteKs][step];
    const found = result.misfit
      ? undefined
      : result.steps.find(({ substrate }) => substrate === SUBSTRATES[step])?.halfSaturation;
    const ks =
      found?.identifiable && statedKs === undefined
        ? scaled(found, milligramsIn(nitrogenUnit(unit)) ?? NaN)
        : unmeasuredKs(step, statedKs, inputs);
    const own = { step, decay, ks };
    if (step === 0 && growth)
      return [
        { ...own, source: 'measured', muMax: shifted(scaled(growth.netGrowthRate, perDay(timeUnit).factor), decay) },
      ];
    if (plant && activity && (activity.identifiable || step === 0 || settings.nitriteMuMax === undefined)) {
      // The steady state of the plant gives X/Y, so the yield itself is never needed.
      const population = (plant.nitrified * sludgeAge) / plant.days / (1 + decay * plant.warmth * sludgeAge);
      return [
        { ...own, source: activity.identifiable ? 'measured' : 'bounded', muMax: scaled(activity, 1 / population) },
      ];
    }
    const muMax = inputs.take(
      `muMax of ${typical.organisms}`,
      '1/d',
      settings.nitriteMuMax,
      typical.muMax * fromTypical,
    );
    return [{ ...own, source: 'assumed', muMax: fixedQuantity(muMax) }];
  });
}

/** Each band pairs the worst ends of muMax and Ks, and then the best, so it errs on the wide side. */
function groupIn(
  { step, source, muMax, decay, ks }: Kinetics,
  warmth: number,
  ages: number[],
  sludgeAge?: number,
): Group {
  const [slowest, fastest] = [muMax.interval?.[0] ?? 0, muMax.interval?.[1] ?? Infinity];
  const cases = [
    [muMax.value, ks.value],
    [fastest, ks.interval?.[0] ?? 0],
    [slowest, ks.interval?.[1] ?? Infinity],
  ].map(([mu, half]) => monodPopulation(warmth * mu, half, warmth * decay));
  const quantity = ([value, lower, upper]: number[]): Quantity => {
    const interval: Interval = [finiteOrNull(lower) || null, finiteOrNull(upper)];
    return bounded(value, interval, source === 'measured' && pinsDown(interval));
  };
  const [value, lower, upper] = cases.map((own) => ages.map((age) => finiteOrNull(effluentAt(own, age))));
  return {
    substrate: SUBSTRATES[step],
    source,
    muMax,
    washoutAge: quantity(cases.map(washoutAge)),
    effluent: sludgeAge === undefined ? undefined : quantity(cases.map((own) => effluentAt(own, sludgeAge))),
    curve: { value, lower, upper },
  };
}
