import type { Command } from 'commander';
import { join, resolve } from 'node:path';
import {
  addToProject,
  buildReport,
  checkWritable,
  detailsInUse,
  exportBytes,
  exportName,
  figureBytes,
  figuresOf,
  InputError,
  makeFolder,
  noticesOf,
  plainText,
  projectFromBytes,
  readExisting,
  reportsPdf,
  resultJson,
  saveInstead,
  sourceOf,
  versionNotice,
  withoutFlags,
  writeWhole,
  type Details,
  type Outcome,
  type Project,
  type Test,
} from '../host';
import { EXPORT_KINDS, type ExportKind } from '../host/api/methods';
import { keyed, logoFile, numbersAsTyped, oneOf, stated } from './parsers';
import { setListsApart } from './vessel-flags';
import { printOut } from './standard-output';

export interface OutputFlags extends Details {
  appendix?: boolean;
  why?: boolean;
  json?: boolean;
  pdf?: string;
  paper?: 'a4' | 'letter';
  save?: string;
  addTo?: string;
  export?: [ExportKind, string][];
  figures?: string;
}

export interface Finished {
  name: string;
  details: Details;
  outcome: Outcome;
  contents: Uint8Array[];
}

/** Warnings go to standard error, and the methods only into a report. */
const UNPRINTED_SECTIONS = ['warnings', 'methods'];

export function withOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', 'print one JSON object on one line for each analysis')
    .option('--pdf <file>', 'write the report')
    .addOption(oneOf('--paper <size>', 'the paper of the report (default: a4)', ['a4', 'letter']))
    .option('--appendix', 'add the statistics to the report, and print them')
    .option('--why', 'print the rule by which each missing value was withheld')
    .option('--save <project>', 'save data, settings and results as a project')
    .option('--add-to <project>', 'add these tests to a project, and keep those that it has')
    .option('--export <KIND=FILE>', `repeatable; kinds: ${EXPORT_KINDS.join(' ')}`, keyed(EXPORT_KINDS))
    .option('--figures <folder>', 'write every figure as SVG and PNG')
    .option('--plant <text>', 'for the report')
    .option('--sample <text>', 'for the report')
    .option('--date <text>', 'the date of the test, for the report')
    .option(
      '--temperature <°C>',
      'of the test, or of each vessel, such as 14,18; rates are then also given at 20 °C',
      numbersAsTyped,
    )
    .hook('preAction', setListsApart)
    .option('--author <text>', 'for the report')
    .option('--reviewer <text>', 'for the report')
    .option('--firm <text>', 'for the report')
    .option('--logo <file>', 'for the report: a PNG or JPEG image of up to 300 kB', logoFile)
    .option('--notes <text>', 'for the report');
}

export function detailsOf({
  plant,
  sample,
  date,
  temperature,
  author,
  reviewer,
  firm,
  logo,
  notes,
}: OutputFlags): Details {
  return stated({ plant, sample, date, temperature, author, reviewer, firm, logo, notes });
}

export function paperOf({ paper }: OutputFlags): 'A4' | 'LETTER' {
  return paper === 'letter' ? 'LETTER' : 'A4';
}

export function needsPlots({ pdf, save, addTo, export: exports, figures }: OutputFlags): boolean {
  return [pdf, save, addTo, exports, figures].some((flag) => flag !== undefined);
}

/** Before any work: an output must be writable, and must not replace an input, nor a project that cannot be read. */
export async function checkOutputs(
  flags: OutputFlags & { saveMap?: string },
  inputPaths: readonly string[],
): Promise<void> {
  const outputs = [
    flags.pdf,
    flags.save,
    flags.addTo,
    flags.saveMap,

    ...(flags.export ?? []).map(([, path]) => path),
  ].filter((path) => path !== undefined);
  const clash = outputs.find((path, i) =>
    [...inputPaths, ...outputs.slice(0, i)].some((other) => resolve(other) === resolve(path)),
  );
  if (clash !== undefined)
    throw new InputError(`${clash} is named twice, and writing it would lose what it holds. Choose another name.`);
  if (flags.figures !== undefined) await makeFolder(flags.figures);
  for (const path of outputs) await checkWritable(path);
  for (const path of [flags.save, flags.addTo].filter((own) => own !== undefined)) {
    const existing = await readExisting(path);
    if (existing?.length) projectFromBytes(existing, path);
  }
}

