import { attempt, InputError, succeeded } from '../input/input-error';
import type { Law, LawParameter } from '../kinetics/laws';
import { isShape, lawById, modelById, shapeById } from '../kinetics/models';
import { rateCurveOf, type RateFunction } from '../kinetics/rate-function';
import type { Shape } from '../kinetics/shapes';
import { placeKnots, SplineLaw, type KnotSpacing } from '../kinetics/spline-law';
import { bestSearch, closest, leastSquares, sumOfSquares } from '../numerics/least-squares';
import {
  EXACT,
  EXPLORING,
  FINAL,
  type Parameter,
  type Precision,
  type Predictor,
  type Regression,
} from '../numerics/regression';
import { concatenate } from '../numerics/vectors';
import { condense } from './condense';
import { requireEnoughData } from './enough-data';
import { valueNamed, type Fit, type SplineFit } from './fit';
import { inflectionPositions, moveInflection, slideInflection } from './inflection-search';
import { lawParameters, lawStarts, type RateGuess } from './law-start';
import { restrict, type Restrictions, type StartedParameter } from './named-parameters';
import { regressionOn, type Readings } from './readings';
import { hasShape, nearestSpline } from './spline-start';

/** One process whose rate law is sought, within a model that says everything else about the readings. */
export interface RateProblem<Data extends Readings = Readings, Guess extends RateGuess = RateGuess> {
  /** Gets the condensed readings. */
  guess(readings: Data): Guess;
  /** The parameters that follow the law's: initial values, yields, and the laws of other processes. */
  otherParameters(readings: Data, guess: Guess): StartedParameter[];
  nameOf(parameter: LawParameter, readings: Data): string;
  /** The law's parameters come first among `names`. */
  predictor(readings: Data, law: RateFunction, names: readonly string[]): Predictor;
  /** The highest concentration that the process meets, where a spline has its last knot. */
  highest(fitter: Fitter<Data, Guess>): number;
  hasBiomass(readings: Data): boolean;
  settings: Restrictions & { knotSpacing?: KnotSpacing; sMax?: number };
}

/** Fits laws and splines with no starting values, reusing simpler fits as starts for richer ones. */
export class Fitter<Data extends Readings = Readings, Guess extends RateGuess = RateGuess> {
  /** The readings with long logs condensed: searched first, after which the optimum is polished on every reading. */
  readonly condensed: Data;
  readonly guess: Guess;
  readonly others: readonly StartedParameter[];
  private readonly precision: Precision;
  private readonly lawFits = new Map<string, Fit>();
  private readonly splineFits = new Map<string, SplineFit>();
  private splineRange?: number;

  constructor(
    readonly problem: RateProblem<Data, Guess>,
    readonly readings: Data,
    guess?: Guess,
    /** Fits the same readings with fewer other parameters; its optima are further starts. */
    private readonly simpler?: Fitter<Data, Guess>,
  ) {
    this.condensed = condense(readings);
    this.guess = guess ?? problem.guess(this.condensed);
    this.others = problem.otherParameters(readings, this.guess);
    this.precision = readings.inTime ? FINAL : EXACT;
  }

  /** The same problem on other readings, or on the same with other errors. */
  on(readings: Data, settings?: RateProblem['settings']): Fitter<Data, Guess> {
    return new Fitter({ ...this.problem, settings: { ...this.problem.settings, ...settings } }, readings, this.guess);
  }

