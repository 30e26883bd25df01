import { present } from '../numerics/present';
import { stretchText } from '../study/course/doses';
import type { SetAside, Slope } from '../study/course/result';
import { figures, labelled } from '../text/numbers';
import { capitalised, counted, rowList } from '../text/words';
import { shownRate, type Described } from './activity';
import { asDetail, section, tableBy, type Section, type TableColumn } from './document';
import { INK, type Layer } from './figure';
import { points, SET_ASIDE, strokes } from './layers';
import { toUncertainty } from './quantity-text';

const ASIDE = '#cc3311';
const MOST_NAMED = 4;
const MOST_LISTED = 60;
/** A longer table waits among the statistics. */
const MOST_SIGNED = 16;
const CHECK_NAMES: Record<string, string> = {
  ph: 'pH',
  balance: 'Nitrogen balance',
  agreement: 'Law against slope',
  'anaerobic-nitrate': 'Nitrate',
  'one-reading': 'One reading',
  'by-hand': 'Set by hand',
};
const OUTCOMES = { pass: 'Passed', warn: 'Warning', fail: 'Failed' };

export function checkName(id: string): string {
  return CHECK_NAMES[id] ?? capitalised(id);
}

/** What the reader must know before the number: each reading that was set aside, and each check that did not pass. */
export function noticesOf({ setAside = [], keptByHand = [], checks = [], activities = [] }: Described): string[] {
  const named = (test: string | undefined, text: string): string =>
    activities.length > 1 && test ? `${test}: ${text}` : text;
  const more = setAside.slice(MOST_NAMED).map(({ row }) => row);
  return present([
    ...checks.filter(({ status }) => status === 'fail').map(({ test, text }) => named(test, text)),
    ...setAside
      .slice(0, MOST_NAMED)
      .map(({ reason, row }) => `Set aside: ${reason.replace('Row', 'row')} It can be restored (--keep ${row}).`),
    more.length > 0 && `Also set aside: ${counted(more.length, 'reading')}, in ${rowList(more)}.`,
    ...keptByHand.slice(0, MOST_NAMED).map(({ reason }) => `Kept by hand: ${reason.replace('Row', 'row')}`),
    ...checks.filter(({ status }) => status === 'warn').map(({ test, text }) => named(test, text)),
  ]);
}

/** A click on one of these readings restores it, or sets it aside again. */
export function slipLayers(
  { setAside = [], keptByHand = [] }: Described,
  isShown: (slip: SetAside) => boolean = () => true,
  factor = 1,
): Layer[] {
  const layer = (all: readonly SetAside[], label: string, marker: 'cross' | 'ring'): Layer[] => {
    const own = all.filter(isShown);
    const drawn = points(
      label,
      { colour: ASIDE, marker },
      own.map(({ x }) => x),
      own.map(({ y }) => y * factor),
    );
    return own.length > 0 ? [{ ...drawn, toggles: { setting: 'keep', values: own.map(({ row }) => row) } }] : [];
  };
  return [...layer(setAside, SET_ASIDE, 'cross'), ...layer(keptByHand, 'Kept by hand', 'ring')];
}

/** The ruler on each phase of the leading series, with that series' points if it is a sum of columns. */
export function slopeLayers({ activities = [], slopes = [] }: Described, test?: string): Layer[] {
  const shown = activities.filter((own) => test === undefined || own.test === test);
  const lines = (isActivity: boolean): [number, number, number, number][] =>
    shown.flatMap(({ test: vessel, name, until = Infinity }) =>
      slopes
        .filter(
          (own) =>
            own.test === vessel && own.name === name && own.from <= until && Boolean(own.isActivity) === isActivity,
        )
        .map(({ from, to, level, rate }): [number, number, number, number] => [
          from,
          level,
          to,
          level + rate * (to - from),
        ]),
    );
  return present([
    ...shown.map(
      ({ name, plots }) => plots && points(capitalised(name), { colour: INK, marker: 'diamond' }, plots.x, plots.y),
    ),
    strokes('Slope for the activity', { colour: INK, dash: [6, 3] }, lines(true), true),
    strokes('Other slopes', { colour: INK, dash: [2, 3] }, lines(false)),
  ]);
}

/** Every slope with its rows, so that a spreadsheet can repeat it, and every check. */
export function slopesSection(result: Described): Section | undefined {
  const { slopes = [], checks = [], activities = [], timeUnit = null } = result;
  if (slopes.length === 0 || activities.length === 0 || activities[0].course === 'cycles') return undefined;
  const { factor, unit } = shownRate(activities[0], timeUnit);
  const margin = ({ rate, interval }: Slope): number => factor * ((interval[1] ?? rate) - rate);
  const isSeveral = activities.length > 1;
  const columns: TableColumn<Slope>[] = [
    isSeveral && ['Test', ({ test }) => test],
    ['Series', ({ name, unit: other }) => (other ? `${capitalised(name)}, in ${other}` : capitalised(name))],
    [`#${labelled('Time', timeUnit)}`, (own) => stretchText(own, null)],
    ['#Rows', ({ rows }) => [...new Set(rows)].join(' to ')],
    [`#${labelled('Slope', unit)}`, (own) => toUncertainty(factor * own.rate, margin(own))],
    ['#95 % margin|interval', (own) => `± ${figures(margin(own), 2)}`],
  ];
  const listed = slopes.slice(0, MOST_LISTED);
  const highlight = listed.flatMap(({ isActivity }, i) => (isActivity ? i : []));
  const passed = checks.filter(({ status }) => status === 'pass').length;
  const verdict =
    checks.length === 0
      ? ''
      : passed === checks.length
        ? ' The test passed every check that the file allows.'
        : ` ${capitalised(counted(checks.length - passed, 'check'))} did not pass.`;
  const own = section(
    'slopes',
    'Slopes and checks',
    `Each slope is the least-squares line through the rows named, without any reading that was set aside.${verdict}`,
    [
      tableBy('Slopes', listed, columns, {
        highlight,
        note: listed.length < slopes.length ? `The first ${MOST_LISTED} of ${slopes.length}.` : undefined,
      }),
      checks.length > 0 &&
        tableBy('Checks', checks.slice(0, MOST_LISTED), [
          isSeveral && ['Test', ({ test = '' }) => test],
          ['Check', ({ id }) => checkName(id)],
          ['Outcome', ({ status }) => OUTCOMES[status]],
          ['Finding', ({ text }) => text],
        ]),
    ],
  );
  return listed.length > MOST_SIGNED ? asDetail(own) : own;
}
