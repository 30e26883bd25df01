import { isChemical, NITROGEN_FORMS, SPECIES_OF_FORM } from '../../units/species';
import type { ColumnMark, ImportChoices } from '../choices';
import type { Meaning } from '../columns/column-names';
import { fullHeader, type Column, type Table } from '../layout/table';
import type { Quantity } from '../quantities';
import { wordsOf } from '../words';

/** A mark holds on to its column's header, so that it finds that column on another sheet too. */
export function markOn(column: Column, table: Pick<Table, 'columns'>): Pick<ColumnMark, 'header' | 'nth'> {
  const header = fullHeader(column, table);
  const nth = table.columns.filter((own) => own.index < column.index && fullHeader(own, table) === header).length;
  return nth > 0 ? { header, nth } : { header };
}

export function columnMarked({ header, nth = 0 }: ColumnMark, table: Pick<Table, 'columns'>): Column | undefined {
  const headed = (same: (text: string) => string): Column[] =>
    table.columns.filter((own) => same(fullHeader(own, table)) === same(header));
  return headed(String).at(nth) ?? (wordsOf(header) ? headed(wordsOf).at(nth) : undefined);
}

export function kindOfQuantity(quantity: Quantity): Meaning['kind'] | undefined {
  if (quantity === 'label') return 'group';
  return isChemical(quantity)
    ? quantity
    : (['time', 'DO', 'S', 'P', 'X', 'OUR', 'rate'] as const).find((own) => own === quantity);
}

/** Some columns as one quantity. The words that their names do not share are their vessels' labels. */
export function asQuantity(columns: readonly Column[], kind: Meaning['kind'] | undefined): Column[] {
  const words = columns.map(({ name }) => wordsOf(name).split(' '));
  return columns.map((column, k) => {
    const rest = words[k].filter((word) => !words.every((own) => own.includes(word)));
    return column.meaning?.kind === kind
      ? column
      : { ...column, ruledOut: undefined, meaning: kind && { kind, word: '', rest } };
  });
}

export function withColumns(table: Table, changed: readonly Column[]): Table {
  return changed.length === 0
    ? table
    : { ...table, columns: table.columns.map((own) => changed.find(({ index }) => index === own.index) ?? own) };
}

/** The table with what the user has said of its columns in place of what their headers suggest. */
export function tableAsTold(table: Table, { marks = [] }: ImportChoices): Table {
  const marked = marks.flatMap((told): Column[] => {
    const column = columnMarked(told, table);
    if (!column) return [];
    const hidden = told.quantity === undefined || told.quantity === 'ignored' ? column.hidden : undefined;
    return [{ ...column, told, hidden, unit: told.unit || column.unit }];
  });
  const quantities = [...new Set(marked.flatMap(({ told }) => told?.quantity ?? []))];
  const retold = quantities.flatMap((quantity) =>
    asQuantity(
      marked.filter(({ told }) => told?.quantity === quantity),
      kindOfQuantity(quantity),
    ),
  );
  return withColumns(table, [...retold, ...marked]);
}

/** The role under which `--column` takes a quantity. */
export function roleOfQuantity(quantity: Quantity): string {
  return (
    NITROGEN_FORMS.find((form) => SPECIES_OF_FORM[form] === quantity) ??
    (quantity === 'phosphate' ? 'P' : quantity === 'organic' ? 'S' : quantity)
  );
}
