import { inLatinUnit } from '../../units/spelling';
import { CHEMICALS, type SpeciesId } from '../../units/species';
import { isPerTime, secondsOf } from '../../units/time';
import { concentrationKind, looksLikeUnit, type Solids } from '../../units/unit';
import type { Role } from '../experiment';
import { says, saysOnly, spacedOut, wordFor, wordsOf, type Concept } from '../words';

export interface Meaning {
  /** A chemical species may be the substrate or the product; the data decide. */
  kind: Role | SpeciesId | 'unnamed' | 'group';
  /** The name's other words, such as a reactor's label. Fewer make a surer match. */
  rest: string[];
  /** The word that was recognised. */
  word: string;
}

/** In order of precedence: "oxygen uptake rate" is OUR, not DO or a growth rate. */
const KINDS: [Meaning['kind'], Concept][] = [
  ['OUR', 'OUR'],
  ['time', 'time'],
  ['rate', 'rate'],
  ['X', 'volatileSolids'],
  ['X', 'totalSolids'],
  ['X', 'biomass'],
  ['DO', 'DO'],
  ['S', 'S'],
  ['P', 'P'],
  ...CHEMICALS.map((id): [SpeciesId, Concept] => [id, id]),
  ['group', 'group'],
  ['unnamed', 'unnamed'],
];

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

/** "DOmgL", "SRPppm" or "HAc_mgCODL", from programs that allow no other signs in a name. */
const RUN_TOGETHER = /^(\w*[A-Z\d]\w*?)_?(ppm|mg(?:N|P|COD|O2)?[Ll])$/;
const WAVELENGTH = /^\d{3} ?nm$/;
/** A reading multiplied by its dilution is still the reading. */
const UNDILUTED = /\b(x|times|with|after|for|incl) dilution( factor)?\b|\bdilution (corrected|corr|adjusted)\b/;

/** Beside a concentration, "R2" is the second reactor. */
function isRSquared(name: string, unit: string): boolean {
  return /(^| )r ?2( |$)/.test(wordsOf(name)) && (/[²^]/.test(name) || !concentrationKind(unit));
}

/** Whether a column is about a measurement, and not the measurement itself. */
export function isDerived(name: string, unit = ''): boolean {
  return says(name, 'derived') || isRSquared(name, unit);
}

/** What is logged beside a test, but is never what the test follows. */
export function isAncillary(name: string): boolean {
  return says(name, 'ancillary');
}

/** A letter such as "C" or "D" may as well be the name of a vessel. */
export function isSymbol({ word }: Meaning): boolean {
  return word.length === 1;
}

/** "in", "filtered" or "mean" after a name mark another view of one test, and not a second test. */
export function isQualifier(word: string): boolean {
  return saysOnly(word, 'qualifier');
}

/** Whether a name or its unit speaks of volatile solids, or of all. */
export function solidsIn(name: string, unit = ''): Solids | undefined {
  const text = `${name} ${unit.replace(/^[mk]?g/, '')}`;
  if (says(text, 'volatileSolids') || saysOnly(name, 'volatileSymbol')) return 'VSS';
  return says(text, 'totalSolids') || says(name, 'totalSymbol') ? 'TSS' : undefined;
}

/** The meaning of a header as typed, with its unit. */
export function headerMeaning(header: string): Meaning | undefined {
  const { name, unit } = splitUnit(header);
  return meaningOf(name, unit);
}

