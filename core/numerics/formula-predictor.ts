import type { Parameter, Predictor } from './regression';

const RELATIVE_STEP = 1e-6;

/** For a model in closed form that is too cheap to be worth differentiating by hand. */
export function formulaPredictor(
  parameters: readonly Parameter[],
  formula: (values: Float64Array) => Float64Array,
): Predictor {
  return (values, predictions, jacobian) => {
    const predicted = formula(values);
    predictions.set(predicted);
    for (let j = 0; jacobian && j < parameters.length; j++) {
      const step = RELATIVE_STEP * (parameters[j].logarithmic ? values[j] : parameters[j].scale);
      const [above, below] = [step, -step].map((shift) => formula(values.with(j, values[j] + shift)));
      for (let k = 0; k < predicted.length; k++)
        jacobian[j * predicted.length + k] = (above[k] - below[k]) / (2 * step);
    }
    return predicted.every(Number.isFinite);
  };
}
