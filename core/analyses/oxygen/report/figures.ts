import { modelById } from '../../../kinetics/models';
import { present } from '../../../numerics/present';
import { interpolate, largest } from '../../../numerics/vectors';
import { axisFor, INK, type Axis, type Figure, type Layer } from '../../../report/figure';
import { lawLayers } from '../../../report/law-blocks';
import { timeFigure } from '../../../report/readable-time';
import { residualPlot } from '../../../report/reading-blocks';
import { modelStyle, seriesStyle } from '../../../report/styles';
import { labelled } from '../../../text/numbers';
import { BY_HAND } from '../cycles/judge-cycles';
import { middleOf } from '../cycles/slopes';
import { vesselsOf, type Cycle, type Line, type OxygenResult, type Vessel } from '../result';
import { clockOf, measuresOf } from './units';

const USED = seriesStyle(0).colour;
const ASIDE = '#cc3311';
const RESTING = seriesStyle(2).colour;
const READINGS = '#8f98a3';
const MOST_MARKS = 200;
/** A longer log is drawn as a line. */
const MOST_POINTS = 1200;

function overTime(result: OxygenResult, times: readonly number[], figure: Omit<Figure, 'x'>): Figure {
  return timeFigure(figure, times, clockOf(result));
}

function oxygenAxis({ units }: OxygenResult, levels: Line['y']): Axis {
  return axisFor(labelled('Dissolved oxygen', units.DO), levels);
}

/** Separate strokes as one line with breaks. */
function strokes(ends: readonly (readonly [x0: number, y0: number, x1: number, y1: number])[]): Line {
  return { x: ends.flatMap(([x0, , x1]) => [x0, x1, x1]), y: ends.flatMap(([, y0, , y1]) => [y0, y1, null]) };
}

function stretchLayer(cycles: readonly Cycle[], label: string | undefined, colour: string, dash?: number[]): Layer[] {
  const line = strokes(cycles.map(({ from, to, oxygen }) => [from, oxygen[0], to, oxygen[1]]));
  return cycles.length > 0 ? [{ kind: 'line', label, colour, dash, bold: true, ...line }] : [];
}

/** The stretches whose slopes were taken, and what was left out. */
export function logMarks({ cycles, leftOut }: Pick<Vessel, 'cycles' | 'leftOut'>, colour = USED): Layer[] {
  const holes = leftOut.slice(0, MOST_MARKS);
  const spans = holes.filter(({ kind, from, to }) => kind !== 'spike' && to > from);
  return [
    ...stretchLayer(
      cycles.filter(({ used }) => used),
      'Used for a rate',
      colour,
    ),
    ...stretchLayer(
      cycles.filter(({ used }) => !used),
      'Set aside',
      ASIDE,
      [4, 3],
    ),
    ...spans.map(({ from, to }, i): Layer => {
      return { kind: 'span', label: i === 0 ? 'Faulty or missing readings' : undefined, axis: 'x', from, to };
    }),
    ...holes
      .filter((hole) => !spans.includes(hole))
      .map(({ from }, i): Layer => ({
        kind: 'rule',
        label: i === 0 ? 'Spike left out' : undefined,
        axis: 'x',
        at: from,
      })),
  ];
}

