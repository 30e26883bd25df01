import { present } from '../numerics/present';
import { DAY_MS } from '../report/axis-ticks';
import { axisFor, type Figure, type Layer, type Style } from '../report/figure';
import { strokes } from '../report/layers';
import { seriesStyle } from '../report/styles';
import { labelled } from '../text/numbers';
import { listSome } from '../text/words';
import { judge, sideOf, trendTitle, type Trend, type TrendPoint } from './trend';

const ALARM = '#cc3311';

function placed(label: string | undefined, style: Style, tests: readonly TrendPoint[]): Layer | false {
  const [days, values] = [tests.map(({ day }) => day), tests.map(({ quantity }) => quantity.value)];
  return tests.length > 0 && { kind: 'points', label, ...style, x: days, y: values };
}

export function trendFigure(trend: Trend): Figure {
  const { points, unit, leftOut } = trend;
  const judgement = judge(trend);
  const { limits, upsets } = judgement;
  const { colour } = seriesStyle(0);
  const bars = points.map(
    ({ day, quantity: { interval } }) => [day, interval?.[0] ?? null, day, interval?.[1] ?? null] as const,
  );
  const ceilings = leftOut.flatMap(({ entry, bound }): TrendPoint[] => {
    const [lower, upper] = bound?.interval ?? [null, null];
    return bound && entry.day && !lower && upper !== null
      ? [{ entry, day: entry.day.toMillis() / DAY_MS, quantity: { ...bound, value: upper } }]
      : [];
  });
  const undrawn = leftOut.filter(({ entry }) => !ceilings.some((own) => own.entry === entry));
  const days = [...points, ...ceilings].flatMap(({ day }) => [day - 1, day + 1]);
  const values = [...points, ...ceilings].flatMap(({ quantity }) => [quantity.value, ...(quantity.interval ?? [])]);
  const failed = points.filter((own) => own.failed);
  const outside = points.filter((own) => !own.failed && !upsets.includes(own) && sideOf(own, judgement));
  const usual = points.filter((own) => ![...upsets, ...failed, ...outside].includes(own));
  return {
    id: 'trend',
    title: `${trendTitle(trend)} by date`,
    caption:
      present([
        !trend.at20C && 'As tested, with no correction for temperature.',
        undrawn.length > 0 &&
          `Not drawn: ${listSome(undrawn.map(({ entry, reason }) => `${entry.test.name} (${reason})`))}.`,
      ]).join(' ') || undefined,
    x: { ...axisFor('Date of the test', days), dates: true },
    y: axisFor(
      labelled(trendTitle({ ...trend, plant: undefined }), unit),
      [...values, limits?.lower ?? null, limits?.upper ?? null],
      true,
    ),
    layers: present<Layer>([
      placed('Tests', { colour }, usual),
      placed('Upsets, left out of the limits', { colour: '#e69f00', marker: 'diamond' }, upsets),
      placed('Outside the limits', { colour: ALARM, marker: 'square' }, outside),
      outside.length > 0 && placed(undefined, { colour: ALARM, marker: 'ring' }, outside),
      placed('Failed a check', { colour: '#888888', marker: 'cross' }, failed),
      placed('Below this', { ...seriesStyle(1), marker: 'wedge' }, ceilings),
      strokes('95 % interval', { colour }, bars),
      limits && { kind: 'span', label: 'Control limits, 99 %', axis: 'y', from: limits.lower, to: limits.upper },
      limits && { kind: 'rule', label: 'Usual level', axis: 'y', at: limits.centre },
    ]),
  };
}
