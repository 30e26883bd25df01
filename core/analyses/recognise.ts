import { z } from 'zod';
import type { ImportChoices } from '../data/choices';
import type { Sheet } from '../data/formats/sheet';
import { readSurvey } from '../data/import-file';
import { missingRoles } from '../data/map/roles';
import { chooseTable } from '../data/map/sheet-map';
import { surveyOf, type Survey } from '../data/map/survey';
import type { Needs } from '../data/needs';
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

/** The kind of test that a file holds. If none fits, the nearest is named, so that its import can say what is wrong. */
export function recognise(sheets: readonly Sheet[], file: File): Recognised {
  const active = sheets.find((sheet) => sheet.active)?.name;
  const { sheet, sheetRun } = file.choices;
  const otherRuns = sheets
    .filter(({ name, hidden }) => sheetRun === 'joint' && name !== sheet && !hidden)
    .map(({ name }) => surveyOf(sheets, file.name, { ...file.choices, sheet: name }));
  const survey = surveyOf(sheets, file.name, file.choices);
  const readable = FILE_ANALYSES.flatMap((analysis) => {
    const { needs } = analysis;
    if (!needs) return [];
    const imported = attempt(() => readSurvey(survey, needs));
    if (!succeeded(imported)) return [];
    const others = otherRuns
      .map((own) => attempt(() => readSurvey(own, needs)))
      .filter(succeeded)
      .flatMap(({ experiments }) => experiments);
    const outcome = attempt(() => analysis.recognise?.([...imported.experiments, ...others]));
    const found = succeeded(outcome) ? outcome : undefined;
    const claim = found?.claim ?? 0;
    // One batch test has the columns of a series of them, and is none.
    const isLone = needs.axis === 'condition' && imported.experiments.length === 1 && !imported.columns.rate;
    return [{ analysis, found, claim, isLone, isOnShow: imported.sheet === active && claim >= CLAIMS.fallback }];
  });
  const ranked = readable.toSorted((a, b) => Number(b.isOnShow) - Number(a.isOnShow) || b.claim - a.claim);
  const best = ranked.at(0);
  if (!best) {
    const nearest = FILE_ANALYSES.find(({ needs }) => needs && hasColumns(survey, needs)) ?? FILE_ANALYSES[0];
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
    alternatives: readable.flatMap(({ analysis: { id, needs }, isLone }) =>
      id === best.analysis.id || isLone || needs?.takesAnyQuantity ? [] : id,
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
  const names = needs ? chooseTable(surveyOf(sheets, file.name, whole.choices), needs).runSheets : [];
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

function hasColumns(survey: Survey, needs: Needs): boolean {
  const chosen = attempt(() => chooseTable(survey, needs));
  return succeeded(chosen) && !missingRoles(chosen.roles.columns, { ...needs, conditionOfVessel: undefined });
}
