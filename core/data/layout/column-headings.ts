import { concentrationKind, isVolume, looksLikeUnit } from '../../units/unit';
import {
  headerMeaning,
  isAncillary,
  isDerived,
  isQualifier,
  isSymbol,
  meaningOf,
  splitUnit,
} from '../columns/column-names';
import { readNumberText } from '../columns/number-text';
import type { Block, Cell, Sheet } from '../formats/sheet';
import { bareUnit, headerText, isUnitCell, type Header } from './find-header';
import type { Column } from './table';
import { amountsIn } from '../columns/amounts';
import { wordsOf } from '../words';
import { isLabelName } from './label-names';

export type Heading = Pick<Column, 'header' | 'name' | 'unit' | 'group' | 'meaning'>;

/** A cell of a header's upper row, and the columns that it stands over. */
interface Span {
  text: string;
  columns: number[];
}

function textOf(cell: Cell | undefined): string {
  return headerText(cell).replace(/\s+/g, ' ');
}

function mergesOn({ merges = [] }: Sheet, row: number | undefined): Block[] {
  return merges.filter(({ top, left, right }) => top === row && right > left);
}

/**
 * What a header of one, two or three rows says of each column. Of two rows, either may name the quantity
 * while the other names the test: "Reactor 1" over "NH4" and "NO3", or "NH4" over "A" and "B".
 */
export function headingsOf(sheet: Sheet, header: Header, names: readonly Cell[], width: number): Heading[] {
  const upperRow = header.labels === undefined ? header.groups : header.names;
  const lower = header.labels === undefined ? names : sheet.rows[header.labels];
  const unitMerges = mergesOn(sheet, header.units);
  const unitAt = (column: number): string => {
    const first = unitMerges.find(({ left, right }) => left <= column && column <= right)?.left ?? column;
    return header.units === undefined ? '' : bareUnit(sheet.rows[header.units][first]);
  };
  const headings = Array.from({ length: width }, (_, column) => plainHeading(textOf(lower[column]), unitAt(column)));
  if (upperRow === undefined) return headings;

  const upper = sheet.rows[upperRow];
  const merges = mergesOn(sheet, upperRow);
  const { firstColumn } = header;
  // Otherwise the row above may be a preamble that merely touches the header.
  const isPartOfHeader =
    header.labels !== undefined ||
    merges.some(({ left }) => left > firstColumn) ||
    [upper, lower].some((row) => textOf(row[firstColumn]) === '');
  for (const span of spansOf(upper, merges, width)) {
    const named = isPartOfHeader ? columnsNamedBy(span, lower) : [];
    for (const column of span.columns) {
      const own = textOf(lower[column]);
      const unit = unitAt(column) || unitAt(span.columns[0]);
      if (named.includes(column)) headings[column] = labelledHeading(span.text, own, unit);
      else if (own !== '' || !isPartOfHeader) headings[column] = groupedHeading(headings[column], span.text);
    }
  }
  return withOuterLabels(headings, sheet, upperRow - 1);
}

/** Where labels repeat, as replicates 1 to 3 do under each sludge, a third row above them tells them apart. */
function withOuterLabels(headings: Heading[], sheet: Sheet, row: number): Heading[] {
  const keys = headings.filter(({ group }) => group).map(({ header, group }) => `${group} ${header}`);
  if (row < 0 || new Set(keys).size === keys.length) return headings;
  const spans = spansOf(sheet.rows[row], mergesOn(sheet, row), headings.length);
  if (spans.length < 2) return headings;
  return headings.map((heading, column) => {
    const outer = spans.find(({ columns }) => columns.includes(column));
    return outer && heading.group ? { ...heading, group: `${outer.text}, ${heading.group}` } : heading;
  });
}

