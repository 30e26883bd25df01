import fc from 'fast-check';
import { solveQP } from 'quadprog';
import { expect, test } from 'vitest';
import { assessAutocorrelation } from '../../../core/inference/autocorrelation';
import { bSplineBasis, bSplineCoefficients } from '../../../core/numerics/b-spline';
import { curvatureBasis } from '../../../core/numerics/curvature-basis';
import { combine, curvatureAt, slopeAt, valueAt } from '../../../core/numerics/piecewise-cubic';
import { QuadraticProgram } from '../../../core/numerics/quadratic-program';
import { correlatedNoise, seededRandom } from '../../../core/numerics/random';
import { dot, evenGrid, gradedGrid, mean, total } from '../../../core/numerics/vectors';

test('the active-set solver agrees with quadprog', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), fc.integer({ min: 0, max: 2 }), (seed, size, rowCount) => {
      const random = seededRandom(seed);
      const vector = () => Array.from({ length: size }, random.normal);
      const factor = Array.from({ length: size }, vector);
      const hessian = factor.map((a, i) => factor.map((b, j) => dot(a, b) + (i === j ? 0.1 : 0)));
      const rows = Array.from({ length: rowCount }, vector);
      const program = new QuadraticProgram(
        size,
        rows.map((row) => Float64Array.from(row)),
      );
      program.hessian.set(hessian.flat());
      program.gradient.set(vector());
      program.lower.set(vector().map((value) => Math.min(value, 0)));
      program.upper.set(vector().map((value) => Math.abs(value) + 0.01));
      program.limits.set(rows.map(() => -0.1 * random.uniform()));

      const unit = (sign) => hessian.map((_, i) => hessian.map((__, j) => (i === j ? sign : 0)));
      const constraints = [...unit(1), ...unit(-1), ...rows];
      const fromOne = (values) => [undefined, ...values];
      const oracle = solveQP(
        fromOne(hessian.map(fromOne)),
        fromOne(program.gradient.map((value) => -value)),
        fromOne(hessian.map((_, i) => fromOne(constraints.map((row) => row[i])))),
        fromOne([...program.lower, ...program.upper.map((value) => -value), ...program.limits]),
      );
      expect(program.solve()).toBeCloseTo(oracle.value[1], 8);
      program.solution.forEach((value, i) => expect(value).toBeCloseTo(oracle.solution[i + 1], 6));
    }),
    { numRuns: 400 },
  );
});

test('curvature coefficients are the end slope and the second derivatives, and convert exactly to B-splines', () => {
  const knots = gradedGrid(25, 7);
  const weights = [0.3, -1, 2, -0.5, 0, 0.25, -0.1, 0.7];
  const spline = combine(curvatureBasis(knots, 'end-slope'), weights);
  expect(valueAt(spline, 0)).toBe(0);
  expect(slopeAt(spline, 25)).toBeCloseTo(0.3, 10);
  knots.forEach((knot, i) => expect(curvatureAt(spline, knot)).toBeCloseTo(weights[i + 1], 10));
  const coefficients = bSplineCoefficients(spline);
  expect(coefficients).toHaveLength(9);
  for (const x of evenGrid(0, 25, 40)) {
    const basis = coefficients.map((_, i) => bSplineBasis(knots, i, x));
    expect(total(basis)).toBeCloseTo(1, 12);
    expect(dot(basis, coefficients)).toBeCloseTo(valueAt(spline, x), 9);
  }
});

test('autocorrelation inflates the variance by about (1 + ρ) / (1 − ρ), and white noise seldom does', () => {
  const inflations = (rho) =>
    evenGrid(1, 100, 100).map(
      (seed) => assessAutocorrelation(correlatedNoise(seededRandom(seed), 4000, rho), 0).inflation,
    );
  expect(inflations(0).filter((value) => value > 1).length).toBeLessThan(8);
  expect(mean(inflations(0.9))).toBeGreaterThan(17);
  expect(mean(inflations(0.9))).toBeLessThan(27);
});

test('slow drift is found under fast noise', () => {
  const random = seededRandom(1);
  const drift = correlatedNoise(random, 8000, 0.995);
  const { lagOne, inflation } = assessAutocorrelation(
    drift.map((value) => 0.3 * value + random.normal()),
    0,
  );
  expect(lagOne).toBeLessThan(0.15);
  expect(inflation).toBeGreaterThan(15);
});
