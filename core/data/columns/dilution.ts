import { InputError } from '../../input/input-error';
import { largest, lowestBy, smallest } from '../../numerics/vectors';
import { figures } from '../../text/numbers';
import { quoted } from '../../text/words';
import { isSpeciesId } from '../../units/species';
import { conversionFactor } from '../../units/unit';
import type { ImportChoices } from '../choices';
import type { Variable } from '../experiment';
import type { Split } from '../layout/split-tests';
import type { Column, Table } from '../layout/table';
import type { ColumnSeries } from '../whole-test';
import { meaningOf } from './column-names';
import { NITROGEN_KINDS } from './nitrogen-basis';
import { plainNumbers } from './number-column';
import { says, wordsOf } from '../words';

const ASSAYED: Variable[] = ['S', 'P', 'NH4', 'NO2', 'NO3', 'NOx'];
const ROUNDING = 0.05;
/** In mg/L. A dose of nitrogen is usually above the first and below the second, and a diluted reading is not. */
const USUAL_DOSE = { least: 12, most: 100 };

/** "10", "10x", "1:10", "1/10" or "1+9". An empty cell is a sample that was not diluted. */
function factorsIn({ rows, rowNumbers, place }: Table, { index, header }: Column): Float64Array {
  return Float64Array.from(rows, (row, i) => {
    const text = String(row[index] ?? '')
      .trim()
      .replace(',', '.');
    if (/^([-–]?|none|neat|undiluted|n\/a)$/i.test(text)) return 1;
    const [, part, sign, whole] = /^[x×]? ?(?:([\d.]+) ?([:/+]|in) ?)?([\d.]+) ?(?:[x×]|-?fold)?$/i.exec(text) ?? [];
    const ratio = sign ? Number(whole) / Number(part) + Number(sign === '+') : Number(whole);
    if (ratio > 0 && ratio < Infinity) return Math.max(ratio, 1 / ratio);
    throw new InputError(
      `${place}, row ${rowNumbers[i]}: ${quoted(text)} in column ${quoted(header)} is no dilution factor. Correct it, or leave the column unused (--column dilution=none).`,
    );
  });
}

/** The column that names this species; or else, of several, the nearest. */
function columnFor(
  { column }: ColumnSeries,
  candidates: readonly Column[],
  all: readonly ColumnSeries[],
): Column | undefined {
  const speciesIn = ({ name }: Column): string | undefined => {
    const kind = meaningOf(wordsOf(name).replace(/\b(dilution|dil|df)\b/, ''))?.kind;
    return isSpeciesId(kind) ? kind : undefined;
  };
  const named = candidates.filter((own) => speciesIn(own) && speciesIn(own) === column.meaning?.kind);
  const fitting = named.length > 0 ? named : candidates.filter((own) => !speciesIn(own));
  // Each factor stands after its reading, unless the first stands before them all.
  const side = smallest(candidates.map(({ index }) => index)) < smallest(all.map((own) => own.column.index)) ? -1 : 1;
  return fitting.length > 0 ? lowestBy(fitting, ({ index }) => Math.abs(index - column.index - side / 2)) : undefined;
}

/** How far readings leap, in logarithms, at the samples where the factor changes. Undefined if it never does. */
function leapsOf(
  values: Float64Array,
  factors: Float64Array,
  tests: Split['rows'],
): { asRead: number; corrected: number } | undefined {
  const changes = [...tests.values()].flatMap((rows) => {
    const read = rows.filter((i) => values[i] > 0);
    return read.flatMap((i, k) =>
      k > 0 && factors[i] !== factors[read[k - 1]]
        ? [[Math.log(values[i] / values[read[k - 1]]), Math.log(factors[i] / factors[read[k - 1]])]]
        : [],
    );
  });
  const leap = (power: number): number =>
    changes.reduce((sum, [level, factor]) => sum + Math.abs(level + power * factor), 0);
  return changes.length > 0 ? { asRead: leap(0), corrected: leap(1) } : undefined;
}

/** Why a column is taken to hold the factor already; undefined if it is not. */
function signOfCorrection(
  { column, read }: ColumnSeries,
  factors: Float64Array,
  table: Table,
  tests: Split['rows'],
): string | undefined {
  const words = `${wordsOf(column.name)} ${column.meaning?.rest.join(' ') ?? ''}`;
  if (says(words, 'corrected')) return 'its header says so';
  const source = table.columns.find((other) => {
    const { values } = plainNumbers(table, other);
    const ratios = values
      .map((value, i) => Math.abs((value * factors[i]) / read.values[i] - 1))
      .filter(Number.isFinite);
    return other.index !== column.index && ratios.length > 1 && largest(ratios) < ROUNDING;
  });
  if (source) return `it is ${quoted(source.header)} times the factor`;
  const leaps = leapsOf(read.values, factors, tests);
  if (leaps) return leaps.asRead < leaps.corrected ? 'it does not leap where the factor changes' : undefined;
  const highest = largest(read.values) * (conversionFactor(read.unit ?? '', 'mg/L') ?? NaN);
  const isDose = highest > USUAL_DOSE.least && highest * largest(factors) > USUAL_DOSE.most;
  return isDose && NITROGEN_KINDS.includes(column.meaning?.kind ?? '') && !says(words, 'asRead')
    ? `it would otherwise reach ${figures(highest * largest(factors))} mg/L`
    : undefined;
}

/** Each assay times its dilution factor, unless the lab has multiplied already. Either is noted. */
export function undiluted(
  series: ColumnSeries[],
  candidates: readonly Column[],
  table: Table,
  tests: Split['rows'],
  choices: ImportChoices,
): ColumnSeries[] {
  if (choices.assays === 'corrected') return series;
  const assays = series.filter(({ variable }) => ASSAYED.includes(variable));
  const found = assays.flatMap((own) => {
    const column = columnFor(own, candidates, assays);
    const factors = column && factorsIn(table, column);
    if (!factors || largest(factors) === 1) return [];
    const sign = choices.assays ? undefined : signOfCorrection(own, factors, table, tests);
    return [{ own, column, factors, sign, isConstant: smallest(factors) === largest(factors) }];
  });
  return series.map((own) => {
    const entry = found.find((one) => one.own === own);
    if (!entry) return own;
    const { column, factors, isConstant } = entry;
    // A constant factor leaves no trace in a series, so the species of one sheet are all treated alike.
    const sign =
      entry.sign ??
      (isConstant
        ? found.find((other) => other.column === column && other.sign)?.sign && 'the other assays are'
        : undefined);
    const [name, source] = [own.column, column].map(({ header }) => quoted(header));
    const { values, limits, notes, unit } = own.read;
    const scaled = (all: Float64Array): Float64Array => (sign ? all : all.map((value, i) => value * factors[i]));
    const note = sign
      ? `Column ${name} was taken to be corrected for its dilution already, since ${sign}. If it is not, say so (--assays diluted).`
      : `The dilution factor in ${source} was applied: column ${name} was multiplied by ${isConstant ? figures(factors[0]) : 'it'}. If the lab had done so already, say so (--assays corrected).`;
    return {
      ...own,
      read: { values: scaled(values), limits: limits && scaled(limits), unit, notes: [...notes, note] },
    };
  });
}
