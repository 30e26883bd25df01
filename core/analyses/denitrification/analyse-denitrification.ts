import { bounded, shifted, type Quantity } from '../../inference/quantity';
import { noiseOf } from '../../inference/scoring';
import { InputError } from '../../input/input-error';
import { present } from '../../numerics/present';
import { thinnedIndices } from '../../numerics/thin';
import { evenGrid, largest } from '../../numerics/vectors';
import { checkBreach } from '../../study/checks/check';
import { checkOneReading } from '../../study/checks/one-reading';
import type { Division } from '../../study/course/divide-run';
import type { Context } from '../../study/nitrogen/context';
import { errorsOf, plotSeriesOf } from '../../study/nitrogen/describe-readings';
import { directionOf, nitrateIn, until } from '../../study/nitrogen/directions';
import type { Measured } from '../../study/nitrogen/measured';
import { readTests } from '../../study/nitrogen/read-tests';
import { breachOf, unless } from '../../study/rules/breach';
import { atMost, lineThrough, rateOf, withDrift } from '../../study/slope';
import type { Progress, Request } from '../analysis';
import { breaksOf, levelsAt } from './broken-line';
import { findPhases, type Phases } from './find-phases';
import { denitrificationProtocol } from './protocol';
import type { DenitrificationResult, Uptake } from './result';
import { ANOXIC_YIELD, type DenitrificationSettings } from './settings';
import { twoSteps } from './two-steps';
import { NITRITE_WEIGHT, nitriteIn, uptakeSeries, type UptakeSeries } from './uptake-series';

const MOST_DRAWN = 600;
const CURVE_POINTS = 81;

export function analyseDenitrification(
  { experiments, settings, plots = false }: Request<DenitrificationSettings>,
  report: (progress: Progress<DenitrificationResult>) => void = () => undefined,
): DenitrificationResult {
  // Here a test that is called the blank usually has sludge but no carbon, and its rate is wanted too.
  const { context, measured, runs, wholes } = readTests(
    experiments,
    { blank: [], ...settings },
    { protocol: denitrificationProtocol(experiments, settings), needed: ['NO3', 'NOx'] },
  );
  report({ stage: 'Finding the phases', fraction: 0 });
  const uptakes = measured.map((own, test) => uptakeOf(own, test, context, settings, plots, runs[test].division));
  const { yield: anoxicYield = ANOXIC_YIELD, dilution = 1 } = settings;
  if (measured.some(({ NO2, NO3 }) => !NO2 && NO3))
    context.assumptions.push(
      `No nitrite builds up${measured.some(({ NO2 }) => NO2) ? ' in the tests in which' : ';'} it was not measured, or never detected. If it does, the rates and the COD are too high.`,
    );
  if (measured.some(({ NO2, NO3 }) => !NO2 && !NO3))
    context.assumptions.push('The NOx holds no nitrite, which was not measured by itself.');
  if (measured.some(({ NO2, NO3, NOx }) => NO2 && NO2.rows.length < (NO3 ?? NOx ?? NO2).rows.length))
    context.assumptions.push(
      'Where nitrite was not read, it lay on a line between its readings, from none at the start.',
    );
  if (uptakes.some(({ extraUptake, doubt }) => extraUptake && !doubt)) {
    if (settings.yield === undefined) context.assumptions.push(`The anoxic yield is ${ANOXIC_YIELD}.`);
    context.assumptions.push(`The carbon was dosed at time ${context.tests[0].origin}, with no oxygen left.`);
  }
  // A mixture of tests has no rate of any kind.
  const mixed = uptakes.flatMap(({ doubt }, test) => (doubt === 'mixed' ? runs[test].vessel : []));
  for (const own of context.activities ?? [])
    if (mixed.includes(own.test)) own.rate = unless(breachOf('mixed-tests'), own.rate, [null, null]);
  const chain = settings.twoStep ? twoSteps(measured, runs, context, settings) : undefined;
  const result: DenitrificationResult = {
    analysis: 'denitrification',
    ...context,
    sigma: chain?.errors.sigma,
    warnings: [...new Set(context.warnings)],
    uptakes,
    yield: anoxicYield,
    dilution,
    twoStep: chain?.result,
    plots: plots
      ? {
          series: plotSeriesOf(
            context,
            measured.map((own, test) => (context.tests[test].vessel ? own : wholes[test])),
            chain?.course,
          ),
        }
      : undefined,
  };
  if (!chain || checkBreach(result)) return result;
  if (!settings.quick) chain.refine((stage, fraction) => report({ stage, fraction, partial: result }));
  const { explanation, steps, misfit } = chain.result;
  const lone =
    !misfit &&
    checkOneReading(
      runs,
      explanation,
      steps.map((step) => step.inhibition),
    );
  return { ...result, checks: present([...(result.checks ?? []), lone]) };
}

