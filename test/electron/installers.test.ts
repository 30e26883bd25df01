import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Packager } from 'app-builder-lib';
import { beforeAll, expect, test } from 'vitest';
import { whyNotNode } from '../../build/node-version.js';
import { scratch } from '../support/files';

let packager;
beforeAll(async () => {
  packager = new Packager({ projectDir: process.cwd(), config: 'build/electron-builder.yml' });
  await packager.validateConfig();
});

test('macOS is signed ad hoc, in a way that can start, for both processors', () => {
  expect(packager.config.mac).toMatchObject({
    identity: '-',
    hardenedRuntime: false,
    target: [{ target: 'dmg', arch: ['arm64', 'x64'] }],
    artifactName: expect.stringContaining('${arch}'),
  });
});

test('Linux gets an AppImage that needs no FUSE 2, and a deb with the fields without which none is made', () => {
  const { linux, toolsets } = packager.config;
  expect(linux).toMatchObject({ target: ['AppImage', 'deb'], maintainer: expect.any(String) });
  expect(toolsets.appimage).toMatch(/^[1-9]/);
  expect(packager.metadata.homepage).toMatch(/^https:/);
});

test('the portable program unpacks to a folder of its own, by electron-builder’s code and against its typings', () => {
  expect(packager.config.portable.unpackDirName).toBe(true);
  expect(readFileSync('node_modules/app-builder-lib/out/targets/nsis/NsisTarget.js', 'utf8')).toMatch(
    /if \(typeof unpackDirName === "string" \|\| !unpackDirName\) \{\s+defines\.UNPACK_DIR_NAME =/,
  );
});

test('a Node that cannot build the product is refused in plain words', () => {
  for (const version of ['18.20.0', '20.18.3', '21.7.0', '22.11.0', '23.5.0'])
    expect(whyNotNode(version)).toContain(`cannot be built with Node ${version}. It needs`);
  for (const version of ['20.19.0', '22.12.0', '24.0.0', '26.1.0']) expect(whyNotNode(version)).toBeUndefined();
});

test('npm start announces the download, shows its output, and falls back to the browser', () => {
  const root = scratch();
  const files = {
    'package.json': '{ "type": "module" }',
    'build/workspace.js': "export { fromRoot, succeeds } from './real.js'; export const setUp = () => {};",
    'node_modules/electron/install.js': "console.error('No connection.'); process.exit(1);",
    'cli/rateshape.js': 'console.error(`rateshape ${process.argv[2]}`);',
    'newer-node.cjs': "Object.defineProperty(process.versions, 'node', { value: '24.0.0' });",
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  copyFileSync('build/workspace.js', join(root, 'build', 'real.js'));
  copyFileSync('build/start.js', join(root, 'build', 'start.js'));
  copyFileSync('build/node-version.js', join(root, 'build', 'node-version.js'));
  const { stderr } = spawnSync(process.execPath, ['-r', './newer-node.cjs', 'build/start.js'], {
    cwd: root,
    env: { ...process.env, DISPLAY: 'unused' },
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/^Downloading Electron.*\nNo connection\.\n.*could not be downloaded.*\nrateshape open\n$/);
});
