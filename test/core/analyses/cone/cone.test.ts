import fc from 'fast-check';
import { solveQP } from 'quadprog';
import { describe, expect, test } from 'vitest';
import { paperTest } from '../../../../bench/batch-cases';
import { conePoints } from '../../../../bench/cone-cases';
import { analyseCone } from '../../../../core/analyses/cone/analyse-cone';
import { concaveConvex } from '../../../../core/analyses/cone/concave-convex';
import { allowedRate, contoisCone, violation } from '../../../../core/analyses/cone/cone';
import { ConvexStep } from '../../../../core/analyses/cone/convex-step';
import { coneOf, familyOf } from '../../../../core/analyses/cone/family';
import { squaredDistances } from '../../../../core/analyses/cone/geometric-distance';
import { coordinate, pointsOf } from '../../../../core/analyses/cone/points';
import { seededRandom } from '../../../../core/numerics/random';
import { dot, evenGrid } from '../../../../core/numerics/vectors';
import { expectWithin, experimentOf } from '../../../support/analyses';
import { effort } from '../../../support/effort';

const fit = (experiments, settings) => analyseCone({ experiments: [experiments].flat(), settings });

function noisyPoints(count, seed) {
  const random = seededRandom(seed);
  return Float64Array.from(
    Array.from({ length: count }).flatMap(() => {
      const [s, x] = [random.uniform(), random.uniform()];
      return [s, x, (s * x) / (0.2 + s) + 0.02 * random.normal(), 1];
    }),
  );
}

describe('the 2,160 points of Tan et al.', () => {
  test.each([1, 2])('Contois is recovered in noise case %i', (noiseCase) => {
    const { parameters, method, observations } = fit(conePoints('contois', noiseCase), { form: 'contois' });
    expect([method, observations]).toEqual(['concave-convex', 2160]);
    expect(parameters.muMax.value).toBeCloseTo(1.6, 5);
    expect(parameters.Ks.value).toBeCloseTo(3, 5);
  });

  test('the collapsed cone of noise case 4 is rejected', () => {
    const { method, procedure, warnings } = fit(conePoints('contois', 4), { form: 'contois' });
    expect([method, procedure.degenerateStarts]).toEqual(['least-squares', 8]);
    expect(warnings.join()).toMatch(/degenerate/);
  });

  test.each([
    ['monod', 52.5],
    ['haldane', 599],
  ])('the general form on %s data beats a geometric distance of %d', (law, limit) => {
    const points = conePoints(law);
    const { A, b, c, d, geometricDistance, algebraicDistance } = fit(points, {});
    expect(geometricDistance).toBeLessThan(limit);
    const { S, X, rate } = points.values;
    const gaps = S.map((s, k) =>
      Math.abs(Math.hypot(...A.map((row, i) => dot(row, [s, X[k], rate[k]]) + b[i])) - dot(c, [s, X[k], rate[k]]) - d),
    );
    expectWithin(
      gaps.reduce((sum, gap) => sum + gap),
      algebraicDistance,
      1e-6,
    );
  });
});

test('distances agree with a brute-force search along rays', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 3 }), (seed, rows) => {
      const random = seededRandom(seed);
      const cone = new Float64Array(4 * rows + 4).map(random.normal);
      cone[cone.length - 1] = 1 + Math.hypot(...evenGrid(0, rows - 1, rows).map((row) => cone[4 * row + 3]));
      const z = [0, 1, 2].map(() => 3 * random.normal());
      // The origin is inside, so each direction from it meets the surface once, if at all.
      const distanceAlong = (direction) => {
        const at = (length) => direction.map((component) => (component * length) / Math.hypot(...direction));
        const outside = (length) => violation(cone, Float64Array.from([...at(length), 1]), 0) > 0;
        let [low, high] = [0, 60];
        if (!outside(high)) return Infinity;
        for (let step = 0; step < 36; step++)
          [low, high] = outside((low + high) / 2) ? [low, (low + high) / 2] : [(low + high) / 2, high];
        return at(low).reduce((sum, value, i) => sum + (value - z[i]) ** 2, 0);
      };
      let best = { direction: z, distance: distanceAlong(z) };
      for (let trial = 0; trial < 5000; trial++) {
        const spread = trial < 1500 ? 100 : 10 ** (-4 * random.uniform());
        const direction = best.direction.map(
          (component) => component / Math.hypot(...best.direction) + spread * random.normal(),
        );
        const distance = distanceAlong(direction);
        if (distance < best.distance) best = { direction, distance };
      }
      const [computed] = squaredDistances(cone, Float64Array.from([...z, 1]));
      expect(computed).toBeLessThanOrEqual(best.distance * (1 + 1e-6) + 1e-9);
      expect(computed).toBeGreaterThanOrEqual(best.distance * 0.99 - 1e-6);
    }),
    { numRuns: effort(10, 100) },
  );
});

