import { runJob } from '../../host/jobs/run-job';
import { inputOf } from '../../host/session/test-edits';

/** A project's test, made from one file's content and run in this thread. */
export async function analysed(workflow, content, settings = {}, choices = {}, fileName = 'test.csv') {
  const bytes = Buffer.from(content);
  const job = { setup: { workflow, settings }, inputs: [inputOf(fileName, bytes, 'fit', choices)] };
  const outcome = await runJob({ ...job, contents: [bytes], plots: true }, () => undefined);
  return { id: 1, name: 'Test', details: {}, ...job, outcome };
}

/** As `rateshape analyse` takes a file, with nothing said about its kind. */
export function analysedUnaided(content, flags = {}, choices = {}, fileName = 'test.csv') {
  const bytes = Buffer.from(content);
  const job = { setup: { flags }, inputs: [inputOf(fileName, bytes, 'fit', choices)], contents: [bytes], plots: true };
  return runJob(job, () => undefined);
}

/** The outcome of several files together. `choices` are the first one's. */
export function analysedFiles(workflow, texts, settings = {}, choices = {}) {
  const contents = texts.map((text) => Buffer.from(text));
  const inputs = contents.map((bytes, i) => inputOf(`${i + 1}.csv`, bytes, 'fit', i === 0 ? choices : {}));
  return runJob({ setup: { workflow, settings }, inputs, contents, plots: true }, () => undefined);
}
