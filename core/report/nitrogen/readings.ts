import { present } from '../../numerics/present';
import { interpolate } from '../../numerics/vectors';
import { runIn, type Context, type PlotSeries } from '../../study/nitrogen/context';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { figures, labelled, withUnit } from '../../text/numbers';
import { capitalised } from '../../text/words';
import { concentrationUnit } from '../../units/quoted';
import { formName, NITROGEN_FORMS } from '../../units/species';
import type { SheetCell } from '../data-sheets';
import { dataTable } from '../data-table';
import type { Block } from '../document';
import { axisFor, type Figure, type Layer } from '../figure';
import { keyResultTable, type KeyResults } from '../key-results';
import { runSentences } from '../rate-keys';
import { seriesStyle } from '../styles';

export function timeLabel({ timeUnit }: Context): string {
  return labelled('Time', timeUnit);
}

export function levelLabel({ unit }: Context, name = 'Concentration'): string {
  return labelled(name, concentrationUnit(nitrogenUnit(unit)));
}

/** Readings below a limit are drawn at that limit, pointing down. */
function speciesLayers({ variable, x, y, belowLimit, fitted }: PlotSeries): Layer[] {
  const { colour, marker } = seriesStyle(NITROGEN_FORMS.indexOf(variable));
  const label = capitalised(formName(variable));
  const pick = (isBound: boolean): { x: number[]; y: number[] } => {
    const [times, levels] = [x, y].map((all) => all.filter((_, i) => belowLimit.includes(i) === isBound));
    return { x: times, y: levels };
  };
  return present<Layer>([
    { kind: 'points', label, colour, marker, ...pick(false) },
    belowLimit.length > 0 && { kind: 'points', label: `${label}, below this`, colour, marker: 'wedge', ...pick(true) },
    fitted && { kind: 'line', colour, bold: true, ...fitted },
  ]);
}

/** All species of one test on one plot, with whatever else the analysis draws there. */
export function speciesFigure(
  context: Context,
  test: number,
  further: readonly Layer[] = [],
  caption?: string,
): Figure | undefined {
  const { plots, tests } = context;
  const layers = [...(plots?.series ?? []).filter((own) => own.test === test).flatMap(speciesLayers), ...further];
  const points = layers.filter((layer) => layer.kind === 'points');
  if (points.length === 0) return undefined;
  return {
    id: test === 0 ? 'measured' : `measured-${test + 1}`,
    title: tests.length > 1 ? tests[test].name : 'The measurements',
    caption,
    x: axisFor(
      timeLabel(context),
      points.flatMap(({ x }) => x),
    ),
    y: axisFor(
      levelLabel(context),
      points.flatMap(({ y }) => y),
      true,
    ),
    layers,
  };
}

export function residualFigure(context: Context, test: number): Figure | undefined {
  const layers = (context.plots?.series ?? []).flatMap(({ test: own, variable, x, y, belowLimit, fitted }) => {
    if (own !== test || !fitted) return [];
    const curve = fitted.y.map((level) => level ?? NaN);
    const misses = y.map((level, i) => (belowLimit.includes(i) ? NaN : level - interpolate(fitted.x, curve, x[i])));
    const label = capitalised(formName(variable));
    return [
      {
        kind: 'points' as const,
        label,
        ...seriesStyle(NITROGEN_FORMS.indexOf(variable)),
        x,
        y: misses.map((miss) => (Number.isNaN(miss) ? null : miss)),
      },
    ];
  });
  if (layers.length === 0) return undefined;
  return {
    id: `residuals-${test + 1}`,
    title: context.tests.length > 1 ? `Residuals: ${context.tests[test].name}` : 'Residuals',
    x: axisFor(
      timeLabel(context),
      layers.flatMap(({ x }) => x),
    ),
    y: axisFor(levelLabel(context, 'Measured − fitted'), [0, ...layers.flatMap(({ y }) => y)]),
    layers: [{ kind: 'rule', axis: 'y', at: 0 }, ...layers],
  };
}

export function errorSentence({ sigma = {}, unit }: Pick<Context, 'sigma' | 'unit'>): string {
  const sizes = Object.entries(sigma).map(
    ([variable, { value, relative, estimated }]) =>
      `${formName(variable)} ${withUnit(figures(value, 2), concentrationUnit(nitrogenUnit(unit)))}${relative ? ` and ${figures(100 * relative, 2)} % of the reading` : ''}${estimated ? '' : ' (stated)'}`,
  );
  return `Measurement errors: ${sizes.join('; ')}.`;
}

/** The key results, with what they take for granted below them. */
export function resultTable(keys: KeyResults, { assumptions }: Context): Block | undefined {
  const own = keyResultTable(keys);
  const assumed = assumptions.length > 0 && `Assumed: ${assumptions.join(' ')}`;
  return own && { ...own, note: present([own.note, assumed]).join(' ') || undefined };
}

export function basisSentences(context: Context): string[] {
  return runSentences(context.tests.map((_, test) => runIn(context, test)));
}

/** One table for each test, its species side by side. */
export function readingTables(context: Context): Block[] {
  return context.tests.flatMap(({ name }, test) => {
    const own = (context.plots?.series ?? []).filter((series) => series.test === test);
    const times = [...new Set(own.flatMap(({ x }) => x))].sort((a, b) => a - b);
    const rows = times.flatMap((time) => {
      const replicates = own.map(({ x, y }) => y.filter((_, i) => x[i] === time));
      const count = Math.max(...replicates.map(({ length }) => length));
      return Array.from({ length: count }, (_, k) => [time, ...replicates.map((levels) => levels.at(k))]);
    });
    const headers = [timeLabel(context), ...own.map(({ variable }) => levelLabel(context, variable))];
    return own.length > 0
      ? [dataTable(`Readings: ${name}`, headers, rows, Math.max(rows.length, ...own.map(({ count }) => count)))]
      : [];
  });
}

export function keyResultRows(keys: KeyResults): SheetCell[][] {
  return [
    ['Name', 'Result', 'Value', '95 % lower', '95 % upper', 'Unit'],
    ...Object.entries(keys).map(([name, { label, value, interval, unit }]) => [name, label, value, ...interval, unit]),
  ];
}

export const CURVE_HEADER = ['Curve', 'Of', 'x', 'y', '95 % lower', '95 % upper'];

export function courseRows({ plots, tests }: Context): SheetCell[][] {
  return (plots?.series ?? []).flatMap(({ test, variable, fitted }) =>
    (fitted?.x ?? []).map((time, i) => [
      `${variable} against time`,
      tests[test].name,
      time,
      fitted?.y[i] ?? null,
      null,
      null,
    ]),
  );
}
