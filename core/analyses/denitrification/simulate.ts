import { InputError } from '../../input/input-error';
import { evenGrid } from '../../numerics/vectors';
import { SECONDS } from '../../units/time';
import type { Example } from '../analysis';
import { labSheet, withDefaults, type Simulated, type SimulationRequest } from '../simulation';
import { NITRITE_WEIGHT } from './uptake-series';

/** In minutes: close together while the readily biodegradable COD lasts. */
const USUAL_TIMES = [0, 4, 8, 12, 16, 20, 25, 30, 35, 40, 50, 60, 75, 90, 105, 120, 150, 180];

/** A nitrate uptake test. Nitrite rises to `nitritePeak` through the first phase, and then dies away. */
export function simulateDenitrification(request: SimulationRequest): Simulated {
  const { timeUnit = 'min', samples, duration } = request;
  const minutes = SECONDS[timeUnit] / SECONDS.min;
  const defaults = {
    rate1: 0.36 * minutes,
    rate2: 0.08 * minutes,
    rate3: 0.03 * minutes,
    break1: 28 / minutes,
    break2: 0,
    NO3: 28,
    nitritePeak: 1.8,
    sludge: 2.6,
    relativeError: 0.01,
  };
  const parameters = withDefaults(defaults, request.parameters, /^(rate\d|break2|nitritePeak|relativeError)$/);
  const { rate1, rate2, rate3, break1, NO3, nitritePeak } = parameters;
  const break2 = parameters.break2 || Infinity;
  if (break2 <= break1) throw new InputError('break2 must come after break1, or be 0 for a test of two phases.');
  const times =
    (samples ?? duration)
      ? evenGrid(0, duration ?? 180 / minutes, samples ?? 25)
      : USUAL_TIMES.map((time) => time / minutes);
  const used = (time: number): number =>
    rate1 * Math.min(time, break1) +
    rate2 * Math.max(Math.min(time, break2) - break1, 0) +
    rate3 * Math.max(time - break2, 0);
  const left = times.map((time) => Math.max(NO3 - used(time), 0));
  const nitrite = times.map((time, i) =>
    Math.min(nitritePeak * Math.min(time / break1, Math.exp(1 - time / break1)), left[i] / NITRITE_WEIGHT),
  );
  const exact = { NO3: left.map((level, i) => level - NITRITE_WEIGHT * nitrite[i]), NO2: nitrite };
  return labSheet([times, timeUnit], exact, parameters, request);
}

export const DENITRIFICATION_EXAMPLES: Example[] = [
  {
    id: 'denitrification',
    group: 'Nitrogen',
    title: 'Nitrate uptake (denitrification)',
    description: 'Nitrate and nitrite over three hours, with a fast phase on readily biodegradable COD.',
    simulate: { kind: 'denitrification' },
    settings: { temperature: 18, dilution: 2.5 },
    howToRun: [
      'Stir fresh mixed liquor without air, under a lid or nitrogen, until its oxygen is gone. Note the temperature and the MLVSS.',
      'At time zero add the wastewater, noting the dilution, and about 30 mg N/L of nitrate: enough to outlast the test.',
      'Filter a sample for nitrate and nitrite every 5 minutes for the first 40, then every 15 to 30 minutes for three hours.',
    ],
    sheet: ['Time (min)', 'NO3-N (mg/L)', 'NO2-N (mg/L)', 'MLVSS (g/L)'],
  },
];
