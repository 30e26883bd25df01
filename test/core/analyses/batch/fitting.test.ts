import { describe, expect, test } from 'vitest';
import { paperTest, SIGMA } from '../../../../bench/batch-cases';
import { referenceParameters } from '../../../../core/analyses/simulated-rates';
import { LAWS } from '../../../../core/kinetics/laws';
import { evenGrid } from '../../../../core/numerics/vectors';
import { analyse, expectWithin, experimentOf, quickFit } from '../../../support/analyses';
import { analysedUnaided } from '../../../support/jobs';

const EXACT = { sigma: { S: 0, P: 0, X: 0 } };
const exactMonod = (changes = {}) => paperTest('monod', 1, { ...EXACT, ...changes });
const constantMonod = (changes = {}) =>
  exactMonod({ grows: false, ...changes, parameters: { m: 3, ...changes.parameters } });

function expectMonod({ parameters }, fraction = 1e-3) {
  expectWithin((parameters.muMax ?? parameters.rMax).value, parameters.muMax ? 1.6 / 24 : 3, fraction);
  expectWithin(parameters.Ks.value, 3, fraction);
}

test.each(LAWS.map(({ id }) => id))('%s is recovered from noise-free data without starting values', (law) => {
  const { parameters, converged } = quickFit(paperTest(law, 1, EXACT), law, { sigma: SIGMA });
  expect(converged).toBe(true);
  for (const [name, value] of Object.entries(referenceParameters(law))) {
    if (value > 0) expectWithin(parameters[name === 'm' ? 'muMax' : name].value, value, 2e-3);
  }
});

test('the textbook rate table of Berthouex and Brown', () => {
  const table = experimentOf(null, {
    S: [28, 55, 83, 110, 138, 225, 375],
    rate: [0.053, 0.06, 0.112, 0.105, 0.099, 0.122, 0.125],
  });
  const { rMax, Ks } = quickFit(table, 'monod').parameters;
  expect([rMax.value, rMax.standardError].map((value) => value.toFixed(5))).toEqual(['0.14542', '0.01564']);
  expect([Ks.value.toFixed(3), Ks.standardError.toFixed(2)]).toEqual(['49.053', '17.91']);
});

describe('data as they come', () => {
  test('uneven times, replicates and no sample at time zero', () => {
    const fit = quickFit(exactMonod({ times: [0.7, 0.7, 1, 3.1, 3.1, 3.1, 6, 6.5, 8, 9.9, 12, 20] }), 'monod');
    expectMonod(fit);
    expectWithin(fit.parameters.S0.value, 25, 1e-4);
  });

  test('gaps in every variable', () => {
    const gappy = exactMonod();
    Object.values(gappy.values).forEach((column, v) =>
      column.forEach((_, i) => (i + v) % 3 === 0 && (column[i] = NaN)),
    );
    const result = analyse(gappy, { models: ['monod'], quick: true });
    expect(result.observations).toBe(98);
    expectMonod(result.fits[0]);
  });

  test('only S, or only P with or without S0', () => {
    expectMonod(quickFit(constantMonod({ sigma: { S: 0 } }), 'monod'));
    const product = constantMonod({ sigma: { P: 0 } });
    expectMonod(quickFit(product, 'monod', { fixed: { S0: 25 } }));
    expectMonod(quickFit(product, 'monod'));
  });

  test('five samples', () =>
    expectMonod(quickFit(constantMonod({ sigma: { S: 0 }, times: [0, 3, 6, 9, 11] }), 'monod')));

  test('unknown sigmas are estimated for each variable, from the best model and not the one asked for', () => {
    const { sigma, fits } = analyse(
      paperTest('steele', 1, { times: evenGrid(0, 16, 200), sigma: { S: 0.5, P: 1, X: 0.05 } }),
      { models: ['monod'], quick: true },
    );
    Object.entries({ S: 0.5, P: 1, X: 0.05 }).forEach(([name, value]) => expectWithin(sigma[name].value, value, 0.15));
    expect(fits[0].wrmsr).toBeGreaterThan(1.5);
  });

  test('fixed and bounded parameters', () => {
    const { Ks, b } = quickFit(exactMonod(), 'monod', { fixed: { b: 0 }, bounds: { Ks: [5, 9] } }).parameters;
    expect(b).toMatchObject({ value: 0, fixed: true });
    expect(Ks.value).toBeCloseTo(5, 9);
    expect(() => quickFit(exactMonod(), 'monod', { fixed: { Kx: 1 } })).toThrow(/no parameter "Kx"/);
    expect(() => quickFit(exactMonod(), 'monod', { fixed: { Ks: -1 } })).toThrow(/above 0/);
  });

  test('a product yield other than 1 is warned of, and can be fitted', () => {
    const lossy = exactMonod();
    lossy.values.P = lossy.values.P.map((value) => 0.7 * value);
    expect(analyse(lossy, { quick: true }).warnings.join()).toMatch(/product rises by 0.70/);
    expectWithin(quickFit(lossy, 'monod', { productYield: 'fit' }).parameters.Yp.value, 0.7, 1e-4);
  });

  test('a long log gives the estimates of all its readings', () => {
    const fit = quickFit(paperTest('monod', 1, { times: evenGrid(0, 16, 20_000) }), 'monod', { sigma: SIGMA });
    expectWithin(fit.wrmsr, 1, 0.01);
    expect(Math.abs(fit.parameters.Ks.value - 3)).toBeLessThan(3 * fit.parameters.Ks.standardError);
  });
});

