import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { analysisById } from '../core/analyses/list';
import type { ImportChoices } from '../core/data/choices';
import { importFile, type Imported } from '../core/data/import-file';

/** A file as the named analysis reads it. */
export function readAs(analysis: string, path: string, choices: ImportChoices = {}): Promise<Imported> {
  const { needs } = analysisById(analysis);
  if (!needs) throw new Error(`${analysis} reads no file.`);
  return importFile({ name: basename(path), bytes: readFileSync(path), choices }, needs);
}
