import { expect, test } from 'vitest';
import { ASSUMED_NITRIFIERS } from '../../../core/kinetics/typical-values';
import { effluentOf, requirementOf, sludgeAgeFor, statedOr } from '../../../core/study/nitrifying-tank';
import { expectWithin } from '../../support/analyses';

function group(stated, celsius = 20) {
  const assumed = { ...ASSUMED_NITRIFIERS, growth: ASSUMED_NITRIFIERS.muMax };
  const inputs = Object.fromEntries(Object.entries(assumed).map(([name, own]) => [name, statedOr(stated[name], own)]));
  return { inputs, basis: { celsius }, decayCelsius: celsius };
}

const TEXTBOOK = { growth: 0.9, decay: 0.17, theta: 1.072, decayTheta: 1.029, ks: 0.5, oxygenKs: 0.5 };

test('the textbook’s design is reproduced', () => {
  const tank = { celsius: 12, oxygen: 2 };
  const { age, safetyFactor, doubt } = requirementOf(group(TEXTBOOK), tank, { targetAmmonium: 0.5 });
  expectWithin(sludgeAgeFor(group(TEXTBOOK), tank).value, 3.6, 0.002);
  expectWithin(age.value, 14.05, 0.002);
  expectWithin(age.value * safetyFactor, 21.08, 0.002);
  expect([age.interval, doubt]).toEqual([[age.value, age.value], undefined]);
});

test.each([
  [4, 1e9, 1.5],
  [4, 2, 2.57],
  [10, 1e9, 0.429],
  [10, 2, 0.562],
])('ASM1 at a sludge age of %d d and %d mg/L of oxygen leaves %d mg/L', (age, oxygen, ammonium) => {
  const asm1 = group({ ...TEXTBOOK, growth: 0.5, decay: 0.05, ks: 1, oxygenKs: 0.4 }, 15);
  expectWithin(effluentOf(asm1, { celsius: 15, oxygen }, age).value, ammonium, 0.002);
});

test('an assumed theta reaches the age that the steepest published one gives, and is named as the doubt', () => {
  const tank = { celsius: 10, oxygen: 2 };
  const { age, doubt } = requirementOf(group({ ...TEXTBOOK, theta: undefined }), tank, { targetAmmonium: 2 });
  expectWithin(age.interval[1], 1 / ((0.9 / 1.127 ** 10) * 0.8 * 0.8 - 0.17 / 1.029 ** 10), 1e-9);
  expect(doubt).toEqual({ name: 'theta', isMeasured: false });
});

test('a target that no sludge age reaches gets no number', () => {
  expect(requirementOf(group(TEXTBOOK), { celsius: 8, oxygen: 0.5 }, { targetAmmonium: 0.2 }).age.identifiable).toBe(
    false,
  );
});