export function warn(message: string): void {
  process.stderr.write(`${message.replace(/\p{Cc}/gu, ' ')}\n`);
}

export function print(outcome: Outcome, { json, appendix, why }: OutputFlags, heading?: string): void {
  const { reason, rival, alternatives = [] } = outcome.recognised ?? {};
  if (reason && rival) warn(`${reason} ${rival.reason} If so, say so (--as ${rival.analysis}).`);
  else if (reason)
    warn(reason + (alternatives.length > 0 ? ` It could also be read with --as ${alternatives.join(' or ')}.` : ''));
  const notice = json && versionNotice(outcome.version);
  if (notice) warn(`Warning: ${notice}`);
  // The summary itself begins with these.
  const printed = json ? [] : noticesOf(outcome.result);
  for (const warning of outcome.result.warnings) if (!printed.includes(warning)) warn(`Warning: ${warning}`);
  for (const { text, flag } of outcome.questions ?? []) warn(`Question: ${text} (${flag})`);
  if (json) return printOut(`${resultJson(outcome)}\n`);
  const sections = buildReport(outcome).sections.filter(
    ({ id, detail }) => (appendix || !detail || (why && id === 'why')) && !UNPRINTED_SECTIONS.includes(id),
  );
  // Here the flag that restores a reading is of use.
  sections[0].blocks = sections[0].blocks.map((block) =>
    block.kind === 'list' && block.tone
      ? { ...block, items: block.items.map((item) => printed.find((own) => withoutFlags(own) === item) ?? item) }
      : block,
  );
  if (heading !== undefined) sections[0].title = heading;
  printOut(`${plainText(sections)}\n`);
}

export function asTests(finished: readonly Finished[]): Test[] {
  return finished.map(({ name, details, outcome }, i) => ({
    id: i + 1,
    name,
    details,
    inputs: outcome.inputs,
    setup: outcome.setup,
    outcome,
  }));
}

export async function storeProject(project: Project, { save, addTo }: OutputFlags): Promise<void> {
  const kept = save === undefined ? undefined : await saveInstead(save, project);
  if (kept) warn(`${save} held other tests, and is kept as ${kept}. To add to a project, use --add-to.`);
  const count = addTo === undefined ? 0 : await addToProject(addTo, project);
  if (count > 0) warn(`${addTo} now holds ${count} ${count > 1 ? 'tests' : 'test'}.`);
}

export async function writeFiles(finished: readonly Finished[], flags: OutputFlags): Promise<void> {
  if (finished.length === 0) return;
  const printing = { paper: paperOf(flags), appendix: flags.appendix };
  const reports = finished.map((own) => ({ ...own, details: detailsInUse(own) }));
  if ((flags.save ?? flags.addTo) !== undefined) {
    const sources = Object.fromEntries(
      finished.flatMap(({ contents }) => contents.flatMap((bytes) => Object.entries(sourceOf(bytes)))),
    );
    await storeProject({ tests: asTests(finished), sources }, flags);
  }
  if (flags.pdf !== undefined) await writeWhole(flags.pdf, await reportsPdf(reports, printing));
  for (const [i, reported] of reports.entries()) {
    // With several analyses, each gets its number before the file's extension.
    const numbered = (path: string): string => (finished.length > 1 ? path.replace(/(\.\w+)?$/, `-${i + 1}$1`) : path);
    for (const [kind, path] of flags.export ?? [])
      await writeWhole(numbered(path), await exportBytes(reported, kind, printing));
    const folder = flags.figures;
    if (folder === undefined) continue;
    for (const figure of figuresOf(reported.outcome)) {
      for (const kind of ['svg', 'png'] as const)
        await writeWhole(numbered(join(folder, exportName('', kind, figure.id))), await figureBytes(figure, kind));
    }
  }
}