/** Splits "NH4-N (mg/L)", "NH4-N [mg/L]", "NH4-N, mg/L", "t / min", "time_h" or "NO3.mM" into name and unit. */
export function splitUnit(header: string): { name: string; unit?: string } {
  const text = header.normalize('NFC').replace(/（/g, '(').replace(/）/g, ')').replace(/\s+/g, ' ').trim();
  const [, joined, ending] = RUN_TOGETHER.exec(text) ?? [];
  if (ending)
    return {
      name: joined,
      unit: /ppm/i.test(ending) ? ending : ending.replace(/(?<=g)(?=[A-Z]\w)/, ' ').replace(/l$/i, '/$&'),
    };
  const counted = /^(days?|hours?|minutes?) (without|of|since|after|from|starv\w+|unfed|elapsed)\b[^()]*$/i.exec(text);
  if (counted) return { name: 'Time', unit: counted[1].toLowerCase() };
  const brackets = [...text.matchAll(/\(((?:[^()]|\([^()]*\))*)\)|\[([^[\]]*)\]/g)].map((match) => ({
    match,
    inside: inLatinUnit((match[1] ?? match[2]).trim()),
  }));
  const known = brackets.find(({ inside }) => looksLikeUnit(inside));
  const bracket =
    known ?? brackets.find(({ match, inside }) => match.index > 0 && !meaningOf(inside) && !WAVELENGTH.test(inside));
  // In "DO, mg/L (serial 123)" the bracket is no unit, but a remark.
  const remark = known ? undefined : brackets.find(({ match }) => match.index > 0);
  const before = remark && splitUnit(text.slice(0, remark.match.index));
  if (before?.unit) return before;
  if (bracket) return { name: text.replace(bracket.match[0], ' ').replace(/ +/g, ' ').trim(), unit: bracket.inside };
  for (const gap of text.matchAll(/ in |, ?| ?\/ ?|[ _]|\.(?! )/g)) {
    const unit = inLatinUnit(text.slice(gap.index + gap[0].length)).replace(
      /^([mµuk]?g)[_.]?(?:per[_.]?)?(l|m3)$/i,
      '$1/$2',
    );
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
  const spellings = [name, spacedOut(name)].map((text) => wordsOf(text).replace(UNDILUTED, 'undiluted'));
  // "DO saturation (%)" is oxygen all the same.
  const saturation = /^(.*?) ?\b(?:air )?sat(?:uration)?\b(.*)$/.exec(spellings[0]);
  if (saturation && `${name}${unit}`.includes('%')) {
    const meaning = meaningOf(saturation[1] + saturation[2]);
    if (meaning?.kind === 'DO') return meaning;
  }
  if (spellings.some((words) => wordFor('derived', words)) && secondsOf(name) === undefined) return undefined;
  if (/°|deg/i.test(unit) || isRSquared(name, unit)) return undefined;
  // "OD acetato" is the oxygen in the vessel with acetate.
  const leading = symbolMeaning(spellings[0], unit);
  if (leading?.kind === 'DO') return leading;
  for (const [kind, concept] of KINDS) {
    for (const words of spellings) {
      const word = wordFor(concept, words);
      if (!word || (kind === 'group' && symbolMeaning(words, unit))) continue;
      // The element in "NH4-N" says what is counted, and is no label.
      const isBasis = (own: string): boolean => own === (kind === 'phosphate' ? 'p' : 'n');
      const others = ` ${words} `.replace(words === word || /^\w/.test(word) ? ` ${word} ` : word, ' ');
      return { kind, word, rest: others.split(' ').filter((own) => own !== '' && !isBasis(own)) };
    }
  }
  return leading ?? (secondsOf(name) === undefined ? undefined : { kind: 'time', word: name, rest: [] });
}

function symbolMeaning(words: string, unit: string): Meaning | undefined {
  const [, word, label = ''] = /^(od|ts|[a-z])(?:(\d+| .+))?$/.exec(words) ?? [];
  if (!Object.hasOwn(SYMBOLS, word) || /^ (no|nr)$/.test(label)) return undefined;
  // An optical density has no unit, so this one is oxygen in a Romance language.
  const kind = word === 'od' && (concentrationKind(unit) || unit.includes('%')) ? 'DO' : SYMBOLS[word];
  // "v_gas" may be a volume, unless its unit says that it is a rate.
  if (kind === 'rate' && says(label, 'gas') && !isPerTime(unit)) return undefined;
  return { kind, word, rest: label ? label.trim().split(' ') : [] };
}
