import { COUPLING, STAGES } from '../numerics/runge-kutta';

/** Sensitivity columns after the rate law's own parameters. */
export const YIELD = 0;
export const DECAY = 1;
export const INITIAL_SUBSTRATE = 2;
export const INITIAL_BIOMASS = 3;
export const REACTOR_COLUMNS = 4;

const LAST = STAGES - 1;

/**
 * Forward sensitivities of u = ln S and X, carried through the integrator's accepted steps.
 * A step is linear in them, so its 2 × 2 transfer matrices are found once and then applied to every parameter:
 * a spline coefficient costs some twenty multiplications a step instead of a whole Runge–Kutta sweep.
 */
export class BatchSensitivities {
  readonly columns: number;
  /** Per stage: ∂(u′, X′)/∂(u, X), row by row. */
  readonly stateJacobian = new Float64Array(4 * STAGES);
  /** Per stage: ∂u′/∂r, ∂X′/∂r, ∂u′/∂Y and ∂X′/∂b. */
  readonly forcing = new Float64Array(4 * STAGES);
  /** Per stage, `stride` apart: ∂r by the law's parameters. */
  readonly rateGradient: Float64Array;
  /** Per column: ∂u, ∂X and their time derivatives, at the start and at the end of the step. */
  before: Float64Array;
  after: Float64Array;
  private readonly transfer = new Float64Array(4 * STAGES);
  private readonly rateResponse = new Float64Array(2 * STAGES);

  constructor(
    private readonly lawSize: number,
    readonly stride: number,
  ) {
    this.columns = lawSize + REACTOR_COLUMNS;
    this.rateGradient = new Float64Array(stride * STAGES);
    this.before = new Float64Array(4 * this.columns);
    this.after = new Float64Array(4 * this.columns);
  }

  /** Call with the last stage evaluated at the initial state. */
  begin(initialSubstrate: number): void {
    this.after.fill(0);
    this.after[4 * (this.lawSize + INITIAL_SUBSTRATE)] = 1 / initialSubstrate;
    this.after[4 * (this.lawSize + INITIAL_BIOMASS) + 1] = 1;
    this.differentiate();
  }

  /** The last stage of one step is the first of the next. */
  reuseLastStage(): void {
    const { stateJacobian, forcing, rateGradient, stride } = this;
    for (let i = 0; i < 4; i++) {
      stateJacobian[i] = stateJacobian[4 * LAST + i];
      forcing[i] = forcing[4 * LAST + i];
    }
    for (let j = 0; j < stride; j++) rateGradient[j] = rateGradient[LAST * stride + j];
  }

  advance(step: number): void {
    const before = this.after;
    const after = (this.after = this.before);
    this.before = before;
    const { stateJacobian, forcing, transfer, rateResponse, rateGradient, lawSize, stride } = this;
    let uu = 1;
    let ux = 0;
    let xu = 0;
    let xx = 1;
    let uByYield = 0;
    let xByYield = 0;
    let uByDecay = 0;
    let xByDecay = 0;

    for (let stage = LAST - 1; stage >= 0; stage--) {
      // How the step's result responds to this stage's slope, directly and through the later stages.
      let a = COUPLING[LAST * STAGES + stage];
      let b = 0;
      let c = 0;
      let d = a;
      for (let later = stage + 1; later < LAST; later++) {
        const weight = COUPLING[later * STAGES + stage];
        a += weight * transfer[4 * later];
        b += weight * transfer[4 * later + 1];
        c += weight * transfer[4 * later + 2];
        d += weight * transfer[4 * later + 3];
      }
      a *= step;
      b *= step;
      c *= step;
      d *= step;
      const at = 4 * stage;
      uu += transfer[at] = a * stateJacobian[at] + b * stateJacobian[at + 2];
      ux += transfer[at + 1] = a * stateJacobian[at + 1] + b * stateJacobian[at + 3];
      xu += transfer[at + 2] = c * stateJacobian[at] + d * stateJacobian[at + 2];
      xx += transfer[at + 3] = c * stateJacobian[at + 1] + d * stateJacobian[at + 3];
      rateResponse[2 * stage] = a * forcing[at] + b * forcing[at + 1];
      rateResponse[2 * stage + 1] = c * forcing[at] + d * forcing[at + 1];
      uByYield += a * forcing[at + 2];
      xByYield += c * forcing[at + 2];
      uByDecay += b * forcing[at + 3];
      xByDecay += d * forcing[at + 3];
    }

    for (let j = 0; j < this.columns; j++) {
      let u = uu * before[4 * j] + ux * before[4 * j + 1];
      let x = xu * before[4 * j] + xx * before[4 * j + 1];
      if (j < lawSize) {
        for (let stage = 0; stage < LAST; stage++) {
          const gradient = rateGradient[stage * stride + j];
          u += rateResponse[2 * stage] * gradient;
          x += rateResponse[2 * stage + 1] * gradient;
        }
      }
      after[4 * j] = u;
      after[4 * j + 1] = x;
    }
    after[4 * (lawSize + YIELD)] += uByYield;
    after[4 * (lawSize + YIELD) + 1] += xByYield;
    after[4 * (lawSize + DECAY)] += uByDecay;
    after[4 * (lawSize + DECAY) + 1] += xByDecay;
    this.differentiate();
  }

  private differentiate(): void {
    const { after, stateJacobian, forcing, lawSize } = this;
    const at = 4 * LAST;
    for (let j = 0; j < this.columns; j++) {
      const gradient = j < lawSize ? this.rateGradient[LAST * this.stride + j] : 0;
      const u = after[4 * j];
      const x = after[4 * j + 1];
      after[4 * j + 2] = stateJacobian[at] * u + stateJacobian[at + 1] * x + forcing[at] * gradient;
      after[4 * j + 3] = stateJacobian[at + 2] * u + stateJacobian[at + 3] * x + forcing[at + 1] * gradient;
    }
    after[4 * (lawSize + YIELD) + 2] += forcing[at + 2];
    after[4 * (lawSize + DECAY) + 3] += forcing[at + 3];
  }
}