/** "Effluent 5 %" or "DO 10 mg/L DCP", but not "Reactor 1 mg/L" or "NO3 mg/L". */
function endsInDose(text: string): boolean {
  const { name, unit } = splitUnit(text);
  const stem = /^(.*\S) \d+([.,]\d+)?$/.exec(name)?.[1];
  const isNumbered =
    stem !== undefined &&
    (isLabelName(stem) ||
      (/ [1-9]$/.test(name) && meaningOf(stem) && looksLikeUnit(unit ?? '') && !/\/\S+ \S/.test(unit ?? '')));
  return (
    unit !== undefined &&
    (/^\d/.test(unit)
      ? amountsIn(unit).length > 0
      : stem !== undefined && !isNumbered && !/[([,]/.test(text.slice(name.length)))
  );
}

function plainHeading(text: string, unitBelow: string): Heading {
  // "5 mg/L" names a test by its dose, and is not the unit of its readings.
  const { name, unit: ownUnit } =
    readNumberText(text) || endsInDose(text) ? { name: text, unit: undefined } : splitUnit(text);
  const unit = ownUnit || unitBelow || undefined;
  return { header: text, name, unit, meaning: meaningOf(name, unit) };
}

/** Merged cells say how far they reach. Saved as text they leave blanks, so a cell then reaches to the next. */
function spansOf(row: readonly Cell[], merges: readonly Block[], width: number): Span[] {
  const spans: Span[] = [];
  let reach = -1;
  for (let column = 0; column < width; column++) {
    const text = textOf(row[column]);
    const last = spans.at(-1);
    if (text === '' ? column <= reach : text === last?.text && last.columns.at(-1) === column - 1)
      last?.columns.push(column);
    else if (text !== '') spans.push({ text, columns: [column] });
    if (text !== '')
      reach = merges.length === 0 ? width : (merges.find(({ left }) => left === column)?.right ?? column);
  }
  return spans;
}

/** The columns of a span whose quantity is named above, and not below. */
function columnsNamedBy({ text, columns }: Span, lower: readonly Cell[]): number[] {
  const below = columns.map((column) => textOf(lower[column]));
  const isBlank = below[0] === '' || (isUnitCell(below[0]) && below[0].length > 1);
  const meaning = headerMeaning(text);
  const { unit = '' } = splitUnit(text);
  // A unit in brackets or after a comma shows a quantity in any language.
  const namesQuantity = meaning
    ? meaning.kind !== 'group' && !isLabel(text) && (meaning.rest.length === 0 || unit)
    : /[)\]]$|\p{L}, /u.test(text) && (concentrationKind(unit) || isVolume(unit));
  if (!namesQuantity || meaning?.kind === 'time') return isBlank ? columns.slice(0, 1) : [];
  // One word above one column, such as "Sludge", is as likely a title.
  if (columns.length === 1 && meaning?.kind === 'X' && !isBlank && !unit) return [];
  const symbols = new Set(below.filter((own) => /^[SPX]$/.test(own)));
  if (symbols.size === columns.length) return [];
  // Under nitrate with its unit, "Acetate" is what the vessel was fed.
  const isFeed = (own: string): boolean =>
    unit !== '' && meaning?.kind !== 'unnamed' && headerMeaning(own)?.kind === 'organic' && !splitUnit(own).unit;
  const end = below.findIndex((own, i) => (own === '' ? i > 0 : isQuantity(own) && !isFeed(own)));
  return end < 0 ? columns : columns.slice(0, end);
}

/** "R1" and "S2" are reactors and samples, where a row of labels is expected. */
function isLabel(text: string): boolean {
  return /^[A-Z] ?\d+$/i.test(text) && !/^O2$/i.test(text);
}

function isQuantity(text: string): boolean {
  const meaning = headerMeaning(text);
  if (isAncillary(text)) return true;
  if (/^\d/.test(text) || amountsIn(text).length > 0) return false;
  if (/^.+[([]/.test(text) && looksLikeUnit(splitUnit(text).unit ?? '')) return true;
  return meaning !== undefined && meaning.kind !== 'group' && !isSymbol(meaning);
}

function labelledHeading(text: string, label: string, unitBelow: string): Heading {
  if (label.length > 1 && isUnitCell(label) && !/^\W?\d/.test(label)) return plainHeading(text, bareUnit(label));
  const heading = plainHeading(text, unitBelow);
  if (label === '') return heading;
  const qualifiers = wordsOf(label).split(' ').filter(isQualifier);
  const isSpread = isDerived(label) && !isLabel(label);
  const meaning =
    heading.meaning && !isSpread ? { ...heading.meaning, rest: [...heading.meaning.rest, ...qualifiers] } : undefined;
  return { ...heading, header: `${text} ${label}`, group: label, meaning };
}

/** "Concentration (mg/L)" lends its unit to the species below it; "Dose (5 mg/L)" does not. */
function groupedHeading(heading: Heading, text: string): Heading {
  const unit = isUnitCell(text)
    ? bareUnit(text)
    : headerMeaning(text)?.kind === 'unnamed'
      ? splitUnit(text).unit
      : undefined;
  const takesUnit = heading.meaning && !['time', 'group', 'rate', 'OUR'].includes(heading.meaning.kind);
  return concentrationKind(unit) && takesUnit
    ? { ...heading, unit: heading.unit ?? unit }
    : { ...heading, group: text };
}
