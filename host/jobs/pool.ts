import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../../core/analyses/analysis';
import { InputError } from '../../core/input/input-error';
import type { Outcome } from '../../core/project/schema';
import { packagePath } from '../paths';
import { Cancelled } from './cancelled';
import type { ImportedJob, Job } from './run-job';
import type { Answer, Request, Task } from './tasks';

export type WorkerMessage =
  | { type: 'progress'; progress: Progress<Outcome> }
  | { type: 'done'; answer: unknown }
  | { type: 'failed'; byInput: boolean; message: string };

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress<Outcome>) => void;
}

/** Runs jobs on up to one thread a core. A job is cancelled by ending its thread, which works in any loop. */
export class WorkerPool {
  private readonly idle: Worker[] = [];
  private readonly waiting: (() => void)[] = [];
  private free: number;

  constructor(private readonly size = availableParallelism()) {
    this.free = size;
  }

  /** Loads a worker ahead of the first job. */
  warmUp(): void {
    if (this.idle.length === 0 && this.free === this.size) this.rest(this.spawn());
  }

  async run(job: Job | ImportedJob, options: RunOptions = {}): Promise<Outcome> {
    const json = 'imports' in job ? this.perform('analyse', job, options) : this.perform('run', job, options);
    return JSON.parse(await json) as Outcome;
  }

  async perform<T extends Task>(task: T, request: Request<T>, options: RunOptions = {}): Promise<Answer<T>> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      options.signal?.throwIfAborted();
      return (await this.runOn(this.idle.pop() ?? this.spawn(), { task, request }, options)) as Answer<T>;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((worker) => worker.terminate()));
  }

  private spawn(): Worker {
    const worker = new Worker(packagePath('dist', 'worker.js'));
    // A worker that dies while idle is forgotten; the next job starts another and reports what goes wrong.
    return worker.on('error', () => this.idle.includes(worker) && this.idle.splice(this.idle.indexOf(worker), 1));
  }

  private rest(worker: Worker): void {
    worker.unref();
    this.idle.push(worker);
  }

  private runOn(worker: Worker, order: object, { signal, onProgress }: RunOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const detach = (): void => {
        worker.off('message', onMessage).off('error', abandon);
        signal?.removeEventListener('abort', onAbort);
      };
      const abandon = (error: Error): void => {
        detach();
        void worker.terminate();
        reject(error);
      };
      const onAbort = (): void => abandon(new Cancelled());
      const onMessage = (message: WorkerMessage): void => {
        if (message.type === 'progress') return onProgress?.(message.progress);
        detach();
        this.rest(worker);
        if (message.type === 'done') resolve(message.answer);
        else reject(message.byInput ? new InputError(message.message) : new Error(message.message));
      };
      worker.on('message', onMessage).on('error', abandon).ref();
      signal?.addEventListener('abort', onAbort);
      worker.postMessage(order);
    });
  }
}
