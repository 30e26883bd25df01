import { InputError } from '../../input/input-error';
import { lawById } from '../../kinetics/models';
import { ReactorModel } from '../../kinetics/reactor-model';
import { rivalsAmong, withRivals } from '../../kinetics/rivals';
import { simulateBatch } from '../../kinetics/simulate';
import { correlatedNoise, seededRandom } from '../../numerics/random';
import { evenGrid } from '../../numerics/vectors';
import { SECONDS } from '../../units/time';
import { simulatedParameters } from '../simulated-rates';
import { noiseLevels, withDefaults, type Simulated, type SimulationRequest } from '../simulation';

const CONSTANT_NOISE = { S: 0.5, P: 0.5 };
/** A plant's test can have these as well, at constant biomass. `relativeError` adds that share of the reading to each sigma. */
const PLANT_DEFAULTS = { lag: 0, growth: 0, residual: 0, slow0: 0, kSlow: 0, relativeError: 0 };

export function simulatePlantTest(request: SimulationRequest): Simulated {
  const given = Object.entries(request.parameters);
  const [plant, kinetic] = [true, false].map((isPlant) =>
    Object.fromEntries(given.filter(([name]) => name in PLANT_DEFAULTS === isPlant)),
  );
  const plain = simulateBatchTest({ ...request, parameters: kinetic });
  if (Object.keys(plant).length === 0) return plain;

  const law = lawById(request.law);
  const all: Record<string, number> = { ...plain.parameters, ...withDefaults(PLANT_DEFAULTS, plant, /./) };
  if (all.slow0 > 0 !== all.kSlow > 0) throw new InputError('A second fraction needs both slow0 and kSlow.');
  const uptake = {
    name: 'uptake',
    law,
    parameters: law.parameters.map(({ name }) => name),
    substrate: 'S',
    stoichiometry: { S: -1 },
  };
  const product = [{ coefficient: 'P0' }, { coefficient: 'S0' }, { coefficient: -1, species: 'S' }];
  const reactor = withRivals(
    { species: { S: 'S0' }, processes: [uptake], observations: { S: [{ species: 'S' }], P: product } },
    rivalsAmong(Object.keys(all).filter((name) => all[name] > 0)),
    'S',
  );
  const model = new ReactorModel(reactor, Object.keys(all));
  const [[timeHeader, times]] = Object.entries(plain.columns);
  const measured = Object.entries(noiseLevels(CONSTANT_NOISE, request)).map(([variable, sigma]) => {
    const exact = model.course(Float64Array.from(Object.values(all)), variable, Float64Array.from(times as number[]));
    const noise = correlatedNoise(seededRandom(request.seed, variable), exact.length, request.autocorrelation);
    return [
      `${variable} (mg/L)`,
      exact.map((value, i) => value + (sigma + all.relativeError * Math.abs(value)) * noise[i]),
    ];
  });
  return {
    ...plain,
    parameters: { ...plain.parameters, ...plant },
    columns: { [timeHeader]: times, ...Object.fromEntries(measured) },
  };
}

export function simulateBatchTest(request: SimulationRequest): Simulated {
  const { kind, law, timeUnit = 'h', samples = 49, seed, autocorrelation } = request;
  const parameters = simulatedParameters(request);
  const sigma = noiseLevels(kind === 'growth' ? { ...CONSTANT_NOISE, X: 0.1 } : CONSTANT_NOISE, request);
  const times = evenGrid(0, request.duration ?? (16 * SECONDS.h) / SECONDS[timeUnit], samples);
  const { values } = simulateBatch({
    law,
    grows: kind === 'growth',
    parameters,
    times,
    timeUnit,
    sigma,
    autocorrelation,
    seed,
  });
  const measured = Object.entries(values).map(([variable, column]) => [`${variable} (mg/L)`, column]);
  return { law, parameters, columns: { [`time (${timeUnit})`]: times, ...Object.fromEntries(measured) } };
}
