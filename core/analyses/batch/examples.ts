import type { Example } from '../analysis';

const SPECIES = { 'S (mg/L)': 'Substrate (mg/L)', 'P (mg/L)': 'Product (mg/L)' };
const GROWTH = { 'time (h)': 'Time (h)', ...SPECIES, 'X (mg/L)': 'Biomass (mg/L)' };

export const BATCH_EXAMPLES: Example[] = [
  {
    id: 'cod-removal',
    group: 'Carbon and oxygen',
    title: 'COD removal',
    sheet: ['Time (min)', 'sCOD (mg/L)'],
    howToRun: [
      'Mix wastewater with aerated sludge, and note the MLVSS of the mixture. Keep the oxygen above 2 mg/L.',
      'Filter each sample at once. Take a dozen or more, and go on until the last four agree: their level is the COD that this sludge does not remove.',
    ],
    description: 'Soluble COD over five hours, down to an inert remainder.',
    simulate: {
      kind: 'constant-biomass',
      timeUnit: 'min',
      duration: 300,
      samples: 21,
      parameters: { rMax: 2, Ks: 20, S0: 300, residual: 35, relativeError: 0.015 },
      sigma: { S: 0.5 },
    },
    labHeaders: { 'time (min)': 'Time (min)', 'S (mg/L)': 'sCOD (mg/L)' },
    settings: { temperature: 16, sludge: 2.5 },
  },
  {
    id: 'plant-test',
    group: 'Rate laws',
    title: 'Substrate removal',
    sheet: ['Time (min)', 'Substrate (mg/L)'],
    howToRun: [
      'Aerate the sludge for half an hour, then dose it. Keep the temperature, pH and oxygen steady, and note the MLVSS.',
      'Filter each sample at once. Take a dozen or more, and sample every few minutes around the time that the substrate runs out: that is where Ks shows.',
    ],
    description: 'Any one substrate falling in a beaker of sludge, with its product if that is measured.',
    simulate: {
      kind: 'constant-biomass',
      timeUnit: 'min',
      duration: 180,
      samples: 13,
      parameters: { rMax: 0.2, Ks: 0.8 },
      sigma: { S: 0.3, P: 0.3 },
    },
    labHeaders: { 'time (min)': 'Time (min)', ...SPECIES },
  },
  {
    id: 'nitrifiers',
    group: 'Rate laws',
    title: 'Growth on one substrate',
    sheet: ['Time (h)', 'Substrate (mg/L)', 'Biomass (mg/L)'],
    howToRun: [
      'Use so little sludge that it grows by half or more on the dose.',
      'Sample substrate and biomass together, and go on with the biomass after the substrate is gone to get its decay.',
    ],
    description: 'Substrate, product and biomass over 16 hours, from a Monod law.',
    simulate: { kind: 'growth', seed: 3 },
    labHeaders: GROWTH,
  },
  {
    id: 'inhibited',
    group: 'Rate laws',
    title: 'Substrate inhibition',
    sheet: ['Test', 'Time (min)', 'Substrate (mg/L)'],
    howToRun: [
      'Run two tests on the same sludge, one from the highest concentration of interest and one from a third of it.',
      'Fit them together: one test alone cannot tell inhibition from a slow start or from growth.',
    ],
    description: 'A growth test in which the rate falls at high concentration.',
    simulate: { kind: 'growth', law: 'haldane', seed: 3 },
    labHeaders: GROWTH,
  },
  {
    id: 'rate-table',
    group: 'Rate laws',
    title: 'Table of rates',
    sheet: ['Substrate (mg/L)', 'Rate (mg/L/h)'],
    howToRun: [
      'Measure the initial rate at six or more concentrations, from well below the expected Ks to five times it.',
      'Replicates let the scatter be told from a wrong law.',
    ],
    description: 'Rates at 25 concentrations, from a law that is not fitted by default.',
    simulate: { kind: 'rate-table', law: 'steele', timeUnit: 'd' },
    labHeaders: { 'S (mg/L)': 'Substrate (mg/L)', 'rate (1/d)': 'Rate (1/d)' },
  },
  {
    id: 'nitrifiers-second-test',
    group: 'Rate laws',
    title: 'A second nitrifier test',
    description: 'The nitrifier example from other starting values, for validation.',
    forValidation: true,
    simulate: { kind: 'growth', parameters: { S0: 15, X0: 3 }, sigma: { S: 0.25, P: 0.25, X: 0.03 }, seed: 4 },
    labHeaders: GROWTH,
  },
];
