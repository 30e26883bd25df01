import { inLatinUnit } from '../../units/spelling';
import { concentrationKind } from '../../units/unit';
import { readNumberText, type DecimalMark } from './number-text';

/** A number with its unit, within a text. */
export interface Amount {
  value: number;
  /** The number as it was typed. */
  typed: string;
  unit: string;
  /** The words before it, back to the amount before. */
  label: string;
}

const NUMBER = /(?<![\p{Script=Latin}\d.,/-]|\d:)\d+(?:[.,]\d+|[ ,]\d{3}(?!\d))*/gu;
const UNIT =
  /^ ?(%(?: ?\(?[vw]\/v\)?)?|[°º˚] ?[CFС]|[℃℉]|deg\.? ?[CF]|o?[CF](?!\p{L})|ppm|(?:\p{L}{1,4} ?)(?:\p{Lu}[\w-]{0,5})?\/\p{L}{1,3}[3³]?)/u;

/** "2,850" is either, unless the sheet shows its decimal mark or the size of the number does. */
export function numberIn(
  text: string | number,
  mark: DecimalMark | undefined,
  isLikely: (reading: number) => boolean = () => true,
): number {
  const { point = NaN, comma = NaN } = readNumberText(text) ?? {};
  const readings = [...new Set(mark === 'comma' ? [comma, point] : [point, comma])].filter(Number.isFinite);
  const likely = readings.length > 1 ? readings.filter(isLikely) : readings;
  return likely.length === 1 || mark || !String(text).includes(',') ? (likely[0] ?? readings[0] ?? NaN) : NaN;
}

/** The concentrations, shares and temperatures that a heading or a title names, as in "Effluent 5 %" or "Run at 12 °C". */
export function amountsIn(text: string, mark?: DecimalMark): Amount[] {
  let end = 0;
  return [...text.matchAll(NUMBER)].flatMap(({ 0: number, index }) => {
    const [whole = '', spelt = ''] = UNIT.exec(text.slice(index + number.length)) ?? [];
    const unit = inLatinUnit(spelt).replace(/^(deg\.? ?|° )?(?=[CF]$)/, '°');
    if (!/^[%°]/.test(unit) && !concentrationKind(unit)) return [];
    const label = text.slice(end, index).replace(/^[\s,;]+|[\s:=(]+$/g, '');
    end = index + number.length + whole.length;
    return [{ value: numberIn(number, mark ?? 'point'), typed: number, unit, label }];
  });
}
