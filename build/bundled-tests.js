import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** The tests that compute enough to repay the bundling. */
const NUMERICAL =
  /test\/(core\/analyses\/(batch|cone|nitrification|respirogram|reference|any-table)|host\/export).*\.test\.ts$/;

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
    if (!NUMERICAL.test(id)) return undefined;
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
