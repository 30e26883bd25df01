import { present } from '../../../numerics/present';
import { curveRows, keyResultRows, type DataSheets } from '../../../report/data-sheets';
import { asDetail, figureBlock, list, section, table, type Block, type Section } from '../../../report/document';
import type { Figure, Layer } from '../../../report/figure';
import { keyResultTable } from '../../../report/key-results';
import { choiceSentence } from '../../../report/law-choice';
import { band, line, marks } from '../../../report/layers';
import {
  basisSentences,
  courseRows,
  CURVE_HEADER,
  errorSentence,
  residualFigure,
  resultTable,
  speciesFigure,
  vesselOf,
} from '../../../report/nitrogen/readings';
import { chainBreach, keysToShow } from '../../../report/nitrogen/step-keys';
import { lawBlocks, rankingBlocks, rateCurveRows, showsLaw, stepMethods } from '../../../report/nitrogen/step-report';
import { referenceSentence } from '../../../report/rate-keys';
import { slopeLayers } from '../../../report/slopes';
import { seriesStyle } from '../../../report/styles';
import { checkBreach } from '../../../study/checks/check';
import { capitalised } from '../../../text/words';
import { formName, NITROGEN_FORMS } from '../../../units/species';
import { designKeys, nitrificationKeyResults, testKeys } from '../key-results';
import type { Design, NitrificationResult } from '../result';
import { nitrificationFindings } from './findings';

const FIGURES_IN_SUMMARY = 2;
/** In mg N/L: above it a plant is failing, and how badly does not matter. */
const HIGHEST_EFFLUENT_DRAWN = 8;

function measuredFigure(result: NitrificationResult, test: number): Block | undefined {
  const end = Math.max(
    ...(result.plots?.series ?? []).filter((own) => own.test === test).map(({ x }) => x[x.length - 1]),
  );
  const bends = (result.growth?.bends ?? [])
    .filter((own) => own.test === test)
    .map(({ from }) => (from < end ? { from, to: end } : from));
  const hasLines = !result.idle && !checkBreach(result) && !(result.misfit && result.activities);
  const series = (result.plots?.series ?? []).map((own) => (hasLines ? own : { ...own, fitted: undefined }));
  const caption = !hasLines
    ? undefined
    : result.misfit
      ? 'No model fits. The lines are a guide to the eye.'
      : 'The solid lines are the fit.';
  const slopes = result.growth ? [] : slopeLayers(result, vesselOf(result, test));
  return figureBlock(
    speciesFigure(
      { ...result, plots: { series } },
      test,
      [...marks('No longer exponential', bends), ...slopes],
      caption,
    ),
  );
}

function effluentFigure({ ages, groups, sludgeAge, celsius }: Design): Figure {
  const layers = groups.flatMap(({ substrate, source, curve }): Layer[] => {
    const { colour } = seriesStyle(NITROGEN_FORMS.indexOf(substrate));
    const name = capitalised(formName(substrate));
    if (source === 'measured')
      return [
        band(undefined, { colour }, ages, curve.lower, curve.upper),
        line(name, { colour, dash: substrate === 'NO2' ? [7, 3] : [] }, ages, curve.value, true),
      ];
    const label = `${name}, ${source === 'bounded' ? 'at most' : 'from assumed kinetics'}`;
    return [{ kind: 'line', label, colour, dash: [2, 2], x: ages, y: curve.upper }];
  });
  return {
    id: 'effluent',
    title: `Effluent against sludge age${celsius === undefined ? '' : ` at ${celsius} °C`}`,
    caption:
      'One mixed tank at steady state, with ample oxygen and alkalinity. Shaded: 95 % bands, which take the plant’s figures as exact.',
    x: { label: 'Aerobic sludge age (d)', min: 0, max: ages[ages.length - 1] },
    y: { label: 'Effluent (mg N/L)', min: 0, max: HIGHEST_EFFLUENT_DRAWN },
    layers: [...layers, ...marks('The plant', [sludgeAge])],
  };
}

