import { observationCount, seriesOf } from '../../fitting/readings';
import { largest, smallest } from '../../numerics/vectors';
import { activityKeys, headlineOf } from '../../report/activity';
import { curveRows, keyResultRows, LIMITS, type DataSheets } from '../../report/data-sheets';
import { figureBlock, list, section, type Section } from '../../report/document';
import { keyResultTable } from '../../report/key-results';
import { descriptionOf, type DescribedVessel } from '../../study/course/describe';
import { USUAL_ERROR } from '../../study/course/samples';
import { drawnSeries } from '../../study/drawn-series';
import { runsOf } from '../../study/runs';
import { percent } from '../../text/numbers';
import type { Findings } from '../analysis';
import { measuredFigure } from './report/measured-figure';
import type { KineticsResult } from './result';
import type { KineticsSettings } from './settings';

/** The result of a test whose slopes are all that it has readings for. */
export function withoutLaw(
  vessels: readonly DescribedVessel[],
  settings: KineticsSettings,
  notes: string[],
): KineticsResult {
  const experiments = vessels.map(({ whole }) => whole);
  const [{ timeUnit, units, identities = {} }] = experiments;
  const series = experiments
    .flatMap((own, test) => (['S', 'P'] as const).map((variable) => seriesOf(own, test, variable)))
    .filter(({ values }) => values.length > 0);
  return {
    analysis: 'fit',
    reactor: 'constant-biomass',
    timeUnit,
    units: { S: units.S ?? units.P, P: units.P },
    series: { S: identities.S, P: identities.P },
    tests: runsOf(experiments, settings, notes).map((run) => ({ ...run, gramsPerLitre: run.sludge })),
    observations: observationCount({ series }),
    warnings: notes,
    ...descriptionOf(vessels),
    sigma: {},
    fits: [],
    ranking: [],
    recommended: '',
    coveredRange: [smallest(series[0].values), largest(series[0].values)],
    plots: {
      curves: {},
      series: series.map((own) => ({
        ...drawnSeries(own, own.values.length, experiments[own.test].origin),
        models: [],
      })),
    },
  };
}

export function slopeFindings(result: KineticsResult): Findings {
  return {
    recommendation: headlineOf(result),
    identifiability: `So few samples cannot show a slip, a bend or a rate law, and the interval assumes that each errs by about ${percent(USUAL_ERROR.assay)}. Five or more would show them.`,
  };
}

export function slopeSections(result: KineticsResult): Section[] {
  const { recommendation = '', identifiability } = slopeFindings(result);
  return [
    section('summary', 'Summary', recommendation, [
      figureBlock(measuredFigure(result)),
      list([identifiability]),
      keyResultTable(activityKeys(result)),
    ]),
  ];
}

export function slopeSheets(result: KineticsResult): DataSheets {
  const curves = (result.plots?.series ?? []).flatMap(({ test, variable, x, y }) =>
    curveRows([result.tests[test].name, variable], x, y),
  );
  return {
    results: keyResultRows(activityKeys(result)),
    curves: [['Test', 'Series', 'Time', 'Reading', ...LIMITS], ...curves],
  };
}
