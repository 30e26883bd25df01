import { CFB, utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

/**
 * Workbooks with what the library cannot write. A sheet is `{ name, rows, hidden, active, hiddenRows, hiddenColumns,
 * merges }`, counted from 0 and with merges such as "B1:C1". A cell is a value, `{ f }` or `{ v, z }`.
 */
export const FORMATS = { xlsx, xls, ods };

function bookOf(sheets, cellOf = (cell) => cell) {
  const book = utils.book_new();
  for (const { name = 'Data', rows, hiddenRows = [], hiddenColumns = [], merges = [] } of sheets) {
    const typed = rows.map((row) =>
      row.map((cell) => (cell === '' ? null : cell?.f || cell?.z ? cellOf({ t: 'n', ...cell }) : cell)),
    );
    const sheet = utils.aoa_to_sheet(typed);
    sheet['!merges'] = merges.map(utils.decode_range);
    sheet['!rows'] = [];
    sheet['!cols'] = [];
    for (const row of hiddenRows) sheet['!rows'][row] = { hidden: true };
    for (const column of hiddenColumns) sheet['!cols'][column] = { hidden: true, wch: 10 };
    utils.book_append_sheet(book, sheet, name);
  }
  book.Workbook = { Sheets: sheets.map(({ hidden }) => ({ Hidden: hidden ? 1 : 0 })) };
  return book;
}

const activeIndex = (sheets) =>
  Math.max(
    0,
    sheets.findIndex(({ active }) => active),
  );

export function edited(bytes, part, change) {
  const parts = unzipSync(bytes);
  return Buffer.from(zipSync({ ...parts, [part]: strToU8(change(strFromU8(parts[part]))) }));
}

function xlsx(...sheets) {
  return edited(write(bookOf(sheets), { type: 'buffer', bookType: 'xlsx' }), 'xl/workbook.xml', (xml) =>
    xml
      .replace(/<bookViews>.*<\/bookViews>/, '')
      .replace('<sheets>', `<bookViews><workbookView activeTab="${activeIndex(sheets)}"/></bookViews><sheets>`),
  );
}

function record(type, ...words) {
  return Buffer.from(Uint16Array.from([type, 2 * words.length, ...words]).buffer);
}

/** Hidden rows, formulas and any `extra` records go into the last sheet, so that no offset has to move. */
function xls(...sheets) {
  const book = bookOf(sheets, (cell) => (cell.f ? null : cell));
  const container = CFB.read(write(book, { type: 'buffer', bookType: 'biff8' }), { type: 'buffer' });
  const stream = Buffer.from(CFB.find(container, '/Workbook').content);
  let [at, lastEnd] = [0, 0];
  for (; at + 4 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    if (stream.readUInt16LE(at) === 0x3d) stream.writeUInt16LE(activeIndex(sheets), at + 14);
    if (stream.readUInt16LE(at) === 0x0a) lastEnd = at;
  }
  const { rows, hiddenRows = [], extra = [] } = sheets.at(-1);
  // The formula is always 2*5, and its result the empty text that a writer stores when it cannot calculate.
  const formula = (r, c) => record(0x06, r, c, 0, 3, 0, 0, 0xffff, 0, 0, 0, 8, 0x021e, 0x1e00, 0x0005, 0x1505);
  const added = [
    ...hiddenRows.map((row) => record(0x208, row, 0, 9, 255, 0, 0, 0x120, 15)),
    ...rows.flatMap((row, r) => row.flatMap((cell, c) => (cell?.f ? [formula(r, c)] : []))),
    ...extra.map((type) => record(type, 0)),
  ];
  const patched = CFB.utils.cfb_new();
  CFB.utils.cfb_add(
    patched,
    '/Workbook',
    Buffer.concat([stream.subarray(0, lastEnd), ...added, stream.subarray(lastEnd)]),
  );
  return Buffer.from(CFB.write(patched, { type: 'buffer' }));
}

function ods(...sheets) {
  const table = ({ name = 'Data', rows, hidden, hiddenRows = [], hiddenColumns = [], merges = [] }) => {
    const ranges = merges.map(utils.decode_range);
    const shown = (list, index) => (list.includes(index) ? ' table:visibility="collapse"' : '');
    const cellXml = (cell, r, c) => {
      const merge = ranges.find(({ s, e }) => s.r <= r && r <= e.r && s.c <= c && c <= e.c);
      if (merge && (merge.s.r !== r || merge.s.c !== c)) return '<table:covered-table-cell/>';
      const span = merge
        ? ` table:number-columns-spanned="${merge.e.c - c + 1}" table:number-rows-spanned="${merge.e.r - r + 1}"`
        : '';
      if (cell === '') return '<table:table-cell/>';
      if (cell.f) return `<table:table-cell table:formula="of:=${cell.f}"/>`;
      const value = cell.z?.includes('%')
        ? `"percentage" office:value="${cell.v}"`
        : cell.z
          ? `"time" office:time-value="PT${Math.floor(cell.v * 24)}H${Math.round(cell.v * 1440) % 60}M00S"`
          : typeof cell === 'number'
            ? `"float" office:value="${cell}"`
            : '"string"';
      return `<table:table-cell${span} office:value-type=${value}><text:p>${cell.v ?? cell}</text:p></table:table-cell>`;
    };
    return [
      `<table:table table:name="${name}" table:style-name="${hidden ? 'away' : 'shown'}">`,
      ...rows.at(-1).map((_, c) => `<table:table-column${shown(hiddenColumns, c)}/>`),
      ...rows.map(
        (row, r) =>
          `<table:table-row${shown(hiddenRows, r)}>${row.map((cell, c) => cellXml(cell, r, c)).join('')}</table:table-row>`,
      ),
      '<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"/></table:table-row></table:table>',
    ].join('');
  };
  const style = (name, display) =>
    `<style:style style:name="${name}" style:family="table"><style:table-properties table:display="${display}"/></style:style>`;
  const parts = unzipSync(write(bookOf([{ rows: [[1]] }]), { type: 'buffer', bookType: 'ods' }));
  const content = `<?xml version="1.0"?><office:document-content><office:automatic-styles>${style('shown', true)}${style('away', false)}</office:automatic-styles><office:body><office:spreadsheet>${sheets.map(table).join('')}</office:spreadsheet></office:body></office:document-content>`;
  const settings = `<config:config-item config:name="ActiveTable" config:type="string">${sheets[activeIndex(sheets)].name}</config:config-item>`;
  return Buffer.from(zipSync({ ...parts, 'content.xml': strToU8(content), 'settings.xml': strToU8(settings) }));
}
