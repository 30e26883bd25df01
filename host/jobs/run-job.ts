import { analyseCone } from '../../core/analyses/cone/analyse-cone';
import type { Experiment } from '../../core/data/experiment';
import { importFile } from '../../core/data/import-file';
import { listSome } from '../../core/data/sheet';
import { analyseKinetics } from '../../core/analyses/batch/analyse-batch';
import { InputError } from '../../core/input/input-error';
import type { Input, Outcome, Result, Setup } from '../../core/project/schema';
import { analyseRespirogram } from '../../core/analyses/respirogram/analyse-respirogram';
import { designDoses } from '../../core/analyses/dose-design/design-doses';
import type { Progress } from '../../core/inference/quantity';
import { VERSION } from '../paths';
import { withinTimeLimit } from '../read-guard';

export interface Job {
  setup: Setup;
  inputs: Input[];
  /** The bytes of each input. */
  contents: Uint8Array[];
  /** Whether figures will be drawn, and partial results shown. */
  plots: boolean;
}

/** From the bytes of the files to the result. Runs in a worker. */
export async function runJob(
  { setup, inputs, contents, plots }: Job,
  report: (progress: Progress<Outcome>) => void,
): Promise<Outcome> {
  const { workflow } = setup;
  const imports =
    workflow === 'design'
      ? []
      : await Promise.all(
          inputs.map(({ name, choices }, i) =>
            importFile({ name, choices, bytes: contents[i] }, workflow, withinTimeLimit),
          ),
        );
  const used = (use: Input['use']): Experiment[] =>
    imports.flatMap(({ experiments }, i) => (inputs[i].use === use ? experiments : []));
  const outcomeOf = (result: Result): Outcome => ({
    version: VERSION,
    setup,
    inputs,
    columns: imports.map(({ columns }) => columns),
    exclusions: imports.flatMap(({ exclusions }) => exclusions),
    result: { ...result, warnings: [...result.warnings, ...imports.flatMap(({ notes }) => notes)] },
  });
  const onProgress = ({ stage, fraction, partial }: Progress<Result>): void =>
    report({ stage, fraction, partial: plots && partial ? outcomeOf(partial) : undefined });

  if (setup.workflow === 'design') return outcomeOf(designDoses(setup.settings));
  const experiments = used('fit');
  if (experiments.length === 0) throw new InputError('There is no file to analyse.');
  if (setup.workflow === 'fit')
    return outcomeOf(
      analyseKinetics({ experiments, settings: setup.settings, validation: used('validation'), plots }, onProgress),
    );
  if (setup.workflow === 'cone')
    return outcomeOf(analyseCone({ experiments, settings: setup.settings, plots }, onProgress));
  if (experiments.length > 1) {
    throw new InputError(
      `Respirograms are read one at a time, and there are ${experiments.length}: ${listSome(experiments.map(({ name }) => name))}. Choose one (--test), or take each in turn (--each-test).`,
    );
  }
  return outcomeOf(analyseRespirogram({ experiment: experiments[0], settings: setup.settings, plots }, onProgress));
}
