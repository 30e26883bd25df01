import { present } from '../../numerics/present';
import { largest } from '../../numerics/vectors';
import type { DataSheets } from '../../report/data-sheets';
import {
  asDetail,
  figureBlock,
  section,
  tableBy,
  type Block,
  type Section,
  type TableColumn,
} from '../../report/document';
import { axisFor, INK, type Cell, type Figure } from '../../report/figure';
import { points } from '../../report/layers';
import { seriesStyle } from '../../report/styles';
import { decimals, figures } from '../../text/numbers';
import { perHour } from '../../units/quoted';
import type { DesignPoint, DesignResult } from './result';

const FIRST_DOSE = 'First dose (mg COD/L)';
const SECOND_DOSE = 'Second dose (mg COD/L)';

export function designFindings({ best, mode, timeLimit, degenerateRatio, grid }: DesignResult): Record<string, string> {
  const tooSlow = grid.some(({ reliability }) => reliability > 0);
  const none = tooSlow
    ? `No dose separates the two fractions within ${timeLimit} min; only longer tests would.`
    : `No dose ${mode === 'wastewater' ? 'of this wastewater ' : ''}can separate the two fractions.`;
  return {
    recommendation: best
      ? `Dose ${figures(best.S1)} mg COD/L of the first substrate and ${figures(best.S2)} mg COD/L of the second: both fractions show most clearly, in ${figures(best.duration, 2)} min.`
      : none,
    degenerate: `Avoid a first dose near ${figures(degenerateRatio, 2)} times the second: both fractions then run out together and look like one.`,
  };
}

function heatMap({ grid, best }: DesignResult, key: 'reliability' | 'duration', title: string): Figure {
  const [step, top] = [grid[0].S1, largest(grid.map((point) => point[key]))];
  const cells = grid.map((point): Cell => ({
    x: [point.S1 - step / 2, point.S1 + step / 2],
    y: [point.S2 - step / 2, point.S2 + step / 2],
    shade: point[key] / top || 0,
    text: decimals(point[key], 0),
    struck: !point.withinLimit,
    marked: point.S1 === best?.S1 && point.S2 === best.S2,
  }));
  const range = { min: step / 2, max: grid[grid.length - 1].S1 + step / 2 };
  const caption = `Darker is more. Struck cells exceed the time limit${best ? '; the framed cell is the best dose' : ''}.`;
  const [x, y] = [FIRST_DOSE, SECOND_DOSE].map((label) => ({ label, ...range }));
  return { id: key, title, caption, x, y, layers: [{ kind: 'cells', cells }] };
}

function doseCurve({ grid, best, timeLimit }: DesignResult, key: 'reliability' | 'duration', title: string): Figure {
  const [x, y] = [grid.map(({ S1 }) => S1), grid.map((point) => point[key])];
  const tooLong = grid.find(({ withinLimit }) => !withinLimit);
  return {
    id: key,
    title,
    x: axisFor(FIRST_DOSE, x, true),
    y: axisFor(title, [...y, 1], true),
    layers: present([
      { kind: 'line', ...seriesStyle(0), bold: true, x, y },
      best !== null && points('Best dose', { colour: INK, marker: 'diamond' }, [best.S1], [best[key]]),
      tooLong && { kind: 'span', label: `Longer than ${timeLimit} min`, axis: 'x', from: tooLong.S1, to: largest(x) },
    ]),
  };
}

function expectedFigure({ plots, best }: DesignResult): Figure | undefined {
  if (!plots) return undefined;
  const { x } = plots.respirogram;
  const y = plots.respirogram.y.map((rate) => rate * perHour('min').factor);
  return {
    id: 'expected',
    title: best ? 'The respirogram to expect' : 'A respirogram near the time limit',
    x: axisFor('Time (min)', x),
    y: axisFor('OUR (mg O2/(L·h))', y, true),
    caption: 'Simulated, without the endogenous uptake.',
    layers: [{ kind: 'line', ...seriesStyle(0), bold: true, x, y }],
  };
}

export function designSections(result: DesignResult): Section[] {
  const { recommendation, degenerate } = designFindings(result);
  const draw = result.mode === 'calibration' ? heatMap : doseCurve;
  const usable = result.grid
    .filter(({ withinLimit, reliability }) => withinLimit && reliability > 0)
    .sort((a, b) => b.reliability - a.reliability);
  const columns: TableColumn<DesignPoint>[] = [
    [`#${FIRST_DOSE}`, ({ S1 }) => figures(S1)],
    [`#${SECOND_DOSE}`, ({ S2 }) => figures(S2)],
    ['#Reliability|reliability', ({ reliability }) => decimals(reliability, 1)],
    ['#Duration (min)', ({ duration }) => decimals(duration, 1)],
  ];
  return [
    section('summary', 'Summary', recommendation, [
      { kind: 'list', items: [degenerate] },
      usable.length > 0 && tableBy('Best doses', usable.slice(0, 5), columns, { highlight: 0 }),
      figureBlock(draw(result, 'reliability', 'How clearly both show')),
      figureBlock(expectedFigure(result)),
    ]),
    asDetail(
      section(
        'duration',
        'Duration',
        `${result.grid.filter(({ withinLimit }) => withinLimit).length} of the ${result.grid.length} doses tried finish within ${result.timeLimit} min.`,
        [figureBlock(draw(result, 'duration', 'Duration (min)'))],
      ),
    ),
  ];
}

export function designMethods(): Block[] {
  const items = [
    'For each dose a double Monod respirogram is simulated with constant biomass, and its structure is read as it would be from a measured one.',
    'Reliability is the summed area of the curvature pulses around the inflections, and zero unless both fractions show their own drop (Vanrolleghem and Van Daele, 1994).',
    'A test is over when both uptake rates are down to 2 % of their start.',
  ];
  return [{ kind: 'list', items }];
}

export function designSheets({ grid, plots }: DesignResult): DataSheets {
  const { x = [], y = [] } = plots?.respirogram ?? {};
  return {
    results: [
      ['S1 (mg/L)', 'S2 (mg/L)', 'Reliability', 'Duration (min)', 'Within the limit'],
      ...grid.map((p) => [p.S1, p.S2, p.reliability, p.duration, p.withinLimit ? 'yes' : 'no']),
    ],
    curves: [['Time (min)', 'OUR (mg/L/min)'], ...x.map((time, i) => [time, y[i]])],
  };
}
