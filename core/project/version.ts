import manifest from '../../package.json';

export const VERSION: string = manifest.version;

/** What a reader must be told of a stored result, if another version computed it. */
export function versionNotice(version: string): string | undefined {
  if (version === VERSION) return undefined;
  const which = version.localeCompare(VERSION, 'en-US-u-kn') < 0 ? 'An earlier' : 'A later';
  return `${which} version of Rateshape (${version}) computed this result, and it stands as it was saved. This version (${VERSION}) may find otherwise; run it again before relying on it.`;
}
