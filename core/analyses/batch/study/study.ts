import type { Experiment } from '../../../data/experiment';
import { fixedValue } from '../../../fitting/named-parameters';
import { findSeries, seriesOf, type Readings } from '../../../fitting/readings';
import { InputError } from '../../../input/input-error';
import { fastestGrowth } from '../../../kinetics/physical-limits';
import { RIVALS, type Rival } from '../../../kinetics/rivals';
import { countDistinct, largest } from '../../../numerics/vectors';
import { meanSolids, relativeActivity, runsOf, type Run } from '../../../study/runs';
import { speciesOf } from '../../../units/species';
import { conversionFactor } from '../../../units/unit';
import type { KineticsSettings } from '../settings';
import { solidsClearlyGrow } from './solids';

export type ReactorKind = 'growth' | 'constant-biomass' | 'rate-table';
export type Measured = 'S' | 'P' | 'X' | 'rate';

export interface Test extends Run {
  /** The sludge concentration of a constant-biomass test in the unit of the file's solids, which need not be a mass. */
  weighed: number | null;
}

/** All the data of one analysis, in one set of units, with what the user has said about its parameters. */
export interface Study extends Readings<Measured> {
  reactor: ReactorKind;
  tests: Test[];
  settings: KineticsSettings;
  /** What its reactors include besides the rate law. */
  rivals: readonly Rival[];
  /** The fastest that unmeasured organisms could grow, per unit of time. */
  fastestGrowth: number;
  /** Ammonium, nitrate or oxygen is one chemical, and has no fractions. */
  isOneChemical: boolean;
  /** The test that the rates refer to. */
  reference: Test;
}

function reactorOf(experiments: readonly Experiment[], settings: KineticsSettings): ReactorKind {
  if (experiments.every((experiment) => !experiment.time)) return 'rate-table';
  const table = experiments.find((experiment) => !experiment.time);
  if (table) throw new InputError(`${table.name} is a rate table and cannot be fitted jointly with a batch test.`);
  if (settings.growth && settings.constantBiomass)
    throw new InputError('The biomass cannot both grow and be constant. Choose one.');
  const isWeighed = experiments.some((experiment) => countDistinct(seriesOf(experiment, 0, 'X').axis) >= 2);
  if (settings.growth && !isWeighed)
    throw new InputError(
      `${experiments[0].name}: growth can be fitted only to biomass that was read at two times or more. Without that, assume growth that was not measured (--assume growth).`,
    );
  // Contois has no form at constant biomass, so whoever asks for it alone has asked for growth.
  const needsGrowth = isWeighed && settings.models?.every((id) => id === 'contois');
  return settings.growth || (!settings.constantBiomass && (needsGrowth || experiments.some(solidsClearlyGrow)))
    ? 'growth'
    : 'constant-biomass';
}

export function buildStudy(
  experiments: readonly Experiment[],
  settings: KineticsSettings,
  reactor = reactorOf(experiments, settings),
  warnings: string[] = [],
): Study {
  const variables: Measured[] =
    reactor === 'rate-table' ? ['rate'] : reactor === 'growth' ? ['S', 'P', 'X'] : ['S', 'P'];
  const series = experiments.flatMap((experiment, test) =>
    variables.map((variable) => seriesOf(experiment, test, variable)).filter(({ values }) => values.length > 0),
  );
  const hasSludge = reactor === 'constant-biomass';
  const gramsInUnit = conversionFactor(experiments[0].units.X ?? 'g/L', 'g/L');
  const tests = runsOf(experiments, settings, hasSludge ? warnings : []).map((run, i): Test => {
    const weighed =
      settings.sludge ?? meanSolids(experiments[i]) ?? ((run.sludge ?? NaN) / (gramsInUnit ?? NaN) || null);
    return hasSludge ? { ...run, weighed } : { ...run, sludge: null, solids: undefined, weighed: null };
  });
  return {
    reference: tests[0],
    reactor,
    tests,
    series,
    inTime: reactor !== 'rate-table',
    sigma: { ...settings.sigma },
    statedSigma: { ...settings.sigma },
    settings,
    rivals: [],
    isOneChemical: !speciesOf((experiments[0].identities?.S ?? experiments[0].identities?.P)?.species).isMixture,
    fastestGrowth: fastestGrowth(experiments[0].identities?.S, experiments[0].timeUnit),
  };
}

/** Tests with different sludge concentrations or temperatures share their kinetics for each gram and at one temperature. */
export function paceOf({ tests, reference }: Study, test: number): number {
  const own = tests[test];
  return own.sludge && reference.sludge
    ? relativeActivity(own, reference)
    : relativeActivity({ ...own, sludge: own.weighed }, { ...reference, sludge: reference.weighed });
}

/** Without a reading of the substrate or a stated start, only what the product implies about it is known. */
export function isProductOnly(study: Study, test = 0): boolean {
  return study.inTime && !findSeries(study, test, 'S') && fixedValue(study.settings, `S0_${test + 1}`) === undefined;
}

export function lastTime({ series }: Study): number {
  return largest(series.map(({ axis }) => axis[axis.length - 1]));
}

/** The rivals that could apply to these columns at all. */
export function possibleRivals({ reactor, tests, series }: Study): Rival[] {
  if (reactor === 'rate-table') return [];
  const readsSubstrate = tests.every((_, test) => series.some((own) => own.test === test && own.variable === 'S'));
  // A measured population shows its own growth, and would feed on a second fraction too.
  const applies: Record<Rival, boolean> = {
    'slow-start': true,
    growth: reactor !== 'growth',
    residual: readsSubstrate,
    'second-fraction': reactor !== 'growth',
  };
  return RIVALS.filter((rival) => applies[rival]);
}
