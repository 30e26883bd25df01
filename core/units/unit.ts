import { BASES, speciesOf, type Basis } from './species';
import { isPerTime, rateTimeUnit, secondsOf, type TimeUnit } from './time';
import { weighedAs } from './notation';

/** A unit as what it means. Its text is read here and nowhere else. */
export interface Unit {
  /** As the file has it; empty if it states none. */
  text: string;
  /** The same without the time, for a rate. */
  level: string;
  /** The grams or moles that one of it stands for, in each litre or in each gram of sludge. */
  amount?: Amount;
  /** For a rate. */
  time: TimeUnit | null;
  /** What is counted, where the file or the species says. */
  basis?: Basis;
  /** In g/mol, of that basis. */
  molarMass?: number;
}

interface Amount {
  kind: 'g' | 'mol';
  size: number;
  per: 'litre' | 'sludge';
  /** What the sludge was weighed as, if the unit says. */
  solids?: Solids;
}

export const SOLIDS = ['VSS', 'TSS'] as const;
export type Solids = (typeof SOLIDS)[number];

const PREFIXES: Record<string, number> = { k: 1e3, '': 1, m: 1e-3, μ: 1e-6, u: 1e-6, n: 1e-9 };
const LITRES: Record<string, number> = { l: 1, dm3: 1, dl: 0.1, '100ml': 0.1, ml: 1e-3, m3: 1e3 };

const BASIS_PATTERNS: [Basis, RegExp][] = [
  ['COD', /COD|CSB|DQO|DCO|CZV/i],
  ['VSS', /VSS|SSV|MVS|\boT[SR]\b/i],
  ['TSS', /MLSS|TSS|SST|SSLM|\bTS\b/i],
];

/** What the first of these texts that says so counts: a unit, or a column's name. */
export function basisIn(...texts: string[]): Basis | undefined {
  if (texts.some((text) => weighedAs('N', text) === 'N')) return 'N';
  return BASIS_PATTERNS.find(([, pattern]) => texts.some((text) => pattern.test(text)))?.[0];
}

export function solidsOf(basis: Basis | undefined): Solids | undefined {
  return SOLIDS.find((own) => own === basis);
}

function concentrationIn(unit: string): Amount | undefined {
  const text = unit.normalize('NFKC').replace(/−/g, '-').trim();
  const molar = /^([mμun]?)M$/.exec(text);
  if (molar) return { kind: 'mol', size: PREFIXES[molar[1]], per: 'litre' };
  if (/^pp[mb]$/i.test(text)) return { kind: 'g', size: /m$/i.test(text) ? 1e-3 : 1e-6, per: 'litre' };
  const parts =
    /^([kmμun]?)(g|mol)[^/]*?(?:\/\s*(ml|l|dl|100ml|dm3|m3)|[ .·*](ml|l)\^?-1|[ .·*](d?m)\^?-3)(?: (?:as )?\S+)?$/.exec(
      text.toLowerCase().replace('^3', '3').replace('100 ml', '100ml'),
    );
  if (!parts) return undefined;
  const litres = LITRES[parts[3] ?? parts[4] ?? `${parts[5]}3`];
  return { kind: parts[2] === 'g' ? 'g' : 'mol', size: PREFIXES[parts[1]] / litres, per: 'litre' };
}

/** "mg N/g VSS". */
function contentIn(unit: string): Amount | undefined {
  const [, prefix, kind, solids] =
    /^([kmμun]?)(g|mol)[^/]*\/ ?g( ?(?:ML)?[VT]?SS)?$/.exec(unit.normalize('NFKC')) ?? [];
  return kind
    ? {
        kind: kind === 'g' ? 'g' : 'mol',
        size: PREFIXES[prefix],
        per: 'sludge',
        solids: solidsOf(basisIn(solids ?? '')),
      }
    : undefined;
}

/** "mg/L/h", "mg/(L·h)" or "mg L-1 h-1" without the hour. */
function withoutTime(unit: string): string {
  return unit.replace(/[()]/g, '').replace(/\s*[/·.* ]\s*\p{L}+(\^?[-⁻][1¹])?$/u, '');
}

/** The unit of a series. What the series is known to be goes before what the text says. */
export function unitOf(text = '', { species, basis }: { species?: string; basis?: Basis } = {}): Unit {
  const time = isPerTime(text) || !concentrationIn(text) ? rateTimeUnit(text) : null;
  const level = time ? withoutTime(text) : text;
  const amount = concentrationIn(level) ?? contentIn(level);
  const [top] = level.split('/');
  // A mole is the same whatever is weighed, so a molar unit need not state its basis.
  const counted =
    basis ??
    basisIn(top) ??
    (/O2/.test(top) && !/NO2|CO2/.test(top) ? 'O2' : amount?.kind === 'mol' ? speciesOf(species).basis : undefined);
  return { text, level, amount, time, basis: counted, molarMass: counted && BASES[counted] };
}

/** The milligrams in one of a unit, be it a mass or an amount. Undefined if that is not known. */
export function milligramsIn({ amount, molarMass }: Unit): number | undefined {
  const grams = amount?.kind === 'mol' ? molarMass : 1;
  return amount && grams && 1000 * amount.size * grams;
}

/** Whether a unit is a mass or an amount in a volume; undefined if it is neither. */
export function concentrationKind(text: string | undefined): Amount['kind'] | undefined {
  return text === undefined || isPerTime(text) ? undefined : concentrationIn(text)?.kind;
}

export function isVolume(unit: string): boolean {
  return /^N?(m?l|cm3|cm³|m3)\b(?!\/)/i.test(unit);
}

function sameSpelling(a: string, b: string): boolean {
  const plain = (unit: string): string => unit.normalize('NFKC').replace(/\s/g, '').toLowerCase();
  return plain(a) === plain(b);
}

/** The factor that turns a concentration in one unit into another; undefined if they cannot be converted. */
export function conversionFactor(from: string, to: string): number | undefined {
  const [source, target] = [concentrationIn(from), concentrationIn(to)];
  if (source && target) return source.kind === target.kind ? source.size / target.size : undefined;
  return sameSpelling(from, to) ? 1 : undefined;
}

export function looksLikeUnit(text: string): boolean {
  return (
    secondsOf(text) !== undefined ||
    concentrationIn(text) !== undefined ||
    /^(%|-|% ?\(?[vw]\/v\)?|° ?[CF]|deg ?[CF]|[mk]?V|AU|NTU|per \w+|[hms:]+:[ms]+)$/i.test(text) ||
    /^(% ?(air|sat|a\.?s\.?|O2).{0,12}|[hk]?Pa|m?bar|psi|mmHg|volts?)$/i.test(text) ||
    /^(?!.*[ ([][mµμk]?g\/)(1|[kmµμun]?(g|mol|M)[^/]{0,8})?\/ ?[(a-zµμ].{0,19}$/i.test(text) ||
    /^(s|min|h|d)\^?[-⁻−][1¹]$/.test(text)
  );
}
