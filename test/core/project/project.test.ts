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
  const marked = (key, value) => (key === 'choices' ? { ...value, fromFormat1: true } : value);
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
