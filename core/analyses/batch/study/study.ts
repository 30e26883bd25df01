import type { Experiment } from '../../../data/experiment';
import { seriesOf, type Readings } from '../../../fitting/readings';
import { InputError } from '../../../input/input-error';
import { countDistinct, largest, mean, smallest } from '../../../numerics/vectors';
import type { KineticsSettings } from '../settings';

export type ReactorKind = 'growth' | 'constant-biomass' | 'rate-table';
export type Measured = 'S' | 'P' | 'X' | 'rate';

export interface Test {
  name: string;
  origin: number;
  /** The sludge concentration of a constant-biomass test, where known. */
  sludge: number | null;
}

/** All the data of one analysis, in one set of units, with what the user has said about its parameters. */
export interface Study extends Readings<Measured> {
  reactor: ReactorKind;
  tests: Test[];
  settings: KineticsSettings;
  /** The sludge concentration that the rates refer to, where that is not the first test's. */
  referenceSludge?: number;
}

/** Sludge weighed only before and after a test is constant unless it changes by more than weighing errs. */
const CLEAR_CHANGE = 1.2;

export function reactorOf(experiments: readonly Experiment[], settings: KineticsSettings): ReactorKind {
  if (experiments.every((experiment) => !experiment.time)) return 'rate-table';
  const table = experiments.find((experiment) => !experiment.time);
  if (table) throw new InputError(`${table.name} is a rate table and cannot be fitted jointly with a batch test.`);
  return !settings.constantBiomass && experiments.some(showsBiomassOverTime) ? 'growth' : 'constant-biomass';
}

export function buildStudy(
  experiments: readonly Experiment[],
  settings: KineticsSettings,
  reactor = reactorOf(experiments, settings),
): Study {
  const variables: Measured[] =
    reactor === 'rate-table' ? ['rate'] : reactor === 'growth' ? ['S', 'P', 'X'] : ['S', 'P'];
  const series = experiments.flatMap((experiment, test) =>
    variables.map((variable) => seriesOf(experiment, test, variable)).filter(({ values }) => values.length > 0),
  );
  const tests = experiments.map(({ name, origin, values }): Test => {
    const biomass = values.X?.filter(Number.isFinite) ?? [];
    const sludge = settings.sludge ?? (biomass.length > 0 ? mean(biomass) : NaN);
    return { name, origin, sludge: reactor === 'constant-biomass' && sludge > 0 ? sludge : null };
  });
  return {
    reactor,
    tests,
    series,
    inTime: reactor !== 'rate-table',
    sigma: { ...settings.sigma },
    statedSigma: { ...settings.sigma },
    settings,
  };
}

function showsBiomassOverTime(experiment: Experiment): boolean {
  const { axis, values } = seriesOf(experiment, 0, 'X');
  const times = countDistinct(axis);
  return times >= 2 && largest(values) > smallest(values) * (times === 2 ? CLEAR_CHANGE : 1);
}

/** Constant-biomass tests with different sludge concentrations share a specific rate; rates refer to the first. */
export function relativeSludge({ tests, referenceSludge }: Study, test: number): number {
  if (referenceSludge !== undefined) return (tests[test].sludge ?? NaN) / referenceSludge || 1;
  return tests.every(({ sludge }) => sludge !== null) ? (tests[test].sludge ?? 1) / (tests[0].sludge ?? 1) : 1;
}
