import { describe, expect, test } from 'vitest';
import { evenGrid } from '../../../../core/numerics/vectors';
import { checkAgreement } from '../../../../core/study/checks/agreement';
import { describeVessel } from '../../../../core/study/course/describe';
import { expectWithin, experimentOf } from '../../../support/analyses';
import { described, labSheet, NH4, NO2, NO3, NOX, SEVEN } from '../../../support/lab-sheet';

const SPECIES = { [NH4]: (t) => 26 - 0.13 * t, [NOX]: (t) => 4 + 0.13 * t };
const PLANT = { sludge: 3, sludgeAge: 10, hydraulicTime: 10, nitrified: 30 };
const nitrified = (columns, settings = PLANT) =>
  described('nitrification', labSheet(SEVEN, { ...SPECIES, ...columns }), settings);
const always = (value) => SEVEN.map(() => value);

test('a good test passes every check in silence, and has its maximum and design figures', async () => {
  const { result, keys } = await nitrified({
    'DO (mg/L)': always(5.5),
    pH: always(7.5),
    'Temp (°C)': always(18),
    'Feed (L/h)': always(0),
  });
  expect(result.checks.map(({ id, status }) => `${id} ${status}`).sort()).toEqual(
    ['agreement', 'balance', 'feed', 'oxygen', 'ph', 'temperature'].map((id) => `${id} pass`),
  );
  expect(result.warnings).toEqual([]);
  expect([keys.ammoniumOxidationRate.value, keys.washoutAge.value]).not.toContain(null);
});

describe('oxygen', () => {
  test.each([
    ['DO (mg/L)', 0.7, 'fail', 'low-oxygen', 'at 0.7 mg/L of oxygen'],
    ['DO (% sat)', 10, 'fail', 'low-oxygen', 'at 0.9 mg/L of oxygen'],
    ['DO (mg/L)', 2.5, 'warn', 'limiting-oxygen', 'at 2.5 mg/L of oxygen'],
  ])(
    '%s at %f labels the slope, and withholds the maximum and the design',
    async (header, level, status, rule, label) => {
      const { keys, check, headline } = await nitrified({ [header]: always(level) });
      expect([check('oxygen').status, keys.ammoniumOxidationRate.value, keys.ammoniumOxidationRate.rule]).toEqual([
        status,
        null,
        rule,
      ]);
      expect([keys.washoutAge, headline]).toEqual([undefined, expect.stringContaining(label)]);
      expectWithin(keys.activity.value, 0.13, 0.03);
    },
  );

  test('its limit can be set', async () =>
    expect((await nitrified({ 'DO (mg/L)': always(2.5) }, { oxygenLimit: 1.5 })).check('oxygen').status).toBe('pass'));

  test('one low reading is no failure', async () => {
    const { check, keys } = await nitrified({ 'DO (mg/L)': always(6).with(3, 0.6) });
    expect([check('oxygen').status, typeof keys.ammoniumOxidationRate.value]).toEqual(['warn', 'number']);
  });

  test('in an anoxic test, the rate is taken from when it has gone', async () => {
    const columns = { [NO3]: (t) => 28 - 0.2 * Math.max(t - 30, 0), 'DO (mg/L)': [4, 1.5, 0.1, 0, 0, 0, 0] };
    const { result, keys, check } = await described('denitrification', labSheet(SEVEN, columns));
    expect([check('oxygen').status, result.activities[0].from]).toEqual(['fail', 40]);
    expectWithin(keys.activity.value, 0.2, 0.04);
  });
});

test('the activity is from the samples before the pH failed', async () => {
  const done = (t) => 0.13 * Math.min(t, 60) + 0.05 * Math.max(t - 60, 0);
  const { result, keys, check } = await nitrified({
    [NH4]: (t) => 26 - done(t),
    [NOX]: (t) => 4 + done(t),
    pH: [7.5, 7.4, 7.2, 6.9, 6.6, 6.4, 6.2],
  });
  expect(check('ph')).toMatchObject({
    status: 'fail',
    observed: 6.4,
    limit: 6.8,
    text: expect.stringContaining('7.14'),
  });
  expect([result.activities[0].to, keys.ammoniumOxidationRate.rule]).toEqual([60, 'low-ph']);
  expectWithin(keys.activity.value, 0.13, 0.03);
});

test('a warming test has one phase, whose rate belongs to its mean temperature', async () => {
  const done = (t) => 13 * Math.expm1(t / 150);
  const { result, keys, check } = await nitrified({
    [NH4]: (t) => 26 - done(t),
    [NOX]: (t) => 4 + done(t),
    'Temp (°C)': SEVEN.map((t) => 10 + t / 12),
  });
  expect([check('temperature').status, result.activities[0].course]).toEqual(['warn', 'straight']);
  expect(keys.activity.factorTo20C).toBeCloseTo(1.072 ** 5, 10);
});

