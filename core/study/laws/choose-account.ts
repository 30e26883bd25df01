import { effectiveParameters, isSplineFit, namesOf, type Fit } from '../../fitting/fit';
import { Fitter } from '../../fitting/fitter';
import { seriesRanges, type Readings } from '../../fitting/readings';
import { decidingReading } from '../../inference/deciding-reading';
import { hasTunedWeights } from '../../inference/error-growth';
import type { Explanation } from '../../inference/result-schemas';
import { aiccOf, informativeCount, noiseOf, rank, sigmasKnown } from '../../inference/scoring';
import { attempt, succeeded } from '../../input/input-error';
import { canFall, lawById } from '../../kinetics/models';
import { mimicsInhibition, RIVALS, type Rival } from '../../kinetics/rivals';
import { PEAKED, SATURATING } from '../../kinetics/shapes';
import { predictions } from '../../numerics/regression';
import { finiteOrNull, largest, lowestBy, smallest } from '../../numerics/vectors';
import { AICC_TIE } from './recommend';

/** How much AICc a rival must gain to be believed. Each of four then passes by chance about once in a hundred tests. */
const NEEDED_GAIN = 3;
/** An account this far behind another, in AICc, is twenty times less likely, and counts as ruled out. */
const RULED_OUT = 6;
/** In twice the log-likelihood. A rival that gains this much is not believed, but the key results allow for it. */
const HINT = 2;
/** A spline's parameter count flatters it by about this much. */
const SPLINE_HANDICAP = 2;
/** It must also move the curve by this fraction of its range somewhere; a long log detects less than matters. */
const MATERIAL_CHANGE = 0.003;
export const NOISE_KNOTS = 5;

/** One way to explain the readings: a set of rivals, with the saturating law that does best under them. */
export interface Account<F extends Fitter> {
  rivals: Rival[];
  fitter: F;
  fit: Fit;
  aicc: number;
}

export interface AccountSearch<F extends Fitter> {
  /** The fitter for a set of rivals. It should remember those that it has made. */
  fitterFor(rivals: readonly Rival[]): F;
  /** The library laws that the user asked for. */
  laws: readonly string[];
  forced: readonly Rival[];
  allowed: readonly Rival[];
  /** How much AICc inhibition must gain over a rival, where that may be less than usual. */
  inhibitionLead?: number;
}

export interface AccountChoice<F extends Fitter> {
  chosen: Account<F>;
  /** The accounts that were not chosen, and that the data do not rule out. Inhibition may be one. */
  asGood: Account<F>[];
  /** With a slow start, where the readings show no rival at all. A short one hides in the scatter, and still costs time. */
  unseenLag?: Account<F>;
  /** The rivals that explain the readings at least as well as inhibition does. */
  likeInhibition: Rival[];
  explanation: Explanation;
}

function fitsOf(fitter: Fitter, models: readonly string[]): Fit[] {
  return [...new Set(models)].map((id) => attempt(() => fitter.fit(id, NOISE_KNOTS))).filter(succeeded);
}

/** A rival that flattens the tail may be all that made the law look as if it saturates, and the reverse. */
function lawsUnder(rivals: readonly Rival[]): string[] {
  return rivals.every(mimicsInhibition) ? ['monod'] : ['monod', 'first-order'];
}

/** One rival of each kind at most: two of a kind cannot be told apart. */
function extensions(rivals: readonly Rival[], allowed: readonly Rival[]): Rival[][] {
  const isNewKind = (rival: Rival): boolean => rivals.every((own) => mimicsInhibition(own) !== mimicsInhibition(rival));
  return allowed.filter(isNewKind).map((rival) => RIVALS.filter((own) => own === rival || rivals.includes(own)));
}

/** Between them these follow nearly any batch curve, so what the best leaves over is noise. */
export function flexibleFits<F extends Fitter>({ fitterFor, laws, forced, allowed }: AccountSearch<F>): Fit[] {
  const plain = fitsOf(fitterFor(forced), [...laws, 'monod', 'haldane', PEAKED]);
  const { readings } = fitterFor(forced);
  const byRival = extensions(forced, allowed).map((rivals) => ({
    rivals,
    fits: fitsOf(fitterFor(rivals), lawsUnder(rivals)),
  }));
  const fits = [...plain, ...byRival.flatMap((own) => own.fits)];
  const best = rank(readings, fits, 1).at(0);
  const leading = byRival.find((own) => best && own.fits.includes(best))?.rivals;
  return [
    ...fits,
    ...(leading ? extensions(leading, allowed) : []).flatMap((rivals) => fitsOf(fitterFor(rivals), lawsUnder(rivals))),
  ];
}

