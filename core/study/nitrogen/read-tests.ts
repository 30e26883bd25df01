import { inCommonUnits } from '../../data/common-units';
import type { Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { InputError } from '../../input/input-error';
import { largest, smallest } from '../../numerics/vectors';
import { quoted, quotedNames } from '../../text/words';
import { formName, NITROGEN_FORMS, type NitrogenForm } from '../../units/species';
import { UNKNOWN_TIME_UNIT } from '../../units/time';
import { conversionFactor, milligramsIn } from '../../units/unit';
import { lessBlanks } from '../blanks';
import { describeVessel, descriptionOf, type DescribedRun } from '../course/describe';
import type { Protocol } from '../course/protocol';
import { factorTo20C, runsOf, withReachableOrigin } from '../runs';
import { FEWEST_TIMES } from '../slope';
import type { Context } from './context';
import { measuredIn, type Measured } from './measured';
import type { NitrogenSettings } from './settings';
import { nitrogenUnit } from './species';

export interface NitrogenTests {
  context: Context;
  /** One for each of the context's tests. */
  measured: Measured[];
  runs: DescribedRun[];
  /** Every reading that was kept, under its vessel's first test. */
  wholes: Measured[];
}

interface Reading {
  protocol: Protocol;
  /** A test must have enough readings of one of these. */
  needed?: readonly NitrogenForm[];
  /** Tests in which nothing happens, such as controls, are put last. */
  isActive?(measured: Measured): boolean;
}

/** Every vessel described, with its species in one unit. Whatever is changed, left out or assumed is noted. */
export function readTests(
  all: readonly Experiment[],
  settings: NitrogenSettings,
  { protocol, needed = NITROGEN_FORMS, isActive = () => true }: Reading,
): NitrogenTests {
  const warnings: string[] = [];
  const given = all.filter((experiment) => needed.some((species) => measuredIn(experiment)[species]));
  const short = quotedNames(all.filter((own) => !given.includes(own)));
  const rule = `A rate needs readings${needed === NITROGEN_FORMS ? '' : ` of ${needed.map((own) => formName(own)).join(' or ')}`} at ${FEWEST_TIMES} times at least.`;
  if (given.length === 0) throw new InputError(`${short}: too few points. ${rule}`);
  if (short) warnings.push(`Left out for too few points: ${short}. ${rule}`);
  const [unit = ''] = given.flatMap(({ units }) => NITROGEN_FORMS.flatMap((species) => units[species] || []));
  const converted = given.map((experiment) => inUnit(experiment, unit, warnings));
  const common = inCommonUnits(converted[0], converted, warnings);
  const idleness = ({ experiment }: DescribedRun): number => Number(!isActive(measuredIn(experiment)));
  const vessels = lessBlanks(common, settings.blank, NITROGEN_FORMS, warnings)
    .map((own) => describeVessel(own, protocol, settings, warnings))
    .sort((a, b) => smallest(a.runs.map(idleness)) - smallest(b.runs.map(idleness)));
  const runs = vessels.flatMap((own) => own.runs).sort((a, b) => idleness(a) - idleness(b));
  const experiments = runs.map(({ experiment }) => withReachableOrigin(experiment, warnings));
  const measured = experiments.map((experiment, test) => usableSpecies(experiment, test));
  for (const species of NITROGEN_FORMS) {
    const sparse = experiments.filter(
      (own, test) => !measured[test][species] && seriesOf(own, test, species).values.length > 0,
    );
    if (sparse.length > 0)
      warnings.push(
        `The ${formName(species)} of ${quotedNames(sparse)} was read at fewer than ${FEWEST_TIMES} times, and is not used.`,
      );
  }
  const { timeUnit } = experiments[0];
  if (!timeUnit) warnings.push(UNKNOWN_TIME_UNIT);
  if (!milligramsIn(nitrogenUnit(unit)))
    warnings.push(
      `The file gives no unit of concentration that is known, so nothing can be quoted in mg N. Give the unit (--unit ${needed.find((species) => measured[0][species])}=mg/L).`,
    );
  const tests = runsOf(experiments, settings, warnings).map((run, i) => ({
    ...run,
    vessel: run.name === runs[i].vessel ? undefined : runs[i].vessel,
  }));
  const [{ solids = 'VSS', temperature }] = tests;
  const context: Context = {
    timeUnit,
    unit,
    tests,
    ...descriptionOf(vessels),
    solids: tests[0].sludge === null ? solids : tests[0].solids,
    temperature: temperature && { ...temperature, factor: factorTo20C(temperature) },
    assumptions: [],
    warnings,
  };
  const isUnstated = ({ identities = {} }: Experiment): boolean =>
    NITROGEN_FORMS.some((own) => identities[own] && identities[own].basis !== 'N');
  if (conversionFactor(unit, 'mg/L') && given.some(isUnstated))
    context.assumptions.push('The concentrations are of nitrogen, not of the whole ion; the headers do not say.');
  if (temperature && settings.theta === undefined)
    context.assumptions.push(`Rates change by a factor of ${temperature.theta} for each °C (theta).`);
  const wholes = runs.map((run, test) => {
    const whole = vessels.find((own) => own.runs[0] === run)?.whole;
    return whole ? measuredIn({ ...whole, origin: tests[test].origin }, test) : {};
  });
  return { context, measured, runs, wholes };
}

export function inUnit(experiment: Experiment, unit: string, warnings: string[]): Experiment {
  const {
    name,
    identities,
    values: { X },
  } = experiment;
  const units = { ...Object.fromEntries(NITROGEN_FORMS.map((species) => [species, unit])), X: experiment.units.X };
  const converted: Experiment = { ...experiment, values: X ? { X } : {}, limits: {}, units };
  for (const species of NITROGEN_FORMS) {
    const [values, from = ''] = [experiment.values[species], experiment.units[species]];
    if (!values) continue;
    const [source, target] = [milligramsIn(nitrogenUnit(from)), milligramsIn(nitrogenUnit(unit))];
    const factor = !from ? 1 : source && target ? source / target : conversionFactor(from, unit);
    const own = formName(species);
    if (!factor) throw new InputError(`${name} gives ${own} in ${from}, which cannot be converted to ${unit}.`);
    if (Math.abs(factor - 1) > 1e-9) warnings.push(`${name}: ${own} was converted from ${from} to ${unit}.`);
    if (!from && unit) warnings.push(`${name}: ${own} has no unit, and was taken to be in ${unit} like the rest.`);
    const identity = identities?.[species];
    if (identity && !identity.species) warnings.push(`Column ${quoted(identity.column)} was taken as ${own}.`);
    converted.values[species] = values.map((value) => value * factor);
    converted.limits = { ...converted.limits, [species]: experiment.limits?.[species]?.map((limit) => limit * factor) };
  }
  return converted;
}

function usableSpecies(experiment: Experiment, test: number): Measured {
  const measured = measuredIn(experiment, test);
  if (Object.keys(measured).length === 0)
    throw new InputError(`${experiment.name}: too few points. Too many readings are faults of the probe.`);
  for (const species of NITROGEN_FORMS) {
    const { values, rows } = seriesOf(experiment, test, species);
    const own = formName(species);

    const highest = largest(Object.values(measured).map((series) => largest(series.values)));
    const lowest = smallest(values);
    if (lowest < -0.2 * Math.max(highest, 0))
      throw new InputError(
        `${experiment.name}, row ${rows[values.indexOf(lowest)]}: ${own} is ${lowest}, which no concentration can be. Correct it or leave it out (--exclude).`,
      );
  }
  return measured;
}
