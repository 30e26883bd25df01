import type { Explanation } from '../inference/result-schemas';
import { isSpline } from '../kinetics/models';
import { RIVAL_NAMES, type Rival } from '../kinetics/rivals';
import { present } from '../numerics/present';
import { scaledValues, smallest } from '../numerics/vectors';
import { isRejected, rankedFits, type LawFit, type LawResult, type TabulatedCurve } from '../study/laws/result';
import { decimals, figures, NO_VALUE } from '../text/numbers';
import { capitalised, inWords } from '../text/words';
import { table, type Table } from './document';
import type { Layer, Values } from './figure';
import { band, line, type LineLayer } from './layers';
import { modelLabel } from './parameter-names';
import { modelStyle } from './styles';

type ModelCurve = TabulatedCurve & { model: string };

export function modelLine(model: string, recommended: string | undefined, x: readonly number[], y: Values): LineLayer {
  return line(modelLabel(model), modelStyle(model), x, y, model === recommended);
}

/** Rate laws overlaid, each with its band if it has one. `factor` turns the rates into the unit quoted. */
export function lawLayers(curves: readonly ModelCurve[], recommended: string | undefined, factor: number): Layer[] {
  const inUnit = (rates: readonly number[]): number[] => scaledValues(rates, factor);
  return present([
    ...curves.map(({ model, substrate, rate }) => modelLine(model, recommended, substrate, inUnit(rate))),
    ...curves.map(
      ({ model, substrate, lower, upper }) =>
        lower && upper && band(undefined, modelStyle(model), substrate, inUnit(lower), inUnit(upper)),
    ),
  ]);
}

/** The recommended model, and the best of the other family: a spline for a law, and a law for a spline. */
export function modelsToCompare({ recommended, library }: LawResult): string[] {
  return [...new Set(present([recommended, library && (library.enough ? library.bestSpline : library.bestLaw)]))];
}

/** `parametersOf` gives a line for each of a model's parameters. */
export function rankingTable<Described extends LawFit>(
  law: LawResult<Described>,
  title: string,
  parametersOf: (fit: Described) => string[],
  misfitName = 'WRMSR',
): Table {
  const best = smallest(law.fits.map(({ aicc }) => aicc ?? Infinity));
  const rows = rankedFits(law).map((fit, rank) => [
    String(rank + 1),
    modelLabel(fit.model) +
      (fit.model === law.recommended ? '\n(recommended)' : isRejected(law, fit) ? '\n(rejected)' : ''),
    parametersOf(fit).join('\n'),
    fit.wrmsr !== null && fit.wrmsr >= 0.1 && fit.wrmsr < 100 ? decimals(fit.wrmsr, 4) : figures(fit.wrmsr, 4),
    decimals(fit.aicc, 1),
    decimals(fit.aicc === null ? null : fit.aicc - best, 1),
  ]);
  const failed = law.fits
    .filter(({ error }) => error)
    .map((fit) => [NO_VALUE, modelLabel(fit.model), `Not fitted. ${fit.error}`, NO_VALUE, NO_VALUE, NO_VALUE]);
  const headers = [
    '#Rank',
    'Model',
    'Parameters ± standard error|standardError',
    `#${misfitName}|wrmsr`,
    '#AICc|aicc',
    '#Behind best',
  ];
  return table(title, headers, [...rows, ...failed], {
    highlight: law.ranking.indexOf(law.recommended),
    note: law.ranking.some(isSpline)
      ? 'A spline’s AICc counts only the coefficients that no shape constraint holds, which is approximate.'
      : undefined,
  });
}

const CHOSEN = 'chosen';

interface ExplanationRow {
  name: string;
  model: string;
  aicc: number | null;
  verdict: string;
}

/** The accounts are tried with saturating laws, so a recommended model whose rate falls is a row of its own. */
function explanationsOf(result: LawResult, explanation?: Explanation): ExplanationRow[] {
  const { tried = [], rivals: adopted = [] } = explanation ?? {};
  const chosen = tried.find(({ rivals }) => rivals.join() === adopted.join());
  const accounts = tried.map((own): ExplanationRow => {
    const otherwise = own.rivals.length > adopted.length ? 'not needed' : 'fits worse';
    return {
      name: capitalised(inWords(own.rivals.map((rival) => RIVAL_NAMES[rival]))) || 'The rate law alone',
      model: own.model,
      aicc: own.aicc,
      verdict: own === chosen ? CHOSEN : own.asGood ? 'not ruled out' : otherwise,
    };
  });
  const [saturating, recommended] = [chosen?.model, result.recommended].map(
    (id) => result.fits.find(({ model }) => model === id)?.aicc ?? NaN,
  );
  const aicc = (chosen?.aicc ?? NaN) + recommended - saturating;
  if (result.inhibition?.verdict !== 'present' || !(recommended < saturating) || Number.isNaN(aicc)) return accounts;
  return [
    {
      name: inWords(['Inhibition', ...adopted.map((rival) => RIVAL_NAMES[rival])]),
      model: result.recommended,
      aicc,
      verdict: CHOSEN,
    },
    ...accounts.map((own) => (own.verdict === CHOSEN ? { ...own, verdict: 'fits worse' } : own)),
  ];
}

export function explanationTable(law: LawResult, explanation?: Explanation): Table | undefined {
  const explanations = explanationsOf(law, explanation);
  const best = smallest(explanations.map(({ aicc }) => aicc ?? Infinity));
  const rows = explanations.map(({ name, model, aicc, verdict }) => [
    name,
    modelLabel(model),
    decimals(aicc === null ? null : aicc - best, 1),
    verdict,
  ]);
  return rows.length > 1
    ? table('Explanations tried', ['Explanation', 'Law', '#Behind best|aicc', 'AccountChoice'], rows, {
        highlight: explanations.findIndex(({ verdict }) => verdict === CHOSEN),
        note: 'Each with its best law. Every model in the ranking includes whatever was chosen besides the law.',
      })
    : undefined;
}

export const RIVAL_EQUATIONS: Record<Rival, string> = {
  'slow-start': 'Slow start: every rate is multiplied by 1 − exp(−t / lag).',
  growth:
    'Unmeasured growth: the rate is multiplied by 1 + growth · (S0 − S), so r(S) is that of the sludge at the start.',
  residual: 'Residual: the reading is S plus a level that is never removed.',
  'second-fraction': 'Second fraction: the reading is S plus slow0 · exp(−kSlow · t).',
};
