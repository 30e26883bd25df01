import type { SeriesIdentity } from '../data/columns/series-identity';
import { ROLE_LABELS, type Variable } from '../data/experiment';
import { conversionFactor, SECONDS, type TimeUnit } from '../data/units';
import { capitalised } from '../text/words';

/** What turns a number in the file's units into the unit that an engineer quotes. */
export interface Shown {
  factor: number;
  unit: string;
}

type Counted = Pick<SeriesIdentity, 'unit' | 'basis'>;

const SPECIES_NAMES: Partial<Record<NonNullable<SeriesIdentity['species']>, string>> = {
  ammonium: 'ammonium',
  nitrite: 'nitrite',
  nitrate: 'nitrate',
  'oxidised-nitrogen': 'NOx',
};

/** As it stands in a sentence: "ammonium", "sCOD", or "substrate" where the file is no more exact. */
export function seriesName(identity: SeriesIdentity | undefined, variable: Variable): string {
  if (identity?.species === 'organic' || (identity && variable === 'condition')) return identity.column;
  return (identity?.species && SPECIES_NAMES[identity.species]) ?? ROLE_LABELS[variable].toLowerCase();
}

/** As it heads a figure or a row. */
export function seriesTitle(identity: SeriesIdentity | undefined, variable: Variable): string {
  return capitalised(seriesName(identity, variable));
}

/** "mg N" of "mg/L" as N. Undefined unless the unit is a mass or an amount in a litre. */
function amountOf({ unit = '', basis }: Counted): string | undefined {
  const amount = ['mg', 'g', 'µg', 'mmol', 'µmol', 'mol'].find((own) => conversionFactor(unit, `${own}/L`) === 1);
  return amount && [amount, basis].filter(Boolean).join(' ');
}

/** "mg N/L". */
export function concentrationUnit(series: Counted): string {
  const amount = amountOf(series);
  return amount && series.basis ? `${amount}/L` : (series.unit ?? '');
}

/** From a concentration per unit of the time column to, say, mg N/(L·h). */
export function volumetricRate(series: Counted, timeUnit: TimeUnit | null): Shown {
  const amount = amountOf(series);
  if (amount && timeUnit) return { factor: SECONDS.h / SECONDS[timeUnit], unit: `${amount}/(L·h)` };
  const time = timeUnit ?? 'time unit';
  return { factor: 1, unit: series.unit ? `${series.unit}/${time}` : `per ${time}` };
}

/** From a volumetric rate over the sludge concentration to, say, mg N/(g VSS·h). Undefined if the units forbid it. */
export function specificRate(series: Counted, sludge: Counted, timeUnit: TimeUnit | null): Shown | undefined {
  const milligrams = conversionFactor(series.unit ?? '', 'mg/L');
  const grams = conversionFactor(sludge.unit ?? '', 'g/L');
  const amount = amountOf(milligrams ? { ...series, unit: 'mg/L' } : series);
  if (!amount || !grams || !timeUnit) return undefined;
  const solids = ['g', sludge.basis].filter(Boolean).join(' ');
  return { factor: ((milligrams ?? 1) * SECONDS.h) / SECONDS[timeUnit] / grams, unit: `${amount}/(${solids}·h)` };
}

/** Growth and decay are quoted per day. */
export function perDay(timeUnit: TimeUnit | null): Shown {
  return timeUnit ? { factor: SECONDS.d / SECONDS[timeUnit], unit: '1/d' } : { factor: 1, unit: '1/time unit' };
}

/** The unit of a ratio of two concentrations, without the volume where they share one: "mg/mg N". */
export function ratioUnit(top: string | undefined, bottom: string | undefined): string {
  if (!top || !bottom) return '';
  const [a, b] = [top, bottom].map((unit) => /^(.+)\/ ?(l|m3|m³)$/i.exec(unit));
  return a && b && a[2].toLowerCase() === b[2].toLowerCase() ? `${a[1]}/${b[1]}` : `${top} per ${bottom}`;
}

/** A first-order constant is quoted per hour. */
export function perHour(timeUnit: TimeUnit | null): Shown {
  return timeUnit ? { factor: SECONDS.h / SECONDS[timeUnit], unit: '1/h' } : { factor: 1, unit: '1/time unit' };
}
