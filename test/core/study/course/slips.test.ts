import { describe, expect, test } from 'vitest';
import { evenGrid } from '../../../../core/numerics/vectors';
import { expectWithin } from '../../../support/analyses';
import { described, labSheet, NH4, NO2, NO3, NOX, SEVEN, spreadsheetSlope } from '../../../support/lab-sheet';

const falling = (t) => 26 - 0.13 * t;
const slipped = (at, change) => labSheet(SEVEN, { [NH4]: (t, i) => (i === at ? change(falling(t)) : falling(t)) });
const ALL_ROWS = [2, 3, 4, 5, 6, 7, 8];

test('a good test gives the spreadsheet’s slope, and passes in silence', async () => {
  const text = slipped(-1);
  const { result, keys, headline, report } = await described('fit', text, { sludge: 2, temperature: 15 });
  expect(keys.activity.value).toBeCloseTo(-spreadsheetSlope(text, 1, ALL_ROWS), 10);
  expect(keys.specificActivity.value).toBeCloseTo((60 * keys.activity.value) / 2, 10);
  expect(keys.specificActivity.factorTo20C).toBeCloseTo(1.072 ** 5, 10);
  expect(result.slopes).toMatchObject([{ column: NH4, from: 0, to: 120, rate: -keys.activity.value, rows: [2, 8] }]);
  expect([result.setAside, result.warnings]).toEqual([[], []]);
  expect(headline).toMatch(/^Ammonium is removed at 3\.9\d? mg N\/\(g VSS·h\)/);
  expect(JSON.stringify(report.sections[0])).toContain('cannot show a half-saturation');
});

describe.each([
  ['ten times too small', 3, (level) => level / 10, /decimal point/],
  ['ten times too large', 5, (level) => level * 10, /decimal point/],
  ['ten times too small at the end', 6, (level) => level / 10, /decimal point/],
  ['drawn before the dose', 0, () => 0.8, /before the dose/],
  ['drawn before the dose had mixed', 0, (level) => 1.35 * level, /not yet mixed/],
  ['with two digits swapped', 1, () => 32.4, /point to 23/],
])('a reading %s', (_, at, change, cause) => {
  const text = slipped(at, change);
  const others = ALL_ROWS.filter((row) => row !== at + 2);

  test('is set aside by its cell, with the rate both ways', async () => {
    const { result, keys, report } = await described('fit', text);
    expect(result.setAside).toMatchObject([{ row: at + 2, column: NH4, reason: expect.stringMatching(cause) }]);
    expect(result.setAside[0].reason).toContain(`cell B${at + 2}`);
    expect(keys.activity.value).toBeCloseTo(-spreadsheetSlope(text, 1, others), 10);
    expect(result.setAside[0].rateWith).toBeCloseTo(spreadsheetSlope(text, 1, ALL_ROWS), 10);
    expect(result.observations).toBe(6);
    const { figure } = report.sections[0].blocks.find(({ kind }) => kind === 'figure');
    expect(figure.layers).toContainEqual(
      expect.objectContaining({ marker: 'cross', toggles: { setting: 'keep', values: [at + 2] } }),
    );
  });
});

test('a reading that is kept by hand counts, and is still pointed out', async () => {
  const text = slipped(2, (level) => level / 10);
  const { result } = await described('fit', text, { keep: [4] });
  expect([result.setAside, result.keptByHand[0].row, result.observations]).toEqual([[], 4, 7]);
  expect(result.slopes[0].rate).toBeCloseTo(spreadsheetSlope(text, 1, ALL_ROWS), 10);
  expect(result.warnings[0]).toMatch(/^Kept by hand: row 4/);
});

test('two neighbours that lack their dilution are two slips, and no dose', async () => {
  const text = labSheet(evenGrid(0, 160, 9), { [NH4]: (t, i) => falling(t) / (i === 3 || i === 4 ? 5 : 1) });
  const { result, keys } = await described('fit', text);
  expect([result.setAside.map(({ row }) => row), result.tests.length]).toEqual([[5, 6], 1]);
  expectWithin(keys.activity.value, 0.13, 0.04);
});

test.each([
  ['first order', (t) => 100 * Math.exp(-t / 35)],
  ['a culture that grows and then runs out', (t) => Math.max(70 - 0.9 * Math.expm1(t / 17), 0.1)],
  ['a level that stays', (t) => Math.max(200 - 3 * t, 45)],
])('no reading of %s is a slip', async (_, course) => {
  expect((await described('fit', labSheet(SEVEN, { 'COD (mg/L)': course }))).result.setAside).toEqual([]);
});

