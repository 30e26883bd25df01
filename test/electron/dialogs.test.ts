import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { example } from '../support/files';
import { overElectron } from '../support/transports';

let host, lab, project;
beforeEach(async () => {
  host = await overElectron();
  lab = join(host.home, 'lab');
  project = join(lab, 'Plant.rateshape');
  for (const folder of [lab, join(host.home, 'documents')]) mkdirSync(folder);
  copyFileSync('test/fixtures/format-1.rateshape', project);
  copyFileSync(example('plant-test'), join(lab, 'May.csv'));
});
afterEach(() => host.close());

function dropped(path) {
  const file = new File([], 'Plant.rateshape');
  if (path) host.standIn.filePaths.set(file, path);
  return host.bridge.openDropped(file);
}

test('the import dialog’s files can be read by path, and no others', async () => {
  const path = join(lab, 'May.csv');
  await expect(host.call('addTest', { source: { path } })).rejects.toThrow(/not chosen/);
  expect(await host.call('pickFiles')).toEqual([]);
  host.standIn.paths.push([path, project]);
  expect(await host.call('pickFiles')).toEqual([
    { name: 'May.csv', path },
    { name: 'Plant.rateshape', path: project },
  ]);
  const id = await host.call('addTest', { source: { path } });
  expect((await host.call('state')).tests).toMatchObject([{ name: 'May' }]);
  await expect(host.call('addInput', { id, use: 'fit', source: { path: example('inhibited') } })).rejects.toThrow(
    /not chosen/,
  );

  host.standIn.paths.push('Beside its data.rateshape');
  await host.call('saveProject');
  expect(readdirSync(lab)).toContain('Beside its data.rateshape');
  expect(await host.call('openProject', { path: project })).toBe('done');
});

test('a dropped project keeps its path, and dialogs then begin in its folder', async () => {
  expect(await dropped(project)).toBe(true);
  await host.call('updateTest', { id: 1, name: 'Renamed' });
  expect(await host.call('saveProject')).toBe('done');
  expect(readFileSync(project, 'utf8')).toContain('Renamed');

  host.standIn.paths.push('Results.json', 'May.csv', 'Plant.rateshape');
  expect((await host.call('exportFile', { id: 1, kind: 'json' })).name).toBe(join(lab, 'Results.json'));
  expect(await host.call('pickFiles')).toMatchObject([{ path: join(lab, 'May.csv') }]);
  expect(await host.call('openProject')).toBe('done');
});

test('the page cannot pass off a path, or another kind of file, as a dropped project', async () => {
  expect(() => host.bridge.openDropped(project)).toThrow(/not a File/);
  expect([await dropped(undefined), await dropped(join(lab, 'May.csv'))]).toEqual([false, false]);
  expect((await host.call('state')).tests).toEqual([]);
});

test('a name typed without its extension gets one, and replaces no file unasked', async () => {
  const { standIn, call, home } = host;
  standIn.paths.push('Test 1.2');
  await call('saveProject');
  expect(readdirSync(join(home, 'documents'))).toEqual(['Test 1.2.rateshape']);

  writeFileSync(project, 'kept');
  const saveOver = (button, ...next) => {
    Object.assign(standIn, { buttons: [button], paths: [join(lab, 'Plant'), ...next] });
    return call('saveProject', { as: true });
  };
  expect([await saveOver(2), await saveOver(0, 'Other')]).toEqual(['cancelled', 'done']);
  expect([readFileSync(project, 'utf8'), existsSync(join(lab, 'Other.rateshape'))]).toEqual(['kept', true]);
  expect(await saveOver(1)).toBe('done');
  expect(readFileSync(`${project}.bak`, 'utf8')).toBe('kept');
});
