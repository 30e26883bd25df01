import { warmUp } from '../../kinetics/slow-start';
import { monodUptake } from '../../kinetics/uptake-fractions';
import { evenGrid, total } from '../../numerics/vectors';
import { noiseLevels, withDefaults, withNoise, type Simulated, type SimulationRequest } from '../simulation';

/** Per minute. */
const RESPIROGRAM = {
  maxOur1: 0.6,
  oxygenDemand1: 5,
  halfSaturation1: 0.15,
  maxOur2: 0.35,
  oxygenDemand2: 7,
  halfSaturation2: 0.1,
  lag: 0.3,
  endogenous: 0.15,
};

export function simulateRespirogram(request: SimulationRequest): Simulated {
  const { timeUnit = 'min', duration = 32, samples = 385 } = request;
  const parameters = withDefaults(RESPIROGRAM, request.parameters, /^(lag|endogenous|maxOur2)$/);
  const fractions = [1, 2].map((i) => ({
    maxOur: parameters[`maxOur${i}`],
    oxygenDemand: parameters[`oxygenDemand${i}`],
    halfSaturation: parameters[`halfSaturation${i}`],
  }));
  const times = evenGrid(0, duration, samples);
  const exact = times.map((time) => {
    const { pace, effort } = warmUp(time, parameters.lag);
    return parameters.endogenous + pace * total(fractions.map((fraction) => monodUptake(fraction, effort)));
  });
  const sigma = noiseLevels({ OUR: 0.015 * total(fractions.map(({ maxOur }) => maxOur)) }, request);
  return {
    parameters,
    columns: { [`time (${timeUnit})`]: times, [`OUR (mg/L/${timeUnit})`]: withNoise(exact, sigma.OUR, request) },
  };
}

/** The second fraction is 2 mg N/L of ammonium. */
export function simulateMixedDose(request: SimulationRequest): Simulated {
  const parameters = { maxOur2: 0.4, oxygenDemand2: 8.6, halfSaturation2: 0.4, ...request.parameters };
  return simulateRespirogram({ duration: 40, ...request, parameters });
}
