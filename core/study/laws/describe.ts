import { isSplineFit, type Fit } from '../../fitting/fit';
import { Ensemble } from '../../inference/ensemble';
import { residualChecksOf } from '../../inference/residual-checks';
import { fitScores, noiseOf } from '../../inference/scoring';
import { messageOf } from '../../input/input-error';
import { canFall, lawById } from '../../kinetics/models';
import { rateCurveOf } from '../../kinetics/rate-function';
import { withDrift } from '../slope';
import { uncertaintyIn, type Comparison } from './compare';
import { maximumAtLikelyKs } from './likely-ks';
import { quantitiesOf } from './parameter-quantities';
import { lawsWithinBand, type Ranked } from './recommend';
import { fitOf, type Estimates, type LawFit, type LawResult, type TabulatedCurve } from './result';

/** How much is said of a model: standard errors, or intervals, or its band as well. */
export type Depth = 'estimates' | 'intervals' | 'bands';

export function tabulated(substrate: number[], { curve }: Ranked, ensemble?: Ensemble): TabulatedCurve {
  const band = ensemble?.band((member) => substrate.map(member.curve));
  return { substrate, rate: substrate.map(curve), lower: band?.lower, upper: band?.upper };
}

type Fitting = Pick<Comparison, 'fitter' | 'subject' | 'coverage' | 'schedule'>;

export function estimatesOf(fitting: Fitting, fit: Fit, withIntervals: boolean): Estimates {
  const { fitter, subject, coverage, schedule } = fitting;
  const curve = rateCurveOf(fit.law, fit.values, fitter.guess.scales.biomass);
  const uncertainty = withIntervals ? uncertaintyIn(fitting, fit) : undefined;
  const [noise, context] = [noiseOf(fitter.readings, fit), { substrateUnit: subject.substrateUnit, schedule }];
  const parameters = quantitiesOf(fit, curve, noise, coverage, context, uncertainty, subject.reportedAs);
  const likelyMaximum = withIntervals ? maximumAtLikelyKs(fitting, fit, parameters) : undefined;
  const { series } = fitter.readings;
  for (const name of ['rMax', 'peakRate'])
    if (name in parameters) parameters[name] = withDrift(parameters[name], series);
  return {
    model: fit.model,
    parameters,
    derived: likelyMaximum && { likelyMaximum: withDrift(likelyMaximum, series) },
  };
}

/** One model's entry in a result, with its rates at the concentrations of `grid`. */
export function describeFit(comparison: Comparison, entry: Ranked, grid: number[], depth: Depth): LawFit {
  const { fit, aicc } = entry;
  // The interval of an inhibited law's peak is read from its band.
  const hasBand = depth === 'bands' || (depth === 'intervals' && (isSplineFit(fit) || canFall(lawById(fit.model))));
  return {
    ...fitScores(fit, aicc),
    ...estimatesOf(comparison, fit, depth !== 'estimates'),
    rateCurve: tabulated(grid, entry, hasBand ? uncertaintyIn(comparison, fit).ensemble : undefined),
    residualChecks: residualChecksOf(comparison.fitter.readings, fit, comparison.reference),
  };
}

/** An analysis's own account of a model, which adds to `describeFit`. */
export type Describer<Described> = (entry: Ranked, depth: Depth) => Described;

/** The study as soon as the models are fitted. */
export function describeLaws<Described extends LawFit>(
  comparison: Comparison,
  describe: Describer<Described>,
): LawResult<Described | LawFit> {
  const { fitter, subject, outcomes, ranked, recommended, coverage, knots, library } = comparison;
  return {
    fits: [...outcomes].map(([model, outcome]) => {
      const entry = ranked.find(({ fit }) => fit === outcome);
      return entry
        ? describe(entry, 'estimates')
        : { model, converged: false, error: messageOf(outcome), wrmsr: null, rss: null, aicc: null, parameters: {} };
    }),
    ranking: ranked.map(({ fit }) => fit.model),
    recommended: recommended.fit.model,
    coveredRange: [coverage.low, coverage.high],
    knots: ranked.some(({ fit }) => isSplineFit(fit))
      ? { ...knots, spacing: subject.settings.knotSpacing ?? 'graded', sMax: fitter.sMax() }
      : undefined,
    library,
  };
}

/** Describes one of the result's models again, in more depth. */
export function deepen<Described extends LawFit>(
  law: LawResult<Described>,
  comparison: Comparison,
  model: string,
  describe: Describer<Described>,
  depth: Depth,
): void {
  const { ranked, coverage } = comparison;
  for (const entry of ranked.filter(({ fit }) => fit.model === model)) {
    law.fits[law.fits.indexOf(fitOf(law, model))] = describe(entry, depth);
    if (law.library?.bestSpline === model)
      law.library = {
        ...law.library,
        withinBand: lawsWithinBand(ranked, uncertaintyIn(comparison, entry.fit).ensemble, coverage),
      };
  }
}
