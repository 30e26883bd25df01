import { warmUp } from './slow-start';
import type { Predictor } from '../numerics/regression';

/** What OUR alone can determine about a Monod fraction. */
export interface Fraction {
  maxOur: number;
  oxygenDemand: number;
  halfSaturation: number;
}

/** Every uptake model's vector ends with the lag and the resting level. */
export const LAG = -2;
export const LEVEL = -1;

/** Solves w + ln w = z (Wright's omega), which integrates Monod kinetics in closed form. */
function omega(z: number): number {
  if (z < -30) return Math.exp(z);
  let w = z > 1 ? z - Math.log(z) : Math.log1p(Math.exp(z));
  for (let step = 0; step < 8; step++) {
    const change = ((z - w - Math.log(w)) * w) / (1 + w);
    w += change;
    if (Math.abs(change) < 1e-9 * w) break;
  }
  return w;
}

/** The remaining demand over the half-saturation, after working at full pace for `effort`. */
function saturation({ maxOur, oxygenDemand, halfSaturation }: Fraction, effort: number): number {
  return omega(Math.log(oxygenDemand / halfSaturation) + (oxygenDemand - maxOur * effort) / halfSaturation);
}

export function monodUptake(fraction: Fraction, time: number): number {
  const w = saturation(fraction, time);
  return (fraction.maxOur * w) / (1 + w);
}

/** The time at which a fraction's uptake has fallen to a given rate. */
export function timeToUptake({ maxOur, oxygenDemand, halfSaturation }: Fraction, rate: number): number {
  const left = rate < maxOur ? Math.min((halfSaturation * rate) / (maxOur - rate), oxygenDemand) : oxygenDemand;
  return (oxygenDemand - left + halfSaturation * Math.log(oxygenDemand / left)) / maxOur;
}

/** Fills in the uptake at full pace, its derivatives by parameter, and returns its derivative by effort. */
type Kinetics = (values: Float64Array, effort: number, out: { rate: number; gradient: Float64Array }) => number;

function lagged(time: Float64Array, size: number, kinetics: Kinetics): Predictor {
  const out = { rate: NaN, gradient: new Float64Array(size) };
  const count = time.length;
  return (values, predictions, jacobian) => {
    for (let i = 0; i < count; i++) {
      const { pace, effort, paceByLag, effortByLag } = warmUp(time[i], values[size]);
      const byEffort = kinetics(values, effort, out);
      predictions[i] = values[size + 1] + pace * out.rate;
      if (!jacobian) continue;
      for (let j = 0; j < size; j++) jacobian[j * count + i] = pace * out.gradient[j];
      jacobian[size * count + i] = paceByLag * out.rate + pace * byEffort * effortByLag;
      jacobian[(size + 1) * count + i] = 1;
    }
    return true;
  };
}

/** Parameters: the first uptake rate and the oxygen demand. */
export function firstOrderPredictor(time: Float64Array): Predictor {
  return lagged(time, 2, ({ 0: maxOur, 1: demand }, effort, out) => {
    const exponent = (maxOur * effort) / demand;
    out.rate = maxOur * Math.exp(-exponent);
    out.gradient[0] = (out.rate * (1 - exponent)) / maxOur;
    out.gradient[1] = (out.rate * exponent) / demand;
    return (-out.rate * maxOur) / demand;
  });
}

/** Parameters: maxOur, oxygenDemand and halfSaturation for each fraction in turn. */
export function monodPredictor(time: Float64Array, fractions: number): Predictor {
  return lagged(time, 3 * fractions, (values, effort, out) => {
    let byEffort = 0;
    out.rate = 0;
    for (let at = 0; at < 3 * fractions; at += 3) {
      const fraction = { maxOur: values[at], oxygenDemand: values[at + 1], halfSaturation: values[at + 2] };
      const { maxOur, oxygenDemand, halfSaturation } = fraction;
      const w = saturation(fraction, effort);
      const response = (maxOur * w) / ((1 + w) * (1 + w) * (1 + w) * halfSaturation);
      out.rate += (maxOur * w) / (1 + w);
      out.gradient[at] = w / (1 + w) - response * effort;
      out.gradient[at + 1] = response * (1 + halfSaturation / oxygenDemand);
      out.gradient[at + 2] = -response * (1 + (oxygenDemand - maxOur * effort) / halfSaturation);
      byEffort -= response * maxOur;
    }
    return byEffort;
  });
}
