import { quoted } from '../../text/words';
import type { ImportChoices, ToldFact } from '../choices';
import { cellText } from '../formats/corrections';
import { placeAt, type Sheet } from '../formats/sheet';
import type { Table } from '../layout/table';
import { Refusal } from '../question';
import { dateFrom, dateIn } from './date';
import { doseFrom } from './dose';
import { NEARNESS, referenceTo, type Finding, type Heard } from './finding';
import { pointedSludge } from './sludge';
import { statementsAt } from './statements';
import { celsiusIn, findTemperature, temperatureFrom } from './temperature';

export const TYPED = 'typed';
const NEEDED = {
  sludge: 'no concentration of solids',
  temperature: 'no temperature',
  date: 'no date',
  dose: 'no dose',
};

/** The last thing that the user has said of one fact of one vessel. */
export function toldOf(
  { facts = [] }: ImportChoices,
  fact: ToldFact['fact'],
  sheet: string,
  vessel: string,
): ToldFact | undefined {
  return facts.findLast(
    (own) => own.fact === fact && (own.sheet ?? sheet) === sheet && (own.vessel ?? vessel) === vessel,
  );
}

function typedFact({ fact, value, solids = 'VSS', unit = '' }: ToldFact): Finding {
  const from = { source: TYPED, cells: [] };
  if (fact === 'date') return typeof value === 'string' ? { fact: { name: fact, value, ...from } } : {};
  if (typeof value !== 'number' || fact === 'name') return {};
  return {
    fact:
      fact === 'sludge'
        ? { name: fact, value, solids, ...from }
        : fact === 'dose'
          ? { name: fact, value, unit, ...from }
          : { name: fact, value, ...from },
  };
}

/** A fact as the user has typed it, or as it stands in the cell that they have pointed at. */
export function toldFinding(
  told: ToldFact,
  heard: readonly Heard[],
  { table, sheets, choices }: { table: Table; sheets: readonly Sheet[]; choices: ImportChoices },
): Finding {
  const { fact, cell } = told;
  if (cell === undefined || fact === 'name') return typedFact(told);
  const place = placeAt(cell);
  const sheet = sheets.find(({ name }) => name.toLowerCase() === (place?.sheet ?? table.sheet.name).toLowerCase());
  if (!place || !sheet)
    throw new Refusal(
      `${table.place}: ${quoted(cell)}, which was given for the ${fact}, is ${place ? 'on no sheet of this file' : 'not a cell such as B7 or Info!B3'}.`,
    );
  const said = statementsAt(sheet, { row: place.row, column: place.column }, choices.decimal ?? table.decimalMark).map(
    (own): Heard => ({ ...own, nearness: NEARNESS.ofVessel, address: referenceTo(own, table.sheet.name) }),
  );
  const read = (own: Heard): Finding => {
    if (fact === 'sludge') return pointedSludge(own, heard, told.solids);
    if (fact === 'date')
      return (dateIn(own, 'day-first') ?? dateIn(own, 'month-first')) ? dateFrom(own, choices.dateOrder) : {};
    if (fact === 'dose') return Number.isFinite(doseFrom(own).value) ? { fact: doseFrom(own) } : {};
    const isPossible =
      celsiusIn(own) >= 0 && celsiusIn(own) < 100 && (said.length === 1 || findTemperature([own]).fact);
    return isPossible ? { fact: temperatureFrom([own]) } : {};
  };
  const found = said.map(read).find((own) => own.fact ?? own.doubt);
  if (found) return found;
  const content = cellText(sheet.rows[place.row]?.[place.column]);
  throw new Refusal(
    `${table.place}: cell ${cell} was given for the ${fact}, but ${content === '' ? 'it is empty' : `${quoted(content)} is ${NEEDED[fact]}`}.`,
  );
}
