import { describe, expect, test } from 'vitest';
import { LAWS } from '../../../core/kinetics/laws';
import { lawById, shapeById } from '../../../core/kinetics/models';
import { generalSolver, ReactorModel } from '../../../core/kinetics/reactor-model';
import { placeKnots, SplineLaw } from '../../../core/kinetics/spline-law';
import { evenGrid, largest } from '../../../core/numerics/vectors';

function solve(reactor, parameters, times, solver?, tolerance = 1e-10) {
  const variables = Object.keys(reactor.observations);
  const count = variables.length * times.length;
  const series = variables.map((variable, v) => ({
    variable,
    start: v * times.length,
    timeIndex: Int32Array.from(times.keys()),
  }));
  const values = Float64Array.from(Object.values(parameters));
  const [predicted, jacobian] = [new Float64Array(count), new Float64Array(count * values.length)];
  const model = new ReactorModel(reactor, Object.keys(parameters), Infinity, solver);
  expect(
    model.predict(values, { times: Float64Array.from(times), series }, predicted, jacobian, count, tolerance),
  ).toBe(true);
  const of = (variable) => predicted.subarray(variables.indexOf(variable) * times.length).subarray(0, times.length);
  return { predicted, of, column: (j) => jacobian.subarray(j * count, (j + 1) * count) };
}

const gap = (a, b) => largest(a.map((value, i) => Math.abs(value - b[i])));
const observed = (...names) => Object.fromEntries(names.map((species) => [species, [{ species }]]));

function twoSteps(first, second, extra = {}) {
  const step = (law, suffix, from, to) => ({
    name: `${from} oxidation`,
    law,
    parameters: Array.from({ length: law.size }, (_, j) => `${'abcdefgh'[j]}${suffix}`),
    substrate: from,
    stoichiometry: { [from]: -1, [to]: suffix === 1 ? 'y' : 1 },
  });
  return {
    species: { NH4: 'N0', NO2: 0, NO3: 4 },
    processes: [step(first, 1, 'NH4', 'NO2'), step(second, 2, 'NO2', 'NO3')],
    observations: observed('NH4', 'NO2', 'NO3'),
    ...extra,
  };
}

describe('the general engine', () => {
  const [monod, firstOrder, zeroOrder] = ['monod', 'first-order', 'zero-order'].map(lawById);
  const times = evenGrid(0, 300, 21);

  test('follows Bateman’s closed form for an intermediate that starts at zero', () => {
    const { of } = solve(twoSteps(firstOrder, firstOrder), { a1: 0.02, a2: 0.05, y: 1, N0: 25 }, times);
    const exact = times.map((t) => ((25 * 0.02) / 0.03) * (Math.exp(-0.02 * t) - Math.exp(-0.05 * t)));
    expect(gap(of('NO2'), exact)).toBeLessThan(1e-7);
  });

  test.each([3, 0.025, 0.000025])('depletes Monod with Ks = %d as its closed form does', (ks) => {
    const levels = [25, 20, 10, 1, 0.1, 0.001];
    const at = [...levels.map((s) => (25 - s + ks * Math.log(25 / s)) / 11), 1000];
    const { of } = solve(twoSteps(monod, monod), { a1: 11, b1: ks, a2: 30, b2: ks, y: 1, N0: 25 }, at);
    expect(gap(of('NH4'), [...levels, 0])).toBeLessThan(1e-6);
    expect(of('NO3').at(-1)).toBeCloseTo(29, 6);
  });

  test.each([0.1, 0.3])('follows zero-order steps, the second at %d, whether starved or not', (rate) => {
    const { of } = solve(twoSteps(zeroOrder, zeroOrder), { a1: 0.16, a2: rate, y: 1, N0: 25 }, times, undefined, 1e-8);
    expect(
      gap(
        of('NO3'),
        times.map((t) => 4 + Math.min(Math.min(rate, 0.16) * t, 25)),
      ),
    ).toBeLessThan(1e-5);
    expect(Math.min(...of('NH4'), ...of('NO2'))).toBeGreaterThanOrEqual(0);
  });

  const spline = new SplineLaw(shapeById('spline:increasing-concave'), placeKnots(3, 'graded', 25));
  test.each([
    ['nitrite that builds up', twoSteps(monod, monod), { a1: 0.15, b1: 0.7, a2: 0.11, b2: 0.5 }],
    ['a starved second step', twoSteps(monod, monod), { a1: 0.15, b1: 0.01, a2: 0.4, b2: 0.002 }],
    ['a slow start', twoSteps(monod, monod, { lag: 'lag' }), { a1: 0.15, b1: 0.7, a2: 0.11, b2: 0.5, lag: 20 }],
    ['a spline', twoSteps(monod, spline), { a1: 0.15, b1: 0.7, a2: 1e-3, b2: -4e-3, c2: -2e-4, d2: -1e-5 }],
  ])('has sensitivities that agree with finite differences for %s', (_, reactor, own) => {
    const parameters = { ...own, y: 0.9, N0: 25 };
    const { column } = solve(reactor, parameters, times);
    Object.entries(parameters).forEach(([name, value], j) => {
      const [up, down] = [1e-4, -1e-4].map(
        (step) => solve(reactor, { ...parameters, [name]: value * (1 + step) }, times).predicted,
      );
      const scaled = column(j).map((entry) => entry * value);
      expect(
        gap(
          scaled,
          up.map((own, k) => (own - down[k]) / 2e-4),
        ),
        name,
      ).toBeLessThan(1e-3 * largest(scaled.map(Math.abs)) + 1e-4);
    });
  });
});

test.each(LAWS)('the fast case equals the general engine for $id', (law) => {
  const own = Object.fromEntries(law.parameters.map(({ name, example }) => [name, example]));
  const uptake = { name: 'uptake', law, parameters: Object.keys(own), substrate: 'S' };
  const growth = {
    species: { S: 'S0', X: 'X0' },
    processes: [
      { ...uptake, biomass: 'X', stoichiometry: { S: { factor: -1, over: ['Y'] }, X: 1 } },
      { name: 'decay', law: lawById('first-order'), parameters: ['b'], substrate: 'X', stoichiometry: { X: -1 } },
    ],
    observations: observed('S', 'X'),
  };
  const constant = {
    species: { S: 'S0' },
    processes: [{ ...uptake, biomass: 40, stoichiometry: { S: -1 } }],
    observations: observed('S'),
    lag: 'b',
  };
  const parameters = { ...own, Y: 0.1, b: 0.04, S0: 25, X0: 5 };
  for (const reactor of [growth, constant]) {
    const [fast, general] = [undefined, generalSolver].map((solver) =>
      solve(reactor, parameters, evenGrid(0, 1, 14), solver),
    );
    expect(gap(fast.predicted, general.predicted)).toBeLessThan(1e-6);
    Object.values(parameters).forEach((value, j) =>
      expect(gap(fast.column(j), general.column(j)) * value).toBeLessThan(1e-4),
    );
  }
});
