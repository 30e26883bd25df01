import { readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Autosave } from '../../host/store/autosave';
import { HEARTBEAT_MS } from '../../host/store/recovery-files';
import { scratch } from '../support/files';

let home, owner, copy;

function started(onChange = () => undefined) {
  const autosave = new Autosave(home, onChange);
  onTestFinished(() => autosave.close());
  return autosave;
}

// The copy bears the id of this process, which is running: just as when an id has been used again.
beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'] });
  home = scratch();
  owner = started();
  owner.track({ tests: [], sources: {} }, 'Plant');
  await owner.flush();
  copy = join(home, 'recovery', readdirSync(join(home, 'recovery'))[0]);
});
afterEach(() => vi.useRealTimers());

test('work from before a restart is offered at once, though its process id is in use', async () => {
  await owner.close();
  vi.setSystemTime(Date.now() + 60_000);
  expect(started().recoverable).toMatchObject([{ name: 'Plant' }]);
});

test('work from a crash a moment ago is offered once it has stayed untouched', async () => {
  await owner.close();
  const onChange = vi.fn();
  const next = started(onChange);
  expect(next.recoverable).toEqual([]);
  vi.advanceTimersByTime(60_000);
  expect(next.recoverable).toMatchObject([{ name: 'Plant' }]);
  expect(onChange).toHaveBeenCalledTimes(1);
});

test('the work of a running Rateshape is not offered, however long ago it was changed', async () => {
  utimesSync(copy, 0, 0);
  vi.advanceTimersByTime(HEARTBEAT_MS);
  await vi.waitUntil(() => statSync(copy).mtimeMs > 0, 30_000);
  expect([owner.recoverable, started().recoverable]).toEqual([[], []]);
});

test('a copy that is deleted under its owner is written again', async () => {
  rmSync(copy);
  vi.advanceTimersByTime(HEARTBEAT_MS);
  await vi.waitFor(() => expect(statSync(copy).size).toBeGreaterThan(0), 30_000);
});
