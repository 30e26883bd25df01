// Uses only Node itself, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { whyNotNode } from './node-version.js';

export const fromRoot = (...parts) => join(fileURLToPath(new URL('..', import.meta.url)), ...parts);
export const BUILD_STAMP = fromRoot('dist', '.built');

const SOURCES = ['core', 'host', 'cli', 'electron', 'renderer', 'assets', 'build'];

export function sourceFingerprint() {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(fromRoot(folder), { recursive: true }).map((name) => fromRoot(folder, name)),
  );
  const hash = createHash('sha256');
  for (const file of [fromRoot('package.json'), ...files.sort()])
    if (statSync(file).isFile()) hash.update(readFileSync(file));
  return hash.digest('hex');
}

/** Runs a command in the project and returns whether it succeeded. */
export function succeeds(command, args, options = {}) {
  const shell = process.platform === 'win32' && command === 'npm';
  return spawnSync(command, args, { cwd: fromRoot(), stdio: 'inherit', shell, ...options }).status === 0;
}

export function run(command, args, options) {
  if (!succeeds(command, args, options)) process.exit(1);
}

function isInstalled() {
  const read = (...path) => JSON.parse(readFileSync(fromRoot(...path), 'utf8'));
  if (!existsSync(fromRoot('node_modules', '.package-lock.json'))) return false;
  const installed = read('node_modules', '.package-lock.json').packages;
  return Object.entries(read('package-lock.json').packages).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

/** Installs and builds, each only if it is needed. */
export function setUp() {
  const obstacle = whyNotNode(process.versions.node);
  if (obstacle) {
    console.error(obstacle);
    process.exit(1);
  }
  if (!isInstalled()) run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
  if (!existsSync(BUILD_STAMP) || readFileSync(BUILD_STAMP, 'utf8') !== sourceFingerprint())
    run(process.execPath, [fromRoot('build', 'build.js')]);
}
