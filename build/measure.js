// Runs the measurements in a folder of bench/: every function that its files export, each file in a process of its own.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { fromRoot, setUp, succeeds } from './workspace.js';

const [folder, ...args] = process.argv.slice(2);
setUp();
const { build } = await import('esbuild');
const exported = (file) =>
  [...readFileSync(fromRoot('bench', folder, file), 'utf8').matchAll(/^export (?:async )?function (\w+)/gm)].map(
    ([, name]) => name,
  );
const files = readdirSync(fromRoot('bench', folder));
const names = args.filter((argument) => argument !== '--write');
if (names.some((name) => !files.flatMap(exported).includes(name))) {
  console.error(`Choose from ${files.flatMap(exported).join(', ')}.`);
  process.exit(2);
}

const outfile = fromRoot('node_modules', '.cache', `rateshape-${folder}-${process.pid}.mjs`);
process.on('exit', () => rmSync(outfile, { force: true }));
for (const file of files.filter((own) => names.length === 0 || exported(own).some((name) => names.includes(name)))) {
  const contents = `import * as all from './${folder}/${file}'; import { measure } from './tables'; await measure(all);`;
  await build({
    stdin: { contents, resolveDir: fromRoot('bench') },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    logLevel: 'warning',
  });
  if (!succeeds(process.execPath, [outfile, ...args])) process.exitCode = 1;
}