describe('joint fits', () => {
  test('share kinetics, keep their own initial values, and convert units', () => {
    const second = exactMonod({ parameters: { S0: 10, X0: 2 } });
    const inOtherUnits = {
      ...second,
      time: second.time.map((t) => 60 * t),
      timeUnit: 'min',
      units: { ...second.units, X: 'g/L' },
      values: { ...second.values, X: second.values.X.map((x) => x / 1000) },
    };
    const fit = quickFit([exactMonod(), inOtherUnits], 'monod');
    expectMonod(fit);
    Object.entries({ S0_1: 25, S0_2: 10, X0_2: 2 }).forEach(([name, value]) =>
      expectWithin(fit.parameters[name].value, value, 1e-4),
    );
  });

  test('share a specific rate when their sludge concentrations differ', () => {
    const withSludge = (m, X) => {
      const { values, ...rest } = constantMonod({ parameters: { m }, sigma: { S: 0 } });
      return { ...rest, values: { ...values, X: values.S.map(() => X) } };
    };
    const fit = quickFit([withSludge(3, 2000), withSludge(6, 4000)], 'monod');
    expectMonod(fit);
    expectWithin(fit.specificRates.rMax.value, 3 / 2000, 1e-3);
  });

  test('say so when the tests differ, and then give no verdict on inhibition', () => {
    const result = analyse([paperTest('monod', 1), paperTest('monod', 2, { parameters: { m: 0.05 } })], {
      models: ['monod'],
    });
    expect(result.sharedKinetics.shared).toBe(false);
    expect(result.inhibition.verdict).toBe('undecided');
    expect(analyse([paperTest('monod', 1), paperTest('monod', 2)], { quick: true }).sharedKinetics.shared).toBe(true);
  });
});

describe('failures', () => {
  const fourSamples = experimentOf([0, 1, 2, 3], { S: [10, 6.2, 2.9, 0.8] });

  test('one model’s failure leaves the others', () => {
    const { fits, warnings } = analyse(fourSamples, {
      models: ['monod', 'haldane', 'contois', 'spline:concave'],
      knots: 9,
    });
    expect(fits.map(({ converged }) => converged)).toEqual([true, false, false, false]);
    expect(warnings.join()).toMatch(/Too few points for Haldane.*Contois needs biomass.*fewer knots/);
  });

  test('too few points for any model, or no consumption', () => {
    expect(() => analyse(experimentOf([0], { S: [10] }))).toThrow(/too few points/);
    expect(() => analyse(experimentOf([0, 1, 2, 3, 4], { S: [1, 2, 3, 4, 5] }))).toThrow(/substrate does not fall/);
  });
});

test('bottles that start alike and fall at different rates share no law, though a second fraction could hide it', async () => {
  const rates = [0.17, 0.23, 0.3, 0.4];
  const rows = Array.from({ length: 13 }, (_, time) =>
    [time, ...rates.map((rate, k) => (8 - rate * time + 0.02 * Math.sin(7 * (time + 13 * k) ** 2)).toFixed(2))].join(),
  );
  const { result } = await analysedUnaided(['Time (min),S1 (mg/L),S2 (mg/L),S3 (mg/L),S4 (mg/L)', ...rows].join('\n'), {
    '--quick': [],
  });
  expect(result.sharedKinetics.shared).toBe(false);
});
