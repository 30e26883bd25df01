function pairsOf(letters: string, spellings: string): Map<string, string> {
  const latin = spellings.split(' ');
  return new Map([...letters].map((letter, i) => [letter, latin[i].replace('-', '')]));
}

/** Without μ, which is a symbol of its own unless it stands in a Greek word. */
const SOUNDS = pairsOf(
  'абвгдежзиклмнопрстуфхцчшщъыьэюяієґђјљњћџαβγδεζηθικλνξοπρσςτυφχψωłıøđß',
  'a b v g d e zh z i k l m n o p r s t u f h c ch sh sch - y - e yu ya i e g dj j lj nj c dz a v g d e z i th i k l n x o p r s s t y f ch ps o l i o d ss',
);
const LOOK_ALIKES = pairsOf('НОРСΝΗΟΡ', 'H O P C N H O P');
const FORMULA =
  /(?:[PРΡNΝ]-)?(?:[NΝ][HНΗ][34]|[NΝ][OОΟ][23]|[PРΡ][OОΟ]4|[PРΡ]2[OОΟ]5|[OОΟ]2|[CС][HНΗ]4)(?:[-+3]*[PРΡNΝ](?!\p{L}))?/gu;

/** Lower-case Cyrillic and Greek by their sounds, so that the words that all labs share can be known in any of them. */
export function inLatinLetters(lowerCase: string): string {
  return lowerCase
    .replace(/μ(?=\p{Script=Greek})|(?<=\p{Script=Greek})μ/gu, 'm')
    .replace(/[^ -~]/gu, (letter) => SOUNDS.get(letter) ?? letter);
}

/** A formula typed on a Cyrillic or Greek keyboard, such as NН4 with its Н, only looks like the Latin one. */
export function withLatinFormulas(text: string): string {
  return text.replace(FORMULA, (formula) => [...formula].map((letter) => LOOK_ALIKES.get(letter) ?? letter).join(''));
}

/** The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

export function withWesternDigits(text: string): string {
  return text.replace(/٫|(?![0-9])\p{Nd}/gu, (sign) => {
    const digit = ZEROS.map((zero) => sign.charCodeAt(0) - zero).find((own) => own >= 0 && own <= 9);
    return sign === '٫' ? '.' : String(digit ?? sign);
  });
}
