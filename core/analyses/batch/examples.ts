import type { Example } from '../analysis';

export const BATCH_EXAMPLES: Example[] = [
  {
    id: 'nitrifiers',
    title: 'Nitrifier growth',
    description: 'Substrate, product and biomass over 16 hours, from a Monod law.',
    simulate: { kind: 'growth', seed: 3 },
  },
  {
    id: 'inhibited',
    title: 'An inhibited culture',
    description: 'The same test where the rate falls at high concentration.',
    simulate: { kind: 'growth', law: 'haldane', seed: 3 },
  },
  {
    id: 'plant-test',
    title: 'A plant test',
    description: 'Thirteen samples in three hours, without biomass readings.',
    simulate: {
      kind: 'constant-biomass',
      timeUnit: 'min',
      duration: 180,
      samples: 13,
      parameters: { rMax: 0.2, Ks: 0.8 },
      sigma: { S: 0.3, P: 0.3 },
      seed: 2,
    },
  },
  {
    id: 'rate-table',
    title: 'A table of rates',
    description: 'Rates at 25 concentrations, from a law that is not fitted by default.',
    simulate: { kind: 'rate-table', law: 'steele', timeUnit: 'd' },
  },
  {
    id: 'nitrifiers-second-test',
    title: 'A second nitrifier test',
    description: 'The nitrifier example from other starting values, for validation.',
    forValidation: true,
    simulate: { kind: 'growth', parameters: { S0: 15, X0: 3 }, sigma: { S: 0.25, P: 0.25, X: 0.03 }, seed: 4 },
  },
];
