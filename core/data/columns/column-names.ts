import { SPECIES, SPECIES_IDS, type SpeciesId } from '../../units/species';
import { secondsOf } from '../../units/time';
import { concentrationKind, looksLikeUnit } from '../../units/unit';
import type { Role } from '../experiment';

export interface Meaning {
  /** A chemical species may be the substrate or the product; the data decide. */
  kind: Role | SpeciesId | 'unnamed' | 'group';
  /** The name's other words, such as a reactor's label. Fewer make a surer match. */
  rest: string[];
  /** The word that was recognised. */
  word: string;
}

/** In order of precedence: "oxygen uptake rate" is OUR, not DO or a growth rate. */
const VOCABULARY: [Meaning['kind'], string][] = [
  ['OUR', 'our|ourex|ourexo|ourtot|sour|oxygen uptake( rate)?|respiration( rate)?|ro2|ovr|sauerstoffzehrung|atmung'],
  [
    'time',
    'time|timestamp|datetime|elapsed|zeit|uhrzeit|zeitstempel|dauer|tiempo|temps|tijd|tempo|czas|cas|x value|date|datum|fecha|hora|heure|clock|duration|day fraction|fraction of(?: the)? day|decimal days?|day of(?: the)? year|julian day',
  ],
  ['rate', 'rate|mu|μ|tasa|velocidad|taux|vitesse|wachstumsrate|umsatzrate|activity|velocity'],
  ['X', 'biomass|biomasse|biomasa|mlvss|mlss|vss|tss|ssv|sst|ssvlm|mvs|ots|otr|od ?\\d{3}|cdw|dcw|cells|sludge'],
  ['DO', 'do|o2|ox|dissolved oxygen|oxygen|sauerstoff|oxigeno|oxygene|zuurstof|ldo|odo'],
  ['S', 'substrate|substrat|sustrato|substraat'],
  ['P', 'product|produkt|producto|produit'],
  ...SPECIES_IDS.flatMap((id): [SpeciesId, string][] => (SPECIES[id].words ? [[id, SPECIES[id].words]] : [])),
  [
    'group',
    'test|condition|run|reactor|batch|experiment|treatment|series|trial|bottle|flask|replicate|rep|group|versuch|ansatz|reaktor|ensayo|essai',
  ],
  ['unnamed', 'concentration|conc|konzentration|concentracion'],
];
const PATTERNS = VOCABULARY.map(([kind, words]) => ({ kind, pattern: new RegExp(`(?:^| )(${words})(?: |$)`) }));

/** Symbols count only at the start of a name, with at most a label after them: "S", "S 2", "X_A". */
const SYMBOLS: Record<string, Meaning['kind']> = {
  t: 'time',
  s: 'S',
  p: 'P',
  x: 'X',
  od: 'X',
  ts: 'X',
  r: 'rate',
  v: 'rate',
  q: 'rate',
  c: 'unnamed',
};

/** Words that mark a column as being about a measurement, not the measurement itself. */
const DERIVED =
  /(^| )(slope|sd|std|stdev|se|sem|err|error|sigma|enr|setpoint|sp|pump|valve|flow|dilution|temp|temperature|interval|fit|fitted|sat|saturation|age|pressure|voltage)( |$)/;
/** A reading multiplied by its dilution is still the reading. */
const UNDILUTED = /\b(x|times|with|after|for|incl) dilution( factor)?\b|\bdilution (corrected|corr|adjusted)\b/;

/** What is logged beside a test, but is never what the test follows. */
const ANCILLARY =
  /(^| )(ph|orp|redox|temp|temperature|temperatur|temperatura|pressure|druck|conductivity|salinity|voltage|counter|turbidity|level|height|depth|volume|weight|speed|power|current|remarks?|notes?|comments?)( |$)/;

