import { expect, test } from 'vitest';
import { lawById, shapeById } from '../../../core/kinetics/models';
import { generalSolver, ReactorModel } from '../../../core/kinetics/reactor-model';
import { placeKnots, SplineLaw } from '../../../core/kinetics/spline-law';
import { twoStepSolver } from '../../../core/kinetics/two-step-solver';
import { evenGrid, largest } from '../../../core/numerics/vectors';

const times = Float64Array.from(evenGrid(0, 300, 16));
const spline = new SplineLaw(shapeById('spline:concave'), placeKnots(3, 'graded', 25));
const [monod, haldane, zeroOrder] = ['monod', 'haldane', 'zero-order'].map(lawById);

function predict(laws, lawValues, solverFor) {
  const names = lawValues.map((own, step) => own.map((_, j) => `p${step}${j}`));
  const step = (i, substrate, stoichiometry) => ({
    name: substrate,
    law: laws[i],
    parameters: names[i],
    substrate,
    biomass: 1.2,
    stoichiometry,
  });
  const reactor = {
    species: { A: 'A0', B: 'B0' },
    processes: [step(0, 'A', { A: -1, B: 'share' }), step(1, 'B', { B: -1 })],
    observations: { A: [{ species: 'A' }], B: [{ species: 'B' }] },
    lag: 'lag',
  };
  const values = Float64Array.from([...lawValues.flat(), 24, 0.4, 0.9, 8]);
  const count = 2 * times.length;
  const series = ['A', 'B'].map((variable, i) => ({
    variable,
    start: i * times.length,
    timeIndex: Int32Array.from(times.keys()),
  }));
  const [predicted, jacobian] = [new Float64Array(count), new Float64Array(count * values.length)];
  const model = new ReactorModel(reactor, [...names.flat(), 'A0', 'B0', 'share', 'lag'], Infinity, solverFor);
  expect(model.predict(values, { times, series }, predicted, jacobian, count, 1e-9)).toBe(true);
  // By the logarithm of each parameter, so that all are concentrations.
  return [predicted, jacobian.map((slope, i) => slope * values[Math.floor(i / count)])];
}

test.each([
  ['nitrite that builds up', [monod, monod], [0.13, 0.7], [0.08, 0.5]],
  ['a starved, stiff second step', [monod, monod], [0.13, 0.01], [0.5, 0.005]],
  ['inhibition and a spline', [haldane, spline], [0.2, 1, 30], [0.1, -0.003, -0.0004, -0.0001]],
  ['rates that stop dead', [zeroOrder, zeroOrder], [0.13], [0.08]],
])('the fast case equals the general engine, derivatives too, for %s', (_, laws, ...lawValues) => {
  const [fast, general] = [twoStepSolver, generalSolver].map((solverFor) => predict(laws, lawValues, solverFor));
  const gap = (part) => largest(fast[part].map((value, i) => Math.abs(value - general[part][i])));
  expect(gap(0)).toBeLessThan(1e-5);
  expect(gap(1)).toBeLessThan(1e-3);
});
