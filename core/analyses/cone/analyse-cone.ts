import { inCommonUnits } from '../../data/common-units';
import { InputError } from '../../input/input-error';
import { DEFAULT_SEED } from '../../numerics/random';
import { evenGrid, finiteOrNull, gradedGrid, largest, lowestBy, mean, smallest } from '../../numerics/vectors';
import type { Progress, Request } from '../analysis';
import {
  allowedRate,
  contoisCone,
  monodCone,
  onAxes,
  pointCount,
  rowCount,
  WIDTH,
  type Cone,
  type Points,
} from './cone';
import { familyOf } from './family';
import { feasibleRange } from './feasible-range';
import { ordinaryFit, type OrdinaryFit } from './ordinary-fit';
import { coordinate, pointsOf, requireSpread, subsample } from './points';
import type { ConeResult, Scores } from './result';
import { allowedRates, isDegenerate, rateFit, scoresOf } from './scores';
import { searchCones } from './search';
import type { ConeSettings } from './settings';

/** A structured fit whose rate error exceeds least squares' by more than this has been biased by noise. */
const TOLERATED_EXCESS = 1.1;
const SLICES = 4;

export function analyseCone(
  request: Request<ConeSettings>,
  report: (progress: Progress<never>) => void = () => undefined,
): ConeResult {
  const { settings } = request;
  const { form = 'general' } = settings;
  const warnings: string[] = [];
  const experiments = inCommonUnits(request.experiments[0], request.experiments, warnings);
  const name =
    experiments.length > 2
      ? `${experiments[0].name} and the other tests`
      : experiments.map((test) => test.name).join(', ');
  const { points, units } = pointsOf(experiments, settings, warnings);
  const family = familyOf(settings);
  requireSpread(points, family.directions.length, form === 'general', name);

  const [S, X, rate] = [0, 1, 2].map((axis) => coordinate(points, axis));
  const scales = [S, X, rate].map(largest);
  const scaled = points.map((value, i) => value / (scales[i % WIDTH] ?? 1));
  const candidates = searchCones(family, scaled, settings, settings.seed ?? DEFAULT_SEED, (done, of) =>
    report({ stage: `Start ${done + 1} of ${of}`, fraction: done / of }),
  );
  const usable = candidates.filter(({ degenerate }) => !degenerate);
  const noCone = new InputError(
    `${name}: every start ended in a degenerate cone, one that barely limits the rate or predicts it no better than its mean. ` +
      'A cone needs a rate that rises and levels off with substrate and biomass; check the columns, or try another form or more starts.',
  );
  if (candidates.length === 0) throw noCone;
  const best = lowestBy(usable.length > 0 ? usable : candidates, ({ error }) => error);

  const inUserUnits = (cone: Cone): Cone => {
    const unscaled = onAxes(
      cone,
      scales.map((scale) => 1 / scale),
    );
    return form === 'contois' ? unscaled.map((value) => value / unscaled[0]) : unscaled;
  };
  const ordinary = lowestBy(
    (form === 'general' ? (['contois', 'monod'] as const) : [form]).map((law) => ordinaryFit(law, points)),
    ({ rateError }) => rateError,
  );
  const biomass = mean(X);
  const biomassVaries = largest(X) - smallest(X) > 0.2 * biomass;
  const ordinaryCone =
    ordinary.law === 'contois'
      ? contoisCone(ordinary.muMax, ordinary.ks)
      : monodCone(ordinary.muMax * biomass, ordinary.ks);
  const raw = inUserUnits(best.raw);
  const excessive =
    rateFit(raw, points).error > TOLERATED_EXCESS * rateFit(ordinaryCone, points).error + 1e-6 * scales[2];
  const fallsBack = form !== 'general' && (best.degenerate || (excessive && settings.refine !== false));
  const cone = fallsBack ? ordinaryCone : best.cone === best.raw ? raw : inUserUnits(best.cone);
  const fit = rateFit(cone, points);
  if (isDegenerate(fit)) throw noCone;

  if (fallsBack)
    warnings.push(
      'Noise pulls the concave-convex fit towards a degenerate cone here, so it was rejected. The cone given is that of the least-squares fit.',
    );
  if (form === 'monod' && biomassVaries)
    warnings.push(
      `The Monod form assumes a constant biomass, but X runs from ${+smallest(X).toPrecision(3)} to ${+largest(X).toPrecision(3)}. The cone holds only at the mean; consider the general form.`,
    );
  if (fit.uncovered > 0)
    warnings.push(
      `At ${Math.round(fit.uncovered * S.length)} of the points the cone allows no rate at all, so an optimiser could not operate there.`,
    );
  if (fit.explained < 0.9)
    warnings.push(`The cone explains only ${Math.round(100 * fit.explained)} % of the variation in the rate.`);

  const rows = Array.from({ length: rowCount(cone) + 1 }, (_, row) => [
    ...cone.subarray(WIDTH * row, WIDTH * (row + 1)),
  ]);
  const [height] = rows.splice(-1);
  const scores = scoresOf(cone, points);
  // The cone reported may be one of the two that it is compared with, and distances are slow.
  const compared = (other: Cone): Scores => (other === cone ? scores : scoresOf(other, points));
  // Monod growth with a varying biomass is not a cone, so it has no such distances.
  const ordinaryScores =
    ordinary.law === 'monod' && biomassVaries
      ? { algebraicDistance: null, geometricDistance: null }
      : compared(ordinaryCone);
  return {
    analysis: 'cone',
    form,
    method: fallsBack ? 'least-squares' : best.cone === best.raw ? 'concave-convex' : 'refined',
    A: rows.map((row) => row.slice(0, 3)),
    b: rows.map((row) => row[3]),
    c: height.slice(0, 3),
    d: height[3],
    ...scores,
    parameters: parametersOf(form, cone, biomass),
    observations: pointCount(points),
    isFromTimeSeries: experiments.some(({ values }) => !values.rate) || undefined,
    warnings,
    timeUnit: experiments[0].timeUnit,
    units: { S: units.S, X: units.X, rate: units.rate },
    ranges: { S: [smallest(S), largest(S)], X: [smallest(X), largest(X)], rate: [smallest(rate), largest(rate)] },
    ...feasibleRange(cone, points),
    explained: fit.explained,
    procedure: {
      ...compared(raw),
      objective: best.run.objective,
      starts: candidates.length,
      degenerateStarts: candidates.length - usable.length,
      parameters: parametersOf(form, raw, biomass),
    },
    leastSquares: { law: ordinary.law, parameters: named(ordinary), ...ordinaryScores, rateError: ordinary.rateError },
    plots: request.plots ? plotsOf(cone, points) : undefined,
  };
}

