import { InputError, setupSchema, validated, WorkerPool, type Outcome, type Setup, type Workflow } from '../host';
import { choicesOf, readSource, splitSource, type ImportFlags, type Source } from './import-flags';
import {
  checkOutputs,
  detailsOf,
  needsPlots,
  print,
  warn,
  writeFiles,
  type Finished,
  type OutputFlags,
} from './output';
import { stated } from './parsers';

export const BAD_INPUT = 2;

/** Enough to keep every core busy without holding thousands of files open. */
const FILES_AHEAD = 64;

const pool = new WorkerPool();

/** Takes from the flags those that are named like one of the workflow's settings. */
export function setupOf(workflow: Setup['workflow'], flags: Record<string, unknown>): Setup {
  const schema = setupSchema.options.find(({ shape }) => shape.workflow.value === workflow);
  const settings = Object.keys(schema?.shape.settings.shape ?? {}).map((name) => [name, flags[name]]);
  return validated(setupSchema, { workflow, settings: stated(Object.fromEntries(settings)) });
}

export async function compute(setup: Setup, sources: readonly Source[], plots: boolean): Promise<Outcome> {
  const job = { setup, inputs: sources.map(({ input }) => input), contents: sources.map(({ bytes }) => bytes), plots };
  const show = (line: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${line}`);
  return pool.run(job, { onProgress: ({ stage }) => show(`${stage}…`) }).finally(() => show(''));
}

export function finishedOf(outcome: Outcome, sources: readonly Source[], flags: OutputFlags): Finished {
  const names = outcome.inputs
    .filter(({ use }) => use === 'fit')
    .map(({ name, choices }) => [name, ...(choices.tests ?? [])].join(', '));
  return {
    name: names.join(' + ') || 'Dose design',
    details: detailsOf(flags),
    outcome,
    contents: sources.map(({ bytes }) => bytes),
  };
}

export interface Analysis {
  workflow: Workflow;
  paths: readonly string[];
  flags: ImportFlags & OutputFlags;
  setup: Setup;
  /** Turns the files of one analysis into what is really analysed. */
  prepare?: (sources: Source[]) => Promise<Source[]>;
  otherInputs?: readonly string[];
}

/** Runs the files jointly or one by one. When they run apart, one file's fault does not stop the others. */
export async function analyse({
  workflow,
  paths,
  flags,
  setup,
  prepare = async (sources) => sources,
  otherInputs = [],
}: Analysis): Promise<void> {
  await checkOutputs(flags, [...paths, ...otherInputs]);
  const choices = choicesOf(flags);
  const apart = Boolean(flags.each || flags.eachTest);
  const caught = (error: unknown): InputError => {
    if (error instanceof InputError && apart) return error;
    throw error;
  };
  const run = async (given: Source[]): Promise<Finished> => {
    const sources = await prepare(given);
    return finishedOf(await compute(setup, sources, needsPlots(flags)), sources, flags);
  };
  const runGroup = async (group: readonly string[]): Promise<(Finished | InputError)[]> => {
    const sources = await Promise.all(group.map((path) => readSource(path, choices)));
    const analyses = flags.eachTest ? (await splitSource(sources[0], workflow)).map((source) => [source]) : [sources];
    return Promise.all(analyses.map((own) => run(own).catch(caught)));
  };

  const groups = apart ? paths.map((path) => [path]) : [paths];
  const start = (i: number): Promise<(Finished | InputError)[]> => {
    const results = runGroup(groups[i]).catch((error: unknown) => [caught(error)]);
    // It is awaited below, in its turn; until then a failure must not count as unhandled.
    results.catch(() => undefined);
    return results;
  };
  const ahead = groups.slice(0, FILES_AHEAD).map((_, i) => start(i));
  const finished: Finished[] = [];
  for (let i = 0; i < groups.length; i++) {
    if (i + FILES_AHEAD < groups.length) ahead.push(start(i + FILES_AHEAD));
    for (const result of (await ahead.shift()) ?? []) {
      if (result instanceof InputError) {
        warn(`rateshape: ${result.message}`);
        if (flags.json) process.stdout.write(`${JSON.stringify({ file: groups[i][0], error: result.message })}\n`);
        process.exitCode = BAD_INPUT;
        continue;
      }
      print(result.outcome, flags, apart ? result.name : undefined);
      if (needsPlots(flags)) finished.push(result);
    }
  }
  await writeFiles(finished, flags);
}
