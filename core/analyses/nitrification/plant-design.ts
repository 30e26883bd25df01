import { bounded, fixedQuantity, mapped, scaled, type Quantity } from '../../inference/quantity';
import { InputError } from '../../input/input-error';
import { ASSUMED_NITRIFIERS, ASSUMED_NITRITE_OXIDISERS } from '../../kinetics/typical-values';
import { present } from '../../numerics/present';
import { finiteOrNull, largest } from '../../numerics/vectors';
import { inputRows, type InputRow } from '../../report/nitrifying-tank';
import { checkBreach } from '../../study/checks/check';
import {
  agesAround,
  DEFAULT_TANK,
  effluentCurve,
  effluentOf,
  measuredInput,
  muMaxFrom,
  requirementOf,
  sludgeAgeFor,
  statedOr,
  type GrowthBasis,
  type MeasuredGrowth,
  type Nitrifiers,
  type Tank,
} from '../../study/nitrifying-tank';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { VOLATILE_SHARE, VOLATILE_SHARES } from '../../study/runs';
import type { StepIndex } from '../../study/two-steps/chain';
import { figures, percent, withUnit } from '../../text/numbers';
import { inWords } from '../../text/words';
import { perDay } from '../../units/quoted';
import { milligramsIn } from '../../units/unit';
import type { Design, Group, NitrificationResult } from './result';
import { TYPICAL, type NitrificationSettings } from './settings';

const ASSUMED = [ASSUMED_NITRIFIERS, ASSUMED_NITRITE_OXIDISERS];
const SUBSTRATES = ['NH4', 'NO2'] as const;

interface Kinetics extends Nitrifiers {
  step: StepIndex;
  source: Group['source'];
  /** The growth rate as it was measured. */
  rate: Quantity;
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
    interval: [
      lower && (lower * VOLATILE_SHARE) / VOLATILE_SHARES[1],
      upper && (upper * VOLATILE_SHARE) / VOLATILE_SHARES[0],
    ],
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
    if (
      [sludgeAge, hydraulicTime, nitrified, designTemperature, settings.targetAmmonium].some((own) => own !== undefined)
    )
      warnings.push(`No growth rate or washout age is given, as that also needs ${inWords(missing)}.`);
    return undefined;
  }
  const inputs = new Inputs();
  if (sludgeAge !== undefined) inputs.take('Aerobic sludge age', 'd', sludgeAge);
  const tested = inputs.take('Test temperature', '°C', temperature, 20);
  const celsius = inputs.take('Design temperature', '°C', designTemperature, tested, 'as tested');
  const oxygen = inputs.take('Oxygen set point', 'mg/L', settings.designOxygen, DEFAULT_TANK.oxygen);
  const kinetics = kineticsOf(result, settings, inputs, tested);
  if (!kinetics.some(({ source }) => source === 'measured')) {
    warnings.push('No growth rate or washout age is given, as the test determines no maximum rate.');
    return undefined;
  }
  const tank = { celsius, oxygen };
  const first = kinetics.find(({ step, source }) => step === 0 && source === 'measured');
  const requirement = first && requirementOf(first, tank, settings);
  if (requirement) inputs.take('Safety factor', '', settings.safetyFactor, DEFAULT_TANK.safetyFactor);
  const marks = [
    ...kinetics.map((own) => sludgeAgeFor(own, tank)),
    requirement && scaled(requirement.age, requirement.safetyFactor),
  ];
  const ages = agesAround(present([...marks.map((own) => own?.identifiable && own.value), sludgeAge]));
  const groups = kinetics.map((own) => groupIn(own, tank, ages, sludgeAge));
  const fastest = largest(groups.map(({ source, muMax }) => (source === 'measured' ? muMax.value : 0)));
  if (fastest * (result.temperature?.factor ?? 1) > 3 * TYPICAL[0].muMax)
    warnings.push(
      'The growth rate is far above any published for nitrifiers. Check the plant’s figures and the units.',
    );
  return {
    celsius: temperature === undefined ? undefined : celsius,
    oxygen,
    sludgeAge,
    requirement,
    givesMuMax: !growth || settings.decayRate !== undefined,
    ages,
    groups,
    inputs: [...inputs.listed, ...kinetics.flatMap((own, i) => rowsOf(own, i === 0, celsius))],
  };
}

/** The thetas are shared, and matter only between temperatures. What the test measured stands among its key results. */
function rowsOf(group: Kinetics, isFirst: boolean, celsius: number): InputRow[] {
  const { growth, theta, decayTheta, decay, ks, oxygenKs } = inputRows(group, ` of ${TYPICAL[group.step].organisms}`);
  const isAllAt20C = celsius === 20 && group.basis.celsius === 20 && (group.basis.plant?.celsius ?? 20) === 20;
  return present([
    ...(isFirst && !isAllAt20C ? [theta, decayTheta] : []),
    group.source === 'assumed' && growth,
    decay,
    ks,
    oxygenKs,
  ]);
}

