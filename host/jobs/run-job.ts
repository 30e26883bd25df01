import { groups } from 'd3-array';
import type { AnyResult, AnySettings, LinkedTest, Progress } from '../../core/analyses/analysis';
import { analysisById } from '../../core/analyses/list';
import { NOT_RECOGNISED, recognise } from '../../core/analyses/recognise';
import type { GivenFlags } from '../../core/analyses/setting-fields';
import type { Experiment } from '../../core/data/experiment';
import { readSheets } from '../../core/data/formats/read-sheets';
import type { Sheet } from '../../core/data/formats/sheet';
import { importSheets, type Imported } from '../../core/data/import-file';
import { attempt, InputError, succeeded } from '../../core/input/input-error';
import { validated } from '../../core/input/validated';
import { effectiveSettings } from '../../core/project/linked-tests';
import type { Input, Outcome, Setup } from '../../core/project/schema';
import { setupFromFlags, unusedFlagNotes } from '../../core/project/setup-from-flags';
import { doubtsInUse, factsInUse, settingNames, typedSettings, withSizes } from '../../core/project/stated-facts';
import { unusedSettingNotes } from '../../core/project/unused-settings';
import { VERSION } from '../../core/project/version';
import { noticesOf } from '../../core/report/slopes';
import { withinTimeLimit } from '../read-guard';
import { vesselRows } from '../../core/project/vessel-table';

export interface Job {
  /** Flags stand in for a setup when the kind of test is still to be recognised, from the first file. */
  setup: Setup | { flags: GivenFlags };
  inputs: Input[];
  /** The bytes of each input. */
  contents: Uint8Array[];
  linked?: LinkedTest[];
  /** Whether figures will be drawn, and partial results shown. */
  plots: boolean;
}

type Settled = Pick<Outcome, 'setup' | 'recognised'> & { notes?: string[] };

/** A job whose files have been read already. */
export interface ImportedJob extends Settled, Pick<Job, 'inputs' | 'linked' | 'plots'> {
  imports: Imported[];
  /** The result before a gesture on its plot. It is shown with the new slopes until the laws have followed. */
  previous?: AnyResult;
}

/** From the bytes of the files to the result. Runs in a worker. */
export async function runJob(job: Job, report: (progress: Progress<Outcome>) => void): Promise<Outcome> {
  const { inputs, contents, linked, plots } = job;
  const files = await Promise.all(
    inputs.map(({ name, choices }, i) => readSheets(contents[i], name, choices.separator, withinTimeLimit)),
  );
  const settled = settle(job, files);
  const imports = attempt(() => inputs.flatMap((input, i) => importFor(settled.setup, files[i], input)));
  if (!succeeded(imports))
    throw settled.recognised?.reason === NOT_RECOGNISED
      ? new InputError(`${imports.message} ${NOT_RECOGNISED}`)
      : imports;
  // The cells of a long log take more memory than its analysis.
  files.length = 0;
  return analyseImports({ ...settled, inputs, imports, linked, plots }, report);
}

/** One import, or none for an analysis that reads no file. */
export function importFor({ workflow }: Setup, sheets: readonly Sheet[], input: Input): Imported[] {
  const { needs } = analysisById(workflow);
  return needs ? [importSheets(sheets, input, needs)] : [];
}

export function analyseImports(job: ImportedJob, report: (progress: Progress<Outcome>) => void): Outcome {
  const { setup, recognised, notes = [], inputs, linked = [], plots } = job;
  const imports = withDistinctNames(job.imports, inputs);
  const analysis = analysisById(setup.workflow);
  const used = (use: Input['use']): Experiment[] =>
    imports.flatMap(({ experiments }, i) => (inputs[i].use === use ? experiments : []));
  const saturation = imports.at(0)?.spareSaturation;
  const takesSaturation = saturation !== undefined && settingNames(analysis).includes('saturation');
  const typed: AnySettings = {
    ...(takesSaturation && { saturation }),
    ...typedSettings(effectiveSettings(setup, linked), inputs, imports),
  };
  const unread =
    saturation === undefined || takesSaturation
      ? []
      : ['The saturation was not used, since no reading is in per cent of it.'];
  const questions = imports.flatMap(({ doubts, experiments, sheet }, i) =>
    doubtsInUse(analysis, typed, doubts, experiments).map(({ about, text, cells, flag }) => {
      const file = inputs[i].choices.sheetRun ? `Sheet ${sheet}` : inputs[i].name;
      return { about, text: imports.length > 1 && about !== 'map' ? `${file}: ${text}` : text, cells, flag };
    }),
  );
  const vessels = vesselRows(used('fit'), typed);
  const outcomeOf = (result: AnyResult): Outcome => ({
    version: VERSION,
    setup,
    inputs,
    columns: imports.map(({ columns }) => columns),
    exclusions: imports.flatMap(({ exclusions }) => exclusions),
    facts: factsInUse(analysis, typed, inputs, imports),
    vessels,
    questions,
    dateReadings: imports[0]?.dateReadings,
    placed: plots ? imports.map(({ placed }) => placed) : undefined,
    recognised,
    linked: linked.length > 0 ? linked : undefined,
    result: {
      ...result,
      warnings: [
        ...noticesOf(result),
        ...result.warnings,
        ...notes,
        ...unread,
        ...unusedSettingNotes(analysis, typed, result, vessels),
        ...importNotes(imports),
      ],
    },
  });

  const experiments = used('fit');
  if (experiments.length === 0 && !analysis.withoutFile) throw new InputError('There is no file to analyse.');
  const settings = validated(analysis.settingsSchema, withSizes(analysis, typed, imports));
  return outcomeOf(
    analysis.run(
      { experiments, settings, validation: used('validation'), linked, plots },
      ({ stage, fraction, partial, described }) => {
        const known = partial ?? (described && job.previous && { ...job.previous, ...described, warnings: [] });
        report({ stage, fraction, partial: plots && known ? outcomeOf(known) : undefined });
      },
    ),
  );
}

/** Tests of one name, as from two sheets of a workbook, are told apart by their sheets or else by their turn. */
function withDistinctNames(imports: readonly Imported[], inputs: readonly Input[]): Imported[] {
  const names = imports.flatMap(({ experiments }) => experiments.map(({ name }) => name));
  const sheets = inputs.map(({ choices }) => choices.sheet ?? '');
  const areSheetsDistinct = new Set(sheets).size === sheets.length && sheets.every(Boolean);
  const renamed = (own: Experiment, i: number): Experiment =>
    names.indexOf(own.name) === names.lastIndexOf(own.name)
      ? own
      : { ...own, name: areSheetsDistinct ? `${own.name}, ${sheets[i]}` : `${own.name}, file ${i + 1}` };
  return imports.map((own, i) => ({
    ...own,
    experiments: own.experiments.map((experiment) => renamed(experiment, i)),
  }));
}

/** What holds for every sheet of a workbook is said once. */
function importNotes(imports: readonly Imported[]): string[] {
  const notes = imports.flatMap((own) => own.notes);
  const alike = groups(notes, (note) => note.replace(/, sheet ".*?": /, ', every sheet: '));
  return alike.flatMap(([common, own]) => (own.length === imports.length && own.length > 1 ? common : own));
}

function settle({ setup, inputs }: Job, files: readonly Sheet[][]): Settled {
  if (!('flags' in setup)) return { setup };
  const recognised = recognise(files[0], inputs[0]);
  return {
    recognised,
    setup: setupFromFlags(recognised.analysis, setup.flags),
    notes: unusedFlagNotes(recognised.analysis, setup.flags),
  };
}
