import { expect, test, vi } from 'vitest';
import { KeptSheets } from '../../host/jobs/kept-sheets';
import { inputOf } from '../../host/session/test-edits';
import { example, upload } from '../support/files';
import { directly } from '../support/transports';

// Workers run the built bundle, so these see only what the test's own thread does.
vi.mock('../../core/data/formats/read-sheets', { spy: true });
vi.mock('../../core/data/import-file', { spy: true });
const { readSheets } = await import('../../core/data/formats/read-sheets');
const { readSurvey, importSheets } = await import('../../core/data/import-file');

const QUICK = { workflow: 'fit', settings: { quick: true, models: ['monod'] } };
const DECLINE = [20, 16.1, 12.3, 8.7, 5.4, 2.8, 1.1, 0.3];
const twoReactors = {
  name: 'two.csv',
  base64: btoa(
    [
      'Reactor,Time (h),Substrate (mg/L)',
      ...['A', 'B'].flatMap((name) => DECLINE.map((value, hour) => `${name},${hour},${value}`)),
    ].join('\n'),
  ),
};

/** Each parse of a file begins with a report of no progress. */
function watched() {
  const host = directly();
  const parsed = [];
  host.session.listen(({ state }) => state.reading?.fraction === 0 && parsed.push(state.reading.name));
  return { ...host, parsed };
}

/** Makes a call as soon as the host's state shows something, once. */
function when({ session }, shows, method, argument = {}) {
  const stop = session.listen(({ state }) => {
    if (!shows(state)) return;
    stop();
    void session.call(method, argument);
  });
}

test('a file is parsed once, and never on the host’s thread, through edits, a split and analyses', async () => {
  vi.clearAllMocks();
  const { call, parsed, session } = watched();
  const whole = await call('addTest', { source: twoReactors });
  expect((await call('preview', { id: whole, input: 0 })).tests).toEqual(['A', 'B']);
  const id = await call('splitTest', { id: whole });
  await call('addInput', { id, use: 'validation', source: upload(example('plant-test'), 'plant.csv') });
  expect((await call('preview', { id, input: 1 })).problem).toBeNull();
  const [input] = session.state().tests[0].inputs;
  await call('updateTest', { id, setup: QUICK, inputs: [{ ...input, choices: { ...input.choices, to: 6 } }] });
  expect(await call('run', { id })).toBe('done');
  expect(session.workspace.test(id).outcome.inputs[0].choices).toEqual({ tests: ['A'], to: 6 });

  expect(parsed).toEqual(['two.csv', 'plant.csv']);
  expect([readSheets, readSurvey, importSheets].flatMap((spy) => vi.mocked(spy).mock.calls)).toEqual([]);
  expect(session.state().reading).toBeNull();

  await call('updateTest', { id, inputs: [{ ...input, choices: { separator: ';' } }] });
  expect((await call('preview', { id, input: 0 })).problem).not.toBeNull();
  expect(parsed).toHaveLength(3);
});

test('cancelling a reading adds nothing, and the file can then be read', async () => {
  const host = watched();
  when(host, ({ reading }) => reading?.fraction === 0, 'cancelReading');
  const replies = await Promise.all([1, 2].map(() => host.session.call('addTest', { source: twoReactors })));
  expect(replies).toMatchObject([{ cancelled: true }, { cancelled: true }]);
  expect(await host.call('state')).toMatchObject({ tests: [], dirty: false, reading: null });
  await host.call('addTest', { source: twoReactors });
  expect(host.session.state().tests).toHaveLength(1);
});

test('a file still being read does not land in the next project', async () => {
  const host = watched();
  when(host, ({ reading }) => reading?.fraction === 0, 'newProject');
  expect(await host.session.call('addTest', { source: twoReactors })).toMatchObject({ cancelled: true });
  expect(host.session.state().tests).toEqual([]);
});

test('cancelling an analysis keeps the cells of its file', async () => {
  const host = watched();
  const id = await host.call('addTest', { source: upload(example('plant-test')) });
  await host.call('updateTest', { id, setup: QUICK });
  when(host, ({ running }) => running && running.stage !== 'Reading the data', 'cancel');
  expect(await host.call('run', { id })).toBe('cancelled');
  expect(await host.call('run', { id })).toBe('done');
  expect(host.parsed).toEqual(['test.csv']);
});

test('the cells used longest ago make room for a new file', async () => {
  const kept = new KeptSheets(20);
  const files = ['t,S\n0,1\n', 't,S\n0,2\n', 't,S\n0,3\n', `t,S\n${'0,4\n'.repeat(9)}`].map((text) =>
    Buffer.from(text),
  );
  const inputs = files.map((bytes) => inputOf('file.csv', bytes));
  const read = (i) => kept.read(inputs[i], files[i], () => undefined);
  const held = () => inputs.map((input) => kept.find(input) !== undefined);
  await read(0);
  await read(1);
  kept.find(inputs[0]);
  await read(2);
  expect(held()).toEqual([true, false, true, false]);
  await read(3);
  expect(held()).toEqual([false, false, false, true]);
});
