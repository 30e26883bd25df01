import { axisFor, INK, type Figure, type Layer } from '../../../report/figure';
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

function overTime(
  { timeUnit, pulses }: RespirogramResult,
  times: readonly number[],
  figure: Omit<Figure, 'x'>,
): Figure {
  return timeFigure(figure, times, readableTime(timeUnit, pulses[pulses.length - 1].end));
}

function quoted(result: RespirogramResult, rates: readonly number[] = []): number[] {
  const { factor } = uptakeShown(result);
  return rates.map((rate) => rate * factor);
}

function uptakeAxis(result: RespirogramResult, name: string, rates: readonly number[]): Figure['y'] {
  return axisFor(labelled(name, uptakeShown(result).unit), rates, true);
}

function demandAxis(result: RespirogramResult, demands: readonly number[]): Figure['x'] {
  return axisFor(labelled('Oxygen demand still to be met', shownOf(result, 'oxygenDemand').unit), demands);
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
      .map(({ readings, fitted, structure }, i): Layer => ({
        kind: 'line',
        label: i === 0 ? STRUCTURE_LABELS[model] : undefined,
        ...STRUCTURE_STYLES[model],
        dash: structure.selected === model ? [] : STRUCTURE_STYLES[model].dash,
        bold: structure.selected === model,
        x: readings.x,
        y: quoted(result, fitted[model]),
      })),
  );
  const [x, y] = [
    plotted.flatMap(({ readings }) => readings.x),
    plotted.flatMap(({ readings }) => quoted(result, readings.y)),
  ];
  const layers: Layer[] = [
    { kind: 'points', label: result.source === 'DO' ? 'From dissolved oxygen' : 'Measured', colour: INK, x, y },
    ...lines,
  ];
  return plotted.length === 0
    ? undefined
    : overTime(result, x, { id, title, y: uptakeAxis(result, 'OUR above endogenous', y), layers });
}

export function structureFigures(
  result: RespirogramResult,
  { plots, structure, end }: PulseResult,
  key: string,
  suffix: string,
): Figure[] {
  if (!plots) return [];
  const { curvature } = plots;
  const readings = { x: plots.readings.x, y: quoted(result, plots.readings.y) };
  const marks = structure.inflections.map(({ time }, i): Layer => ({
    kind: 'rule',
    label: i === 0 ? 'Inflection' : undefined,
    axis: 'x',
    at: time,
  }));
  const tail: Layer = { kind: 'span', label: 'Zero tail, cut', axis: 'x', from: structure.cutAt, to: end };
  return [
    overTime(result, readings.x, {
      id: `cut${key}`,
      title: `The curve and its cut${suffix}`,
      y: uptakeAxis(result, 'OUR above endogenous', readings.y),
      layers: [{ kind: 'points', colour: INK, ...readings }, ...marks, tail],
    }),
    overTime(result, readings.x, {
      id: `curvature${key}`,
      title: `Significant curvature${suffix}`,
      y: axisFor('Curvature on the unit square', [...curvature.y, -1, 1]),
      layers: [{ kind: 'line', ...seriesStyle(0), bold: true, ...curvature }, ...marks, tail],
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
  const y = quoted(
    result,
    plots.readings.y.map((value, i) => value - fitted[i]),
  );
  const [sigma] = quoted(result, [fits.find(({ model }) => model === structure.selected)?.rmsr ?? 0]);
  const residuals = {
    label: STRUCTURE_LABELS[structure.selected],
    colour: STRUCTURE_STYLES[structure.selected].colour,
    x: plots.readings.x,
    y,
  };
  return overTime(result, plots.readings.x, {
    id: `residuals${key}`,
    title: `Measured minus model${suffix}`,
    ...residualPlot([residuals], uptakeShown(result).unit, sigma),
  });
}

function twoLawsFigure(result: RespirogramResult, laws: readonly RateLaw[], key: string, suffix: string): Figure {
  const { dash } = modelStyle('spline:increasing-concave');
  const monods = laws.map(({ remaining: x, law }, i): Layer => ({
    kind: 'line',
    label: `Monod, fraction ${i + 1}`,
    colour: seriesStyle(i).colour,
    bold: true,
    x,
    y: quoted(result, law),
  }));
  const splines = laws.map(({ remaining: x, rate }, i): Layer => ({
    kind: 'line',
    label: i === 0 ? 'Saturating spline' : undefined,
    colour: INK,
    dash,
    x,
    y: quoted(result, rate),
  }));
  return {
    id: `rate-law${key}`,
    title: `Rate laws${suffix}`,
    caption: 'Each spline is fitted with the other fraction held at its law.',
    x: demandAxis(
      result,
      laws.flatMap(({ remaining }) => remaining),
    ),
    y: uptakeAxis(
      result,
      'OUR',
      quoted(
        result,
        laws.flatMap(({ law, rate }) => [...law, ...rate]),
      ),
    ),
    layers: [...monods, ...splines],
  };
}

export function splineFigure(
  result: RespirogramResult,
  { spline, structure, plots }: PulseResult,
  key: string,
  suffix: string,
): Figure | undefined {
  if (plots?.rateLaws) return twoLawsFigure(result, plots.rateLaws, key, suffix);
  if (!spline || !plots) return undefined;
  const [law, rate, lower, upper] = [spline.law, spline.rate, spline.lower, spline.upper].map((own) =>
    quoted(result, own),
  );
  const style = modelStyle('spline:increasing-concave');
  return {
    id: `rate-law${key}`,
    title: `Rate law${suffix}`,
    x: demandAxis(result, spline.remaining),
    y: uptakeAxis(result, 'OUR', [...upper, ...law]),
    layers: [
      {
        kind: 'line',
        label: STRUCTURE_LABELS[structure.selected],
        ...STRUCTURE_STYLES[structure.selected],
        x: spline.remaining,
        y: law,
      },
      { kind: 'line', label: 'Saturating spline', ...style, x: spline.remaining, y: rate },
      {
        kind: 'band',
        label: '95 % band',
        colour: style.colour,
        x: spline.remaining,
        lower,
        upper,
      },
    ],
  };
}

export function logFigure(result: RespirogramResult): Figure | undefined {
  const signal = result.plots?.signal;
  const cuts = result.pulses.map(({ start }, i): Layer => ({
    kind: 'rule',
    label: i === 0 ? 'Start of a pulse' : undefined,
    axis: 'x',
    at: start,
  }));
  const faults = (result.leftOut ?? []).map((fault, i): Layer => ({
    kind: 'span',
    label: i === 0 ? 'Faulty readings' : undefined,
    axis: 'x',
    ...fault,
  }));
  const label =
    result.source === 'DO' ? labelled('Dissolved oxygen', result.units.oxygen) : labelled('OUR', result.units.OUR);
  return (
    signal &&
    overTime(result, signal.x, {
      id: 'log',
      title: 'The log as recorded',
      y: axisFor(label, signal.y),
      layers: [{ kind: 'line', colour: INK, ...signal }, ...cuts, ...faults],
    })
  );
}
