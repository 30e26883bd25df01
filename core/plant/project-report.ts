import { analysisById } from '../analyses/list';
import type { Quantity } from '../inference/quantity';
import { InputError, withoutFlags } from '../input/input-error';
import { present } from '../numerics/present';
import { findingsOf, titleBlock } from '../project/outcome-report';
import type { Questions } from '../project/questions';
import type { Details, Test } from '../project/schema';
import { versionNotice } from '../project/version';
import { LIMITS, type SheetCell } from '../report/data-sheets';
import {
  figureBlock,
  list,
  rowsOf,
  section,
  table,
  text,
  type Block,
  type Report,
  type Section,
} from '../report/document';
import { quotedQuantity, shownAs } from '../report/key-results';
import { TANK_METHOD } from '../report/nitrifying-tank';
import { NOT_DETERMINED } from '../report/quantity-text';
import { labelled, NO_VALUE } from '../text/numbers';
import { pickedComparisonSection, pickedEntries } from './comparison-report';
import { celsiusOf, datedResults, type Dated } from './dated-results';
import { HEALTH, healthAnswers, trendBlocks, type Asked } from './health';
import { parameterRows, parameterSection, parameterSheet } from './parameter-sheet';
import { byPlant, plantNames } from './plants';
import { designChoicesFor, isDesignAsked, sludgeAgeSection } from './sludge-age';
import { judge, leadingTrends, trendsOf, trendTitle, type Trend, type TrendPoint } from './trend';
import { trendFigure } from './trend-figure';
import { otherTestTables } from './trend-tables';

/** For a key result that was asked for by name. */
function checkTrendName(tests: readonly Test[], wanted: string): void {
  const trends = trendsOf(datedResults(tests));
  if (trends.some(({ id, name }) => wanted === id || wanted === name)) return;
  const names = [...new Set(trends.map(({ name }) => name))];
  throw new InputError(
    `No dated test determines "${wanted}". ${names.length > 0 ? `Choose from ${names.join(', ')}.` : 'Give each test its date.'}`,
  );
}

/** Page one answers each question that was asked, and a section for each follows. */
function answerSections(entries: readonly Dated[], questions: Questions = {}): Section[] {
  const trends = leadingTrends(entries, questions.trend);
  const health = healthAnswers(entries, trends);
  const others = present([
    pickedEntries(entries, questions.comparison).length > 0 && pickedComparisonSection(entries, questions.comparison),
    ...byPlant(entries).map((own) => {
      const choices = designChoicesFor(questions, own.plant);
      return isDesignAsked(choices) && sludgeAgeSection(own, choices);
    }),
  ]);
  // Too few tests for a trend are no headline where another question has its answer.
  const trend = trends.find((own) => others.length === 0 || own.points.length > 1);
  const answers = [...health.map((lead) => ({ title: HEALTH, lead })), ...others];
  const [first, ...rest] = trend || others.length === 0 ? answers : others;
  const [figure] = trend
    ? [trendFigure(trend)]
    : (others[0]?.blocks.flatMap((own) => (own.kind === 'figure' ? own.figure : [])) ?? []);
  const elsewhere = (own: Block): boolean =>
    own.kind !== 'figure' || JSON.stringify(own.figure) !== JSON.stringify(figure);
  const tables = [
    ...trends.flatMap((own) => trendBlocks(entries, own).slice(own.points.length > 1 ? 0 : 1)),
    ...otherTestTables(entries, trends),
  ];
  return [
    section('summary', 'Summary', `${first.title} ${first.lead}`, [
      rest.length > 0 &&
        table(
          'The other answers',
          ['Question', 'Answer'],
          rest.map(({ title, lead }) => [title, lead]),
        ),
      figureBlock(figure),
    ]),
    ...[
      section(
        'health',
        trend || others.length === 0 ? HEALTH : 'The tests',
        'The tests stand in order of date.',
        tables,
      ),
      ...others,
    ].map((own) => ({
      ...own,
      blocks: own.blocks.filter(elsewhere),
    })),
  ];
}

/** Each name comes from the last test that has it, so none need be typed twice. */
export function projectTitle(tests: readonly Test[]): { details: Details; fields: [string, string][] } {
  const last = (name: 'author' | 'reviewer' | 'firm' | 'logo'): string | undefined =>
    tests.findLast(({ details }) => details[name])?.details[name];
  const details = { author: last('author'), reviewer: last('reviewer'), firm: last('firm'), logo: last('logo') };
  const entries = datedResults(tests);
  const dates = entries.flatMap(({ day }) => day?.toISODate() ?? []);
  const fields: [string, string][] = [
    ['Plant', plantNames(entries).join(', ')],
    ['Period', dates.length > 0 ? `${dates[0]} to ${dates.at(-1)}` : ''],
    ...titleBlock(details).slice(-4),
  ];
  return { details, fields };
}

