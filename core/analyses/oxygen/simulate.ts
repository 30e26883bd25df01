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
const SEWAGE = {
  ...AIR_ON_OFF,
  maxOur: 0.55,
  oxygenDemand: 15,
  halfSaturation: 0.8,
  slowDemand: 28,
  hydrolysis: 0.014,
};
const INHIBITOR = { nitrifiers: 0.45, heterotrophs: 0.22, inhibitorAt: 5, start: 8.2, probeLag: 0.15 };
const REAERATION = { kLa: 0.2, saturation: 9.6, sulphiteUntil: 2, start: 0.01, probeLag: 0.1 };
const RATES = ['maxOur', 'endogenous', 'kLa', 'our', 'hydrolysis', 'nitrifiers', 'heterotrophs'];
const TIMES = ['probeLag', 'inhibitorAt', 'sulphiteUntil'];
const STEPS = 40_000;

function inUnit(defaults: Record<string, number>, timeUnit: TimeUnit): Record<string, number> {
  const minutes = SECONDS[timeUnit] / SECONDS.min;
  const factor = (name: string): number => (RATES.includes(name) ? minutes : TIMES.includes(name) ? 1 / minutes : 1);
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

export function simulateAirOnOff(
  request: SimulationRequest,
  usual: Record<string, number> = AIR_ON_OFF,
  minutes = 180,
): Simulated {
  const defaults = inUnit(usual, request.timeUnit ?? 'min');
  const parameters = withDefaults(defaults, request.parameters, /^(maxOur|probeLag)$/);
  const { maxOur, oxygenDemand, halfSaturation, endogenous, kLa, saturation, airOnAt, airOffAt, probeLag } = parameters;
  const { slowDemand = 0, hydrolysis = 0 } = parameters;
  if (!(airOnAt < airOffAt && airOffAt < saturation))
    throw new InputError('airOnAt must be below airOffAt, and that below the saturation.');
  let isAerated = false;
  const columns = logOf(
    request,
    { minutes, samples: 6 * minutes + 1 },
    { start: airOffAt, probeLag },
    (oxygen, reading, time, step) => {
      isAerated = reading < (isAerated ? airOffAt : airOnAt);
      const uptake =
        endogenous +
        monodUptake({ maxOur, oxygenDemand, halfSaturation }, time) +
        slowDemand * hydrolysis * Math.exp(-hydrolysis * time);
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

/** The same with a first-order tail of hydrolysis, logged until that is over. */
export function simulateSewage(request: SimulationRequest): Simulated {
  return simulateAirOnOff(request, SEWAGE, 600);
}

export function simulateInhibitor(request: SimulationRequest): Simulated {
  const parameters = withDefaults(
    inUnit(INHIBITOR, request.timeUnit ?? 'min'),
    request.parameters,
    /^(nitrifiers|probeLag)$/,
  );
  const { nitrifiers, heterotrophs, inhibitorAt } = parameters;
  const advance = (oxygen: number, _reading: number, time: number, step: number): number =>
    oxygen - step * (heterotrophs + (time < inhibitorAt ? nitrifiers : 0));
  const columns = logOf(request, { minutes: 12, samples: 73 }, parameters, advance);
  const times = Array.from(Object.values(columns)[0], Number);
  const dosed = times.findIndex((time) => time >= inhibitorAt * (1 - 1e-9));
  return { parameters, columns: { ...columns, Comment: times.map((_, i) => (i === dosed ? 'ATU added' : '')) } };
}

export function simulateReaeration(request: SimulationRequest): Simulated {
  const parameters = withDefaults(
    inUnit(REAERATION, request.timeUnit ?? 'min'),
    request.parameters,
    /^(sulphiteUntil|probeLag)$/,
  );
  const { kLa, saturation, sulphiteUntil } = parameters;
  const advance = (oxygen: number, _reading: number, time: number, step: number): number =>
    time < sulphiteUntil ? oxygen : oxygen - (saturation - oxygen) * Math.expm1(-kLa * step);
  return { parameters, columns: logOf(request, { minutes: 28, samples: 113 }, parameters, advance) };
}
