import { withWesternDigits } from '../../text/alphabets';
import { inLatinUnit } from '../../units/spelling';
import { looksLikeUnit } from '../../units/unit';
import { amountsIn } from '../columns/amounts';
import { solidsIn, splitUnit } from '../columns/column-names';
import { isPlaceholder, provenDecimalMark, readNumberText, type DecimalMark } from '../columns/number-text';
import { isDegrees } from '../columns/watched-columns';
import { isWithin, type Cell, type Place, type Sheet } from '../formats/sheet';
import { isFormula, isValue, isWords } from '../layout/cell-kind';
import { bareUnit, headerText } from '../layout/find-header';
import type { Table } from '../layout/table';
import { readStamp } from '../time/time-text';
import { says } from '../words';

/** A number or a date that stands outside the readings, with the words that go with it. */
export interface Statement extends Place {
  sheet: string;
  label: string;
  /** The heading of its row or column that is not its label. It may name a vessel. */
  context: string;
  unit: string;
  value: Cell;
  mark?: DecimalMark;
  /** It is part of a longer text, such as a title. */
  isInText?: boolean;
  /** It stands for a whole column, which is steady. */
  header?: string;
}

const MOST_ROWS = 400;
const MOST_COLUMNS = 60;
/** A sheet of facts has fewer than this. */
const MOST_FACTS = 60;
const WIDEST_GAP = 3;
/** More values than this below one heading, without labels of their own, are a series. */
const LONGEST_LIST = 4;
const LONGEST_HEADING = 40;
const DATE_IN_TEXT = /\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d{4} ?[年년] ?\d\d? ?[月월] ?\d\d? ?[日일]/;

function unitIn(cell: Cell | undefined): string | undefined {
  const text = typeof cell === 'string' ? bareUnit(cell) : '';
  return /^(m?g|m?l|lit(re|er)s?|m[23²³]|cm[23²³]|mm[2²]|[CF]|pcs)$/i.test(text) ||
    isDegrees(text) ||
    (text !== '-' && text.length > 1 && looksLikeUnit(text)) ||
    text === '%'
    ? text
    : undefined;
}