test('distances to the round cone in closed form, on its axis and behind its apex', () => {
  const round = Float64Array.from([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]);
  const distances = squaredDistances(round, Float64Array.from([0, 0, 2, 1, 3, 0, 1, 1, 0.5, 0, -2, 1, 3, 0, -1, 1]));
  [2, 2, 4.25, 8].forEach((expected, i) => expect(distances[i]).toBeCloseTo(expected, 5));
  expect(allowedRate(contoisCone(1.6, 3), 10, 2)).toBeCloseTo((1.6 * 10 * 2) / 16, 12);
});

const VARIANTS = [{}, { normalisation: 'd' }, { throughOrigin: true }, { rows: 3, l1: 0.01 }, { form: 'contois' }];

test.each(VARIANTS)('the objective never rises, and the constraints hold, with %j', (settings) => {
  const family = familyOf(settings);
  const { steps, objective } = concaveConvex(
    family,
    noisyPoints(150, 1),
    family.offset.map(seededRandom(2).normal),
    settings.l1 ?? 0,
  );
  expect(objective.length).toBeGreaterThan(2);
  expect(objective).toEqual(objective.toSorted((a, b) => b - a));
  const cone = coneOf(family, steps.at(-1));
  if (settings.normalisation === 'd') expect(cone.at(-1)).toBe(1);
  else if (!settings.form) expect(cone[0] + cone[5] + (settings.rows === 3 ? cone[10] : 0)).toBeCloseTo(1, 12);
  if (settings.throughOrigin) expect(Math.hypot(cone[3], cone[7])).toBeLessThanOrEqual(cone[11]);
});

test.each([{ form: 'contois' }, {}])('a step’s optimum agrees with cutting planes in quadprog, with %j', (settings) => {
  const [family, points] = [familyOf(settings), noisyPoints(20, 3)];
  const start = family.offset.map((value, i) => value + Math.sin(i + 1));
  const step = new ConvexStep(family, points, 0);
  step.lineariseAt(start);
  const ours = step.objective(step.minimise(Float64Array.from(family.interior), 7));

  // The paper's form, with slack variables: q ≥ u·(Az + b) − (cz + d) for every unit u, added as they are violated.
  const [size, count] = [family.directions.length, 20];
  const rowsAt = (cone, k) =>
    evenGrid(0, cone.length / 4 - 1, cone.length / 4).map((row) =>
      dot(cone.subarray(4 * row, 4 * row + 4), points.subarray(4 * k, 4 * k + 4)),
    );
  const unitAt = (cone, k) =>
    rowsAt(cone, k)
      .slice(0, -1)
      .map((value, _, all) => value / Math.hypot(...all));
  const unit = (j, length = size + count) => Array.from({ length }, (_, i) => Number(i === j));
  const cut = (k, direction, sign) => {
    const value = (unknowns) => sign * dot([...direction, -1], rowsAt(coneOf(family, unknowns), k));
    const base = value(new Float64Array(size));
    return { row: unit(size + k).map((entry, j) => (j < size ? base - value(unit(j, size)) : entry)), limit: base };
  };
  const cuts = evenGrid(0, count - 1, count).flatMap((k) => [1, -1].map((sign) => cut(k, unitAt(start, k), sign)));
  family.lower.forEach((limit, j) => Number.isFinite(limit) && cuts.push({ row: unit(j), limit }));
  family.upper.forEach(
    (limit, j) => Number.isFinite(limit) && cuts.push({ row: unit(j).map((entry) => -entry), limit: -limit }),
  );
  const fromOne = (values) => [undefined, ...values];
  let slacks = [];
  for (let round = 0; round < 40; round++) {
    const hessian = unit(0).map((_, j) => fromOne(unit(j).map((entry) => entry * (j < size ? 1e-10 : 2))));
    const { solution } = solveQP(
      fromOne(hessian),
      fromOne(unit(-1)),
      fromOne(unit(0).map((_, j) => fromOne(cuts.map(({ row }) => row[j])))),
      fromOne(cuts.map(({ limit }) => limit)),
    );
    const cone = coneOf(family, solution.slice(1, size + 1));
    slacks = solution.slice(size + 1);
    slacks.forEach((slack, k) => violation(cone, points, k) > slack + 1e-8 && cuts.push(cut(k, unitAt(cone, k), 1)));
  }
  expectWithin(ours, dot(slacks, slacks), 1e-3);
});

