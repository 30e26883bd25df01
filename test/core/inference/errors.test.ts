import { expect, test } from 'vitest';
import { regressionOn } from '../../../core/fitting/readings';
import { runsProbability } from '../../../core/inference/runs-test';
import { errorSizes, withSharedErrors } from '../../../core/inference/shared-errors';
import { leastSquares } from '../../../core/numerics/least-squares';
import { seededRandom } from '../../../core/numerics/random';
import { EXACT, linearParameter } from '../../../core/numerics/regression';
import { evenGrid } from '../../../core/numerics/vectors';
import { expectWithin } from '../../support/analyses';

function readingsOf(axis, values, extra = {}, sigma = {}) {
  const series = {
    test: 0,
    variable: 'S',
    axis: Float64Array.from(axis),
    values: Float64Array.from(values),
    rows: new Int32Array(axis.length),
    ...extra,
  };
  return { tests: [{ name: 'line', origin: 0 }], series: [series], inTime: true, sigma, statedSigma: sigma };
}

function line(readings) {
  const [{ axis }] = readings.series;
  const regression = regressionOn(
    readings,
    [linearParameter('start', 1), linearParameter('slope', 1)],
    ([start, slope], out, jacobian) => {
      axis.forEach((x, i) => (out[i] = start + slope * x));
      jacobian?.fill(1, 0, axis.length).set(axis, axis.length);
      return true;
    },
  );
  return { regression, ...leastSquares(regression, new Float64Array(2), EXACT) };
}

function estimated(floor, share, settings = {}) {
  const random = seededRandom(2);
  const axis = evenGrid(0, 50, 400);
  const given = readingsOf(
    axis,
    axis.map((x) => x + Math.hypot(floor, share * x) * random.normal()),
  );
  const readings = withSharedErrors(given, settings, (own) => [line(own)]);
  return errorSizes(readings, line(readings)).S;
}

test('errors are found to be constant, or to grow, and may be stated', () => {
  expect(estimated(0.3, 0)).toEqual({ value: expect.closeTo(0.3, 1), estimated: true, relative: undefined });
  const growing = estimated(0.1, 0.04);
  expectWithin(growing.relative, 0.04, 0.12);
  expectWithin(growing.value, 0.1, 0.45);
  expect(estimated(0.1, 0.04, { errors: 'constant' }).relative).toBeUndefined();
  expect(estimated(0.3, 0, { relativeSigma: { S: 0.02 } })).toMatchObject({
    estimated: false,
    relative: expect.closeTo(0.02, 12),
  });
});

test('readings below a limit give the censored likelihood’s optimum, as SciPy finds it', () => {
  const limits = Float64Array.of(NaN, NaN, NaN, NaN, 2, 2);
  const { values } = line(readingsOf([0, 1, 2, 3, 4, 5], [6.1, 4.8, 4.2, 3.1, 1, 1], { limits }, { S: 0.5 }));
  expect([...values]).toEqual([expect.closeTo(6.122762, 4), expect.closeTo(-1.092205, 4)]);
});

test('runs in independent errors are as rare as their probability says', () => {
  const random = seededRandom(5);
  const axis = evenGrid(0, 1, 14);
  const chances = Array.from({ length: 2000 }, () => {
    const readings = readingsOf(
      axis,
      axis.map(() => 5 + random.normal()),
    );
    return runsProbability(readings, line(readings));
  });
  for (const level of [0.05, 0.5]) expectWithin(chances.filter((chance) => chance < level).length / 2000, level, 0.2);
  const bent = readingsOf(
    axis,
    axis.map((x) => 1 + x * x),
  );
  expect(runsProbability(bent, line(bent))).toBeLessThan(1e-4);
});
