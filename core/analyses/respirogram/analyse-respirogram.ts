import { withRelativeMargin, type Quantity } from '../../inference/quantity';
import type { Experiment } from '../../data/experiment';
import { NOTABLE_WIDENING } from '../../inference/autocorrelation';
import { attempt, InputError, succeeded, withoutFlags } from '../../input/input-error';
import { DEFAULT_YIELD } from '../../kinetics/typical-values';
import { thinnedLine } from '../../numerics/thin';
import { dot, largest, scaledValues } from '../../numerics/vectors';
import { oxygenUnit } from '../../study/oxygen-log/oxygen-log';
import { breachIn, breachOf, check, unless, type Breach } from '../../study/rules/breach';
import { circumstancesOf } from '../../study/runs';
import { figures, withUnit } from '../../text/numbers';
import { inSentence } from '../../text/words';
import { perHour } from '../../units/quoted';
import { UNKNOWN_TIME_UNIT } from '../../units/time';
import { milligramsIn } from '../../units/unit';
import type { Progress } from '../analysis';
import { analysePulse } from './analyse-pulse';
import { checkEnding, checkKinetics, checkPulse } from './physical-checks';
import { readPulses } from './read-pulses';
import { STRUCTURE_WORDS, uptakeShown } from './report/labels';
import type { PulseResult, RespirogramResult } from './result';
import type { RespirogramSettings } from './settings';

const KINETIC_NAMES = ['maxOur', 'halfSaturation', 'rateConstant', 'mu', 'K', 'k'];
const IN_PROPORTION_TO_KLA = ['oxygenDemand', 'maxOur', 'halfSaturation', 'S0', 'K', 'mu'];

interface RespirogramRequest {
  experiment: Experiment;
  settings: RespirogramSettings;
  plots?: boolean;
}

const SEWAGE = /sewage|waste ?water(?! treatment)|influent|fractionation|abwasser/i;

function allowForKla(parameters: Record<string, Quantity>, margin: number): void {
  for (const name of IN_PROPORTION_TO_KLA.filter((own) => own in parameters))
    parameters[name] = withRelativeMargin(parameters[name], margin);
  const { Y } = parameters;
  if (Y) parameters.Y = withRelativeMargin(Y, (margin * (1 - Y.value)) / Y.value);
}

export function analyseRespirogram(
  { experiment, settings, plots = false }: RespirogramRequest,
  report: (progress: Progress<never>) => void = () => undefined,
): RespirogramResult {
  const warnings: string[] = [];
  if (!experiment.timeUnit) warnings.push(UNKNOWN_TIME_UNIT);
  const { hourlyKla, ammoniumDose, yields: [sewageYield] = [DEFAULT_YIELD] } = settings;
  if (hourlyKla && !experiment.timeUnit)
    throw new InputError(`${experiment.name}: a kLa for each hour needs the file’s time unit (--time-unit).`);
  const kLa = settings.kLa ?? (hourlyKla && hourlyKla / perHour(experiment.timeUnit).factor);
  const isSewage =
    ammoniumDose === undefined && (settings.sewage ?? (!settings.doses && SEWAGE.test(experiment.title ?? '')));
  const log = readPulses(experiment, { ...settings, kLa }, warnings);
  const { source, signal, aeration, units, ourFactor, pulses: given } = log;
  const level = oxygenUnit(units.oxygen);
  const milligrams = level.amount?.kind === 'mol' ? milligramsIn(level) : undefined;
  const outcomes = given.map((pulse, i) => {
    const stage = given.length > 1 ? `Pulse ${i + 1} of ${given.length}` : 'Fitting the respirogram';
    report({ stage, fraction: i / given.length });
    const outcome = attempt(() => {
      const asTyped = analysePulse(pulse, settings, ourFactor, plots);
      // A mole of oxygen weighs 32 g and no dose is ten times its demand, so milligrams cannot pass for moles.
      if (!milligrams || !check('dose-unused', 1 - asTyped.oxygenDemand / (asTyped.dose ?? NaN))) return asTyped;
      warnings.push(
        `${pulse.place}: the dose${settings.biomass ? ' and the biomass were' : ' was'} taken to be in mg COD/L, although the oxygen is in ${units.oxygen}.`,
      );
      const [doses, biomass] = [
        scaledValues(pulse.doses ?? [], 1 / milligrams),
        settings.biomass && settings.biomass / milligrams,
      ];
      return analysePulse({ ...pulse, doses }, { ...settings, biomass }, ourFactor, plots);
    });
    if (!succeeded(outcome)) {
      warnings.push(`${outcome.message} This pulse was left out.`);
      return outcome;
    }
    const fault = checkPulse(outcome, log, experiment.timeUnit);
    if (fault) disownAll(outcome, fault);
    warnings.push(
      ...(fault
        ? [`${pulse.place}: no value is given. ${fault.advice}`]
        : pulseWarnings(outcome, pulse.place, settings, units)),
    );
    return outcome;
  });
  const pulses = outcomes.filter(succeeded);
  if (pulses.length === 0) throw outcomes[0];

  const widening = largest(pulses.map((pulse) => pulse.widening));
  if (widening >= NOTABLE_WIDENING)
    warnings.push(
      `The residuals are autocorrelated, so intervals and tests are up to ${widening.toFixed(1)} times wider than for independent readings.`,
    );
  if (aeration?.margin !== undefined) {
    warnings.push(
      'kLa was estimated from the reaeration tail. The oxygen demand is in proportion to it, and the intervals allow for its error. A measured kLa (--kla) narrows them.',
    );
    for (const { parameters } of pulses.flatMap((pulse) => [pulse, ...pulse.fractions]))
      allowForKla(parameters, aeration.margin);
  }
  if (aeration?.estimated && pulses.every(checkEnding)) {
    warnings.push(
      'The uptake fades out instead of ending, so the recovery of oxygen does not show kLa, and no rate or demand here can be trusted. Give kLa (--kla).',
    );
    for (const pulse of pulses) disownAll(pulse, checkEnding(pulse));
  }
  for (const pulse of pulses)
    for (const { parameters } of pulse.fractions) {
      disown(parameters, KINETIC_NAMES, checkKinetics(pulse));
      if (!parameters.oxygenDemand.identifiable)
        disown(parameters, ['Y'], {
          ...breachOf('area-unexplained'),
          ...breachIn(parameters.oxygenDemand),
          advice: 'A yield needs the oxygen demand.',
        });
      disown(parameters, ['Y', 'K', 'mu'], check('dose-unused', parameters.Y?.value ?? 0));
    }

  const { plots: _, ...first } = pulses[0];
  return {
    analysis: 'respirogram',
    name: experiment.name,
    timeUnit: experiment.timeUnit,
    units,
    source,
    observations: signal.time.length,
    ...circumstancesOf([experiment], settings, warnings),
    warnings,
    aeration,
    leftOut: log.faults.length > 0 ? log.faults.map(({ from, to }) => ({ from, to })) : undefined,
    ...first,
    pulses,
    dosed: isSewage
      ? { sewageYield, dilution: settings.dilution }
      : ammoniumDose
        ? { ammonium: ammoniumDose }
        : undefined,
    proportionality: proportionalityOf(pulses),
    plots: plots ? { signal: thinnedLine(signal, 1500) } : undefined,
  };
}

