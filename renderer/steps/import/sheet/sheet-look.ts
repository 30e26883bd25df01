import {
  addressOf,
  isWithin,
  placeAt,
  QUANTITIES,
  QUANTITY_LABELS,
  type CellPlace,
} from '../../../../host/api/presentation';
import type { ColumnView, ImportChoices, ImportPreview } from '../../../../host/api/views';

/** What was made of one cell. */
export interface CellLook {
  part?: 'header' | 'reading' | 'fact' | 'aside' | 'ignored';
  column?: ColumnView;
  /** The fact that it gives, and whose. */
  fact?: { name: string; vessels: string[] };
  isAsked: boolean;
  isLeftOut: boolean;
  correction?: string;
}

/** The map, as it falls on one sheet of the file. */
export interface SheetLook {
  isTurned: boolean;
  /** The table's columns that stand in a column of the sheet, or in a row if the table is turned. */
  columnsAt(line: number): ColumnView[];
  /** A cell's row and column as the table counts them, from 1. */
  inTable(place: CellPlace): CellPlace;
  at(place: CellPlace): CellLook;
}

/** Steps of this angle keep neighbours in the list of quantities apart. */
const GOLDEN_ANGLE = 137.5;

export function hueOf({ quantity = 'S' }: ColumnView): number {
  return (250 + GOLDEN_ANGLE * QUANTITIES.indexOf(quantity)) % 360;
}

export function labelOf({ quantity, isUsed }: ColumnView): string {
  if (quantity === 'ignored') return QUANTITY_LABELS.ignored;
  return isUsed ? (quantity ? QUANTITY_LABELS[quantity] : 'Readings') : 'Not used';
}

export function lookOf({ map, sheet: readSheet }: ImportPreview, choices: ImportChoices, sheet: string): SheetLook {
  const table = sheet === readSheet ? map : null;
  const isTurned = table?.isTurned ?? false;
  const addressesIn = (references: string[]): string[] =>
    references.flatMap((reference) => {
      const place = placeAt(reference);
      return place && (place.sheet ?? readSheet) === sheet ? [addressOf(place)] : [];
    });
  const asked = new Set(addressesIn(map?.doubts.flatMap(({ cells }) => cells) ?? []));
  const facts = new Map<string, NonNullable<CellLook['fact']>>();
  for (const vessel of map?.vessels ?? []) {
    for (const name of ['dose', 'date', 'temperature', 'sludge'] as const) {
      for (const address of addressesIn(vessel[name]?.from.split(',') ?? [])) {
        const others = facts.get(address)?.name === name ? (facts.get(address)?.vessels ?? []) : [];
        facts.set(address, { name, vessels: [...others, vessel.name] });
      }
    }
  }
  const columnsAt = (line: number): ColumnView[] => table?.columns.filter(({ lines }) => lines.includes(line)) ?? [];
  const inTable = ({ row, column }: CellPlace): CellPlace =>
    isTurned ? { row: column + 1, column: row + 1 } : { row: row + 1, column: column + 1 };

  function at(place: CellPlace): CellLook {
    const own = inTable(place);
    const column = columnsAt(own.column - 1).at(0);
    const fact = facts.get(addressOf(place));
    const isHere = ({ sheet: name = readSheet }: { sheet?: string }): boolean => name === sheet;
    const holds = (block: Parameters<typeof isWithin>[0]): boolean => isWithin(block, place.row, place.column);
    const isReading = column && table?.stretches.some(([first, last]) => own.row > first && own.row <= last + 1);
    const parts: [CellLook['part'], unknown][] = [
      ['ignored', choices.ignored?.filter(isHere).some(holds)],
      ['reading', isReading && (column.isUsed || !fact) && (column.isUsed || !table?.asides.some(holds))],
      ['header', column && own.row - 1 === table?.header],
      ['fact', fact],
      ['aside', !choices.table && table?.asides.some(holds)],
    ];
    const [part] = parts.find(([, isSo]) => isSo) ?? [];
    const corrected = choices.corrected?.find(
      (one) => isHere(one) && one.row === place.row + 1 && one.column === place.column + 1,
    );
    return {
      part,
      column: part === 'reading' || part === 'header' ? column : undefined,
      fact,
      isAsked: asked.has(addressOf(place)),
      isLeftOut:
        part === 'reading' &&
        (choices.excluded ?? []).some(({ row, column: one = own.column }) => row === own.row && one === own.column),
      correction: corrected && String(corrected.value),
    };
  }
  return { isTurned, columnsAt, inTable, at };
}
