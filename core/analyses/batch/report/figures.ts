import { seriesTitle } from '../../../data/columns/series-names';
import { isSpline } from '../../../kinetics/models';
import { bSplineBasis } from '../../../numerics/b-spline';
import { present } from '../../../numerics/present';
import { gradedGrid, largest, smallest } from '../../../numerics/vectors';
import { axisFor, INK, type Figure, type Layer } from '../../../report/figure';
import { lawLayers, modelLine } from '../../../report/law-blocks';
import { modelLabel } from '../../../report/parameter-names';
import { readingLayers, residualPlot } from '../../../report/reading-blocks';
import { modelStyle } from '../../../report/styles';
import { fitOf, isRejected } from '../../../study/laws/result';
import { figures, labelled } from '../../../text/numbers';
import { concentrationUnit } from '../../../units/quoted';
import type { KineticsResult, PlotSeries } from '../result';
import { ageScale } from './predictions';
import { isUnweighted, rateName, spokenUnits, substrateAxisLabel, substrateName, unitOfSeries } from './units';

function isSetAside(result: KineticsResult, model: string): boolean {
  return isRejected(result, fitOf(result, model));
}

function rejectionHint(result: KineticsResult): string | undefined {
  return result.ranking.some((model) => isSetAside(result, model))
    ? 'Click a rejected model in the legend to see it.'
    : undefined;
}

/** The rate laws overlaid, with the bands of the models named. `upTo` zooms in on low concentrations. */
export function rateFigure(
  result: KineticsResult,
  id: string,
  title: string,
  models: readonly string[],
  banded: readonly string[],
  upTo?: number,
): Figure | undefined {
  if (!result.plots) return undefined;
  const { factor, unit } = spokenUnits(result).rate;
  const { curves } = result.plots;
  const [low, high] = result.coveredRange;
  const end = upTo ?? largest(curves[models[0]].substrate);
  const readings = result.reactor === 'rate-table' && !result.referenceBiomass ? (result.plots?.series ?? []) : [];
  const shown = (model: string, key: 'rate' | 'upper'): number[] =>
    (curves[model][key] ?? [])
      .map((rate) => rate * factor)
      .filter((_, i) => curves[model].substrate[i] <= end && curves[model].substrate[i] >= Math.min(low, end / 2));
  const highest = largest(models.flatMap((model) => shown(model, 'rate')));
  const bandTop = Math.min(largest(banded.flatMap((model) => shown(model, 'upper'))), 1.6 * highest);
  const drawn = models.map((model) => ({
    model,
    ...curves[model],
    ...(!banded.includes(model) && { lower: undefined }),
  }));
  return {
    id,
    title,
    caption:
      present([
        drawn.some(({ lower }) => lower) && 'Coloured shading: 95 % bands.',
        result.referenceBiomass !== undefined &&
          models.includes('contois') &&
          `Contois is drawn at a biomass of ${figures(result.referenceBiomass)}.`,
      ]).join(' ') || undefined,
    x: { label: substrateAxisLabel(result), min: 0, max: end },
    y: axisFor(labelled(rateName(result), unit), [1.05 * highest, bandTop, ...readings.flatMap(({ y }) => y)], true),
    layers: [
      ...lawLayers(drawn, result.recommended, factor),
      ...readings.map(({ x, y }, i): Layer => ({
        kind: 'points',
        label: i === 0 ? 'Measured' : undefined,
        colour: INK,
        x,
        y,
      })),

      { kind: 'span', label: 'Covered by samples', axis: 'x', from: low, to: high },
    ],
  };
}

function seriesFrame(
  result: KineticsResult,
  series: PlotSeries,
  testNames: readonly string[],
): { name: string; xLabel: string; unit?: string; key: string } {
  return {
    name:
      seriesTitle(result.series?.[series.variable], series.variable) +
      (testNames.length > 1 ? `, ${testNames[series.test]}` : ''),
    xLabel: series.variable === 'rate' ? substrateAxisLabel(result) : labelled('Time', result.timeUnit),
    unit: concentrationUnit(unitOfSeries(result, series.variable)),
    key: `${series.variable}-${series.test + 1}`,
  };
}

function thinningNote({ count, x }: PlotSeries): string | undefined {
  return count > x.length
    ? `${x.length} of ${count} readings are drawn, with the extremes of each stretch; all were fitted.`
    : undefined;
}

export function fitFigure(
  result: KineticsResult,
  series: PlotSeries,
  testNames: readonly string[],
  prefix: string,
): Figure {
  const { name, xLabel, unit, key } = seriesFrame(result, series, testNames);
  const best = series.models.find(({ model }) => model === result.recommended) ?? series.models[0];
  return {
    id: `${prefix}-${key}`,
    title: prefix === 'fit' ? name : `${name}, predicted`,
    caption: thinningNote(series),
    hint: rejectionHint(result),
    x: axisFor(xLabel, [...series.x, ...best.x]),
    y: axisFor(labelled(seriesTitle(result.series?.[series.variable], series.variable), unit), [
      ...series.y,
      ...best.y,
    ]),
    layers: [
      ...readingLayers(series, 'Measured', { colour: INK }),
      ...series.models.map(({ model, x, y }) => ({
        ...modelLine(model, result.recommended, x, y),
        hidden: isSetAside(result, model),
      })),
    ],
  };
}

