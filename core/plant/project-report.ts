import { ANALYSES, analysisById } from '../analyses/list';
import type { Quantity } from '../inference/quantity';
import { InputError, withoutFlags } from '../input/input-error';
import { present } from '../numerics/present';
import { findingsOf, temperatureOf, titleBlock } from '../project/outcome-report';
import type { Details, Test } from '../project/schema';
import { versionNotice } from '../project/version';
import { LIMITS, type SheetCell } from '../report/data-sheets';
import { figureBlock, list, rowsOf, section, table, type Report, type Section } from '../report/document';
import { quotedQuantity, shownAs } from '../report/key-results';
import { NOT_DETERMINED } from '../report/quantity-text';
import { labelled, NO_VALUE } from '../text/numbers';
import { counted } from '../text/words';
import { datedResults, type Dated } from './dated-results';
import { parameterRows, parameterSection, parameterSheet } from './parameter-sheet';
import { byPlant, plantNames } from './plants';
import { judge, trendsOf, trendTitle, type Trend, type TrendPoint } from './trend';
import { trendFigure } from './trend-figure';
import { trendFinding } from './trend-finding';
import { testTables } from './trend-tables';

/** By its id, or by the key result's name; with neither, the one that most tests share. */
function chosenTrend(entries: readonly Dated[], wanted?: string): Trend | undefined {
  const trends = trendsOf(entries);
  const found = trends.find(({ id, name }) => wanted === undefined || wanted === id || wanted === name);
  if (found || wanted === undefined) return found;
  const names = [...new Set(trends.map(({ name }) => name))];
  throw new InputError(
    `No dated test determines "${wanted}". ${names.length > 0 ? `Choose from ${names.join(', ')}.` : 'Give each test its date.'}`,
  );
}

export function trendChoices(tests: readonly Test[]): [id: string, label: string][] {
  return trendsOf(datedResults(tests)).map((trend) => [
    trend.id,
    `${labelled(trendTitle(trend), trend.unit)}, ${counted(trend.points.length, 'test')}`,
  ]);
}

/** One key result over time, and a line for each test. */
function overview(entries: readonly Dated[], trend?: Trend): Section {
  const lead = trend
    ? trendFinding(trend)
    : entries.some(({ status }) => status === 'analysed')
      ? 'Give each test its date to compare the tests over time.'
      : 'Analyse the tests to compare them over time.';
  return section('summary', 'Summary', lead, [figureBlock(trend && trendFigure(trend)), ...testTables(entries, trend)]);
}

/** The overview, and whatever the analyses add of their own where they have several tests. */
export function timelineSection(tests: readonly Test[], wanted?: string): Section {
  const entries = datedResults(tests);
  const trend = chosenTrend(entries, wanted);
  const shown = byPlant(entries).find(({ plant }) => plant === trend?.plant)?.entries ?? [];
  const own = ANALYSES.flatMap((analysis) => {
    const results = shown.flatMap(({ test: { name, details, outcome }, status }) =>
      outcome?.result.analysis === analysis.id && status === 'analysed'
        ? [{ name, date: details.date, result: outcome.result }]
        : [],
    );
    return results.length > 1 ? (analysis.overTime?.(results) ?? []) : [];
  });
  const { lead, blocks } = overview(entries, trend);
  return section('timeline', 'Tests over time', lead, [...blocks, ...own]);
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

export function projectReport(tests: readonly Test[], wanted?: string): Report {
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
  return {
    title: 'Tests over time',
    sections: present([
      overview(entries, chosenTrend(entries, wanted)),
      parameterRows(entries).some(({ measured }) => measured) && parameterSection(entries),
      section('warnings', 'Warnings', warnings.length > 0 ? '' : 'No test has a warning.', [list(warnings, 'warning')]),
      section('methods', 'Methods and data', METHOD, [
        table('Files', ['Test', 'File and SHA-256', 'Computed by'], sources),
      ]),
    ]),
  };
}

const METHOD =
  'The control limits are a 99 % prediction interval from the tests before the latest, on a logarithmic scale. An earlier test that lies far outside what the others allow is marked as an upset and left out of them. Where up to six latest tests all lie outside the limits of those before, they are judged together. A drift is a slope through the tests that is significant at 1 %. Each rate is brought to 20 °C with its own test’s theta. Each test’s own report has its data and methods.';

/** At full precision, in the units in which the key results are quoted. */
export function projectSheets(tests: readonly Test[], wanted?: string): Record<string, SheetCell[][] | undefined> {
  const entries = datedResults(tests);
  const trend = chosenTrend(entries, wanted);
  const { limits, upsets = [] } = trend ? judge(trend) : {};
  const cells = ({ value, interval, identifiable }: Quantity): SheetCell[] => [
    identifiable ? value : NOT_DETERMINED,
    interval?.[0] ?? null,
    interval?.[1] ?? null,
  ];
  const about = ({ test, status }: Dated): SheetCell[] => [
    test.details.date ?? null,
    test.name,
    analysisById(test.setup.workflow).title,
    test.details.plant ?? null,
    temperatureOf(test) ?? null,
    status,
  ];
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
    Trend:
      trend &&
      rowsOf<TrendPoint, SheetCell>(trend.points, [
        ['Date', ({ entry }) => entry.test.details.date ?? null],
        ['Test', ({ entry }) => entry.test.name],
        ...[labelled(trendTitle(trend), trend.unit), ...LIMITS].map(
          (header, i) => [header, ({ quantity }: TrendPoint): SheetCell => cells(quantity)[i]] as const,
        ),
        ['Lower control limit', () => limits?.lower ?? null],
        ['Upper control limit', () => limits?.upper ?? null],
        ['Left out of the limits', (point) => (upsets.includes(point) ? 'upset' : null)],
      ]),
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
  };
}
