import { describe, expect, test } from 'vitest';
import { randomRespirogram } from '../../../../bench/respirogram-cases';
import { seededRandom } from '../../../../core/numerics/random';
import { evenGrid } from '../../../../core/numerics/vectors';
import { analyseRespirogram } from '../../../../core/analyses/respirogram/analyse-respirogram';
import { designDoses, kineticsFromFits, predictRespirogram } from '../../../../core/analyses/dose-design/design-doses';
import { findStructure } from '../../../../core/study/uptake/structure';
import { expectWithin, experimentOf } from '../../../support/analyses';

const FAST = { mu: 5e-4, K: 1, yield: 0.67 };
const SLOW = { mu: 1e-4, K: 0.2, yield: 0.67 };
const SET_1 = { biomass: 4000, fractions: [FAST, SLOW] };
const SET_2 = {
  biomass: 4000,
  fractions: [
    { mu: 2.62e-4, K: 0.226, yield: 0.67 },
    { mu: 2.85e-4, K: 0.6, yield: 0.67 },
  ],
};

/** Small Euler steps on the substrates and the oxygen: independent of the closed form that the fits use. */
function simulate({ fractions, doses, until = 40, lag = 0.3, endogenous = 0, kLa = 0.5 }) {
  const random = seededRandom(1);
  const [time, OUR, DO] = [[], [], []];
  const left = fractions.map(() => 0);
  let [oxygen, dosedAt] = [8, 0];
  for (let step = 0; step <= until * 2000; step++) {
    const t = step / 2000;
    doses[t]?.forEach((dose, i) => ([left[i], dosedAt] = [left[i] + dose, t]));
    const rates = fractions.map(
      ({ mu, K, yield: Y }, i) => ((((mu * 4000) / Y) * left[i]) / (K + left[i])) * (1 - Math.exp((dosedAt - t) / lag)),
    );
    const uptake = rates.reduce((sum, rate, i) => sum + (1 - fractions[i].yield) * rate, 0);
    if (step % 200 === 0) {
      time.push(t);
      OUR.push(endogenous + uptake + 0.005 * random.normal());
      DO.push(oxygen + 0.001 * random.normal());
    }
    rates.forEach((rate, i) => (left[i] -= rate / 2000));
    oxygen += (kLa * (8 - oxygen) - uptake) / 2000;
  }
  return { time, OUR, DO };
}

const analyse = (time, values, settings = {}, units = { OUR: 'mg/L/min' }) =>
  analyseRespirogram({ experiment: experimentOf(time, values, { timeUnit: 'min', units }), settings });

describe('kinetics', () => {
  const { time, OUR, DO } = simulate({ fractions: [FAST, SLOW], doses: { 3: [25, 12.5] }, endogenous: 0.2, until: 45 });

  test('OUR alone gives three combinations for each fraction; biomass and yield give the rest', () => {
    expect(Object.keys(analyse(time, { OUR }).fractions[0].parameters)).toEqual([
      'maxOur',
      'oxygenDemand',
      'halfSaturation',
    ]);
    const result = analyse(time, { OUR }, { biomass: 4000, yields: [0.67] });
    expect(result.structure).toMatchObject({ aPriori: 'double-monod', selected: 'double-monod', agree: true });
    expect(result.structure.inflections).toHaveLength(3);
    expectWithin(result.parameters.endogenous.value, 0.2, 0.02);
    [FAST, SLOW].forEach(({ mu, K }, i) => {
      const { parameters } = result.fractions[i];
      expectWithin(parameters.mu.value, mu, 0.02);
      expectWithin(parameters.K.value, K, 0.2);
      expectWithin(parameters.S0.value, [25, 12.5][i], 0.02);
    });
    expectWithin(kineticsFromFits([result], { biomass: 4000 }).kinetics.fractions[1].mu, SLOW.mu, 0.02);
  });

  test('the doses give the yields', () =>
    analyse(time, { OUR }, { doses: [25, 12.5] }).fractions.forEach(({ parameters }) =>
      expectWithin(parameters.Y.value, 0.67, 0.01),
    ));

  test('dissolved oxygen gives kLa and the same demand, though the recovery comes in two steps', () => {
    const result = analyse(time, { DO });
    expect(result.structure.selected).toBe('double-monod');
    expectWithin(result.aeration.kLa, 0.5, 0.05);
    expectWithin(result.oxygenDemand, 0.33 * 37.5, 0.05);
  });

  test('OUR per hour against minutes gives the demand in mg/L and the rate per hour', () => {
    const [perMinute, perHour] = [
      analyse(time, { OUR }),
      analyse(time, { OUR: OUR.map((value) => 60 * value) }, {}, { OUR: 'mg/(L·h)' }),
    ];
    expectWithin(perHour.oxygenDemand, perMinute.oxygenDemand, 1e-4);
    expectWithin(perHour.fractions[0].maxOur, 60 * perMinute.fractions[0].maxOur, 1e-4);
    expect(perHour.units.oxygen).toBe('mg/L');
  });
});

