import { groups, median } from 'd3-array';
import { inCommonUnits } from '../../data/common-units';
import type { Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { withoutProbeFaults } from '../../inference/probe-faults';
import { InputError } from '../../input/input-error';
import { largest, smallest } from '../../numerics/vectors';
import { figures } from '../../text/numbers';
import { quoted, quotedNames, rowList } from '../../text/words';
import { formName, NITROGEN_FORMS, type NitrogenForm } from '../../units/species';
import { UNKNOWN_TIME_UNIT } from '../../units/time';
import { conversionFactor, milligramsIn } from '../../units/unit';
import { blanksAmong, lessBlanks } from '../blanks';
import { factorTo20C, runsOf, withReachableOrigin } from '../runs';
import { FEWEST_TIMES } from '../slope';
import type { Context } from './context';
import { measuredIn, type Measured } from './measured';
import type { NitrogenSettings } from './settings';
import { nitrogenUnit } from './species';

/** Replicates disagree if their range is so many times the usual one, and this share of the highest reading. */
const DISCORD = { times: 5, share: 0.15 };

/**
 * Every species in one unit, with the sludge concentrations. A test must have enough readings of one of
 * the `needed` species. Whatever is changed, left out or assumed is noted.
 */
export function readTests(
  all: readonly Experiment[],
  settings: NitrogenSettings,
  needed: readonly NitrogenForm[] = NITROGEN_FORMS,
): { context: Context; measured: Measured[] } {
  const warnings: string[] = [];
  const given = all.filter((experiment) => needed.some((species) => measuredIn(experiment)[species]));
  const short = quotedNames(all.filter((own) => !given.includes(own)));
  const rule = `A rate needs readings${needed === NITROGEN_FORMS ? '' : ` of ${needed.map((own) => formName(own)).join(' or ')}`} at ${FEWEST_TIMES} times at least.`;
  if (given.length === 0) throw new InputError(`${short}: too few points. ${rule}`);
  if (short) warnings.push(`Left out for too few points: ${short}. ${rule}`);
  const [unit = ''] = given.flatMap(({ units }) => NITROGEN_FORMS.flatMap((species) => units[species] || []));
  const converted = given.map((experiment) => inUnit(experiment, unit, warnings));
  const common = inCommonUnits(converted[0], converted, warnings);
  const experiments = lessBlanks(common, settings.blank, NITROGEN_FORMS, warnings).map((own) =>
    withReachableOrigin(own, warnings),
  );
  const measured = experiments.map((experiment, test) => usableSpecies(experiment, test, warnings));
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
  const blanks = blanksAmong(given, settings.blank);
  const tests = runsOf(
    given.filter((own) => !blanks.includes(own)),
    settings,
    warnings,
  ).map((run, i) => ({ ...run, origin: experiments[i].origin }));
  const [{ solids = 'VSS', temperature }] = tests;
  const context: Context = {
    timeUnit,
    unit,
    tests,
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
  return { context, measured };
}

function inUnit(experiment: Experiment, unit: string, warnings: string[]): Experiment {
  const { name, identities } = experiment;
  const units = Object.fromEntries(NITROGEN_FORMS.map((species) => [species, unit]));
  const converted: Experiment = { ...experiment, values: {}, limits: {}, units };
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

function usableSpecies(given: Experiment, test: number, warnings: string[]): Measured {
  const logged = NITROGEN_FORMS.filter((species) => seriesOf(given, test, species).logged);
  const experiment = logged.reduce((own, species) => withoutProbeFaults(own, species, warnings), given);
  const measured = measuredIn(experiment, test);
  if (Object.keys(measured).length === 0)
    throw new InputError(`${given.name}: too few points. Too many readings are faults of the probe.`);
  for (const species of NITROGEN_FORMS) {
    const { values, rows } = seriesOf(experiment, test, species);
    const own = formName(species);

    const highest = largest(Object.values(measured).map((series) => largest(series.values)));
    const lowest = smallest(values);
    if (lowest < -0.2 * Math.max(highest, 0))
      throw new InputError(
        `${given.name}, row ${rows[values.indexOf(lowest)]}: ${own} is ${lowest}, which no concentration can be. Correct it or leave it out (--exclude).`,
      );
  }
  warnings.push(...discordantReplicates(given, measured));
  return measured;
}

/** Replicates far further apart at one time than at the others. A fit would split the difference without a word. */
function discordantReplicates({ name, origin }: Experiment, measured: Measured): string[] {
  const highest = largest(Object.values(measured).map(({ values }) => largest(values)));
  const found = Object.values(measured).flatMap(({ variable, axis, values, rows }) => {
    const sets = groups(axis.keys(), (i) => axis[i]).flatMap(([time, members]) => {
      const levels = members.map((i) => values[i]);
      return members.length > 1 ? [{ time, members, low: smallest(levels), high: largest(levels) }] : [];
    });
    const usual = median(sets, ({ low, high }) => high - low) ?? Infinity;
    return sets
      .filter(({ low, high }) => high - low > Math.max(DISCORD.times * usual, DISCORD.share * highest))
      .map(
        ({ time, members, low, high }) =>
          `${name}: the replicates of ${formName(variable)} at time ${figures(time + origin, 5)} run from ${figures(low)} to ${figures(high)}, and the rates lean on them. Check ${rowList(members.map((i) => rows[i]))}, and leave out any that are wrong (--exclude).`,
      );
  });
  return found.slice(0, 1);
}