/** Errors stated for the species, as those of NO3 + 0.6 NO2. */
function errorsOfSum(
  { sigma = {}, relativeSigma = {}, ...rest }: DenitrificationSettings,
  { NO2 }: Measured,
): DenitrificationSettings {
  const [floor, share] = [sigma, relativeSigma].map((own) => own.NO3 ?? own.NOx);
  return {
    ...rest,
    sigma: floor ? { NO3: Math.hypot(floor, NO2 ? NITRITE_WEIGHT * (sigma.NO2 ?? 0) : 0) } : {},
    relativeSigma: share ? { NO3: share } : {},
  };
}

function uptakeOf(
  measured: Measured,
  test: number,
  context: Context,
  settings: DenitrificationSettings,
  plots: boolean,
  division: Division | undefined,
): Uptake {
  const { name, origin } = context.tests[test];
  const series = uptakeSeries(measured);
  if (!series)
    throw new InputError(`${name}: too few readings of nitrate or NOx. A rate needs them at 3 times at least.`);
  const nitrite = nitriteIn(measured);
  const nitrate = nitrateIn(measured);
  const nitrateRate =
    nitrite?.staysUp && nitrate
      ? asAverage(rateOf(lineThrough(until(nitrate, largest(series.fitted.axis) * (1 + 1e-9))), -1))
      : undefined;
  const common = { nitrite, nitrateRate, exhaustedAt: series.exhaustedAt && series.exhaustedAt + origin };
  if (directionOf(series.fitted, measured) >= 0 && directionOf(series.whole, measured) >= 0) {
    const rate = rateOf(lineThrough(series.whole), -1);

    return { ...common, exhaustedAt: undefined, falls: false, rates: [atMost(rate)], breaks: [], tried: [] };
  }
  const phases = findPhases(
    series.fitted,
    { name, origin },
    errorsOfSum(settings, measured),
    // A stretch chosen for the activity adds no phase.
    division?.isChosen ? division.corners.length + 1 : (division?.phases.length ?? 1),
  );
  const warnings: string[] = [];
  const { sigma, outliers = [] } = errorsOf(phases.readings, phases.fit, warnings);
  context.outliers = [...(context.outliers ?? []), ...outliers.map((own) => ({ ...own, test }))];
  context.warnings.push(...warnings.map((own) => (context.tests.length > 1 ? `${name}: ${own}` : own)));
  const { rates, breaks, extraUptake, doubt, scatter, tried, betterBreaks } = phases;

  return {
    ...common,
    falls: true,
    rates: series.endsEmpty
      ? [atLeast(series)]
      : (rates.length === 1 ? rates.map(asAverage) : rates).map((own) => withDrift(own, [series.whole])),
    breaks: breaks.map((time) => shifted(time, origin)),
    extraUptake,
    doubt,
    scatter,
    betterBreaks: betterBreaks?.map((time) => time + origin),
    tried,
    error: sigma?.NO3,
    plots: plots ? plotsOf(series, phases, origin) : undefined,
  };
}

/** A fall that is plain to see has an average rate, even if a few crooked readings leave its interval wide. */
function asAverage(rate: Quantity): Quantity {
  const [lower = null, upper = null] = rate.interval ?? [];
  return upper && rate.value > upper / 3 ? { ...rate, interval: [lower ?? 0, upper], identifiable: true } : rate;
}

/** The nitrate may have gone at any time before the first empty sample, so the rate until then is the least it can be. */
function atLeast({ fitted, exhaustedAt = NaN }: UptakeSeries): Quantity {
  const value = Math.max(-lineThrough(until(fitted, exhaustedAt * (1 + 1e-9))).slope, 0);
  return bounded(value, [0.9 * value, null]);
}

function plotsOf({ whole }: UptakeSeries, { readings, fit, spline }: Phases, origin: number): Uptake['plots'] {
  const { axis } = readings.series[0];
  const kept = thinnedIndices(whole.values, MOST_DRAWN);
  const corners = Float64Array.from([0, ...breaksOf(fit), largest(axis)]);
  const grid = evenGrid(axis[0], largest(axis), CURVE_POINTS);
  const clock = (times: Iterable<number>): number[] => Array.from(times, (time) => time + origin);
  return {
    points: { x: clock(kept.map((i) => whole.axis[i])), y: kept.map((i) => whole.values[i]) },
    line: { x: clock(corners), y: [...levelsAt(fit, corners)] },
    residuals: {
      x: clock(axis),
      y: Array.from(noiseOf(readings, fit).residuals, (own, i) => own / fit.regression.weights[i]),
    },
    splineRate: spline && { x: clock(grid), y: grid.map(spline.rateAt) },
  };
}
