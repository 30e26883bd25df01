import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { extractText, getDocumentProxy } from 'unpdf';

export const CLI = resolve('cli', 'rateshape.js');
export const hasShared = existsSync(resolve('..', 'shared', 'data'));
export const shared = (...parts) => resolve('..', 'shared', 'data', ...parts);
export const example = (id) => resolve('assets', 'examples', `simulated-${id}.csv`);

/** Under test-results, which each run of the browser tests empties. */
export function scratch() {
  mkdirSync('test-results', { recursive: true });
  return mkdtempSync(resolve('test-results', 'scratch-'));
}

export function scratchFile(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

export function upload(path, name = 'test.csv') {
  return { name, base64: readFileSync(path).toString('base64') };
}

export function rateshape(...args) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

export function rateshapeJson(...args) {
  const { stdout, stderr, status } = rateshape(...args, '--json');
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** The text of each page, with line breaks as spaces. */
export async function pdfPages(bytes) {
  const { text } = await extractText(await getDocumentProxy(new Uint8Array(bytes)));
  return text.map((page) => page.replace(/\s+/g, ' '));
}
