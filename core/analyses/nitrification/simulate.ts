import { InputError } from '../../input/input-error';
import { lawById } from '../../kinetics/models';
import type { Reactor } from '../../kinetics/reactor';
import { withRivals } from '../../kinetics/rivals';
import { evenGrid } from '../../numerics/vectors';
import { MONOD } from '../../study/two-steps/chain';
import { SECONDS } from '../../units/time';
import type { Example } from '../analysis';
import { coursesOf, labSheet, withDefaults, type Simulated, type SimulationRequest } from '../simulation';

const MAY_BE_ZERO = /^(NH4|NO2|NO3|NOx|lag|b|relativeError)$/;

/** An activity test. The law asked for is that of ammonium oxidation; nitrite oxidation follows Monod's. */
export function simulateNitrification(request: SimulationRequest): Simulated {
  const { timeUnit = 'min', samples = 17 } = request;
  const law = lawById(request.law);
  if (law.needsBiomass) throw new InputError(`${law.label} needs a growing biomass, which this simulation has not.`);
  const minutes = SECONDS[timeUnit] / SECONDS.min;
  const renamed: Record<string, [string, number]> = {
    m: ['ammoniumOxidationRate', 0.16 * minutes],
    k: ['k', 0.015 * minutes],
    Ks: ['ammoniumKs', 0.8],
  };
  const own = law.parameters.map(({ name, example }) => renamed[name] ?? [name, example]);
  const others = {
    nitriteOxidationRate: 0.12 * minutes,
    nitriteKs: 0.5,
    NH4: 24,
    NO2: 0,
    NO3: 2,
    share: 1,
    lag: 0,
    sludge: 2.8,
    relativeError: 0.02,
  };
  const parameters = withDefaults({ ...Object.fromEntries(own), ...others }, request.parameters, MAY_BE_ZERO);
  const reactor: Reactor = {
    species: { NH4: 'NH4', NO2: 'NO2', NO3: 'NO3' },
    processes: [
      {
        name: 'ammonium oxidation',
        law,
        parameters: own.map(([name]) => name),
        substrate: 'NH4',
        stoichiometry: { NH4: -1, NO2: 'share' },
      },
      {
        name: 'nitrite oxidation',
        law: MONOD,
        parameters: ['nitriteOxidationRate', 'nitriteKs'],
        substrate: 'NO2',
        stoichiometry: { NO2: -1, NO3: 1 },
      },
    ],
    observations: { NH4: [{ species: 'NH4' }], NO2: [{ species: 'NO2' }], NO3: [{ species: 'NO3' }] },
  };
  const times = evenGrid(0, request.duration ?? 240 / minutes, samples);
  const exact = coursesOf(withRivals(reactor, ['slow-start'], 'NH4'), parameters, times);
  return { law: law.id, ...labSheet([times, timeUnit], exact, parameters, request) };
}

/** A high F/M test. `population` is the nitrifiers at the start over their yield, in mg N/L. */
export function simulateGrowth(request: SimulationRequest): Simulated {
  const { timeUnit = 'd', samples = 13 } = request;
  const days = SECONDS[timeUnit] / SECONDS.d;
  const defaults = {
    muMax: 0.9 * days,
    b: 0.15 * days,
    Ks: 0.7,
    population: 0.9,
    NH4: 60,
    NOx: 1,
    relativeError: 0.02,
  };
  const parameters = withDefaults(defaults, request.parameters, MAY_BE_ZERO);
  const reactor: Reactor = {
    species: { NH4: 'NH4', NOx: 'NOx', X: 'population' },
    processes: [
      {
        name: 'growth',
        law: MONOD,
        parameters: ['muMax', 'Ks'],
        substrate: 'NH4',
        biomass: 'X',
        stoichiometry: { NH4: -1, NOx: 1, X: 1 },
      },
      { name: 'decay', law: lawById('first-order'), parameters: ['b'], substrate: 'X', stoichiometry: { X: -1 } },
    ],
    observations: { NH4: [{ species: 'NH4' }], NOx: [{ species: 'NOx' }] },
  };
  const times = evenGrid(0, request.duration ?? 6 / days, samples);
  return labSheet([times, timeUnit], coursesOf(reactor, parameters, times), parameters, request);
}

export const NITRIFICATION_EXAMPLES: Example[] = [
  {
    id: 'nitrification',
    group: 'Nitrogen',
    title: 'Nitrification activity',
    description: 'Ammonium, nitrite and nitrate over four hours, with nitrite building up.',
    simulate: { kind: 'nitrification', seed: 2 },
    settings: { temperature: 18 },
    howToRun: [
      'Aerate fresh mixed liquor until its own ammonium is gone, then dose about 25 mg N/L of ammonium, with bicarbonate to hold the pH.',
      'Keep oxygen above 4 mg/L, and note the temperature and the MLVSS.',
      'Filter a sample every 15 minutes for ammonium, nitrite and nitrate. Go on until the ammonium is gone if you want its half-saturation.',
      'If nitrite does not build up, run a second test dosed with about 10 mg N/L of nitrite, and analyse the two together.',
    ],
    sheet: ['Time (min)', 'NH4-N (mg/L)', 'NO2-N (mg/L)', 'NO3-N (mg/L)', 'MLVSS (g/L)'],
  },
  {
    id: 'high-fm',
    group: 'Nitrogen',
    title: 'Nitrifier growth rate (high F/M)',
    description: 'A little sludge and much ammonium for six days, until the ammonium runs out.',
    simulate: { kind: 'high-fm' },
    settings: { temperature: 20 },
    howToRun: [
      'Seed effluent with a little mixed liquor, about 30 mg/L of solids, and dose 50 to 100 mg N/L of ammonium with ample bicarbonate.',
      'Aerate at a steady temperature, and check the pH daily.',
      'Measure nitrite plus nitrate twice a day for about five days, and ammonium too if you can.',
    ],
    sheet: ['Time (d)', 'NH4-N (mg/L)', 'NOx-N (mg/L)'],
  },
];