test('nitrite may rise and vanish as sharply as it likes, but a spike in it is a slip', async () => {
  const run = (nitrite) =>
    described('denitrification', labSheet(SEVEN, { [NO3]: (t) => Math.max(24 - 0.3 * t, 0.05), [NO2]: nitrite }));
  expect((await run([0.05, 1.8, 2.6, 3.3, 3.5, 0.3, 0.02])).result.setAside).toEqual([]);
  expect((await run([0.05, 1.8, 26, 3.3, 3.5, 0.3, 0.02])).result.setAside).toMatchObject([{ row: 4, column: NO2 }]);
});

describe('assays of one sample', () => {
  const times = [0, 30, 60, 90, 120].flatMap((time) => [time, time]);
  const ammonium = [26.6, 26.4, 21.3, 21.3, 18.4, 18.3, 13.8, 13.9, 10.7, 10.8];

  test('count once, so that their agreement makes no misfit', async () => {
    const { result, keys } = await described('fit', labSheet(times, { [NH4]: ammonium }));
    expect([result.observations, result.slopes[0].samples]).toEqual([5, 5]);
    expectWithin(keys.rMax.value, keys.activity.value, 0.1);
  });

  test('expose the one that slipped', async () => {
    const { result } = await described('fit', labSheet(times, { [NH4]: ammonium.with(5, 1.83) }));
    expect(result.setAside).toMatchObject([{ row: 7 }]);
  });
});

test('a spike in a long log is set aside by its row', async () => {
  const text = labSheet(evenGrid(0, 150, 301), { [NH4]: (t, i) => falling(t) + (i === 100 ? 20 : 0) });
  const { result, keys } = await described('fit', text);
  expect(result.setAside).toMatchObject([{ row: 102 }]);
  expectWithin(keys.activity.value, 0.13, 0.01);
});

test('a misread meter is a slip, and no spell of air', async () => {
  const text = labSheet(evenGrid(0, 10, 11), {
    'DO (mg/L)': evenGrid(0, 10, 11).map((t) => (8 - 0.4 * t + (t === 5 ? 1 : 0)).toFixed(2)),
  });
  const { result, keys } = await described('oxygen', text);
  expect([result.log, result.setAside[0].row]).toEqual(['decline', 7]);
  expect(keys.activity.value).toBeCloseTo(0.4, 10);
});

test('a slip in one species leaves the other’s slope alone', async () => {
  const text = labSheet(SEVEN, { [NH4]: (t, i) => falling(t) / (i === 2 ? 10 : 1), [NOX]: (t) => 4 + 0.13 * t });
  const { result, keys } = await described('nitrification', text);
  expect(result.setAside).toMatchObject([{ row: 4, column: NH4 }]);
  expect(keys.activity.value).toBeCloseTo(spreadsheetSlope(text, 2, ALL_ROWS), 10);
});

test.each([
  ['toxicity', 'Inhibitor (mg/L)', [0, 0, 1, 3, 10, 30, 100, 300], (dose) => 30 / (1 + dose / 20), 'ec50', 20],
  ['temperature', 'Temperature (°C)', [8, 12, 16, 20, 24, 28], (celsius) => 10 * 1.08 ** (celsius - 20), 'theta', 1.08],
  ['starvation', 'Time (d)', [0, 1, 2, 4, 6, 8, 10], (day) => 20 * Math.exp(-0.2 * day), 'decayRate', 0.2],
])('a slip in a table of %s is set aside, and can be kept', async (kind, condition, axis, law, name, truth) => {
  const text = labSheet(axis, { 'OUR (mg/L/h)': (x, i) => law(x) / (i === 3 ? 10 : 1) }, condition);
  const { result, keys } = await described(kind, text);
  expect(result.setAside).toMatchObject([
    { row: 5, reason: expect.stringMatching(/cell B5.*without it, and .* with it/) },
  ]);
  expectWithin(keys[name].value, truth, 0.06);
  expect((await described(kind, text, { keep: [5] })).result.points).toHaveLength(axis.length);
});

test('zeros that end a series after a sudden drop were never assayed, but a substrate may run out', async () => {
  const times = [0, 15, 30, 45, 60, 75, 90, 105];
  const blank = await described('fit', labSheet(times, { 'COD (mg/L)': (t) => (t > 80 ? 0 : 400 - 2.2 * t) }));
  expect(blank.result.setAside.map(({ row }) => row)).toEqual([8, 9]);
  expectWithin(blank.keys.activity.value, 2.2, 0.05);
  const used = await described('fit', labSheet(times, { 'COD (mg/L)': (t) => Math.max(400 - 4.8 * t, 0) }));
  expect(used.result.setAside).toEqual([]);
});
