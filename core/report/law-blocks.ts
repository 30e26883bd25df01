import type { Explanation } from '../inference/result-schemas';
import { isSpline } from '../kinetics/models';
import { RIVAL_NAMES, type Rival } from '../kinetics/rivals';
import { present } from '../numerics/present';
import { scaledValues, smallest } from '../numerics/vectors';
import { isRejected, rankedFits, type LawFit, type LawResult, type TabulatedCurve } from '../study/laws/result';
import { decimals, figures, NO_VALUE } from '../text/numbers';
import { capitalised, inWords } from '../text/words';
import { table, tableBy, type Table, type TableColumn } from './document';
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

/** Words an AICc as its distance from the best of these. */
export function behindBest(fits: readonly { aicc: number | null }[]): (aicc: number | null) => string {
  const best = smallest(fits.map(({ aicc }) => aicc ?? Infinity));
  return (aicc) => decimals(aicc === null ? null : aicc - best, 1);
}

/** `parametersOf` gives a line for each of a model's parameters. */
export function rankingTable<Described extends LawFit>(
  law: LawResult<Described>,
  title: string,
  parametersOf: (fit: Described) => string[],
  misfitName = 'WRMSR',
): Table {
  const behind = behindBest(law.fits);
  const standing = (fit: LawFit): string =>
    fit.model === law.recommended ? '\n(recommended)' : !fit.error && isRejected(law, fit) ? '\n(rejected)' : '';
  const misfit = ({ wrmsr }: LawFit): string => (wrmsr && wrmsr >= 0.1 && wrmsr < 100 ? decimals : figures)(wrmsr, 4);
  const columns: TableColumn<Described>[] = [
    ['#Rank', ({ error }, rank) => (error ? NO_VALUE : String(rank + 1))],
    ['Model', (fit) => modelLabel(fit.model) + standing(fit)],
    [
      'Parameters ± standard error|standardError',
      (fit) => (fit.error ? `Not fitted. ${fit.error}` : parametersOf(fit).join('\n')),
    ],
    [`#${misfitName}|wrmsr`, misfit],
    ['#AICc|aicc', ({ aicc }) => decimals(aicc, 1)],
    ['#Behind best', ({ aicc }) => behind(aicc)],
  ];
  return tableBy(title, [...rankedFits(law), ...law.fits.filter(({ error }) => error)], columns, {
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
  const behind = behindBest(explanations);
  const rows = explanations.map(({ name, model, aicc, verdict }) => [name, modelLabel(model), behind(aicc), verdict]);
  if (rows.length < 2) return undefined;
  return table('Explanations tried', ['Explanation', 'Law', '#Behind best|aicc', 'Verdict'], rows, {
    highlight: explanations.findIndex(({ verdict }) => verdict === CHOSEN),
    note: 'Each with its best law. Every model in the ranking includes whatever was chosen besides the law.',
  });
}

export const RIVAL_EQUATIONS: Record<Rival, string> = {
  'slow-start': 'Slow start: every rate is multiplied by 1 − exp(−t / lag).',
  growth:
    'Unmeasured growth: the rate is multiplied by 1 + growth · (S0 − S), so r(S) is that of the sludge at the start.',
  residual: 'Residual: the reading is S plus a level that is never removed.',
  'second-fraction': 'Second fraction: the reading is S plus slow0 · exp(−kSlow · t).',
};
