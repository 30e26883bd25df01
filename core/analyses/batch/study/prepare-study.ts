import type { Experiment } from '../../../data/experiment';
import { baseName, fixedValue } from '../../../fitting/named-parameters';
import { findSeries, seriesOf, variablesOf, type Series } from '../../../fitting/readings';
import { InputError } from '../../../input/input-error';
import { isShape, modelById } from '../../../kinetics/models';
import { RIVAL_PARAMETERS } from '../../../kinetics/rivals';
import { TAILED } from '../../../kinetics/shapes';
import { countDistinct, largest, mean } from '../../../numerics/vectors';
import { DEFAULT_MODELS, LIMITS_OF_MONOD } from '../../../study/laws/settings';
import { jointFitNotes, withReachableOrigin } from '../../../study/runs';
import { UNKNOWN_TIME_UNIT } from '../../../units/time';
import { parameterName } from '../models/reactor-parameters';
import type { KineticsSettings } from '../settings';
import { runsFarPastPeak } from './past-a-peak';
import { buildStudy, type Study } from './study';

const REACTOR_NAMES = ['Y', 'b', 'Yp', 'S0', 'X0', 'P0'];

const WITHOUT_SLUDGE = {
  growth: 'the solids grow and are fitted. They can be taken as constant instead (--constant-biomass)',
  'rate-table': 'the rates of a table are fitted in their own unit',
};

export function defaultModels(study: Study): string[] {
  const usual = DEFAULT_MODELS.filter((id) => study.reactor === 'constant-biomass' || !LIMITS_OF_MONOD.includes(id));
  return runsFarPastPeak(study) ? [...usual, TAILED] : usual;
}

/** Builds the study, refusing data that cannot be a substrate being consumed and warning of what looks amiss. */
export function prepareStudy(
  experiments: readonly Experiment[],
  settings: KineticsSettings,
  warnings: string[],
): { study: Study; models: string[] } {
  const statesStart = Object.keys(settings.fixed ?? {}).some((key) => baseName(key) === 'S0');
  const reachable = experiments.map((own) => (statesStart ? own : withReachableOrigin(own, warnings)));
  const study = buildStudy(reachable, settings, undefined, warnings);
  const models = [...new Set(settings.models ?? defaultModels(study))];
  checkNames(study, models, warnings);
  const weighed = experiments.find((experiment) => countDistinct(seriesOf(experiment, 0, 'X').axis) >= 2);
  if (weighed && study.reactor === 'constant-biomass' && !settings.constantBiomass)
    warnings.push(
      `${weighed.name}: the solids do not rise by clearly more than the error of weighing, so ${settings.sludge === undefined ? 'their mean was taken as the sludge concentration' : 'they count as constant'}, and no yield, decay or washout age can be had. Growth can still be asked for (--growth).`,
    );
  if (study.inTime) warnings.push(...jointFitNotes(study.tests));
  if (study.reactor !== 'constant-biomass' && settings.sludge !== undefined)
    warnings.push(`The sludge concentration that was stated is not used, since ${WITHOUT_SLUDGE[study.reactor]}.`);
  study.tests.forEach((_, test) =>
    study.reactor === 'rate-table' ? checkRateTable(study, test) : checkBatch(study, test, warnings),
  );
  if (study.reactor !== 'rate-table' && !experiments[0].timeUnit) {
    warnings.push(UNKNOWN_TIME_UNIT);
  }
  return { study, models };
}

function checkNames(study: Study, models: readonly string[], warnings: string[]): void {
  const { fixed = {}, bounds = {}, sigma = {} } = study.settings;
  const measured = variablesOf(study);
  const ofLaws = models
    .map(modelById)
    .flatMap((model) => (isShape(model) ? [] : model.parameters.map((p) => parameterName(p, study.reactor))));
  const ofReactor =
    study.reactor === 'rate-table'
      ? []
      : [
          'S0',
          ...(study.reactor === 'growth' ? ['Y', 'b', 'X0'] : []),
          ...(measured.includes('P') ? ['P0', 'Yp'] : []),
        ];
  const known = new Set([...ofLaws, ...ofReactor, ...(study.settings.assume?.length ? RIVAL_PARAMETERS : [])]);
  for (const name of [...Object.keys(fixed), ...Object.keys(bounds)]) {
    const test = Number(/_(\d+)$/.exec(name)?.[1] ?? 0);
    const isOfOneTest = /^[SXP]0_/.test(name) && test >= 1 && test <= study.tests.length && study.tests.length > 1;
    if (known.has(isOfOneTest ? baseName(name) : name)) continue;
    if (!REACTOR_NAMES.includes(name))
      throw new InputError(`The chosen models have no parameter "${name}". They have ${[...known].join(', ')}.`);
    warnings.push(`${name} plays no part in a fit to these columns, so its setting was not used.`);
  }
  const unused = Object.keys(sigma).filter((variable) => !measured.some((own) => own === variable));
  if (unused.length > 0) warnings.push(`A sigma was given for ${unused.join(' and ')}, which this fit does not use.`);
}

function checkRateTable(study: Study, test: number): void {
  const { name } = study.tests[test];
  const series = findSeries(study, test, 'rate');
  if (!series) throw new InputError(`${name} has no rates left to fit.`);
  if (series.axis[0] < -0.05 * largest(series.axis) || !(largest(series.axis) > 0)) {
    throw new InputError(
      `${name}, row ${series.rows[0]}: the concentration is ${series.axis[0]}, but a rate table needs positive concentrations.`,
    );
  }
  if (!(mean(series.values) > 0))
    throw new InputError(`${name}: the rates are not positive. Give consumption and growth as positive rates.`);
}

/** The change from the first third of the readings to the last. */
function trend({ values }: Series): number {
  const third = Math.max(1, Math.floor(values.length / 3));
  return mean(values.subarray(-third)) - mean(values.subarray(0, third));
}

function checkBatch(study: Study, test: number, warnings: string[]): void {
  const { name } = study.tests[test];
  const [substrate, product, biomass] = (['S', 'P', 'X'] as const).map((variable) => findSeries(study, test, variable));
  const [leading] = [substrate, product].filter((series) => series && countDistinct(series.axis) >= 2);
  if (!leading)
    throw new InputError(`${name}: too few points. The substrate or product must be read at two times at least.`);
  if (biomass && !(mean(biomass.values) > 0)) throw new InputError(`${name}: the biomass readings are not positive.`);
  if (leading === substrate ? trend(leading) >= 0 : trend(leading) <= 0) {
    const fault = leading === substrate ? 'the substrate does not fall' : 'the product does not rise';
    throw new InputError(
      `${name}: ${fault} over the test, so there is no consumption to fit. Check the columns, or choose a time window (--from, --to).`,
    );
  }
  if (!substrate) return;

  if (
    product &&
    study.settings.productYield === undefined &&
    fixedValue(study.settings, 'Yp') === undefined &&
    product.values.length === substrate.values.length
  ) {
    const ratio = -trend(product) / trend(substrate);
    if (Math.abs(ratio - 1) > 0.2) {
      warnings.push(
        `${name}: the product rises by ${ratio.toFixed(2)} for each unit of substrate used, but the model assumes 1. Fit the product yield (--product-yield fit) or leave the product out.`,
      );
    }
  }
}
