import { present, type Optional } from '../numerics/present';
import type { Figure, Layer } from './figure';
import type { Term } from './glossary';

/** A report as plain text and figure descriptions. The window, the PDF and the terminal all draw from it. */
export interface Report {
  title: string;
  sections: Section[];
}

export interface Section {
  id: string;
  title: string;
  /** The section's finding in one plain sentence. */
  lead: string;
  blocks: Block[];
  /** Statistics and diagnostics, which the engineer can sign without. */
  detail?: boolean;
}

export type Block =
  | { kind: 'text'; text: string }
  | { kind: 'list'; items: string[]; tone?: 'warning' }
  | { kind: 'code'; title: string; text: string }
  | { kind: 'figure'; figure: Figure }
  | Table;

export interface Table {
  kind: 'table';
  title: string;
  columns: { label: string; numeric?: boolean; term?: Term; startsRun?: boolean }[];
  rows: string[][];
  /** The rows to stand out. */
  highlight?: number | number[];
  note?: string;
  /** For each row that lacks its value, why. The window shows it on asking. */
  reasons?: (string | undefined)[];
  /** What has no value, to be set in one line below the rows. */
  missing?: { text: string; reason?: string }[];
  /** On screen, selecting a row adds its layers to a figure of the same section. */
  draws?: { figure: string; layers: Layer[][] };
  /** Left out of a short report. */
  detail?: boolean;
}

/** Blocks that depend on a part of the result which is absent can be given as false or undefined. */
export function section(id: string, title: string, lead: string, blocks: readonly Optional<Block>[]): Section {
  return { id, title, lead, blocks: present(blocks) };
}

export function asDetail(own: Section): Section {
  return { ...own, detail: true };
}

export function text(content: string): Block {
  return { kind: 'text', text: content };
}

/** Nothing, if there is no item. */
export function list(given: readonly Optional<string>[], tone?: 'warning'): Block | undefined {
  const items = present(given);
  return items.length > 0 ? { kind: 'list', items, tone } : undefined;
}

export function figureBlock(figure: Figure | undefined): Block | undefined {
  return figure && { kind: 'figure', figure };
}

/** A column's header, as `table` takes it, and its cell for each item. */
export type TableColumn<Item, Cell = string> = Optional<
  readonly [header: string, cell: (item: Item, i: number) => Cell]
>;

/** The header, and then a row for each item. A column that does not apply can be given as false. */
export function rowsOf<Item, Cell>(
  items: readonly Item[],
  given: readonly TableColumn<Item, Cell>[],
): [string[], ...Cell[][]] {
  const columns = present(given);
  return [columns.map(([header]) => header), ...items.map((item, i) => columns.map(([, cell]) => cell(item, i)))];
}

export function tableBy<Item>(
  title: string,
  items: readonly Item[],
  columns: TableColumn<Item>[],
  extra?: Extra,
): Table {
  const [headers, ...rows] = rowsOf(items, columns);
  return table(title, headers, rows, extra);
}

/** What stands below a table in print. */
export function footnoteOf({ missing = [], note }: Table): string | undefined {
  const line = missing.length > 0 && `Not determined: ${missing.map(({ text: own }) => own).join('; ')}.`;
  return present([line, note]).join('\n') || undefined;
}

type Extra = Pick<Table, 'highlight' | 'note' | 'reasons' | 'missing'>;

/** A leading # marks a column of numbers; a term in the glossary follows a bar. */
export function table(title: string, headers: readonly string[], rows: string[][], extra?: Extra): Table {
  const columns = headers.map((header) => {
    const [, numeric, label, term] = /^(#?)(.*?)(?:\|(\w+))?$/s.exec(header) ?? [];
    return { label, numeric: numeric === '#', term: term as Term | undefined };
  });
  return { kind: 'table', title, columns, rows, ...extra };
}
