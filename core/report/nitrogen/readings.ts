import { present } from '../../numerics/present';
import { finiteOrNull, interpolate } from '../../numerics/vectors';
import { runIn, type Context, type PlotSeries } from '../../study/nitrogen/context';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { labelled } from '../../text/numbers';
import { capitalised } from '../../text/words';
import { concentrationUnit } from '../../units/quoted';
import { formName, NITROGEN_FORMS } from '../../units/species';
import { curveRows, LIMITS, type SheetCell } from '../data-sheets';
import type { Block } from '../document';
import { AS_READ, type Figure, type Layer } from '../figure';
import { keyResultTable, type KeyResults } from '../key-results';
import { plot, points } from '../layers';
import { errorText } from '../quantity-text';
import { runSentences } from '../rate-keys';
import { readingLayers, readingsTable, residualPlot } from '../reading-blocks';
import { slipLayers } from '../slopes';
import { seriesStyle } from '../styles';

export function timeLabel({ timeUnit }: Context): string {
  return labelled('Time', timeUnit);
}

export function levelLabel({ unit }: Context, name = 'Concentration'): string {
  return labelled(name, concentrationUnit(nitrogenUnit(unit)));
}

function speciesLayers(series: PlotSeries): Layer[] {
  const { colour, marker } = seriesStyle(NITROGEN_FORMS.indexOf(series.variable));
  const label = capitalised(formName(series.variable));
  return present<Layer>([
    ...readingLayers(series, label, { colour, marker }, { label: `${label}, below this`, colour, marker: 'wedge' }),
    series.fitted && { kind: 'line', colour, bold: true, ...series.fitted },
  ]);
}

export function vesselOf({ tests }: Context, test: number): string {
  return tests[test].vessel ?? tests[test].name;
}

/** All species of one test on one plot, with whatever else the analysis draws there. */
export function speciesFigure(
  context: Context,
  test: number,
  further: readonly Layer[] = [],
  caption?: string,
): Figure | undefined {
  const { plots, tests } = context;
  const series = (plots?.series ?? []).filter((own) => own.test === test);
  if (series.length === 0) return undefined;
  const isOnlyFigure = !plots?.series.some(
    (own) => own.test !== test && vesselOf(context, own.test) === vesselOf(context, test),
  );
  const isInRun = (time: number): boolean =>
    isOnlyFigure || series.some(({ x }) => time >= x[0] && time <= x[x.length - 1]);
  const slips = slipLayers(context, (own) => own.test === vesselOf(context, test) && isInRun(own.x));
  const layers = [...series.flatMap(speciesLayers), ...further, ...slips];
  return plot({
    id: test === 0 ? 'measured' : `measured-${test + 1}`,
    title: !isOnlyFigure
      ? tests[test].name
      : plots?.series.some((own) => own.test !== test)
        ? vesselOf(context, test)
        : 'The measurements',
    readings: AS_READ,
    caption,
    x: timeLabel(context),
    y: levelLabel(context),
    fromZero: 'y',
    layers,
  });
}

export function residualFigure(context: Context, test: number): Figure | undefined {
  const layers = (context.plots?.series ?? []).flatMap(({ test: own, variable, x, y, belowLimit = [], fitted }) => {
    if (own !== test || !fitted) return [];
    const curve = fitted.y.map((level) => level ?? NaN);
    const misses = y.map((level, i) => (belowLimit.includes(i) ? NaN : level - interpolate(fitted.x, curve, x[i])));
    return points(
      capitalised(formName(variable)),
      seriesStyle(NITROGEN_FORMS.indexOf(variable)),
      x,
      misses.map(finiteOrNull),
    );
  });
  if (layers.length === 0) return undefined;
  return plot({
    id: `residuals-${test + 1}`,
    title: context.tests.length > 1 ? `Residuals: ${context.tests[test].name}` : 'Residuals',
    x: timeLabel(context),
    ...residualPlot(layers, concentrationUnit(nitrogenUnit(context.unit))),
  });
}

export function errorSentence({ sigma = {}, unit }: Pick<Context, 'sigma' | 'unit'>): string {
  const level = concentrationUnit(nitrogenUnit(unit));
  const sizes = Object.entries(sigma).map(
    ([form, error]) => `${formName(form)} ${errorText(error, level)}${error.estimated ? '' : ' (stated)'}`,
  );
  return `Measurement errors: ${sizes.join('; ')}.`;
}

/** The key results, with what they take for granted below them. */
export function resultTable(keys: KeyResults, { assumptions }: Context, note?: string): Block | undefined {
  return keyResultTable(keys, [note, assumptions.length > 0 && `Assumed: ${assumptions.join(' ')}`]);
}

export function basisSentences(context: Context): string[] {
  return runSentences(context.tests.map((_, test) => runIn(context, test)));
}

/** One table for each test, its species side by side. */
export function readingTables(context: Context): Block[] {
  return context.tests.flatMap(({ name, vessel }, test) => {
    const own = (context.plots?.series ?? []).filter((series) => series.test === test);

    const headers = [timeLabel(context), ...own.map(({ variable }) => levelLabel(context, variable))];
    return readingsTable(`Readings: ${vessel ?? name}`, headers, own);
  });
}

export const CURVE_HEADER = ['Curve', 'Of', 'x', 'y', ...LIMITS];

export function courseRows({ plots, tests }: Context): SheetCell[][] {
  return (plots?.series ?? []).flatMap(({ test, variable, fitted }) =>
    curveRows([`${variable} against time`, tests[test].name], fitted?.x, fitted?.y),
  );
}
