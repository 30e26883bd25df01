import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectWithin } from '../../../support/analyses';
import { hasShared, shared } from '../../../support/files';
import { analysed, csv, DAYS, expectCovered, finish } from './support';

const RATES = 'Temperature (°C),Rate (mg/L/h)';
const UPTAKE = 'Time (d),OUR (mg/L/h)';
const TEMPERATURES = [8, 12, 16, 20, 24];
const warmed = (celsius) => 3 * 1.09 ** (celsius - 20);

test.skipIf(!hasShared)('the plant files give their truth', async () => {
  const { keys } = await analysed('temperature', readFileSync(shared('plant', 'temperatures.csv')));
  expectCovered(keys.theta, 1.09);
  expectCovered(keys.rateAt20C, 3.2);
  const starved = await analysed('starvation', readFileSync(shared('plant', 'starvation.csv')));
  expectCovered(starved.keys.decayRate, 0.24);
  expectCovered(starved.keys.lysisRate, 0.62);
});

test('theta is the same from Fahrenheit and kelvin, and belongs to the organisms named', async () => {
  const scales = { '°F': (value) => (value - 32) / 1.8, K: (value) => value - 273.15 };
  for (const [unit, levels] of [
    ['°F', [46, 54, 61, 68, 75]],
    ['K', [281, 285, 290, 297]],
  ] as const) {
    const table = csv(`Temperature (${unit}),Rate (mg/L/h)`, levels, (value) => warmed(scales[unit](value)), 1, 0);
    const { keys } = await analysed('temperature', table, { organisms: 'nitrifiers', sludge: 2 });
    expectWithin(keys.theta.value, 1.09, 1e-6);
    expectWithin(keys.specificRateAt20C.value, 1.5, 1e-6);
    expect(keys.theta.measures).toEqual({ parameter: 'theta', organisms: 'nitrifiers' });
  }
  await expect(analysed('temperature', 'Temperature,Rate\n283,1\n293,2')).rejects.toThrow(
    /row 2: 283 °C is no temperature/,
  );
});

test('an optimum takes theta back, and gives it for the range below', async () => {
  const law = (celsius) => warmed(celsius) / (1 + Math.exp((celsius - 35) / 2));
  const { keys, lead } = await analysed('temperature', csv(RATES, [10, 15, 20, 25, 30, 35, 40], law, 2));
  expect(keys.theta).toMatchObject({ value: null, interval: [null, null] });
  expectCovered(keys.localTheta, 1.09);
  expectCovered(keys.rateAt20C, 3);
  expectWithin(keys.optimum.value, 35 + 2 * Math.log(Math.log(1.09) / (0.5 - Math.log(1.09))), 0.03);
  expect(lead).toMatch(/^One theta does not hold from 10 to 40 °C, but from 10 to (25|30) °C/);
});

test('too few temperatures, and rates that do not rise, get what can still be said', async () => {
  const two = await analysed('temperature', csv(RATES, [10, 15], warmed, 3));
  expectCovered(two.keys.theta, 1.09);
  expect(two.report).toMatch(/Fewer than three temperatures cannot show.*extrapolated/s);
  const lone = await analysed('temperature', `${RATES}\n10,1\n20,2`);
  expect(lone.keys.theta.value).toBeNull();
  expectWithin(lone.keys.localTheta.value, 2 ** 0.1, 1e-6);
  expect((await analysed('temperature', csv(RATES, [20], warmed, 3))).lead).toMatch(/^All rates are at 20 °C/);
  const flat = await analysed(
    'temperature',
    csv(RATES, TEMPERATURES, () => 3, 2),
  );
  expect(flat.keys.theta.value).toBeNull();
  expectCovered(flat.keys.rateAt20C, 3);
  expect(
    (
      await analysed(
        'temperature',
        csv(RATES, TEMPERATURES, (celsius) => 1 / warmed(celsius), 2),
      )
    ).lead,
  ).toMatch(/falls as the temperature rises/);
  expect((await analysed('temperature', csv(RATES, [45, 50, 55], warmed, 2))).keys.rateAt20C.value).toBeNull();
});