function readingsLayer(log: Line, { leftOut }: Vessel): Layer {
  if (log.x.length <= MOST_POINTS) return { kind: 'points', label: 'Measured', colour: READINGS, ...log };
  const holes = leftOut.filter(({ kind }) => kind !== 'spike').slice(0, MOST_MARKS);
  const points = log.x.flatMap((x, i): [number, number | null][] =>
    holes.some(({ from, to }) => log.x[i - 1] <= from && x >= to)
      ? [
          [x, null],
          [x, log.y[i]],
        ]
      : [[x, log.y[i]]],
  );
  return { kind: 'line', label: 'Measured', colour: READINGS, x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

/** `key` tells the figures of several vials apart. */
export function logFigure(result: OxygenResult, vessel: Vessel, key = ''): Figure | undefined {
  const { plots, affinity, isMaximum } = vessel;
  if (!plots) return undefined;
  const model = isMaximum ? affinity?.model : undefined;
  const fitted = affinity?.plots?.fitted;
  const fit: Layer[] =
    model && fitted
      ? [{ kind: 'line', label: modelById(model).label, ...modelStyle(model), bold: true, ...fitted }]
      : [];
  return overTime(result, plots.log.x, {
    id: `log${key}`,
    title: key ? `Dissolved oxygen, ${vessel.name}` : 'Dissolved oxygen',
    y: oxygenAxis(result, plots.log.y),
    layers: [
      readingsLayer(plots.log, vessel),
      ...fit,
      ...logMarks(fit.length > 0 ? { ...vessel, cycles: [] } : vessel),
    ],
  });
}

export function vialsFigure(result: OxygenResult): Figure | undefined {
  const vials = vesselsOf(result).flatMap(({ name, plots, cycles }) =>
    plots ? [{ name, cycles, log: plots.log }] : [],
  );
  const blanks = result.blank?.plots?.logs.map((log, i) => ({ name: result.blank?.names[i], cycles: [], log })) ?? [];
  const all = [...vials, ...blanks];
  if (vials.length === 0) return undefined;
  const times = all.flatMap(({ log }) => log.x);
  return overTime(result, times, {
    id: 'vials',
    title: 'Dissolved oxygen',
    caption: 'The lines are the slopes that were taken.',
    y: oxygenAxis(
      result,
      all.flatMap(({ log }) => log.y),
    ),
    layers: all.flatMap(({ name, cycles, log }, i): Layer[] => [
      { kind: 'points', label: name, ...seriesStyle(i), ...log },
      ...stretchLayer(
        cycles.filter(({ used }) => used),
        undefined,
        seriesStyle(i).colour,
      ),
    ]),
  });
}

export function ratesFigure(
  result: OxygenResult,
  { cycles, response, plots, name }: Vessel,
  key = '',
): Figure | undefined {
  const { factor, unit } = measuresOf(result).rate.shown;
  const rated = cycles.flatMap((cycle, i) =>
    cycle.our === null ? [] : [{ ...cycle, number: i + 1, x: middleOf(cycle), y: cycle.our * factor }],
  );
  if (!plots || rated.length === 0) return undefined;
  const used = rated.filter((cycle) => cycle.used);
  const points = (own: typeof rated, label: string, colour: string, setting: string): Layer | false =>
    own.length > 0 && {
      kind: 'points',
      label,
      colour,
      marker: colour === USED ? 'circle' : 'diamond',
      x: own.map(({ x }) => x),
      y: own.map(({ y }) => y),
      // The lists of cycles hold for every vial alike, so a click in one vial's figure would change the others.
      toggles: key ? undefined : { setting, values: own.map(({ number }) => number) },
    };
  const bars = strokes(used.map(({ x, interval }) => [x, (interval[0] ?? 0) * factor, x, (interval[1] ?? 0) * factor]));
  const { baseline, extra } = response ?? {};
  const resting = (time: number): number => (baseline ? factor * interpolate(baseline.time, baseline.our, time) : 0);
  const raised = extra ? used.filter(({ x }) => x >= extra.from && x <= extra.to) : [];
  const area = raised.length > 0 && extra ? [{ ...raised[0], x: extra.from }, ...raised] : [];
  const highest = largest((used.length > 0 ? used : rated).map(({ y }) => y));
  return overTime(result, plots.log.x, {
    id: `rates${key}`,
    title: key ? `Uptake rate of each cycle, ${name}` : 'Uptake rate of each cycle',
    caption: 'Bars are 95 % intervals.',
    hint: key ? undefined : 'A click on a point excludes or restores it.',
    y: axisFor(
      labelled('OUR', unit),
      [...rated.map(({ y }) => y), Math.min(largest(bars.y.map((y) => y ?? 0)), 1.3 * highest)],
      true,
    ),
    layers: present<Layer>([
      points(
        used.filter(({ flaw }) => !flaw),
        'Used',
        USED,
        'excludedCycles',
      ),
      points(
        used.filter(({ flaw }) => flaw),
        'Restored',
        RESTING,
        'restoredCycles',
      ),
      points(
        rated.filter(({ reason }) => reason === BY_HAND),
        'Excluded',
        INK,
        'excludedCycles',
      ),
      points(
        rated.filter(({ reason }) => reason && reason !== BY_HAND),
        'Set aside',
        ASIDE,
        'restoredCycles',
      ),
      { kind: 'line', colour: USED, ...bars },
      baseline && {
        kind: 'line',
        label: 'Endogenous',
        colour: RESTING,
        dash: [7, 3],
        x: baseline.time,
        y: baseline.time.map(resting),
      },
      area.length > 0 && {
        kind: 'band',
        label: 'Extra oxygen',
        colour: USED,
        x: area.map(({ x }) => x),
        lower: area.map(({ x }) => resting(x)),
        upper: area.map(({ y }) => y),
      },
    ]),
  });
}

export function affinityFigure(result: OxygenResult, { affinity, name }: Vessel, key = ''): Figure | undefined {
  if (!affinity?.plots) return undefined;
  const { oxygen, curves, slopes } = affinity.plots;
  const { factor, unit } = measuresOf(result).rate.shown;
  const quoted = (rates: Line['y']): number[] => rates.map((rate) => (rate ?? 0) * factor);
  const layers = lawLayers(
    curves.map((curve) => ({ ...curve, substrate: oxygen })),
    affinity.model,
    factor,
  );
  return {
    id: `affinity${key}`,
    title: key ? `Uptake rate against oxygen, ${name}` : 'Uptake rate against oxygen',
    caption: `Shading is the 95 % band. The probe’s offset has been taken from the oxygen${result.blank ? ', but the blank has not been taken from these rates' : ''}.`,
    x: { label: labelled('Dissolved oxygen', result.units.DO), min: 0, max: largest(oxygen) },
    y: axisFor(labelled('OUR', unit), quoted([...slopes.y, ...curves.flatMap(({ rate }) => rate)]), true),
    layers: [{ kind: 'points', label: 'Slopes of the log', colour: INK, x: slopes.x, y: quoted(slopes.y) }, ...layers],
  };
}

export function residualFigure(result: OxygenResult, { affinity, name }: Vessel, key = ''): Figure | undefined {
  const residuals = affinity?.plots?.residuals;
  return (
    residuals &&
    overTime(result, residuals.x, {
      id: `residuals${key}`,
      title: key ? `Measured minus model, ${name}` : 'Measured minus model',
      ...residualPlot([{ colour: INK, ...residuals }], result.units.DO),
    })
  );
}
