import { EXPLICIT, IMPLICIT, type Scheme } from '../numerics/runge-kutta';
import { SmallSystem } from '../numerics/small-system';
import type { Course, Network } from './network';
import { NetworkRates } from './network-rates';

export const MAX_STEPS = 4000;
export const MAX_NEWTON_STEPS = 40;
/** The step times the fastest relaxation, beyond which the explicit scheme is unstable, and below which it is cheaper. */
export const STIFF = 3;
export const NO_LONGER_STIFF = 1;

/** Quantities carried through a step: the states, or their sensitivities. */
class Carried {
  readonly start: Float64Array;
  /** At the stage being worked on; after the last, at the end of the step. */
  readonly stage: Float64Array;
  readonly slopes: Float64Array;

  constructor(readonly length: number) {
    this.start = new Float64Array(length);
    this.stage = new Float64Array(length);
    this.slopes = new Float64Array(length * EXPLICIT.stages);
  }

  /** The part of a stage that the earlier stages decide. */
  advanceTo(stage: number, { coupling, stages }: Scheme, step: number): void {
    const { length, slopes } = this;
    for (let i = 0; i < length; i++) {
      let sum = 0;
      for (let j = 0; j < stage; j++) sum += coupling[stage * stages + j] * slopes[j * length + i];
      this.stage[i] = this.start[i] + step * sum;
    }
  }

  weighted(i: number, weights: Float64Array): number {
    let sum = 0;
    for (let j = 0; j < weights.length; j++) sum += weights[j] * this.slopes[j * this.length + i];
    return sum;
  }

  /** Hermite interpolation with the scheme's quartic term, for times [from, to) within the step. */
  write(
    out: Float64Array,
    times: Float64Array,
    from: number,
    to: number,
    time: number,
    step: number,
    scheme: Scheme,
    byTime: Float64Array | null = null,
  ): void {
    for (let i = 0; i < this.length; i++) {
      const rise = this.stage[i] - this.start[i];
      const early = step * this.slopes[i] - rise;
      const late = rise - step * this.slopes[(scheme.stages - 1) * this.length + i] - early;
      const quartic = step * this.weighted(i, scheme.denseWeights);
      for (let k = from; k < to; k++) {
        const f = (times[k] - time) / step;
        out[i * times.length + k] = this.start[i] + f * (rise + (1 - f) * (early + f * (late + (1 - f) * quartic)));
        if (byTime)
          byTime[i * times.length + k] =
            (rise + (1 - 2 * f) * (early + 2 * f * (1 - f) * quartic) + f * (2 - 3 * f) * late) / step;
      }
    }
  }

  accept({ stages }: Scheme): void {
    const { length, slopes } = this;
    for (let i = 0; i < length; i++) {
      this.start[i] = this.stage[i];
      slopes[i] = slopes[(stages - 1) * length + i];
    }
  }
}

/**
 * Integrates any network, with forward sensitivities. A species that runs out, or is used as fast as it is made,
 * makes the equations stiff; the steps are implicit for as long as that lasts.
 */
export class NetworkIntegrator {
  private readonly rates: NetworkRates;
  private readonly states: Carried;
  private readonly sensitivities: Carried;
  private readonly system: SmallSystem;
  private readonly known: Float64Array;
  private readonly correction: Float64Array;
  /** The fastest relaxation met anywhere in the last attempt, and at its end. */
  private fastestMet = 0;
  private fastestAtEnd = 0;

  constructor(private readonly network: Network) {
    const size = network.species.length;
    this.rates = new NetworkRates(network, EXPLICIT.stages);
    this.states = new Carried(size);
    this.sensitivities = new Carried(size * network.columns.length);
    this.system = new SmallSystem(size);
    this.known = new Float64Array(size);
    this.correction = new Float64Array(size);
  }

  run(values: Float64Array, times: Float64Array, out: Course, tolerance: number): boolean {
    const { states, sensitivities } = this;
    const end = times[times.length - 1];
    let step = Math.min(this.begin(values, out.derivatives !== null), end > 0 ? end / 4 : 1);
    let scheme = EXPLICIT;

    for (let attempts = 0, time = 0, written = 0; written < times.length; attempts++) {
      if (attempts > MAX_STEPS) return false;
      const error = this.attemptStep(scheme, step, tolerance);
      const change = error ** (-1 / scheme.errorOrder);
      if (!(error <= 1)) {
        if (scheme === EXPLICIT && step * this.fastestMet > 100 * STIFF) scheme = IMPLICIT;
        else step *= error < 1e4 ? 0.8 * change : 0.15;
        continue;
      }
      let due = written;
      while (due < times.length && times[due] <= time + step) due++;
      if (due > written) states.write(out.states, times, written, due, time, step, scheme, out.slopes);
      if (out.derivatives !== null) {
        this.carrySensitivities(scheme, step);
        if (due > written) sensitivities.write(out.derivatives, times, written, due, time, step, scheme);
        sensitivities.accept(scheme);
      }
      states.accept(scheme);
      written = due;
      time += step;
      step = Math.min(step * Math.min(0.9 * change, 4), (end - time) * (1 + 1e-9) + 1e-15 * end);
      scheme = step * this.fastestAtEnd > (scheme === EXPLICIT ? STIFF : NO_LONGER_STIFF) ? IMPLICIT : EXPLICIT;
    }
    // Within the tolerance, a substrate that has run out may come out just below zero.
    for (const { substrate } of this.network.steps)
      for (let k = substrate * times.length; k < (substrate + 1) * times.length; k++)
        if (out.states[k] < 0) out.states[k] = 0;
    return true;
  }

