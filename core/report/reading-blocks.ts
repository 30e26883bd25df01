import { present } from '../numerics/present';
import { countDistinct, largest, scaledValues, smallest } from '../numerics/vectors';
import type { DrawnSeries } from '../study/drawn-series';
import { labelled } from '../text/numbers';
import { dataTable } from './data-table';
import type { Table } from './document';
import { axisFor, type Figure, type Layer, type Style, type Values } from './figure';
import { band } from './layers';
import { BELOW_LIMIT } from './styles';

/** Readings below a limit are drawn at that limit, pointing down. */
export function readingLayers(
  { x, y, belowLimit = [] }: DrawnSeries,
  label: string | undefined,
  style: Style,
  bounds: Style & { label: string } = BELOW_LIMIT,
): Layer[] {
  const points = (isBound: boolean): { x: number[]; y: number[] } => {
    const isKept = (_: number, i: number): boolean => belowLimit.includes(i) === isBound;
    return { x: x.filter(isKept), y: y.filter(isKept) };
  };
  return present<Layer>([
    { kind: 'points', label, ...style, ...points(false) },
    belowLimit.length > 0 && { kind: 'points', ...bounds, label: label && bounds.label, ...points(true) },
  ]);
}

type Residuals = Style & { label?: string; x: readonly number[]; y: Values };

/** More markers than this in a row would be a blot. */
const MOST_MARKERS = 150;

/** Measured minus model, about a rule at zero. `errors` is one sigma, for all readings alike or for each of the first series. */
export function residualPlot(
  series: readonly Residuals[],
  unit: string | undefined,
  errors?: number | number[],
): Pick<Figure, 'y' | 'layers'> {
  const sizes = series.flatMap(({ y, hidden }) => (hidden ? [] : y.map((value) => Math.abs(value ?? 0))));
  const reach = largest([...sizes, smallest([errors ?? 0].flat())]);
  const label = '± 1 sigma';
  const isInOrder = ({ x }: Residuals): boolean => x.length > MOST_MARKERS && countDistinct(x) === x.length;
  return {
    y: axisFor(labelled('Measured − model', unit), [-reach, reach]),
    layers: present<Layer>([
      ...series.map((own): Layer => ({ kind: isInOrder(own) ? 'line' : 'points', ...own })),
      typeof errors === 'number' && { kind: 'span', label, axis: 'y', from: -errors, to: errors },
      Array.isArray(errors) && band(label, { colour: '#888888' }, series[0].x, scaledValues(errors, -1), errors),
      { kind: 'rule', axis: 'y', at: 0 },
    ]),
  };
}

/** One test's variables side by side, with a row for each replicate. The first header is the axis's. */
export function readingsTable(title: string, headers: readonly string[], series: readonly DrawnSeries[]): Table[] {
  const rows = new Map<string, (number | undefined)[]>();
  series.forEach(({ x, y }, column) =>
    x.forEach((at, i) => {
      const replicate = `${at} ${i - x.indexOf(at)}`;
      rows.set(replicate, (rows.get(replicate) ?? [at, ...series.map(() => undefined)]).with(column + 1, y[i]));
    }),
  );
  const sorted = [...rows.values()].sort(([a = 0], [b = 0]) => a - b);
  return series.length === 0
    ? []
    : [dataTable(title, headers, sorted, Math.max(sorted.length, ...series.map(({ count }) => count)))];
}
