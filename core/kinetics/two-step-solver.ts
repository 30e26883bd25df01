import { EXPLICIT, IMPLICIT, type Scheme } from '../numerics/runge-kutta';
import { lawValuesOf, type Course, type Monomial, type Network, type Solver, type Step } from './network';
import { MAX_NEWTON_STEPS, MAX_STEPS, NO_LONGER_STIFF, STIFF } from './network-integrator';
import { TRACE } from './network-rates';
import { gradientLength, RatePoint } from './rate-function';

const STAGES = EXPLICIT.stages;

/** One step of the chain, with what its law gave at each stage. */
class Link {
  readonly rates = new Float64Array(STAGES);
  readonly slopes = new Float64Array(STAGES);
  /** What the law's own gradient must be multiplied by. */
  private readonly factors = new Float64Array(STAGES);
  private readonly gradients: Float64Array;
  private readonly stride: number;
  private readonly columns: Int32Array;
  private readonly constantsOf: Float64Array;
  private readonly point = new RatePoint();
  private law: (at: RatePoint) => void = () => undefined;
  scale = NaN;
  /** Its substrate at the last stage worked on. */
  level = NaN;

  constructor(
    private readonly step: Step,
    columns: readonly number[],
  ) {
    this.stride = gradientLength(step.law);
    this.gradients = new Float64Array(STAGES * this.stride);
    this.columns = Int32Array.from(step.parameters, (index) => columns.indexOf(index));
    this.constantsOf = new Float64Array(step.law.size);
    this.point.biomass = step.sludge;
  }

  bind(values: Float64Array, scale: number, differentiate: boolean): void {
    this.law = this.step.law.bind(lawValuesOf(this.step, values, this.constantsOf));
    this.point.gradient = differentiate ? this.gradients : null;
    this.scale = scale || 1e-30;
  }

  evaluate(stage: number): void {
    const { point, level } = this;
    const trace = TRACE * this.scale;
    point.substrate = level > trace ? level : trace;
    point.offset = stage * this.stride;
    this.law(point);
    const factor = level > trace ? point.biomass : (point.biomass * level) / trace;
    this.factors[stage] = factor;
    this.rates[stage] = factor * point.rate;
    this.slopes[stage] = point.biomass * (level > trace ? point.bySubstrate : point.rate / trace);
  }

  /** Newton's method on level + weight · rate(level) = known. */
  solve(stage: number, known: number, weight: number, tolerance: number): boolean {
    this.level = known - weight * this.rates[stage - 1];
    for (let iteration = 0; iteration < MAX_NEWTON_STEPS; iteration++) {
      this.evaluate(stage);
      const defect = known - weight * this.rates[stage] - this.level;
      if (Math.abs(defect) < 0.01 * tolerance * this.scale) return true;
      this.level += defect / (1 + weight * this.slopes[stage]);
    }
    return false;
  }

  /** Adds the rate's derivatives by the law's parameters, so weighted. */
  addGradient(stage: number, weight: number, sensitivities: Float64Array): void {
    const { columns, gradients } = this;
    const factor = weight * this.factors[stage];
    for (let j = 0, at = stage * this.stride; j < columns.length; j++, at++)
      sensitivities[columns[j]] += factor * gradients[at];
  }

  /** The last stage of one step is the first of the next. */
  carryOver(last: number): void {
    const { gradients, stride } = this;
    this.rates[0] = this.rates[last];
    this.slopes[0] = this.slopes[last];
    this.factors[0] = this.factors[last];
    for (let j = 0; j < stride; j++) gradients[j] = gradients[last * stride + j];
  }
}

/**
 * Follows A′ = −r1(A), B′ = share · r1(A) − r2(B) with the general integrator's schemes. It gains its speed from the
 * sensitivities: each step is differentiated backwards once, and not forwards for every parameter.
 */
class TwoStepIntegrator {
  private readonly first: Link;
  private readonly second: Link;
  private readonly byFirst: Float64Array;
  private readonly bySecond: Float64Array;
  /** For each stage: how the step's A depends on that stage's A, its B on B, and its B on A. */
  private readonly adjoints = new Float64Array(3 * STAGES);
  /** For each stage: the weight of r1 in the step's A, and of r1 and r2 in its B. */
  private readonly weights = new Float64Array(3 * STAGES);
  private readonly shareColumns: Int32Array;
  private readonly shareSlopes: Float64Array;
  private share = NaN;
  private a = NaN;
  private b = NaN;
  private fastestMet = NaN;

