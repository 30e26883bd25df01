// Bundles one of the programs in bench/ and runs it.
import { rmSync } from 'node:fs';
import { fromRoot, run, setUp } from './workspace.js';

const [program, ...args] = process.argv.slice(2);
setUp();
const { build } = await import('esbuild');
const outfile = fromRoot('node_modules', '.cache', `rateshape-${program}-${process.pid}.mjs`);
await build({
  entryPoints: [fromRoot('bench', `${program}.ts`)],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  logLevel: 'warning',
});
process.on('exit', () => rmSync(outfile));
run(process.execPath, [outfile, ...args]);
