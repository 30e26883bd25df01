import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paperTest } from '../../../bench/batch-cases';
import { integrateBatch } from '../../../bench/simulated-batch';
import { batchFitter } from '../../../core/analyses/batch/models/batch-fitter';
import { buildStudy } from '../../../core/analyses/batch/study/study';
import { lawById, MODELS } from '../../../core/kinetics/models';
import { evenGrid, largest } from '../../../core/numerics/vectors';

const run = (law, values, batch, times) =>
  integrateBatch(
    lawById(law),
    Float64Array.from(values),
    { grows: false, yield: 1, decay: 0, substrate: 25, biomass: 1, ...batch },
    Float64Array.from(times),
  );

test.each([3, 0.025, 0.000025])(
  'constant-biomass Monod with Ks = %d follows its closed form and stays positive',
  (ks) => {
    const levels = [25, 20, 10, 1, 0.1, 0.001];
    const times = levels.map((s) => (25 - s + ks * Math.log(25 / s)) / 11);
    const { substrate } = run('monod', [11, ks], {}, [...times, 1000]);
    levels.forEach((s, i) => expect(substrate[i]).toBeCloseTo(s, 6));
    expect(substrate.at(-1)).toBe(0);
  },
);

test('Monod growth without decay follows its closed form', () => {
  const [mu, ks, Y, S0, X0] = [0.5, 2, 0.4, 25, 1];
  const capacity = X0 + Y * S0;
  const levels = [24, 15, 5, 0.5, 0.01];
  const times = levels.map(
    (s) =>
      (((ks * Y) / capacity + 1) * Math.log((capacity - Y * s) / X0) - ((ks * Y) / capacity) * Math.log(s / S0)) / mu,
  );
  const { substrate, biomass } = run('monod', [mu, ks], { grows: true, yield: Y, biomass: X0 }, times);
  levels.forEach((s, i) => {
    expect(substrate[i]).toBeCloseTo(s, 6);
    expect(biomass[i]).toBeCloseTo(capacity - Y * s, 6);
  });
});

test('zero-order growth stops dead at depletion, and the biomass then decays', () => {
  const [mu, b, Y, X0] = [0.5, 0.1, 0.4, 1];
  const depletion = Math.log(1 + (25 * Y * (mu - b)) / (mu * X0)) / (mu - b);
  const { substrate, biomass } = run('zero-order', [mu], { grows: true, yield: Y, decay: b, biomass: X0 }, [
    depletion + 3,
  ]);
  expect(substrate[0]).toBe(0);
  expect(biomass[0]).toBeCloseTo(X0 * Math.exp((mu - b) * depletion - 3 * b), 6);
});

test.each(MODELS.map(({ id }) => id))('sensitivities of %s agree with finite differences', (model) => {
  fc.assert(
    fc.property(fc.nat(1000), fc.boolean(), (seed, constant) => {
      const tests = [
        paperTest('haldane', seed, { times: evenGrid(0, 16, 20) }),
        paperTest('haldane', seed + 1, { parameters: { S0: 12 }, times: evenGrid(0.5, 9, 9) }),
      ];
      const study = buildStudy(tests, {
        sigma: { S: 0.5, P: 0.5, X: 0.1 },
        constantBiomass: constant && model !== 'contois',
        productYield: 'fit',
      });
      const { regression, values } = batchFitter(study).fit(model, 5);
      const count = regression.observed.length;
      const jacobian = new Float64Array(count * values.length);
      const predict = (at, derivatives = null) => {
        const out = new Float64Array(count);
        expect(regression.predict(at, out, derivatives, 1e-12)).toBe(true);
        return out;
      };
      predict(values, jacobian);
      regression.parameters.forEach(({ fixed, scale, logarithmic }, j) => {
        if (fixed !== undefined) return;
        const size = logarithmic ? values[j] : scale;
        const [up, down] = [1e-6, -1e-6].map((step) => predict(values.with(j, values[j] + step * size)));
        const errors = up.map((value, k) => Math.abs((value - down[k]) / 2e-6 - jacobian[j * count + k] * size));
        const largestEntry = largest(jacobian.subarray(j * count, (j + 1) * count).map(Math.abs)) * size;
        expect(largest(errors)).toBeLessThan(1e-3 * largestEntry + 1e-3);
      });
    }),
    { numRuns: 3 },
  );
});
