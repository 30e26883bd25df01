import { COUPLING, DENSE_WEIGHTS, ERROR_WEIGHTS, STAGES } from '../numerics/runge-kutta';
import { dot } from '../numerics/vectors';
import { BatchSensitivities, DECAY, YIELD } from './batch-sensitivities';
import { gradientLength, RatePoint, type RateFunction } from './rate-function';

/** S′ = −r X / Y and X′ = (r − b) X. With `grows` false X stays put, which is the constant-biomass reactor. */
export interface Batch {
  grows: boolean;
  yield: number;
  decay: number;
  substrate: number;
  biomass: number;
}

export interface Trajectory {
  substrate: Float64Array;
  biomass: Float64Array;
  /** Derivatives, one column per parameter with one entry per time, or null to skip them. */
  bySubstrate: Float64Array | null;
  byBiomass: Float64Array | null;
}

const LAST = STAGES - 1;
const MAX_STEPS = 3000;
/** Below this fraction of its start the substrate counts as gone; zero-order kinetics get there in finite time. */
const DEPLETED = 1e-9;

/**
 * Integrates a batch test in u = ln S. The logarithm keeps S positive and takes the stiffness out of depletion,
 * so an explicit adaptive method serves for any Ks.
 */
export class BatchIntegrator {
  private readonly point = new RatePoint();
  private readonly sensitivities: BatchSensitivities;
  private readonly logSlopes = new Float64Array(STAGES);
  private readonly biomassSlopes = new Float64Array(STAGES);
  private evaluate: (at: RatePoint) => void = () => undefined;
  private growth = 0;
  private yield = NaN;
  private decay = NaN;
  private floor = NaN;
  private ceiling = NaN;
  private time = NaN;
  private step = NaN;
  private log = NaN;
  private biomass = NaN;
  private nextLog = NaN;
  private nextBiomass = NaN;

  constructor(private readonly law: RateFunction) {
    this.sensitivities = new BatchSensitivities(law.size, gradientLength(law));
  }

  /** Fills `out` at the ascending, non-negative `times`. False if the equations cannot be followed. */
  run(constantsOf: Float64Array, batch: Batch, times: Float64Array, out: Trajectory, tolerance: number): boolean {
    const { logSlopes, biomassSlopes, sensitivities, point } = this;
    const differentiate = out.bySubstrate !== null;
    const end = times[times.length - 1];
    this.begin(constantsOf, batch, differentiate);
    if (differentiate) sensitivities.begin(batch.substrate);
    const fastest = Math.max(Math.abs(logSlopes[LAST]), Math.abs(biomassSlopes[LAST] / batch.biomass));
    this.step = Math.min(0.1 / fastest, end > 0 ? end / 4 : 1);
    let written = 0;

    for (let attempts = 0; written < times.length;) {
      const substrate = point.substrate;
      if (substrate < DEPLETED * batch.substrate) return this.finishDepleted(substrate, times, written, out);
      logSlopes[0] = logSlopes[LAST];
      biomassSlopes[0] = biomassSlopes[LAST];
      if (differentiate) sensitivities.reuseLastStage();
      // An error in ln S matters in proportion to S, but the tail must keep its shape too.
      const logTolerance = tolerance * Math.min(batch.substrate / substrate, 1000);
      const previousSlope = logSlopes[0];
      let error = this.attemptStep(logTolerance, tolerance);
      while (!(error <= 1)) {
        if (++attempts > MAX_STEPS) return false;
        this.step *= error < 1e4 ? 0.8 * error ** -0.2 : 0.15;
        error = this.attemptStep(logTolerance, tolerance);
      }
      if (++attempts > MAX_STEPS) return false;
      if (differentiate) sensitivities.advance(this.step);
      written = this.writeDenseOutput(times, written, out);
      this.time += this.step;
      this.log = this.nextLog;
      this.biomass = this.nextBiomass;
      // Approaching depletion each step must be shorter than the last; anticipating that halves the rejections.
      const slowdown = logSlopes[LAST] < previousSlope ? Math.max(previousSlope / logSlopes[LAST], 0.3) : 1;
      const proposed = this.step * slowdown * Math.min(0.9 * error ** -0.2, 4);
      this.step = Math.min(proposed, (end - this.time) * (1 + 1e-9) + 1e-15 * end);
    }
    return true;
  }

  private begin(constantsOf: Float64Array, batch: Batch, differentiate: boolean): void {
    this.evaluate = this.law.bind(constantsOf);
    this.point.gradient = differentiate ? this.sensitivities.rateGradient : null;
    this.growth = batch.grows ? 1 : 0;
    this.yield = batch.yield;
    this.decay = batch.decay;
    this.time = 0;
    this.log = this.nextLog = Math.log(batch.substrate);
    this.biomass = this.nextBiomass = batch.biomass;
    this.floor = this.log - 40;
    this.ceiling = this.log + 1;
    this.evaluateStage(LAST);
  }