export function nitrificationSections(result: NitrificationResult): Section[] {
  const { tests, steps, design, idle } = result;
  const misfit = chainBreach(result, result) !== undefined;
  const findings = nitrificationFindings(result);
  const { recommendation = '', balance, explanation, exponential, advice, library, course } = findings;
  const figures = present(tests.map((_, test) => measuredFigure(result, test)));
  const laws = misfit ? [] : lawBlocks(result, steps);
  const leading = laws.map(
    (own) =>
      figures.length <= 1 &&
      own.kind === 'figure' &&
      figureBlock({ ...own.figure, id: `${own.figure.id}-summary`, unprinted: true }),
  );
  const choices = steps.filter(showsLaw).map((step) => choiceSentence(step, step.name));
  return present<Section>([
    section('summary', 'Summary', recommendation, [
      ...figures.slice(0, FIGURES_IN_SUMMARY),
      ...leading,
      list([course, findings.steps, explanation, !result.checks && balance, exponential, advice]),
      resultTable(keysToShow(testKeys(result), result), result, referenceSentence(tests)),
    ]),
    design &&
      section('design', 'Plant design', findings.design ?? '', [
        figureBlock(effluentFigure(design)),
        keyResultTable(designKeys(result)),
        table(
          'What these figures rest on',
          ['Input', '#Value', 'Source'],
          design.inputs.map(({ label, value, source }) => [label, value, source]),
          {
            note: 'Each can be changed among the settings. Rates are at the test temperature; assumed ones are published values, corrected with theta.',
          },
        ),
      ]),
    !misfit && steps.some(showsLaw) && section('laws', 'Rate laws', choices.join(' '), laws),
    steps.length > 0 &&
      asDetail(
        section(
          'comparison',
          'Ranking',
          library ?? 'These fits are shown only so that they can be checked.',
          rankingBlocks(result, result),
        ),
      ),
    (!idle || tests.length > FIGURES_IN_SUMMARY) &&
      asDetail(
        section('residuals', 'Residuals', idle ? 'The other tests.' : errorSentence(result), [
          ...figures.slice(FIGURES_IN_SUMMARY),
          ...tests.map((_, test) => figureBlock(residualFigure(result, test))),
        ]),
      ),
  ]);
}

export function nitrificationMethods(result: NitrificationResult): Block[] {
  const { testKind, design } = result;
  const byKind = {
    activity: [
      'At constant sludge, NH4′ = −r1(NH4), NO2′ = y r1 − r2(NO2) and NO3′ = r2, as far as the species measured show them. The share y is 1 unless the readings show otherwise.',
      ...stepMethods(result),
    ],
    growth: [
      'NOx rises, and ammonium falls, by A (exp((muMax − b) t) − 1), each with its own A. Where the readings call for it, the rate grows more slowly or dies away after a fitted time. The interval is a 95 % profile-likelihood interval.',
    ],
    idle: ['The bound is the upper end of the 95 % interval of a straight line’s slope.'],
  };
  const items = present([
    ...byKind[testKind],
    testKind !== 'idle' && errorSentence(result),
    ...basisSentences(result),
    design &&
      testKind === 'activity' &&
      'In the plant, X/Y = nitrified · (SRT/HRT) / (1 + b SRT), and muMax is the maximum rate over X/Y.',
    design &&
      'The washout age is 1 / (muMax − b), the safety factor is the sludge age over it, and the effluent is Ks (1/SRT + b) / (muMax − 1/SRT − b).',
  ]);
  return [{ kind: 'list', items }];
}

export function nitrificationSheets(result: NitrificationResult): DataSheets {
  const { ages = [], groups = [] } = result.design ?? {};
  const effluents = groups.flatMap(({ substrate, source, curve }) =>
    curveRows(
      [`Effluent ${substrate} (mg N/L) against sludge age (d)`, source],
      ages,
      source === 'bounded' ? [] : curve.value,
      curve,
    ),
  );
  return {
    results: keyResultRows(nitrificationKeyResults(result)),
    curves: [CURVE_HEADER, ...courseRows(result), ...rateCurveRows(result.steps), ...effluents],
  };
}
