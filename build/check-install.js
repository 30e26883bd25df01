// Checks Rateshape away from its checkout: installed from a tarball, from a git URL, and laid out by electron-builder.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fromRoot, run, setUp } from './workspace.js';

setUp();
const home = mkdtempSync(join(tmpdir(), 'rateshape-install-'));
const env = { ...process.env, RATESHAPE_HOME: home };
process.on('exit', () => rmSync(home, { recursive: true, force: true }));

function folder(...parts) {
  mkdirSync(join(home, ...parts), { recursive: true });
  return join(home, ...parts);
}

async function checkInstalled(name, source) {
  const cwd = folder(name);
  writeFileSync(join(cwd, 'package.json'), '{}');
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', source], { cwd });
  const command = join(cwd, 'node_modules', '.bin', 'rateshape');
  execFileSync(command, ['simulate', '--out', 'test.csv'], { cwd });
  execFileSync(command, ['fit', 'test.csv', '--pdf', 'report.pdf'], { cwd });
  assert.equal(readFileSync(join(cwd, 'report.pdf')).toString('latin1', 0, 5), '%PDF-');

  const server = spawn(command, ['open', '--no-browser', '--folder', cwd], { cwd, env });
  try {
    const url = String((await once(server.stdout, 'data'))[0]).trim();
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text())[1];
    assert.equal((await fetch(new URL(script, url))).status, 200);
  } finally {
    server.kill();
  }
  console.log(`From ${name}: fit wrote a PDF, and open served the interface.`);
}

/** Packs the application around an empty runtime, then runs its main process against the stand-in for Electron. */
async function checkPackagedLayout() {
  const runtime = folder('runtime');
  folder('runtime', 'resources');
  writeFileSync(join(runtime, 'electron'), '');
  const config = [
    '--config',
    'build/electron-builder.yml',
    `-c.electronDist=${runtime}`,
    `-c.directories.output=${folder('release')}`,
  ];
  run(process.execPath, [fromRoot('node_modules', 'electron-builder', 'cli.js'), '--linux', 'dir', '--x64', ...config]);

  const app = join(home, 'release', 'linux-unpacked', 'resources', 'app');
  const { build } = await import('esbuild');
  const standIn = join(app, 'node_modules', 'electron');
  await build({
    entryPoints: [fromRoot('build', 'electron-stand-in.ts')],
    outfile: join(standIn, 'index.js'),
    format: 'esm',
  });
  writeFileSync(join(standIn, 'package.json'), '{ "type": "module", "main": "index.js" }');
  copyFileSync(fromRoot('build', 'drive-packaged.js'), join(app, 'drive.js'));
  run(process.execPath, [join(app, 'drive.js')], { cwd: home, env });
}

run('npm', ['pack', '--loglevel=error', '--pack-destination', folder('packed')]);
await checkInstalled('tarball', join(home, 'packed', readdirSync(join(home, 'packed'))[0]));
await checkInstalled('git', `git+${pathToFileURL(fromRoot()).href}`);
await checkPackagedLayout();