test('decay is in the file’s time unit, quoted per day, and in ASM1’s convention for heterotrophs only', async () => {
  const table = csv('Time (h),OUR (mg/L/h)', [0, 12, 24, 48, 96, 144], (hours) => 14 * Math.exp(-0.01 * hours), 1, 0);
  const { keys } = await analysed('starvation', table, { temperature: 10, theta: 1.05, yield: 0.6, inertShare: 0.1 });
  expectWithin(keys.decayRate.value, 0.01, 1e-6);
  expect(keys.decayRate).toMatchObject({
    unit: '1/h',
    shown: { factor: 24 },
    measures: { parameter: 'b', organisms: 'heterotrophs' },
  });
  expectWithin(keys.decayRate.factorTo20C, 1.05 ** 10, 1e-12);
  expectWithin(keys.lysisRate.value, 0.01 / (1 - 0.6 * 0.9), 1e-6);
  expect((await analysed('starvation', table, { organisms: 'nitrifiers' })).keys.lysisRate).toBeUndefined();
  await expect(analysed('starvation', 'Time,OUR\n0,9\n1,7\n2,5')).rejects.toThrow(/days or hours/);
});

test('a decline that is not exponential gives no decay rate to design with', async () => {
  const stored = await analysed(
    'starvation',
    csv(UPTAKE, DAYS, (day) => (day ? 0 : 9) + 11 * Math.exp(-0.2 * day)),
  );
  expect(stored.keys.decayRate.value).toBeNull();
  expect(stored.keys.localDecayRate.label).toBe('Decay rate from 1 to 14 d');
  expectCovered(stored.keys.localDecayRate, 0.2);
  const hardy = await analysed(
    'starvation',
    csv(UPTAKE, DAYS, (day) => 3 + 11 * Math.exp(-0.4 * day)),
  );
  expect(hardy.lead).toMatch(/not exponential: it levels off/);
  expectCovered(hardy.keys.localDecayRate, 0.4);
  const flat = await analysed(
    'starvation',
    csv(UPTAKE, DAYS, () => 14),
  );
  expect(flat.keys.decayRate.value).toBeNull();
  expect(flat.keys.decayRate.interval[1]).toBeLessThan(0.02);
});

test('raw batch tests give one rate each, for a species that falls or one that is formed', async () => {
  const raw = (header, levels, reading) =>
    [
      header,
      ...levels.flatMap((level) =>
        [0, 15, 30, 45, 60, 75].map((time, i) => [level, time, reading(level, time) + 0.05 * (-1) ** i].join()),
      ),
    ].join('\n');
  const warm = await analysed(
    'temperature',
    raw(
      'Temperature (°C),Time (min),NH4-N (mg/L)',
      [10, 15, 20, 25],
      (celsius, time) => 25 - (warmed(celsius) / 20) * time,
    ),
  );
  expectCovered(warm.keys.theta, 1.09);
  expectCovered(warm.keys.rateAt20C, 0.15);
  expect(warm.keys.rateAt20C.shown).toEqual({ factor: 60, unit: 'mg N/(L·h)' });
  const starved = await analysed(
    'starvation',
    raw('Day,Time (min),NOx-N (mg/L)', [0, 3, 6, 9], (day, time) => 2 + 0.2 * Math.exp(-0.15 * day) * time),
  );
  expectCovered(starved.keys.decayRate, 0.15);
  await expect(analysed('temperature', 'Temp,Time (min),NH4\n10,0,25\n10.1,10,20\n10.2,20,15')).rejects.toThrow(
    /fewer than 3 times/,
  );
});

test('rates from other tests bring their own errors', () => {
  const linkedTo = (rates, halfWidth, units = []) => ({
    experiments: [],
    settings: { tests: rates.map((_, id) => ({ id, condition: 10 + 10 * id })) },
    linked: rates.map((value, id) => ({
      id,
      name: `Bottle ${id}`,
      keyResults: {
        removalRate: {
          label: 'Rate',
          unit: units[id] ?? 'mg/L/h',
          value,
          interval: [value * (1 - halfWidth), value * (1 + halfWidth)],
        },
      },
    })),
  });
  const { keys } = finish('temperature', linkedTo([2, 4], 0.02));
  const [lower, upper] = keys.theta.interval;
  expectWithin(keys.theta.value, 2 ** 0.1, 1e-6);
  // The error of a difference of two logarithms, over 10 degrees.
  expectWithin(Math.log(upper / lower) / 2, (0.02 * Math.SQRT2) / 10, 0.01);
  expect(() => finish('temperature', linkedTo([2, 4], 0.02, ['mg/L/d']))).toThrow(
    /Bottle 1 gives the rate in mg\/L\/h, but/,
  );
  expect(() => finish('temperature', linkedTo([], 0))).toThrow(/Pick the tests/);
});
