import type { Recognised } from '../../core/analyses/recognise';
import type { Imported } from '../../core/data/import-file';
import type { Input, Setup } from '../../core/project/schema';
import type { ImportPreview, Reading } from '../api/views';
import { untilCancelled } from './cancelled';
import { WorkerPool } from './pool';
import type { Answer, Request, Task } from './tasks';

type FileTask = Exclude<Task, 'run' | 'analyse'>;
type Answered<T extends FileTask> = Exclude<Answer<T>, undefined>;

/** The bytes are asked for only when the worker has not kept the file's cells. */
export interface DataFile {
  input: Input;
  bytes(): Uint8Array;
}

/** Reads data files one at a time, in a thread of its own, so that cancelling an analysis does not lose their cells. */
export class DataReader {
  reading: Reading | null = null;
  private readonly pool = new WorkerPool(1);
  private readonly unfinished = new Set<AbortController>();
  private queue: Promise<unknown> = Promise.resolve();
  private lastPreview?: { key: string; preview: ImportPreview };

  constructor(private readonly onChange: () => void) {
    this.pool.warmUp();
  }

  ask<T extends FileTask>(
    task: T,
    { input, bytes }: DataFile,
    request: Omit<Request<T>, 'input' | 'bytes'>,
  ): Promise<Answered<T>> {
    return this.inTurn((signal) => this.perform(task, { ...request, input } as Request<T>, bytes, signal));
  }

  recognise(file: DataFile): Promise<Recognised> {
    return this.ask('recognise', file, {});
  }

  /** The file and setup are looked up when its turn comes, so that a burst of edits costs one preview. */
  preview(current: () => DataFile & { setup: Setup; others: DataFile[] }): Promise<ImportPreview> {
    return this.inTurn(async (signal) => {
      const { bytes, others, ...request } = current();
      const key = JSON.stringify([request, others]);
      if (this.lastPreview?.key !== key) {
        // A file that cannot be imported says so in its own preview.
        const imports = await this.importAll(others, request.setup, signal).catch(() => []);
        const alongside = imports.flatMap(({ experiments }) => experiments);
        this.lastPreview = { key, preview: await this.perform('preview', { ...request, alongside }, bytes, signal) };
      }
      return this.lastPreview.preview;
    });
  }

  imports(files: readonly DataFile[], setup: Setup, abort: AbortController): Promise<Imported[]> {
    return this.inTurn((signal) => this.importAll(files, setup, signal), abort);
  }

  /** Stops the reading under way, and those that wait. */
  cancel(): void {
    for (const abort of this.unfinished) abort.abort();
  }

  async close(): Promise<void> {
    this.cancel();
    await this.pool.close();
  }

  private async importAll(files: readonly DataFile[], setup: Setup, signal: AbortSignal): Promise<Imported[]> {
    const imports: Imported[] = [];
    for (const { input, bytes } of files)
      imports.push(...(await this.perform('import', { input, setup }, bytes, signal)));
    return imports;
  }

  private inTurn<T>(work: (signal: AbortSignal) => Promise<T>, abort = new AbortController()): Promise<T> {
    const { signal } = abort;
    this.unfinished.add(abort);
    const done = this.queue.then(() => (signal.throwIfAborted(), work(signal)));
    this.queue = done.catch(() => undefined).then(() => this.unfinished.delete(abort));
    return untilCancelled(done, signal);
  }

  private async perform<T extends FileTask>(
    task: T,
    request: Request<T>,
    bytes: DataFile['bytes'],
    signal: AbortSignal,
  ): Promise<Answered<T>> {
    const { name } = request.input;
    const show = (reading: Reading | null): void => {
      this.reading = reading;
      this.onChange();
    };
    const send = (own: Request<T>): Promise<Answer<T>> =>
      this.pool.perform(task, own, {
        signal,
        onProgress: ({ fraction }) => show({ name, fraction: fraction < 1 ? fraction : null }),
      });
    show({ name, fraction: null });
    try {
      const ofKept = await send(request);
      const answer = ofKept === undefined ? await send({ ...request, bytes: bytes() }) : ofKept;
      if (answer === undefined) throw new Error(`${name} was not read.`);
      return answer as Answered<T>;
    } finally {
      show(null);
    }
  }
}
