// Lint rules for the direction of imports. They count imports of types too, which eslint-plugin-import's no-cycle passes over.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { fromRoot } from './workspace.js';

/** Each may import those before it. */
const LAYERS = [
  'text',
  'input',
  'numerics',
  'units',
  'data',
  'kinetics',
  'fitting',
  'inference',
  'study',
  'report',
  'analyses',
  'project',
  'plant',
];

function resolved(from, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(from), specifier);
  return [`${path}.ts`, resolve(path, 'index.ts'), path].find((own) => /\.(ts|svelte)$/.test(own) && existsSync(own));
}

const partsOf = (path) => relative(fromRoot(), path).split(sep);

function wrongWay(from, to) {
  const [source, target] = [from, to].map(partsOf);
  if (target[0] !== 'core' || source[0] === 'bench') return undefined;
  if (source[0] === 'core' && LAYERS.indexOf(target[1]) > LAYERS.indexOf(source[1]))
    return `core/${source[1]} lies below core/${target[1]}, and may not import it.`;
  const isInAnalysis = target[1] === 'analyses' && target.length > 3;
  if (isInAnalysis && source[2] !== target[2] && target[3] !== 'index.ts')
    return `Reach the ${target[2]} analysis through its entry file.`;
  return undefined;
}

const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8').replace(/^<script.*>/, ''));
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolved(file, fileName) ?? []),
    );
  }
  return importsByFile.get(file);
}

function pathBack(file, goal, seen = new Set()) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const path = pathBack(next, goal, seen);
    if (path) return [file, ...path];
  }
  return undefined;
}

function cycle(from, to) {
  const path = pathBack(to, from);
  return path && `This import closes a cycle: ${path.map((file) => partsOf(file).join('/')).join(' > ')}.`;
}

const ruleFrom = (faultOf) => ({
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
      const target = typeof source?.value === 'string' && resolved(context.filename, source.value);
      const message = target && faultOf(context.filename, target);
      if (message) context.report({ node: source, message });
    },
  }),
});

export const layerRules = { rules: { 'one-way': ruleFrom(wrongWay), 'no-cycle': ruleFrom(cycle) } };
