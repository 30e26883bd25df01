import { median, quantile } from 'd3-array';
import { DateTime } from 'luxon';
import { quoted } from '../../text/words';
import { basisIn, conversionFactor, looksLikeUnit } from '../../units/unit';
import type { ImportChoices } from '../choices';
import { meaningOf, splitUnit, wordsOf } from '../columns/column-names';
import { readNumberText } from '../columns/number-text';
import { inCelsius } from '../columns/watched-columns';
import type { DateReadings, Fact, Role } from '../experiment';
import { evenSample, type Cell } from '../formats/sheet';
import { dateSeconds, readStamp } from '../time/time-text';
import { bareUnit, headerText } from './find-header';
import type { Split } from './split-tests';
import type { Column, Table } from './table';
import { vesselFacts } from './vessel-facts';

/** A label with the values that follow it. */
interface Statement {
  label: string;
  unit?: string;
  cells: Cell[];
  source: string;
}

const OF_THE_TEST = '(test|water|reactor|sample|sludge|liquor|mean|average|start|initial|ch ?\\d+)';
const TEMPERATURE = new RegExp(`^(${OF_THE_TEST} )?(temp|temperature?|temperatura|wassertemperatur)( c| f| \\d)?$`);
const DATE = new RegExp(`^(${OF_THE_TEST} )?(date|datum|fecha|timestamp|date ?time)( of( the)? test)?$`);
const SOLIDS_WORD = /^(mlvss|mlss|vss|tss|ssv|sst|ssvlm|mvs|ots|ts|sludge|biomass)$/;
const VOLATILE = /vss|ssv|mvs|ots/i;
const OF_NAME = 'the sheet’s name';
const SAMPLED_ROWS = 500;
const SEARCHED_ROWS = 200;
/** A temperature that wanders further than this, in °C, is not one setting. */
const STEADY = 3;
/** Solids without a unit are in mg/L above this, since no sludge is that thick in g/L. */
const MOST_GRAMS = 50;

/** "Temperature | 14 | °C", "MLVSS: 3.1 g/L", or a label with its value below it. */
function statementsAbove({ sheet, headerRow, rowNumbers }: Table): Statement[] {
  const end = Math.min(headerRow > 0 ? headerRow - 1 : rowNumbers[0] - 1, SEARCHED_ROWS);
  return sheet.rows.slice(0, end).flatMap((row, r) =>
    sheet.hiddenRows?.has(r)
      ? []
      : row.flatMap((cell, c): Statement[] => {
          if (typeof cell !== 'string' || cell === '' || sheet.hiddenColumns?.has(c)) return [];
          const source = `row ${r + 1}`;
          const parts = headerText(cell)
            .split(/[,;] /)
            .map((part) => /^([^:=]+?) ?[:=] ?(\S.*)$/.exec(part) ?? /^(\D+?) (\d.*)$/.exec(part));
          if (parts.some(Boolean))
            return parts.flatMap((part) => (part ? [statement(part[1], part[2], row[c + 1], source)] : []));
          const [next, after] = row.slice(c + 1, c + 4).filter((own) => own !== '');
          const isUnit = looksLikeUnit(bareUnit(next));
          const below = r + 1 < end ? (sheet.rows[r + 1][c] ?? '') : '';
          return [
            statement(headerText(cell), (isUnit ? after : next) ?? '', isUnit ? next : after, source),
            statement(headerText(cell), below, undefined, `row ${r + 2}`),
          ];
        }),
  );
}

/** A sheet called "12 °C". */
function statementsInName({ sheet }: Table): Statement[] {
  const celsius = /(?<![\d.,])(\d{1,2}(?:[.,]\d)?) ?(?:°|º|deg ?)?C$/.exec(sheet.name)?.[1];
  const isTemperature =
    celsius !== undefined &&
    (/°|º|deg/.test(sheet.name) || (/^(T ?=? ?)?[\d.,]+ ?C$/.test(sheet.name) && parseFloat(celsius) >= 4));
  return isTemperature ? [{ label: 'temperature', unit: '°C', cells: [celsius], source: OF_NAME }] : [];
}

function statement(text: string, value: Cell, beside: Cell | undefined, source: string): Statement {
  // In "Area per carrier (m2)", "per carrier" is no unit.
  const [, sized, area] = /^(.*?) ?[([]([cm]?m[2²])[)\]] ?[:=]?$/.exec(text) ?? [];
  const { name, unit } = area
    ? { name: sized, unit: area }
    : /\bper (carrier|chip)/i.test(text)
      ? { name: text, unit: undefined }
      : splitUnit(text.replace(/ ?[:=]$/, ''));
  // Units such as "g VSS/L" and "ºC" may not be known to the reader of numbers.
  const [, number = value, typed] = readStamp(value) ? [] : (/^(-?[\d.,]+) ?([^\d.,].*)$/.exec(String(value)) ?? []);
  return {
    label: name,
    unit: typed ?? unit ?? (looksLikeUnit(bareUnit(beside)) ? bareUnit(beside) : undefined),
    cells: [number],
    source,
  };
}

