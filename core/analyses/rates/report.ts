import { groups } from 'd3-array';
import { scaled } from '../../inference/quantity';
import { curveRows, LIMITS, type DataSheets } from '../../report/data-sheets';
import { figureBlock, list, section, tableBy, text, type Block, type Section } from '../../report/document';
import { INK, type Figure } from '../../report/figure';
import { plot, points, strokes } from '../../report/layers';
import { toUncertainty, withInterval } from '../../report/quantity-text';
import { readingsTable } from '../../report/reading-blocks';
import { slipLayers } from '../../report/slopes';
import { seriesStyle } from '../../report/styles';
import { stretchText } from '../../study/course/doses';
import type { Slope } from '../../study/course/result';
import { figures, labelled, withUnit } from '../../text/numbers';
import { inWords } from '../../text/words';
import { hourlyRate, perDay, perHour, perTimeText, type Shown } from '../../units/quoted';
import { SECONDS } from '../../units/time';
import { concentrationKind, unitOf } from '../../units/unit';
import type { Findings } from '../analysis';
import type { RatesResult, RatesSeries } from './result';

const MOST_FIGURES = 6;
const MOST_LABELS = 12;
const MOST_TABLED = 8;
const MOVES = { falls: 'Falls', rises: 'Rises', level: 'Level', wanders: 'Goes up and down' };

function lastsDays({ duration, timeUnit }: RatesResult): boolean {
  return timeUnit !== null && duration * SECONDS[timeUnit] > 2 * SECONDS.d;
}

/** By the day in a long record, by the hour for a concentration, and otherwise as the file counts. */
function shownSlope(result: RatesResult, { identity }: RatesSeries): Shown {
  if (lastsDays(result)) return { factor: perDay(result.timeUnit).factor, unit: perTimeText(identity.unit, 'd') };
  return concentrationKind(identity.unit)
    ? hourlyRate(unitOf(identity.unit, identity), result.timeUnit)
    : { factor: 1, unit: perTimeText(identity.unit, result.timeUnit) };
}

function slopesOf({ slopes = [] }: RatesResult, { name }: RatesSeries): Slope[] {
  return slopes.filter((own) => own.name === name);
}

function marginOf({ rate, interval }: Slope): number {
  return (interval[1] ?? rate) - rate;
}

function courseSentence(result: RatesResult, series: RatesSeries): string | undefined {
  const { name, movement, approach, identity } = series;
  if (approach) {
    const { factor, unit } = (lastsDays(result) ? perDay : perHour)(result.timeUnit);
    const change = withUnit(figures(Math.abs(approach.change.value)), identity.unit);
    return `${name} levels off along a first-order curve: it ${movement === 'falls' ? 'falls' : 'rises'} by ${change} in all, with a rate constant of ${withInterval(scaled(approach.rateConstant, factor), unit)}.`;
  }
  if (movement === 'level') return `${name} does not clearly change.`;
  const { factor, unit } = shownSlope(result, series);
  const slopes = slopesOf(result, series);
  if (movement === 'wanders' && slopes.length < 2)
    return `${name} goes up and down, so its slope is only a net change.`;
  const clauses = slopes.map((own) => {
    const [rate, margin] = [Math.abs(own.rate), marginOf(own)].map((value) => factor * value);
    // A curve makes the margin wide, though the readings plainly move.
    const isPlain = Math.abs(own.rate) * (own.to - own.from) > (series.highest - series.lowest) / 3;
    const pace =
      rate > margin || isPlain
        ? `${own.rate < 0 ? 'falls' : 'rises'} at an average of ${withUnit(toUncertainty(rate, Math.min(margin, rate / 2)), unit)}`
        : 'has no clear slope';
    return `${pace} from ${stretchText(own, result.timeUnit)}`;
  });
  return clauses.length > 0 ? `${name} ${inWords(clauses)}.` : undefined;
}

export function ratesFindings(result: RatesResult): Findings {
  const { record, series } = result;
  if (record)
    return {
      recommendation: 'This is a plant’s routine record and no batch test, so it gives no rate.',
      explanation: `It was taken for one because ${record}. In a tank that is fed, the change of a concentration is no rate of the sludge.`,
    };
  return {
    recommendation: 'This is not a test that Rateshape knows, so only the slopes of the readings are given.',
    course:
      series.length === 1 || series.some(({ approach }) => approach && series.length <= 3)
        ? series.flatMap((own) => courseSentence(result, own) ?? []).join(' ')
        : undefined,
    identifiability:
      'A slope is no activity of the sludge. If this is a test that Rateshape knows, choose its kind and its columns.',
  };
}