function named({ muMax, ks }: Pick<OrdinaryFit, 'muMax' | 'ks'>): NonNullable<ConeResult['parameters']> {
  return { muMax: { value: muMax }, Ks: { value: ks } };
}

function parametersOf(form: ConeResult['form'], cone: Cone, biomass: number): ConeResult['parameters'] {
  if (form === 'general') return undefined;
  return named(
    form === 'contois'
      ? { muMax: cone[5] / cone[10], ks: cone[5] }
      : { muMax: 1 / (cone[6] * biomass), ks: 1 / cone[0] },
  );
}

function plotsOf(cone: Cone, points: Points): ConeResult['plots'] {
  const shown = subsample(points, 1500);
  const [S, X, rate] = [0, 1, 2].map((axis) => [...coordinate(shown, axis)]);
  const edges = evenGrid(smallest(X), largest(X), largest(X) > 1.05 * smallest(X) ? SLICES + 1 : 2);
  const slices = edges.slice(1).map((to, i) => {
    const biomass = (edges[i] + to) / 2;
    const grid = gradedGrid(largest(S), 80);
    const allowed = grid.map((substrate) => finiteOrNull(allowedRate(cone, substrate, biomass)));
    return { biomass, from: edges[i], to, S: grid, rate: allowed };
  });
  return { points: { S, X, rate, fitted: Array.from(allowedRates(cone, shown), finiteOrNull) }, slices };
}