export function residualFigure(
  result: KineticsResult,
  series: PlotSeries,
  testNames: readonly string[],
  prefix: string,
): Figure {
  const { name, xLabel, unit, key } = seriesFrame(result, series, testNames);
  const { value: sigma = 0, relative = 0 } = result.sigma[series.variable] ?? {};
  const errors = relative > 0 ? series.y.map((level) => Math.hypot(sigma, relative * level)) : sigma;
  const residuals = series.models.map(({ model, residuals: y }) => ({
    label: modelLabel(model),
    ...modelStyle(model),
    x: series.x,
    y,
    hidden: isSetAside(result, model),
  }));
  return {
    id: `${prefix}-${key}`,
    title: `${name}: measured minus ${prefix === 'residuals' ? 'model' : 'predicted'}`,
    hint: rejectionHint(result),
    x: axisFor(xLabel, series.x),
    ...residualPlot(residuals, unit, errors),
  };
}

export function knotFigure(result: KineticsResult): Figure | undefined {
  const scan = result.knots?.scan ?? [];
  if (!result.knots || !result.plots || scan.length === 0) return undefined;
  const layers = result.ranking.filter(isSpline).flatMap((model): Layer[] => {
    const own = scan.filter((entry) => entry.model === model);
    const [x, y] = [own.map(({ count }) => count), own.map(({ wrmsr }) => wrmsr)];
    return [
      { kind: 'line', label: modelLabel(model), ...modelStyle(model), x, y },
      { kind: 'points', ...modelStyle(model), x, y },
    ];
  });
  return {
    id: 'knots',
    title: 'Fit against knot count',
    x: { label: 'Knots', min: 1.8, max: 1.15 * largest(scan.map(({ count }) => count)), logarithmic: true },
    y: axisFor(
      misfitName(result),
      scan.map(({ wrmsr }) => wrmsr),
    ),
    layers: [...layers, { kind: 'rule', label: 'Chosen', axis: 'x', at: result.knots.count }],
  };
}

export function misfitName(result: KineticsResult): string {
  return isUnweighted(result) ? labelled('RMSR', result.units.rate) : 'WRMSR';
}

export function basisFigure(result: KineticsResult): Figure | undefined {
  const model = isSpline(result.recommended) ? result.recommended : result.ranking.find(isSpline);
  const spline = model ? fitOf(result, model).spline : undefined;
  const curve = model ? result.plots?.curves[model] : undefined;
  if (!model || !spline || !curve) return undefined;
  const { factor, unit } = spokenUnits(result).rate;
  const rates = curve.rate.map((rate) => rate * factor);
  const x = gradedGrid(largest(spline.knots), 120);
  const parts = spline.coefficients.map((weight, index): Layer => {
    const y = x.map((substrate) => factor * weight * bSplineBasis(spline.knots, index, substrate));
    return { kind: 'line', label: index === 0 ? 'Weighted basis functions' : undefined, colour: '#888888', x, y };
  });
  return {
    id: 'basis',
    title: `${modelLabel(model)} as the sum of its parts`,
    x: { label: substrateAxisLabel(result), min: 0, max: largest(x) },
    y: axisFor(labelled(rateName(result), unit), rates, true),
    layers: [
      ...parts,
      { kind: 'line', label: modelLabel(model), ...modelStyle(model), bold: true, x: curve.substrate, y: rates },
      {
        kind: 'points',
        label: 'Knots',
        colour: INK,
        marker: 'triangle',
        x: spline.knots,
        y: spline.knots.map(() => 0),
      },
    ],
  };
}

export function effluentFigure(
  result: KineticsResult,
  id: string,
  title: string,
  models: readonly string[],
  banded: readonly string[],
): Figure | undefined {
  const { factor, unit } = ageScale(result);
  const curves = models.flatMap((model) => {
    const curve = fitOf(result, model).design?.effluentCurve;
    return curve ? [{ model, ...curve, x: curve.sludgeAge.map((age) => age * factor) }] : [];
  });
  if (!result.plots || !result.design?.sludgeAge || curves.length === 0) return undefined;
  const { influent, sludgeAge } = result.design;
  const [low, high] = result.coveredRange;
  return {
    id,
    title,
    caption:
      models.length > 1
        ? 'Each line ends on the left where the sludge washes out. One that is not seen lies below the axis.'
        : undefined,
    x: {
      label: labelled('Sludge age', unit),
      min: smallest(curves[0].x),
      max: largest(curves[0].x),
      logarithmic: true,
    },
    y: {
      label: labelled(`Effluent ${substrateName(result)}`, spokenUnits(result).concentration),
      min: influent / 1000,
      max: influent,
      logarithmic: true,
    },
    layers: [
      ...curves.map(({ model, x, effluent }) => modelLine(model, result.recommended, x, effluent)),
      ...curves
        .filter(({ model }) => banded.includes(model))
        .map(({ model, x, lower, upper }): Layer => ({
          kind: 'band',
          label: `95 % band, ${modelLabel(model)}`,
          colour: modelStyle(model).colour,
          x,
          lower,
          upper,
        })),
      { kind: 'rule', label: 'Design sludge age', axis: 'x', at: sludgeAge * factor },
      { kind: 'span', label: 'Covered by samples', axis: 'y', from: low, to: high },
    ],
  };
}
