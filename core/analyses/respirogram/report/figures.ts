import { STRUCTURES, type PulseResult, type RespirogramResult } from '../result';
import { axisFor, INK, type Figure, type Layer } from '../../../report/figure';
import { labelled } from '../../../report/format';
import { modelStyle, seriesStyle } from '../../../report/styles';
import { uptakeMeasure } from '../key-results';
import { STRUCTURE_LABELS } from './labels';

const STRUCTURE_STYLES = {
  'first-order': modelStyle('first-order'),
  'single-monod': modelStyle('monod'),
  'double-monod': seriesStyle(1),
};

function timeAxis({ timeUnit }: RespirogramResult, times: readonly number[]): Figure['x'] {
  return axisFor(labelled('Time', timeUnit), times);
}

export function fitFigure(
  result: RespirogramResult,
  pulses: readonly PulseResult[],
  id: string,
  title: string,
  all: boolean,
): Figure | undefined {
  const plotted = pulses.flatMap(({ plots, structure }) => (plots ? [{ ...plots, structure }] : []));
  const { factor, unit } = uptakeMeasure(result).shown ?? { factor: 1, unit: result.units.OUR };
  const quoted = (rates: readonly number[] = []): number[] => rates.map((rate) => rate * factor);
  const lines = STRUCTURES.flatMap((model) =>
    plotted
      .filter(({ structure }) => all || structure.selected === model)
      .map(({ readings, fitted, structure }, i): Layer => ({
        kind: 'line',
        label: i === 0 ? STRUCTURE_LABELS[model] : undefined,
        ...STRUCTURE_STYLES[model],
        bold: structure.selected === model,
        x: readings.x,
        y: quoted(fitted[model]),
      })),
  );
  const [x, y] = [plotted.flatMap(({ readings }) => readings.x), plotted.flatMap(({ readings }) => quoted(readings.y))];
  const layers: Layer[] = [
    { kind: 'points', label: result.source === 'DO' ? 'From dissolved oxygen' : 'Measured', colour: INK, x, y },
    ...lines,
  ];
  return plotted.length === 0
    ? undefined
    : { id, title, x: timeAxis(result, x), y: axisFor(labelled('Exogenous OUR', unit), y, true), layers };
}

export function structureFigures(
  result: RespirogramResult,
  { plots, structure, end }: PulseResult,
  key: string,
  suffix: string,
): Figure[] {
  if (!plots) return [];
  const { readings, curvature } = plots;
  const x = timeAxis(result, readings.x);
  const marks = structure.inflections.map(({ time }, i): Layer => ({
    kind: 'rule',
    label: i === 0 ? 'Inflection' : undefined,
    axis: 'x',
    at: time,
  }));
  const tail: Layer = { kind: 'span', label: 'Zero tail, cut', axis: 'x', from: structure.cutAt, to: end };
  return [
    {
      id: `cut${key}`,
      title: `The curve and its cut${suffix}`,
      x,
      y: axisFor(labelled('Exogenous OUR', result.units.OUR), readings.y, true),
      layers: [{ kind: 'points', colour: INK, ...readings }, ...marks, tail],
    },
    {
      id: `curvature${key}`,
      title: `Significant curvature${suffix}`,
      x,
      y: axisFor('Curvature on the unit square', [...curvature.y, -1, 1]),
      layers: [{ kind: 'line', ...seriesStyle(0), bold: true, ...curvature }, ...marks, tail],
    },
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
  const y = plots.readings.y.map((value, i) => value - fitted[i]);
  const sigma = fits.find(({ model }) => model === structure.selected)?.rmsr ?? 0;
  const layers: Layer[] = [
    {
      kind: 'line',
      label: STRUCTURE_LABELS[structure.selected],
      colour: STRUCTURE_STYLES[structure.selected].colour,
      x: plots.readings.x,
      y,
    },
    { kind: 'span', label: '± 1 sigma', axis: 'y', from: -sigma, to: sigma },
  ];
  return {
    id: `residuals${key}`,
    title: `Measured minus model${suffix}`,
    x: timeAxis(result, plots.readings.x),
    y: axisFor(labelled('Residual', result.units.OUR), y),
    layers,
  };
}

export function splineFigure(
  { units }: RespirogramResult,
  { spline, structure, plots }: PulseResult,
  key: string,
  suffix: string,
): Figure | undefined {
  if (!spline || !plots) return undefined;
  const style = modelStyle('spline:increasing-concave');
  return {
    id: `rate-law${key}`,
    title: `Rate law${suffix}`,
    x: axisFor(labelled('Oxygen demand still to be met', units.oxygen), spline.remaining),
    y: axisFor(labelled('OUR at full pace', units.OUR), [...spline.upper, ...spline.law], true),
    layers: [
      {
        kind: 'line',
        label: STRUCTURE_LABELS[structure.selected],
        ...STRUCTURE_STYLES[structure.selected],
        x: spline.remaining,
        y: spline.law,
      },
      { kind: 'line', label: 'Saturating spline', ...style, x: spline.remaining, y: spline.rate },
      {
        kind: 'band',
        label: '95 % band',
        colour: style.colour,
        x: spline.remaining,
        lower: spline.lower,
        upper: spline.upper,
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
    signal && {
      id: 'log',
      title: 'The log as recorded',
      x: timeAxis(result, signal.x),
      y: axisFor(label, signal.y),
      layers: [{ kind: 'line', colour: INK, ...signal }, ...cuts, ...faults],
    }
  );
}
