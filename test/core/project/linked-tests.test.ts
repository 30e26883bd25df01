import { expect, test } from 'vitest';
import { effectiveSettings } from '../../../core/project/linked-tests';

/** Decay of 0.1 a day at 10 °C, which is 0.2 at 20 °C. */
function decayIn(settings, organisms = 'nitrifiers') {
  const decayRate = {
    value: 0.1,
    interval: [0.08, 0.12],
    unit: '1/d',
    factorTo20C: 2,
    measures: { parameter: 'b', organisms },
  };
  const setup = { workflow: 'nitrification', settings, borrowed: { decayRate: 7 } };
  return effectiveSettings(setup, [{ id: 7, name: 'Starved', keyResults: { decayRate } }]).decayRate;
}

test('a borrowed rate is brought to the temperature of the test that uses it, and must be of its organisms', () => {
  expect(decayIn({ temperature: 22, theta: 1.1 })).toBeCloseTo(0.242, 10);
  expect(decayIn({})).toBe(0.1);
  expect(() => decayIn({}, 'heterotrophs')).toThrow(/cannot come from Starved, which tested heterotrophs/);
});
