import { present } from '../numerics/present';
import { DAY_MS } from '../report/axis-ticks';
import { axisFor, type Figure, type Layer } from '../report/figure';
import { seriesStyle } from '../report/styles';
import { labelled } from '../text/numbers';
import { listSome } from '../text/words';
import { judge, trendTitle, type Trend, type TrendPoint } from './trend';

function placed(points: readonly TrendPoint[]): { x: number[]; y: number[] } {
  return { x: points.map(({ day }) => day), y: points.map(({ quantity }) => quantity.value) };
}

export function trendFigure(trend: Trend): Figure {
  const { points, unit, leftOut } = trend;
  const { limits, upsets } = judge(trend);
  const { colour } = seriesStyle(0);
  const bars = points.map(({ day, quantity }, i): Layer => ({
    kind: 'line',
    label: i === 0 ? '95 % interval' : undefined,
    colour,
    x: [day, day],
    y: quantity.interval ?? [null, null],
  }));
  const ceilings = leftOut.flatMap(({ entry, bound }): TrendPoint[] => {
    const [lower, upper] = bound?.interval ?? [null, null];
    return bound && entry.day && !lower && upper !== null
      ? [{ entry, day: entry.day.toMillis() / DAY_MS, quantity: { ...bound, value: upper } }]
      : [];
  });
  const undrawn = leftOut.filter(({ entry }) => !ceilings.some((own) => own.entry === entry));
  const { x, y } = placed([...points, ...ceilings]);
  return {
    id: 'trend',
    title: `${trendTitle(trend)} by date`,
    caption:
      present([
        !trend.at20C && 'As tested, with no correction for temperature.',
        undrawn.length > 0 &&
          `Not drawn: ${listSome(undrawn.map(({ entry, reason }) => `${entry.test.name} (${reason})`))}.`,
      ]).join(' ') || undefined,
    x: {
      ...axisFor(
        'Date of the test',
        x.flatMap((day) => [day - 1, day + 1]),
      ),
      dates: true,
    },
    y: axisFor(
      labelled(trend.label, unit),
      [
        ...y,
        ...points.flatMap(({ quantity }) => quantity.interval ?? []),
        limits?.lower ?? null,
        limits?.upper ?? null,
      ],
      true,
    ),
    layers: present<Layer>([
      { kind: 'points', label: 'Tests', colour, ...placed(points.filter((own) => !upsets.includes(own))) },
      upsets.length > 0 && {
        kind: 'points',
        label: 'Upsets, left out of the limits',
        ...seriesStyle(1),
        marker: 'diamond',
        ...placed(upsets),
      },
      ceilings.length > 0 && {
        kind: 'points',
        label: 'Below this',
        ...seriesStyle(1),
        marker: 'wedge',
        ...placed(ceilings),
      },
      ...bars,
      limits && { kind: 'span', label: 'Control limits, 99 %', axis: 'y', from: limits.lower, to: limits.upper },
      limits && { kind: 'rule', label: 'Usual level', axis: 'y', at: limits.centre },
    ]),
  };
}
