// Bundles the command line, the worker, the Electron shell and the interface into dist/.
import { rmSync, writeFileSync } from 'node:fs';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build as bundle } from 'esbuild';
import { build as vite } from 'vite';
import { BUILD_STAMP, fromRoot, sourceFingerprint } from './workspace.js';

// These load data files or WebAssembly from their own folders, so they stay in node_modules.
const external = ['electron', 'pdfmake', 'fontkit', '@e965/xlsx', '@resvg/resvg-wasm', 'open'];
const common = {
  absWorkingDir: fromRoot(),
  bundle: true,
  platform: 'node',
  target: 'node20',
  external,
  logLevel: 'warning',
};

rmSync(fromRoot('dist'), { recursive: true, force: true });
await Promise.all([
  bundle({
    ...common,
    entryPoints: { cli: 'cli/main.ts', worker: 'host/jobs/worker.ts', 'electron-main': 'electron/main.ts' },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    // Bundled CommonJS libraries expect these.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url), __filename = import.meta.url;",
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
      emptyOutDir: true,
      assetsInlineLimit: 0,
      modulePreload: false,
      license: { fileName: 'licences.md' },
    },
  }),
]);
writeFileSync(BUILD_STAMP, sourceFingerprint());
