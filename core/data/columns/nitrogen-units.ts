import { total } from '../../numerics/vectors';
import { quoted } from '../../text/words';
import { BASES, NITROGEN_FORMS, SPECIES_OF_FORM, speciesOf } from '../../units/species';
import { concentrationKind, conversionFactor } from '../../units/unit';
import type { ImportChoices } from '../choices';
import type { Split } from '../layout/split-tests';
import { columnList, type Table } from '../layout/table';
import { Question } from '../question';
import { rescaled, type ColumnSeries } from '../whole-test';
import { hasUnstatedBasis, NITROGEN_KINDS, nitrogenBasis, statedCompound } from './nitrogen-basis';
import { elementShare } from '../../units/notation';

/** How far a nitrogen balance may fail to close. Ammonium's two readings differ by only 22 %, so it gets less room. */
const BALANCE_GAP = { ammonium: 0.1, others: 0.35 };
const CLEARLY_WORSE = 0.15;
const IONS = { gapAsNitrogen: 0.55, gapAsIons: 0.25 };

function basisOf({ column, read }: ColumnSeries): 'N' | 'ion' | undefined {
  return nitrogenBasis(column, read.unit);
}

/** Of what the header says is weighed. NOx is a sum of two ions, and unless one is named can only be counted as nitrogen. */
function nitrogenShare({ column, read }: ColumnSeries): number {
  const ion = /NH3/i.test(column.name) ? 'NH3' : speciesOf(column.meaning?.kind).ion;
  return elementShare(statedCompound(column, read.unit) ?? ion ?? 'N');
}

/** A column that was given a nitrogen role is that species, whatever its name. */
function withSpeciesOfRole(series: ColumnSeries): ColumnSeries {
  const { variable, column } = series;
  const kind = NITROGEN_FORMS.filter((form) => form === variable)
    .map((form) => SPECIES_OF_FORM[form])
    .at(0);
  if (!kind || column.meaning?.kind === kind) return series;
  return { ...series, column: { ...column, meaning: { kind, word: column.name, rest: [] } } };
}

/** Brings a test's nitrogen species to one basis, since they are added up and compared. */
export function inNitrogen(
  given: ColumnSeries[],
  table: Table,
  tests: Split['rows'],
  choices: ImportChoices,
  unanswered: Question[],
): ColumnSeries[] {
  const series = given.map(withSpeciesOfRole);
  const species = series.filter(({ column }) => NITROGEN_KINDS.includes(column.meaning?.kind ?? ''));
  // A lone substrate is fitted in the file's own units.
  const isLone = species.length === 1 && ['S', 'P'].includes(species[0].variable);
  if (choices.nitrogenAs === undefined && isLone) return series;

  const byMass = species.filter(({ read }) => read.unit === undefined || concentrationKind(read.unit) === 'g');
  const unstated = species.filter(({ column, read }) => hasUnstatedBasis(column, read.unit));
  const stated = byMass.filter((own) => basisOf(own));
  const doubt = choices.nitrogenAs === undefined && unstated.length > 0 && stated.length > 0;
  const settled = doubt ? settle(unstated, stated, byMass, table, tests) : undefined;
  if (settled instanceof Question) unanswered.push(settled);
  const note = settled instanceof Question ? undefined : settled;
  const areIons = choices.nitrogenAs === undefined && stated.length === 0 && closesOnlyAsIons(unstated, byMass, tests);
  const massUnit = byMass.find(({ read }) => read.unit !== undefined)?.read.unit;

  return series.map((own) => {
    const { column, read } = own;
    const name = `Column ${quoted(column.header)}`;
    const isIon = basisOf(own) === 'ion' || (unstated.includes(own) && (choices.nitrogenAs === 'ion' || areIons));
    if (isIon && byMass.includes(own) && nitrogenShare(own) !== 1) {
      const share = nitrogenShare(own);
      const unit = read.unit && asNitrogen(read.unit);
      return rescaled(
        own,
        share,
        unit,
        areIons
          ? `The nitrogen balance closes only if ${columnList(unstated.map((one) => one.column))} count the whole ions, so they were converted to nitrogen. If they count nitrogen, say so (--nitrogen-as N).`
          : `${name} counts the whole ion, and was converted to nitrogen: multiplied by ${share.toFixed(4)}.`,
      );
    }
    if (species.includes(own) && massUnit && concentrationKind(read.unit) === 'mol') {
      const factor =
        (conversionFactor(read.unit ?? '', 'mol/L') ?? NaN) * BASES.N * (conversionFactor('g/L', massUnit) ?? NaN);
      return rescaled(
        own,
        factor,
        asNitrogen(massUnit),
        `${name} was converted from ${read.unit} to ${asNitrogen(massUnit)}.`,
      );
    }
    return note && own === unstated[0] ? rescaled(own, 1, read.unit, note) : own;
  });
}

