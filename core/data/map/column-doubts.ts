import { largest } from '../../numerics/vectors';
import { inSentence, inWords, quoted } from '../../text/words';
import { secondsOf, TIME_UNIT_NAMES, TIME_UNITS, type TimeUnit } from '../../units/time';
import { looksLikeUnit } from '../../units/unit';
import type { ColumnMark, ImportChoices } from '../choices';
import { readNumberText } from '../columns/number-text';
import { VARIABLES, type Variable } from '../experiment';
import { addressOf } from '../formats/sheet';
import { placeInFile, sourceColumn, type Column, type Table } from '../layout/table';
import type { Needs } from '../needs';
import { QUANTITIES, QUANTITY_LABELS } from '../quantities';
import type { Doubt, Offer } from '../question';
import { withMark } from '../teaching';
import { levelsOf } from './course-evidence';
import type { Roles } from './roles';
import { markOn, roleOfQuantity } from './told-columns';

const CONCENTRATIONS: Variable[] = ['S', 'DO', 'NH4', 'NO2', 'NO3', 'NOx'];
const LONGEST_TEST = { h: 24, min: 480 };

export function headerCell(table: Table, column: Column): string {
  return addressOf(
    placeInFile(table, { row: Math.max(table.headerRow - 1, 0), column: sourceColumn(table, column, 0) }),
  );
}

/** That in which a batch test would last as long as these times run. */
function likeliestUnit(table: Table, clock: Column): TimeUnit {
  const last = largest(levelsOf(table, clock, [...table.rows.keys()]));
  return last <= LONGEST_TEST.h ? 'h' : last <= LONGEST_TEST.min ? 'min' : 's';
}

const lacksUnit = ({ unit = '' }: Column): boolean => unit === '' || (!looksLikeUnit(unit) && /[^ -~µμ]/.test(unit));

/** The questions on columns: those that were known only by their course, and units that are not stated. */
export function columnDoubts(table: Table, { columns }: Roles, choices: ImportChoices, needs: Needs): Doubt[] {
  const offer = (label: string, marked: readonly Column[], said: (column: Column) => Partial<ColumnMark>): Offer => ({
    label,
    choices: marked.reduce(
      (own: ImportChoices, column) => withMark(own, { ...markOn(column, table), ...said(column) }),
      { marks: choices.marks },
    ),
  });
  const cellsOf = (own: readonly Column[]): string[] => own.map((column) => headerCell(table, column));
  const namesOf = (own: readonly Column[]): string => inWords([...new Set(own.map(({ name }) => quoted(name)))]);
  const quantityOf = ({ meaning }: Column): (typeof QUANTITIES)[number] =>
    QUANTITIES.find((own) => own === meaning?.kind) ?? 'S';
  const doubts: Doubt[] = [];
  if (needs.takesAnyQuantity) return doubts;

  const byCourse = VARIABLES.flatMap((role) => columns[role]).filter(({ evidence }) => evidence);
  if (byCourse.length > 0) {
    const taken = [...new Set(byCourse.map(quantityOf))].map(
      (quantity) =>
        `${namesOf(byCourse.filter((own) => quantityOf(own) === quantity))} ${inSentence(QUANTITY_LABELS[quantity])}`,
    );
    doubts.push({
      about: 'column',
      text: `Is ${inWords(taken)}? The header is not known, and ${quoted(byCourse[0].name)} was taken so because ${byCourse[0].evidence}.`,
      cells: cellsOf(byCourse),
      flag: byCourse.map((own) => `--column ${roleOfQuantity(quantityOf(own))}=${own.index + 1}`).join(' '),
      answers: [offer('Yes', byCourse, (own) => ({ quantity: quantityOf(own) }))],
    });
  }
  const hasTimeUnit = ({ content, unit = '', name, meaning, index }: Column): boolean =>
    content === 'stamps' ||
    [unit, name, readNumberText(table.rows[0][index] ?? '')?.unit ?? '', ...(meaning?.rest ?? [])].some(
      (own) => secondsOf(own) !== undefined,
    ) ||
    /^(x value|.*\bday\b.*)$/.test(meaning?.word ?? '');
  if (!choices.timeUnit && !choices.units?.time && !columns.time.every(hasTimeUnit))
    doubts.push({
      about: 'time',
      text: `What unit are the times under ${namesOf(columns.time)} in?`,
      cells: cellsOf(columns.time),
      flag: `--time-unit ${likeliestUnit(table, columns.time[0])}`,
      answers: TIME_UNITS.map((unit) => offer(TIME_UNIT_NAMES[unit], columns.time, () => ({ unit }))),
    });
  const bare = CONCENTRATIONS.filter((role) => !choices.units?.[role] && columns[role].some(lacksUnit));
  if (bare.length > 0 && columns.time.length > 0) {
    const unitless = bare.flatMap((role) => columns[role]).filter(lacksUnit);
    doubts.push({
      about: 'unit',
      text: `${unitless.length > 1 ? 'Are' : 'Is'} ${unitless.length > 3 ? `the ${unitless.length} columns from ${quoted(unitless[0].header)} on` : namesOf(unitless)} in mg/L? ${unitless[0].unit ? `The unit ${quoted(unitless[0].unit)} is not known` : 'No unit is stated'}.`,
      cells: cellsOf(unitless),
      flag: bare.map((role) => `--unit ${role}=mg/L`).join(' '),
      answers: [offer('Yes, mg/L', unitless, () => ({ unit: 'mg/L' }))],
    });
  }
  return doubts;
}
