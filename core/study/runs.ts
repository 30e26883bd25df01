import { z } from 'zod';
import type { Experiment, Fact } from '../data/experiment';
import { maybeNumber } from '../inference/quantity';
import { celsiusSchema, positive, thetaSchema } from '../input/setting-checks';
import { DEFAULT_THETA } from '../kinetics/typical-values';
import { present } from '../numerics/present';
import { largest, mean, smallest } from '../numerics/vectors';
import { figures, percent, withUnit } from '../text/numbers';
import { listSome } from '../text/words';
import type { Sludge } from '../units/quoted';
import { conversionFactor, SOLIDS, solidsOf } from '../units/unit';

export const temperatureSchema = z.object({ celsius: z.number(), theta: z.number() });
export type Temperature = z.infer<typeof temperatureSchema>;

/** What a result keeps of a vessel's sludge and day. */
export const circumstancesSchema = z.object({
  /** In g/L. */
  sludge: z.number().optional(),
  solids: z.enum(SOLIDS).optional(),
  /** Their area in m², for each litre of the vessel. */
  carriers: z.number().optional(),
  temperature: temperatureSchema.optional(),
  date: z.string().optional(),
});
export type Circumstances = z.infer<typeof circumstancesSchema>;

export const runSchema = circumstancesSchema.extend({ name: z.string(), origin: z.number(), sludge: maybeNumber });
/** One test, with the sludge, temperature and date that are its own. */
export type Run = z.infer<typeof runSchema>;

/** What is typed overrules what the files state, for every run. */
export const runSettingsSchema = z.strictObject({
  temperature: celsiusSchema.optional(),
  theta: thetaSchema.optional(),
  /** In the unit of the first file's column of solids, and otherwise in g/L. */
  sludge: positive.optional(),
  solids: z.enum(SOLIDS).optional(),
});
/** In m² and litres. */
export const carrierSettingsSchema = z.strictObject({ carrierArea: positive.optional(), volume: positive.optional() });
export type RunSettings = z.infer<typeof runSettingsSchema> & z.infer<typeof carrierSettingsSchema>;

/** In g/L. Outside it, a sludge concentration is more likely in another unit. */
const USUAL_SLUDGE = { least: 0.01, most: 50 };
/** Less than this is rounding. */
const NOTABLE_DIFFERENCE = 0.02;
/** MLVSS over MLSS in a municipal plant's sludge. */
export const VOLATILE_SHARE = 0.75;
export const VOLATILE_SHARES = [0.65, 0.85];

export function isOddSludge(sludge: number | null | undefined): boolean {
  return typeof sludge === 'number' && (sludge < USUAL_SLUDGE.least || sludge > USUAL_SLUDGE.most);
}

/** The rate at 20 °C over the rate as tested. */
export function factorTo20C(temperature: Temperature): number;
export function factorTo20C(temperature: Temperature | undefined): number | undefined;
export function factorTo20C(temperature: Temperature | undefined): number | undefined {
  return temperature && temperature.theta ** (20 - temperature.celsius);
}

/** The mean of a test's column of solids, in that column's unit. */
export function meanSolids({ values }: Experiment): number | undefined {
  return mean(values.X?.filter((value) => value > 0) ?? []) || undefined;
}

export function statedIn<Name extends Fact['name']>(
  { facts = [] }: Experiment,
  name: Name,
): Extract<Fact, { name: Name }> | undefined {
  return facts.find((fact): fact is Extract<Fact, { name: Name }> => fact.name === name);
}

/** The sludge that a file gives, in a column or beside the table. */
function sludgeInFile(experiment: Experiment, warnings: string[]): Sludge {
  const { name, values, units, identities } = experiment;
  const level = meanSolids(experiment);
  const stated = statedIn(experiment, 'sludge');
  if (level === undefined) return { sludge: stated?.value, solids: stated?.solids };

  const solids = solidsOf(identities?.X?.basis);
  const factor = units.X ? conversionFactor(units.X, 'g/L') : solids && (level > USUAL_SLUDGE.most ? 1e-3 : 1);
  if (!factor)
    warnings.push(
      `${name}: the solids have no unit of mass, so no rate is given for each gram. Give one (--unit X=g/L).`,
    );
  else if (!units.X)
    warnings.push(`${name}: the solids have no unit, and were taken as ${figures(level * factor)} g/L.`);
  const weighed = values.X?.filter((value) => value > 0) ?? [];
  if (factor && largest(weighed) > 1.5 * smallest(weighed))
    warnings.push(`${name}: the solids vary by more than half. Their mean was taken as the sludge concentration.`);
  return { sludge: factor && level * factor, solids };
}

