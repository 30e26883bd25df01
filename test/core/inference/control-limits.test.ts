import { expect, test } from 'vitest';
import { controlLimits } from '../../../core/inference/control-limits';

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
