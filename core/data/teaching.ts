import { InputError } from '../input/input-error';
import { quoted } from '../text/words';
import type { ColumnMark, ImportChoices, ToldFact } from './choices';
import { isPlaceholder, readNumberText } from './columns/number-text';
import { readStamp } from './time/time-text';

/** The choices with one more thing said of a column. */
export function withMark({ marks = [] }: ImportChoices, mark: ColumnMark): ImportChoices {
  const isSame = (own: ColumnMark): boolean => own.header === mark.header && own.nth === mark.nth;
  const merged = { ...marks.find(isSame), ...mark };
  const isWithdrawn = (merged.quantity ?? merged.unit ?? merged.weighedAs) === undefined;
  const next = [...marks.filter((own) => !isSame(own)), ...(isWithdrawn ? [] : [merged])];
  return { marks: next.length > 0 ? next : undefined };
}

/** The choices with one more thing said of a vessel. It takes the place of whatever it overrules. */
export function withTold({ facts = [] }: ImportChoices, told: ToldFact): ImportChoices {
  const isOverruled = (own: ToldFact): boolean =>
    own.fact === told.fact && own.sheet === told.sheet && (told.vessel ?? own.vessel) === own.vessel;
  const isWithdrawn = told.cell === undefined && told.value === undefined;
  const next = [...facts.filter((own) => !isOverruled(own)), ...(isWithdrawn ? [] : [told])];
  return { facts: next.length > 0 ? next : undefined };
}

/** What is to stand in a cell, from what was typed there. Among readings it must be one, and among times a time. */
export function entryFrom(typed: string, among?: 'readings' | 'clock times'): number | string {
  const text = typed.trim();
  const { point = NaN, comma = NaN, unit } = readNumberText(text) ?? {};
  if (among === 'clock times' && !readStamp(text))
    throw new InputError(
      `${quoted(text)} is no clock time or date. Type one as the other rows have it, such as 11:35.`,
    );
  if (among === 'readings' && Number.isNaN(point) && Number.isNaN(comma) && !isPlaceholder(text))
    throw new InputError(`${quoted(text)} is no reading. Type a number, or a limit such as <0.5.`);
  if (text.includes(',') && Number.isFinite(point + comma) && point !== comma)
    throw new InputError(`${quoted(text)} may mean ${comma} or ${point}. Type it without a thousands separator.`);
  const number = Number.isNaN(point) ? comma : point;
  return unit || Number.isNaN(number) ? text : number;
}
