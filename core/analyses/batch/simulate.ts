import { InputError } from '../../input/input-error';
import { lawById } from '../../kinetics/models';
import { rivalsAmong } from '../../kinetics/rivals';
import { correlatedNoise, seededRandom } from '../../numerics/random';
import { evenGrid } from '../../numerics/vectors';
import { SECONDS } from '../../units/time';
import { simulatedParameters } from '../simulated-rates';
import { coursesOf, noiseLevels, withDefaults, type Simulated, type SimulationRequest } from '../simulation';
import { batchReactor } from './models/reactors';

const NOISE = { S: 0.5, P: 0.5 };
/** A plant's test can have these as well, at constant biomass. `relativeError` adds that share of the reading to each sigma. */
const PLANT_DEFAULTS = { lag: 0, growth: 0, residual: 0, slow0: 0, kSlow: 0, relativeError: 0 };

export function simulateBatchTest(request: SimulationRequest): Simulated {
  const { kind, timeUnit = 'h', samples = 49 } = request;
  const [law, grows] = [lawById(request.law), kind === 'growth'];
  if (law.needsBiomass && !grows) throw new InputError(`${law.label} needs the growth model.`);
  const [plant, kinetic] = [true, false].map((isPlant) =>
    Object.fromEntries(
      Object.entries(request.parameters).filter(([name]) => (!grows && name in PLANT_DEFAULTS) === isPlant),
    ),
  );
  const parameters = { ...simulatedParameters({ ...request, parameters: kinetic }), ...plant };
  const all: Record<string, number> = { ...parameters, ...withDefaults(PLANT_DEFAULTS, plant, /./), Yp: 1 };
  if (all.slow0 > 0 !== all.kSlow > 0) throw new InputError('A second fraction needs both slow0 and kSlow.');

  const rivals = rivalsAmong(Object.keys(plant).filter((name) => plant[name] > 0));
  const reactor = batchReactor(
    law,
    law.parameters.map(({ name }) => name),
    { grows, rivals, hasProduct: true, pace: 1 },
  );
  const times = evenGrid(0, request.duration ?? (16 * SECONDS.h) / SECONDS[timeUnit], samples);
  const exact = coursesOf(reactor, all, times);
  const measured = Object.entries(noiseLevels(grows ? { ...NOISE, X: 0.1 } : NOISE, request)).map(
    ([variable, sigma]) => {
      const noise = correlatedNoise(seededRandom(request.seed, variable), samples, request.autocorrelation);
      return [
        `${variable} (mg/L)`,
        exact[variable].map((value, i) => value + (sigma + all.relativeError * Math.abs(value)) * noise[i]),
      ];
    },
  );
  return { law: law.id, parameters, columns: { [`time (${timeUnit})`]: times, ...Object.fromEntries(measured) } };
}
