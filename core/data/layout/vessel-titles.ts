import { lowestBy } from '../../numerics/vectors';
import { solidsIn, splitUnit } from '../columns/column-names';
import { cellText } from '../formats/corrections';
import type { Cell, Place } from '../formats/sheet';
import { says } from '../words';
import { isValue } from './cell-kind';
import { headerText, namesTime } from './find-header';

/** The cells of one row above a vessel's readings. */
export interface Line extends Place {
  cells: readonly Cell[];
}

export interface Title extends Place {
  text: string;
}

const NO_TITLE = 9;

/** Lower for a likelier title: a text by itself, then a label with a name, then a header that names its vessel. */
function doubtOf({ cells }: Line): number {
  const filled = cells.filter((cell) => cell !== '');
  const [first] = filled.map(String);
  if (solidsIn(splitUnit(first).name) && !says(first, 'group')) return NO_TITLE;
  if (filled.length === 1) return isValue(first) ? 2 : 0;
  if (filled.some(namesTime) && !filled.some(isValue)) return 3;
  if (says(first, 'group', 'label', 'dose')) return 1;
  return !filled.some(isValue) ? 2 : isValue(filled[1]) ? NO_TITLE : 1;
}

function titleIn(line: Line, all: readonly Line[]): Title {
  const { cells, row, column } = line;
  const at = cells.findIndex((cell) => cell !== '');
  const differs = cells.findIndex((cell, i) => all.some((other) => other.cells[i] !== cell));
  const [label, ...rest] = cells.slice(at).map((cell) => headerText(cellText(cell)));
  const { name, unit } = splitUnit(label.replace(/ ?[:=]$/, ''));
  const own = headerText(cellText(cells[differs]));
  const text =
    differs <= at
      ? label
      : cells.some(namesTime)
        ? splitUnit(own).name
        : isValue(cells[differs]) || own.length <= 2
          ? [name, own, unit ?? (isValue(own) && rest[differs - at])].filter(Boolean).join(' ')
          : own;
  return { text, row, column: column + Math.max(differs, at) };
}

/** Of the lines above each vessel, nearest first, those that name them all apart: at one height, or each the nearest text by itself. */
export function titlesOf(above: readonly (readonly Line[])[]): Title[] | undefined {
  const filled = above.map((lines) => lines.filter(({ cells }) => cells.some((cell) => cell !== '')));
  const atHeights = Array.from({ length: Math.min(...filled.map(({ length }) => length)) }, (_, height) =>
    filled.map((own) => own[height]),
  );
  const byThemselves = filled.flatMap((own) => own.find((line) => doubtOf(line) === 0) ?? []);
  const namings = [...atHeights, ...(byThemselves.length === above.length ? [byThemselves] : [])]
    .map((lines) => {
      const titles = lines.map((line) => titleIn(line, lines));
      const areDistinct =
        new Set(titles.map(({ text }) => text)).size === titles.length && titles.every(({ text }) => text);
      return { titles, doubt: areDistinct ? Math.max(...lines.map(doubtOf)) : NO_TITLE };
    })
    .filter(({ doubt }) => doubt < NO_TITLE);
  return namings.length > 0 ? lowestBy(namings, ({ doubt }) => doubt).titles : undefined;
}
