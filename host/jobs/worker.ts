import { parentPort } from 'node:worker_threads';
import { InputError, messageOf } from '../../core/input/input-error';
import type { WorkerMessage } from './pool';
import { performTask, type Request, type Task } from './tasks';

// The spreadsheet library prints remarks, which must not end up in the JSON on standard output.
console.log = console.error;

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ task, request }: { task: Task; request: Request<Task> }) => {
  performTask(task, request, (progress) => send({ type: 'progress', progress }))
    .then((answer) => send({ type: 'done', answer }))
    .catch((error: unknown) =>
      send({ type: 'failed', byInput: error instanceof InputError, message: messageOf(error) }),
    );
});
