import { seededRandom } from '../../../numerics/random';
import { evenGrid } from '../../../numerics/vectors';
import type { Example } from '../../analysis';
import { withDefaults, type Simulated, type SimulationRequest } from '../../simulation';

/** In days. Nitrification adds `nitrogenous` around day `nitrifiesAt`. */
export function simulateBod({ parameters: given, duration = 12, samples = 13, seed }: SimulationRequest): Simulated {
  const parameters = withDefaults(
    { ultimate: 280, k: 0.28, nitrogenous: 110, nitrifiesAt: 9.5, error: 3 },
    given,
    /nitrogenous|error/,
  );
  const { ultimate, k, nitrogenous, nitrifiesAt, error } = parameters;
  const [days, { normal }] = [evenGrid(0, duration, samples), seededRandom(seed, 'BOD')];
  const bod = (day: number): number =>
    -ultimate * Math.expm1(-k * day) + nitrogenous / (1 + Math.exp(1.3 * (nitrifiesAt - day)));
  return {
    parameters,
    columns: {
      'Time (d)': days,
      'BOD (mg/L)': days.map((day) => (day === 0 ? 0 : Math.round(bod(day) + error * normal()))),
    },
  };
}

/** In days. Each venting is measured with its own error, and the file holds the running totals. */
export function simulateGas({ parameters: given, duration = 28, samples = 15, seed }: SimulationRequest): Simulated {
  const parameters = withDefaults(
    { ultimate: 900, k: 0.22, blank: 150, blankK: 0.08, relativeError: 0.04 },
    given,
    /^blank$|relativeError/,
  );
  const { ultimate, k, blank, blankK, relativeError } = parameters;
  const days = evenGrid(0, 1, samples).map((share) => +((duration * (share + share ** 2)) / 2).toFixed(1));
  const { normal } = seededRandom(seed, 'gas');
  const totals = (own: number): number[] => {
    const made = days.map((day) => -own * Math.expm1(-k * day) - blank * Math.expm1(-blankK * day));
    let total = 0;
    return made.map((level, i) => Math.round((total += (level - (made[i - 1] ?? 0)) * (1 + relativeError * normal()))));
  };
  return {
    parameters,
    columns: { 'Time (d)': days, 'Methane sample (mL)': totals(ultimate), 'Methane blank (mL)': totals(0) },
  };
}

export const CURVE_EXAMPLES: Example[] = [
  {
    id: 'bod',
    group: 'Carbon and oxygen',
    isOccasional: true,
    title: 'BOD curve',
    description: 'Twelve days of BOD, for the ultimate value and BOD5.',
    simulate: { kind: 'bod' },
    howToRun: [
      'Fill respirometric bottles with the sample and seed, and a blank with the seed alone. Add allylthiourea unless nitrification is wanted.',
      'Stir them in the dark at 20 °C, and note the BOD every day for ten days or more, with any dilution applied.',
    ],
    sheet: ['Time (d)', 'BOD sample (mg/L)', 'BOD blank (mg/L)'],
  },
  {
    id: 'gas',
    group: 'Carbon and oxygen',
    isOccasional: true,
    title: 'Methane curve',
    description: 'Four weeks of gas from a sample and its blank.',
    simulate: { kind: 'gas' },
    howToRun: [
      'Give each bottle the same digested sludge, add the substrate to all but the blank, and flush them with nitrogen.',
      'Keep them at the digester’s temperature. Note the gas daily at first and then less often, as running totals or at each venting, until a day adds under 1 %.',
    ],
    sheet: ['Time (d)', 'Methane sample (mL)', 'Methane blank (mL)'],
  },
];
