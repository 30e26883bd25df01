import { z } from 'zod';
import { numbers, quantitySchema, rangeSchema } from '../../inference/quantity';
import { MISFIT_LEVEL, RUNS_LEVEL } from '../../inference/residual-checks';
import {
  fitScoresSchema,
  inhibitionSchema,
  knotsSchema,
  librarySchema,
  residualChecksSchema,
  type Explanation,
} from '../../inference/result-schemas';
import { largest } from '../../numerics/vectors';
import { breachOf, checkAgainst, type Breach } from '../rules/breach';

export const rateCurveSchema = z.object({
  substrate: numbers,
  rate: numbers,
  lower: numbers.optional(),
  upper: numbers.optional(),
});
export type TabulatedCurve = z.infer<typeof rateCurveSchema>;

/** A model's values. `derived` holds those that follow from its parameters. */
const estimatesSchema = z.object({
  model: z.string(),
  parameters: z.record(z.string(), quantitySchema),
  derived: z.record(z.string(), quantitySchema).optional(),
});
export type Estimates = z.infer<typeof estimatesSchema>;

export const lawFitSchema = fitScoresSchema.extend({
  ...estimatesSchema.shape,
  rateCurve: rateCurveSchema.optional(),
  residualChecks: residualChecksSchema.optional(),
});
export type LawFit = z.infer<typeof lawFitSchema>;

/** What the study of one process's rate law finds. */
export const lawResultSchema = z.object({
  /** In the order asked for. */
  fits: z.array(lawFitSchema),
  /** Best first. */
  ranking: z.array(z.string()),
  recommended: z.string(),
  coveredRange: rangeSchema,
  knots: knotsSchema.optional(),
  library: librarySchema.optional(),
  inhibition: inhibitionSchema.optional(),
});
export type LawResult<Described extends LawFit = LawFit> = Omit<z.infer<typeof lawResultSchema>, 'fits'> & {
  fits: Described[];
};

/** Further behind the recommended model than this, in AICc, the data reject a model. */
export const REJECTED = 7;

export function fitOf<Described extends LawFit>({ fits }: LawResult<Described>, model: string): Described {
  return fits.find((fit) => fit.model === model) ?? fits[0];
}

export function rankedFits<Described extends LawFit>(law: LawResult<Described>): Described[] {
  return law.ranking.map((model) => fitOf(law, model));
}

export function isRejected(law: LawResult, fit: LawFit, margin = REJECTED): boolean {
  const best = fitOf(law, law.recommended);
  // With few readings a model can trail far behind for its parameters alone, which is no evidence against it.
  const fitsWorse = (fit.rss ?? Infinity) > 1.001 * (best.rss ?? Infinity);
  return fit.error !== undefined || (fitsWorse && (fit.aicc ?? -Infinity) > (best.aicc ?? Infinity) + margin);
}

/** Best first, without those that the data reject. */
export function unrejectedFits<Described extends LawFit>(law: LawResult<Described>): Described[] {
  return rankedFits(law).filter((fit) => !isRejected(law, fit));
}

/** Results from before misfit was judged have only the test of lack of fit. */
export function isMisfit(law: LawResult): boolean {
  const checks = fitOf(law, law.recommended).residualChecks;
  return checks?.misfit ?? (checks?.lackOfFit?.pValue ?? 1) < MISFIT_LEVEL;
}

/** For a law that is known to miss the readings: the test that it fails most clearly. A log's waves have no such number. */
export function misfitBreach(law: LawResult, advice?: string): Breach {
  const { lackOfFit, runs } = fitOf(law, law.recommended).residualChecks ?? {};
  return (
    checkAgainst('misfit', runs ?? 1, RUNS_LEVEL, advice) ??
    checkAgainst('misfit', lackOfFit?.pValue ?? 1, MISFIT_LEVEL, advice) ??
    breachOf('misfit', advice)
  );
}

/** Why the values of a slow start or of growth may not be taken from a fit that includes them; undefined if they may. */
export function rivalBreach(explanation: Explanation | undefined): Breach | undefined {
  if (explanation?.inhibitionAsGood) return breachOf('inhibition-as-good');
  return explanation?.hangsOn && breachOf('one-reading');
}

/** Where the recommended model peaks and how far it has fallen at the highest level, unless it does not fall at all. */
export function recommendedFall(
  result: LawResult<LawFit>,
  top: number,
): { peakSubstrate: number; fittedDrop: number } | undefined {
  const curve = fitOf(result, result.recommended).rateCurve;
  const rates = curve?.rate.filter((_, i) => curve.substrate[i] <= top).map((rate) => rate ?? 0) ?? [];
  const peak = largest(rates);
  if (!curve || !(rates[rates.length - 1] < peak)) return undefined;
  return { peakSubstrate: curve.substrate[rates.indexOf(peak)], fittedDrop: 1 - rates[rates.length - 1] / peak };
}
