import { group } from 'd3-array';
import type { Analysis } from '../analyses/analysis';
import { fieldsOf } from '../analyses/setting-fields';
import { present } from '../numerics/present';
import type { Section } from '../report/document';
import { axisFor, type Axis, type Figure, type Layer, type Place } from '../report/figure';
import { points } from '../report/layers';
import type { Outcome } from './schema';

interface Reading {
  x: number;
  y: number;
  place: Place;
  series: object;
  isExcluded: boolean;
}

const EXCLUDED = { colour: '#888888', marker: 'cross' } as const;

const keyOf = (value: number | null): string => (value ?? NaN).toPrecision(7);

/** Where they would stand on a figure. */
function readingsOn(
  { placed = [] }: Outcome,
  { x: across, y: up, zeroAt = 0 }: NonNullable<Figure['readings']>,
): Reading[] {
  return placed.flatMap((own, input) =>
    own.flatMap((series) =>
      series.x.map((x, i) => ({
        x: x * across || zeroAt,
        y: series.y[i] * up,
        place: { input, row: series.rows[i], column: series.columns[i] },
        series,
        isExcluded: series.excluded.includes(i),
      })),
    ),
  );
}

function widened(axis: Axis, values: number[]): Axis {
  const isInside = values.every((value) => value >= axis.min && value <= axis.max);
  return isInside || axis.logarithmic ? axis : { ...axis, ...axisFor(axis.label, [axis.min, axis.max, ...values]) };
}

/** Each point with its place in the file, and the readings that were excluded beside them. */
function withPlaces(figure: Figure, readings: readonly Reading[]): Figure {
  const byX = group(readings, ({ x }) => keyOf(x));
  const drawn = new Set<object>();
  const placeOf = (x: number, y: number | null): Place | null => {
    const here = byX.get(keyOf(x))?.filter(({ isExcluded }) => !isExcluded) ?? [];
    const same = here.find((own) => keyOf(own.y) === keyOf(y));
    if (same) drawn.add(same.series);
    // A sum, or a reading that was converted, stands for its whole row.
    const isOneRow = here.every(({ place }) => place.row === here[0].place.row && place.input === here[0].place.input);
    return same?.place ?? (here.length > 0 && isOneRow ? { ...here[0].place, column: undefined } : null);
  };
  const layers = figure.layers.map((layer): Layer => {
    if (layer.kind !== 'points') return layer;
    const places = layer.x.map((x, i) => placeOf(x, layer.y[i]));
    return layer.toggles ? layer : { ...layer, places };
  });
  const excluded = readings.filter(({ isExcluded, series }) => isExcluded && drawn.has(series));
  const [x, y] = [excluded.map((own) => own.x), excluded.map((own) => own.y)];
  const crosses = { ...points('Excluded by hand', EXCLUDED, x, y), places: excluded.map(({ place }) => place) };
  return {
    ...figure,
    x: widened(figure.x, x),
    y: widened(figure.y, y),
    layers: present([...layers, x.length > 0 && crosses]),
  };
}

/** The settings hold for every vessel and run alike, so only a single one's phases can be moved. */
function phasesOf({ result, setup }: Outcome, { settingGroups }: Analysis): Figure['phases'] {
  const { activities = [], slopes = [] } = result;
  const [activity] = activities;
  const isMovable = activities.length === 1 && activity.course !== 'cycles' && activity.course !== 'runs';
  if (!isMovable || !fieldsOf(settingGroups).some(({ name }) => name === 'activityWindow')) return undefined;
  const own = slopes.filter(({ name, from }) => name === activity.name && from < (activity.until ?? Infinity));
  const found = setup.settings.activityWindow ? [] : own.slice(1).map(({ from }, i) => (own[i].to + from) / 2);
  const breaks = (setup.settings.breaks as number[] | undefined) ?? found;
  return { from: activity.from, to: activity.to, breaks, isByHand: activity.isByHand ?? false };
}

/** Makes the figures of readings into controls, in the same way for every analysis. */
export function withControls(own: Section, outcome: Outcome, analysis: Analysis): Section {
  const blocks = own.blocks.map((block) => {
    if (block.kind !== 'figure' || !block.figure.readings) return block;
    const readings = readingsOn(outcome, block.figure.readings);
    const canRestore = block.figure.layers.some((layer) => layer.kind === 'points' && layer.toggles);
    const hint =
      readings.length > 0
        ? 'Click a reading to exclude it, or a cross to restore it.'
        : canRestore
          ? 'Click a cross to restore its reading.'
          : undefined;
    const phases = own.id === 'summary' ? phasesOf(outcome, analysis) : undefined;
    return { ...block, figure: { ...withPlaces(block.figure, readings), hint, phases } };
  });
  return { ...own, blocks };
}