function labelIn(text: string): { name: string; unit?: string } {
  const bare = headerText(text).replace(/ ?[:：=]$/, '');
  const [, name, last] = /^(.*?)[,/ ]*[([]?([^\s,()[\]]+)[)\]]?$/.exec(bare) ?? [];
  const split = splitUnit(bare);
  // In "Area per carrier (m2)" and "Tare, g", the unit is the last word.
  const isKnown = looksLikeUnit(split.unit ?? '') && !/^per /.test(split.unit ?? '');
  const unit = !isKnown && /[,([]/.test(bare.slice(name?.length)) ? unitIn(last) : undefined;
  return unit ? { name, unit } : isKnown ? split : { name: bare };
}

function tells(text: string): boolean {
  return labelIn(text).unit !== undefined || solidsIn(text) !== undefined || says(text, 'temperature', 'date');
}

interface Words {
  text: string;
  /** Those in the cell before them. */
  further: string;
  /** The unit, and the number of values, that stand between them and the cell. */
  unit?: string;
  passed: number;
}

/** The nearest words in one direction, past values and units. */
function wordsToward(
  rows: readonly Cell[][],
  { row, column }: Place,
  direction: 'left' | 'up',
  widestGap: number,
): Words {
  const cellAt = (steps: number): Cell | undefined =>
    direction === 'left' ? rows[row][column - steps] : row < steps ? undefined : (rows[row - steps][column] ?? '');
  let [blanks, passed] = [0, 0];
  let unit: string | undefined;
  for (let steps = 1; blanks <= widestGap; steps++) {
    const cell = cellAt(steps);
    if (cell === undefined) break;
    blanks = cell === '' ? blanks + 1 : 0;
    if (isValue(cell) || (cell !== '' && isPlaceholder(cell))) passed++;
    else if (unitIn(cell) && isFilled(cellAt(steps + 1))) unit ??= unitIn(cell);
    else if (cell !== '') {
      const further = direction === 'left' && isWords(cellAt(steps + 1)) && !unitIn(cellAt(steps + 1));
      return { text: String(cell), further: further ? String(cellAt(steps + 1)) : '', unit, passed };
    }
  }
  return { text: '', further: '', passed };
}

const isFilled = (cell: Cell | undefined): boolean => cell !== undefined && cell !== '';

type Said = Pick<Statement, 'label' | 'context' | 'unit' | 'value' | 'isInText'>;

/** A value, or a number with the unit of a size, as in "1.5 L". */
function amountIn(cell: Cell): { value: Cell; unit?: string } | undefined {
  if (isValue(cell)) return { value: cell, unit: readNumberText(cell)?.unit };
  const [, value, unit] = /^([\d.,]+) ?(\S+)$/.exec(String(cell)) ?? [];
  return unitIn(unit) && !/^[CF]$/i.test(unit) && isValue(value) ? { value, unit: unitIn(unit) } : undefined;
}

/** Whether a value is named by the heading above it, and not by the words on its left. */
function isHeadedFromAbove(rows: readonly Cell[][], { row, column }: Place, left: Words, up: Words): boolean {
  if (left.text === '' || !tells(up.text)) return left.text === '';
  if (left.passed >= LONGEST_LIST) return true;
  const isInGrid = left.passed > 0 || isValue(rows[row][column + 1]);
  if (isInGrid) return up.text.length < LONGEST_HEADING && (!tells(left.text) || says(left.text, 'group', 'label'));
  const headings = rows[row - up.passed - 1] ?? [];
  const isTable = isWords(headings[column - 1]) && isWords(headings[column]);
  return !tells(left.text) && isTable && labelIn(up.text).unit !== undefined;
}

/** "MLVSS | 3.1 | g/L", or a value in a small table with headings above it. */
function ofValue(rows: readonly Cell[][], place: Place): Said[] {
  const cells = rows[place.row];
  const amount = amountIn(cells[place.column]);
  const left = wordsToward(rows, place, 'left', WIDEST_GAP);
  // At the end of a row of readings, the cells above may be merged ones.
  const up = wordsToward(rows, place, 'up', left.passed >= LONGEST_LIST ? WIDEST_GAP : 0);
  if (!amount || (left.text === '' && up.passed >= LONGEST_LIST)) return [];
  const { value } = amount;
  const after = unitIn(cells.slice(place.column + 1).find((cell) => cell === '' || !isValue(cell)));
  if (isHeadedFromAbove(rows, place, left, up)) {
    const { name, unit } = labelIn(up.text);
    return [{ label: name, context: left.text, unit: amount.unit ?? unit ?? up.unit ?? after ?? '', value }];
  }
  const { name, unit } = labelIn(left.text);
  const isInGrid = left.passed > 0 || isValue(cells[place.column + 1]);
  const hasOwnHeading = left.further === '' && up.passed === 0 && !isFilled(rows[place.row - 1]?.[place.column - 1]);
  const context = `${left.further} ${isInGrid || hasOwnHeading ? up.text : ''}`.trim();
  return [{ label: name, context, unit: amount.unit ?? unit ?? after ?? left.unit ?? '', value }];
}

/** "MLVSS = 3.1 g/L, T = 14 °C", "Temp: 14" or a date in a title. */
function inText(rows: readonly Cell[][], place: Place, mark: DecimalMark | undefined): Said[] {
  const [text, next] = [
    withWesternDigits(headerText(rows[place.row][place.column])),
    rows[place.row][place.column + 1],
  ];
  if (!/\d/.test(text) || (isValue(next) && !/[:=：] ?\d/.test(text))) return [];
  const left = wordsToward(rows, place, 'left', WIDEST_GAP);
  const beside = labelIn(left.passed === 0 ? left.text : '');
  return text.split(/[,;] |[，；]| {2,}| \| /).flatMap((part, k, parts): Said[] => {
    const context = k > 0 && !/[:=]/.test(parts[0]) ? parts[0] : beside.name;
    const [, label, said] = /^([^:=：]+?) ?[:=：] ?(\S.*)$/.exec(part) ?? /^(\D+?) (\d[\d.,]*)$/.exec(part) ?? [];
    const amount = amountIn(said ?? '');
    if (amount) {
      const { name, unit = unitIn(next) } = labelIn(label);
      return [
        {
          label: name,
          context,
          unit: amount.unit ?? unit ?? '',
          value: amount.value,
          isInText: !/[:=：]/.test(part),
        },
      ];
    }
    const date = DATE_IN_TEXT.exec(part);
    const dates =
      date && readStamp(date[0]) ? [{ label: part.slice(0, date.index) || beside.name, value: date[0], unit: '' }] : [];
    const amounts = amountsIn(part, mark).map(({ label: own, typed, unit }) => ({
      label: own || beside.name,
      unit: inLatinUnit(unit),
      value: typed,
    }));
    return [...dates, ...amounts].map((own) => ({
      ...own,
      context,
      isInText: own.label !== beside.name && !/[:=：] ?\d/.test(part),
    }));
  });
}

function statementsOfCell(sheet: Sheet, place: Place, mark: DecimalMark | undefined): Statement[] {
  const cell = sheet.rows[place.row]?.[place.column] ?? '';
  if (isFormula(cell) || isPlaceholder(cell)) return [];
  const said = amountIn(cell) ? ofValue(sheet.rows, place) : inText(sheet.rows, place, mark);
  return said.map((own) => ({ ...own, ...place, sheet: sheet.name, mark }));
}

/** What one cell says, wherever it stands. */
export function statementsAt(sheet: Sheet, place: Place, mark?: DecimalMark): Statement[] {
  const found = statementsOfCell(sheet, place, mark);
  const value = sheet.rows[place.row]?.[place.column] ?? '';
  const unit = readNumberText(value)?.unit ?? '';
  return found.length > 0 || !isValue(value)
    ? found
    : [{ ...place, sheet: sheet.name, label: '', context: '', unit, value, mark }];
}

/** Everything that a sheet states outside its table: above, beside and below it, and in its remarks. */
export function statementsOn(sheet: Sheet, table?: Table): Statement[] {
  const turnedRows = table?.turnedFrom
    ? table.columns.filter(({ content }) => content !== 'empty').map(({ index }) => index + 1)
    : undefined;
  const numbers = turnedRows ?? (table?.unfolded?.original ?? table)?.rowNumbers ?? [];
  const readings = new Set(numbers.slice(0, MOST_ROWS));
  const [lastListed = 0, last = 0] = [numbers[Math.min(numbers.length, MOST_ROWS) - 1], numbers.at(-1)];
  const indices = [
    ...sheet.rows.slice(0, Math.min(lastListed, 2 * MOST_ROWS)).keys(),
    ...[...sheet.rows.slice(last, last + MOST_ROWS).keys()].map((row) => last + row),
  ];
  const places = indices.flatMap((row) =>
    sheet.rows[row].slice(0, MOST_COLUMNS).flatMap((cell, column) => {
      if (cell === '' || sheet.hiddenRows?.has(row) || sheet.hiddenColumns?.has(column)) return [];
      const isInTable = readings.has(row + 1) || (!turnedRows && row + 1 === table?.headerRow);
      if (!isInTable || table?.asides.some((block) => isWithin(block, row, column))) return [{ row, column }];
      return readings.has(row + 1) && typeof cell === 'string' && /^\D{3}.*\d/.test(cell) && solidsIn(cell)
        ? [{ row, column }]
        : [];
    }),
  );
  const mark = table?.decimalMark ?? provenDecimalMark(places.map(({ row, column }) => sheet.rows[row][column]));
  return places.flatMap((place) => statementsOfCell(sheet, place, mark));
}

/** What a sheet without readings states. If it is a large table of something else, only what it calls by name counts. */
export function statementsOffTable(sheet: Sheet): Statement[] {
  const all = statementsOn(sheet);
  return all.length > MOST_FACTS
    ? all.filter(({ label }) => solidsIn(label) ?? says(label, 'temperature', 'date'))
    : all;
}
