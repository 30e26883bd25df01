import { lawValuesOf, type Network } from './network';
import { gradientLength, RatePoint } from './rate-function';

/** Below this fraction of its typical size a substrate's rate runs straight to zero, so that no law has a jump there. */
export const TRACE = 1e-9;

/**
 * The right-hand side of a network. What each evaluation finds is kept in a slot, one for each stage of a step,
 * so that the sensitivities can follow once the step has been accepted.
 */
export class NetworkRates {
  readonly size: number;
  /** The typical size of each species. */
  readonly scales: Float64Array;
  /** Species by process. */
  private readonly stoichiometry: Float64Array;
  /** For each slot and process: the rate, and its derivatives by its substrate and by its biomass. */
  private readonly found: Float64Array;
  private readonly gradients: Float64Array[];
  private readonly points: RatePoint[];
  private readonly constantsOf: Float64Array[];
  private readonly lawColumns: number[][];
  private readonly varied: {
    process: number;
    species: number;
    column: number;
    slope: number;
    at(values: Float64Array): number;
  }[];
  private laws: ((at: RatePoint) => void)[] = [];

  constructor(
    private readonly network: Network,
    slots: number,
  ) {
    const { species, steps, columns } = network;
    this.size = species.length;
    this.scales = new Float64Array(this.size);
    this.stoichiometry = new Float64Array(this.size * steps.length);
    this.found = new Float64Array(3 * slots * steps.length);
    this.gradients = steps.map(({ law }) => new Float64Array(slots * gradientLength(law)));
    this.points = steps.map(() => new RatePoint());
    this.constantsOf = steps.map(({ law }) => new Float64Array(law.size));
    this.lawColumns = steps.map(({ parameters }) => parameters.map((index) => columns.indexOf(index)));
    this.varied = steps.flatMap(({ changes }, process) =>
      changes.flatMap(({ species: own, coefficient }) =>
        coefficient.indices.map((index, by) => ({
          process,
          species: own,
          column: columns.indexOf(index),
          slope: 0,
          at: (values: Float64Array) => coefficient.at(values, by),
        })),
      ),
    );
  }

  bind(values: Float64Array, differentiate: boolean): void {
    const { size, scales, stoichiometry } = this;
    const { steps, initial } = this.network;
    for (let i = 0; i < size; i++) scales[i] = Math.abs(initial[i].at(values));
    this.laws = steps.map((step, p) => {
      this.points[p].gradient = differentiate ? this.gradients[p] : null;
      for (const { species, coefficient } of step.changes) stoichiometry[p * size + species] = coefficient.at(values);
      // A product that starts at zero is as large as its source can make it.
      const turnover = scales[step.substrate] / Math.abs(stoichiometry[p * size + step.substrate]);
      for (const { species } of step.changes)
        if (turnover < Infinity && species !== step.biomass)
          scales[species] = Math.max(scales[species], turnover * stoichiometry[p * size + species]);
      return step.law.bind(lawValuesOf(step, values, this.constantsOf[p]));
    });
    for (let i = 0; i < size; i++) scales[i] ||= 1e-30;
    for (const entry of this.varied) entry.slope = entry.at(values);
  }

  /** Writes the slopes from `at` on, and returns the fastest rate at which any species relaxes. */
  evaluate(state: Float64Array, slot: number, slopes: Float64Array, at: number): number {
    const { size, stoichiometry, found } = this;
    const { steps } = this.network;
    let fastest = 0;
    for (let i = 0; i < size; i++) slopes[at + i] = 0;
    for (let p = 0; p < steps.length; p++) {
      const step = steps[p];
      const point = this.points[p];
      const trace = TRACE * this.scales[step.substrate];
      const substrate = state[step.substrate];
      const biomass = step.biomass < 0 ? step.sludge : state[step.biomass];
      point.substrate = substrate > trace ? substrate : trace;
      point.biomass = biomass;
      point.offset = slot * gradientLength(step.law);
      this.laws[p](point);
      const share = substrate > trace ? 1 : substrate / trace;
      const rate = share * point.rate * biomass;
      const bySubstrate = (substrate > trace ? point.bySubstrate : point.rate / trace) * biomass;
      const kept = 3 * (slot * steps.length + p);
      found[kept] = rate;
      found[kept + 1] = bySubstrate;
      found[kept + 2] = share * (point.rate + biomass * point.byBiomass);
      const { gradient, offset } = point;
      if (gradient !== null) for (let j = 0; j < step.law.size; j++) gradient[offset + j] *= share * biomass;
      for (let i = 0; i < size; i++) slopes[at + i] += stoichiometry[p * size + i] * rate;
      fastest = Math.max(fastest, -stoichiometry[p * size + step.substrate] * bySubstrate);
    }
    return fastest;
  }

  /** Writes I − weight · J for a slot, row by row. */
  iterationMatrix(slot: number, weight: number, matrix: Float64Array): void {
    const { size, stoichiometry, found } = this;
    const { steps } = this.network;
    matrix.fill(0);
    for (let i = 0; i < size; i++) matrix[i * size + i] = 1;
    for (let p = 0; p < steps.length; p++) {
      const { substrate, biomass } = steps[p];
      const kept = 3 * (slot * steps.length + p);
      for (let i = 0; i < size; i++) {
        matrix[i * size + substrate] -= weight * stoichiometry[p * size + i] * found[kept + 1];
        if (biomass >= 0) matrix[i * size + biomass] -= weight * stoichiometry[p * size + i] * found[kept + 2];
      }
    }
  }

  /** Writes the slopes of the sensitivities from `at` on. Both hold one column's species after another's. */
  sensitivitySlopes(sensitivities: Float64Array, slot: number, slopes: Float64Array, at: number): void {
    const { size, stoichiometry, found } = this;
    const { steps, columns } = this.network;
    slopes.fill(0, at, at + size * columns.length);
    for (let p = 0; p < steps.length; p++) {
      const { substrate, biomass, law } = steps[p];
      const kept = 3 * (slot * steps.length + p);
      const gradient = this.gradients[p];
      const offset = slot * gradientLength(law);
      const own = this.lawColumns[p];
      for (let i = 0; i < size; i++) {
        const coefficient = stoichiometry[p * size + i];
        if (coefficient === 0) continue;
        const bySubstrate = coefficient * found[kept + 1];
        const byBiomass = coefficient * found[kept + 2];
        for (let c = 0; c < size * columns.length; c += size)
          slopes[at + c + i] +=
            bySubstrate * sensitivities[c + substrate] + (biomass < 0 ? 0 : byBiomass * sensitivities[c + biomass]);
        for (let j = 0; j < own.length; j++) slopes[at + own[j] * size + i] += coefficient * gradient[offset + j];
      }
    }
    for (const { process, species, column, slope } of this.varied)
      slopes[at + column * size + species] += slope * found[3 * (slot * steps.length + process)];
  }
}
