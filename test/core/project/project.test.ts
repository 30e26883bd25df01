import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { serialiseProject } from '../../../core/project/project-file';
import { isStale } from '../../../core/project/staleness';
import { buildReport } from '../../../core/project/outcome-report';
import { sha256 } from '../../../host/files';
import { Session } from '../../../host/session/session';
import { loadProject, saveProject } from '../../../host/store/project-store';
import { effort } from '../../support/effort';
import { CLI, example, scratch, scratchFile } from '../../support/files';
import { directly } from '../../support/transports';

const FIXTURE = 'test/fixtures/format-1.rateshape';

test('the committed format-1 project opens whole', async () => {
  const { project } = await loadProject(FIXTURE);
  const marked = (key, value) =>
    key === 'choices' ? { saturation: null, assays: 'corrected', nitrogenAs: 'N', ...value } : value;
  expect(project).toEqual(JSON.parse(readFileSync(FIXTURE, 'utf8'), marked).project);
  expect(project.tests.map(({ setup }) => setup.workflow)).toEqual(['fit', 'fit', 'respirogram', 'cone', 'design']);
  for (const test of project.tests) {
    expect(isStale(test)).toBe(false);
    expect(buildReport(test.outcome).sections[0].lead).toMatch(/\w+.*\.$/);
  }
  const [first] = project.tests;
  expect(first.details).toMatchObject({ plant: 'Čistírna', date: '2026-03-04' });
  expect(Buffer.from(project.sources[first.inputs[0].sha256], 'base64').toString()).toMatch(
    /^# Simulated by Rateshape/,
  );
});

test('the committed format-2 project opens unchanged, and every result in it can be reported', async () => {
  const path = 'test/fixtures/format-2.rateshape';
  const { project } = await loadProject(path);
  expect(project).toEqual(JSON.parse(readFileSync(path, 'utf8')).project);
  expect(project.tests.map(({ setup }) => setup.workflow).join(' ')).toBe(
    'fit nitrification denitrification oxygen toxicity temperature starvation',
  );
  for (const test of project.tests) expect(buildReport(test.outcome).sections[0].lead).toMatch(/\d.*\.$/);
});

test('the committed format-3 project opens unchanged, and every result in it can be reported', async () => {
  const path = 'test/fixtures/format-3.rateshape';
  const { project } = await loadProject(path);
  expect(project).toEqual(JSON.parse(readFileSync(path, 'utf8')).project);
  expect(project.tests.map(({ setup }) => setup.workflow)).toContain('rates');
  for (const test of project.tests) expect(buildReport(test.outcome).sections[0].lead).toMatch(/\w+.*\.$/);
});

test('the committed format-4 project opens unchanged, with its vessels and its map', async () => {
  const path = 'test/fixtures/format-4.rateshape';
  const { project } = await loadProject(path);
  expect(project).toEqual(JSON.parse(readFileSync(path, 'utf8')).project);
  expect(project.maps).toHaveLength(1);
  expect(project.tests[0].outcome.vessels[0].sludge).toMatchObject({ value: 2.85, from: 'B2' });
  for (const test of project.tests) expect(buildReport(test.outcome).sections[0].lead).toMatch(/\d.*\.$/);
});

test.each([
  ['cut short', (text) => text.slice(0, 5000), /damaged.*cut short/],
  ['with one digit changed', (text) => text.replace('"observations":', '"observations":1'), /damaged.*checksum/],
  ['from a newer version', (text) => text.replace('"version":1', '"version":99'), /newer Rateshape/],
  ['that is something else', () => '{"a":1}', /not a Rateshape project/],
])('a project %s is refused and left untouched', async (_, change, message) => {
  const content = change(readFileSync(FIXTURE, 'utf8'));
  const path = scratchFile('p.rateshape', content);
  await expect(loadProject(path)).rejects.toThrow(message);
  expect(readFileSync(path, 'utf8')).toBe(content);
});

const KILLS = effort(8, 100);

