import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { projectFromBytes } from '../../host/store/project-store';
import { overElectron } from '../support/transports';

test('Windows may end its session at once when nothing is unsaved, and otherwise waits for the answer', async () => {
  const { window, standIn, call, home } = await overElectron();
  expect(window.endSession()).toBe(true);
  await call('beginTest', { workflow: 'design' });
  Object.assign(standIn, { buttons: [0], paths: [join(home, 'Kept.rateshape')] });
  expect(window.endSession()).toBe(false);
  await vi.waitUntil(() => standIn.quit, 30_000);
  expect(existsSync(join(home, 'Kept.rateshape'))).toBe(true);
});

test('a forced end of the session leaves the very last change for recovery', async () => {
  const { window, standIn, call, home } = await overElectron();
  const id = await call('beginTest', { workflow: 'design' });
  await call('updateTest', { id, name: 'The last change' });
  standIn.buttons = [1];
  window.endSession({ force: true });
  // Read without waiting, as the process would be gone by then.
  const [copy] = readdirSync(join(home, 'recovery')).filter((name) => name.endsWith('.recovery'));
  const { tests } = projectFromBytes(readFileSync(join(home, 'recovery', copy)), copy);
  expect(tests).toMatchObject([{ name: 'The last change' }]);
  await vi.waitUntil(() => standIn.quit, 30_000);
});

test('closing asks even if the window does not hand over what is being typed', async () => {
  const { window, standIn, call, close } = await overElectron();
  await call('typing', { active: true });
  window.close();
  await vi.waitUntil(() => standIn.messages.length === 1, 30_000);
  await call('typing', { active: false });
  expect(window.isDestroyed()).toBe(false);
  await close();
});
