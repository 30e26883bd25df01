import { InputError } from '../../input/input-error';
import { monodUptake } from '../../kinetics/uptake-fractions';
import { evenGrid } from '../../numerics/vectors';
import { SECONDS, type TimeUnit } from '../../units/time';
import { noiseLevels, withDefaults, withNoise, type Simulated, type SimulationRequest } from '../simulation';

/** Rates are per minute and times in minutes here; `inUnit` converts them. */
const AIR_ON_OFF = {
  maxOur: 0.7,
  oxygenDemand: 35,
  halfSaturation: 1.5,
  endogenous: 0.2,
  kLa: 0.8,
  saturation: 9,
  airOnAt: 4,
  airOffAt: 6,
  probeLag: 0.15,
};
const CLOSED_BOTTLE = { our: 0.4, oxygenKs: 0.45, start: 7.5, offset: 0.05, probeLag: 0.15 };
const RATES = ['maxOur', 'endogenous', 'kLa', 'our'];
const STEPS = 40_000;

function inUnit(defaults: Record<string, number>, timeUnit: TimeUnit): Record<string, number> {
  const minutes = SECONDS[timeUnit] / SECONDS.min;
  const factor = (name: string): number => (RATES.includes(name) ? minutes : name === 'probeLag' ? 1 / minutes : 1);
  return Object.fromEntries(Object.entries(defaults).map(([name, value]) => [name, value * factor(name)]));
}

/** Follows the oxygen in small steps, and reads it through a first-order probe. `advance` gets the probe's reading too. */
function logOf(
  request: SimulationRequest,
  defaults: { minutes: number; samples: number },
  { start, probeLag, offset = 0 }: Record<string, number>,
  advance: (oxygen: number, reading: number, time: number, step: number) => number,
): Simulated['columns'] {
  const { timeUnit = 'min', samples = defaults.samples } = request;
  const times = evenGrid(0, request.duration ?? (defaults.minutes * SECONDS.min) / SECONDS[timeUnit], samples);
  const substeps = Math.ceil(STEPS / samples);
  const step = times[1] / substeps;
  let [oxygen, reading] = [start, start];
  const exact = times.map((time) => {
    const now = reading + offset;
    for (let k = 0; k < substeps; k++) {
      oxygen = Math.max(advance(oxygen, reading, time + k * step, step), 0);
      reading += (oxygen - reading) * (1 - Math.exp(-step / probeLag));
    }
    return now;
  });
  const noisy = withNoise(exact, noiseLevels({ DO: 0.015 }, request).DO, request);
  return { [`time (${timeUnit})`]: times, 'DO (mg/L)': noisy };
}

export function simulateAirOnOff(request: SimulationRequest): Simulated {
  const defaults = inUnit(AIR_ON_OFF, request.timeUnit ?? 'min');
  const parameters = withDefaults(defaults, request.parameters, /^(maxOur|probeLag)$/);
  const { maxOur, oxygenDemand, halfSaturation, endogenous, kLa, saturation, airOnAt, airOffAt, probeLag } = parameters;
  if (!(airOnAt < airOffAt && airOffAt < saturation))
    throw new InputError('airOnAt must be below airOffAt, and that below the saturation.');
  let isAerated = false;
  const columns = logOf(
    request,
    { minutes: 180, samples: 1081 },
    { start: airOffAt, probeLag },
    (oxygen, reading, time, step) => {
      isAerated = reading < (isAerated ? airOffAt : airOnAt);
      const uptake = endogenous + monodUptake({ maxOur, oxygenDemand, halfSaturation }, time);
      return oxygen + (isAerated ? (saturation - oxygen) * (1 - Math.exp(-kLa * step)) : 0) - uptake * step;
    },
  );
  return { parameters, columns };
}

export function simulateClosedBottle(request: SimulationRequest): Simulated {
  const defaults = inUnit(CLOSED_BOTTLE, request.timeUnit ?? 'min');
  const parameters = withDefaults(defaults, request.parameters, /^(offset|probeLag)$/);
  const { our, oxygenKs } = parameters;
  const advance = (oxygen: number, _reading: number, _time: number, step: number): number =>
    oxygen - (step * our * oxygen) / (oxygenKs + oxygen);
  return { parameters, columns: logOf(request, { minutes: 30, samples: 361 }, parameters, advance) };
}
