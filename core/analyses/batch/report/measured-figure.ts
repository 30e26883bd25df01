import { seriesTitle } from '../../../data/columns/series-names';
import { AS_READ, INK, type Figure, type Layer } from '../../../report/figure';
import { line, marks, plot, points } from '../../../report/layers';
import { modelLabel } from '../../../report/parameter-names';
import { readingLayers } from '../../../report/reading-blocks';
import { slipLayers, slopeLayers } from '../../../report/slopes';
import { modelStyle, seriesStyle } from '../../../report/styles';
import { checkBreach } from '../../../study/checks/check';
import type { Stretch } from '../../../study/course/doses';
import { labelled } from '../../../text/numbers';
import { concentrationUnit } from '../../../units/quoted';
import { lawBreach } from '../findings/law-breach';
import type { KineticsResult } from '../result';
import { unitOfSeries } from './units';

const MOST_NAMED = 6;

export function stretchMarks(stretches: readonly Stretch[]): Layer[] {
  return marks('Stretch that was fitted', stretches);
}

/** The readings with the recommended fit, on one plot for all that share the substrate's unit. */
export function measuredFigure(result: KineticsResult): Figure | undefined {
  const { plots, recommended, tests, units } = result;
  if (!plots || result.reactor === 'rate-table') return undefined;
  const leading = plots.series[0].variable;
  const shown = plots.series.filter(
    ({ variable }) => variable === leading || (tests.length === 1 && units[variable] === units[leading]),
  );
  const isOne = shown.length === 1;
  const records = plots.records ?? [];
  const hasLaw = result.fits.length > 0 && !checkBreach(result);
  const fitLabel = hasLaw ? `${modelLabel(recommended)}${lawBreach(result) ? ', not to be used' : ' fit'}` : '';
  const layers = shown.flatMap((series, i): Layer[] => {
    const style = isOne || records.length > 0 ? { colour: INK } : seriesStyle(i);
    const name =
      tests.length > 1 ? tests[series.test].name : seriesTitle(result.series?.[series.variable], series.variable);
    const label =
      isOne || records.length > 0 ? (i === 0 ? 'Measured' : undefined) : shown.length <= MOST_NAMED ? name : undefined;
    const { x = [], y = [] } = series.models.find(({ model }) => model === recommended) ?? {};
    const colour = style.colour === INK ? modelStyle(recommended).colour : style.colour;
    return [
      ...readingLayers(series, label, style),
      ...(hasLaw ? [line(i === 0 && style.colour === INK ? fitLabel : undefined, { colour }, x, y, true)] : []),
    ];
  });
  const rest = records.flatMap(({ x, y, stretches }, i): Layer[] => {
    const isOutside = (_: number, k: number): boolean => !stretches.some(({ from, to }) => x[k] >= from && x[k] <= to);
    const others = points(
      i === 0 ? 'Not fitted' : undefined,
      { colour: '#999999' },
      x.filter(isOutside),
      y.filter(isOutside),
    );
    return [...(others.x.length > 0 ? [others] : []), ...stretchMarks(stretches)];
  });

  const isOneVariable = shown.every(({ variable }) => variable === leading);
  const headers = shown.map(({ variable }) => result.series?.[variable]?.header);
  const slips = slipLayers(result, ({ column }) => headers.includes(column));
  return plot({
    id: 'measured',
    readings: AS_READ,
    title: 'The measurements',
    caption: isOne || records.length > 0 || !hasLaw ? undefined : `Solid lines: ${fitLabel}.`,
    x: labelled('Time', result.timeUnit),
    y: isOneVariable
      ? labelled(seriesTitle(result.series?.[leading], leading), concentrationUnit(unitOfSeries(result, leading)))
      : labelled('Concentration', units[leading]),
    fromZero: 'y',
    layers: [...layers, ...rest, ...slopeLayers(result), ...slips],
  });
}