/** Withdraws values whose narrow intervals rest on an assumption that has failed. */
function disown(parameters: PulseResult['parameters'], names: readonly string[], breach?: Breach): void {
  for (const [name, quantity] of Object.entries(parameters)) {
    if (breach && names.includes(name) && !quantity.fixed)
      parameters[name] = unless({ ...breach, advice: withoutFlags(breach.advice) }, quantity, [null, null]);
  }
}

function disownAll({ parameters, fractions }: PulseResult, breach?: Breach): void {
  for (const own of [parameters, ...fractions.map((fraction) => fraction.parameters)])
    disown(own, Object.keys(own), breach);
}

function pulseWarnings(
  pulse: PulseResult,
  place: string,
  settings: RespirogramSettings,
  units: RespirogramResult['units'],
): string[] {
  const { structure, parameters, fractions, dose, oxygenDemand, measuredDemand } = pulse;
  const warnings: string[] = [];
  const { endogenous } = parameters;
  const uptake = uptakeShown({ units });
  if (!structure.agree)
    warnings.push(
      `${place}: the shape of the curve suggests ${STRUCTURE_WORDS[structure.aPriori]} but the fits select ${STRUCTURE_WORDS[structure.selected]}. Treat the structure as uncertain.`,
    );
  const unsound = checkKinetics(pulse);
  if (unsound) warnings.push(`${place}: ${inSentence(unsound.advice)}`);
  if (!endogenous.fixed && endogenous.value > 0.05 * fractions[0].maxOur) {
    warnings.push(
      `${place}: the final level, ${withUnit(figures(endogenous.value * uptake.factor), uptake.unit)}, was subtracted as endogenous respiration. If the record stops on the plateau of a slow fraction, that fraction is missing.`,
    );
  }
  if (Math.abs(oxygenDemand / measuredDemand - 1) > 0.05) {
    warnings.push(
      `${place}: the fitted oxygen demand, ${withUnit(figures(oxygenDemand), units.oxygen)}, differs from the area under the readings, ${withUnit(figures(measuredDemand), units.oxygen)}.`,
    );
  }
  if (dose !== undefined && !settings.yields && !fractions.every((fraction) => fraction.parameters.Y)) {
    warnings.push(
      `${place}: no yield is given, because that needs one dose for each of its ${fractions.length} fraction(s), larger than the fraction's oxygen demand.`,
    );
  }
  return warnings;
}

/** A line through the origin of oxygen demand against dose. */
function proportionalityOf(pulses: readonly PulseResult[]): RespirogramResult['proportionality'] {
  const doses = pulses.flatMap(({ dose }) => dose ?? []);
  if (doses.length < 2 || pulses.some(({ parameters }) => !parameters.oxygenDemand.identifiable)) return undefined;
  const demands = pulses.map(({ oxygenDemand }) => oxygenDemand);
  const demandPerDose = dot(doses, demands) / dot(doses, doses);
  return {
    demandPerDose,
    largestDeviation: largest(demands.map((demand, i) => Math.abs(demand / (demandPerDose * doses[i]) - 1))),
  };
}
