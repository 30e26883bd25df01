import type { AnyResult, LinkedTest, Progress } from '../../core/analyses/analysis';
import { analysisById } from '../../core/analyses/list';
import { recognise } from '../../core/analyses/recognise';
import type { GivenFlags } from '../../core/analyses/setting-fields';
import type { Experiment } from '../../core/data/experiment';
import { importSheets } from '../../core/data/import-file';
import { readSheets } from '../../core/data/read-sheets';
import type { Sheet } from '../../core/data/sheet';
import { InputError } from '../../core/input/input-error';
import { validated } from '../../core/input/validated';
import { effectiveSettings } from '../../core/project/linked-tests';
import type { Input, Outcome, Setup } from '../../core/project/schema';
import { setupFromFlags, unusedFlagNotes } from '../../core/project/setup-from-flags';
import { VERSION } from '../../core/project/version';
import { withinTimeLimit } from '../read-guard';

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

/** From the bytes of the files to the result. Runs in a worker. */
export async function runJob(job: Job, report: (progress: Progress<Outcome>) => void): Promise<Outcome> {
  const { inputs, contents, linked = [], plots } = job;
  const files = await Promise.all(
    inputs.map(({ name, choices }, i) => readSheets(contents[i], name, choices.separator, withinTimeLimit)),
  );
  const { setup, recognised, notes } = settle(job, files);
  const analysis = analysisById(setup.workflow);
  const { needs } = analysis;
  const imports = needs ? inputs.map((input, i) => importSheets(files[i], input, needs)) : [];
  // The cells of a long log take more memory than its analysis.
  files.length = 0;
  const used = (use: Input['use']): Experiment[] =>
    imports.flatMap(({ experiments }, i) => (inputs[i].use === use ? experiments : []));
  const outcomeOf = (result: AnyResult): Outcome => ({
    version: VERSION,
    setup,
    inputs,
    columns: imports.map(({ columns }) => columns),
    exclusions: imports.flatMap(({ exclusions }) => exclusions),
    recognised,
    linked: linked.length > 0 ? linked : undefined,
    result: { ...result, warnings: [...result.warnings, ...notes, ...imports.flatMap((own) => own.notes)] },
  });

  const experiments = used('fit');
  if (experiments.length === 0 && !analysis.withoutFile) throw new InputError('There is no file to analyse.');
  const settings = validated(analysis.settingsSchema, effectiveSettings(setup, linked));
  return outcomeOf(
    analysis.run(
      { experiments, settings, validation: used('validation'), linked, plots },
      ({ stage, fraction, partial }) =>
        report({ stage, fraction, partial: plots && partial ? outcomeOf(partial) : undefined }),
    ),
  );
}

function settle(
  { setup, inputs }: Job,
  files: readonly Sheet[][],
): Pick<Outcome, 'setup' | 'recognised'> & { notes: string[] } {
  if (!('flags' in setup)) return { setup, notes: [] };
  const recognised = recognise(files[0], inputs[0]);
  return {
    recognised,
    setup: setupFromFlags(recognised.analysis, setup.flags),
    notes: unusedFlagNotes(recognised.analysis, setup.flags),
  };
}
