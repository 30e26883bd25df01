import { expect, test } from 'vitest';
import { controlLimits, driftOf, upsetsAmong } from '../../../core/plant/control-limits';

const exact = (value) => ({ value, standardError: 0 });

test('the limits are Student’s prediction interval of the logarithms', () => {
  // The logarithms have mean 0 and variance 0.025; t(0.995, 4) is 4.60409.
  const earlier = [-0.2, -0.1, 0, 0.1, 0.2].map((log) => exact(Math.exp(log)));
  const { centre, lower, upper } = controlLimits(earlier, exact(1));
  const reach = 4.60409 * Math.sqrt(0.025 * 1.2);
  expect([centre, Math.log(lower), Math.log(upper)]).toEqual([1, -reach, reach].map((own) => expect.closeTo(own, 4)));
});

test('tests that agree by luck, or a vague latest one, do not make a change look real', () => {
  const alike = Array(6).fill({ value: 4, standardError: 0.2 });
  const usual = controlLimits(alike, alike[0]);
  expect(usual.lower).toBeLessThan(3.4);
  expect(controlLimits(alike, { value: 4, standardError: 1 }).lower).toBeLessThan(0.6 * usual.lower);
  expect(controlLimits(alike.slice(0, 3), alike[0])).toBeUndefined();
});

const weekly = (values) => values.map((value) => ({ value, standardError: 0.02 * value }));

test('upsets are found even where they would hide each other, and ordinary scatter holds none', () => {
  const usual = [4, 4.2, 3.9, 4.1, 3.8, 4.05, 4.15];
  expect(upsetsAmong(weekly(usual))).toEqual([]);
  expect(upsetsAmong(weekly(usual.toSpliced(2, 0, 2)))).toEqual([2]);
  expect(upsetsAmong(weekly(usual.toSpliced(2, 0, 2, 2.1, 2.05)))).toEqual([2, 3, 4]);
  // Four tests must remain to set limits from.
  expect(upsetsAmong(weekly([4, 4.1, 3.9, 1]))).toEqual([]);
});

test('a drift is the change along a line through the logarithms, and only where chance cannot give it', () => {
  const days = [0, 7, 14, 21, 28, 35, 42, 49];
  expect(driftOf(days, weekly(days.map((day) => 4 * Math.exp(-0.01 * day))))).toBeCloseTo(Math.exp(-0.49) - 1, 10);
  expect(driftOf(days, weekly([4, 4.2, 3.9, 4.1, 3.8, 4.05, 4.15, 3.85]))).toBeUndefined();
  // A straight run of values that differ by less than their own errors.
  expect(driftOf(days, weekly(days.map((day) => 4 - 0.001 * day)))).toBeUndefined();
});
