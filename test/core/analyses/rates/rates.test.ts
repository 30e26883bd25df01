import { describe, expect, test } from 'vitest';
import { recognise } from '../../../../core/analyses/recognise';
import { readSheets } from '../../../../core/data/formats/read-sheets';
import { evenGrid } from '../../../../core/numerics/vectors';
import { expectWithin } from '../../../support/analyses';
import { described, labSheet, NH4, NO2, NO3, SEVEN, spreadsheetSlope } from '../../../support/lab-sheet';

const recognised = async (text) =>
  recognise(await readSheets(Buffer.from(text), 'a.csv'), { name: 'a.csv', choices: {} });
const DAYS = evenGrid(1, 14, 14);
const dated = (columns) =>
  labSheet(DAYS, columns, 'Date').replace(/^(\d+),/gm, (_, day) => `2026-03-${day.padStart(2, '0')},`);
const wave = (t) => 6 + 4 * Math.sin(2.1 * t);
const RECOVERY = { [NH4]: (d) => 15 - d, [NO3]: (d) => 2 + d };

describe('a kind of test needs evidence', () => {
  test.each([
    ['a settling curve', labSheet(SEVEN, { 'Sludge volume (mL/L)': (t) => 300 + 700 * Math.exp(-t / 20) })],
    ['a fall in another unit than a concentration', labSheet(SEVEN, { 'Cake (mm)': (t) => 30 - 0.1 * t })],
    [
      'a rate that rises over days',
      labSheet(DAYS, { 'OUR (mg/L/h)': (d) => 5 + d, pH: wave }, 'Day').replace('OUR (mg/L/h)', 'Gas (mL/d)'),
    ],
    ['solids that settle', labSheet(SEVEN, { 'COD (mg/L)': (t) => 590 - 2 * t, 'TSS (mg/L)': (t) => 290 - 1.6 * t })],
    ['ammonium that is released', labSheet(SEVEN, { [NH4]: (t) => 2 + 0.1 * t })],
    ['a log of warming', labSheet(SEVEN, { 'Temp (°C)': (t) => 12 + t / 10, Viscosity: (t) => 1 + t / 100 })],
  ])('%s is no known test', async (_, text) => expect((await recognised(text)).analysis).toBe('rates'));

  test.each([
    ['fit', labSheet(DAYS, { 'BOD (mg/L)': (d) => 280 * (1 - Math.exp(-0.3 * d)) }, 'Day')],
    ['oxygen', labSheet(evenGrid(0, 20, 81), { 'DO (mg/L)': (t) => 9 - 8.8 * Math.exp(-t / 5) })],
    ['phosphorus', labSheet(evenGrid(0, 200, 11), { 'PO4-P (mg/L)': (t) => 42 - 0.4 * Math.abs(t - 100) })],
    ['fit', labSheet(SEVEN, { 'Aniline (mg/L)': (t) => 30 - 0.2 * t })],
    ['fit', labSheet(SEVEN, { [NH4]: (t) => 30 - 0.2 * t, 'Effluent pump': [0, 0, 0, 1, 1, 1, 0] })],
    [
      'nitrification',
      labSheet(SEVEN, { [NH4]: (t) => 26 - 0.2 * t, 'NO2-N (µg/L)': (t) => 3000 - 20 * t, [NO3]: (t) => 0.22 * t }),
    ],
    [
      'nitrification',
      labSheet(DAYS.slice(0, 6), { [NH4]: (d) => 80 - 1.8 ** d, [NO2]: () => 0.1, [NO3]: (d) => 1.8 ** d }, 'Day'),
    ],
  ])('%s is still recognised, and without a question', async (kind, text) => {
    expect(await recognised(text)).toMatchObject({ analysis: kind, rival: undefined });
  });

  test('unnamed vessels that fall from 8 may be a substrate or oxygen, and both are offered', async () => {
    const text = labSheet(SEVEN, { A1: (t) => 8 - 0.02 * t, A2: (t) => 8 - 0.03 * t });
    expect(await recognised(text)).toMatchObject({ analysis: 'fit', rival: { analysis: 'oxygen' } });
  });
});

describe('a plant’s record gets no rate', () => {
  test.each([
    [
      'a flow',
      dated({ 'Flow (m3/d)': (d) => 2000 * wave(d), ...RECOVERY })
        .split('\n')
        .slice(0, 8)
        .join('\n'),
    ],
    ['its title', `Final effluent, daily composites\n${dated(RECOVERY).split('\n').slice(0, 8).join('\n')}`],
    [
      'a flow that never stops, within hours',
      labSheet(SEVEN, { [NH4]: (t) => 8 - t / 20, 'Flow (m3/h)': (t) => 900 - t }),
    ],
    ['its length', dated(RECOVERY)],
    ['readings that wander', labSheet(DAYS, { 'COD (mg/L)': (d) => 8 * wave(6.1 * d * d) }, 'Day')],
    [
      'a daily wave',
      labSheet(evenGrid(0, 72, 289), { [NH4]: (h) => wave(h / 8), [NO3]: (h) => 14 - wave(h / 8) }, 'Time (h)'),
    ],
  ])('by %s', async (_, text) => {
    expect((await recognised(text)).analysis).toBe('rates');
    const { result, keys, headline } = await described('rates', text);
    expect([result.slopes, keys, headline]).toEqual([[], {}, expect.stringContaining('no batch test')]);
  });
});

test('each measured series has the spreadsheet’s slope; counters, settings and states have none', async () => {
  const columns = {
    'No.': [1, 2, 3, 4, 5, 6, 7],
    'Head (mbar)': (t) => 900 - 2 * t,
    'Level (m)': (t) => 1 + t / 50,
    Gain: SEVEN.map(() => 0.81),
    Pump: [0, 1, 0, 1, 0, 1, 0],
  };
  const text = labSheet(SEVEN, columns);
  const { result, keys } = await described('rates', text);
  expect([result.slopes.map(({ name }) => name), keys]).toEqual([['Head', 'Level'], {}]);
  result.slopes.forEach(({ rate }, i) =>
    expectWithin(rate, spreadsheetSlope(text, i + 2, [2, 3, 4, 5, 6, 7, 8]), 1e-9),
  );
});

test('a series that turns has a slope for each leg', async () => {
  const { result } = await described(
    'rates',
    labSheet(evenGrid(0, 200, 21), { Level: (t) => 45 - 0.4 * Math.abs(t - 100) }),
  );
  expect(result.slopes.map(({ to, rate }) => [to, +rate.toFixed(1)])).toEqual([
    [100, 0.4],
    [200, -0.4],
  ]);
});

test('a series that levels off gives its whole change and its rate constant', async () => {
  const days = evenGrid(0, 10, 21);
  const { result } = await described('rates', labSheet(days, { Head: (d) => -90 * (1 - Math.exp(-0.3 * d)) }, 'Day'));
  const { change, rateConstant } = result.series[0].approach;
  expectWithin(change.value, -90, 0.02);
  expectWithin(rateConstant.value, 0.3, 0.04);
  expect(
    (await described('rates', labSheet(days, { Head: (d) => 100 - 5 * d }, 'Day'))).result.series[0].approach,
  ).toBeUndefined();
});
