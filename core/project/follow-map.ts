import { analysisById } from '../analyses/list';
import { recognise } from '../analyses/recognise';
import type { ColumnMark, ImportChoices, ToldFact } from '../data/choices';
import { statementsAt } from '../data/facts/statements';
import { addressOf, type Block, type Sheet } from '../data/formats/sheet';
import { tableOf } from '../data/layout/read-table';
import { fullHeader, type Table } from '../data/layout/table';
import { placeOfAnchor } from '../data/map/anchors';
import { mapOf } from '../data/map/sheet-map';
import { surveyOf } from '../data/map/survey';
import { columnMarked } from '../data/map/told-columns';
import { attempt, succeeded } from '../input/input-error';
import { lowestBy } from '../numerics/vectors';
import { quoted } from '../text/words';
import type { SavedMap } from './saved-map';

type File = { name: string; choices: ImportChoices };

export interface FollowedMap {
  choices: ImportChoices;
  kind?: string;
  allSheets?: boolean;
}

interface Fit {
  sheet: Sheet;
  table: Table;
  choices: ImportChoices;
  /** The share of the headers, the map's and the sheet's, that the two have in common. */
  share: number;
}

/** A sheet is of a map's layout if they have this share of their headers in common. */
const SAME_LAYOUT = 0.7;

function blockOn(sheet: Sheet, { at, rows, columns }: SavedMap['ignored'][number]): (Block & { sheet: string })[] {
  const place = placeOfAnchor(sheet, at);
  return place
    ? [
        {
          sheet: sheet.name,
          top: place.row,
          left: place.column,
          bottom: place.row + rows - 1,
          right: place.column + columns - 1,
        },
      ]
    : [];
}

/** A table that was drawn by hand reaches as far down as its rows go on this sheet. */
function toLastRow({ rows }: Sheet, block: Block & { sheet: string }): Block & { sheet: string } {
  const isFilled = (row: number): boolean => rows[row]?.slice(block.left, block.right + 1).some((cell) => cell !== '');
  let bottom = block.top + 1;
  while (isFilled(bottom + 1)) bottom++;
  return { ...block, bottom };
}

function fitOn(sheet: Sheet, map: SavedMap, fileName: string): Fit[] {
  const ignored = map.ignored.flatMap((area) => blockOn(sheet, area));
  const headerRow = map.headerRow && placeOfAnchor(sheet, map.headerRow);
  const choices = {
    ...map.choices,
    headerRow: headerRow === null ? 0 : headerRow && headerRow.row + 1,
    table:
      map.table &&
      blockOn(sheet, map.table)
        .map((block) => toLastRow(sheet, block))
        .at(0),
    ignored: ignored.length > 0 ? ignored : undefined,
  };
  const table = attempt(() => tableOf(sheet, fileName, choices));
  if (!succeeded(table)) return [];
  const headers = table.columns.filter(({ content }) => content !== 'empty').map((own) => fullHeader(own, table));
  const common = map.headers.filter((header) => columnMarked({ header }, table)).length;
  return [{ sheet, table, choices, share: (2 * common) / (headers.length + map.headers.length) }];
}

function fitsOf(sheets: readonly Sheet[], { name, choices }: File, map: SavedMap): Fit[] {
  const candidates = sheets.filter((sheet) =>
    choices.sheet === undefined ? !sheet.hidden : sheet.name === choices.sheet,
  );
  return candidates
    .flatMap((sheet) => fitOn(sheet, map, name))
    .sort((a, b) => b.share - a.share || Number(b.sheet.active ?? false) - Number(a.sheet.active ?? false));
}

