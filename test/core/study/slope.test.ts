import { expect, test } from 'vitest';
import { averageRate, lineThrough } from '../../../core/study/slope';

const timed = (axis, values) => ({ axis: Float64Array.from(axis), values: Float64Array.from(values) });

test('a slope and its error are those of Anscombe’s first set', () => {
  const axis = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
  const { slope, error } = lineThrough(
    timed(axis, [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68]),
  );
  expect(slope).toBeCloseTo(0.5001, 4);
  expect(error).toBeCloseTo(0.1179, 4);
});

test('an average rate leaves out the time after the substrate has run low', () => {
  const readings = timed([0, 1, 2, 3, 4, 5, 6], [20, 15, 10, 5, 1, 0, 0]);
  expect(averageRate(readings, readings.values)).toMatchObject({ count: 4, rate: { value: 5 } });
  expect(averageRate(readings, Float64Array.of(20, 9, 1, 0, 0, 0, 0))).toBeUndefined();
});