/** "mg N/L" for "mg/L", "mg NO3/L" or "ppm". */
function asNitrogen(unit: string): string {
  const mass = ['mg', 'µg', 'g', 'ng'].find((own) => Math.abs((conversionFactor(unit, `${own}/L`) ?? 0) - 1) < 1e-9);
  return mass ? `${mass} N/L` : `${unit} as N`;
}

function hasKind(series: readonly ColumnSeries[], kind: string): boolean {
  return series.some(({ column }) => column.meaning?.kind === kind);
}

/** What the changes of all species add up to, as a share of the largest, if the given ones are ions. */
function balanceGap(all: readonly ColumnSeries[], ions: readonly ColumnSeries[], tests: Split['rows']): number {
  const summed = all.filter((own) => !hasKind([own], 'oxidised-nitrogen') || !hasKind(all, 'nitrate'));
  const changes = summed.map(
    (own) =>
      changeIn(own, tests) *
      (conversionFactor(own.read.unit ?? '', 'mg/L') ?? 1) *
      (ions.includes(own) || basisOf(own) === 'ion' ? nitrogenShare(own) : 1),
  );
  return Math.abs(total(changes)) / Math.max(...changes.map(Math.abs));
}

/** As ions, ammonium turns into more than three times its weight of nitrate, which no sludge can make of nitrogen. */
function closesOnlyAsIons(
  unstated: readonly ColumnSeries[],
  all: readonly ColumnSeries[],
  tests: Split['rows'],
): boolean {
  return (
    hasKind(unstated, 'ammonium') &&
    unstated.length > 1 &&
    balanceGap(all, [], tests) > IONS.gapAsNitrogen &&
    balanceGap(all, unstated, tests) < IONS.gapAsIons
  );
}

/** Columns that do not say what they count are nitrogen if the balance shows it. Otherwise the user is asked. */
function settle(
  unstated: ColumnSeries[],
  stated: ColumnSeries[],
  all: ColumnSeries[],
  table: Table,
  tests: Split['rows'],
): string | Question {
  const [names, others] = [unstated, stated].map((own) => columnList(own.map(({ column }) => column)));
  const taken = `${names} ${unstated.length > 1 ? 'were' : 'was'} taken to count nitrogen`;
  const otherwise = 'If the whole ion is counted, say so (--nitrogen-as ion).';
  if (unstated.every(({ read }) => read.unit === undefined) && stated.every((own) => basisOf(own) === 'N'))
    return `${taken}, as ${others} ${stated.length > 1 ? 'do' : 'does'}. ${otherwise}`;

  const gap = (ions: readonly ColumnSeries[]): number => balanceGap(all, ions, tests);
  const allowed = hasKind(unstated, 'ammonium') ? BALANCE_GAP.ammonium : BALANCE_GAP.others;
  if (gap([]) <= allowed && gap(unstated) > gap([]) + CLEARLY_WORSE)
    return `${taken}, since only then does the nitrogen balance close. ${otherwise}`;
  return new Question(
    `${table.place}: the header of ${others} says whether nitrogen or the whole ion is counted, but that of ${names} does not, ` +
      `and the two differ by a factor of up to ${Math.max(...unstated.map((own) => 1 / nitrogenShare(own))).toFixed(1)}. Say which it is (--nitrogen-as N or ion).`,
    [
      { label: 'Counted as nitrogen', choices: { nitrogenAs: 'N' } },
      { label: 'Counted as the whole ion', choices: { nitrogenAs: 'ion' } },
    ],
  );
}

/** From the first reading to the last, summed over the tests. */
function changeIn({ read: { values } }: ColumnSeries, tests: Split['rows']): number {
  const isRead = (i: number): boolean => !Number.isNaN(values[i]);
  return [...tests.values()].reduce(
    (sum, rows) => sum + (values[rows.findLast(isRead) ?? -1] - values[rows.find(isRead) ?? -1] || 0),
    0,
  );
}