  constructor(
    private readonly network: Network,
    private readonly passedOn: Monomial,
  ) {
    const { steps, columns } = network;
    [this.first, this.second] = steps.map((step) => new Link(step, columns));
    this.byFirst = new Float64Array(columns.length);
    this.bySecond = new Float64Array(columns.length);
    this.shareColumns = Int32Array.from(passedOn.indices, (index) => columns.indexOf(index));
    this.shareSlopes = new Float64Array(passedOn.indices.length);
  }

  run(values: Float64Array, times: Float64Array, out: Course, tolerance: number): boolean {
    const { first, second } = this;
    this.begin(values, out.derivatives !== null);
    let longest = 0.3 / Math.max(first.rates[0] / first.scale, first.slopes[0], second.slopes[0]);
    let scheme = EXPLICIT;
    for (let k = 0, time = 0, attempts = 0; k < times.length; k++) {
      while (time < times[k]) {
        if (++attempts > MAX_STEPS + k) return false;
        const left = times[k] - time;
        const step = longest >= left ? left : left / Math.ceil(left / longest);
        const stiffness = step * Math.max(first.slopes[0], second.slopes[0], this.fastestMet);
        scheme = stiffness > (scheme === EXPLICIT ? STIFF : NO_LONGER_STIFF) ? IMPLICIT : EXPLICIT;
        const error = this.attemptStep(scheme, step, tolerance);
        const change = error ** (-1 / scheme.errorOrder);
        if (!(error <= 1)) {
          // An explicit step that ran into a stiff stretch is tried again as it is, implicitly.
          if (scheme === EXPLICIT && step * this.fastestMet > 100 * STIFF) continue;
          longest = step * (error < 1e4 ? 0.8 * change : 0.15);
          this.fastestMet = 0;
          continue;
        }
        if (out.derivatives !== null) this.carrySensitivities(scheme, step);
        this.accept(scheme);
        time = step === left ? times[k] : time + step;
        longest = Math.min(0.9 * change * step, Math.max(4 * step, longest));
      }
      this.write(out, k, times.length);
    }
    return true;
  }

  private begin(values: Float64Array, differentiate: boolean): void {
    const { first, second, passedOn } = this;
    const { initial, columns } = this.network;
    this.share = passedOn.at(values);
    for (let by = 0; by < this.shareSlopes.length; by++) this.shareSlopes[by] = passedOn.at(values, by);
    first.level = this.a = initial[0].at(values);
    second.level = this.b = initial[1].at(values);
    first.bind(values, Math.abs(this.a), differentiate);
    second.bind(values, Math.max(Math.abs(this.b), Math.abs(this.share * this.a)), differentiate);
    first.evaluate(0);
    second.evaluate(0);
    this.fastestMet = 0;
    [this.byFirst, this.bySecond].forEach((own, i) => {
      own.fill(0);
      initial[i].indices.forEach((index, by) => (own[columns.indexOf(index)] += initial[i].at(values, by)));
    });
  }

  /** Returns the error estimate as a multiple of the tolerance. */
  private attemptStep({ stages, coupling, diagonal, errorWeights }: Scheme, step: number, tolerance: number): number {
    const { first, second, share } = this;
    const weight = step * diagonal;
    this.fastestMet = 0;
    for (let stage = 1; stage < stages; stage++) {
      let made = 0;
      let used = 0;
      for (let j = 0; j < stage; j++) {
        made += coupling[stage * stages + j] * first.rates[j];
        used += coupling[stage * stages + j] * second.rates[j];
      }
      const a = this.a - step * made;
      const b = this.b + step * (share * made - used);
      if (weight === 0) {
        first.level = a;
        second.level = b;
        first.evaluate(stage);
        second.evaluate(stage);
      } else if (
        !first.solve(stage, a, weight, tolerance) ||
        !second.solve(stage, b + weight * share * first.rates[stage], weight, tolerance)
      )
        return Infinity;
      this.fastestMet = Math.max(this.fastestMet, first.slopes[stage], second.slopes[stage]);
    }
    let inFirst = 0;
    let inSecond = 0;
    for (let j = 0; j < stages; j++) {
      inFirst += errorWeights[j] * first.rates[j];
      inSecond += errorWeights[j] * second.rates[j];
    }
    const error = Math.max(Math.abs(inFirst) / first.scale, Math.abs(share * inFirst - inSecond) / second.scale);
    return (step * error) / tolerance;
  }

