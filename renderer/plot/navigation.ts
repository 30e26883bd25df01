import type { Axis, Figure } from '../../host/api/presentation';
import type { Plot } from './draw-figure';

export type View = Record<'x' | 'y', Pick<Axis, 'min' | 'max'>>;

export interface Pixel {
  x: number;
  y: number;
}

export interface Cursor {
  layer: number;
  index: number;
}

const CLICK_REACH = 12;

export function viewBetween({ scales }: Plot, from: Pixel, to: Pixel): View {
  const range = (axis: 'x' | 'y'): View['x'] => {
    const ends = [from, to].map((pixel) => scales[axis].getValueForPixel(pixel[axis]) ?? NaN);
    return { min: Math.min(...ends), max: Math.max(...ends) };
  };
  return { x: range('x'), y: range('y') };
}

/** Zooming in pixels serves linear and logarithmic axes alike. */
export function zoomed(plot: Plot, factor: number, about?: Pixel): View {
  const { left, right, top, bottom } = plot.chartArea;
  const centre = about ?? { x: (left + right) / 2, y: (top + bottom) / 2 };
  const corner = (x: number, y: number): Pixel => ({
    x: centre.x + (x - centre.x) / factor,
    y: centre.y + (y - centre.y) / factor,
  });
  return viewBetween(plot, corner(left, top), corner(right, bottom));
}

export function pixelOf(plot: Plot, { layer, index }: Cursor): Pixel | undefined {
  return plot.getDatasetMeta(layer).data.at(index);
}

/** A line that passes nearer does not count. Of points at one place, such as a reading and the ring around it, the last drawn. */
export function pointUnder(plot: Plot, { layers }: Figure, event: MouseEvent): Cursor | undefined {
  let [found, reach]: [Cursor | undefined, number] = [undefined, CLICK_REACH];
  layers.forEach(({ kind }, layer) => {
    if (kind !== 'points' || !plot.isDatasetVisible(layer)) return;
    plot.getDatasetMeta(layer).data.forEach(({ x, y }, index) => {
      const distance = Math.hypot(x - event.offsetX, y - event.offsetY);
      if (distance <= reach) [found, reach] = [{ layer, index }, distance];
    });
  });
  return found;
}

export function movableRuleAt({ scales }: Plot, { layers }: Figure, { x }: Pixel): number | undefined {
  const index = layers.findIndex(
    (layer) => layer.kind === 'rule' && layer.moves && Math.abs(scales.x.getPixelForValue(layer.at) - x) <= CLICK_REACH,
  );
  return index < 0 ? undefined : index;
}

/** Left and right go along a series, up and down from one series to the next. */
export function moved({ layers }: Figure, cursor: Cursor | undefined, key: string): Cursor | undefined {
  const lengths = layers.map((layer) => (layer.kind === 'line' || layer.kind === 'points' ? layer.x.length : 0));
  const readable = lengths.flatMap((length, layer) => (length > 0 ? [layer] : []));
  if (!key.startsWith('Arrow') || readable.length === 0) return undefined;
  if (!cursor || !readable.includes(cursor.layer)) return { layer: readable[0], index: 0 };
  const layer =
    readable[
      (readable.indexOf(cursor.layer) + readable.length + ({ ArrowDown: 1, ArrowUp: -1 }[key] ?? 0)) % readable.length
    ];
  const stride = Math.ceil(lengths[layer] / 200) * ({ ArrowRight: 1, ArrowLeft: -1 }[key] ?? 0);
  return { layer, index: Math.min(Math.max(cursor.index + stride, 0), lengths[layer] - 1) };
}
