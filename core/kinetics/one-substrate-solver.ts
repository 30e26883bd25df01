import { scratchSpace } from '../numerics/scratch';
import { BatchIntegrator, type Batch } from './batch-integrator';
import { DECAY, INITIAL_BIOMASS, INITIAL_SUBSTRATE, REACTOR_COLUMNS, YIELD } from './batch-sensitivities';
import { lawById } from './models';
import { lawValuesOf, type Monomial, type Network, type Solver, type Step } from './network';
import { RatePoint } from './rate-function';

const spaces = {
  substrate: scratchSpace(),
  biomass: scratchSpace(),
  bySubstrate: scratchSpace(),
  byBiomass: scratchSpace(),
};

function changeOf({ changes }: Step, species: number): Monomial | undefined {
  return changes.find((change) => change.species === species)?.coefficient;
}

function isDecayOf(species: number, step: Step): boolean {
  const isOwn = step.substrate === species && step.changes.length === 1 && step.sludge === 1;
  return isOwn && step.law === lawById('first-order') && changeOf(step, species)?.is(-1) === true;
}

/** One substrate, used by constant sludge or by a population that grows on it and decays. */
function isOneSubstrate({ species, steps }: Network): boolean {
  const [uptake, decay] = steps;
  if (!uptake || !changeOf(uptake, uptake.substrate)) return false;
  if (uptake.biomass < 0) return species.length === 1 && steps.length === 1;
  const grows =
    species.length === 2 && uptake.biomass !== uptake.substrate && changeOf(uptake, uptake.biomass)?.is(1) === true;
  return grows && steps.length === 2 && isDecayOf(uptake.biomass, decay);
}

/** The fast case: the integrator in ln S, for the networks that it can follow. Undefined for any other. */
export function oneSubstrateSolver(network: Network): Solver | undefined {
  if (!isOneSubstrate(network)) return undefined;
  const { initial, steps, columns, species } = network;
  const [uptake] = steps;
  const { law, substrate: S, biomass: X } = uptake;
  const growthYield = (changeOf(uptake, S) as Monomial).negativeInverse();
  const decay = steps.at(1)?.parameters[0];
  const integrator = new BatchIntegrator(law);
  const point = new RatePoint();
  const constantsOf = new Float64Array(law.size);

  // Each of the integrator's own columns, with the network's column that it feeds and by how much.
  type Link = { from: number; to: number; factor(values: Float64Array): number };
  const direct = (from: number, index: number): Link => ({ from, to: columns.indexOf(index), factor: () => 1 });
  const through = (from: number, own: Monomial): Link[] =>
    own.indices.map((index, by) => ({
      from: law.size + from,
      to: columns.indexOf(index),
      factor: (values) => own.at(values, by),
    }));
  const links = [
    ...uptake.parameters.map((index, j) => direct(j, index)),
    ...through(YIELD, growthYield),
    ...through(INITIAL_SUBSTRATE, initial[S]),
    ...(decay === undefined ? [] : [direct(law.size + DECAY, decay), ...through(INITIAL_BIOMASS, initial[X])]),
  ];

  return (values, times, { states, derivatives, slopes }, tolerance) => {
    const count = times.length;
    const batch: Batch = {
      grows: X >= 0,
      yield: growthYield.at(values),
      decay: decay === undefined ? 0 : values[decay],
      substrate: initial[S].at(values),
      biomass: X >= 0 ? initial[X].at(values) : uptake.sludge,
    };
    const length = (law.size + REACTOR_COLUMNS) * count;
    const out = {
      substrate: spaces.substrate(count),
      biomass: spaces.biomass(count),
      bySubstrate: derivatives && spaces.bySubstrate(length),
      byBiomass: derivatives && spaces.byBiomass(length),
    };
    if (!integrator.run(lawValuesOf(uptake, values, constantsOf), batch, times, out, tolerance)) return false;
    const evaluate = slopes && law.bind(constantsOf);
    for (let k = 0; slopes && evaluate && k < count; k++) {
      point.substrate = out.substrate[k];
      point.biomass = out.biomass[k];
      if (point.substrate > 0) evaluate(point);
      const rate = point.substrate > 0 ? point.rate * point.biomass : 0;
      slopes[S * count + k] = -rate / batch.yield;
      if (X >= 0) slopes[X * count + k] = rate - batch.decay * out.biomass[k];
    }
    derivatives?.fill(0, 0, columns.length * species.length * count);
    for (let i = 0; i < species.length; i++) {
      const state = i === S ? out.substrate : out.biomass;
      const by = i === S ? out.bySubstrate : out.byBiomass;
      for (let k = 0; k < count; k++) states[i * count + k] = state[k];
      if (derivatives === null || by === null) continue;
      for (const link of links) {
        const factor = link.factor(values);
        const to = (link.to * species.length + i) * count;
        const from = link.from * count;
        for (let k = 0; k < count; k++) derivatives[to + k] += factor * by[from + k];
      }
    }
    return true;
  };
}
