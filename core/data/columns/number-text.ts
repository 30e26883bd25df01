import { withWesternDigits } from '../../text/alphabets';
import { looksLikeUnit } from '../../units/unit';
import type { Cell } from '../formats/sheet';
import { inLatinUnit } from '../../units/spelling';

export type DecimalMark = 'point' | 'comma';

/** What a cell would mean under each decimal mark; NaN where it cannot be a number under that mark. */
interface NumberText extends Record<DecimalMark, number> {
  /** A unit typed beside the number. */
  unit?: string;
}

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const POINT_GROUPS = /^[-+]?[1-9]\d{0,2}\.\d{3}$/;
const PROVES_NOTHING = /^(-?\d*|-?[1-9]\d{0,2}[.,]\d{3})$/;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^([1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?|\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i,
  comma: /^([1-9]\d{0,2}([.' ]\d{3})+(,\d*)?|\d+(,\d+)?|,\d+)(e[-+]?\d+)?$/i,
};
const NO_READING =
  /^(|-+|–|—|\?|\.|n\.? ?\/?[adbm]\.?|nan|null|none|missing|[-+]?inf(inity)?|#[\w/]+[!?]?|b?dl|<.+|>.+)$/i;

export function readNumberText(cell: Cell): NumberText | undefined {
  if (typeof cell === 'number') return Number.isFinite(cell) ? { point: cell, comma: cell } : undefined;
  if (PLAIN.test(cell)) {
    const point = Number(cell);
    if (!Number.isFinite(point)) return undefined;
    return {
      point,
      comma: !cell.includes('.') ? point : POINT_GROUPS.test(cell) ? Number(cell.replace('.', '')) : NaN,
    };
  }
  if (cell.length > 60) return undefined;
  const text = withWesternDigits(cell)
    .normalize('NFKC')
    .replace(/[−–‐‑]/g, '-')
    .replace(/’/g, "'")
    .trim();
  const bare = readSigned(text);
  if (bare) return bare;
  const [, number, typed = ''] = /^(.*?\d) ?([\p{L}%°/].*|1\/.+)$/u.exec(text) ?? [];
  const unit = inLatinUnit(typed);
  const quantity = unit && looksLikeUnit(unit) ? readSigned(number) : undefined;
  return quantity && { ...quantity, unit: unit.replace('μ', 'µ') };
}

function readSigned(text: string): NumberText | undefined {
  // Accountants' brackets and a trailing minus mean negative too.
  const negative = /^(?:- ?(.+)|\((.+)\)|(.+)-)$/.exec(text);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+/, '');
  const read = (mark: DecimalMark): number => {
    if (!SPELLINGS[mark].test(digits)) return NaN;
    const value = Number(
      mark === 'point' ? digits.replace(/[,' ]/g, '') : digits.replace(/[.' ]/g, '').replace(',', '.'),
    );
    return !Number.isFinite(value) ? NaN : negative ? -value : value;
  };
  const [point, comma] = [read('point'), read('comma')];
  return Number.isNaN(point) && Number.isNaN(comma) ? undefined : { point, comma };
}

/** Blanks, "NA", "<0.05" and the like: neither a number nor a sign that the row is a header. */
export function isPlaceholder(cell: Cell): boolean {
  return typeof cell === 'string' && NO_READING.test(cell);
}

/** The mark that the cells prove by being readable only one way, if any do. */
export function provenDecimalMark(cells: Iterable<Cell>): DecimalMark | undefined {
  let lead = 0;
  let proven = false;
  for (const cell of cells) {
    if (typeof cell === 'number' || PROVES_NOTHING.test(cell)) continue;
    const number = readNumberText(cell.replace(/^< ?/, ''));
    if (!number || !Number.isNaN(number.point + number.comma)) continue;
    proven = true;
    lead += Number.isNaN(number.comma) ? 1 : -1;
    if (Math.abs(lead) > 200) break;
  }
  return !proven ? undefined : lead >= 0 ? 'point' : 'comma';
}