/**
 * The simplest account that fits. Rivals are added one at a time, each only if it clearly beats the saturating laws
 * without it and no inhibited law or spline without it does clearly better. Undefined if no saturating law can be fitted.
 */
export function chooseAccount<F extends Fitter>(
  search: AccountSearch<F>,
  inflation: number,
): AccountChoice<F> | undefined {
  const { fitterFor, laws, forced, allowed } = search;
  const { readings } = fitterFor(forced);
  const saturating = laws.filter((id) => !canFall(lawById(id)));
  const accountOf = (rivals: readonly Rival[], models: readonly string[]): Account<F>[] => {
    const fitter = fitterFor(rivals);
    const fit = rank(readings, fitsOf(fitter, [...models, ...lawsUnder(rivals)]), inflation).at(0);
    return fit ? [{ rivals: [...rivals], fitter, fit, aicc: scoreOf(fitter, fit, inflation) }] : [];
  };

  let chosen = accountOf(forced, saturating).at(0);
  if (!chosen) return undefined;
  const margin = inhibitionMargin(chosen, search.inhibitionLead);
  const tried = [chosen];
  const doubts: Account<F>[] = [];
  const likeInhibition: Rival[] = [];
  let inhibitionAsGood = false;
  for (;;) {
    const base: Account<F> = chosen;
    const richer = extensions(base.rivals, allowed)
      .flatMap((rivals) => accountOf(rivals, []))
      .sort((a, b) => a.aicc - b.aicc || 0);
    if (richer.length === 0) break;
    tried.push(...richer);
    const { next, suspected, haldane, inhibited } = weigh(base, richer, laws, inflation, Math.min(margin, AICC_TIE));
    const mimicIn = ({ rivals }: Account<F>): Rival[] =>
      rivals.filter((rival) => mimicsInhibition(rival) && !base.rivals.includes(rival));
    if (!next) {
      doubts.push(...suspected);
      likeInhibition.push(...richer.filter(({ aicc }) => aicc <= inhibited + margin).flatMap(mimicIn));
      break;
    }
    chosen = tried[tried.indexOf(next)] = accountOf(next.rivals, saturating)[0];
    doubts.push(...suspected.filter((own) => own !== next));
    if (inhibited <= chosen.aicc + margin) likeInhibition.push(...mimicIn(chosen));
    // A spline can copy any rival, so only a law that does as well casts doubt on the rival's own values.
    if (mimicIn(chosen).length > 0 && haldane && haldane.aicc <= chosen.aicc + AICC_TIE) {
      inhibitionAsGood = true;
      doubts.push(haldane);
    }
  }
  const { aicc: best, rivals } = chosen;
  const asGood = doubts.filter((own) => own.rivals.length > rivals.length || own.aicc <= best + RULED_OUT);
  return {
    chosen,
    asGood,
    unseenLag: tried.find((own) => rivals.length === 0 && own.rivals.join() === 'slow-start' && !asGood.includes(own)),
    likeInhibition,
    explanation: {
      rivals,
      forced: [...forced],
      inhibitionAsGood,
      hangsOn:
        chosen === tried[0]
          ? undefined
          : decidingReading(readings, tried[0].fit, chosen.fit, noiseOf(readings, chosen.fit).variance),
      tried: tried.map((own) => ({
        rivals: own.rivals,
        model: own.fit.model,
        aicc: finiteOrNull(own.aicc),
        asGood: asGood.includes(own),
      })),
    },
  };
}

/**
 * How far inhibition must beat a rival. With known errors a true rival loses by m at most Φ(−√m) of the time, which
 * is 4 % for 3. Errors that were estimated from few readings, or tuned to the best fit, exaggerate every difference.
 */
