import { isSpline } from '../kinetics/models';
import { shapeOfModel } from '../kinetics/shapes';
import { present } from '../numerics/present';
import { AICC_TIE } from '../study/laws/recommend';
import { fitOf, isRejected, rankedFits, type LawFit, type LawResult } from '../study/laws/result';
import { percent } from '../text/numbers';
import { inWords } from '../text/words';
import { tableBy, type Table } from './document';
import type { Layer } from './figure';
import { modelInSentence, modelLabel } from './parameter-names';

type Standing = 'recommended' | 'as good' | 'fits' | 'rejected';

const STANDINGS: Record<Standing, string> = {
  recommended: 'Use this one',
  'as good': 'Fits as well',
  fits: 'Fits, but less well',
  rejected: 'Rejected',
};

function standingOf(law: LawResult, fit: LawFit): Standing {
  if (fit.model === law.recommended) return 'recommended';
  if (isRejected(law, fit)) return 'rejected';
  return (fit.aicc ?? Infinity) <= (fitOf(law, law.recommended).aicc ?? Infinity) + AICC_TIE ? 'as good' : 'fits';
}

/** "Use Haldane, because…". `of` names the process, where a test has several. */
export function choiceSentence(law: LawResult, of?: string): string {
  const { recommended, library } = law;
  const use = `Use ${modelInSentence(recommended)}${of ? ` for ${of}` : ''}, because`;
  if (library && !library.enough)
    return `${use} no library law follows the readings as well. The best of them, ${modelInSentence(library.bestLaw)}, is off by up to ${percent(library.largestGap)} of the peak rate.`;
  const others = rankedFits(law).filter(
    ({ model }) => model !== recommended && isSpline(model) === isSpline(recommended),
  );
  const named = (standing: Standing): string =>
    inWords(others.filter((fit) => standingOf(law, fit) === standing).map(({ model }) => modelInSentence(model)));
  const merit = recommended === 'monod' ? 'plant simulators use it' : 'it is the simplest of these';
  const among = named('as good')
    ? `the data cannot tell it from ${named('as good')}, and ${merit}`
    : named('fits')
      ? `it fits best, though the data do not rule out ${named('fits')}`
      : named('rejected')
        ? `it fits, and the data reject ${named('rejected')}`
        : 'it fits, and no other law was tried';
  const spline = library && ' A spline, which assumes no formula, does not fit clearly better.';
  return `${use} ${among}.${spline ?? ''}`;
}

/** The ranking in words. `layersOf` gives what selecting a model adds to the figure. */
export function rankingInWords(
  law: LawResult,
  title: string,
  draws?: { figure: string; layersOf(model: string): Layer[] },
): Table {
  const order = Object.keys(STANDINGS);
  const fits = rankedFits(law).toSorted(
    (a, b) => order.indexOf(standingOf(law, a)) - order.indexOf(standingOf(law, b)),
  );
  const own = tableBy(
    title,
    fits,
    [
      ['Model', ({ model }) => modelLabel(model)],
      [
        'Shape',
        ({ model }) =>
          ({ 'first-order': 'Keeps rising', 'zero-order': 'Stays level' })[model] ?? shapeOfModel(model).course,
      ],
      ['Verdict', (fit) => STANDINGS[standingOf(law, fit)]],
    ],
    { highlight: 0 },
  );
  const failed = present(law.fits.map(({ model, error }) => error !== undefined && modelInSentence(model)));
  return {
    ...own,
    note: failed.length > 0 ? `Could not be fitted: ${inWords(failed)}.` : undefined,
    draws: draws && { figure: draws.figure, layers: fits.map(({ model }) => draws.layersOf(model)) },
  };
}