export function wordsOf(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[×*] ?(?=dil)/g, ' x ')
    .replace(/\b(ch(?:annel)?\d+)(?=\p{L})/gu, '$1 ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** Beside a concentration, "R2" is the second reactor. */
function isRSquared(name: string, unit: string): boolean {
  return /(^| )r ?2( |$)/.test(wordsOf(name)) && (/[²^]/.test(name) || !concentrationKind(unit));
}

export function isDerived(name: string, unit = ''): boolean {
  return DERIVED.test(wordsOf(name)) || isRSquared(name, unit);
}

export function isAncillary(name: string): boolean {
  return ANCILLARY.test(wordsOf(name));
}

/** A letter such as "C" or "D" may as well be the name of a vessel. */
export function isSymbol({ word }: Meaning): boolean {
  return word.length === 1;
}

/** "in", "filtered" or "mean" after a name mark another view of one test, and not a second test. */
export function isQualifier(word: string): boolean {
  return /^(in|out|inf|eff|influent|effluent|filt|filtered|raw|total|soluble|mean|avg|average|corr|corrected|min|max)$/.test(
    word,
  );
}

/** The meaning of a header as typed, with its unit. */
export function headerMeaning(header: string): Meaning | undefined {
  const { name, unit } = splitUnit(header);
  return meaningOf(name, unit);
}

/** Splits "NH4-N (mg/L)", "NH4-N [mg/L]", "NH4-N, mg/L", "t / min", "time_h" or "NO3.mM" into name and unit. */
export function splitUnit(header: string): { name: string; unit?: string } {
  const text = header.normalize('NFC').replace(/（/g, '(').replace(/）/g, ')').replace(/\s+/g, ' ').trim();
  const counted = /^(days?|hours?|minutes?) (without|of|since|after|from|starv\w+|unfed|elapsed)\b[^()]*$/i.exec(text);
  if (counted) return { name: 'Time', unit: counted[1].toLowerCase() };
  const brackets = [...text.matchAll(/\(((?:[^()]|\([^()]*\))*)\)|\[([^[\]]*)\]/g)].map((match) => ({
    match,
    inside: (match[1] ?? match[2]).trim(),
  }));
  const known = brackets.find(({ inside }) => looksLikeUnit(inside));
  const bracket = known ?? brackets.find(({ match, inside }) => match.index > 0 && !meaningOf(inside));
  // In "DO, mg/L (serial 123)" the bracket is no unit, but a remark.
  const remark = known ? undefined : brackets.find(({ match }) => match.index > 0);
  const before = remark && splitUnit(text.slice(0, remark.match.index));
  if (before?.unit) return before;
  if (bracket) return { name: text.replace(bracket.match[0], ' ').replace(/ +/g, ' ').trim(), unit: bracket.inside };
  for (const gap of text.matchAll(/ in |, ?| ?\/ ?|[ _]|\.(?! )/g)) {
    const unit = text.slice(gap.index + gap[0].length).replace(/^([mµuk]?g)[_.]?(?:per[_.]?)?(l|m3)$/i, '$1/$2');
    // "Reactor D" is a label, not days.
    if (
      gap.index > 0 &&
      looksLikeUnit(unit) &&
      (!/^[A-Z]$/.test(unit) || meaningOf(text.slice(0, gap.index))?.kind === 'time')
    ) {
      return { name: text.slice(0, gap.index), unit };
    }
  }
  return { name: text };
}

export function meaningOf(name: string, unit = ''): Meaning | undefined {
  const spellings = [name, name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')].map((text) =>
    wordsOf(text).replace(UNDILUTED, 'undiluted'),
  );
  // "DO saturation (%)" is oxygen all the same.
  const saturation = /^(.*?) ?\b(?:air )?sat(?:uration)?\b(.*)$/.exec(spellings[0]);
  if (saturation && `${name}${unit}`.includes('%')) {
    const meaning = meaningOf(saturation[1] + saturation[2]);
    if (meaning?.kind === 'DO') return meaning;
  }
  if (spellings.some((words) => DERIVED.test(words)) && secondsOf(name) === undefined) return undefined;
  if (/°|deg/i.test(unit) || isRSquared(name, unit)) return undefined;
  for (const { kind, pattern } of PATTERNS) {
    for (const words of spellings) {
      const match = pattern.exec(words);
      if (!match || (kind === 'group' && symbolMeaning(words))) continue;
      return {
        kind,
        word: match[1],
        rest: words
          .replace(match[0], ' ')
          .split(' ')
          .filter((word) => word !== '' && word !== (kind === 'phosphate' ? 'p' : 'n')),
      };
    }
  }
  const symbol = symbolMeaning(spellings[0]);
  return symbol ?? (secondsOf(name) === undefined ? undefined : { kind: 'time', word: name, rest: [] });
}

function symbolMeaning(words: string): Meaning | undefined {
  const [, word, label] = /^(od|ts|[a-z])(?:(\d+| .+))?$/.exec(words) ?? [];
  return Object.hasOwn(SYMBOLS, word)
    ? { kind: SYMBOLS[word], word, rest: label ? label.trim().split(' ') : [] }
    : undefined;
}
