import Papa from 'papaparse';
import { lowestBy } from '../numerics/vectors';
import { isValue } from './cell-kind';
import { requireExtent } from './limits';
import type { Sheet } from './sheet';

const SEPARATORS = ['\t', ';', ',', '|', ' '];
const SAMPLED_LINES = 400;

export function readDelimited(text: string, fileName: string, chosenSeparator?: string): Sheet {
  let lineCount = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) requireExtent(fileName, ++lineCount);
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const separator = chosenSeparator ?? declared ?? detectSeparator(text, lineCount);
  if (separator === ' ') return { name: '', separator, rows: text.split('\n').map(splitOnBlanks) };

  const { data, errors } = Papa.parse<string[]>(text, { delimiter: separator, newline: '\n' });
  // A stray quotation mark, say in a title, would otherwise swallow the rows after it.
  const rows = errors.length > 0 ? text.split('\n').map((line) => splitLine(line, separator)) : data;
  for (const row of rows) for (let i = 0; i < row.length; i++) row[i] = tidy(row[i]);
  return { name: '', separator, rows };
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
