import { z } from 'zod';
import type { ImportChoices } from '../data/choices';
import { importSheets } from '../data/import-file';
import type { Sheet } from '../data/sheet';
import { attempt, succeeded } from '../input/input-error';
import { FILE_ANALYSES } from './list';

export const recognisedSchema = z.object({
  analysis: z.string(),
  /** One sentence. */
  reason: z.string(),
  /** The other analyses that the file has the columns for. */
  alternatives: z.array(z.string()),
});
export type Recognised = z.infer<typeof recognisedSchema>;

/** The kind of test that a file holds. If none fits, the first is named, so that its import can say what is missing. */
export function recognise(sheets: readonly Sheet[], file: { name: string; choices: ImportChoices }): Recognised {
  const readable = FILE_ANALYSES.flatMap((analysis) => {
    const { needs } = analysis;
    const imported = needs && attempt(() => importSheets(sheets, file, needs));
    if (!imported || !succeeded(imported)) return [];
    const found = attempt(() => analysis.recognise?.(imported.experiments));
    return [{ analysis, found: succeeded(found) ? found : undefined }];
  });
  const best = readable.toSorted((a, b) => (b.found?.claim ?? 0) - (a.found?.claim ?? 0)).at(0);
  if (!best) return { analysis: FILE_ANALYSES[0].id, reason: 'The kind of test was not recognised.', alternatives: [] };
  return {
    analysis: best.analysis.id,
    reason: `Read as "${best.analysis.label}", because ${best.found?.reason ?? 'it has the columns for that'}.`,
    alternatives: readable.filter((other) => other !== best).map(({ analysis }) => analysis.id),
  };
}