test('the Monod form recovers its constants at constant biomass', () => {
  const S = evenGrid(0.5, 30, 15);
  const { parameters } = fit(experimentOf(null, { S, X: S.map(() => 5), rate: S.map((s) => (8 * s) / (3 + s)) }), {
    form: 'monod',
  });
  expectWithin(parameters.muMax.value, 1.6, 1e-6);
  expectWithin(parameters.Ks.value, 3, 1e-6);
});

test('rates are derived from a batch series, and from a chemostat as (d ln X/dt + D) X', () => {
  const series = [5, 25].map((S0) => paperTest('contois', 1, { parameters: { S0 }, sigma: { S: 0, X: 0 } }));
  expectWithin(fit(series, { form: 'contois', decay: 0.04 / 24 }).parameters.Ks.value, 3, 0.01);
  const time = evenGrid(0, 5, 6);
  const [D, X] = [0.4, 2];
  const chemostat = experimentOf(time, { S: time.map((t) => 1 + t), X: time.map((t) => X * Math.exp(0.1 * t)) });
  const { points } = pointsOf([chemostat], { dilution: D }, []);
  expectWithin(coordinate(points, 2)[0], (0.1 + D) * X * Math.exp(0.05), 1e-9);
  // Its specific rate ignores S, so Ks runs to zero and the rate drops out of the constraint.
  expect(() => fit(chemostat, { form: 'contois', dilution: D })).toThrow(/degenerate cone/);
});

test('an l1 penalty gives a sparser cone', () => {
  const zeros = ({ A, b, c }) => [...A.flat(), ...b, ...c].filter((value) => value === 0).length;
  expect(zeros(fit(conePoints('monod'), { l1: 0.01, starts: 4 }))).toBeGreaterThan(
    zeros(fit(conePoints('monod'), { starts: 4 })),
  );
});

test('too few points, no spread and no pattern get clear messages', () => {
  const S = evenGrid(1, 20, 20);
  expect(() => fit(experimentOf(null, { S: [1, 2, 3], X: [1, 2, 3], rate: [1, 2, 3] }), {})).toThrow(/too few points/);
  expect(() => fit(experimentOf(null, { S: S.map(() => 2), X: S, rate: S }), {})).toThrow(/no spread in substrate/);
  expect(() => fit(experimentOf(null, { S, X: S.map(() => 2), rate: S }), {})).toThrow(
    /no spread in biomass.*Monod form/,
  );
  expect(() => fit(experimentOf(null, { S, X: S, rate: S.map((s) => 30 - s) }), { form: 'contois' })).toThrow(
    /degenerate/,
  );
});
