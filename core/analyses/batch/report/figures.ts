import { seriesTitle } from '../../../data/columns/series-names';
import { isSpline } from '../../../kinetics/models';
import { bSplineBasis } from '../../../numerics/b-spline';
import { present } from '../../../numerics/present';
import { gradedGrid, largest, scaledValues, smallest } from '../../../numerics/vectors';
import { AS_READ, axisFor, INK, PLAIN, type Figure, type Layer } from '../../../report/figure';
import { lawLayers, modelLine } from '../../../report/law-blocks';
import { band, line, marks, plot, points } from '../../../report/layers';
import { modelLabel } from '../../../report/parameter-names';
import { readingLayers, residualPlot } from '../../../report/reading-blocks';
import { modelStyle } from '../../../report/styles';
import { fitOf, isRejected } from '../../../study/laws/result';
import { figures, labelled } from '../../../text/numbers';
import { concentrationUnit, inDays } from '../../../units/quoted';
import type { KineticsResult, PlotSeries } from '../result';
import { isUnweighted, rateName, spokenUnits, substrateAxisLabel, substrateName, unitOfSeries } from './units';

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
  const bandTop = Math.min(
    largest(models.flatMap((model) => (banded.includes(model) ? shown(model, 'upper') : []))),
    1.6 * highest,
  );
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
    readings: readings.length > 0 ? AS_READ : undefined,
    x: { label: substrateAxisLabel(result), min: 0, max: end },
    y: axisFor(labelled(rateName(result), unit), [1.05 * highest, bandTop, ...readings.flatMap(({ y }) => y)], true),
    layers: [
      ...lawLayers(drawn, result.recommended, factor),
      ...readings.map(({ x, y }, i) => points(i === 0 ? 'Measured' : undefined, PLAIN, x, y)),

      { kind: 'span', label: 'Covered by samples', axis: 'x', from: low, to: high },
    ],
  };
}

/** One series with every model's line, and then its residuals. The tests are those fitted, or those that were `predicted`. */
export function seriesFigures(
  result: KineticsResult,
  series: PlotSeries,
  predicted = false,
): [fit: Figure, residuals: Figure] {
  const { variable, test, count, models } = series;
  const tests = predicted ? (result.validation?.tests ?? []) : result.tests.map(({ name }) => name);
  const title = seriesTitle(result.series?.[variable], variable);
  const name = tests.length > 1 ? `${title}, ${tests[test]}` : title;
  const x = variable === 'rate' ? substrateAxisLabel(result) : labelled('Time', result.timeUnit);
  const [unit, key] = [concentrationUnit(unitOfSeries(result, variable)), `${variable}-${test + 1}`];
  const isHidden = (model: string): boolean => isRejected(result, fitOf(result, model));
  const hint = result.ranking.some(isHidden) ? 'Click a rejected model in the legend to see it.' : undefined;
  const best = models.find(({ model }) => model === result.recommended) ?? models[0];
  const { value: sigma = 0, relative = 0 } = result.sigma[variable] ?? {};
  const errors = relative > 0 ? series.y.map((level) => Math.hypot(sigma, relative * level)) : sigma;
  const misses = models.map(({ model, residuals }) =>
    points(modelLabel(model), { ...modelStyle(model), hidden: isHidden(model) }, series.x, residuals),
  );
  return [
    plot({
      id: `${predicted ? 'prediction' : 'fit'}-${key}`,
      title: predicted ? `${name}, predicted` : name,
      caption:
        count > series.x.length
          ? `${series.x.length} of ${count} readings are drawn, with the extremes of each stretch; all were fitted.`
          : undefined,
      hint,
      x,
      y: axisFor(labelled(title, unit), [...series.y, ...best.y]),
      layers: [
        ...readingLayers(series, 'Measured', PLAIN),
        ...models.map((own) => ({
          ...modelLine(own.model, result.recommended, own.x, own.y),
          hidden: isHidden(own.model),
        })),
      ],
    }),
    plot({
      id: `${predicted ? 'prediction-errors' : 'residuals'}-${key}`,
      title: `${name}: measured minus ${predicted ? 'predicted' : 'model'}`,
      hint,
      x,
      ...residualPlot(misses, unit, errors),
    }),
  ];
}

export function knotFigure(result: KineticsResult): Figure | undefined {
  const scan = result.knots?.scan ?? [];
  if (!result.knots || !result.plots || scan.length === 0) return undefined;
  const layers = result.ranking.filter(isSpline).flatMap((model): Layer[] => {
    const own = scan.filter((entry) => entry.model === model);
    const [x, y] = [own.map(({ count }) => count), own.map(({ wrmsr }) => wrmsr)];
    return [modelLine(model, undefined, x, y), points(undefined, modelStyle(model), x, y)];
  });
  return plot({
    id: 'knots',
    title: 'Fit against knot count',
    x: { label: 'Knots', min: 1.8, max: 1.15 * largest(scan.map(({ count }) => count)), logarithmic: true },
    y: misfitName(result),
    layers: [...layers, ...marks('Chosen', [result.knots.count])],
  });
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
  const rates = scaledValues(curve.rate, factor);
  const x = gradedGrid(largest(spline.knots), 120);
  const parts = spline.coefficients.map((weight, index): Layer => {
    const y = x.map((substrate) => factor * weight * bSplineBasis(spline.knots, index, substrate));
    return line(index === 0 ? 'Weighted basis functions' : undefined, { colour: '#888888' }, x, y);
  });
  return {
    id: 'basis',
    title: `${modelLabel(model)} as the sum of its parts`,
    x: { label: substrateAxisLabel(result), min: 0, max: largest(x) },
    y: axisFor(labelled(rateName(result), unit), rates, true),
    layers: [
      ...parts,
      modelLine(model, model, curve.substrate, rates),
      points('Knots', { colour: INK, marker: 'triangle' }, spline.knots, scaledValues(spline.knots, 0)),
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
  const { factor, unit } = inDays(result.timeUnit);
  const curves = models.flatMap((model) => {
    const curve = fitOf(result, model).design?.effluentCurve;
    return curve ? [{ model, ...curve, x: curve.sludgeAge.map((age) => age * factor) }] : [];
  });
  if (!result.plots || !result.design?.sludgeAge || curves.length === 0) return undefined;
  const { influent, sludgeAge } = result.design;
  const [low, high] = result.coveredRange;
  const [ages, substrate] = [
    curves[0].x,
    labelled(`Effluent ${substrateName(result)}`, spokenUnits(result).concentration),
  ];
  return {
    id,
    title,
    caption:
      models.length > 1
        ? 'Each line ends on the left where the sludge washes out. One that is not seen lies below the axis.'
        : undefined,
    x: { label: labelled('Sludge age', unit), min: smallest(ages), max: largest(ages), logarithmic: true },
    y: { label: substrate, min: influent / 1000, max: influent, logarithmic: true },
    layers: [
      ...curves.map(({ model, x, effluent }) => modelLine(model, result.recommended, x, effluent)),
      ...curves
        .filter(({ model }) => banded.includes(model))
        .map(({ model, x, lower, upper }) =>
          band(`95 % band, ${modelLabel(model)}`, modelStyle(model), x, lower, upper),
        ),
      { kind: 'rule', label: 'Design sludge age', axis: 'x', at: sludgeAge * factor },
      { kind: 'span', label: 'Covered by samples', axis: 'y', from: low, to: high },
    ],
  };
}
