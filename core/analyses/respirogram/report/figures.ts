import { SATURATING } from '../../../kinetics/shapes';
import { present } from '../../../numerics/present';
import { scaledValues } from '../../../numerics/vectors';
import { axisFor, PLAIN, type Axis, type Figure, type Layer } from '../../../report/figure';
import { band, line, marks, plot, points, type Plot } from '../../../report/layers';
import { readableTime, timeFigure } from '../../../report/readable-time';
import { residualPlot } from '../../../report/reading-blocks';
import { modelStyle, seriesStyle } from '../../../report/styles';
import { STRUCTURES } from '../../../study/uptake/structure';
import { labelled } from '../../../text/numbers';
import type { PulseResult, RateLaw, RespirogramResult } from '../result';
import { shownOf, STRUCTURE_LABELS, uptakeShown } from './labels';

const STRUCTURE_STYLES = {
  'first-order': modelStyle('first-order'),
  'single-monod': modelStyle('monod'),
  'double-monod': seriesStyle(1),
};

function overTime({ timeUnit, pulses }: RespirogramResult, figure: Omit<Plot, 'x'>): Figure {
  return timeFigure(figure, readableTime(timeUnit, pulses[pulses.length - 1].end));
}

function quoted(result: RespirogramResult, rates: readonly number[] = []): number[] {
  return scaledValues(rates, uptakeShown(result).factor);
}

function exogenousAxis(result: RespirogramResult, rates: readonly number[]): Axis {
  return axisFor(labelled('OUR above endogenous', uptakeShown(result).unit), rates, true);
}

export function fitFigure(
  result: RespirogramResult,
  pulses: readonly PulseResult[],
  id: string,
  title: string,
  all: boolean,
): Figure | undefined {
  const plotted = pulses.flatMap(({ plots, structure }) => (plots ? [{ ...plots, structure }] : []));
  const lines = STRUCTURES.flatMap((model) =>
    plotted
      .filter(({ structure }) => all || structure.selected === model)
      .map(({ readings, fitted, structure }, i) => {
        const isSelected = structure.selected === model;
        const style = { ...STRUCTURE_STYLES[model], ...(isSelected && { dash: [] }) };
        return line(
          i === 0 ? STRUCTURE_LABELS[model] : undefined,
          style,
          readings.x,
          quoted(result, fitted[model]),
          isSelected,
        );
      }),
  );
  const x = plotted.flatMap(({ readings }) => readings.x);
  const y = plotted.flatMap(({ readings }) => quoted(result, readings.y));
  const layers = [points(result.source === 'DO' ? 'From dissolved oxygen' : 'Measured', PLAIN, x, y), ...lines];
  return plotted.length === 0 ? undefined : overTime(result, { id, title, y: exogenousAxis(result, y), layers });
}

export function structureFigures(
  result: RespirogramResult,
  { plots, structure, end }: PulseResult,
  key: string,
  suffix: string,
): Figure[] {
  if (!plots) return [];
  const { curvature, readings } = plots;
  const rates = quoted(result, readings.y);
  const inflections = structure.inflections.map(({ time }) => time);
  const found = [...marks('Inflection', inflections), ...marks('Zero tail, cut', [{ from: structure.cutAt, to: end }])];
  return [
    overTime(result, {
      id: `cut${key}`,
      title: `The curve and its cut${suffix}`,
      y: exogenousAxis(result, rates),
      layers: [points(undefined, PLAIN, readings.x, rates), ...found],
    }),
    overTime(result, {
      id: `curvature${key}`,
      title: `Significant curvature${suffix}`,
      y: axisFor('Curvature on the unit square', [...curvature.y, -1, 1]),
      layers: [line(undefined, seriesStyle(0), curvature.x, curvature.y, true), ...found],
    }),
  ];
}

export function residualFigure(
  result: RespirogramResult,
  { plots, structure, fits }: PulseResult,
  key: string,
  suffix: string,
): Figure | undefined {
  const fitted = plots?.fitted[structure.selected];
  if (!plots || !fitted) return undefined;
  const misses = plots.readings.y.map((value, i) => value - fitted[i]);
  const [sigma] = quoted(result, [fits.find(({ model }) => model === structure.selected)?.rmsr ?? 0]);
  const { colour } = STRUCTURE_STYLES[structure.selected];
  const residuals = points(STRUCTURE_LABELS[structure.selected], { colour }, plots.readings.x, quoted(result, misses));
  return overTime(result, {
    id: `residuals${key}`,
    title: `Measured minus model${suffix}`,
    ...residualPlot([residuals], uptakeShown(result).unit, sigma),
  });
}

export function splineFigure(
  result: RespirogramResult,
  { spline, structure, plots }: PulseResult,
  key: string,
  suffix: string,
): Figure | undefined {
  const laws = plots?.rateLaws ?? present([spline]);
  if (!plots || laws.length === 0) return undefined;
  const style = modelStyle(SATURATING);
  const lawLine = ({ remaining, law }: RateLaw, i: number): Layer =>
    spline
      ? line(STRUCTURE_LABELS[structure.selected], STRUCTURE_STYLES[structure.selected], remaining, quoted(result, law))
      : line(`Monod, fraction ${i + 1}`, { colour: seriesStyle(i).colour }, remaining, quoted(result, law), true);
  const rates = [...laws.flatMap(({ law, rate }) => [...law, ...rate]), ...(spline?.upper ?? [])];
  return plot({
    id: `rate-law${key}`,
    title: `Rate ${spline ? 'law' : 'laws'}${suffix}`,
    caption: spline ? undefined : 'Each spline is fitted with the other fraction held at its law.',
    x: labelled('Oxygen demand still to be met', shownOf(result, 'oxygenDemand').unit),
    y: axisFor(labelled('OUR', uptakeShown(result).unit), quoted(result, rates), true),
    layers: [
      ...laws.map(lawLine),
      ...laws.map(({ remaining, rate }, i) =>
        line(i === 0 ? 'Saturating spline' : undefined, style, remaining, quoted(result, rate)),
      ),
      spline && band('95 % band', style, spline.remaining, quoted(result, spline.lower), quoted(result, spline.upper)),
    ],
  });
}

export function logFigure(result: RespirogramResult): Figure | undefined {
  const { plots, pulses, source, units, leftOut = [] } = result;
  if (!plots) return undefined;
  const starts = pulses.map(({ start }) => start);
  return overTime(result, {
    id: 'log',
    title: 'The log as recorded',
    y: source === 'DO' ? labelled('Dissolved oxygen', units.oxygen) : labelled('OUR', units.OUR),
    layers: [
      line(undefined, PLAIN, plots.signal.x, plots.signal.y),
      ...marks('Start of a pulse', starts),
      ...marks('Faulty readings', leftOut),
    ],
  });
}
