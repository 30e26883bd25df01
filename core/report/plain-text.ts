import { footnoteOf, type Block, type Section, type Table } from './document';

/** Sections for a terminal or a text file; figures are left out. */
export function plainText(sections: readonly Section[]): string {
  const parts = sections.flatMap(({ title, lead, blocks }) => [
    `${title}\n${'='.repeat(title.length)}\n${lead}`,
    ...blocks.flatMap(blockText),
  ]);
  // eslint-disable-next-line no-control-regex -- a name from a file must not carry escape codes to the terminal
  return `${parts.join('\n\n').replace(/[\x00-\x09\x0b-\x1f]/g, ' ')}\n`;
}

function blockText(block: Block): string[] {
  if (block.kind === 'figure') return [];
  if (block.kind === 'table') return [tableText(block)];
  if (block.kind === 'list') return [block.items.map((item) => `- ${item}`).join('\n')];
  return [block.kind === 'code' ? `${block.title}\n${block.text}` : block.text];
}

function tableText(own: Table): string {
  const [{ title, columns, rows }, note] = [own, footnoteOf(own)];
  const lines = [columns.map(({ label }) => label), ...rows].flatMap((row) => {
    const cells = row.map((cell) => cell.split('\n'));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      cells.map((cell) => cell[line] ?? ''),
    );
  });
  const widths = columns.map((_, c) => Math.max(...lines.map((line) => line[c].length)));
  const laidOut = lines.map((line) =>
    line
      .map((cell, c) => (columns[c].numeric ? cell.padStart(widths[c]) : cell.padEnd(widths[c])))
      .join('  ')
      .trimEnd(),
  );
  return [title, ...laidOut.map((line) => `  ${line}`), ...(note ? [note] : [])].join('\n');
}