/** The map's facts on one sheet. A vessel is found by its name, or by its turn if only the names have changed. */
function factsOn(
  { sheet }: Fit,
  sheets: readonly Sheet[],
  map: SavedMap,
  vessels: readonly string[],
  misfit: (text: string) => void,
): ToldFact[] {
  const isRenamed = vessels.length === map.vessels.length && !vessels.some((own) => map.vessels.includes(own));
  return map.facts.flatMap(({ at, on, ...told }): ToldFact[] => {
    const vessel =
      told.vessel !== undefined && isRenamed && at ? vessels[map.vessels.indexOf(told.vessel)] : told.vessel;
    const what = `the ${told.fact}${vessel ? ` of ${vessel}` : ''}`;
    if (vessel !== undefined && !vessels.includes(vessel))
      return (misfit(`there is no vessel ${quoted(vessel)}, whose ${told.fact} it knows`), []);
    if (!at) return [{ ...told, vessel, sheet: sheet.name }];
    const source =
      on === undefined
        ? sheet
        : (sheets.find(({ name }) => name === on) ?? sheets.find((own) => own !== sheet && placeOfAnchor(own, at)));
    const place = source && placeOfAnchor(source, at);
    if (!source || !place) return (misfit(`the label ${quoted(at.label)}, by which ${what} stood, is missing`), []);
    const cell = (source === sheet ? '' : `${source.name}!`) + addressOf(place);
    if (statementsAt(source, place).length === 0)
      return (misfit(`${cell}, by ${quoted(at.label)}, should hold ${what} and has no value`), []);
    return [{ ...told, vessel, sheet: sheet.name, cell }];
  });
}

/** A file's choices under a map. What the file's own choices say goes first, and where the map does not fit is recorded. */
export function followMap(sheets: readonly Sheet[], file: File, map: SavedMap): FollowedMap {
  const misfits = new Set<string>();
  const misfit = (text: string): void =>
    void misfits.add(`The map of ${map.name} does not fit ${file.name} here: ${text}.`);
  const fits = fitsOf(sheets, file, map);
  const best = fits.at(0);
  const references = (headers: readonly ColumnMark[]): string[] | undefined => {
    const found = headers.flatMap((header) => (best && columnMarked(header, best.table)) ?? []);
    return found.length === headers.length ? found.map(({ index }) => `#${index + 1}`) : undefined;
  };
  for (const header of map.used) if (!references([{ header }])) misfit(`there is no column ${quoted(header)}`);
  const columns =
    map.columns &&
    Object.entries(map.columns).flatMap(([role, headers]) =>
      references(headers) ? [[role, references(headers)]] : [],
    );
  const labels = map.splitBy && references(map.splitBy);
  const alike = fits.filter(({ share }) => share === best?.share);
  const own = Object.fromEntries(Object.entries(file.choices).filter(([, value]) => value !== undefined));
  const choices: ImportChoices = {
    ...map.choices,
    ...best?.choices,
    sheet: best && alike.length === 1 && fits.length > 1 ? best.sheet.name : undefined,
    splitBy: labels && (labels.at(0) ?? null),
    alsoSplitBy: labels && labels.length > 1 ? labels.slice(1) : undefined,
    ...own,
    columns: columns?.length ? { ...Object.fromEntries(columns), ...file.choices.columns } : file.choices.columns,
  };
  const facts = (map.facts.length > 0 ? alike : []).flatMap((fit) => {
    const onSheet = { ...choices, sheet: fit.sheet.name, facts: undefined };
    const { needs } = analysisById(map.kind ?? recognise(sheets, { ...file, choices: onSheet }).analysis);
    const mapped = needs && attempt(() => mapOf(surveyOf(sheets, file.name, onSheet), needs));
    const vessels = mapped && succeeded(mapped) ? mapped.vessels.map(({ name }) => name) : [];
    return factsOn(fit, sheets, map, vessels, fit === best ? misfit : (): void => undefined);
  });
  const all = [...facts, ...(file.choices.facts ?? [])];
  const followed = {
    ...choices,
    facts: all.length > 0 ? all : undefined,
    map: { name: map.name, misfits: [...misfits] },
  };
  const allSheets = map.allSheets && alike.length > 1 && file.choices.sheet === undefined;
  return { kind: map.kind, allSheets, choices: JSON.parse(JSON.stringify(followed)) as ImportChoices };
}

/** The file's choices under the map of its layout, if one of these is. Of equals the first is taken. */
export function followLikeliestMap(
  sheets: readonly Sheet[],
  file: File,
  maps: readonly SavedMap[],
): FollowedMap | undefined {
  const shareOf = (map: SavedMap): number => fitsOf(sheets, file, map).at(0)?.share ?? 0;
  // Tables without a header are all alike, and so tell nothing of their layout.
  const fitting = maps.filter(
    (map) => !map.headers.every((header) => /^Column \d+$/.test(header)) && shareOf(map) >= SAME_LAYOUT,
  );
  return fitting.length > 0
    ? followMap(
        sheets,
        file,
        lowestBy(fitting, (map) => -shareOf(map)),
      )
    : undefined;
}