function sludgeOf(
  experiment: Experiment,
  all: readonly Experiment[],
  settings: RunSettings,
  warnings: string[],
): Sludge {
  const inFile = sludgeInFile(experiment, settings.sludge === undefined ? warnings : []);
  if (settings.sludge === undefined) return { ...inFile, solids: settings.solids ?? inFile.solids };

  const unit = all[0].units.X || 'g/L';
  const sludge = settings.sludge * (conversionFactor(unit, 'g/L') ?? NaN) || undefined;
  const differs = Math.abs((inFile.sludge ?? NaN) / (sludge ?? NaN) - 1) > NOTABLE_DIFFERENCE;
  if (differs)
    warnings.push(
      `${experiment.name} has solids of ${figures(inFile.sludge)} g/L, but the sludge concentration that was stated, ${withUnit(String(settings.sludge), unit)}, is used ${all.length > 1 ? 'for every test' : 'instead'}.`,
    );
  // A number that is typed is asked for as MLVSS, unless it is the file's own.
  return { sludge, solids: settings.solids ?? (inFile.sludge && !differs ? inFile.solids : 'VSS') };
}

/** Each test's own sludge, temperature and date. What looks amiss is added to `warnings`. */
export function runsOf(experiments: readonly Experiment[], settings: RunSettings, warnings: string[] = []): Run[] {
  const { carrierArea, volume } = settings;
  const notes = present<string>([
    (carrierArea === undefined) !== (volume === undefined) &&
      'A rate for each square metre needs both the carriers’ area (--carrier-area) and the liquid volume (--volume).',
  ]);
  const runs = experiments.map((experiment): Run => {
    const { sludge = null, solids } = sludgeOf(experiment, experiments, settings, notes);
    if (isOddSludge(sludge))
      notes.push(
        `The sludge concentration is taken as ${figures(sludge)} g/L. Check its unit: the specific rates rest on it.`,
      );
    const { temperature: celsius = statedIn(experiment, 'temperature')?.value, theta = DEFAULT_THETA } = settings;
    return {
      name: experiment.name,
      origin: experiment.origin,
      sludge,
      solids: sludge === null ? undefined : solids,
      carriers: carrierArea && volume && carrierArea / volume,
      temperature: celsius === undefined ? undefined : { celsius, theta },
      date: statedIn(experiment, 'date')?.value,
    };
  });
  warnings.push(...new Set(notes));
  return runs;
}

/** For an analysis with one sludge and one temperature: what all its tests agree on, or else what was typed. */
export function circumstancesOf(
  experiments: readonly Experiment[],
  settings: RunSettings,
  warnings: string[],
): Circumstances {
  const { sludge, solids, temperature: celsius, theta = DEFAULT_THETA } = settings;
  if (experiments.length === 0)
    return { sludge, solids, temperature: celsius === undefined ? undefined : { celsius, theta } };
  const [first, ...others] = runsOf(experiments, settings, warnings);
  const agreed = <Key extends keyof Run>(key: Key): Run[Key] | undefined =>
    others.every((run) => JSON.stringify(run[key]) === JSON.stringify(first[key])) ? first[key] : undefined;
  if (agreed('sludge') === undefined)
    warnings.push(
      'The tests state different sludge concentrations, and their rates are compared as they stand. If the sludge was not the same, give the rates for each gram.',
    );
  return {
    sludge: agreed('sludge') ?? undefined,
    solids: agreed('solids'),
    temperature: agreed('temperature'),
    date: agreed('date'),
  };
}

/** How much faster a run is than another with the same kinetics, for its sludge and its temperature. What either lacks is taken as alike. */
export function relativeActivity(run: Run, reference: Run): number {
  const volatile = ({ sludge, solids }: Run): number => (sludge ?? NaN) * (solids === 'TSS' ? VOLATILE_SHARE : 1);
  const bySludge =
    run.solids && reference.solids
      ? volatile(run) / volatile(reference)
      : (run.sludge ?? NaN) / (reference.sludge ?? NaN);
  return (bySludge || 1) * ((factorTo20C(reference.temperature) ?? NaN) / (factorTo20C(run.temperature) ?? NaN) || 1);
}

/** What a joint fit takes for granted about its runs. */
export function jointFitNotes(runs: readonly Run[]): string[] {
  const [{ name, temperature }] = runs;
  const lacking = (what: string, has: (run: Run) => unknown): string | false =>
    runs.some(has) &&
    !runs.every(has) &&
    `No ${what} is known for ${listSome(runs.filter((run) => !has(run)).map((run) => run.name))}, so the joint fit takes it to be the same as in the other tests.`;
  return present([
    lacking('sludge concentration', (run) => run.sludge),
    lacking('temperature', (run) => run.temperature),
    SOLIDS.every((solids) => runs.some((run) => run.solids === solids)) &&
      `Some tests give MLSS and others MLVSS. The joint fit takes ${percent(VOLATILE_SHARE)} of the MLSS to be volatile.`,
    temperature &&
      runs.some((run) => run.temperature && run.temperature.celsius !== temperature.celsius) &&
      `The tests ran at different temperatures. The joint fit brings them to the ${temperature.celsius} °C of ${name} with a theta of ${temperature.theta}, which its intervals take as exact.`,
  ]);
}

/** Nothing is extrapolated back to a time zero that lies long before the samples. */
export function withReachableOrigin(experiment: Experiment, warnings: string[]): Experiment {
  const { time, origin, name } = experiment;
  if (!time || time[0] - origin <= (time[time.length - 1] - time[0]) / 2) return experiment;
  warnings.push(`${name}: the first sample is long after time ${origin}, so the test is taken to start at ${time[0]}.`);
  return { ...experiment, origin: time[0] };
}
