import { z } from 'zod';
import { analysisById } from '../analyses/list';
import { columnMarkSchema, importChoicesSchema, toldFactSchema, type ImportChoices } from '../data/choices';
import { ROLES } from '../data/experiment';
import { placeAt, type Block, type Sheet } from '../data/formats/sheet';
import { columnByReference } from '../data/layout/table';
import { anchorOf, anchorSchema, type Anchor } from '../data/map/anchors';
import { mapOf } from '../data/map/sheet-map';
import { surveyOf } from '../data/map/survey';
import { markOn } from '../data/map/told-columns';
import { InputError } from '../input/input-error';

export const MAP_FORMAT = 'rateshape-map';
export const MAP_EXTENSION = 'rateshape-map.json';

/** The choices that hold for any sheet of a layout as they stand. */
const standingSchema = importChoicesSchema.pick({
  separator: true,
  decimal: true,
  dateOrder: true,
  clock: true,
  units: true,
  timeUnit: true,
  layout: true,
  includeHidden: true,
  saturation: true,
  nitrogenAs: true,
  assays: true,
  belowLimit: true,
  marks: true,
});
const headerSchema = columnMarkSchema.pick({ header: true, nth: true });
const areaSchema = z.strictObject({ at: anchorSchema, rows: z.int().min(1), columns: z.int().min(1) });

/** How a lab's sheet is read, in terms of its labels, so that it serves for the next sheet of that layout. */
export const savedMapSchema = z.strictObject({
  format: z.literal(MAP_FORMAT),
  version: z.literal(1),
  /** The file on which it was taught. */
  name: z.string(),
  /** The kind of test, if the user chose it. */
  kind: z.string().optional(),
  /** Every sheet of the workbook is a run of the test. */
  allSheets: z.boolean().optional(),
  /** Those of the table, by which the layout is known; and those of the columns that were read. */
  headers: z.array(z.string()),
  used: z.array(z.string()),
  choices: standingSchema,
  columns: z.partialRecord(z.enum(ROLES), z.array(headerSchema)).optional(),
  splitBy: z.array(headerSchema).optional(),
  /** The first cell of a header row that the user chose; null where the table has none. */
  headerRow: anchorSchema.nullable().optional(),
  table: areaSchema.optional(),
  ignored: z.array(areaSchema),
  vessels: z.array(z.string()),
  /** `on` names the sheet of a cell that is not beside the readings. */
  facts: z.array(
    toldFactSchema.omit({ sheet: true, cell: true }).extend({ at: anchorSchema.optional(), on: z.string().optional() }),
  ),
});
export type SavedMap = z.infer<typeof savedMapSchema>;

/** A sludge, temperature or date that was typed is that day's, and is not passed on. */
function isLasting({ fact, cell, value }: NonNullable<ImportChoices['facts']>[number]): boolean {
  return cell !== undefined || value === null || fact === 'name' || fact === 'dose';
}

/** Whether the user has said anything that would hold for the next sheet too. */
export function isTaught(choices: ImportChoices): boolean {
  const { columns, splitBy, headerRow, table, ignored, facts = [] } = choices;
  const standing = Object.keys(standingSchema.shape).map((name) => choices[name as keyof ImportChoices]);
  return (
    [...standing, columns, splitBy, headerRow, table, ignored].some((own) => own !== undefined) ||
    facts.some(isLasting) ||
    choices.sheetRun === 'joint'
  );
}

/** How a file was read for an analysis. `isKindChosen` says that the user chose that analysis. */
export function savedMapOf(
  sheets: readonly Sheet[],
  { name, choices }: { name: string; choices: ImportChoices },
  workflow: string,
  isKindChosen: boolean,
): SavedMap {
  const { needs } = analysisById(workflow);
  if (!needs) throw new InputError('This analysis reads no file, so it has no map.');
  const { table, roles, vessels } = mapOf(surveyOf(sheets, name, choices), needs);
  const sheetCalled = (own = table.sheet.name): Sheet => sheets.find((sheet) => sheet.name === own) ?? table.sheet;
  const anchored = (sheet: Sheet, row: number, column: number): Anchor[] =>
    [anchorOf(sheet, { row, column }) ?? []].flat();
  const areaOf = ({ top, left, bottom, right }: Block): SavedMap['ignored'] =>
    anchored(sheetCalled(), top, left).map((at) => ({ at, rows: bottom - top + 1, columns: right - left + 1 }));
  const headerOf = (reference: string): z.infer<typeof headerSchema> =>
    markOn(columnByReference(table, reference), table);
  const isHere = ({ sheet = table.sheet.name }: { sheet?: string }): boolean => sheet === table.sheet.name;
  const { columns, splitBy, alsoSplitBy = [], headerRow, facts = [], ignored = [] } = choices;
  const firstHeader = headerRow ? sheetCalled().rows[headerRow - 1].findIndex((cell) => cell !== '') : 0;
  return {
    format: MAP_FORMAT,
    version: 1,
    name,
    kind: isKindChosen ? workflow : undefined,
    allSheets: choices.sheetRun === 'joint' || undefined,
    headers: table.columns.filter(({ content }) => content !== 'empty').map((own) => markOn(own, table).header),
    used: Object.values(roles.columns).flatMap((own) => own.map((column) => markOn(column, table).header)),
    choices: standingSchema.strip().parse(choices),
    columns: columns && Object.fromEntries(Object.entries(columns).map(([role, own]) => [role, own.map(headerOf)])),
    splitBy: splitBy === undefined ? undefined : splitBy === null ? [] : [splitBy, ...alsoSplitBy].map(headerOf),
    headerRow: headerRow
      ? anchored(sheetCalled(), headerRow - 1, firstHeader).at(0)
      : headerRow === 0
        ? null
        : undefined,
    table: choices.table && isHere(choices.table) ? areaOf(choices.table).at(0) : undefined,
    ignored: ignored.filter(isHere).flatMap(areaOf),
    vessels: vessels.map((own) => own.name),
    facts: facts
      .filter((own) => isHere(own) && isLasting(own))
      .flatMap(({ fact, vessel, cell, value, solids, unit }): SavedMap['facts'] => {
        const place = cell === undefined ? undefined : placeAt(cell);
        const told = { fact, vessel, value, solids, unit };
        return place
          ? anchored(sheetCalled(place.sheet), place.row, place.column).map((at) => ({
              ...told,
              at,
              on: isHere(place) ? undefined : place.sheet,
            }))
          : [told];
      }),
  };
}

export function parseSavedMap(text: string, fileName: string): SavedMap {
  let content: unknown;
  try {
    content = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    content = undefined;
  }
  const map = savedMapSchema.safeParse(content);
  if (map.success) return map.data;
  const [{ path, message }] = map.error.issues;
  throw new InputError(
    text.includes(MAP_FORMAT) && path.length > 0
      ? `${fileName} cannot be used as a map: ${path.join('.')} is not valid (${message}).`
      : `${fileName} is not a Rateshape map.`,
  );
}

/** The maps with a newer one first, in place of any that was for the same layout. */
export function withMap(maps: readonly SavedMap[] = [], map: SavedMap): SavedMap[] {
  return [map, ...maps.filter(({ headers }) => headers.join() !== map.headers.join())];
}
