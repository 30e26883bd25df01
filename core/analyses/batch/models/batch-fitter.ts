import { attempt, InputError, succeeded } from '../../../input/input-error';
import type { Law } from '../../../kinetics/laws';
import { isShape, lawById, modelById, shapeById } from '../../../kinetics/models';
import { rateCurveOf, type RateFunction } from '../../../kinetics/rate-function';
import type { Shape } from '../../../kinetics/shapes';
import { placeKnots, SplineLaw } from '../../../kinetics/spline-law';
import { leastSquares, sumOfSquares } from '../../../numerics/least-squares';
import { EXACT, EXPLORING, FINAL, type Parameter, type Precision, type Regression } from '../../../numerics/regression';
import { concatenate, largest, lowestBy } from '../../../numerics/vectors';
import { condense } from '../../../fitting/condense';
import { requireEnoughData } from '../../../fitting/enough-data';
import type { Fit, SplineFit } from '../../../fitting/fit';
import { inflectionPositions, moveInflection, slideInflection } from '../../../fitting/inflection-search';
import { lawParameters, lawStarts } from '../../../fitting/law-start';
import { pilotOf, type Pilot } from './first-guess';
import { batchOf, regressionOf } from './predictors';
import { reactorParameters, reactorStart } from './reactor-parameters';
import { hasShape, nearestSpline } from '../../../fitting/spline-start';
import type { Study } from '../study/study';

/** Fits models to one study with no starting values, reusing simpler fits as starts for richer ones. */
export class Fitter {
  /** The study with long logs condensed: searched first, after which the optimum is polished on every reading. */
  readonly condensed: Study;
  readonly pilot: Pilot;
  private readonly reactor: Parameter[];
  private readonly precision: Precision;
  private readonly lawFits = new Map<string, Fit>();
  private readonly splineFits = new Map<string, SplineFit>();
  private splineRange?: number;

  constructor(
    readonly study: Study,
    pilot?: Pilot,
    precision?: Precision,
  ) {
    this.condensed = condense(study);
    this.pilot = pilot ?? pilotOf(this.condensed);
    this.reactor = reactorParameters(study, this.pilot);
    this.precision = precision ?? (study.reactor === 'rate-table' ? EXACT : FINAL);
  }

  fit(id: string, knotCount: number): Fit {
    const model = modelById(id);
    return isShape(model) ? this.spline(model, knotCount) : this.law(model);
  }

  law(law: Law): Fit {
    const fit = this.lawFits.get(law.id) ?? this.fitLaw(law);
    this.lawFits.set(law.id, fit);
    return fit;
  }

  spline(shape: Shape, knotCount: number): SplineFit {
    const key = `${shape.id} ${knotCount}`;
    const fit = this.splineFits.get(key) ?? this.fitSpline(shape, knotCount);
    this.splineFits.set(key, fit);
    return fit;
  }

  /** The last knot: the highest concentration that any test passes through. */
  sMax(): number {
    const { study, pilot } = this;
    if (study.settings.sMax !== undefined) return study.settings.sMax;
    if (study.reactor === 'rate-table') return pilot.scales.substrate;
    const starts = study.tests.map((_, test) => {
      const offset = this.reactor.findIndex(({ name }) => name === 'S0' || name === `S0_${test + 1}`);
      return this.reactor[offset].fixed ?? this.startingConcentration(test);
    });
    return (this.splineRange ??= largest(starts));
  }

  private startingConcentration(test: number): number {
    const readings = this.condensed.series.find((series) => series.test === test && series.variable === 'S');
    const smoothed = this.pilot.initial[test].substrate;
    // With a first sample at time zero the smoothed value is sound; otherwise a fitted law extrapolates better.
    const seed = readings?.axis[0] === 0 ? undefined : this.lawOrNothing('monod');
    const fitted = seed ? Math.min(batchOf(this.study, seed.law, seed.values, test).substrate, 3 * smoothed) : 0;
    return Math.max(smoothed, fitted, largest(readings?.values ?? []));
  }

  private lawOrNothing(id: string): Fit | undefined {
    const fit = attempt(() => this.law(lawById(id)));
    return succeeded(fit) ? fit : undefined;
  }