  regression(
    readings: Data,
    law: RateFunction,
    parameters: readonly Parameter[],
    constraints?: readonly Float64Array[],
  ): Regression {
    const names = parameters.map(({ name }) => name);
    return regressionOn(readings, parameters, this.problem.predictor(readings, law, names), constraints);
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

  sMax(): number {
    return (this.splineRange ??= this.problem.settings.sMax ?? this.problem.highest(this));
  }

  lawOrNothing(id: string): Fit | undefined {
    const fit = attempt(() => this.law(lawById(id)));
    return succeeded(fit) ? fit : undefined;
  }

  private fitLaw(law: Law): Fit {
    const { problem, readings } = this;
    if (law.needsBiomass && !problem.hasBiomass(readings))
      throw new InputError(
        `${law.label} needs biomass readings (an X column), and these data have none, or none that grow.`,
      );
    const own = lawParameters(law, this.guess, (parameter) => problem.nameOf(parameter, readings)).map((parameter) =>
      restrict(parameter, problem.settings),
    );
    const parameters = [...own, ...this.others];
    requireEnoughData(this.readings, law, parameters);
    const search = this.regression(this.condensed, law, parameters);
    const others = this.others.map(({ start }) => start);
    const starts = lawStarts(law, own, this.guess).map((start) => concatenate([start, others]));
    const inherited = this.simpler?.lawOrNothing(law.id);
    // Near where the plainer model ended, with whatever is new to it made small.
    if (inherited)
      starts.splice(
        2,
        1,
        Float64Array.from(parameters, ({ name }, j) => valueNamed(inherited, name) ?? 0.2 * starts[0][j]),
      );
    const candidates = [bestSearch(search, starts).values];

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
    const { readings, guess, problem } = this;
    const law = new SplineLaw(shape, placeKnots(knotCount, problem.settings.knotSpacing ?? 'graded', this.sMax()));
    const parametersAt = (inflection: number): Parameter[] => [
      ...law.parameters(guess.scales.rate, inflection),
      ...this.others,
    ];
    requireEnoughData(readings, shape, parametersAt(0));

    const narrower = shape.narrower === undefined ? undefined : this.spline(shapeById(shape.narrower), knotCount);
    const coarser = this.splineFits.get(`${shape.id} ${(knotCount + 1) / 2}`);
    const inherited = [narrower, coarser].flatMap((fit) =>
      fit ? [concatenate([law.coefficientsOf(fit.law.cubic(fit.values)), fit.values.subarray(fit.law.size)])] : [],
    );
    const seeds = shape.seeds.flatMap((id) => this.lawOrNothing(id) ?? []);
    const seed = seeds.length > 0 ? closest(seeds) : this.law(lawById('first-order'));

    const startsFor = (parameters: readonly Parameter[]): Float64Array[] => [
      concatenate([
        nearestSpline(law, parameters, rateCurveOf(seed.law, seed.values)),
        seed.values.subarray(seed.law.size),
      ]),
      ...inherited.filter((values) => hasShape(law, parameters, values)),
    ];
    const searchAt = (inflection: number): Regression =>
      this.regression(this.condensed, law, parametersAt(inflection), law.constraints);
    if (shape.curvature.length === 1) {
      const search = searchAt(0);
      return { ...this.finish(shape.id, law, search, startsFor(search.parameters)), law };
    }

    const explored = inflectionPositions(knotCount).map((inflection): SplineFit => {
      const regression = searchAt(inflection);
      const start = bestStart(regression, startsFor(regression.parameters));
      return { model: shape.id, law, regression, ...leastSquares(regression, start, EXPLORING) };
    });
    const best = slideInflection(closest(explored), EXPLORING);
    const polished: SplineFit = { ...this.finish(shape.id, law, best.regression, [best.values]), law };
    if (!narrower || polished.rss <= narrower.rss) return polished;
    // The coarse search can miss by a hair; the narrower optimum has only the concave sign.
    const onlyConcave = shape.curvature[0] < 0 ? knotCount : 0;
    const fallback = moveInflection({ ...polished, values: inherited[0] }, onlyConcave, this.precision);
    return closest([polished, fallback]);
  }

  /** Polishes the best of the starts on every reading. The result is no worse than any of them. */
  private finish(model: string, law: RateFunction, search: Regression, starts: Float64Array[]): Fit {
    let regression = search;
    if (this.condensed !== this.readings) {
      starts = [leastSquares(search, bestStart(search, starts), FINAL).values, ...starts.slice(1)];
      regression = this.regression(this.readings, law, search.parameters, search.constraints);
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
  return closest(scored).values;
}
