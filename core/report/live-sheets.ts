import { median } from 'd3-array';
import { mean, total } from '../numerics/vectors';
import type { Activity, Slope } from '../study/course/result';
import { labelled } from '../text/numbers';
import { perTimeText } from '../units/quoted';
import { shownRate, type Described } from './activity';
import type { WorkbookCell } from './data-sheets';
import type { KeyResults } from './key-results';

type Rows = WorkbookCell[][];

/** A sum's sample, from the cells of its parts where they all have one at that time. */
function sumCell(slope: Slope, i: number, placed: ReadonlyMap<Slope, number>): WorkbookCell {
  const { x = [], y = [], terms = [] } = slope.plots ?? {};
  const parts = terms.flatMap(([column, weight]) =>
    [...placed]
      .flatMap(([own, first]) => {
        const k = own.test === slope.test && own.column === column ? (own.plots?.x.indexOf(x[i]) ?? -1) : -1;
        return k < 0
          ? []
          : { cell: `${weight === 1 ? '' : `${weight}*`}D${first + k}`, value: weight * (own.plots?.y[k] ?? NaN) };
      })
      .slice(-1),
  );
  const isSum =
    terms.length > 1 &&
    parts.length === terms.length &&
    Math.abs(total(parts.map(({ value }) => value)) - y[i]) < 1e-9 * (1 + Math.abs(y[i]));
  return isSum ? { formula: parts.map(({ cell }) => cell).join('+'), value: y[i] } : y[i];
}

/** One vessel's activity from the slopes' cells, and its specific activity from that. `at` is its row, counted from 1. */
function activityRow(
  activity: Activity,
  i: number,
  { slopes = [], timeUnit }: Described,
  keys: KeyResults,
): WorkbookCell[] {
  const [suffix, at] = [i === 0 ? '' : `_${i + 1}`, i + 2];
  const [plain, specific] = [keys[`activity${suffix}`], keys[`specificActivity${suffix}`]];
  const own = [...slopes.entries()].filter(([, slope]) => slope.isActivity && slope.test === activity.test);
  if (typeof plain?.value !== 'number' || own.length === 0) return [activity.test, 'not determined'];
  const [sign, cells] = [activity.change === 'formed' ? 1 : -1, own.map(([k]) => `Slopes!E${k + 2}`)];
  const rates = own.map(([, { rate }]) => rate);
  const isMedian = activity.course === 'cycles';
  const measured = sign * (isMedian ? (median(rates) ?? NaN) : mean(rates));
  // Cycles are too many to name one by one, and stand in adjacent rows.
  const range = isMedian ? `MEDIAN(${cells[0]}:E${own[own.length - 1][0] + 2})` : `AVERAGE(${cells.join(',')})`;
  const correction = Math.abs(plain.value - measured) > 1e-9 * plain.value ? plain.value - measured : 0;
  const shown = shownRate(activity, timeUnit);
  const start: WorkbookCell[] = [
    activity.test,
    { formula: `${sign < 0 ? '-' : ''}${range}+D${at}`, value: plain.value },
    plain.unit,
    correction,
    { formula: `B${at}*${shown.factor}`, value: plain.value * shown.factor },
    shown.unit,
  ];
  const { sludge, temperature } = activity.run;
  if (typeof specific?.value !== 'number' || !sludge) return start;
  const factor = +((specific.value * sludge) / plain.value).toPrecision(12);
  const warmed: WorkbookCell[] =
    temperature && specific.factorTo20C
      ? [
          temperature.celsius,
          temperature.theta,
          { formula: `I${at}*L${at}^(20-K${at})`, value: specific.value * specific.factorTo20C },
        ]
      : [];
  return [
    ...start,
    sludge,
    factor,
    { formula: `B${at}*H${at}/G${at}`, value: specific.value },
    specific.unit,
    ...warmed,
  ];
}

/** Every slope and activity as a formula on its samples, so that a reviewer can change a reading and watch. */
export function liveSheets(result: Described, keys: KeyResults): Record<string, Rows> {
  const { slopes = [], activities = [], timeUnit = null } = result;
  if (slopes.length === 0) return {};
  const samples: Rows = [['Test', 'Column', labelled('Time', timeUnit), 'Reading, as used']];
  const placed = new Map<Slope, number>();
  const rows = slopes.map((slope): WorkbookCell[] => {
    const { test, column, from, to, rate, plots } = slope;
    const first = samples.length + 1;
    plots?.x.forEach((time, i) => samples.push([test, column, time, sumCell(slope, i, placed)]));
    placed.set(slope, first);
    const [times, levels] = ['C', 'D'].map((letter) => `Samples!${letter}${first}:${letter}${samples.length}`);
    const unit = activities.find((own) => own.test === test)?.identity.unit;
    const cell = plots ? { formula: `SLOPE(${levels},${times})`, value: rate } : rate;
    return [
      test,
      column,
      from,
      to,
      cell,
      perTimeText(unit, timeUnit),
      plots ? null : 'Taken from the log itself, so there is no formula.',
    ];
  });
  const header = [
    'Test',
    'Activity',
    'Unit',
    'Added for a feed or a blank',
    'Activity, as reported',
    'Unit',
    'Sludge (g/L)',
    'Factor for the units',
    'Specific activity',
    'Unit',
    'Temperature (°C)',
    'Theta',
    'At 20 °C',
  ];
  return {
    ...(activities.length > 0 && {
      Activity: [header, ...activities.map((own, i) => activityRow(own, i, result, keys))],
    }),
    Slopes: [['Test', 'Column', 'From', 'To', 'Slope', 'Unit', 'Remark'], ...rows],
    Samples: samples,
  };
}
