import { evenGrid, scaledValues } from '../../numerics/vectors';
import { SECONDS } from '../../units/time';
import { noiseLevels, withDefaults, withNoise, type Simulated, type SimulationRequest } from '../simulation';

/** A lab's errors: 3 % of the reading above a floor, unless `sigma` gives the rate a constant one. */
function measured(exact: readonly number[], floor: number, request: SimulationRequest): number[] {
  const { rate, relative } = noiseLevels(
    { rate: floor, relative: request.sigma.rate === undefined ? 0.03 : 0 },
    request,
  );
  const draws = withNoise(scaledValues(exact, 0), 1, request);
  return exact.map((value, i) => +(value + draws[i] * Math.hypot(rate, relative * value)).toPrecision(5));
}

function repeated(levels: readonly number[], times: number): number[] {
  return levels.flatMap((level) => Array.from({ length: times }, () => +level.toPrecision(3)));
}

/** Six controls, and `samples` doses in triplicate. */
export function simulateToxicity(request: SimulationRequest): Simulated {
  const parameters = withDefaults(
    { control: 36, midpoint: 8, slope: 1.4, resistant: 0, lowest: 0.5, highest: 50 },
    request.parameters,
    /resistant/,
  );
  const { control, midpoint, slope, resistant, lowest, highest } = parameters;
  const levels = evenGrid(Math.log(lowest), Math.log(highest), request.samples ?? 5).map(Math.exp);
  const doses = [...repeated([0], 6), ...repeated(levels, 3)];
  const exact = doses.map((dose) => control * (resistant + (1 - resistant) / (1 + (dose / midpoint) ** slope)));
  return {
    parameters,
    columns: { 'Inhibitor (mg/L)': doses, 'OUR (mg/L/h)': measured(exact, 0.005 * control, request) },
  };
}

/** `samples` temperatures in duplicate. */
export function simulateTemperatures(request: SimulationRequest): Simulated {
  const parameters = withDefaults(
    { rateAt20C: 3.6, theta: 1.1, coldest: 9, warmest: 24 },
    request.parameters,
    /coldest/,
  );
  const { rateAt20C, theta, coldest, warmest } = parameters;
  const temperatures = repeated(evenGrid(coldest, warmest, request.samples ?? 6), 2);
  const exact = temperatures.map((celsius) => rateAt20C * theta ** (celsius - 20));
  return {
    parameters,
    columns: {
      'Temperature (°C)': temperatures,
      'Nitrification rate (mg N/g VSS/h)': measured(exact, 0.005 * rateAt20C, request),
    },
  };
}

export function simulateStarvation(request: SimulationRequest): Simulated {
  const { timeUnit = 'd' } = request;
  const inDays = SECONDS[timeUnit] / SECONDS.d;
  const parameters = withDefaults({ initial: 12, b: 0.2 * inDays }, request.parameters, /^b$/);
  const times = repeated(evenGrid(0, request.duration ?? 10 / inDays, request.samples ?? 11), 1);
  const exact = times.map((time) => parameters.initial * Math.exp(-parameters.b * time));
  return {
    parameters,
    columns: { [`Time (${timeUnit})`]: times, 'OUR (mg/L/h)': measured(exact, 0.003 * parameters.initial, request) },
  };
}