  /** Returns the error estimate as a multiple of the tolerance. */
  private attemptStep(logTolerance: number, biomassTolerance: number): number {
    const { logSlopes, biomassSlopes, step } = this;
    for (let stage = 1; stage < STAGES; stage++) {
      let log = 0;
      let biomass = 0;
      for (let j = 0; j < stage; j++) {
        log += COUPLING[stage * STAGES + j] * logSlopes[j];
        biomass += COUPLING[stage * STAGES + j] * biomassSlopes[j];
      }
      this.nextLog = this.log + step * log;
      this.nextBiomass = this.biomass + step * biomass;
      this.evaluateStage(stage);
    }
    const logError = Math.abs(dot(ERROR_WEIGHTS, logSlopes)) / logTolerance;
    const biomassError = Math.abs(dot(ERROR_WEIGHTS, biomassSlopes) / this.biomass) / biomassTolerance;
    return step * Math.max(logError, biomassError);
  }

  private evaluateStage(stage: number): void {
    const { point, growth, nextBiomass: biomass } = this;
    const substrate = Math.exp(Math.min(Math.max(this.nextLog, this.floor), this.ceiling));
    point.substrate = substrate;
    point.biomass = biomass;
    point.offset = stage * this.sensitivities.stride;
    this.evaluate(point);
    const perYield = 1 / (this.yield * substrate);
    const logSlope = -point.rate * biomass * perYield;
    this.logSlopes[stage] = logSlope;
    this.biomassSlopes[stage] = growth * (point.rate - this.decay) * biomass;
    if (point.gradient === null) return;

    const { stateJacobian, forcing } = this.sensitivities;
    const at = 4 * stage;
    const uptakeByBiomass = point.rate + biomass * point.byBiomass;
    stateJacobian[at] = -point.bySubstrate * substrate * biomass * perYield - logSlope;
    stateJacobian[at + 1] = -uptakeByBiomass * perYield;
    stateJacobian[at + 2] = growth * point.bySubstrate * substrate * biomass;
    stateJacobian[at + 3] = growth * (uptakeByBiomass - this.decay);
    forcing[at] = -biomass * perYield;
    forcing[at + 1] = growth * biomass;
    forcing[at + 2] = -logSlope / this.yield;
    forcing[at + 3] = -growth * biomass;
  }

  private writeDenseOutput(times: Float64Array, from: number, out: Trajectory): number {
    const { logSlopes, biomassSlopes, step, time } = this;
    if (times[from] > time + step) return from;
    const { before, after, columns } = this.sensitivities;
    const { bySubstrate, byBiomass } = out;
    const logQuartic = step * dot(DENSE_WEIGHTS, logSlopes);
    const biomassQuartic = step * dot(DENSE_WEIGHTS, biomassSlopes);
    const count = times.length;
    let i = from;
    for (; i < count && times[i] <= time + step; i++) {
      const f = (times[i] - time) / step;
      const toEnd = f * f * (3 - 2 * f);
      const toStart = 1 - toEnd;
      const startSlope = step * f * (1 - f) * (1 - f);
      const endSlope = -step * f * f * (1 - f);
      const bulge = f * f * (1 - f) * (1 - f);
      const log = toStart * this.log + toEnd * this.nextLog + startSlope * logSlopes[0] + endSlope * logSlopes[LAST];
      const substrate = (out.substrate[i] = Math.exp(log + bulge * logQuartic));
      const biomass = toStart * this.biomass + toEnd * this.nextBiomass + bulge * biomassQuartic;
      out.biomass[i] = biomass + startSlope * biomassSlopes[0] + endSlope * biomassSlopes[LAST];
      if (bySubstrate === null || byBiomass === null) continue;
      for (let j = 0, k = 0; j < columns; j++, k += 4) {
        bySubstrate[j * count + i] =
          substrate * (toStart * before[k] + toEnd * after[k] + startSlope * before[k + 2] + endSlope * after[k + 2]);
        byBiomass[j * count + i] =
          toStart * before[k + 1] + toEnd * after[k + 1] + startSlope * before[k + 3] + endSlope * after[k + 3];
      }
    }
    return i;
  }

  /** What substrate is left becomes biomass at once; after that only decay goes on, in closed form. */
  private finishDepleted(substrate: number, times: Float64Array, from: number, out: Trajectory): true {
    const { after, columns } = this.sensitivities;
    const { bySubstrate, byBiomass } = out;
    const { growth } = this;
    const count = times.length;
    const leftover = growth * this.yield * substrate;
    for (let i = from; i < count; i++) {
      const elapsed = growth * (times[i] - this.time);
      const survival = Math.exp(-this.decay * elapsed);
      out.substrate[i] = 0;
      out.biomass[i] = (this.biomass + leftover) * survival;
      if (bySubstrate === null || byBiomass === null) continue;
      for (let j = 0; j < columns; j++) {
        bySubstrate[j * count + i] = 0;
        byBiomass[j * count + i] = (after[4 * j + 1] + leftover * after[4 * j]) * survival;
      }
      byBiomass[(this.law.size + YIELD) * count + i] += growth * substrate * survival;
      byBiomass[(this.law.size + DECAY) * count + i] -= elapsed * out.biomass[i];
    }
    return true;
  }
}
