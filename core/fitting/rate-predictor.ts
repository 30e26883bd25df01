import { gradientLength, RatePoint, type RateFunction } from '../kinetics/rate-function';
import type { Predictor } from '../numerics/regression';
import { concatenate } from '../numerics/vectors';
import type { Readings } from './readings';

/** Predicts rates at given concentrations; no integration is involved. */
export function ratePredictor(law: RateFunction, substrate: Float64Array, biomass: Float64Array): Predictor {
  const at = new RatePoint();
  const gradient = new Float64Array(gradientLength(law));
  const count = substrate.length;
  return (values, predictions, jacobian) => {
    const evaluate = law.bind(values);
    at.gradient = jacobian && gradient;
    for (let k = 0; k < count; k++) {
      const present = substrate[k] > 0;
      at.substrate = substrate[k];
      at.biomass = biomass[k];
      if (present) evaluate(at);
      predictions[k] = present ? at.rate : 0;
      if (jacobian) for (let j = 0; j < law.size; j++) jacobian[j * count + k] = present ? gradient[j] : 0;
    }
    return true;
  };
}

export function tableBiomass({ series }: Readings): Float64Array {
  return concatenate(series.map(({ biomass, axis }) => biomass ?? axis.map(() => 1)));
}

/** For readings that are rates against concentration. */
export function tablePredictor(readings: Readings, law: RateFunction): Predictor {
  return ratePredictor(law, concatenate(readings.series.map(({ axis }) => axis)), tableBiomass(readings));
}
