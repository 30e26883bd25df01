import { InputError } from '../input/input-error';
import { SECONDS } from '../units/time';
import { conversionFactor, unitOf } from '../units/unit';
import { VARIABLES, type Experiment, type Variable } from './experiment';

/** Expresses an experiment in another's units, so that the two can be fitted or compared. What that one lacks takes the unit of the first that has it. */
function inUnitsOf(
  reference: Experiment,
  experiment: Experiment,
  all: readonly Experiment[],
  notes: string[],
): Experiment {
  const converted: Experiment = {
    ...experiment,
    values: { ...experiment.values },
    units: { ...experiment.units },
    timeUnit: reference.timeUnit,
  };
  if (experiment.time && experiment.timeUnit !== reference.timeUnit) {
    if (!experiment.timeUnit || !reference.timeUnit) {
      throw new InputError(
        `${(reference.timeUnit ? experiment : reference).name} does not state its time unit, so it cannot be used with the other tests. Give the unit (--time-unit).`,
      );
    }
    const factor = SECONDS[experiment.timeUnit] / SECONDS[reference.timeUnit];
    converted.time = experiment.time.map((time) => time * factor);
    converted.origin *= factor;
    converted.remarks = experiment.remarks?.map(({ time, text }) => ({ time: time * factor, text }));
    converted.watched = Object.fromEntries(
      Object.entries(experiment.watched ?? {}).map(([what, own]) => [
        what,
        { ...own, time: own.time.map((time) => time * factor) },
      ]),
    );
    notes.push(`${experiment.name}: times were converted from ${experiment.timeUnit} to ${reference.timeUnit}.`);
  }
  for (const variable of VARIABLES) {
    const model = [reference, ...all].find(({ values }) => values[variable]);
    convert(converted, variable, model?.units[variable], notes);
  }
  return converted;
}

/** The product must be in the substrate's unit for P = P0 + S0 − S to hold. */
function withProductLikeSubstrate(experiment: Experiment, notes: string[]): Experiment {
  const { S, P } = experiment.units;
  if (!S || !P || (conversionFactor(P, S) ?? 1) === 1) return experiment;
  const converted = { ...experiment, values: { ...experiment.values }, units: { ...experiment.units } };
  convert(converted, 'P', S, notes);
  return converted;
}

function convert(experiment: Experiment, variable: Variable, to: string | undefined, notes: string[]): void {
  const from = experiment.units[variable];
  const values = experiment.values[variable];
  if (!values || from === to) return;
  if (!from || !to) {
    notes.push(
      `${experiment.name}: only some tests state the unit of ${variable}; all are taken to be in ${from ?? to}.`,
    );
    return;
  }
  const factor = rateFactor(from, to) ?? conversionFactor(from, to);
  if (factor === undefined)
    throw new InputError(
      `${experiment.name} gives ${variable} in ${from}, which cannot be converted to the first test's ${to}.`,
    );
  if (factor !== 1) notes.push(`${experiment.name}: ${variable} was converted from ${from} to ${to}.`);
  experiment.values[variable] = values.map((value) => value * factor);
  experiment.units[variable] = to;
  const [limits, identity] = [experiment.limits?.[variable], experiment.identities?.[variable]];
  if (limits) experiment.limits = { ...experiment.limits, [variable]: limits.map((limit) => limit * factor) };
  if (identity) experiment.identities = { ...experiment.identities, [variable]: { ...identity, unit: to } };
}

/** Between units such as 1/h and 1/d, or mg/L/h and mg/L/d. */
function rateFactor(from: string, to: string): number | undefined {
  const [a, b] = [unitOf(from), unitOf(to)];
  const level = [from, to].every((unit) => /^(1?\/|per )\w+$|^\w+\^?[-⁻][1¹]$/.test(unit))
    ? 1
    : conversionFactor(a.level, b.level);
  return a.time && b.time && level ? (level * SECONDS[b.time]) / SECONDS[a.time] : undefined;
}

export function inCommonUnits(
  reference: Experiment,
  experiments: readonly Experiment[],
  warnings: string[],
): Experiment[] {
  const first = withProductLikeSubstrate(reference, []);
  return experiments.map((experiment) =>
    inUnitsOf(first, withProductLikeSubstrate(experiment, warnings), experiments, warnings),
  );
}