  /** Returns a length for the first step. */
  private begin(values: Float64Array, differentiate: boolean): number {
    const { rates, states, sensitivities } = this;
    const { initial, columns } = this.network;
    rates.bind(values, differentiate);
    sensitivities.start.fill(0);
    initial.forEach((own, i) => {
      states.start[i] = own.at(values);
      own.indices.forEach(
        (index, by) => (sensitivities.start[columns.indexOf(index) * rates.size + i] += own.at(values, by)),
      );
    });
    let fastest = rates.evaluate(states.start, 0, states.slopes, 0);
    if (differentiate) rates.sensitivitySlopes(sensitivities.start, 0, sensitivities.slopes, 0);
    for (let i = 0; i < rates.size; i++) fastest = Math.max(fastest, Math.abs(states.slopes[i]) / rates.scales[i]);
    return 0.1 / fastest;
  }

  /** Returns the error estimate as a multiple of the tolerance. */
  private attemptStep(scheme: Scheme, step: number, tolerance: number): number {
    const { rates, states, correction } = this;
    this.fastestMet = 0;
    for (let stage = 1; stage < scheme.stages; stage++) {
      states.advanceTo(stage, scheme, step);
      if (scheme === EXPLICIT)
        this.fastestAtEnd = rates.evaluate(states.stage, stage, states.slopes, stage * rates.size);
      else if (!this.solveStage(stage, step * scheme.diagonal, tolerance)) return Infinity;
      if (this.fastestAtEnd > this.fastestMet) this.fastestMet = this.fastestAtEnd;
    }
    for (let i = 0; i < rates.size; i++) correction[i] = step * states.weighted(i, scheme.errorWeights);
    return this.sizeOfCorrection() / tolerance;
  }

  private sizeOfCorrection(): number {
    const { rates, states, correction } = this;
    let size = 0;
    for (let i = 0; i < rates.size; i++)
      size = Math.max(size, Math.abs(correction[i]) / Math.max(rates.scales[i], Math.abs(states.start[i])));
    return size;
  }

  /** Newton's method on stage = known + weight · slope(stage). */
  private solveStage(stage: number, weight: number, tolerance: number): boolean {
    const { rates, states, system, known, correction } = this;
    const { size } = rates;
    const at = stage * size;
    for (let i = 0; i < size; i++) {
      known[i] = states.stage[i];
      states.stage[i] += weight * states.slopes[at - size + i];
    }
    for (let iteration = 0; iteration < MAX_NEWTON_STEPS; iteration++) {
      this.fastestAtEnd = rates.evaluate(states.stage, stage, states.slopes, at);
      for (let i = 0; i < size; i++) correction[i] = known[i] + weight * states.slopes[at + i] - states.stage[i];
      // Judged by the defect: where the equations are stiff, a small correction can hide a large one.
      if (this.sizeOfCorrection() < 0.01 * tolerance) return true;
      rates.iterationMatrix(stage, weight, system.matrix);
      system.factorise();
      system.solve(correction);
      for (let i = 0; i < size; i++) states.stage[i] += correction[i];
    }
    return false;
  }

  private carrySensitivities(scheme: Scheme, step: number): void {
    const { rates, sensitivities, system } = this;
    const { length, slopes } = sensitivities;
    const weight = step * scheme.diagonal;
    for (let stage = 1; stage < scheme.stages; stage++) {
      sensitivities.advanceTo(stage, scheme, step);
      rates.sensitivitySlopes(sensitivities.stage, stage, slopes, stage * length);
      if (scheme === EXPLICIT) continue;
      rates.iterationMatrix(stage, weight, system.matrix);
      system.factorise();
      for (let at = 0; at < length; at += rates.size) system.solve(slopes, stage * length + at);
      for (let i = 0; i < length; i++) sensitivities.stage[i] += weight * slopes[stage * length + i];
    }
  }
}
