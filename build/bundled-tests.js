import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const REPLACES_MODULES = /\bvi\.(mock|doMock)\(|overElectron/;

/** Modules that find files by their own address must stay where they are. */
const keptInPlace = {
  name: 'kept-in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, async ({ path, pluginData, resolveDir, kind }) => {
      if (pluginData) return undefined;
      const found = await bundler.resolve(path, { resolveDir, kind, pluginData: true });
      const isKept = found.path !== '' && readFileSync(found.path, 'utf8').includes('import.meta');
      return isKept ? { path: found.path, external: true } : undefined;
    });
  },
};

/** Vitest reaches every import through a getter, which slows numerical loops severalfold. A bundle has no imports. */
export const bundledTests = {
  name: 'bundled-tests',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith('.test.ts') || REPLACES_MODULES.test(readFileSync(id, 'utf8'))) return undefined;
    const { outputFiles } = await build({
      entryPoints: [id],
      outfile: `${id}.js`,
      write: false,
      bundle: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
      sourcemap: 'external',
      plugins: [keptInPlace],
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    return { code, map };
  },
};
