import { freeIndices, type Parameter } from './regression';
import { clamp } from './vectors';

/** The optimiser's view of a model: free parameters only, each of order one, whatever the user's units. */
export class Coordinates {
  readonly free: number[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  constructor(readonly parameters: readonly Parameter[]) {
    this.free = freeIndices(parameters);
    this.lower = new Float64Array(this.free.length);
    this.upper = new Float64Array(this.free.length);
    this.free.forEach((index, i) => {
      const parameter = parameters[index];
      this.lower[i] = toCoordinate(parameter, parameter.lower);
      this.upper[i] = toCoordinate(parameter, parameter.upper);
    });
  }

  encode(values: Float64Array): Float64Array {
    const point = new Float64Array(this.free.length);
    this.free.forEach((index, i) => {
      const parameter = this.parameters[index];
      const value = values[index] / this.powerFactor(parameter, values);
      point[i] = clamp(toCoordinate(parameter, value), this.lower[i], this.upper[i]);
    });
    return point;
  }

  decode(point: Float64Array, values: Float64Array): void {
    const { parameters } = this;
    for (let index = 0, i = 0; index < parameters.length; index++) {
      const { fixed, scale, logarithmic } = parameters[index];
      values[index] = fixed ?? scale * (logarithmic ? Math.exp(point[i++]) : point[i++]);
    }
    for (const index of this.free) values[index] *= this.powerFactor(parameters[index], values);
  }

  /** Turns derivatives by parameter into weighted derivatives by coordinate, in place. */
  transform(jacobian: Float64Array, values: Float64Array, weights: Float64Array): void {
    const count = weights.length;
    for (const index of this.free) {
      const { power } = this.parameters[index];
      if (!power) continue;
      const coupling = values[index] * Math.log(power.base);
      for (let k = 0; k < count; k++) jacobian[power.of * count + k] += coupling * jacobian[index * count + k];
    }
    for (const index of this.free) {
      const { logarithmic, scale } = this.parameters[index];
      const factor = logarithmic ? values[index] : scale;
      for (let k = 0, at = index * count; k < count; k++, at++) jacobian[at] *= factor * weights[k];
    }
  }

  private powerFactor({ power }: Parameter, values: Float64Array): number {
    return power ? power.base ** ((this.parameters[power.of].fixed ?? values[power.of]) - 1) : 1;
  }
}

function toCoordinate({ logarithmic, scale }: Parameter, value: number): number {
  return logarithmic ? Math.log(Math.max(value, 0) / scale) : value / scale;
}
