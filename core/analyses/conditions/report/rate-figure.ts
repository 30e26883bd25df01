import { largest } from '../../../numerics/vectors';
import { axisFor, INK, type Axis, type Figure, type Layer, type Values } from '../../../report/figure';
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
  return values.map((value) => value && value * response.shown.factor);
}

export function curveLayers(result: SharedResult): Layer[] {
  if (!result.plots) return [];
  const { x, curves, band } = result.plots;
  const lines = curves.map(({ label, y }, i): Layer => {
    const style = { colour: seriesStyle(i).colour, dash: i === 0 ? [] : [5, 3], bold: i === 0 };
    return { kind: 'line', label, x, y: quoted(result, y), ...style };
  });
  if (!band) return lines;
  const [lower, upper] = [quoted(result, band.lower), quoted(result, band.upper)];
  return [{ kind: 'band', label: '95 % band', colour: seriesStyle(0).colour, x, lower, upper }, ...lines];
}

/** The measured rates, with a bar for the 95 % interval of those that bring their own. */
export function pointLayers(
  result: SharedResult,
  points: readonly RatePoint[],
  label: string,
  marker: 'circle' | 'square' = 'circle',
): Layer[] {
  if (points.length === 0) return [];
  const x = points.map(({ condition }) => condition);
  const barred = points.filter(({ standardError }) => standardError);
  const bars: Layer = {
    kind: 'line',
    colour: INK,
    x: barred.flatMap(({ condition }) => [condition, condition, condition]),
    y: quoted(
      result,
      barred.flatMap(({ rate, standardError = 0 }) => [rate - 1.96 * standardError, rate + 1.96 * standardError, null]),
    ),
  };
  const y = quoted(
    result,
    points.map(({ rate }) => rate),
  );
  return [...(barred.length > 0 ? [bars] : []), { kind: 'points', label, colour: INK, marker, x, y }];
}

export function rateFigure(result: SharedResult, title: string, x: Axis, layers: Layer[], caption?: string): Figure {
  const rates = result.points.map(({ rate }) => rate);
  const reach = result.points.map(({ rate, standardError = 0 }) => rate + 1.96 * standardError);
  const fitted = (result.plots?.band?.upper ?? []).map((value) => Math.min(value ?? 0, 1.3 * largest(rates)));
  return {
    id: 'rates',
    title,
    caption,
    x,
    y: axisFor(responseLabel(result), quoted(result, [...rates, ...reach, ...fitted]), true),
    layers,
  };
}
