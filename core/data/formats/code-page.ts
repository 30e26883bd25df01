import { TextDecoder as SingleByteDecoder } from '@exodus/bytes/encoding-lite.js';
import { lowestBy } from '../../numerics/vectors';
import { inLatinUnit } from '../../units/spelling';
import { isKnownWord } from '../words';

const WESTERN = 'windows-1252';
const LATIN = [WESTERN, 'windows-1250', 'windows-1254', 'windows-1257'];
const OTHER_ALPHABETS = ['windows-1251', 'windows-1253', 'windows-1255', 'windows-1256', 'windows-874'];
const MULTI_BYTE = ['gb18030', 'shift_jis', 'euc-kr', 'big5'];
const SAMPLED_LINES = 60;
const SAMPLE_BYTES = 200_000;

export function decodedAs(page: string, bytes: Uint8Array): string {
  // Node's own decoder takes Windows-1252 for Latin-1.
  return new (MULTI_BYTE.includes(page) ? TextDecoder : SingleByteDecoder)(page).decode(bytes);
}

/** How many of a text's words beyond ASCII are known ones, or units. */
function knownWordsIn(text: string): number {
  const words = new Set(text.match(/[\p{L}\p{M}°℃]+/gu)?.filter((word) => /[^ -~]/.test(word)));
  return [...words].filter((word) => /^[°µ]?[a-z]+$/i.test(inLatinUnit(word)) || isKnownWord(word)).length;
}

/** By how common its letters are in the languages of each, the likeliest first. The numbers would only blur that. */
async function pagesByLetters(sample: Uint8Array): Promise<string[]> {
  const { default: detector } = await import('chardet');
  const letters = sample.filter((byte, i) => byte > 127 || sample[i - 1] > 127);
  return detector.analyse(letters).map(({ name }) => name.toLowerCase());
}

/** The code page of a text that is not Unicode: that in which most of its words are known, or else the likeliest for its script. */
export async function codePageOf(bytes: Uint8Array): Promise<string> {
  const lines = decodedAs('latin1', bytes.subarray(0, SAMPLE_BYTES)).split(/[\r\n]+/);
  const sampled = lines.slice(0, SAMPLED_LINES);
  const sample = bytes.subarray(0, sampled.join('\n').length + 2 * sampled.length);
  // In a Latin script, the letters beyond ASCII stand singly among the others.
  const isLatin = (sampled.join().match(/[^\t -~]{3,}/g) ?? []).length < 2;
  const others = [...MULTI_BYTE, ...OTHER_ALPHABETS];
  const likeliest = isLatin ? [] : (await pagesByLetters(sample)).filter((page) => others.includes(page));
  const pages = [...likeliest, ...LATIN, ...others].filter(
    (page) => page === WESTERN || !decodedAs(page, sample).slice(0, -1).includes('\uFFFD'),
  );
  return lowestBy(pages, (page) => -knownWordsIn(decodedAs(page, sample)));
}
