import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { licencesOf } from '../../build/licences.js';
import { loadProject } from '../../host/store/project-store';
import { example, pdfPages, scratch, upload } from '../support/files';
import { directly } from '../support/transports';

async function savedProject() {
  const host = directly();
  const id = await host.call('addTest', { source: upload(example('anammox')) });
  await host.call('saveProject', { name: 'plant' });
  return { ...host, id, path: join(host.home, 'plant.rateshape') };
}

test('of two copies that save at one instant, one is told that the file has changed', async () => {
  const { home, id, path } = await savedProject();
  const copies = [directly(home), directly(home)];
  for (const [i, { call }] of copies.entries()) {
    await call('openProject', { path });
    await call('updateTest', { id, name: `Copy ${i}` });
  }
  const outcomes = await Promise.all(copies.map(({ call }) => call('saveProject')));
  expect(outcomes.toSorted()).toEqual(['changed-elsewhere', 'done']);
  expect((await loadProject(path)).project.tests[0].name).toBe(`Copy ${outcomes.indexOf('done')}`);
  expect(readdirSync(home).filter((name) => name.endsWith('.lock'))).toEqual([]);
});

test('a project that was picked from the project folder, or recovered, is saved where it was', async () => {
  const { home, id, path } = await savedProject();
  const second = directly(home);
  await second.call('openProject', { upload: upload(path, 'plant.rateshape') });
  await second.call('updateTest', { id, name: 'Opened' });
  expect(await second.call('saveProject')).toBe('done');

  await second.call('updateTest', { id, name: 'Recovered' });
  await second.session.close();
  const [copy] = readdirSync(join(home, 'recovery'));
  const third = directly(home);
  third.session.workspace.autosave.recoverable = [{ key: copy, name: 'plant', time: '' }];
  await third.call('recover', { key: copy, keep: true });
  expect(await third.call('saveProject')).toBe('done');
  expect((await loadProject(path)).project.tests[0].name).toBe('Recovered');
});

test('a long firm’s name is printed whole', async () => {
  const { call, id } = await savedProject();
  const firm =
    'The Joint Municipal Drainage and Wastewater Treatment Board of the Upper and Lower Valley, Process Laboratory';
  await call('updateTest', { id, details: { firm } });
  await call('run', { id });
  const { base64 } = await call('exportFile', { id, kind: 'pdf' });
  expect((await pdfPages(Buffer.from(base64, 'base64')))[0]).toContain(firm);
});

test('the build lists the licence of PDF.js, and refuses a library that has none', () => {
  expect(readFileSync('dist/renderer/licences.md', 'utf8')).toMatch(/## pdfjs-dist\s+Apache License/);
  const root = scratch();
  mkdirSync(join(root, 'node_modules', 'bare'), { recursive: true });
  expect(() => licencesOf(['node_modules/bare/index.js'], root)).toThrow('bare is bundled, but has no licence file.');
  expect(JSON.parse(readFileSync('package.json', 'utf8')).dependencies['@e965/xlsx']).toMatch(/^\d/);
});
