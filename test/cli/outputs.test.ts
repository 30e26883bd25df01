import { spawnSync } from 'node:child_process';
import { existsSync, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadProject } from '../../host/store/project-store';
import { CLI, example, rateshape, scratch } from '../support/files';

const kindsIn = async (path) =>
  (await loadProject(path)).project.tests.map(({ id, setup }) => `${id} ${setup.workflow}`);

test('--add-to adds, and --save keeps a project of other tests under a name of its own', async () => {
  const folder = scratch();
  const path = join(folder, 'plant.rateshape');
  const analyse = (id, flag) => rateshape('analyse', example(id), flag, path).stderr;
  analyse('anammox', '--save');
  expect(analyse('phosphorus', '--add-to')).toContain('now holds 2 tests');
  expect(await kindsIn(path)).toEqual(['1 anammox', '2 phosphorus']);

  const [, kept] = /held other tests, and is kept as (.*\.rateshape)\. /.exec(analyse('anammox', '--save'));
  expect(analyse('anammox', '--save')).not.toContain('is kept as');
  expect([await kindsIn(kept), await kindsIn(path)]).toEqual([['1 anammox', '2 phosphorus'], ['1 anammox']]);
  expect(readdirSync(folder)).toHaveLength(3);
});

test('an output that cannot be written is refused before the work', () => {
  const { status, stdout, stderr } = rateshape(
    'analyse',
    example('anammox'),
    '--pdf',
    join(scratch(), 'none', 'a.pdf'),
  );
  expect([status, stdout, stderr]).toEqual([
    2,
    '',
    expect.stringMatching(/^rateshape: Cannot write .*does not exist\.\n$/),
  ]);
});

test.skipIf(!existsSync('/dev/full'))('a full disk under the output is a fault, said plainly', () => {
  const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
  const { status, stderr } = spawnSync(process.execPath, [CLI, 'analyse', example('anammox'), '--json'], {
    stdio,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/rateshape: Cannot write the output: the disk is full\.\n$/),
  ]);
});
