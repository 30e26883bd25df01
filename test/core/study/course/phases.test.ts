import { expect, test } from 'vitest';
import { evenGrid } from '../../../../core/numerics/vectors';
import { expectWithin } from '../../../support/analyses';
import { described, labSheet, NH4, NO3, NOX, SEVEN, spreadsheetSlope } from '../../../support/lab-sheet';

const spans = ({ slopes }, column) => slopes.filter((own) => own.column === column).map(({ from, to }) => [from, to]);

test('a rate may rise from one phase to the next, and the fastest is a denitrification test’s activity', async () => {
  const text = labSheet([0, 20, 40, 60, 75, 90, 105, 120], {
    [NO3]: (t) => 30 - 0.03 * t - 0.22 * Math.max(t - 60, 0),
  });
  const { result, keys } = await described('denitrification', text);
  expect(spans(result, NO3)).toEqual([
    [0, 60],
    [60, 120],
  ]);
  expect(keys.activity.value).toBeCloseTo(-spreadsheetSlope(text, 1, [5, 6, 7, 8, 9]), 10);
});

test('the species of one vessel share their phases', async () => {
  const done = (t) => 0.15 * Math.min(t, 80) + 0.04 * Math.max(t - 80, 0);
  const { result, keys } = await described(
    'nitrification',
    labSheet(evenGrid(0, 180, 10), { [NH4]: (t) => 28 - done(t), [NOX]: (t) => 3 + done(t) }),
  );
  expect(spans(result, NH4)).toEqual([
    [0, 80],
    [80, 180],
  ]);
  expect(spans(result, NOX)).toEqual(spans(result, NH4));
  expectWithin(keys.activity.value, 0.15, 0.04);
});

test('the stretch where the substrate has run low is no phase, and no part of the slope', async () => {
  const { result, keys } = await described('fit', labSheet(SEVEN, { [NH4]: [15, 11.1, 7, 3.1, 0.3, 0.02, 0.03] }));
  expect(spans(result, NH4)).toEqual([[0, 60]]);
  expectWithin(keys.activity.value, 0.2, 0.01);
});

test.each(['fit', 'nitrification'])('equal doses are runs that share one rate, under %s', async (kind) => {
  const { result, keys, headline } = await described(
    kind,
    labSheet(evenGrid(0, 102, 18), { [NH4]: (t) => 10 - 0.2 * (t % 36) }),
  );
  expect(spans(result, NH4)).toEqual([
    [0, 30],
    [36, 66],
    [72, 102],
  ]);
  expectWithin(keys.activity.value, 0.2, 0.02);
  expect(headline).toContain('over 3 runs');
});

test('no slope is taken across a change of dilution', async () => {
  const text = labSheet(evenGrid(0, 140, 8), { [NH4]: (t) => (40 - 0.15 * t) / (t > 70 ? 2 : 1) });
  const { keys, check } = await described('fit', text);
  expect(check('jump').text).toContain('between 60 and 80 min');
  expectWithin(keys.activity.value, 0.15, 0.1);
});

test('a closed vessel’s activity is its first phase, in a dense log too', async () => {
  const times = evenGrid(0, 12, 721);
  const oxygen = times.map((t, i) =>
    (8.3 - 0.2 * t - 0.4 * Math.max(t - 5, 0) + 0.01 * Math.sin(7 * i * i)).toFixed(3),
  );
  const { result, keys } = await described('oxygen', labSheet(times, { 'DO (mg/L)': oxygen }));
  expectWithin(keys.activity.value, 0.2, 0.02);
  expectWithin(result.slopes[1].rate, -0.6, 0.02);
});

test('two samples give the slope that a spreadsheet would, and no law', async () => {
  const { result, keys, headline } = await described('fit', labSheet([0, 120], { [NH4]: [25, 10] }));
  expect([keys.activity.value, result.fits]).toEqual([0.125, []]);
  expect(headline).toMatch(/^Ammonium is removed at 7\.5/);
});

test('a control in which nothing happens has its slopes, and does not stop the test beside it', async () => {
  const columns = {
    'NH4-N ATU control (mg/L)': () => 26,
    'NOx-N ATU control (mg/L)': () => 4,
    'NH4-N test (mg/L)': (t) => 26 - 0.13 * t,
    'NOx-N test (mg/L)': (t) => 4 + 0.13 * t,
  };
  const { result, keys } = await described('nitrification', labSheet(SEVEN, columns));
  expect(result.activities.map((own) => own.test)).toEqual(['test', 'ATU control']);
  expectWithin(keys.activity.value, 0.13, 0.03);
  expect([keys.activity_2.value, keys.activity_2.rule]).toEqual([null, 'no-activity']);
});