  private fitLaw(law: Law): Fit {
    const own = lawParameters(law, this.study, this.pilot);
    const parameters = [...own, ...this.reactor];
    requireEnoughData(this.study, law, parameters);
    const search = regressionOf(this.condensed, law, parameters);
    const reactor = reactorStart(this.study, this.pilot);
    const starts = lawStarts(law, own, this.pilot).map((start) => concatenate([start, reactor]));
    const explored = lowestBy(
      starts.map((start) => leastSquares(search, start, EXPLORING)),
      ({ rss }) => rss,
    );
    const candidates = [explored.values];

    const simpler = law.contains && this.lawOrNothing(law.contains.id);
    if (law.contains && simpler) {
      const last = Math.min(law.contains.at, own[law.size - 1].upper);
      candidates.push(
        concatenate([simpler.values.subarray(0, law.size - 1), [last], simpler.values.subarray(law.size - 1)]),
      );
    }
    return this.finish(law.id, law, search, candidates);
  }

  private fitSpline(shape: Shape, knotCount: number): SplineFit {
    const { study, pilot } = this;
    const law = new SplineLaw(shape, placeKnots(knotCount, study.settings.knotSpacing ?? 'graded', this.sMax()));
    const parametersAt = (inflection: number): Parameter[] => [
      ...law.parameters(pilot.scales.rate, inflection),
      ...this.reactor,
    ];
    requireEnoughData(study, shape, parametersAt(0));

    const narrower = shape.narrower === undefined ? undefined : this.spline(shapeById(shape.narrower), knotCount);
    const coarser = this.splineFits.get(`${shape.id} ${(knotCount + 1) / 2}`);
    const inherited = [narrower, coarser].flatMap((fit) =>
      fit ? [concatenate([law.coefficientsOf(fit.law.cubic(fit.values)), fit.values.subarray(fit.law.size)])] : [],
    );
    const seeds = shape.seeds.flatMap((id) => this.lawOrNothing(id) ?? []);
    const seed = seeds.length > 0 ? lowestBy(seeds, ({ rss }) => rss) : this.law(lawById('first-order'));

    const startsFor = (parameters: readonly Parameter[]): Float64Array[] => [
      concatenate([
        nearestSpline(law, parameters, rateCurveOf(seed.law, seed.values)),
        seed.values.subarray(seed.law.size),
      ]),
      ...inherited.filter((values) => hasShape(law, parameters, values)),
    ];
    const searchAt = (inflection: number): Regression =>
      regressionOf(this.condensed, law, parametersAt(inflection), law.constraints);
    if (shape.curvature.length === 1) {
      const search = searchAt(0);
      return { ...this.finish(shape.id, law, search, startsFor(search.parameters)), law };
    }

    const explored = inflectionPositions(knotCount).map((inflection): SplineFit => {
      const regression = searchAt(inflection);
      const start = bestStart(regression, startsFor(regression.parameters));
      return { model: shape.id, law, regression, ...leastSquares(regression, start, EXPLORING) };
    });
    const best = slideInflection(
      lowestBy(explored, ({ rss }) => rss),
      EXPLORING,
    );
    const polished: SplineFit = { ...this.finish(shape.id, law, best.regression, [best.values]), law };
    if (!narrower || polished.rss <= narrower.rss) return polished;
    // The coarse search can miss by a hair; the narrower optimum has only the concave sign.
    const onlyConcave = shape.curvature[0] < 0 ? knotCount : 0;
    const fallback = moveInflection({ ...polished, values: inherited[0] }, onlyConcave, this.precision);
    return lowestBy([polished, fallback], ({ rss }) => rss);
  }

  /** Polishes the best of the starts on every reading. The result is no worse than any of them. */
  private finish(model: string, law: RateFunction, search: Regression, starts: Float64Array[]): Fit {
    let regression = search;
    if (this.condensed !== this.study) {
      starts = [leastSquares(search, bestStart(search, starts), FINAL).values, ...starts.slice(1)];
      regression = regressionOf(this.study, law, search.parameters, search.constraints);
    }
    const estimate = leastSquares(regression, bestStart(regression, starts), this.precision);
    if (!Number.isFinite(estimate.rss))
      throw new InputError(`${modelById(model).label} cannot be made to follow these data.`);
    return { model, law, regression, ...estimate };
  }
}

function bestStart(regression: Regression, starts: Float64Array[]): Float64Array {
  if (starts.length === 1) return starts[0];
  const { parameters } = regression;
  const scored = starts.map((start) => {
    const values = start.map((value, j) => parameters[j].fixed ?? value);
    return { values, rss: sumOfSquares(regression, values, FINAL.integration) };
  });
  return lowestBy(scored, ({ rss }) => rss).values;
}
