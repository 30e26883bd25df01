import { present } from '../../../numerics/present';
import { interpolate, largest, scaledValues } from '../../../numerics/vectors';
import { AS_READ, axisFor, INK, PLAIN, type Figure, type Layer, type Style } from '../../../report/figure';
import { lawLayers, modelLine } from '../../../report/law-blocks';
import { band, line, marks, plot, points, SET_ASIDE, strokes } from '../../../report/layers';
import { timeFigure } from '../../../report/readable-time';
import { residualPlot } from '../../../report/reading-blocks';
import { slipLayers, slopeLayers } from '../../../report/slopes';
import { seriesStyle } from '../../../report/styles';
import { labelled } from '../../../text/numbers';
import { BY_HAND } from '../cycles/judge-cycles';
import { middleOf } from '../cycles/slopes';
import { vesselsOf, type Cycle, type Line, type OxygenResult, type Vessel } from '../result';
import { clockOf, measuresOf } from './units';

const USED = seriesStyle(0).colour;
const ASIDE = '#cc3311';
const RESTING = seriesStyle(2).colour;
const READINGS = { colour: '#8f98a3' };
const MOST_MARKS = 200;
/** A longer log is drawn as a line. */
const MOST_POINTS = 1200;

function slopeLines(
  cycles: readonly Cycle[],
  areUsed: boolean,
  label: string | undefined,
  style: Style,
): Layer | undefined {
  const ends = cycles
    .filter(({ used }) => used === areUsed)
    .map(({ from, to, oxygen }) => [from, oxygen[0], to, oxygen[1]] as const);
  return strokes(label, style, ends, true);
}

/** The stretches whose slopes were taken, and what was left out. */
export function logMarks({ cycles, leftOut }: Pick<Vessel, 'cycles' | 'leftOut'>, colour = USED): Layer[] {
  const holes = leftOut.slice(0, MOST_MARKS);
  const spans = holes.filter(({ kind, from, to }) => kind !== 'spike' && to > from);
  const spikes = holes.filter((hole) => !spans.includes(hole)).map(({ from }) => from);
  return present([
    slopeLines(cycles, true, 'Used for a rate', { colour }),
    slopeLines(cycles, false, SET_ASIDE, { colour: ASIDE, dash: [4, 3] }),
    ...marks('Faulty or missing readings', spans),
    ...marks('Spike left out', spikes),
  ]);
}

function readingsLayer({ x, y }: Line, { leftOut }: Vessel): Layer {
  if (x.length <= MOST_POINTS) return points('Measured', READINGS, x, y);
  const holes = leftOut.filter(({ kind }) => kind !== 'spike').slice(0, MOST_MARKS);
  const followsHole = x.map((time, i) => holes.some(({ from, to }) => x[i - 1] <= from && time >= to));
  const times = x.flatMap((time, i) => (followsHole[i] ? [time, time] : time));
  const levels = y.flatMap((level, i) => (followsHole[i] ? [null, level] : level));
  return line('Measured', READINGS, times, levels);
}

/** `key` tells the figures of several vials apart. */
export function logFigure(result: OxygenResult, vessel: Vessel, key = ''): Figure | undefined {
  const { plots, affinity, isMaximum } = vessel;
  if (!plots) return undefined;
  const model = isMaximum ? affinity?.model : undefined;
  const fitted = affinity?.plots?.fitted;
  const fit = model && fitted ? modelLine(model, model, fitted.x, fitted.y) : undefined;
  const slopes = vessel.log === 'decline' ? slopeLayers(result, vessel.name) : [];
  const slips = slipLayers(result, ({ test }) => test === vessel.name);
  const stretches = logMarks(fit || slopes.length > 0 ? { ...vessel, cycles: [] } : vessel);
  const layers = [readingsLayer(plots.log, vessel), fit, ...stretches, ...slopes, ...slips];
  const [id, title] = [`log${key}`, key ? `Dissolved oxygen, ${vessel.name}` : 'Dissolved oxygen'];
  return timeFigure(
    { id, title, readings: AS_READ, y: labelled('Dissolved oxygen', result.units.DO), layers },
    clockOf(result),
  );
}

