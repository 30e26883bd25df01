import {
  analysisById,
  InputError,
  runHere,
  setupFromFlags,
  WorkerPool,
  type Job,
  type LinkedTest,
  type Outcome,
} from '../host';
import { choicesOf, readSource, sheetSources, splitSource, type ImportFlags, type Source } from './import-flags';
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
import { saveMap, withMapFlag, withVesselLists } from './vessel-flags';
import { printOut } from './standard-output';

export const BAD_INPUT = 2;

/** Enough to keep every core busy without holding thousands of files open. */
const FILES_AHEAD = 64;

/** In milliseconds. */
const PATIENCE = 5000;

const pool = new WorkerPool();

export async function compute(
  setup: Job['setup'],
  sources: readonly Source[],
  plots: boolean,
  linked?: LinkedTest[],
  isAlone = false,
): Promise<Outcome> {
  const job = {
    setup,
    inputs: sources.map(({ input }) => input),
    contents: sources.map(({ bytes }) => bytes),
    plots,
    linked,
  };
  const show = (line: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${line}`);
  let quietUntil = performance.now() + PATIENCE;
  const onProgress = ({ stage, fraction }: { stage: string; fraction: number }): void => {
    const line = `${stage}… ${Math.round(100 * fraction)} %`;
    if (process.stderr.isTTY) return void show(line);
    // A log cannot be overwritten, so it gets a line only now and then.
    if (!isAlone || performance.now() < quietUntil) return;
    warn(line);
    quietUntil = performance.now() + PATIENCE;
  };
  return (isAlone ? runHere(job, onProgress) : pool.run(job, { onProgress })).finally(() => show(''));
}

export function finishedOf(outcome: Outcome, sources: readonly Source[], flags: OutputFlags): Finished {
  const names = outcome.inputs
    .filter(({ use }) => use === 'fit')
    .map(({ name, choices: { tests, sheet, sheetRun } }) =>
      [name, ...(tests ?? (sheetRun === 'alone' ? [sheet] : []))].join(', '),
    );
  return {
    name: [...new Set(names)].join(' + ') || analysisById(outcome.setup.workflow).title,
    details: detailsOf(flags),
    outcome,
    contents: sources.map(({ bytes }) => bytes),
  };
}

export interface Work {
  paths: readonly string[];
  flags: ImportFlags & OutputFlags;
  setup: Job['setup'];
  /** The analysis that reads the files, where that is not the one in the setup. */
  readAs?: string;
  notes?: readonly string[];
  /** Turns the files of one analysis into what is really analysed. */
  prepare?: (sources: Source[]) => Promise<Source[]>;
  otherInputs?: readonly string[];
}

/** Runs the files jointly or one by one. When they run apart, one file's fault does not stop the others. */
export async function runAnalyses({
  paths,
  flags,
  setup,
  readAs = 'workflow' in setup ? setup.workflow : undefined,
  notes = [],
  prepare = async (sources) => sources,
  otherInputs = [],
}: Work): Promise<void> {
  await checkOutputs(flags, [...paths, ...otherInputs]);
  const choices = choicesOf(flags);
  const apart = Boolean(flags.each || flags.eachTest);
  const caught = (error: unknown): InputError => {
    if (error instanceof InputError && apart) return error;
    throw error;
  };
  const run = async (given: Source[]): Promise<Finished> => {
    const sources = await prepare(given);
    const [{ workflow } = { workflow: undefined }] = given;
    const mapped = workflow && 'flags' in setup ? setupFromFlags(workflow, setup.flags) : setup;
    const outcome = await compute(mapped, sources, needsPlots(flags), undefined, !apart);
    outcome.result.warnings.push(...notes, ...given.flatMap((own) => own.notes ?? []));
    if (flags.date !== undefined) outcome.questions = outcome.questions?.filter(({ about }) => about !== 'date');
    return finishedOf(outcome, sources, flags);
  };
  const sourcesOf = async (path: string): Promise<Source[]> => {
    const file = await withMapFlag(await readSource(path, choices), flags);
    return flags.allSheets || file.allSheets ? sheetSources(file, flags.eachTest ? 'alone' : 'joint', readAs) : [file];
  };
  const listed = await withVesselLists(paths, sourcesOf, flags, readAs);
  const runGroup = async (group: readonly string[]): Promise<(Finished | InputError)[]> => {
    const sources = (await Promise.all(group.map(listed))).flat();
    const analyses = flags.eachTest
      ? (await Promise.all(sources.map((own) => splitSource(own, readAs)))).flat().map((source) => [source])
      : [sources];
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
  let isMapSaved = false;
  for (let i = 0; i < groups.length; i++) {
    if (i + FILES_AHEAD < groups.length) ahead.push(start(i + FILES_AHEAD));
    for (const result of (await ahead.shift()) ?? []) {
      if (result instanceof InputError) {
        warn(`rateshape: ${result.message}`);
        if (flags.json) printOut(`${JSON.stringify({ file: groups[i][0], error: result.message })}\n`);
        process.exitCode = BAD_INPUT;
        continue;
      }
      if (!isMapSaved) await saveMap(result.outcome, result.contents, flags);
      isMapSaved = true;
      print(result.outcome, flags, apart ? result.name : undefined);
      if (needsPlots(flags)) finished.push(result);
    }
  }
  await writeFiles(finished, flags);
}
