import type { ImportChoices } from '../../core/data/choices';
import { elementOf, statedCompound } from '../../core/data/columns/nitrogen-basis';
import { ROLES, type Role } from '../../core/data/experiment';
import { cellText } from '../../core/data/formats/corrections';
import type { Sheet } from '../../core/data/formats/sheet';
import type { Column } from '../../core/data/layout/table';
import { curveKindIn } from '../../core/data/map/curve-columns';
import type { ChosenTable, SheetMap } from '../../core/data/map/sheet-map';
import { markOn } from '../../core/data/map/told-columns';
import type { Needs } from '../../core/data/needs';
import { QUANTITIES, type Quantity } from '../../core/data/quantities';
import { InputError } from '../../core/input/input-error';
import { COMPOUND_IDS, COMPOUNDS } from '../../core/units/notation';
import { NITROGEN_FORMS, SPECIES_OF_FORM } from '../../core/units/species';
import type { ColumnView, MapView, SheetRows } from '../api/sheet-view';

const MOST_STRETCHES = 2000;

function quantityOf(
  column: Column,
  role: Role | undefined,
  { roles, surveyed }: ChosenTable,
  needs: Needs,
): Quantity | undefined {
  if (column.told?.quantity) return column.told.quantity;
  if (roles.split.columns.includes(column) && role === undefined) return 'label';
  if (role === 'condition') return needs.conditionOfVessel ?? 'time';
  if (role === 'P' && surveyed.columns.curve.includes(column))
    return curveKindIn(column.header, column.unit) ?? curveKindIn(surveyed.title, column.unit);
  const form = NITROGEN_FORMS.find((own) => own === role);
  const followsName = role === undefined || role === 'S' || role === 'P' || role === 'rate' || role === 'oxygen';
  const kinds = [
    form && SPECIES_OF_FORM[form],
    followsName && column.meaning?.kind,
    !needs.takesAnyQuantity || role === 'time' ? role : undefined,
  ];
  return kinds.flatMap((kind) => QUANTITIES.filter((own) => own === kind)).at(0);
}

function columnView(column: Column, chosen: ChosenTable, needs: Needs, choices: ImportChoices): ColumnView {
  const { table, roles } = chosen;
  const role = ROLES.find((own) => roles.columns[own].includes(column));
  const ion = NITROGEN_FORMS.find((form) => SPECIES_OF_FORM[form] === column.meaning?.kind) ?? '';
  const suits = (id: string): boolean =>
    elementOf(column) !== 'N' || id === 'N' || id.includes(ion === 'NH4' ? 'NH' : ion.replace('x', ''));
  return {
    ...markOn(column, table),
    lines: [...(table.unfolded?.sources.get(column.index) ?? [column.drawnFrom ?? column.index])],
    quantity: quantityOf(column, role, chosen, needs),
    unit: (role && choices.units?.[role]) || column.unit,
    weighedAs: statedCompound(column),
    compounds: COMPOUND_IDS.filter((id) => COMPOUNDS[id].element === elementOf(column) && suits(id)).reverse(),
    isUsed: role !== undefined || roles.split.columns.includes(column),
    holdsClockTimes: column.content === 'stamps',
  };
}

/** As much of the map as the table alone gives. */
export function tableMapView(chosen: ChosenTable, needs: Needs, choices: ImportChoices): MapView {
  const { table } = chosen;
  const stretches: MapView['stretches'] = [];
  for (const number of (table.unfolded?.original ?? table).rowNumbers) {
    const last = stretches.at(-1);
    if (last && (last[1] === number - 2 || stretches.length >= MOST_STRETCHES)) last[1] = number - 1;
    else stretches.push([number - 1, number - 1]);
  }
  const columns = table.columns
    .filter(({ content }) => content !== 'empty')
    .map((column) => columnView(column, chosen, needs, choices));
  return {
    isTurned: table.turnedFrom !== undefined,
    header: table.headerRow - 1,
    stretches,
    columns,
    asides: table.asides,
    vessels: [],
    doubts: [],
  };
}

/** The columns with the vessel that each belongs to, where vessels stand side by side. */
export function withVesselNames(columns: readonly ColumnView[], { sides, vessels, table }: SheetMap): ColumnView[] {
  return columns.map((view) => {
    const isIn = ({ columns: own }: (typeof sides)[number]): boolean =>
      Object.values(own).some(
        (column) => column && markOn(column, table).header === view.header && markOn(column, table).nth === view.nth,
      );
    const owners = sides.length > 1 ? [...sides.keys()].filter((k) => isIn(sides[k])) : [];
    const givenName = vessels.length === sides.length ? vessels[owners[0]]?.givenName : undefined;
    return owners.length === 1 ? { ...view, vessel: givenName ?? sides[owners[0]].name } : view;
  });
}

export function sheetRows(
  sheets: readonly Sheet[],
  { sheet: name, from, count }: { sheet: string; from: number; count: number },
): SheetRows {
  const sheet = sheets.find((own) => own.name === name);
  if (!sheet) throw new InputError(`The file has no sheet "${name}".`);
  const rows = sheet.rows.slice(from, from + count).map((cells) => cells.map((cell) => cellText(cell)));
  return {
    sheet: name,
    from,
    rows,
    rowCount: sheet.rows.length,
    columnCount: Math.max(0, ...[...sheet.rows.slice(0, count), ...rows].map(({ length }) => length)),
    hiddenRows: [...(sheet.hiddenRows ?? [])].filter((row) => row >= from && row < from + count),
    hiddenColumns: [...(sheet.hiddenColumns ?? [])],
  };
}
