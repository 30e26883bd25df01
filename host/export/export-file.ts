import { ANALYSES, analysisById } from '../../core/analyses/list';
import { InputError, withoutFlags } from '../../core/input/input-error';
import { present } from '../../core/numerics/present';
import type { Asked } from '../../core/plant/health';
import { projectReport, projectSheets, projectTitle } from '../../core/plant/project-report';
import { keyResultsFrom } from '../../core/project/linked-tests';
import { buildReport, findingsOf, forPrint, titleBlock } from '../../core/project/outcome-report';
import type { Details, Outcome } from '../../core/project/schema';
import { versionNotice } from '../../core/project/version';
import { warningsByKind } from '../../core/project/warning-kinds';
import type { Figure } from '../../core/report/figure';
import { figureSvg } from '../../core/report/figure-svg';
import { keyResultsJson } from '../../core/report/key-results';
import { liveSheets } from '../../core/report/live-sheets';
import type { ExportKind, Paper } from '../api/methods';
import { csvBytes, workbookBytes } from './spreadsheets';

const ENDINGS: Record<ExportKind, string> = {
  ...Object.fromEntries(
    ANALYSES.flatMap(({ exports = {} }) => Object.entries(exports).map(([kind, { ending }]) => [kind, ending])),
  ),
  pdf: '.pdf',
  xlsx: '.xlsx',
  results: ' results.csv',
  curves: ' curves.csv',
  json: '.json',
  svg: '.svg',
  png: '.png',
};

/** A file name that is safe on every system. */
export function exportName(testName: string, kind: ExportKind, figure?: string): string {
  const stem = [testName.replace(/\.(csv|tsv|txt|xlsx?|ods)$/i, '').slice(0, 80), figure].filter(Boolean).join(' ');
  return stem.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_') + ENDINGS[kind];
}

/** What `--json` prints: the result with its findings in words, and without the points of its figures. */
export function resultJson({
  result,
  exclusions,
  recognised,
  version,
  vessels = [],
  questions: asked = [],
}: Outcome): string {
  const questions = asked.map(({ text, cells, flag }) => ({ text, cells, flag }));
  // An oxygen test has a list of this name already, whose entries gain the facts.
  const listed = (result as { vessels?: { name: string }[] }).vessels;
  const all = listed?.map((own) => ({ ...vessels.find(({ name }) => name === own.name), ...own })) ?? vessels;
  const keyResults = keyResultsJson(keyResultsFrom({ result }));
  return JSON.stringify(
    { ...result, keyResults, findings: findingsOf(result), vessels: all, questions, exclusions, recognised, version },
    (key, value: unknown) => (key === 'plots' ? undefined : value),
  );
}

export function figuresOf(outcome: Outcome): Figure[] {
  return buildReport(outcome).sections.flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.kind === 'figure' ? [block.figure] : [])),
  );
}

export interface Reported {
  name: string;
  details: Details;
  outcome: Outcome;
  /** What the project's trend says of it. */
  alarm?: string;
}

export interface PrintOptions {
  paper?: Paper;
  /** Adds the statistics to the short report. */
  appendix?: boolean;
}

export async function reportsPdf(
  reports: readonly Reported[],
  { paper = 'A4', appendix = false }: PrintOptions = {},
): Promise<Uint8Array> {
  const { pdfBytes } = await import('./pdf');
  const printed = reports.map(({ name, details, outcome, alarm }) => ({
    name,
    details,
    report: forPrint(buildReport(outcome, alarm), appendix),
    fields: titleBlock(details, outcome.setup),
    warnings: warningsByKind(outcome.result).warnings.length,
  }));
  return pdfBytes(printed, paper);
}

/** The characters of a report that its font lacks. */
export async function unprintableIn({ name, details, outcome }: Reported): Promise<string[]> {
  const { lackedBy } = await import('./pdf-font');
  return lackedBy(JSON.stringify([name, { ...details, logo: null }, buildReport(outcome)]));
}

/** The answers to the plant's questions, the tests, and the simulator's parameters. */
export async function projectBytes(
  name: string,
  project: Asked,
  kind: 'pdf' | 'xlsx',
  paper: Paper = 'A4',
): Promise<Uint8Array> {
  if (kind === 'xlsx') return workbookBytes(projectSheets(project));
  const { pdfBytes } = await import('./pdf');
  const report = projectReport(project);
  const warnings =
    report.sections
      .find(({ id }) => id === 'warnings')
      ?.blocks.flatMap((block) => (block.kind === 'list' ? block.items : [])).length ?? 0;
  return pdfBytes([{ name, ...projectTitle(project.tests), report, warnings }], paper);
}

/** A sheet to fill in, with room above the table for what the importer takes as the test's settings. */
export function blankSheetBytes(headers: readonly string[]): Promise<Uint8Array> {
  const facts = ['Date', 'Temperature (°C)', 'MLVSS (g/L)'].filter(
    (label) => !headers.some((header) => header.startsWith(label.split(' ')[0])),
  );
  return workbookBytes({
    Readings: [...facts.map((label) => [label, ...headers.slice(1).map(() => null)]), [], [...headers]],
  });
}

export async function figureBytes(figure: Figure, kind: 'svg' | 'png'): Promise<Uint8Array> {
  const { svg } = figureSvg(figure, 480, 300);
  return kind === 'svg' ? Buffer.from(svg) : (await import('./png')).pngBytes(svg);
}

export async function exportBytes(
  reported: Reported,
  kind: ExportKind,
  options: PrintOptions & { figure?: string } = {},
): Promise<Uint8Array> {
  const { outcome } = reported;
  const { result } = outcome;
  const analysis = analysisById(result.analysis);
  const special = analysis.exports?.[kind]?.write(result);
  if (special !== undefined) return typeof special === 'string' ? Buffer.from(special) : csvBytes(special);
  if (kind === 'pdf') return reportsPdf([reported], options);
  if (kind === 'json') return Buffer.from(`${resultJson(outcome)}\n`);
  if (kind === 'svg' || kind === 'png') {
    const figure = figuresOf(outcome).find(({ id }) => id === (options.figure ?? id));
    if (!figure) throw new InputError('This result has no such figure.');
    return figureBytes(figure, kind);
  }
  const { results, curves, lookup } = analysis.sheets(result);
  if (kind === 'results' || kind === 'curves') return csvBytes(kind === 'results' ? results : curves);
  if (kind !== 'xlsx') throw new InputError(`"${analysis.label}" has no export of the kind "${kind}".`);
  const findings = [
    'Findings and warnings',
    ...present([versionNotice(outcome.version), ...Object.values(findingsOf(result))]),
    ...result.warnings,
  ];
  return workbookBytes({
    Findings: findings.map((line) => [withoutFlags(line)]),
    Results: results,
    ...liveSheets(result, keyResultsFrom({ result })),
    Curves: curves,
    'Lookup table': lookup,
  });
}
