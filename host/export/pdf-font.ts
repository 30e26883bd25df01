import { openSync, type Font } from 'fontkit';
import { total } from '../../core/numerics/vectors';
import { FONT_FILES } from './fonts';

const font = openSync(FONT_FILES.normal) as Font;

/** In points, without kerning. */
export function textWidth(text: string, size: number): number {
  const advances = Array.from(text, (character) => font.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth);
  return (total(advances) * size) / font.unitsPerEm;
}

/** A character that the font lacks is printed as its code, never as a blank. */
export function printable<T>(value: T): T {
  const replace = (character: string): string => {
    const code = character.codePointAt(0) ?? 0;
    return font.hasGlyphForCodePoint(code) && code >= 32
      ? character
      : character === '\t'
        ? ' '
        : `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
  };
  return JSON.parse(JSON.stringify(value), (_, own: unknown) =>
    typeof own === 'string'
      ? own
          .normalize('NFC')
          .replace(/\r/g, '')
          .replace(/[^\n -~]/gu, replace)
      : own,
  ) as T;
}

export function lackedBy(text: string): string[] {
  const unusual = new Set(text.normalize('NFC').match(/[^ -~]/gu));
  return [...unusual].filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}
