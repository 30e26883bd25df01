import { z } from 'zod';
import type { ImportChoices } from '../data/choices';
import { missingRoles } from '../data/columns/check-roles';
import type { Sheet } from '../data/formats/sheet';
import { importSheets, type Imported } from '../data/import-file';
import { chooseTable } from '../data/layout/choose-table';
import type { Needs } from '../data/needs';
import { Question } from '../data/question';
import { attempt, succeeded } from '../input/input-error';
import { quotedNames } from '../text/words';
import { CLAIMS } from './analysis';
import { analysisById, FILE_ANALYSES } from './list';

export const recognisedSchema = z.object({
  analysis: z.string(),
  /** One sentence. */
  reason: z.string(),
  /** The other known tests that the file has the columns for. */
  alternatives: z.array(z.string()),
  /** Another reading that is just as plausible, so that only the user can tell. */
  rival: z.object({ analysis: z.string(), reason: z.string() }).optional(),
});
export type Recognised = z.infer<typeof recognisedSchema>;

type File = { name: string; choices: ImportChoices };

export const NOT_RECOGNISED = 'The kind of test was not recognised.';
const MOST_QUESTIONS = 3;

/** The kind of test that a file holds. If none fits, the nearest is named, so that its import can say what is wrong. */
export function recognise(sheets: readonly Sheet[], file: File): Recognised {
  const active = file.choices.fromFormat1 ? undefined : sheets.find((sheet) => sheet.active)?.name;
  const { sheet, sheetRun } = file.choices;
  const otherRuns = sheets
    .filter(({ name, hidden }) => sheetRun === 'joint' && name !== sheet && !hidden)
    .map(({ name }) => ({ ...file.choices, sheet: name }));
  const readable = FILE_ANALYSES.flatMap((analysis) => {
    const { needs } = analysis;
    const imported = needs && provisionalImport(sheets, file, needs);
    if (!imported) return [];
    const others = otherRuns.flatMap(
      (choices) => provisionalImport(sheets, { ...file, choices }, needs)?.experiments ?? [],
    );
    const outcome = attempt(() => analysis.recognise?.([...imported.experiments, ...others]));
    const found = succeeded(outcome) ? outcome : undefined;
    const claim = found?.claim ?? 0;
    return [{ analysis, found, claim, isOnShow: imported.sheet === active && claim >= CLAIMS.fallback }];
  });
  const ranked = readable.toSorted((a, b) => Number(b.isOnShow) - Number(a.isOnShow) || b.claim - a.claim);
  const best = ranked.at(0);
  if (!best) {
    const nearest = FILE_ANALYSES.find(({ needs }) => needs && hasColumns(sheets, file, needs)) ?? FILE_ANALYSES[0];
    return { analysis: nearest.id, reason: NOT_RECOGNISED, alternatives: [] };
  }
  const rival = ranked.find((own) => own !== best && own.claim === best.claim && own.isOnShow === best.isOnShow);
  return {
    rival: rival?.found && {
      analysis: rival.analysis.id,
      reason: `It could as well be "${rival.analysis.label}", because ${rival.found.reason}.`,
    },
    analysis: best.analysis.id,
    reason: `Read as "${best.analysis.label}", because ${best.found?.reason ?? 'it has the columns for that'}.`,
    alternatives: readable.flatMap(({ analysis: { id, needs } }) =>
      id === best.analysis.id || needs?.takesAnyQuantity ? [] : id,
    ),
  };
}

/** One set of choices for each sheet of a workbook that holds a run, and a note that names the others. */
export function sheetRuns(
  sheets: readonly Sheet[],
  file: File,
  sheetRun: NonNullable<ImportChoices['sheetRun']>,
  workflow?: string,
): { runs: ImportChoices[]; notes: string[] } {
  const whole = { ...file, choices: { ...file.choices, sheet: undefined } };
  const { needs } = analysisById(workflow ?? recognise(sheets, whole).analysis);
  const names = needs ? chooseTable(sheets, file.name, { ...whole.choices, sheetRun }, needs).runSheets : [];
  if (names.length === 0) return { runs: [file.choices], notes: [] };
  const others = sheets.filter(({ name }) => !names.includes(name));
  return {
    runs: names.map((sheet) => ({ ...file.choices, sheet, sheetRun })),
    notes:
      others.length > 0
        ? [`${file.name}: not read, for being hidden or having no such table: ${quotedNames(others, 20)}.`]
        : [],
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
