import { SSF, utils, type CellObject } from '@e965/xlsx';
import { SECONDS } from '../../units/time';
import { looksLikeUnit } from '../../units/unit';
import type { Cell } from './sheet';

export interface CellRules {
  from1904: boolean;
  zeroIsUncalculated: boolean;
}

const DAYS_TO_1970 = { from1900: 25569, from1904: 24107 };
const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;

export function cellValue(cell: CellObject | undefined, rules: CellRules): Cell {
  if (!cell) return '';
  if (isUncalculated(cell, rules)) return `=${cell.f ?? cell.F}`;
  if (cell.t === 'e') return utils.format_cell(cell) || '#ERROR';
  // An empty cell that the library keeps for its formatting may carry the value 0.
  if (cell.t === 'z' || cell.v === undefined || cell.v === null) return '';
  if (cell.v instanceof Date) return Number.isNaN(cell.v.getTime()) ? '#VALUE!' : cell.v.toISOString();
  if (typeof cell.v !== 'number') return String(cell.v).trim();
  const format = String(cell.z ?? 'General');
  if (format === 'General') return cell.v;
  if (!(cell.v >= 0 && cell.v < 1e6 && SSF.is_date(format))) return asShown(cell.v, format);
  const milliseconds = Math.round(cell.v * SECONDS.d * 1000);
  // A time format shows a duration or a time of day, unless the number is large enough to hold a date as well.
  if (cell.v <= 1000) return clockText(milliseconds, format);
  const epoch = rules.from1904 ? DAYS_TO_1970.from1904 : DAYS_TO_1970.from1900;
  return new Date(milliseconds - epoch * SECONDS.d * 1000).toISOString().slice(0, -1).replace('T00:00:00.000', '');
}

const LITERAL = /"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]/g;

/** A format may show a number as per cent or in thousands, and may put its unit after it. */
export function asShown(value: number, format: string): Cell {
  const [first] = format.split(/;(?=(?:[^"]*"[^"]*")*[^"]*$)/);
  const codes = first.replace(LITERAL, '');
  const thousands = /[0#?](,+)(?![0#?,])/.exec(codes)?.[1].length ?? 0;
  const isPerCent = codes.includes('%');
  const shown =
    isPerCent || thousands > 0 ? +((value * (isPerCent ? 100 : 1)) / 1000 ** thousands).toPrecision(15) : value;
  const after =
    /(?:[0#?]|General)([^0#?]*)$/.exec(first.replace(/"[^"]*"/g, (text) => text.replace(/[0#?]/g, ' ')))?.[1] ?? '';
  const typed = after
    .replace(LITERAL, (_, quoted?: string, escaped?: string) => quoted ?? escaped ?? '')
    .replace(/^,+/, '')
    .trim();
  const unit = isPerCent ? '%' : typed;
  return unit !== '-' && looksLikeUnit(unit) ? `${shown} ${unit}` : shown;
}

function isUncalculated({ t, v, f, F }: CellObject, { zeroIsUncalculated }: CellRules): boolean {
  if (!f && !F) return false;
  if (t === 'z' || v === undefined || v === null || Number.isNaN(v) || (v === 0 && zeroIsUncalculated)) return true;
  // In xls a missing result is stored as empty text, which arithmetic can never give.
  return v === '' && /^[^"&]*[-+*/^][^"&]*$/.test(f ?? '') && !/IF|LOOKUP|INDEX|!/i.test(f ?? '');
}

/** In as many parts as the cell shows, since "15:00" may have been meant as minutes and seconds. */
function clockText(milliseconds: number, format: string): string {
  const codes = format.replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]/gi, '');
  const [minutes, seconds] = new Date(milliseconds).toISOString().slice(14, -1).split(':');
  const showsAllMinutes = milliseconds < (/\[m+\]/i.test(codes) ? 10_000 * MINUTE_MS : HOUR_MS);
  if (!/h/i.test(codes) && /s/i.test(codes) && showsAllMinutes)
    return `${Math.floor(milliseconds / MINUTE_MS)}:${seconds}`;
  const showsMinutesOnly = /h/i.test(codes) && !/s|AM\/PM|A\/P/i.test(codes) && seconds === '00.000';
  return `${Math.floor(milliseconds / HOUR_MS)}:${minutes}${showsMinutesOnly ? '' : `:${seconds.replace('.000', '')}`}`;
}
