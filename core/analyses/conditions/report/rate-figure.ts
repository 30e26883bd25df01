import { present } from '../../../numerics/present';
import { largest, scaledValues } from '../../../numerics/vectors';
import { axisFor, INK, PLAIN, type Figure, type Layer, type Values } from '../../../report/figure';
import { band, line, plot, points, strokes, type Plot } from '../../../report/layers';
import { slipLayers } from '../../../report/slopes';
import { seriesStyle } from '../../../report/styles';
import { labelled } from '../../../text/numbers';
import { capitalised } from '../../../text/words';
import type { RatePoint, SharedResult } from '../result';

export function conditionLabel({ condition }: SharedResult): string {
  return labelled(capitalised(condition.name), condition.unit);
}

export function responseLabel({ response }: SharedResult): string {
  return labelled(capitalised(response.name), response.shown.unit);
}

function quoted({ response }: SharedResult, values: Values): Values {
  return scaledValues(values, response.shown.factor);
}

export function curveLayers(result: SharedResult): Layer[] {
  if (!result.plots) return [];
  const { x, curves, band: limits } = result.plots;
  return present([
    limits && band('95 % band', seriesStyle(0), x, quoted(result, limits.lower), quoted(result, limits.upper)),
    ...curves.map(({ label, y }, i) =>
      line(label, { colour: seriesStyle(i).colour, dash: i === 0 ? [] : [5, 3] }, x, quoted(result, y), i === 0),
    ),
  ]);
}

/** The measured rates, with a bar for the 95 % interval of those that bring their own. */
export function pointLayers(
  result: SharedResult,
  rates: readonly RatePoint[],
  label: string,
  marker: 'circle' | 'square' = 'circle',
): Layer[] {
  const { factor } = result.response.shown;
  const bars = rates.flatMap(({ condition: at, rate, standardError: error }) =>
    error ? [[at, factor * (rate - 1.96 * error), at, factor * (rate + 1.96 * error)] as const] : [],
  );
  const [x, y] = [rates.map(({ condition }) => condition), rates.map(({ rate }) => rate * factor)];
  return present([strokes(undefined, PLAIN, bars), rates.length > 0 && points(label, { colour: INK, marker }, x, y)]);
}

export function rateFigure(
  result: SharedResult,
  title: string,
  x: Plot['x'],
  layers: Plot['layers'],
  caption?: string,
): Figure {
  const rates = result.points.map(({ rate }) => rate);
  const reach = result.points.map(({ rate, standardError = 0 }) => rate + 1.96 * standardError);
  const fitted = (result.plots?.band?.upper ?? []).map((value) => Math.min(value ?? 0, 1.3 * largest(rates)));
  const aside = result.source === 'table' ? (result.setAside ?? []) : [];
  const y = axisFor(
    responseLabel(result),
    quoted(result, [...rates, ...reach, ...fitted, ...aside.map((own) => own.y)]),
    true,
  );
  // The controls stand where a logarithmic axis has put them.
  const controlsAt = present(layers)
    .flatMap((own) => (own.kind === 'points' && own.marker === 'square' ? own.x : []))
    .at(0);
  const slips = (result.source === 'table' ? slipLayers(result, undefined, result.response.shown.factor) : []).map(
    (own) => (own.kind === 'points' ? { ...own, x: own.x.map((at) => at || (controlsAt ?? 0)) } : own),
  );
  const readings =
    result.source === 'table' ? { x: 1, y: result.response.shown.factor, zeroAt: controlsAt } : undefined;
  return plot({ id: 'rates', title, caption, readings, x, y, layers: [...layers, ...slips] });
}
