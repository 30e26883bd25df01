import { present } from '../../../numerics/present';
import { curveRows, keyResultRows, type DataSheets } from '../../../report/data-sheets';
import { asDetail, figureBlock, list, section, type Block, type Section } from '../../../report/document';
import type { Layer } from '../../../report/figure';
import { keyResultTable } from '../../../report/key-results';
import { choiceSentence } from '../../../report/law-choice';
import { line, marks } from '../../../report/layers';
import {
  doubtSentences,
  effluentFigure,
  effluentLayers,
  inputTable,
  TANK_METHOD,
} from '../../../report/nitrifying-tank';
import { rateUnits } from '../../../report/nitrogen/rate-keys';
import {
  basisSentences,
  courseRows,
  CURVE_HEADER,
  errorSentence,
  levelLabel,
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
import { runIn } from '../../../study/nitrogen/context';
import { nitrogenUnit } from '../../../study/nitrogen/species';
import { capitalised } from '../../../text/words';
import { specificRate } from '../../../units/quoted';
import { formName, NITROGEN_FORMS } from '../../../units/species';
import type { ShownLaw } from '../../analysis';
import { designKeys, nitrificationKeyResults, testKeys } from '../key-results';
import type { Design, NitrificationResult } from '../result';
import { nitrificationFindings } from './findings';

const FIGURES_IN_SUMMARY = 2;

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

function groupLayers({ ages, groups }: Design): Layer[] {
  return groups.flatMap(({ substrate, source, curve }): Layer[] => {
    const { colour } = seriesStyle(NITROGEN_FORMS.indexOf(substrate));
    const name = capitalised(formName(substrate));
    if (source === 'measured')
      return effluentLayers(name, { colour, dash: substrate === 'NO2' ? [7, 3] : [] }, ages, curve);
    const label = `${name}, ${source === 'bounded' ? 'at most' : 'from assumed kinetics'}`;
    return [line(label, { colour, dash: [2, 2] }, ages, source === 'bounded' ? curve.upper : curve.value)];
  });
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
      list([findings.sludgeAge, course, findings.steps, explanation, !result.checks && balance, exponential, advice]),
      resultTable(keysToShow(testKeys(result), result), result, referenceSentence(tests)),
    ]),
    design &&
      section('design', 'Plant design', findings.sludgeAge ?? findings.design ?? '', [
        design.requirement && list([...doubtSentences(design.requirement), findings.design]),
        figureBlock(effluentFigure(design, groupLayers(design))),
        keyResultTable(designKeys(result)),
        inputTable(
          design.inputs,
          'Each can be changed among the settings. The intervals above allow for these ranges, and take the plant’s own figures as exact.',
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
    design && TANK_METHOD,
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

export function nitrificationLaws(result: NitrificationResult): ShownLaw[] {
  const scale = specificRate(nitrogenUnit(result.unit), result.timeUnit, runIn(result, 0));
  return (chainBreach(result, result) ? [] : result.steps.filter(showsLaw)).map((step) => {
    const stem = step.substrate === 'NH4' ? 'Ammonium' : 'Nitrite';
    return {
      name: step.name,
      substrate: levelLabel(result, stem),
      law: step,
      rate: scale ?? rateUnits(result).shown,
      parameters: [
        scale ? `specific${stem}OxidationRate` : `${stem.toLowerCase()}OxidationRate`,
        `${stem.toLowerCase()}Ks`,
      ],
    };
  });
}
