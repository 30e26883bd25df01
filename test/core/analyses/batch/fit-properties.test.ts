import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PAPER_LAWS, paperTest } from '../../../../bench/batch-cases';
import { batchFitter } from '../../../../core/analyses/batch/models/batch-fitter';
import { buildStudy } from '../../../../core/analyses/batch/study/study';
import { shapeById } from '../../../../core/kinetics/models';
import { rateCurveOf } from '../../../../core/kinetics/rate-function';
import { SHAPES } from '../../../../core/kinetics/shapes';
import { evenGrid, largest } from '../../../../core/numerics/vectors';
import { analyse, expectWithin } from '../../../support/analyses';
import { effort } from '../../../support/effort';

const cases = fc.record({
  law: fc.constantFrom(...PAPER_LAWS, 'moser', 'first-order', 'zero-order'),
  seed: fc.nat(10_000),
  samples: fc.integer({ min: 22, max: 60 }),
  grows: fc.boolean(),
  knots: fc.integer({ min: 3, max: 17 }),
  knotSpacing: fc.constantFrom('even', 'graded'),
});

const testOf = ({ law, seed, samples }) => paperTest(law, seed, { times: evenGrid(0, 16, samples) });
const fitterOf = (given) =>
  batchFitter(
    buildStudy([testOf(given)], {
      sigma: { S: 0.5, P: 0.5, X: 0.1 },
      knotSpacing: given.knotSpacing,
      constantBiomass: !given.grows,
    }),
  );

test.each(SHAPES.map(({ id }) => id))(
  '%s keeps its shape between the knots, and stays non-negative beyond them',
  (id) => {
    fc.assert(
      fc.property(cases, (given) => {
        const { law, values } = fitterOf(given).spline(shapeById(id), given.knots);
        const curve = rateCurveOf(law, values);
        const rates = evenGrid(0, law.sMax, 801).map(curve);
        const slack = 1e-9 * largest(rates);
        const steps = rates.slice(1).map((rate, i) => rate - rates[i]);
        const bends = steps
          .slice(1)
          .map((step, i) => step - steps[i])
          .filter((bend) => Math.abs(bend) > slack);
        const signs = bends.map(Math.sign).filter((sign, i, all) => sign !== all[i - 1]);
        expect(shapeById(id).curvature.join()).toContain(signs.join());
        if (id.endsWith('-concave')) expect(Math.min(...steps)).toBeGreaterThan(-slack);
        if (id.endsWith('-convex')) expect(steps.at(-1)).toBeLessThan(1e-3 * largest(rates));
        expect(rates[0]).toBe(0);
        expect(Math.min(...evenGrid(0, 5 * law.sMax, 500).map(curve))).toBeGreaterThanOrEqual(0);
      }),
      { numRuns: effort(5, 25) },
    );
  },
);

test('a wider shape or law never fits worse', () => {
  fc.assert(
    fc.property(cases, (given) => {
      const fitter = fitterOf(given);
      const fit = (id) => fitter.fit(id, given.knots);
      const pairs = [
        ['spline:concave', 'spline:increasing-concave'],
        ['spline:convex-concave', 'spline:increasing-concave'],
        ['haldane', 'monod'],
        ['moser', 'monod'],
      ];
      const { law, values } = fit('spline:concave');
      // Concave-convex must end falling, so it contains only those concave curves that do.
      if (rateCurveOf(law, values)(law.sMax) < rateCurveOf(law, values)(0.9999 * law.sMax))
        pairs.push(['spline:concave-convex', 'spline:concave']);
      for (const [wider, narrower] of pairs)
        expect(fit(wider).rss, wider).toBeLessThanOrEqual(fit(narrower).rss * (1 + 1e-5));
    }),
    { numRuns: effort(10, 60) },
  );
});

test('changing hours to seconds and mg/L to kg/L changes nothing but scale', () => {
  const models = [
    'monod',
    'tessier',
    'haldane',
    'steele',
    'moser',
    'contois',
    'first-order',
    'spline:increasing-concave',
    'spline:concave',
  ];
  fc.assert(
    fc.property(cases, (given) => {
      const plain = testOf(given);
      const values = Object.fromEntries(
        Object.entries(plain.values).map(([name, column]) => [name, column.map((value) => value * 1e-6)]),
      );
      const [a, b] = [plain, { ...plain, time: plain.time.map((t) => t * 3600), values }].map((one) =>
        analyse(one, { models, quick: true }),
      );
      expect(b.recommended).toBe(a.recommended);
      a.fits.forEach((fit, i) => {
        expectWithin(b.fits[i].wrmsr, fit.wrmsr, 1e-5);
        const peak = largest(fit.rateCurve.rate);
        fit.rateCurve.rate.forEach((rate, k) =>
          expect(Math.abs(b.fits[i].rateCurve.rate[k] * 3600 - rate)).toBeLessThan(2e-3 * peak),
        );
      });
      if (a.fits[0].parameters.Ks.identifiable)
        expectWithin(b.fits[0].parameters.Ks.value, 1e-6 * a.fits[0].parameters.Ks.value, 1e-4);
    }),
    { numRuns: effort(3, 12) },
  );
});
