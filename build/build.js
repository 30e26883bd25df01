// Bundles the command line, the worker, the Electron shell and the interface into dist/.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build as bundle } from 'esbuild';
import { build as vite } from 'vite';
import { licencesOf } from './licences.js';
import { BUILD_STAMP, fromRoot, sourceFingerprint } from './workspace.js';

// "dependencies" load data files or WebAssembly from their own folders; every other library is bundled.
const { dependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
const external = ['electron', ...Object.keys(dependencies)];
const common = {
  absWorkingDir: fromRoot(),
  bundle: true,
  platform: 'node',
  target: 'node20',
  external,
  logLevel: 'warning',
};

rmSync(fromRoot('dist'), { recursive: true, force: true });
const [{ metafile }, , { output }] = await Promise.all([
  bundle({
    ...common,
    entryPoints: { cli: 'cli/main.ts', worker: 'host/jobs/worker.ts', 'electron-main': 'electron/main.ts' },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    metafile: true,
    // Bundled CommonJS libraries expect it.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  }),
  bundle({ ...common, entryPoints: ['electron/preload.ts'], outfile: 'dist/preload.cjs', format: 'cjs' }),
  vite({
    configFile: false,
    root: fromRoot('renderer'),
    plugins: [svelte({ configFile: false })],
    logLevel: 'warn',
    build: {
      outDir: fromRoot('dist', 'renderer'),
      // The largest chunk draws the PDF's preview. It is read from disk, and only on export.
      chunkSizeWarningLimit: 2000,
      emptyOutDir: true,
      assetsInlineLimit: 0,
      modulePreload: false,
    },
  }),
]);
writeFileSync(fromRoot('dist', 'licences.md'), licencesOf(Object.keys(metafile.inputs), fromRoot()));
const modules = output.flatMap(({ moduleIds = [] }) => moduleIds);
writeFileSync(fromRoot('dist', 'renderer', 'licences.md'), licencesOf(modules, fromRoot()));
writeFileSync(BUILD_STAMP, sourceFingerprint());