function statementsIn(columns: readonly Column[], rows: readonly Cell[][]): Statement[] {
  return columns.flatMap(({ name, unit, header, index, hidden }) => {
    const cells = rows.map((row) => row[index] ?? '').filter((cell) => cell !== '');
    return hidden ? [] : [{ label: name, unit, cells, source: `column ${quoted(header)}` }];
  });
}

/** Numbers that could be read in two ways are passed over. */
function numbersIn({ cells }: Statement, { decimalMark }: Table): number[] {
  return cells.flatMap((cell) => {
    const { point = NaN, comma = NaN } = readNumberText(cell) ?? {};
    const value = Number.isNaN(point)
      ? comma
      : Number.isNaN(comma) || point === comma
        ? point
        : decimalMark && { point, comma }[decimalMark];
    return value === undefined || Number.isNaN(value) ? [] : [value];
  });
}

function factOf(own: Statement, table: Table, order: ImportChoices['dateOrder']): Fact | undefined {
  const { label, unit = '', cells, source } = own;
  // A meter puts its channel in square brackets.
  const words = wordsOf(label.replace(/\[.*\]/, ''));
  if (DATE.test(words)) {
    const date = readStamp(cells[0] ?? '')?.date;
    const readings = (order ? [order] : (['day-first', 'month-first'] as const)).map((one) =>
      date ? dateSeconds(date, one) : NaN,
    );
    const [seconds, other] = new Set(readings.filter(Number.isFinite));
    const value =
      seconds !== undefined && other === undefined && DateTime.fromSeconds(seconds, { zone: 'utc' }).toISODate();
    return value ? { name: 'date', value, source } : undefined;
  }
  const isTemperature = TEMPERATURE.test(words) || (words === 't' && /[°º]|deg/i.test(unit));
  const meaning = meaningOf(label);
  const isSolids =
    meaning?.kind === 'X' &&
    SOLIDS_WORD.test(meaning.word) &&
    meaning.rest.every((word) => /^(conc|concentration|mlvss|vss)$/.test(word));
  const numbers = isTemperature || isSolids ? numbersIn(own, table) : [];
  const middle = median(numbers);
  if (middle === undefined) return undefined;
  const range = (quantile(numbers, 0.95) ?? NaN) - (quantile(numbers, 0.05) ?? NaN);
  if (isTemperature) {
    const celsius = inCelsius(middle, unit || words);
    return celsius >= 0 && celsius <= 70 && range <= STEADY
      ? { name: 'temperature', value: +celsius.toFixed(1), source }
      : undefined;
  }
  // "Sludge: 2" may as well be a number or a volume.
  if (!unit && /sludge|biomass/.test(words)) return undefined;
  const grams = middle * (unit ? (conversionFactor(unit, 'g/L') ?? NaN) : middle > MOST_GRAMS ? 1e-3 : 1);
  return grams > 0 && range <= 0.2 * middle
    ? { name: 'sludge', value: +grams.toPrecision(4), solids: basisIn(label, unit) === 'TSS' ? 'TSS' : 'VSS', source }
    : undefined;
}

/** One of each kind. Where the sheet states several values of one, as for several reactors, none is offered. */
function factsAmong(statements: Statement[], table: Table, order?: ImportChoices['dateOrder']): Fact[] {
  const found = statements.flatMap((own) => {
    const fact = factOf(own, table, order);
    return fact
      ? [
          {
            fact,
            rank:
              4 * Number(own.source === OF_NAME) +
              2 * Number(own.source.startsWith('column')) +
              Number(!VOLATILE.test(own.label)),
          },
        ]
      : [];
  });
  return (['temperature', 'sludge', 'date'] as const).flatMap((name) => {
    const own = found.filter(({ fact }) => fact.name === name).sort((a, b) => a.rank - b.rank);
    const rivals = own.filter(({ rank }) => rank === own[0].rank).map(({ fact }) => fact);
    const agrees = ({ value }: Fact): boolean =>
      value === rivals[0].value || Math.abs(Number(value) / Number(rivals[0].value) - 1) < 0.05;
    return rivals.every(agrees) ? rivals.slice(0, 1) : [];
  });
}

function allStatements(table: Table): Statement[] {
  return [
    ...statementsAbove(table),
    ...statementsInName(table),
    ...statementsIn(table.columns, evenSample(table.rows, SAMPLED_ROWS)),
  ];
}

