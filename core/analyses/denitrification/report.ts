import { present } from '../../numerics/present';
import { scaledValues } from '../../numerics/vectors';
import { activityKeys } from '../../report/activity';
import { curveRows, keyResultRows, type DataSheets } from '../../report/data-sheets';
import {
  asDetail,
  figureBlock,
  list,
  section,
  tableBy,
  text,
  type Block,
  type Section,
  type TableColumn,
} from '../../report/document';
import { axisFor, INK, PLAIN, type Figure, type Layer } from '../../report/figure';
import { keyResultTable, type KeyResults } from '../../report/key-results';
import { behindBest } from '../../report/law-blocks';
import { line, plot } from '../../report/layers';
import { rateUnits } from '../../report/nitrogen/rate-keys';
import {
  basisSentences,
  courseRows,
  CURVE_HEADER,
  errorSentence,
  resultTable,
  speciesFigure,
  timeLabel,
} from '../../report/nitrogen/readings';
import { lawBlocks, rankingBlocks, rateCurveRows, stepMethods } from '../../report/nitrogen/step-report';
import { residualPlot } from '../../report/reading-blocks';
import { seriesStyle } from '../../report/styles';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { decimals, labelled, probability } from '../../text/numbers';
import { capitalised, counted } from '../../text/words';
import { concentrationUnit } from '../../units/quoted';
import { everyTestSection } from './every-test';
import { denitrificationFindings } from './findings';
import { denitrificationKeyResults, OXYGEN_EQUIVALENT, twoStepKeys, uptakeKeys } from './key-results';
import { SUM } from './protocol';
import type { DenitrificationResult } from './result';

const PHASE_RULE = 'A further phase is taken only where chance is unlikely to explain its gain.';

function withSeries(result: DenitrificationResult, showsSteps: boolean): DenitrificationResult {
  const series = (result.plots?.series ?? [])
    .filter(({ variable }) => !showsSteps || variable === 'NO3' || variable === 'NO2')
    .map((own) => (showsSteps ? own : { ...own, fitted: undefined }));
  return { ...result, plots: { series } };
}

function phaseFigure(result: DenitrificationResult, test: number): Figure | undefined {
  const { plots, breaks, nitrite, exhaustedAt, rates } = result.uptakes[test];
  const values = breaks.map(({ value }) => +value.toPrecision(4));
  const end = plots?.points.x.at(-1) ?? 0;
  const layers = present<Layer>([
    plots && nitrite && { kind: 'points', label: SUM, colour: INK, marker: 'diamond', ...plots.points },
    plots && line(capitalised(counted(rates.length, 'phase')), PLAIN, plots.line.x, plots.line.y, true),
    exhaustedAt !== undefined &&
      exhaustedAt < end && { kind: 'span', label: 'No nitrate left', axis: 'x', from: exhaustedAt, to: end },
    ...values.map((at, index): Layer => ({
      kind: 'rule',
      label: `Break ${index + 1}`,
      axis: 'x',
      at,
      // The setting would apply to every test.
      moves: result.tests.length === 1 ? { setting: 'breaks', values, index } : undefined,
    })),
  ]);
  return speciesFigure(withSeries(result, false), test, layers);
}

function rateFigure(result: DenitrificationResult, test: number): Figure | undefined {
  const { plots, rates } = result.uptakes[test];
  if (!plots?.splineRate) return undefined;
  const { factor, unit } = rateUnits(result).shown;
  const [edges, { x, y }] = [plots.line.x, plots.splineRate];
  const times = rates.flatMap((_, i) => edges.slice(i, i + 2));
  const steps = rates.flatMap(({ value }) => [value * factor, value * factor]);
  return plot({
    id: `rate-${test + 1}`,
    title: `The rate over time${result.tests.length > 1 ? `: ${result.tests[test].name}` : ''}`,
    caption: 'The spline assumes only that the rate never rises.',
    x: timeLabel(result),
    y: labelled('Rate', unit),
    fromZero: 'y',
    layers: [
      line('Phases', PLAIN, times, steps, true),
      line('Convex spline', seriesStyle(1), x, scaledValues(y, factor)),
    ],
  });
}

