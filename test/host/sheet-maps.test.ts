import { expect, test } from 'vitest';
import { FORMATS } from '../core/data/formats/workbooks';
import { upload } from '../support/files';
import { kitSheet, stackedLanes } from '../support/mapped-sheets';
import { directly } from '../support/transports';

const sourceOf = (name, bytes) => ({ name, base64: Buffer.from(bytes).toString('base64') });
const TAUGHT = { facts: [{ fact: 'sludge', cell: 'B2', solids: 'VSS' }] };
const sludgeOf = async ({ call }, id) => (await call('preview', { id, input: 0 })).map.vessels[0].sludge?.value;

test('a map that has led to a result serves the rest of a folder, the saved project and the next project', async () => {
  const host = directly();
  const ids = [];
  for (const solids of [2850, 3100])
    ids.push(await host.call('addTest', { source: sourceOf(`${solids}.xlsx`, kitSheet({ solids })) }));
  await host.call('teach', { id: ids[0], input: 0, choices: TAUGHT });
  await host.call('run', { id: ids[0] });
  expect(await host.call('runAll')).toEqual([]);
  expect(host.session.workspace.test(ids[1]).outcome.vessels[0].sludge.value).toBe(3.1);
  await host.call('saveProject', { name: 'lab' });

  const [later, colleague] = [directly(host.home), directly()];
  await colleague.call('openProject', { upload: upload(`${host.home}/lab.rateshape`, 'lab.rateshape') });
  for (const own of [later, colleague])
    expect(
      await sludgeOf(own, await own.call('addTest', { source: sourceOf('new.xlsx', kitSheet({ solids: 2500 })) })),
    ).toBe(2.5);
});

test('what cannot be so is refused, and changes nothing', async () => {
  const host = directly();
  const id = await host.call('addTest', { source: sourceOf('week.xlsx', kitSheet()) });
  const choices = { facts: [{ fact: 'sludge', cell: 'A1' }] };
  await expect(host.call('teach', { id, input: 0, choices })).rejects.toThrow('is no concentration of solids');
  expect(host.session.workspace.test(id).inputs[0].choices).toEqual({});
});

test('that every sheet is a run is remembered too', async () => {
  const { call, session } = directly();
  const rows = stackedLanes().slice(0, 12);
  const source = sourceOf('tanks.xlsx', FORMATS.xlsx({ name: 'North', rows }, { name: 'South', rows }));
  const id = await call('addTest', { source });
  await call('readAllSheets', { id });
  await call('run', { id });
  const next = await call('addTest', { source });
  expect(session.workspace.test(next).inputs.map(({ choices }) => choices.sheet)).toEqual(['North', 'South']);
});

test('a result from before maps stands, and says if its file would now be read differently', async () => {
  const { call, session } = directly();
  const id = await call('addTest', { source: sourceOf('lanes.xlsx', FORMATS.xlsx({ rows: stackedLanes() })) });
  await call('run', { id });
  const { vessels, ...outcome } = session.workspace.test(id).outcome;
  session.workspace.editTest(id, { outcome });
  expect([vessels.length, await call('changedReading', { id })]).toEqual([2, null]);
  session.workspace.editTest(id, { outcome: { ...outcome, facts: outcome.facts.filter(({ of }) => of !== 'Lane 2') } });
  expect(await call('changedReading', { id })).toMatch(/stands as it was saved.*it would use 18 °C and 2 g\/L/);
});