function kineticsOf(
  result: NitrificationResult,
  settings: NitrificationSettings,
  inputs: Inputs,
  tested: number,
): Kinetics[] {
  const { growth, tests, timeUnit, unit } = result;
  const { sludgeAge = NaN, plantSludge } = settings;
  const [{ sludge, solids }] = tests;
  // The plant's sludge is asked for as MLVSS.
  const needsShare = !growth && plantSludge !== undefined && solids === 'TSS';
  const share = needsShare
    ? inputs.take('Volatile share of the test’s MLSS', '', settings.volatileShare, VOLATILE_SHARE)
    : 1;
  const isShareAssumed = needsShare && settings.volatileShare === undefined;
  if (isShareAssumed)
    result.warnings.push(
      `The test’s sludge is MLSS and the plant’s is MLVSS. The design takes ${percent(VOLATILE_SHARE)} of the MLSS to be volatile, and its intervals allow for ${VOLATILE_SHARES.map(percent).join(' to ')}. Give the measured VSS/TSS ratio (--volatile-share).`,
    );
  const plant = growth
    ? undefined
    : {
        days: inputs.take('Aerobic hydraulic time', 'h', settings.hydraulicTime) / 24,
        nitrified: inputs.take('Nitrogen nitrified', 'mg N/L', settings.nitrified),
        celsius: inputs.take('Plant temperature', '°C', settings.plantTemperature, tested, 'as tested'),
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
    const assumed = ASSUMED[step];
    const statedDecay = [settings.decayRate, settings.nitriteDecayRate][step];
    const found = result.misfit
      ? undefined
      : result.steps.find(({ substrate }) => substrate === SUBSTRATES[step])?.halfSaturation;
    const ks = found?.identifiable ? measuredInput(scaled(found, milligramsIn(nitrogenUnit(unit)) ?? NaN)) : assumed.ks;
    const group = (
      source: Group['source'],
      rate: Quantity,
      basis: GrowthBasis,
      own = measuredInput(rate),
    ): Kinetics[] => [
      {
        step,
        source,
        rate,
        basis,
        decayCelsius: statedDecay === undefined ? 20 : tested,
        inputs: {
          growth: own,
          decay: statedOr(statedDecay, assumed.decay),
          theta: statedOr(settings.theta, assumed.theta),
          decayTheta: statedOr(settings.decayTheta, assumed.decayTheta),
          ks: statedOr([settings.ammoniumKs, settings.nitriteKs][step], ks),
          oxygenKs: statedOr(step === 0 ? settings.oxygenKs : undefined, assumed.oxygenKs),
        },
      },
    ];
    if (step === 0 && growth)
      return group('measured', scaled(growth.netGrowthRate, perDay(timeUnit).factor), { celsius: tested, isNet: true });
    if (plant && activity && (activity.identifiable || step === 0 || settings.nitriteMuMax === undefined))
      // The steady state of the plant gives X/Y, so the yield itself is never needed.
      return group(
        activity.identifiable ? 'measured' : 'bounded',
        scaled(activity, plant.days / (plant.nitrified * sludgeAge)),
        {
          celsius: tested,
          plant: { sludgeAge, celsius: plant.celsius },
        },
      );
    const muMax = statedOr(settings.nitriteMuMax, assumed.muMax);
    return group('assumed', fixedQuantity(muMax.value), { celsius: muMax.source === 'stated' ? tested : 20 }, muMax);
  });
}

function groupIn(group: Kinetics, tank: Tank, ages: number[], sludgeAge?: number): Group {
  const { step, source, rate, basis, decayCelsius, inputs } = group;
  const decayAt = (celsius: number): number => inputs.decay.value * inputs.decayTheta.value ** (celsius - decayCelsius);
  const muMaxOf = (own: number): number => muMaxFrom(own, basis, decayAt);
  const standing = ({ value, interval = [null, null], identifiable }: Quantity): Quantity =>
    bounded(value, interval, source === 'measured' && identifiable);
  return {
    substrate: SUBSTRATES[step],
    source,
    muMax: mapped(rate, muMaxOf, muMaxOf(1) - muMaxOf(0)),
    measured: source === 'measured' ? { rate, basis } : undefined,
    washoutAge: standing(sludgeAgeFor(group, tank)),
    effluent: sludgeAge === undefined ? undefined : standing(effluentOf(group, tank, sludgeAge)),
    curve: effluentCurve(group, tank, ages),
  };
}

/** What the test says of growth, for a design or a simulator that brings its own decay rate. */
export function measuredGrowth(result: NitrificationResult): MeasuredGrowth[] {
  const celsius = result.temperature?.celsius;
  return (result.design?.groups ?? []).flatMap(({ substrate, source, measured, muMax }, i) => {
    if (source !== 'measured') return [];
    const net = result.growth && i === 0 && scaled(result.growth.netGrowthRate, perDay(result.timeUnit).factor);
    // An earlier version kept only muMax.
    const { rate, basis } = measured ?? { rate: net || muMax, basis: { isNet: Boolean(net) } };
    return { organisms: TYPICAL[SUBSTRATES.indexOf(substrate)].organisms, rate, basis: { ...basis, celsius } };
  });
}