test(
  'killing the process during saves always leaves a whole project and a whole backup',
  async () => {
    const folder = scratch();
    const [program, path] = [join(folder, 'save.cjs'), join(folder, 'p.rateshape')];
    await build({
      entryPoints: ['test/support/save-forever.ts'],
      outfile: program,
      bundle: true,
      platform: 'node',
    });
    const { project } = await loadProject(FIXTURE);
    const numbered = { ...project, tests: project.tests.map((test) => ({ ...test, name: '0' })) };
    for (let i = 0; i < 2; i++) await saveProject(path, numbered);

    let latest = 0;
    for (let kill = 0; kill < KILLS; kill++) {
      const child = fork(program, [path], { execArgv: [] });
      const exit = once(child, 'exit');
      await Promise.race([once(child, 'message'), exit]);
      await sleep(5 + ((kill * 7) % 50));
      child.kill('SIGKILL');
      expect(await exit).toEqual([null, 'SIGKILL']);
      const [names, backup] = await Promise.all(
        [path, `${path}.bak`].map(async (file) =>
          (await loadProject(file)).project.tests.map(({ name }) => Number(name)),
        ),
      );
      expect(new Set(names).size).toBe(1);
      expect(names[0]).toBeGreaterThanOrEqual(Math.max(latest, backup[0]));
      latest = names[0];
    }
    expect(latest).toBeGreaterThan(0);
  },
  60_000 + 5000 * KILLS,
);

test.skipIf(process.platform === 'win32')('a write that runs out of room says so and leaves the old project', () => {
  const old = serialiseProject({ tests: [], sources: {} }, sha256);
  const path = scratchFile('p.rateshape', old);
  const limited = [
    '-c',
    'trap "" XFSZ; ulimit -f 8; exec "$@"',
    'sh',
    process.execPath,
    CLI,
    'fit',
    example('plant-test'),
    '--quick',
    '--save',
    path,
  ];
  const { status, stderr } = spawnSync('sh', limited, { encoding: 'utf8' });
  expect(stderr).toMatch(/Cannot write .*p.rateshape: the disk has no room/);
  expect(status).toBe(2);
  expect(readFileSync(path, 'utf8')).toBe(old);
});

test('a failed save keeps the work, and work left by a crash is offered again', async () => {
  const home = scratch();
  const places = { stateFolder: home, projectFolder: join(home, 'projects') };
  const crashed = new Session(places);
  await crashed.call('addTest', { source: { example: 'plant-test' } });
  mkdirSync(join(places.projectFolder, 'Blocked.rateshape'), { recursive: true });
  expect(await crashed.call('saveProject', { name: 'Blocked' })).toMatchObject({
    ok: false,
    message: expect.stringMatching(/it is a folder/),
    state: { dirty: true },
  });
  await crashed.close();
  expect(directly(home).session.state().recoverable).toEqual([]);

  // The copy is offered once its process has gone.
  const [copy] = readdirSync(join(home, 'recovery'));
  renameSync(
    join(home, 'recovery', copy),
    join(home, 'recovery', copy.replace(/^\d+/, spawnSync(process.execPath, ['-v']).pid)),
  );
  const next = new Session(places);
  const { state } = await next.call('recover', { key: next.state().recoverable[0].key, keep: true });
  expect(state).toMatchObject({ dirty: true, recoverable: [], tests: [{ name: 'Substrate removal (simulated)' }] });
  await next.call('saveProject', { name: 'Recovered' });
  expect(readdirSync(join(home, 'recovery'))).toEqual([]);
  await next.close();
});

test('a failing autosave is reported', async () => {
  const home = scratch();
  writeFileSync(join(home, 'file'), '');
  const session = new Session({ stateFolder: join(home, 'file', 'state'), projectFolder: home });
  await session.call('addTest', { source: { example: 'plant-test' } });
  await session.close();
  expect(session.state().trouble).toMatch(/Autosave failed/);
});
