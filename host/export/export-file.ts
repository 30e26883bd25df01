import { InputError } from '../../core/input/input-error';
import type { Outcome } from '../../core/project/schema';
import { buildReport, findingsOf } from '../../core/project/outcome-report';
import { coneJson, cvxpyConstraint, jumpConstraint } from '../../core/analyses/cone/constraint-code';
import { dataSheetsOf } from '../../core/report/data-sheets';
import type { Figure } from '../../core/report/figure';
import { figureSvg } from '../../core/report/figure-svg';
import { simulatorSection } from '../../core/analyses/batch/report/simulator';
import { plainText } from '../../core/report/plain-text';
import type { ExportKind, Paper } from '../api/methods';
import type { Reported } from './pdf';
import { csvBytes, workbookBytes } from './spreadsheets';

const ENDINGS: Record<ExportKind, string> = {
  pdf: '.pdf',
  xlsx: '.xlsx',
  results: ' results.csv',
  curves: ' curves.csv',
  lookup: ' lookup table.csv',
  simulator: ' rate law.txt',
  json: '.json',
  cvxpy: ' constraint.py',
  jump: ' constraint.jl',
  svg: '.svg',
  png: '.png',
};

/** A file name that is safe on every system. */
export function exportName(testName: string, kind: ExportKind, figure?: string): string {
  const stem = [testName.replace(/\.(csv|tsv|txt|xlsx?|ods)$/i, '').slice(0, 80), figure].filter(Boolean).join(' ');
  return stem.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_') + ENDINGS[kind];
}

/** What `--json` prints: the result with its findings in words, and without the points of its figures. */
export function resultJson({ result, exclusions }: Outcome): string {
  return JSON.stringify({ ...result, findings: findingsOf(result), exclusions }, (key, value: unknown) =>
    key === 'plots' ? undefined : value,
  );
}

export function figuresOf(outcome: Outcome): Figure[] {
  return buildReport(outcome).sections.flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.kind === 'figure' ? [block.figure] : [])),
  );
}

export async function reportsPdf(reports: readonly Reported[], paper: Paper = 'A4'): Promise<Uint8Array> {
  const { pdfBytes } = await import('./pdf');
  return pdfBytes(reports, paper);
}

export async function figureBytes(figure: Figure, kind: 'svg' | 'png'): Promise<Uint8Array> {
  const { svg } = figureSvg(figure, 480, 300);
  return kind === 'svg' ? Buffer.from(svg) : (await import('./png')).pngBytes(svg);
}

export async function exportBytes(
  reported: Reported,
  kind: ExportKind,
  options: { figure?: string; paper?: Paper } = {},
): Promise<Uint8Array> {
  const { outcome } = reported;
  const { result } = outcome;
  if (kind === 'pdf') return reportsPdf([reported], options.paper);
  if (kind === 'json') return Buffer.from(`${result.analysis === 'cone' ? coneJson(result) : resultJson(outcome)}\n`);
  if (kind === 'svg' || kind === 'png') {
    const figure = figuresOf(outcome).find(({ id }) => id === (options.figure ?? id));
    if (!figure) throw new InputError('This result has no such figure.');
    return figureBytes(figure, kind);
  }
  if (kind === 'cvxpy' || kind === 'jump') {
    if (result.analysis !== 'cone') throw new InputError('Only a cone can be exported as a constraint.');
    return Buffer.from(`${(kind === 'cvxpy' ? cvxpyConstraint : jumpConstraint)(result)}\n`);
  }
  const { results, curves, lookup, findings } = dataSheetsOf(result);
  if (kind === 'xlsx')
    return workbookBytes({ Findings: findings, Results: results, Curves: curves, 'Lookup table': lookup });
  if (kind === 'results' || kind === 'curves') return csvBytes(kind === 'results' ? results : curves);
  if (result.analysis !== 'fit' || !lookup)
    throw new InputError('Only a fitted rate law can be exported for a simulator.');
  if (result.sharedKinetics?.shared === false)
    throw new InputError(
      'These tests do not share one rate law, so there is none to export. Analyse them one at a time.',
    );
  return kind === 'lookup' ? csvBytes(lookup) : Buffer.from(plainText([simulatorSection(result)]));
}
