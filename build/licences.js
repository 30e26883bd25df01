import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The licences of the libraries that some bundled files belong to, each text once. Throws for a library that has none. */
export function licencesOf(paths, root) {
  const folders = new Set(
    paths.flatMap((path) => /^\0?(.*node_modules\/(@[^/]+\/)?[^/]+)/.exec(path.replaceAll('\\', '/'))?.[1] ?? []),
  );
  const byText = new Map();
  for (const folder of [...folders].sort()) {
    const name = folder.split('node_modules/').at(-1);
    for (const text of textsIn(resolve(root, folder), name)) byText.set(text, [...(byText.get(text) ?? []), name]);
  }
  return [...byText].map(([text, names]) => `## ${names.join(', ')}\n\n${text}`).join('\n\n');
}

function textsIn(folder, name) {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (!files.some((file) => !/^notice/i.test(file))) throw new Error(`${name} is bundled, but has no licence file.`);
  return files.map((file) => readFileSync(join(folder, file), 'utf8'));
}
