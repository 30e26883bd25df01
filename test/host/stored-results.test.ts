import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { VERSION } from '../../core/project/version';
import { loadProject, saveProject } from '../../host/store/project-store';
import { pdfPages } from '../support/files';
import { directly } from '../support/transports';

/** The committed project, whose first test is a fit and third a respirogram, as if that version had computed it. */
async function openedAs(version) {
  const host = directly();
  const { project } = await loadProject('test/fixtures/format-1.rateshape');
  const tests = project.tests.map((test) => ({ ...test, outcome: { ...test.outcome, version } }));
  const path = join(host.home, 'Stored.rateshape');
  await saveProject(path, { ...project, tests });
  await host.session.workspace.openPicked(path);
  return { ...host, tests, viewOf: (id) => host.session.state().tests.find((view) => view.id === id) };
}

describe('a result stored by another version', () => {
  test('is marked in the window and the PDF, and stands until it is run again', async () => {
    const { call, tests, viewOf } = await openedAs('0.0.1');
    const { id } = tests.find(({ setup }) => setup.workflow === 'design');
    const notice = 'An earlier version of Rateshape (0.0.1) computed this result';
    expect(viewOf(id)).toMatchObject({ computedBy: '0.0.1', stale: false });
    expect(JSON.stringify(await call('report', { id }))).toContain(notice);
    const { base64 } = await call('exportFile', { id, kind: 'pdf' });
    expect((await pdfPages(Buffer.from(base64, 'base64')))[0]).toContain(notice);

    expect(await call('run', { id })).toBe('done');
    expect(viewOf(id).computedBy).toBeNull();
    expect(JSON.stringify(await call('report', { id }))).not.toContain('computed this result');
    expect(viewOf(tests[0].id).computedBy).toBe('0.0.1');
  });

  test.each([
    ['99.0.0', '99.0.0', 'A later version of Rateshape (99.0.0)'],
    [VERSION, null, undefined],
  ])('is told from one of this version: %s', async (version, computedBy, notice) => {
    const { call, tests, viewOf } = await openedAs(version);
    const [{ id }] = tests;
    expect(viewOf(id).computedBy).toBe(computedBy);
    expect(/An? \w+ version of Rateshape \(.*?\)/.exec(JSON.stringify(await call('report', { id })))?.[0]).toBe(notice);
  });
});

describe('beginTest', () => {
  test('begins a test without a file, as one step to undo', async () => {
    const { call, session } = directly();
    const id = await call('beginTest', { workflow: 'design' });
    expect(session.state().tests).toMatchObject([{ id, inputs: [], setup: { workflow: 'design' }, resultVersion: 0 }]);
    await call('undo');
    expect(session.state().tests).toEqual([]);
  });

  test('begins the follow-ups that a result offers, as addCone and addDesign do', async () => {
    const { call, tests, viewOf } = await openedAs(VERSION);
    const [fit, , respirogram] = tests;
    const [[model]] = viewOf(fit.id).followUps.find(({ workflow }) => workflow === 'cone').choice.options;
    const cone = await call('beginTest', { workflow: 'cone', from: fit.id, option: model });
    expect(viewOf(cone)).toMatchObject({ setup: { workflow: 'cone' }, inputs: [{ use: 'fit' }] });
    expect((await call('preview', { id: cone, input: 0 })).problem).toBeNull();
    expect(viewOf(await call('addCone', { from: fit.id, model })).inputs).toEqual(viewOf(cone).inputs);

    const design = await call('beginTest', { workflow: 'design', from: respirogram.id });
    expect(viewOf(design).setup).not.toEqual(viewOf(await call('beginTest', { workflow: 'design' })).setup);
    expect(viewOf(await call('addDesign', { from: respirogram.id })).setup).toEqual(viewOf(design).setup);
  });

  test('says why a test cannot begin, and adds nothing', async () => {
    const { call, tests, session } = await openedAs(VERSION);
    const unanalysed = await call('beginTest', { workflow: 'design' });
    for (const [request, reason] of [
      [{ workflow: 'fit' }, /begins with a file/],
      [{ workflow: 'cone', from: unanalysed }, /^Analyse .* first/],
      [{ workflow: 'cone', from: tests[2].id }, /cannot follow from/],
      [{ workflow: 'cone', from: 99 }, /no longer in the project/],
      [{ workflow: 'nonsense' }, /nonsense/],
    ])
      await expect(call('beginTest', request)).rejects.toThrow(reason);
    expect(session.state().tests).toHaveLength(tests.length + 1);
  });
});
