import { present } from '../numerics/present';
import { scaledValues } from '../numerics/vectors';
import { labelled } from '../text/numbers';
import { SECONDS, type TimeUnit } from '../units/time';
import { axisFor, type Figure, type Layer } from './figure';
import { plot, type Plot } from './layers';

/** The unit in which times are shown, and what turns the file's into it. */
export interface Clock {
  factor: number;
  unit: TimeUnit | null;
}

/** A record that would count further than this is read in the next larger unit. */
const LONGEST: [unit: TimeUnit, count: number, next: TimeUnit][] = [
  ['s', 600, 'min'],
  ['min', 600, 'h'],
  ['h', 240, 'd'],
];

/** Loggers count in seconds, which nobody reads beyond ten minutes. */
export function readableTime(timeUnit: TimeUnit | null, last: number): Clock {
  if (!timeUnit) return { factor: 1, unit: null };
  let unit = timeUnit;
  for (const [own, count, next] of LONGEST)
    if (unit === own && last * SECONDS[timeUnit] > count * SECONDS[own]) unit = next;
  return { factor: SECONDS[timeUnit] / SECONDS[unit], unit };
}

function stretched(layer: Layer, factor: number): Layer {
  if ('x' in layer) return { ...layer, x: scaledValues(layer.x, factor) };
  if (layer.kind === 'cells' || layer.axis === 'y') return layer;
  return layer.kind === 'span'
    ? { ...layer, from: layer.from * factor, to: layer.to * factor }
    : { ...layer, at: layer.at * factor };
}

/** The layers and `times`, which the axis holds in place of their own, are in the file's unit. Not for a figure in which a time can be dragged. */
export function timeFigure(figure: Omit<Plot, 'x'>, { factor, unit }: Clock, times?: readonly number[]): Figure {
  const label = labelled('Time', unit);
  const layers = present(figure.layers).map((layer) => stretched(layer, factor));
  return plot({
    ...figure,
    readings: figure.readings && { ...figure.readings, x: factor },
    x: times ? axisFor(label, scaledValues(times, factor)) : label,
    layers,
  });
}