test('a first-order pulse hides kLa, so nothing is claimed until kLa is given', () => {
  const { time, DO } = simulate({ fractions: [{ mu: 4e-3, K: 100, yield: 0.67 }], doses: { 0: [10] } });
  expect(analyse(time, { DO }).parameters.oxygenDemand.identifiable).toBe(false);
  expectWithin(analyse(time, { DO }, { kLa: 0.5 }).oxygenDemand, 3.3, 0.03);
});

test('a log is split into its pulses, the cuts can be overridden, and a spline follows a single fraction', () => {
  const { time, OUR } = simulate({ fractions: [FAST], doses: { 2: [20], 20: [40], 45: [10] }, until: 60 });
  const { pulses, proportionality } = analyse(time, { OUR }, { doses: [20, 40, 10] });
  pulses.forEach(({ start }, i) => expect(Math.abs(start - [2, 20, 45][i])).toBeLessThan(0.15));
  expectWithin(proportionality.demandPerDose, 0.33, 0.01);
  expectWithin(pulses[1].spline.rate[50], pulses[1].spline.law[50], 0.01);
  expect(analyse(time, { OUR }, { cuts: [20, 45], quick: true }).pulses.map(({ start }) => start)).toEqual([20, 45]);
});

test.each([0, 0.9])('random respirograms with noise of autocorrelation %d', (rho) => {
  const right = evenGrid(1, 30, 30).filter((seed) => {
    const { truth, experiment } = randomRespirogram(seed, 0.015, rho);
    return analyseRespirogram({ experiment, settings: { quick: true } }).structure.selected === truth;
  });
  expect(right.length).toBeGreaterThanOrEqual(rho === 0 ? 30 : 27);
});

test.each([
  ['flat', () => 0.3, /flat/],
  ['rising', (t) => 0.02 * t, /still rising/],
  ['cut on its plateau', (t) => 0.5 * (1 - Math.exp(-3 * t)), /truncated/],
  ['cut in its decline', (t) => Math.exp(-t / 25), /truncated/],
  ['cut on a second plateau', (t) => (1 - Math.exp(-3 * t)) * (t < 10 ? 1 : 0.4), /truncated/],
])('a %s curve gets a message, not a structure', (_, shape, message) => {
  const random = seededRandom(2);
  const time = evenGrid(0, 30, 200);
  expect(() => analyse(time, { OUR: time.map((t) => shape(t) + 0.005 * random.normal()) })).toThrow(message);
});

describe('dose design', () => {
  const structureAt = (set, doses) => findStructure(predictRespirogram(set, doses).signal, 0.015).structure;

  test('set 1: (25, 5) looks like a single Monod and (25, 12.5) does not', () => {
    expect([structureAt(SET_1, [25, 5]), structureAt(SET_1, [25, 12.5])]).toEqual(['single-monod', 'double-monod']);
    const { grid, best, degenerateRatio } = designDoses(SET_1);
    expect(grid).toHaveLength(100);
    expect(degenerateRatio).toBeCloseTo(5, 9);
    expect(best.duration).toBeLessThanOrEqual(30);
    expect(best.reliability).toBe(
      Math.max(...grid.filter(({ withinLimit }) => withinLimit).map(({ reliability }) => reliability)),
    );
  });

  test('set 2: no dose of a 1:1 wastewater separates the fractions, though it does for set 1', () => {
    expect(designDoses({ ...SET_2, ratio: 1 }).best).toBeNull();
    expect(designDoses({ ...SET_1, ratio: 1 }).best.reliability).toBeGreaterThan(0);
  });
});
