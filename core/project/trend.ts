import { groups as groupsOf } from 'd3-array';
import { listSome } from '../data/sheet';
import { controlLimits, FEWEST_EARLIER, type ControlLimits, type Measured } from '../inference/control-limits';
import type { Quantity } from '../inference/quantity';
import { largest } from '../numerics/vectors';
import { present } from '../report/document';
import { inSentence } from '../report/engineering-units';
import { axisFor, type Figure, type Layer } from '../report/figure';
import { figures, labelled, withInterval } from '../report/format';
import { quotedQuantity, shownAs, type KeyResult } from '../report/key-results';
import { seriesStyle } from '../report/styles';
import type { Dated } from './dated-results';

/** One key result of one kind of test, in one unit. */
export interface Trend {
  /** Tells it from the project's other trends. */
  id: string;
  name: string;
  label: string;
  unit: string;
  at20C: boolean;
  points: { entry: Dated; quantity: Quantity }[];
  /** The tests that have this key result but are not among the points, each with the reason. */
  leftOut: string[];
}

/** Every key result that at least one test determines. Those that most tests share come first. */
export function trendsOf(entries: readonly Dated[]): Trend[] {
  const all = entries.flatMap((entry) => Object.entries(entry.keyResults).map(([name, key]) => ({ entry, name, key })));
  // The label is part of what is compared: a maximum rate and an average one may share a name.
  const groups = groupsOf(all, ({ entry, name, key }) =>
    [entry.test.setup.workflow, name, key.label, shownAs(key).unit].join(' '),
  );
  const trends = groups.map(([id, members]): Trend => {
    const at20C = members.some(({ key }) => key.factorTo20C !== undefined);
    const reasonFor = (entry: Dated, key: KeyResult): string | undefined =>
      key.value === null
        ? 'not determined'
        : !entry.day
          ? 'no date'
          : at20C && key.factorTo20C === undefined
            ? 'no temperature'
            : undefined;
    const [{ name, key }] = members;
    const sameName = all.filter(
      (own) =>
        own.name === name &&
        own.entry.test.setup.workflow === members[0].entry.test.setup.workflow &&
        !members.includes(own),
    );
    return {
      id,
      name,
      label: key.label,
      unit: shownAs(key).unit,
      at20C,
      points: members
        .filter((own) => !reasonFor(own.entry, own.key))
        .map(({ entry, key: own }) => ({ entry, quantity: quotedQuantity(own, own.factorTo20C) })),
      leftOut: [
        ...members.flatMap((own) =>
          reasonFor(own.entry, own.key) ? [`${own.entry.test.name} (${reasonFor(own.entry, own.key)})`] : [],
        ),
        ...sameName.map((own) => `${own.entry.test.name} (${inSentence(own.key.label)}, in ${shownAs(own.key).unit})`),
      ],
    };
  });
  return trends.filter(({ points }) => points.length > 0).sort((a, b) => b.points.length - a.points.length);
}

function measured({ value, standardError, interval }: Quantity): Measured {
  const [lower, upper] = interval ?? [null, null];
  return { value, standardError: lower !== null && upper !== null ? (upper - lower) / 3.92 : (standardError ?? 0) };
}

export function limitsOf({ points }: Trend): ControlLimits | undefined {
  const values = points.map(({ quantity }) => measured(quantity));
  return controlLimits(values.slice(0, -1), values[values.length - 1]);
}

export function trendTitle({ label, at20C }: Trend): string {
  return `${label}${at20C ? ' at 20 °C' : ''}`;
}

/** Whether the latest test really differs from those before it. */
export function trendFinding(trend: Trend): string {
  const { points, unit } = trend;
  const { quantity, entry } = points[points.length - 1];
  const latest = `The latest ${inSentence(trendTitle(trend))}, on ${entry.test.details.date}, is ${withInterval(quantity, unit)}`;
  const limits = limitsOf(trend);
  if (!limits)
    return `${latest}; it takes ${FEWEST_EARLIER} earlier tests to tell a real change from the usual scatter, and there ${points.length === 2 ? 'is 1' : `are ${points.length - 1}`}.`;
  const usual = `the ${figures(limits.lower)} to ${figures(limits.upper)} that the ${points.length - 1} earlier tests allow`;
  if (quantity.value >= limits.lower && quantity.value <= limits.upper)
    return `${latest}, within ${usual}, so no real change shows.`;
  return `${latest}, ${quantity.value < limits.lower ? 'below' : 'above'} ${usual}: a real change.`;
}

export function trendFigure(trend: Trend): Figure {
  const { points, unit, leftOut } = trend;
  const [first] = points;
  const x = points.map(({ entry }) => (first.entry.day && entry.day?.diff(first.entry.day).as('days')) ?? 0);
  const y = points.map(({ quantity }) => quantity.value);
  const limits = limitsOf(trend);
  const style = { colour: seriesStyle(0).colour };
  const bars = points.map(({ quantity }, i): Layer => ({
    kind: 'line',
    label: i === 0 ? '95 % interval' : undefined,
    ...style,
    x: [x[i], x[i]],
    y: quantity.interval ?? [null, null],
  }));
  const judged: Layer[] = limits
    ? [
        { kind: 'span', label: 'Control limits, 99 %', axis: 'y', from: limits.lower, to: limits.upper },
        { kind: 'rule', label: 'Mean of the earlier tests', axis: 'y', at: limits.centre },
      ]
    : [];
  const days = axisFor(`Days since ${first.entry.test.details.date}`, x);
  return {
    id: 'trend',
    title: `${trendTitle(trend)} by date`,
    caption:
      present([
        !trend.at20C && 'As tested, with no correction for temperature.',
        leftOut.length > 0 && `Not drawn: ${listSome(leftOut)}.`,
      ]).join(' ') || undefined,
    x: { ...days, min: -(days.max - largest(x)) },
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
    layers: [{ kind: 'points', label: 'Tests', ...style, x, y }, ...bars, ...judged],
  };
}