function checkBlocks(result: DenitrificationResult, test: number): Block[] {
  const { plots, tried, rates, breaks, error } = result.uptakes[test];
  if (tried.length === 0) return present([test > 0 && figureBlock(phaseFigure(result, test))]);
  const suffix = result.tests.length > 1 ? `: ${result.tests[test].name}` : '';
  const behind = behindBest(tried);
  const columns: TableColumn<(typeof tried)[number]>[] = [
    ['Course', ({ phases }) => (phases === null ? 'Convex spline' : counted(phases, 'phase'))],
    ['#WRMSR|wrmsr', ({ wrmsr }) => decimals(wrmsr, 2)],
    ['#Behind best|aicc', ({ aicc }) => behind(aicc)],
    ['#Chance of its gain over one phase fewer', ({ pValue }) => probability(pValue)],
  ];
  return present<Block>([
    ...(test > 0 ? [phaseFigure(result, test), rateFigure(result, test)].map(figureBlock) : []),
    plots &&
      figureBlock({
        id: `residuals-${test + 1}`,
        title: `Residuals${suffix}`,
        x: axisFor(timeLabel(result), plots.residuals.x),
        ...residualPlot([{ colour: INK, ...plots.residuals }], concentrationUnit(nitrogenUnit(result.unit))),
      }),
    tableBy(`Courses tried${suffix}`, tried, columns, {
      highlight: breaks[0]?.fixed ? undefined : rates.length - 1,
      note: error && errorSentence({ sigma: { NO3: error }, unit: result.unit }),
    }),
  ]);
}

/** Several tests show their activities. Where one test has one phase, its activity stands for that phase's rate. */
function summaryKeys(result: DenitrificationResult): KeyResults {
  const [own, { rates }] = [uptakeKeys(result, 0), result.uptakes[0]];
  const { specificRate1, rate1, ...others } = own;
  const measured = activityKeys(result, rates.length === 1 ? specificRate1?.typical : undefined);
  if (measured.activity_2) return measured;
  return { ...measured, ...(measured.activity && rates.length === 1 ? others : own) };
}

export function denitrificationSections(result: DenitrificationResult): Section[] {
  const { tests, twoStep } = result;
  const findings = denitrificationFindings(result);
  const { recommendation = '', doubt, breaks, nitrite, exhaustion, advice, explanation } = findings;
  const checks = tests.flatMap((_, test) => checkBlocks(result, test));
  const stepFigures = tests.flatMap(
    (_, test) => speciesFigure(withSeries(result, true), test, [], 'The lines are the fit of two steps.') ?? [],
  );
  return present<Section>([
    section('summary', 'Summary', recommendation, [
      figureBlock(phaseFigure(result, 0)),
      figureBlock(rateFigure(result, 0)),
      list([findings.phases, doubt, breaks, nitrite, exhaustion, advice]),
      resultTable(summaryKeys(result), result),
    ]),
    tests.length > 1 && everyTestSection(result),
    twoStep &&
      section('two-step', 'Two steps', findings.twoStep ?? '', [
        ...stepFigures.map((figure) => figureBlock({ ...figure, id: `steps-${figure.id}` })),
        ...(twoStep.misfit ? [] : lawBlocks(result, twoStep.steps)),
        explanation !== undefined && text(explanation),
        keyResultTable(twoStepKeys(result)),
      ]),
    checks.length > 0 && asDetail(section('phases', 'Phases', PHASE_RULE, checks)),
    twoStep && asDetail(section('comparison', 'Ranking', errorSentence(result), rankingBlocks(result, twoStep))),
  ]);
}

export function denitrificationMethods(result: DenitrificationResult): Block[] {
  const { uptakes, twoStep, dilution } = result;
  const items = present([
    `${SUM} (nitrite still takes 3 of the 5 electrons) is fitted by a continuous line of one to three straight phases, by weighted least squares. Intervals are 95 % profile-likelihood intervals, widened to allow for a further phase that the readings hint at.`,
    uptakes.some(({ breaks }) => breaks[0]?.fixed) &&
      'The breaks were set by hand, and the intervals take them as exact.',
    uptakes.some(({ extraUptake }) => extraUptake) &&
      `Readily biodegradable COD = ${OXYGEN_EQUIVALENT} (rate 1 − rate 2) · duration of phase 1 / (1 − ${result.yield}) · ${dilution}, where ${result.yield} is the anoxic yield and ${dilution} the dilution. Its interval takes both as exact.`,
    ...basisSentences(result),
    twoStep && 'Two steps: NO3′ = −r1(NO3) and NO2′ = r1 − r2(NO2), at constant sludge.',
    ...(twoStep ? stepMethods(twoStep) : []),
  ]);
  return [{ kind: 'list', items }];
}

export function denitrificationSheets(result: DenitrificationResult): DataSheets {
  const phases = result.uptakes.flatMap(({ plots }, test) => [
    ...curveRows([`${SUM}, fitted, against time`, result.tests[test].name], plots?.line.x, plots?.line.y),
    ...curveRows(
      ['Rate of the spline against time', result.tests[test].name],
      plots?.splineRate?.x,
      plots?.splineRate?.y,
    ),
  ]);
  return {
    results: keyResultRows(denitrificationKeyResults(result)),
    curves: [CURVE_HEADER, ...phases, ...courseRows(result), ...rateCurveRows(result.twoStep?.steps ?? [])],
  };
}
