import { inLatinLetters, withWesternDigits } from '../text/alphabets';
import { plainNotation } from '../units/notation';
import LEXICON from './lexicon.json' with { type: 'json' };

export type Concept = Exclude<keyof typeof LEXICON, 'about'>;

/** Scripts that put no space between words. */
const UNSPACED = '\\p{Script=Han}\\p{Script=Hiragana}\\p{Script=Katakana}\\p{Script=Thai}';
const SCRIPT_CHANGE = new RegExp(`(?<=[${UNSPACED}])(?=[a-z\\d])|(?<=[a-z\\d])(?=[${UNSPACED}])`, 'gu');
const IS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u');

/** "Tank №2" and "Tank No2" hold no nitrite. */
const NUMBER_SIGN = /№|(?<=\p{L} )N(?:o|[º°])(?=\d(?![-\w]))/gu;

function inPlainLetters(lowerCase: string): string {
  return inLatinLetters(withWesternDigits(lowerCase).normalize('NFKD').replace(/\p{M}/gu, ''));
}

/** Each label of a sheet is asked about many times. */
const spelt = new Map<string, string>();
const MOST_SPELT = 5000;

/** A text as the lexicon's patterns see it: plain lower-case words with one space between them. */
export function wordsOf(text: string): string {
  if (spelt.size > MOST_SPELT) spelt.clear();
  const words = spelt.get(text) ?? plainWords(text);
  spelt.set(text, words);
  return words;
}

function plainWords(text: string): string {
  return inPlainLetters(plainNotation(text.replace(NUMBER_SIGN, ' nr ')).replace(/[ªº]/g, ' ').toLowerCase())
    .replace(/[×*] ?(?=dil)/g, ' x ')
    .replace(/\b(ch(?:annel)?\d+)(?=\p{L})/gu, '$1 ')
    .replace(SCRIPT_CHANGE, ' ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** "MeanSRPppm" and "sampleID" with spaces where their words meet. */
export function spacedOut(text: string): string {
  return text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
}

const patterns = new Map<Concept, RegExp>();

function patternOf(concept: Concept): RegExp {
  const alternatives = (): string[] =>
    LEXICON[concept].map((entry) => {
      const words = inPlainLetters(entry).replace(/(?<!\\d)\*/g, '\\p{L}*');
      return IS_UNSPACED.test(entry) ? words : `(?<![^ ])(?:${words})(?![^ ])`;
    });
  const pattern = patterns.get(concept) ?? new RegExp(alternatives().join('|'), 'u');
  patterns.set(concept, pattern);
  return pattern;
}

/** The words for a concept among some that `wordsOf` has given. */
export function wordFor(concept: Concept, words: string): string | undefined {
  return patternOf(concept).exec(words)?.[0];
}

/** Whether a text has a word for any of these concepts. */
export function says(text: string, ...concepts: Concept[]): boolean {
  const words = wordsOf(text);
  return concepts.some((concept) => patternOf(concept).test(words));
}

/** Whether a text is a word for one of these concepts, and nothing more. */
export function saysOnly(text: string, ...concepts: Concept[]): boolean {
  const words = wordsOf(text);
  return concepts.some((concept) => wordFor(concept, words) === words);
}

/** Whether the lexicon has a word, under any concept. */
export function isKnownWord(word: string): boolean {
  const concepts = Object.keys(LEXICON).filter((own): own is Concept => own !== 'about');
  return word.length > 1 && says(word, ...concepts);
}
