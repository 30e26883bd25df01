import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../../core/analyses/analysis';
import { InputError } from '../../core/input/input-error';
import type { Outcome } from '../../core/project/schema';
import { packagePath } from '../paths';
import type { Job } from './run-job';

export type WorkerMessage =
  | { type: 'progress'; progress: Progress<Outcome> }
  | { type: 'done'; json: string }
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

  constructor(size = availableParallelism()) {
    this.free = size;
  }

  /** Loads a worker ahead of the first job. */
  warmUp(): void {
    if (this.idle.length === 0) this.rest(this.spawn());
  }

  async run(job: Job, options: RunOptions = {}): Promise<Outcome> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      options.signal?.throwIfAborted();
      return await this.runOn(this.idle.pop() ?? this.spawn(), job, options);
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

  private runOn(worker: Worker, job: Job, { signal, onProgress }: RunOptions): Promise<Outcome> {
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
      const onAbort = (): void => abandon(new Error('Cancelled.'));
      const onMessage = (message: WorkerMessage): void => {
        if (message.type === 'progress') return onProgress?.(message.progress);
        detach();
        this.rest(worker);
        if (message.type === 'done') resolve(JSON.parse(message.json) as Outcome);
        else reject(message.byInput ? new InputError(message.message) : new Error(message.message));
      };
      worker.on('message', onMessage).on('error', abandon).ref();
      signal?.addEventListener('abort', onAbort);
      worker.postMessage(job);
    });
  }
}
