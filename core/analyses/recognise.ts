import { z } from 'zod';
import { missingRoles } from '../data/columns/check-roles';
import type { ImportChoices } from '../data/choices';
import { chooseTable } from '../data/layout/choose-table';
import { importSheets, type Imported } from '../data/import-file';
import type { Needs } from '../data/needs';
import { Question } from '../data/question';
import type { Sheet } from '../data/formats/sheet';
import { attempt, succeeded } from '../input/input-error';
import { CLAIMS } from './analysis';
import { FILE_ANALYSES } from './list';

export const recognisedSchema = z.object({
  analysis: z.string(),
  /** One sentence. */
  reason: z.string(),
  /** The other analyses that the file has the columns for. */
  alternatives: z.array(z.string()),
});
export type Recognised = z.infer<typeof recognisedSchema>;

type File = { name: string; choices: ImportChoices };

const MOST_QUESTIONS = 3;

/** The kind of test that a file holds. If none fits, the nearest is named, so that its import can say what is wrong. */
export function recognise(sheets: readonly Sheet[], file: File): Recognised {
  const active = file.choices.fromFormat1 ? undefined : sheets.find((sheet) => sheet.active)?.name;
  const readable = FILE_ANALYSES.flatMap((analysis) => {
    const imported = analysis.needs && provisionalImport(sheets, file, analysis.needs);
    if (!imported) return [];
    const outcome = attempt(() => analysis.recognise?.(imported.experiments));
    const found = succeeded(outcome) ? outcome : undefined;
    const claim = found?.claim ?? 0;
    return [{ analysis, found, claim, isOnShow: imported.sheet === active && claim >= CLAIMS.fallback }];
  });
  const best = readable.toSorted((a, b) => Number(b.isOnShow) - Number(a.isOnShow) || b.claim - a.claim).at(0);
  if (!best) {
    const nearest = FILE_ANALYSES.find(({ needs }) => needs && hasColumns(sheets, file, needs)) ?? FILE_ANALYSES[0];
    return { analysis: nearest.id, reason: 'The kind of test was not recognised.', alternatives: [] };
  }
  return {
    analysis: best.analysis.id,
    reason: `Read as "${best.analysis.label}", because ${best.found?.reason ?? 'it has the columns for that'}.`,
    alternatives: readable.filter((other) => other !== best).map(({ analysis }) => analysis.id),
  };
}

/** The kind of test does not hang on a question such as the basis of a unit, so any answer will do for now. */
function provisionalImport(sheets: readonly Sheet[], { name, choices }: File, needs: Needs): Imported | undefined {
  for (let asked = 0, answered = choices; asked <= MOST_QUESTIONS; asked++) {
    const outcome = attempt(() => importSheets(sheets, { name, choices: answered }, needs));
    if (succeeded(outcome)) return outcome;
    if (!(outcome instanceof Question)) break;
    answered = { ...answered, ...outcome.answers[0].choices };
  }
  return undefined;
}

function hasColumns(sheets: readonly Sheet[], { name, choices }: File, needs: Needs): boolean {
  const chosen = attempt(() => chooseTable(sheets, name, choices, needs));
  return succeeded(chosen) && !missingRoles(chosen.roles, needs);
}