/** The names of a pressure and of a salinity, unless they are those of a calibration. */
export const AIR_AND_SALT = [
  /^(?!.*cal)(p|p ?atm|baro\w*|.*(pressure|druck).*)$/,
  /^(?!.*cal).*(salinity|salinitat|\bsal\b)/,
];
const HECTOPASCALS: Record<string, number> = {
  hpa: 1,
  mbar: 1,
  kpa: 10,
  pa: 0.01,
  bar: 1000,
  atm: 1013.25,
  mmhg: 1.33322,
  torr: 1.33322,
  inhg: 33.8639,
};
/** In hPa, from a high plateau to the deepest valley. Any other pressure is not that of the air. */
const BAROMETRIC = { least: 550, most: 1100 };

/** The air's pressure in hPa and the salinity in g/kg, where a meter logs them. */
export function statedAirAndSalt(table: Table): { pressure?: number; salinity?: number } {
  const stated = (name: RegExp, factorOf: (unit: string) => number): number[] =>
    allStatements(table)
      .filter(({ label }) => name.test(wordsOf(label)))
      .map((own) => (median(numbersIn(own, table)) ?? NaN) * factorOf((own.unit ?? '').replace(' ', '').toLowerCase()))
      .reverse();
  return {
    pressure: stated(AIR_AND_SALT[0], (unit) => HECTOPASCALS[unit || 'hpa']).find(
      (value) => value > BAROMETRIC.least && value < BAROMETRIC.most,
    ),
    salinity: stated(AIR_AND_SALT[1], (unit) => (unit === '%' ? 10 : unit.startsWith('mg') ? 1e-3 : 1)).find(
      (value) => value >= 0 && value <= 45,
    ),
  };
}

export function statedTemperature(table: Table): number | undefined {
  const fact = factsAmong(allStatements(table), table).find(({ name }) => name === 'temperature');
  return fact?.name === 'temperature' ? fact.value : undefined;
}

/** What this needs of the columns' roles, which themselves depend on a stated temperature. */
interface Assigned {
  columns: Record<Role, Column[]>;
  split: Split;
}

/** Gives the facts that hold for some of a table's rows, by their positions. */
export function factReader(
  table: Table,
  { columns }: Pick<Assigned, 'columns'>,
  { dateOrder }: ImportChoices,
): (rows: readonly number[]) => Fact[] {
  const above = [...statementsAbove(table), ...statementsInName(table)];
  const free = table.columns.filter((column) => !columns.condition.includes(column));
  return (rows) => {
    const own = statementsIn(
      free,
      evenSample(rows, SAMPLED_ROWS).map((i) => table.rows[i]),
    );
    return factsAmong([...above, ...own], table, dateOrder);
  };
}

/** The facts that hold for all the chosen tests. A column of solids speaks for itself. */
export function sharedFacts(table: Table, roles: Assigned, choices: ImportChoices): Fact[] {
  const isChosen = (label: string): boolean =>
    label === '' || (choices.tests?.some((name) => name === label || name.startsWith(`${label}, `)) ?? true);
  const rows = [...roles.split.rows].flatMap(([label, own]) => (isChosen(label) ? evenSample(own, SAMPLED_ROWS) : []));
  return factReader(
    table,
    roles,
    choices,
  )(rows).filter(({ name }) => name !== 'sludge' || roles.columns.X.length === 0);
}

export function statedVessel(table: Table): Fact[] {
  return vesselFacts(
    statementsAbove(table).flatMap((own) =>
      numbersIn(own, table).map((value) => ({
        words: wordsOf(own.label),
        unit: own.unit ?? '',
        value,
        source: own.source,
      })),
    ),
  );
}

export function factText(fact: Fact): string {
  return {
    temperature: `${fact.value} °C`,
    sludge: `${fact.value} g/L${'solids' in fact && fact.solids === 'TSS' ? ' of MLSS' : ''}`,
    date: `${fact.value}`,
    tankVolume: `a tank of ${fact.value} m³`,
    carrierArea: `${fact.value} m² of carriers`,
    volume: `${fact.value} L of liquid`,
    dilution: `a dilution of ${fact.value}`,
  }[fact.name];
}

export const FACT_LABELS = {
  temperature: 'test temperature',
  sludge: 'sludge concentration',
  date: 'date of the test',
};

/** The date above the table as each order reads it, so that other files of a series can settle one such as 02/03/2026. */
export function dateReadings(table: Table): DateReadings | undefined {
  const statements = statementsAbove(table).filter(({ label }) => DATE.test(wordsOf(label)));
  const [dayFirst, monthFirst] = (['day-first', 'month-first'] as const).map((order) =>
    factsAmong(statements, table, order).at(0)?.value.toString(),
  );
  return dayFirst === monthFirst ? undefined : { dayFirst, monthFirst };
}
