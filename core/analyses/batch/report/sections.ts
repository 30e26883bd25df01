import { isSpline, lawById } from '../../../kinetics/models';
import { PEAKED, SATURATING } from '../../../kinetics/shapes';
import { present } from '../../../numerics/present';
import {
  asDetail,
  figureBlock,
  list,
  section,
  text,
  type Block,
  type Section,
  type Table,
} from '../../../report/document';
import type { Layer } from '../../../report/figure';
import { keyResultTable, type KeyResult, type KeyResults } from '../../../report/key-results';
import { explanationTable, lawLayers, modelsToCompare, RIVAL_EQUATIONS } from '../../../report/law-blocks';
import { rankingInWords } from '../../../report/law-choice';
import { modelInSentence, modelLabel } from '../../../report/parameter-names';
import { referenceSentence } from '../../../report/rate-keys';
import { readingsTable } from '../../../report/reading-blocks';
import { fitOf, unrejectedFits } from '../../../study/laws/result';
import { decimals, figures, labelled, withUnit } from '../../../text/numbers';
import { counted } from '../../../text/words';
import { growthBreach } from '../findings/design-breaches';
import { lawBreach } from '../findings/law-breach';
import { kineticsKeyResults } from '../key-results';
import type { KineticsResult, MeasuredVariable } from '../result';
import { basisFigure, effluentFigure, knotFigure, misfitName, rateFigure, seriesFigures } from './figures';
import { kineticsFindings, rangeText, summaryRemarks } from './findings';
import { measuredFigure } from './measured-figure';
import { simulatorSection } from './simulator';
import {
  bestFitTable,
  correlationTable,
  designTable,
  intervalTable,
  modelRanking,
  outlierTable,
  residualTable,
  validationTable,
} from './tables';
import { concentrationText, rateContext, spokenUnits, substrateAxisLabel, variableName } from './units';

/** Further predictions, and the errors of all, are among the statistics. */
const PREDICTIONS_SHOWN = 2;
const MAIN_SECTIONS = ['summary', 'findings', 'design', 'validation', 'simulator'];

const REACTORS = {
  growth: 'Growth and decay: dS/dt = −r(S) X / Y, dX/dt = (r(S) − b) X',
  'constant-biomass': 'Constant biomass: dS/dt = −r(S)',
  'rate-table': 'The rates were fitted by r(S) directly',
};

/** The activity stands for the average rates. Under zero order the average rate is the maximum again, from fewer readings, and may by chance exceed it. */
function summaryKeys(result: KineticsResult, all: KeyResults): KeyResults {
  const isAverage = ([name, { label }]: [string, KeyResult]): boolean =>
    /^(specificR|r)emovalRate/.test(name) || (name === 'specificRate' && label.startsWith('Average'));
  const keys = result.activities?.length
    ? Object.fromEntries(Object.entries(all).filter((own) => !isAverage(own)))
    : all;
  if (lawBreach(result)) return Object.fromEntries(Object.entries(keys).filter(([, { value }]) => value !== null));
  const { removalRate, ...others } = keys;
  const isRepeated = result.recommended === 'zero-order' && typeof keys.rMax?.value === 'number';
  return isRepeated || removalRate?.value === null ? others : keys;
}