  private carrySensitivities({ stages, coupling, diagonal }: Scheme, step: number): void {
    const { first, second, share, adjoints, weights, byFirst, bySecond, shareColumns } = this;
    let aByA = 0;
    let bByB = 0;
    let bByA = 0;
    for (let stage = stages - 1; stage >= 0; stage--) {
      const own = stage === 0 ? 0 : step * diagonal;
      const seed = stage === stages - 1 ? 1 : 0;
      let aa = own * seed;
      let bb = own * seed;
      let ba = 0;
      for (let i = stage + 1; i < stages; i++) {
        const reach = step * coupling[i * stages + stage];
        aa += reach * adjoints[3 * i];
        bb += reach * adjoints[3 * i + 1];
        ba += reach * adjoints[3 * i + 2];
      }
      const damping = 1 / (1 + own * first.slopes[stage]);
      const ofSecond = -bb / (1 + own * second.slopes[stage]);
      weights[3 * stage] = -aa * damping;
      weights[3 * stage + 1] = (-share * ofSecond - ba) * damping;
      weights[3 * stage + 2] = ofSecond;
      aByA += adjoints[3 * stage] = seed + weights[3 * stage] * first.slopes[stage];
      bByB += adjoints[3 * stage + 1] = seed + ofSecond * second.slopes[stage];
      bByA += adjoints[3 * stage + 2] = weights[3 * stage + 1] * first.slopes[stage];
    }
    for (let c = 0; c < byFirst.length; c++) {
      bySecond[c] = bByB * bySecond[c] + bByA * byFirst[c];
      byFirst[c] *= aByA;
    }
    let byShare = 0;
    for (let stage = 0; stage < stages; stage++) {
      first.addGradient(stage, weights[3 * stage], byFirst);
      first.addGradient(stage, weights[3 * stage + 1], bySecond);
      second.addGradient(stage, weights[3 * stage + 2], bySecond);
      byShare -= weights[3 * stage + 2] * first.rates[stage];
    }
    for (let by = 0; by < shareColumns.length; by++) bySecond[shareColumns[by]] += this.shareSlopes[by] * byShare;
  }

  private accept({ stages }: Scheme): void {
    this.a = this.first.level;
    this.b = this.second.level;
    this.first.carryOver(stages - 1);
    this.second.carryOver(stages - 1);
    this.fastestMet = 0;
  }

  private write({ states, slopes, derivatives }: Course, k: number, count: number): void {
    const { first, second, byFirst, bySecond } = this;
    states[k] = Math.max(this.a, 0);
    states[count + k] = Math.max(this.b, 0);
    if (slopes) {
      slopes[k] = -first.rates[0];
      slopes[count + k] = this.share * first.rates[0] - second.rates[0];
    }
    for (let c = 0; derivatives && c < byFirst.length; c++) {
      derivatives[2 * c * count + k] = byFirst[c];
      derivatives[(2 * c + 1) * count + k] = bySecond[c];
    }
  }
}

/** The fast case of two steps in a row at constant sludge. It stops at every time asked for. Undefined for any other network. */
export function twoStepSolver(network: Network): Solver | undefined {
  const { species, steps } = network;
  const usesOwn = ({ substrate, biomass, changes }: Step, i: number): boolean =>
    substrate === i && biomass < 0 && changes.some((own) => own.species === i && own.coefficient.is(-1));
  if (species.length !== 2 || steps.length !== 2 || !steps.every(usesOwn) || steps[1].changes.length > 1)
    return undefined;
  const passedOn = steps[0].changes.find((own) => own.species === 1)?.coefficient;
  const integrator = passedOn && new TwoStepIntegrator(network, passedOn);
  return integrator && ((values, times, out, tolerance) => integrator.run(values, times, out, tolerance));
}
