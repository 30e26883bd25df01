import { strFromU8, unzipSync } from 'fflate';
import type { Cell } from './sheet';
import { MAX_COLUMNS, MAX_ROWS } from './size-limits';
import { asShown } from './workbook-cell';

/** What the spreadsheet library passes over in an OpenDocument file. */
export interface OdsDetails {
  active: number;
  sheets: OdsSheet[];
}

interface OdsSheet {
  name: string;
  hidden: boolean;
  hiddenRows: Set<number>;
  hiddenColumns: Set<number>;
  /** Formulas without a value, and numbers without a text to show, both of which it drops. */
  cells: { row: number; column: number; value: Cell }[];
}

const TABLE_TAG = /<table:(table|table-column|table-row|table-cell|covered-table-cell)(\s[^>]*|\/)?>/g;
const ATTRIBUTES = Object.fromEntries(
  [
    'name',
    'style-name',
    'visibility',
    'formula',
    'value',
    'value-type',
    'number-columns-repeated',
    'number-rows-repeated',
  ].map((name) => [name, new RegExp(`\\s(?:table|office|style):${name}=(["'])(.*?)\\1`, 's')]),
);

function attribute(tag: string, name: string): string | undefined {
  return ATTRIBUTES[name].exec(tag)?.[2];
}

/** Undefined for any other kind of file. Text is the flat form, with all the parts in one document. */
export function odsDetails(content: Uint8Array | string): OdsDetails | undefined {
  const xml = typeof content === 'string' ? content : unpacked(content);
  if (!xml.includes('<office:spreadsheet')) return undefined;
  const hiddenStyles = xml
    .split('<style:style')
    .filter((style) => /^[^>]*>\s*<style:table-properties[^>]*table:display=["']false/.test(style))
    .map((style) => attribute(style, 'name'));

  const sheets: OdsSheet[] = [];
  let [row, nextRow, column, nextDeclared] = [0, 0, 0, 0];
  for (const { 0: tag, 1: kind, index } of xml.matchAll(TABLE_TAG)) {
    const count = Number(attribute(tag, `number-${kind === 'table-row' ? 'rows' : 'columns'}-repeated`) ?? 1);
    const isHidden = (): boolean => (attribute(tag, 'visibility') ?? 'visible') !== 'visible';
    const sheet = sheets.at(-1);
    if (kind === 'table') {
      if (tag.endsWith('/>')) continue;
      const hidden = hiddenStyles.includes(attribute(tag, 'style-name') ?? '');
      sheets.push({
        name: unescaped(attribute(tag, 'name') ?? ''),
        hidden,
        hiddenRows: new Set(),
        hiddenColumns: new Set(),
        cells: [],
      });
      [nextRow, nextDeclared] = [0, 0];
    } else if (kind === 'table-column') {
      if (isHidden()) addRange(sheet?.hiddenColumns, nextDeclared, Math.min(nextDeclared + count, MAX_COLUMNS));
      nextDeclared += count;
    } else if (kind === 'table-row') {
      [row, nextRow, column] = [nextRow, nextRow + count, 0];
      if (isHidden()) addRange(sheet?.hiddenRows, row, Math.min(nextRow, MAX_ROWS));
    } else {
      const value =
        kind === 'table-cell' ? droppedValue(tag, xml.slice(index + tag.length, index + tag.length + 60)) : undefined;
      if (value !== undefined && row < MAX_ROWS)
        for (let at = column; at < Math.min(column + count, MAX_COLUMNS); at++)
          sheet?.cells.push({ row, column: at, value });
      column += count;
    }
  }
  const active = unescaped(/config:name="ActiveTable"[^>]*>([^<]*)</.exec(xml)?.[1] ?? '');
  return { sheets, active: sheets.findIndex(({ name }) => name === active) };
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescaped(text: string): string {
  return text.replace(/&(?:#(x?)([\da-f]{1,5})|(\w+));/gi, (whole, hex: string, code?: string, name = '') =>
    code ? String.fromCodePoint(parseInt(code, hex ? 16 : 10) || 63) : (ENTITIES[name] ?? whole),
  );
}

function unpacked(bytes: Uint8Array): string {
  const parts = unzipSync(bytes, { filter: ({ name }) => name === 'content.xml' || name === 'settings.xml' });
  return Object.values(parts)
    .map((part) => strFromU8(part))
    .join('');
}

function addRange(indices: Set<number> | undefined, from: number, to: number): void {
  for (let index = from; index < to; index++) indices?.add(index);
}

function droppedValue(tag: string, following: string): Cell | undefined {
  const isClosed = tag.endsWith('/>');
  const value = attribute(tag, 'value');
  // The library finds the per cent format only where the file has a style for it.
  if (value && attribute(tag, 'value-type') === 'percentage') return asShown(Number(value), '0%');
  if (value) return isClosed && Number.isFinite(Number(value)) ? Number(value) : undefined;
  const formula = attribute(tag, 'formula');
  // A formula that gave empty text has an empty paragraph; one never calculated has none.
  const hasResult = /office:\w+-value=/.test(tag) || (!isClosed && !/^\s*<\/table:table-cell/.test(following));
  return formula && !hasResult ? `=${formula.replace(/^(\w+:)?=/, '')}` : undefined;
}