export function kineticsSections(result: KineticsResult): Section[] {
  const findings = kineticsFindings(result);
  const { ranking, recommended, plots, validation, knots } = result;
  const fitted = (plots?.series ?? []).map((own) => seriesFigures(result, own).map(figureBlock));
  const runs = result.tests.map(({ name }, test) => ({ name, ...rateContext(result, test).run }));
  const compared = modelsToCompare(result);
  // A fit that cannot be right is shown, but nothing is drawn from it.
  const usable = lawBreach(result) === undefined;
  const keys = kineticsKeyResults(result);
  const standing = unrejectedFits(result).map(({ model }) => model);
  const shapes = [SATURATING, PEAKED].filter((model) => ranking.includes(model));
  const { recommendation = '', uncertainty = '', removalRate, inhibition, design, temperature } = findings;
  const predictions = (plots?.validation ?? []).map((own) => seriesFigures(result, own, true).map(figureBlock));
  const predicted = predictions.map(([fit]) => fit);

  const hasDesign =
    usable &&
    !growthBreach(fitOf(result, recommended)) &&
    [keys.timeToTarget, keys.washoutAge].every((key) => key?.value !== null);
  const effluent = (
    id: string,
    models: string[],
    banded: string,
    title = 'Effluent concentration against sludge age',
  ): Block | undefined => figureBlock(effluentFigure(result, id, title, models, [banded]));
  const laws = (id: string, title: string, models: string[], banded = models, upTo?: number): Block | undefined =>
    figureBlock(rateFigure(result, id, title, models, banded, upTo));
  const designBlocks = present([
    effluent('effluent', standing, recommended),
    asDetailTable(designTable(result)),
    design !== undefined && temperature !== undefined && text(temperature),
  ]);

  const compares = findings.choice !== undefined;
  const lawFigure =
    usable || result.reactor === 'rate-table'
      ? rateFigure(result, 'rate-laws', 'The rate law', compared, compared)
      : undefined;
  const layersOf = (model: string): Layer[] =>
    plots ? lawLayers([{ model, ...plots.curves[model] }], model, spokenUnits(result).rate.factor) : [];

  return present<Section>([
    section('summary', 'Summary', recommendation, [
      figureBlock(measuredFigure(result)),
      lawFigure && figureBlock({ ...lawFigure, unprinted: compares && result.reactor !== 'rate-table' }),
      findings.choice !== undefined && text(findings.choice),
      list(summaryRemarks(result, keys)),
      keyResultTable(summaryKeys(result, keys), [usable && referenceSentence(runs)]),
    ]),
    usable &&
      section('findings', compares ? 'Rate laws' : 'Findings', findings.choice ?? findings.law ?? '', [
        compares &&
          lawFigure &&
          figureBlock({ ...lawFigure, id: 'compared', title: 'The best law and the best spline', readings: undefined }),
        compares && rankingInWords(result, 'The ranking', { figure: 'compared', layersOf }),
        list([
          compares && `The law holds from ${rangeText(result, result.coveredRange)}, which the samples cover.`,
          findings.explanation,
          !result.activities && removalRate,
          findings.assumption,
          findings.sludge,
          inhibition,
          !compares && findings.library,
          findings.errors,
          !hasDesign && design,
          !hasDesign && temperature,
        ]),
      ]),
    section('fits', 'Fits', fitQuality(result), [...fitted.map(([fit]) => fit), ...predicted.slice(PREDICTIONS_SHOWN)]),
    section(
      'comparison',
      'Ranking',
      findings.library ?? (usable ? recommendation : 'These fits are shown only so that they can be checked.'),
      [
        usable && laws('all-rate-laws', 'The laws that fit', standing, []),
        explanationTable(result, result.explanation),
        modelRanking(result),
      ],
    ),
    section('residuals', 'Residuals', present([findings.residuals, findings.errors]).join(' '), [
      ...[...fitted, ...predictions].map(([, residuals]) => residuals),
      residualTable(result),
      outlierTable(result),
    ]),
    section('uncertainty', 'Uncertainty', uncertainty, [
      ...standing.map((model) => laws(figureId('band', model), modelLabel(model), [model])),
      ...(hasDesign ? standing : []).map((model) =>
        effluent(figureId('effluent', model), [model], model, `Effluent under ${modelInSentence(model)}`),
      ),
      laws('low-range', 'At low concentrations', standing, compared, result.coveredRange[1] / 5),
      intervalTable(result),
      correlationTable(result),
    ]),
    (inhibition !== undefined || knots !== undefined) &&
      section('shape', 'Inhibition', inhibition ?? `The splines have ${counted(knots?.count ?? 0, 'knot')}.`, [
        shapes.length === 2 && laws('inhibition', 'The rate with and without room to fall', shapes, [PEAKED]),
        figureBlock(knotFigure(result)),
        figureBlock(basisFigure(result)),
        knots &&
          text(
            `The splines have ${knots.count} ${knots.spacing} knots from 0 to ${concentrationText(result, knots.sMax)}${knots.scan.length > 0 ? ', the fewest that fit about as well as any number tried' : ''}.`,
          ),
      ]),
    hasDesign && design !== undefined && section('design', 'Plant design', design, designBlocks),
    validation &&
      section('validation', 'Validation', findings.validation ?? '', [
        ...predicted.slice(0, PREDICTIONS_SHOWN),
        validationTable(result),
      ]),
    usable && (compares ? simulatorSection(result) : asDetail(simulatorSection(result))),
  ]).map((own) => (MAIN_SECTIONS.includes(own.id) ? own : asDetail(own)));
}