function inhibitionMargin({ fitter: { readings }, fit }: Account<Fitter>, lead = 3): number {
  const count = informativeCount(readings);
  const exaggeration = sigmasKnown(readings) ? 1 : count / Math.max(count - effectiveParameters(fit) - 2, 1);
  return lead * exaggeration * (hasTunedWeights(readings) ? 1.4 : 1);
}

interface Weighed<F extends Fitter> {
  /** The account to go on with, if one has earned it. */
  next?: Account<F>;
  /** Those that the readings hint at. */
  suspected: Account<F>[];
  haldane?: Account<F>;
  /** The score of the best model that lets the rate fall. */
  inhibited: number;
}

/** Sets accounts with one more rival, best first, against the laws and splines without it. */
function weigh<F extends Fitter>(
  base: Account<F>,
  richer: readonly Account<F>[],
  laws: readonly string[],
  inflation: number,
  /** A rival that trails an inhibited law by no more than this may still be adopted. */
  tie: number,
): Weighed<F> {
  const { fitter } = base;
  const scoreOfBest = (models: readonly string[]): number =>
    smallest(fitsOf(fitter, models).map((fit) => scoreOf(fitter, fit, inflation)));
  const fallingLaw = scoreOfBest([...laws.filter((id) => canFall(lawById(id))), 'haldane']);
  const inhibited = Math.min(fallingLaw, scoreOfBest([PEAKED]));
  const flexible = Math.min(inhibited, scoreOfBest([SATURATING]));
  const plain = fitsOf(fitter, ['monod']).at(0) ?? base.fit;
  // With few readings a parameter costs so much AICc that a real rival may not earn it. A hint is judged by the fit alone.
  const hints = (own: Account<F>): boolean =>
    own.aicc < base.aicc || likelihoodGain(fitter.readings, plain, own.fit) / inflation > HINT;
  const suspected = richer.filter(
    (own) => hints(own) && !neverGetsGoing(own, base) && changesCurve(base.fit, own.fit, fitter.readings),
  );
  const earned = suspected.filter(
    ({ aicc }) => base.aicc - aicc >= NEEDED_GAIN && aicc <= fallingLaw + tie && aicc <= flexible + RULED_OUT,
  );
  // A second fraction that is never used is a residual level, which is the simpler of the two.
  const tied = earned.filter(({ aicc }) => aicc <= earned[0].aicc + AICC_TIE);
  const isBeaten = ({ aicc }: Account<F>): boolean => flexible < base.aicc && aicc > flexible + RULED_OUT;
  return {
    next: tied.length > 0 ? lowestBy(tied, ({ rivals }) => Number(rivals.includes('second-fraction'))) : undefined,
    suspected: suspected.filter((own) => !isBeaten(own)),
    haldane: fitsOf(fitter, ['haldane'])
      .map((fit) => ({ ...base, fit, aicc: scoreOf(fitter, fit, inflation) }))
      .at(0),
    inhibited,
  };
}

function likelihoodGain(readings: Readings, plain: Fit, richer: Fit): number {
  return sigmasKnown(readings) ? plain.rss - richer.rss : informativeCount(readings) * Math.log(plain.rss / richer.rss);
}

/** A start that is still slow halfway through the test is no slow start, but a stand-in for something else. */
function neverGetsGoing({ fit }: Account<Fitter>, base: Account<Fitter>): boolean {
  const index = base.rivals.includes('slow-start') ? -1 : namesOf(fit).indexOf('lag');
  return index >= 0 && fit.values[index] >= 0.999 * fit.regression.parameters[index].upper;
}

function changesCurve(plain: Fit, richer: Fit, readings: Readings): boolean {
  const [before, after] = [plain, richer].map(({ regression, values }) => predictions(regression, values));
  return seriesRanges(readings).some(({ start, end }, s) => {
    const { values } = readings.series[s];
    const change = largest(after.subarray(start, end).map((value, i) => Math.abs(value - before[start + i])));
    return change > MATERIAL_CHANGE * (largest(values) - smallest(values));
  });
}

function scoreOf({ readings }: Fitter, fit: Fit, inflation: number): number {
  return aiccOf(readings, fit, inflation) + (isSplineFit(fit) ? SPLINE_HANDICAP : 0);
}