test.each([
  ['Feed (mg N/L/h)', 0.13 + 0.1, 'counted in the rate'],
  ['Feed pump (mL/min)', 0.13, 'only the net rate'],
])('%s fails the test, and is added if its unit allows', async (header, activity, text) => {
  const { keys, check } = await described('fit', labSheet(SEVEN, { [NH4]: SPECIES[NH4], [header]: always(6) }));
  expect([check('feed').status, check('feed').text, keys.rMax.rule]).toEqual([
    'fail',
    expect.stringContaining(text),
    'fed',
  ]);
  expectWithin(keys.activity.value, activity, 0.03);
});

describe('the nitrogen balance', () => {
  test.each([
    [
      'nitrite that reads as nitrate',
      { [NOX]: undefined, [NO2]: (t) => 0.1 + 0.08 * t, [NO3]: (t) => 4 + 0.09 * t },
      /follows the nitrite/,
      'ammonium',
      0.13,
    ],
    ['organic nitrogen', { [NH4]: (t) => 26 - 0.08 * t }, /released/, 'NOx', 0.13],
    ['growth', { [NOX]: (t) => 4 + 0.095 * t }, /taken up for growth/, 'NOx', 0.095],
    ['stripping', { [NOX]: (t) => 4 + 0.08 * t, pH: always(8.8) }, /strips ammonia/, 'NOx', 0.08],
    ['denitrification', { [NOX]: (t) => 4 + 0.08 * t, 'DO (mg/L)': always(0.8) }, /denitrified/, 'ammonium', 0.13],
    ['nitrate as the ion', { [NOX]: (t) => 4.43 * (4 + 0.13 * t) }, /whole ion/, 'ammonium', 0.13],
  ])('names %s', async (_, columns, cause, name, activity) => {
    const all = Object.entries({ ...SPECIES, ...columns }).filter(([, own]) => own);
    const { result, keys, check } = await described('nitrification', labSheet(SEVEN, Object.fromEntries(all)));
    expect([check('balance').text, result.activities[0].name]).toEqual([expect.stringMatching(cause), name]);
    expectWithin(keys.activity.value, activity, 0.04);
  });
});

test('a law that does not give the measured slope fails', () => {
  const time = evenGrid(0, 2, 7);
  const experiment = experimentOf(time, { S: time.map((t, i) => 30 - 8 * t + 0.1 * Math.sin(5 * i * i)) });
  const protocol = {
    variables: ['S'],
    leading: 'main',
    plan: () => ({ tracers: [{ name: 'S', sign: -1, terms: [['S', 1]] }] }),
  };
  const { runs } = describeVessel(experiment, protocol, {}, []);
  const statusAt = (rate) => checkAgreement(runs, (_, __, times) => times.map((t) => 30 - rate * t)).status;
  expect([8.3, 6.5].map(statusAt)).toEqual(['pass', 'fail']);
});

test('a step too near the end to be sure of widens the interval to hold the slope before it', async () => {
  const times = [0, 10, 20, 30, 45, 60, 75, 90];
  const cod = (t) => 260 - 1.6 * t - (t > 70 ? 33 : 0);
  const { keys, check } = await described('fit', labSheet(times, { 'COD (mg/L)': cod }));
  expect(check('jump')).toMatchObject({ status: 'warn', text: expect.stringContaining('From 75 min on') });
  expect(keys.activity.interval[0]).toBeLessThan(1.6);
});

test('a log that runs backwards is read on its longest steady stretch, not its steepest', async () => {
  const oxygen = (t) => 8.1 - t / 120 - (t > 240 && t < 360 ? Math.min((t - 240) / 30, (360 - t) / 40, 1) : 0);
  const times = evenGrid(0, 600, 61);
  const readings = times.map((t, i) => +(oxygen(t) + 0.03 * Math.sin(i * i)).toFixed(2));
  const { keys, check } = await described('oxygen', labSheet(times, { 'DO (mg/L)': readings }, 'Time (s)'));
  expect(check('steady').status).toBe('fail');
  expectWithin(keys.activity.value, 1 / 120, 0.04);
});

test('a balance that is open outside the leading phase is blamed on an assay', async () => {
  const times = evenGrid(0, 160, 9);
  const columns = { [NH4]: (t) => Math.min(24 - 0.125 * t, 16), [NO3]: (t) => 4 + 0.125 * t };
  const { check } = await described('nitrification', labSheet(times, columns));
  expect(check('balance')).toMatchObject({ status: 'warn', text: expect.stringContaining('end of its range') });
});

test.each([
  [
    [0, 0.3, 1, 1.3, 2, 2.3],
    [0, 0.5, 1, 1.5, 2, 2.5],
  ],
  [
    [0, 0.25, 0.5, 1, 1.5, 2],
    [0, 0.25, 0.5, 1, 1.5, 2],
  ],
  [
    [0, 0.1, 0.2, 0.3, 0.4, 0.5],
    [0, 0.1, 0.2, 0.3, 0.4, 0.5],
  ],
])('hours typed as %j are read as %j', async (typed, hours) => {
  const sheet = labSheet(typed, { [NH4]: hours.map((t) => 26 - 6 * t) }, 'Time (h)');
  expectWithin((await described('fit', sheet)).keys.activity.value, 6, 1e-9);
});
