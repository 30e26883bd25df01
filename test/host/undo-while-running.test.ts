import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { sameContent } from '../../core/project/staleness';
import { example, upload } from '../support/files';
import { directly } from '../support/transports';

async function analysedTest() {
  const { call, session } = directly();
  const id = await call('addTest', { source: upload(example('anammox')) });
  await call('run', { id });
  const now = () => session.workspace.test(id);
  /** As a click on the plot does, without waiting for the result. */
  const click = async (row) => {
    const [input] = now().inputs;
    const { excluded = [] } = input.choices;
    const others = excluded.filter((own) => own.row !== row);
    const toggled = others.length < excluded.length ? others : [...excluded, { row, column: 2 }];
    await call('updateTest', { id, inputs: [{ ...input, choices: { excluded: toggled } }] });
    void call('run', { id, followsEdit: true });
  };
  const settled = () => vi.waitFor(() => expect(session.state().running).toBeNull(), { timeout: 60_000, interval: 5 });
  return { call, session, id, now, click, settled };
}

test('a run that is undone does not land, and can be redone', async () => {
  const { call, session, now, click, settled } = await analysedTest();
  await click(6);
  await call('undo');
  await settled();
  expect([now().outcome.exclusions, session.state().canRedo]).toEqual([[], true]);
  await call('redo');
  await settled();
  expect(now().outcome.exclusions).toHaveLength(1);
});

test('after three quick clicks and one undo, the result has two exclusions', async () => {
  const { call, session, now, click, settled } = await analysedTest();
  for (const row of [5, 6, 7]) await click(row);
  await settled();
  await call('undo');
  await settled();
  expect([now().outcome.exclusions.length, session.state().tests[0].stale, session.state().canRedo]).toEqual([
    2,
    false,
    true,
  ]);
});

test('whatever is clicked, undone, redone and cancelled, a result matches its settings or says that it does not', async () => {
  const { call, session, id, now, click, settled } = await analysedTest();
  const steps = fc.array(fc.constantFrom(5, 6, 7, 'undo', 'undo', 'redo', 'cancel', 'wait'), { maxLength: 9 });
  const property = fc.asyncProperty(steps, async (taken) => {
    let wasCancelled = false;
    for (const step of taken) {
      // The analysis that the clicks began from stays.
      if (step === 'undo' && !now().inputs[0].choices.excluded) continue;
      if (step === 'cancel') wasCancelled ||= session.state().running !== null;
      else if (typeof step === 'number') wasCancelled = false;
      await (typeof step === 'number' ? click(step) : step === 'wait' ? settled() : call(step));
    }
    await settled();
    const matches = () => sameContent(now().outcome.inputs, now().inputs);
    expect(session.state().tests[0].stale).toBe(!matches());
    if (wasCancelled) await call('run', { id, followsEdit: true });
    expect(matches()).toBe(true);
    expect(now().outcome.exclusions).toHaveLength(now().inputs[0].choices.excluded?.length ?? 0);
  });
  await fc.assert(property, { numRuns: 12 });
});
