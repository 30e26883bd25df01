import Papa from 'papaparse';
import { lowestBy } from '../../numerics/vectors';
import { isValue } from '../layout/cell-kind';
import { requireExtent } from './size-limits';
import type { Sheet } from './sheet';

const SEPARATORS = ['\t', ';', ',', '|', ' '];
const SAMPLED_LINES = 400;
const PIECE_LENGTH = 2 ** 16;
const LONGEST_SHARED = 7;
const MOST_SHARED = 50_000;

export function readDelimited(
  text: string,
  fileName: string,
  chosenSeparator: string | undefined,
  onProgress: (fraction: number) => void,
): Sheet {
  let lineCount = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) requireExtent(fileName, ++lineCount);
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const separator = chosenSeparator ?? declared ?? detectSeparator(text, lineCount);

  const rows: string[][] = [];
  const shared = sharedTexts();
  for (let start = 0; start <= text.length;) {
    const end = endOfPiece(text, start);
    for (const fields of splitPiece(text.slice(start, end), separator))
      rows.push(fields.map((field) => shared(tidy(field))));
    onProgress(end / text.length);
    start = end + 1;
  }
  return { name: '', separator, rows };
}

/** A line end that is not inside quotation marks. Small pieces let the parser's leavings be collected young. */
function endOfPiece(text: string, start: number): number {
  const lineEnd = (from: number): number => {
    const at = text.indexOf('\n', from);
    return at < 0 ? text.length : at;
  };
  const hasOddQuotes = (from: number, to: number): boolean => text.slice(from, to).split('"').length % 2 === 0;
  const first = lineEnd(start + PIECE_LENGTH);
  if (!hasOddQuotes(start, first)) return first;
  for (let end = first; end < Math.min(text.length, first + PIECE_LENGTH);) {
    const next = lineEnd(end + 1);
    if (hasOddQuotes(end, next)) return next;
    end = next;
  }
  return first;
}

function splitPiece(piece: string, separator: string): string[][] {
  if (separator === ' ') return piece.split('\n').map(splitOnBlanks);
  if (piece === '') return [['']];
  const { data, errors } = Papa.parse<string[]>(piece, { delimiter: separator, newline: '\n' });
  // A stray quotation mark, say in a title, would otherwise swallow the rows after it.
  return errors.length > 0 ? piece.split('\n').map((line) => splitLine(line, separator)) : data;
}

/** A log repeats the same few readings, and one copy of each takes far less memory. */
function sharedTexts(): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => {
    if (text.length > LONGEST_SHARED) return text;
    const copy = known.get(text);
    if (copy === undefined && known.size < MOST_SHARED) known.set(text, text);
    return copy ?? text;
  };
}

function tidy(field: string): string {
  const trimmed = field.trim();
  return trimmed.length > 1 && trimmed.endsWith('"') ? trimmed.replace(/^=?"(.*)"$/s, '$1').trim() : trimmed;
}

function splitLine(line: string, separator: string): string[] {
  if (separator === ' ') return splitOnBlanks(line);
  const { data, errors } = Papa.parse<string[]>(line, { delimiter: separator, newline: '\n' });
  return errors.length > 0 ? line.split(separator) : (data[0] ?? []);
}

/** Keeps quoted text whole, and keeps a unit in brackets, AM or PM, or a comment mark with its neighbour. */
function splitOnBlanks(line: string): string[] {
  const fields = line.match(/(?:^\s*[#%] *|< )?(?:"[^"]*"|(?:\([^()]*\)|\[[^[\]]*\]|[^ \t])+)/g) ?? [];
  const joined: string[] = [];
  for (const field of fields) {
    const previous = joined.at(-1);
    const isSuffix = /^[ap]m$/i.test(field) || (/^[([].*\p{L}/u.test(field) && !/^[([]/.test(previous ?? '('));
    if (previous !== undefined && isSuffix) joined[joined.length - 1] += ` ${field}`;
    else joined.push(tidy(field));
  }
  return joined;
}

/** The separator under which most lines fall apart into clean values. */
function detectSeparator(text: string, lineCount: number): string {
  const head = text.slice(0, 200_000).split('\n').slice(0, SAMPLED_LINES);
  const lines = lineCount > SAMPLED_LINES ? [...head, ...text.slice(-5000).split('\n').slice(1)] : head;
  return lowestBy(SEPARATORS, (separator) => {
    let score = 0;
    for (const line of lines) {
      if (!line.includes(separator)) continue;
      const fields = splitLine(line.slice(0, 5000), separator)
        .map(tidy)
        .filter((field) => field !== '');
      const values = fields.filter(isValue).length;
      const splitWrongly = fields.some((field) => /^[-+\d.,]*\d[;\t |]+[-+]?\d[\d.,]*$/.test(field) && !isValue(field));
      if (values >= 2 && !splitWrongly) score += values / fields.length;
      else if (values === 0 && fields.length >= 2) score += 0.01;
    }
    return -score * (separator === ' ' ? 0.9 : 1);
  });
}