/** Every model's figures are statistics; the recommended one's are in the sentence above. */
function asDetailTable(own: Table | undefined): Table | undefined {
  return own && { ...own, detail: true };
}

function figureId(prefix: string, model: string): string {
  return `${prefix}-${model.replace(':', '-')}`;
}

function fitQuality(result: KineticsResult): string {
  const { model, wrmsr } = fitOf(result, result.recommended);
  const typical =
    misfitName(result) === 'WRMSR'
      ? `${decimals(wrmsr, 2)} times the measurement error`
      : withUnit(figures(wrmsr, 2), result.units.rate);
  return `${modelLabel(model)} typically misses the ${counted(result.observations, 'reading')} by ${typical}.`;
}

export function kineticsMethods(result: KineticsResult): Block[] {
  const hasProduct = result.sigma.P !== undefined;
  const sigmas = Object.entries(result.sigma).map(
    ([variable, { value, estimated, relative }]) =>
      `${variableName(result, variable)} ${withUnit(figures(value, 3), result.units[variable as MeasuredVariable])}${relative ? ` and ${figures(100 * relative, 3)} % of the fitted value, added in squares` : ''} (${estimated ? 'estimated' : 'stated'})`,
  );
  const laws = result.ranking
    .filter((model) => !isSpline(model))
    .map((model) => `${modelLabel(model)}: r = ${lawById(model).formula}`);
  const items = [
    `${REACTORS[result.reactor]}${hasProduct ? ', and P = P0 + Yp (S0 − S)' : ''}. S is the ${variableName(result, 'S')}${result.reactor === 'growth' ? ', X the biomass' : ''}${hasProduct ? `, P the ${variableName(result, 'P')}` : ''} and r the rate law.`,
    ...(result.explanation?.rivals ?? []).map((rival) => RIVAL_EQUATIONS[rival]),
    result.plots?.series.some(({ belowLimit }) => belowLimit) &&
      'A reading below a detection limit contributes the probability of lying below it, and is listed at that limit.',
    `Parameters minimise the sum of ((measured − model) / sigma)² over ${counted(result.observations, 'reading')}, from several automatic starts. The sigmas, or measurement errors: ${sigmas.join(', ')}. All models share them.`,
    laws.length > 0 && `${laws.join('; ')}. Here m is the maximum rate.`,
    result.knots &&
      'Splines are clamped cubic B-splines through the origin, with the signs of their derivatives constrained (Mašić et al., 2016 and 2017).',
    result.inhibition &&
      'Intervals are 95 % profile-likelihood intervals. Bands come from parametric bootstrap refits; below the lowest sample a spline’s band is what its shape allows. Both allow for the doubt about how the errors grow, and for autocorrelation in a log.',
    result.inhibition &&
      'The inhibition test compares the saturating and the concave spline against 199 data sets simulated without inhibition. It says "present" at p ≤ 0.025 if no slow start or unmeasured growth fits as well, and "absent" only if it would have seen a fall of 25 % nine times in ten.',
  ];
  return [
    { kind: 'list', items: present(items) },
    { ...bestFitTable(result), detail: true },
  ];
}

/** One table for each test, its variables side by side. */
export function kineticsData(result: KineticsResult): Block[] {
  return result.tests.flatMap(({ name }, test) => {
    const own = (result.plots?.series ?? []).filter((series) => series.test === test);

    const axis = result.reactor === 'rate-table' ? substrateAxisLabel(result) : labelled('Time', result.timeUnit);
    const headers = [
      axis,
      ...own.map(({ variable }) => labelled(result.series?.[variable]?.column ?? variable, result.units[variable])),
    ];
    return readingsTable(`Data fitted: ${name}`, headers, own);
  });
}
