import type { Progress } from '../../core/analyses/analysis';
import { recognise, type Recognised } from '../../core/analyses/recognise';
import type { Experiment } from '../../core/data/experiment';
import type { Sheet } from '../../core/data/formats/sheet';
import type { Input, Outcome, Setup } from '../../core/project/schema';
import type { ImportPreview } from '../api/views';
import { previewOf } from '../session/preview';
import { KeptSheets } from './kept-sheets';
import { analyseImports, importFor, runJob, type ImportedJob, type Job } from './run-job';
import type { Imported } from '../../core/data/import-file';
import { Refusal } from '../../core/data/question';
import { attempt } from '../../core/input/input-error';
import { followLikeliestMap, type FollowedMap } from '../../core/project/follow-map';
import { savedMapOf, type SavedMap } from '../../core/project/saved-map';
import type { SheetRows } from '../api/sheet-view';
import { sheetRows } from '../session/map-view';

export type Report = (progress: Progress<Outcome>) => void;

/** Without the bytes, a worker that has not kept the file's cells answers undefined. */
interface FileRequest {
  input: Input;
  bytes?: Uint8Array;
}

/** What a worker can be asked to do. Outcomes come as JSON, so that one in memory is what a saved project gives back. */
export interface Tasks {
  run: { request: Job; answer: string };
  analyse: { request: ImportedJob; answer: string };
  recognise: { request: FileRequest; answer: Recognised | undefined };
  preview: { request: FileRequest & { setup: Setup; alongside?: Experiment[] }; answer: ImportPreview | undefined };
  import: { request: FileRequest & { setup: Setup }; answer: Imported[] | undefined };
  sheetRows: { request: FileRequest & Parameters<typeof sheetRows>[1]; answer: SheetRows | undefined };
  /** Refuses what the user has said of a sheet, if it cannot be so. */
  checkLesson: { request: FileRequest & { setup: Setup }; answer: Recognised | undefined };
  saveMap: { request: FileRequest & { setup: Setup }; answer: SavedMap | undefined };
  followMap: { request: FileRequest & { maps: SavedMap[] }; answer: FollowedMap | null | undefined };
}

export type Task = keyof Tasks;
export type Request<T extends Task> = Tasks[T]['request'];
export type Answer<T extends Task> = Tasks[T]['answer'];

const kept = new KeptSheets();

function onSheets<Own extends FileRequest, Result>(
  work: (sheets: Sheet[], request: Own) => Result,
): (request: Own, report: Report) => Promise<Result | undefined> {
  return async (request, report) => {
    const { input, bytes } = request;
    const onProgress = (fraction: number): void => report({ stage: `Reading ${input.name}`, fraction });
    const sheets = bytes ? await kept.read(input, bytes, onProgress) : kept.find(input);
    return sheets && work(sheets, request);
  };
}

const TASKS: { [T in Task]: (request: Request<T>, report: Report) => Answer<T> | Promise<Answer<T>> } = {
  run: async (job, report) => JSON.stringify(await runJob(job, report)),
  analyse: (job, report) => JSON.stringify(analyseImports(job, report)),
  recognise: onSheets((sheets, { input }) => recognise(sheets, input)),
  preview: onSheets((sheets, { input, setup, alongside }) => previewOf(sheets, input, setup, alongside)),
  import: onSheets((sheets, { input, setup }) => importFor(setup, sheets, input)),
  sheetRows: onSheets((sheets, request) => sheetRows(sheets, request)),
  checkLesson: onSheets((sheets, { input, setup }) => {
    const outcome = attempt(() => importFor(setup, sheets, input));
    if (outcome instanceof Refusal) throw outcome;
    return recognise(sheets, input);
  }),
  saveMap: onSheets((sheets, { input, setup: { workflow } }) =>
    savedMapOf(sheets, input, workflow, recognise(sheets, input).analysis !== workflow),
  ),
  followMap: onSheets((sheets, { input, maps }) => followLikeliestMap(sheets, input, maps) ?? null),
};

export async function performTask<T extends Task>(task: T, request: Request<T>, report: Report): Promise<Answer<T>> {
  return TASKS[task](request, report);
}

/** A job in the caller's own thread, which saves starting another where nothing else has to go on meanwhile. */
export async function runHere(job: Job, report: Report): Promise<Outcome> {
  // The spreadsheet library prints remarks, which must not end up in the JSON on standard output.
  console.log = console.error;
  return JSON.parse(await performTask('run', job, report)) as Outcome;
}