/** Series of one unit share a figure. */
function figuresOf(result: RatesResult): Figure[] {
  const drawn = result.series.filter((own) => own.plots);
  const time =
    lastsDays(result) && result.timeUnit !== 'd' && result.record
      ? { factor: 1 / perDay(result.timeUnit).factor, unit: 'd' }
      : { factor: 1, unit: result.timeUnit };
  return groups(drawn, ({ identity }) => identity.unit)
    .slice(0, MOST_FIGURES)
    .map(([unit, own], i) => {
      const slopes = own.flatMap((series) => slopesOf(result, series));
      const slips = slipLayers(result, ({ test }) => slopes.some((slope) => slope.test === test));
      const readings = own.map(({ name, plots }, k) =>
        points(
          own.length <= MOST_LABELS ? name : undefined,
          seriesStyle(k),
          plots?.x.map((at) => at * time.factor) ?? [],
          plots?.y ?? [],
        ),
      );
      const lines = slopes.map(({ from, to, level, rate }) => [from, level, to, level + rate * (to - from)] as const);
      return plot({
        id: i === 0 ? 'measured' : `measured-${i + 1}`,
        title: own.length === 1 ? own[0].name : labelled('Readings', unit),
        readings: { x: time.factor, y: 1 },
        x: labelled('Time', time.unit),
        y: labelled(own.length === 1 ? own[0].name : 'Reading', unit),
        layers: [...readings, strokes('Slope', { colour: INK, dash: [6, 3] }, lines), ...slips],
      });
    });
}

function seriesTable(result: RatesResult): Block {
  if (result.record)
    return tableBy('The readings', result.series, [
      ['Series', ({ name }) => name],
      ['#Lowest', ({ lowest }) => figures(lowest)],
      ['#Median', ({ median }) => figures(median)],
      ['#Highest', ({ highest }) => figures(highest)],
      ['Unit', ({ identity }) => identity.unit ?? ''],
    ]);
  const rows = result.series.flatMap((series) =>
    slopesOf(result, series).map((slope) => ({ ...slope, series, ...shownSlope(result, series) })),
  );
  return tableBy('Slopes', rows, [
    ['Series', ({ name }) => name],
    result.series.some(({ movement }) => movement === 'wanders') && ['Course', ({ series }) => MOVES[series.movement]],
    [`#${labelled('Time', result.timeUnit)}`, (own) => stretchText(own, null)],
    ['#Rows', (own) => [...new Set(own.rows)].join(' to ')],
    ['#Slope', (own) => toUncertainty(own.factor * own.rate, own.factor * marginOf(own))],
    ['#95 % margin|interval', (own) => `± ${figures(own.factor * marginOf(own), 2)}`],
    ['Unit', ({ unit }) => unit],
  ]);
}

export function ratesSections(result: RatesResult): Section[] {
  const { recommendation = '', ...remarks } = ratesFindings(result);
  const [first, ...others] = figuresOf(result).toSorted((a, b) => b.layers.length - a.layers.length);
  const summary = section('summary', 'Summary', recommendation, [
    figureBlock(first),
    list(Object.values(remarks)),
    seriesTable(result),
  ]);
  const lead = 'Readings in other units have figures of their own.';
  return others.length > 0 ? [summary, section('series', 'Other series', lead, others.map(figureBlock))] : [summary];
}

export function ratesMethods({ record }: RatesResult): Block[] {
  return record
    ? []
    : [
        text(
          'Each slope is the least-squares line through the rows named, without any reading that was set aside. No rate law was fitted.',
        ),
      ];
}

export function ratesData({ series, timeUnit }: RatesResult): Block[] {
  const shown = series
    .slice(0, MOST_TABLED)
    .flatMap(({ name, identity, plots }) => (plots ? [{ ...plots, label: labelled(name, identity.unit) }] : []));
  return readingsTable('Readings', [labelled('Time', timeUnit), ...shown.map(({ label }) => label)], shown);
}

export function ratesSheets(result: RatesResult): DataSheets {
  const { series, timeUnit } = result;
  const slopes = series.flatMap((own) =>
    slopesOf(result, own).map(({ from, to, rate, interval }) => [
      own.name,
      from,
      to,
      rate,
      ...interval,
      perTimeText(own.identity.unit, timeUnit),
    ]),
  );
  return {
    results: [['Series', 'From', 'To', 'Slope', ...LIMITS, 'Unit'], ...slopes],
    curves: [
      ['Series', 'Time', 'Reading', ...LIMITS],
      ...series.flatMap(({ name, plots }) => curveRows([name], plots?.x, plots?.y)),
    ],
  };
}
