import { parentPort } from 'node:worker_threads';
import { InputError, messageOf } from '../../core/input/input-error';
import type { WorkerMessage } from './pool';
import { runJob, type Job } from './run-job';

// The spreadsheet library prints remarks, which must not end up in the JSON on standard output.
console.log = console.error;

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

parentPort?.on('message', (job: Job) => {
  runJob(job, (progress) => send({ type: 'progress', progress })).then(
    // Through JSON, so that a result in memory is exactly what a saved project gives back.
    (outcome) => send({ type: 'done', json: JSON.stringify(outcome) }),
    (error: unknown) => send({ type: 'failed', byInput: error instanceof InputError, message: messageOf(error) }),
  );
});
