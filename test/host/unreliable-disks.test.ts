import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { access, realpath, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeWhole } from '../../host/files';
import { scratch, scratchFile } from '../support/files';
import { directly } from '../support/transports';

vi.mock('node:fs/promises', { spy: true });
vi.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }));
afterEach(() => vi.resetAllMocks());

const failure = (code) => Object.assign(new Error(code), { code });

test('a save outlasts a virus scanner that holds the file for a moment', async () => {
  const path = scratchFile('p.rateshape', 'old');
  for (const code of ['EPERM', 'EACCES', 'EBUSY']) vi.mocked(rename).mockRejectedValueOnce(failure(code));
  await writeWhole(path, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
});

test.each([
  ['EBUSY', /another program has it open/, 9],
  ['ENOSPC', /the disk is full/, 1],
])('a rename that keeps failing with %s is reported, and leaves only the old file', async (code, message, tries) => {
  const path = scratchFile('p.rateshape', 'old');
  vi.mocked(rename).mockRejectedValue(failure(code));
  await expect(writeWhole(path, 'new')).rejects.toThrow(message);
  expect(rename).toHaveBeenCalledTimes(tries);
  expect([readdirSync(dirname(path)), readFileSync(path, 'utf8')]).toEqual([['p.rateshape'], 'old']);
});

test.skipIf(process.platform === 'win32')('a drive that gives no real path is written to, through links', async () => {
  const path = scratchFile('p.rateshape', 'old');
  const link = join(scratch(), 'link.rateshape');
  symlinkSync(path, link);
  vi.mocked(realpath).mockRejectedValue(failure('EISDIR'));
  await writeWhole(link, 'new');
  expect([readFileSync(path, 'utf8'), lstatSync(link).isSymbolicLink()]).toEqual(['new', true]);
});

test('recent projects on a share that does not answer hold up nothing, and go once it says no', async () => {
  const home = scratch();
  const away = ['A', 'B', 'C', 'D', 'E'].map((name) => join(home, 'share', `${name}.rateshape`));
  writeFileSync(join(home, 'recent-projects.json'), JSON.stringify(away));
  let giveUp;
  vi.mocked(access).mockReturnValueOnce(new Promise((_, reject) => (giveUp = reject)));
  const { call, session } = directly(home);
  const listed = () => session.state().projects.map(({ name }) => name);
  await vi.waitFor(() => expect(access).toHaveBeenCalled(), 30_000);
  expect(await call('saveProject', { name: 'Here' })).toBe('done');
  expect(listed()).toEqual(['Here', 'A', 'B', 'C', 'D', 'E']);
  expect(vi.mocked(access).mock.calls.filter(([path]) => away.includes(path))).toHaveLength(1);

  const announced = vi.fn();
  session.listen(({ state }) => announced(state.projects.map(({ name }) => name)));
  giveUp(failure('ETIMEDOUT'));
  await vi.waitFor(() => expect(announced).toHaveBeenLastCalledWith(['Here']), 30_000);
});
