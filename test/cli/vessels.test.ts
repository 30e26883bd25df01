import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FORMATS } from '../core/data/formats/workbooks';
import { rateshape, rateshapeJson, scratch, scratchFile } from '../support/files';
import { kitSheet, stackedLanes } from '../support/mapped-sheets';

const lanes = () => scratchFile('lanes.xlsx', FORMATS.xlsx({ rows: stackedLanes() }));
const factsOf = ({ vessels }, fact) => vessels.map((own) => [own[fact].value, own[fact].from]);

test('a flag gives one value or cell for all vessels, or one for each', () => {
  const result = rateshapeJson('analyse', lanes(), '--quick', '--cell', 'sludge=B15,B3', '--temperature', '12,16');
  expect(factsOf(result, 'sludge')).toEqual([
    [2, 'B15'],
    [3, 'B3'],
  ]);
  expect(factsOf(result, 'temperature')).toEqual([
    [12, 'typed'],
    [16, 'typed'],
  ]);
  const mixed = rateshapeJson('analyse', lanes(), '--quick', '--sludge', '2.5,3.5', '--temperature', '14,5');
  expect(mixed.vessels.map(({ sludge, temperature }) => [sludge.value, temperature.value])).toEqual([
    [2.5, 14.5],
    [3.5, 14.5],
  ]);
});

test.each([
  [['--sludge', '2.5,3.5,4.5'], '--sludge has 3 entries, but there are 2 vessels: Lane 1, Lane 2.'],
  [['--cell', 'temperature=D1'], 'cell D1 was given for the temperature, but it is empty.'],
  [['--map', 'package.json'], 'package.json is not a Rateshape map.'],
])('%j is refused', (flags, message) => {
  const { status, stderr } = rateshape('analyse', lanes(), ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a question comes with the slopes and its flag, and the answer is saved for a trend', () => {
  const [first, map] = [scratchFile('2026-11-03.xlsx', kitSheet()), join(scratch(), 'lab.json')];
  const asked = rateshape('analyse', first, '--quick');
  expect(asked.stdout).toMatch(/^Slopes$/m);
  expect(asked.stderr).toMatch(/Question: Is 2850 in B2 the sludge, and is it volatile\? \(--cell sludge=B2\)/);

  rateshapeJson('analyse', first, '--quick', '--cell', 'sludge=B2', '--save-map', map);
  expect(JSON.parse(readFileSync(map, 'utf8')).facts).toMatchObject([{ fact: 'sludge', at: { label: 'Kuivjääk' } }]);
  const next = scratchFile('2026-11-10.xlsx', kitSheet({ solids: 5700, above: [['Lisatud']] }));
  expect(rateshape('compare', first, next, '--quick', '--map', map).stdout).toMatch(
    /specific activity.* is 0\.50? times/,
  );
});
