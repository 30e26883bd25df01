import { present } from '../numerics/present';
import { SECONDS, type TimeUnit } from './time';
import { milligramsIn, type Solids, type Unit } from './unit';

/** What turns a number in the file's units into the unit that an engineer quotes. */
export interface Shown {
  factor: number;
  unit: string;
}

/** Growth and decay are quoted per day. */
export function perDay(timeUnit: TimeUnit | null): Shown {
  return timeUnit ? { factor: SECONDS.d / SECONDS[timeUnit], unit: '1/d' } : { factor: 1, unit: '1/time unit' };
}

/** Sludge ages and half-lives are quoted in days. */
export function inDays(timeUnit: TimeUnit | null): Shown {
  return { factor: 1 / perDay(timeUnit).factor, unit: timeUnit ? 'd' : 'time units' };
}

/** A first-order constant is quoted per hour. */
export function perHour(timeUnit: TimeUnit | null): Shown {
  return timeUnit ? { factor: SECONDS.h / SECONDS[timeUnit], unit: '1/h' } : { factor: 1, unit: '1/time unit' };
}

/** The unit of a ratio of two concentrations, without the volume where they share one: "mg/mg N". */
export function ratioUnit(top: string | undefined, bottom: string | undefined): string {
  if (!top || !bottom) return '';
  const [a, b] = [top, bottom].map((unit) => /^(.+)\/ ?(l|m3|m³)$/i.exec(unit));
  return a && b && a[2].toLowerCase() === b[2].toLowerCase() ? `${a[1]}/${b[1]}` : `${top} per ${bottom}`;
}

const AMOUNT_NAMES = { g: { mg: 1e-3, g: 1, µg: 1e-6 }, mol: { mmol: 1e-3, µmol: 1e-6, mol: 1 } };

/** "mg N", of mg/L as nitrogen. Undefined for a size that has no usual name. */
function amountName({ amount, basis }: Unit): string | undefined {
  const name =
    amount &&
    Object.entries(AMOUNT_NAMES[amount.kind]).find(([, size]) => Math.abs(size / amount.size - 1) < 1e-9)?.[0];
  return name && present([name, basis]).join(' ');
}

function gramsOf(solids: Solids | undefined): string {
  return present(['g', solids]).join(' ');
}

/** "mg N/L". */
export function concentrationUnit(unit: Unit): string {
  const name = amountName(unit);
  return name && unit.basis && unit.amount?.per === 'litre' && !unit.time ? `${name}/L` : unit.text;
}

/** The same unit with milligrams for its amount, and the factor that leads there. Unchanged if their number is not known. */
export function inMilligrams(unit: Unit): { unit: Unit; factor: number } {
  const factor = milligramsIn(unit);
  if (!factor || !unit.amount) return { unit, factor: 1 };
  const level = unit.amount.per === 'litre' ? 'mg/L' : 'mg/g';
  return { unit: { ...unit, text: level, level, amount: { ...unit.amount, kind: 'g', size: 1e-3 } }, factor };
}

/** The unit of a change in a concentration with the time column, as the file would write it. */
export function perTimeText(unit: string | undefined, timeUnit: string | null): string {
  return unit ? `${unit}/${timeUnit ?? 'time unit'}` : `per ${timeUnit ?? 'time unit'}`;
}

/** From a rate in the file's units to, say, mg N/(L·h). `time` is that of the time column, for a unit that has none. */
export function hourlyRate(unit: Unit, time = unit.time): Shown {
  const [name, { amount }] = [amountName(unit), unit];
  if (time && !unit.time && unit.text.startsWith('%')) return { factor: perHour(time).factor, unit: `${unit.text}/h` };
  if (!name || !amount || !time) return { factor: 1, unit: unit.time ? unit.text : perTimeText(unit.text, time) };
  return { factor: perHour(time).factor, unit: `${name}/(${amount.per === 'litre' ? 'L' : gramsOf(amount.solids)}·h)` };
}

/** The sludge in a vessel, in g/L. */
export interface Sludge {
  sludge?: number | null;
  solids?: Solids;
}

/**
 * From a rate in a litre to one for each gram of sludge and hour: in milligrams, unless the species has no molar mass.
 * `plain` is the unit without what it counts. Undefined if the sludge or a unit is not known.
 */
export function specificRate(
  given: Unit,
  time: TimeUnit | null,
  { sludge, solids }: Sludge,
): (Shown & { plain: string }) | undefined {
  const { unit, factor } = inMilligrams(given);
  const [name, plain] = [unit, { ...unit, basis: undefined }].map(amountName);
  if (!name || !sludge || !time || unit.amount?.per !== 'litre') return undefined;
  return {
    factor: (factor * perHour(time).factor) / sludge,
    unit: `${name}/(${gramsOf(solids)}·h)`,
    plain: `${plain}/(g·h)`,
  };
}