export function projectReport({ tests, questions }: Asked): Report {
  const entries = datedResults(tests);
  const sources = entries.flatMap(({ test }) =>
    test.inputs.map(({ name, sha256 }) => [test.name, `${name}\n${sha256}`, test.outcome?.version ?? NO_VALUE]),
  );
  const warnings = entries.flatMap(({ test: { name, outcome }, status }) =>
    outcome && status === 'analysed'
      ? present([versionNotice(outcome.version), ...outcome.result.warnings]).map(
          (warning) => `${name}: ${withoutFlags(warning)}`,
        )
      : [],
  );
  const answers = answerSections(entries, questions);
  return {
    title: 'The plant’s tests',
    sections: present([
      ...answers,
      parameterRows(entries).some(({ measured }) => measured) && parameterSection(entries),
      section('warnings', 'Warnings', warnings.length > 0 ? '' : 'No test has a warning.', [list(warnings, 'warning')]),
      section('methods', 'Methods and data', METHOD, [
        answers.some(({ id }) => id === 'sludge-age') && text(TANK_METHOD),
        table('Files', ['Test', 'File and SHA-256', 'Computed by'], sources),
      ]),
    ]),
  };
}

const METHOD =
  'The control limits are a 99 % prediction interval from the tests before the latest, on a logarithmic scale. An earlier test that lies far outside what the others allow is marked as an upset and left out of them, as is a test that failed a check. Where up to six latest tests all lie outside the limits of those before, they are judged together. A drift is a slope through the tests that is significant at 1 %. Each rate is brought to 20 °C with its own test’s theta. Each test’s own report has its data and methods.';

/** At full precision, in the units in which the key results are quoted. */
export function projectSheets({ tests, questions }: Asked): Record<string, SheetCell[][] | undefined> {
  const entries = datedResults(tests);
  const trends = leadingTrends(entries, questions?.trend);
  const cells = ({ value, interval, identifiable }: Quantity): SheetCell[] => [
    identifiable ? value : NOT_DETERMINED,
    interval?.[0] ?? null,
    interval?.[1] ?? null,
  ];
  const about = (entry: Dated, { test, status } = entry): SheetCell[] => [
    test.details.date ?? null,
    test.name,
    analysisById(test.setup.workflow).title,
    test.details.plant ?? null,
    celsiusOf(entry) ?? null,
    status,
  ];
  const trendRows = (trend: Trend, { limits, upsets } = judge(trend)): SheetCell[][] =>
    rowsOf<TrendPoint, SheetCell>(trend.points, [
      ['Date', ({ entry }) => entry.test.details.date ?? null],
      ['Test', ({ entry }) => entry.test.name],
      ...[labelled(trendTitle(trend), trend.unit), ...LIMITS].map(
        (header, i) => [header, ({ quantity }: TrendPoint): SheetCell => cells(quantity)[i]] as const,
      ),
      ['Lower control limit', () => limits?.lower ?? null],
      ['Upper control limit', () => limits?.upper ?? null],
      [
        'Left out of the limits',
        (point) => (upsets.includes(point) ? 'upset' : point.failed ? `failed ${point.failed}` : null),
      ],
    ]);
  const ABOUT = ['Date', 'Test', 'Analysis', 'Plant', 'Temperature (°C)', 'Status'];
  return {
    Tests: [
      [...ABOUT, 'Finding', 'Warnings'],
      ...entries.map((entry) => {
        const result = entry.status === 'analysed' ? entry.test.outcome?.result : undefined;
        return [
          ...about(entry),
          (result && findingsOf(result).recommendation) ?? null,
          result?.warnings.map(withoutFlags).join(' ') ?? null,
        ];
      }),
    ],
    ...Object.fromEntries(trends.map((trend, i) => [i === 0 ? 'Trend' : `Trend ${i + 1}`, trendRows(trend)])),
    'Key results': [
      [...ABOUT, 'Name', 'Result', 'Unit', 'Value', ...LIMITS, 'At 20 °C'],
      ...entries.flatMap((entry) =>
        Object.entries(entry.keyResults).map(([name, key]) => [
          ...about(entry),
          name,
          key.label,
          shownAs(key).unit,
          ...cells(quotedQuantity(key)),
          key.value !== null && key.factorTo20C ? quotedQuantity(key, key.factorTo20C).value : null,
        ]),
      ),
    ],
    'Simulator parameters': parameterSheet(entries),
    Answers: [
      ['Question', 'Answer'],
      ...healthAnswers(entries, trends).map((answer) => [HEALTH, answer]),
      ...answerSections(entries, questions)
        .slice(2)
        .map(({ title, lead }) => [title, lead]),
    ],
  };
}

/** The project with another trend than the one that it remembers. */
export function withTrend(project: Asked, trend: string | undefined): Asked {
  if (trend === undefined) return project;
  checkTrendName(project.tests, trend);
  return { ...project, questions: { ...project.questions, trend } };
}
