// Writes the bundled examples with `rateshape simulate`.
import { readFileSync } from 'node:fs';
import { fromRoot, run, setUp } from './workspace.js';

setUp();
for (const { id, simulate } of JSON.parse(readFileSync(fromRoot('assets', 'examples', 'examples.json'), 'utf8'))) {
  run(process.execPath, [
    fromRoot('cli', 'rateshape.js'),
    'simulate',
    ...simulate.split(' '),
    '--out',
    fromRoot('assets', 'examples', `simulated-${id}.csv`),
  ]);
}
