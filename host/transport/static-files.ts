import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { packagePath } from '../paths';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

/** One of the interface's own files. The pattern admits no path that could leave their folder. */
export async function staticFile(
  urlPath: string,
): Promise<{ body: Buffer; headers: Record<string, string> } | undefined> {
  const name = urlPath === '/' ? 'index.html' : /^\/(assets\/[\w-]+\.\w+)$/.exec(urlPath)?.[1];
  const type = TYPES[extname(name ?? '')];
  if (!name || !type) return undefined;
  const body = await readFile(packagePath('dist', 'renderer', name)).catch(() => undefined);
  return body && { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
}