export function vialsFigure(result: OxygenResult): Figure | undefined {
  const vials = vesselsOf(result).flatMap(({ name, plots, cycles }) =>
    plots ? [{ name, cycles, log: plots.log }] : [],
  );
  const blanks = result.blank?.plots?.logs.map((log, i) => ({ name: result.blank?.names[i], cycles: [], log })) ?? [];
  if (vials.length === 0) return undefined;
  const layers = [...vials, ...blanks].flatMap(({ name, cycles, log }, i) => [
    points(name, seriesStyle(i), log.x, log.y),
    slopeLines(cycles, true, undefined, { colour: seriesStyle(i).colour }),
  ]);
  const [title, caption] = ['Dissolved oxygen', 'The lines are the slopes that were taken.'];
  return timeFigure(
    { id: 'vials', title, caption, readings: AS_READ, y: labelled(title, result.units.DO), layers },
    clockOf(result),
  );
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
  const rates = (label: string, colour: string, setting: string, isOwn: (cycle: Cycle) => unknown): Layer | false => {
    const own = rated.filter(isOwn);
    const [x, y, values] = (['x', 'y', 'number'] as const).map((name) => own.map((cycle) => cycle[name]));
    const layer = points(label, { colour, marker: colour === USED ? 'circle' : 'diamond' }, x, y);
    // The lists of cycles hold for every vial alike, so a click in one vial's figure would change the others.
    return own.length > 0 && { ...layer, toggles: key ? undefined : { setting, values } };
  };
  const bars = used.map(({ x, interval }) => [x, (interval[0] ?? 0) * factor, x, (interval[1] ?? 0) * factor] as const);
  const { baseline, extra, firstStep } = response ?? {};
  const resting = (time: number): number => (baseline ? factor * interpolate(baseline.time, baseline.our, time) : 0);
  const raised = extra ? used.filter(({ x }) => x >= extra.from && x <= extra.to) : [];
  const area = raised.length > 0 && extra ? [{ ...raised[0], x: extra.from }, ...raised] : [];
  const [times, tops] = [area.map(({ x }) => x), area.map(({ y }) => y)];
  const highest = largest((used.length > 0 ? used : rated).map(({ y }) => y));
  const top = Math.min(largest(bars.map((bar) => bar[3])), 1.3 * highest);
  const figure = {
    id: `rates${key}`,
    title: key ? `Uptake rate of each cycle, ${name}` : 'Uptake rate of each cycle',
    caption: 'Bars are 95 % intervals.',
    hint: key ? undefined : 'A click on a point excludes or restores it.',
    y: axisFor(labelled('OUR', unit), [...rated.map(({ y }) => y), top], true),
    layers: [
      rates('Used', USED, 'excludedCycles', (cycle) => cycle.used && !cycle.flaw),
      rates('Restored', RESTING, 'restoredCycles', (cycle) => cycle.used && cycle.flaw),
      rates('Excluded', INK, 'excludedCycles', ({ reason }) => reason === BY_HAND),
      rates(SET_ASIDE, ASIDE, 'restoredCycles', ({ reason }) => reason && reason !== BY_HAND),
      strokes(undefined, { colour: USED }, bars),
      baseline && line('Endogenous', { colour: RESTING, dash: [7, 3] }, baseline.time, baseline.time.map(resting)),
      firstStep &&
        line('Hydrolysis', { colour: INK, dash: [2, 2] }, firstStep.time, scaledValues(firstStep.our, factor)),
      area.length > 0 && band('Extra oxygen', { colour: USED }, times, times.map(resting), tops),
    ],
  };
  return timeFigure(figure, clockOf(result), plots.log.x);
}

export function affinityFigure(result: OxygenResult, { affinity, name }: Vessel, key = ''): Figure | undefined {
  if (!affinity?.plots) return undefined;
  const { oxygen, curves, slopes } = affinity.plots;
  const { factor, unit } = measuresOf(result).rate.shown;
  const laws = curves.map((curve) => ({ ...curve, substrate: oxygen }));
  return plot({
    id: `affinity${key}`,
    title: key ? `Uptake rate against oxygen, ${name}` : 'Uptake rate against oxygen',
    caption: `Shading is the 95 % band. The probe’s offset has been taken from the oxygen${result.blank ? ', but the blank has not been taken from these rates' : ''}.`,
    x: { label: labelled('Dissolved oxygen', result.units.DO), min: 0, max: largest(oxygen) },
    y: labelled('OUR', unit),
    fromZero: 'y',
    layers: [
      points('Slopes of the log', PLAIN, slopes.x, scaledValues(slopes.y, factor)),
      ...lawLayers(laws, affinity.model, factor),
    ],
  });
}

export function residualFigure(result: OxygenResult): Figure | undefined {
  const residuals = result.affinity?.plots?.residuals;
  const drawn = residuals && residualPlot([{ ...PLAIN, ...residuals }], result.units.DO);
  return drawn && timeFigure({ id: 'residuals', title: 'Measured minus model', ...drawn }, clockOf(result));
}
