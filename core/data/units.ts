export const TIME_UNITS = ['s', 'min', 'h', 'd'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

export const SECONDS: Record<TimeUnit, number> = { s: 1, min: 60, h: 3600, d: 86400 };

const TIME_SPELLINGS: [RegExp, number][] = [
  [/^(ms|msec|millisecond(s)?)$/, 1e-3],
  [/^(s|secs?|seconds?|sek|sekunden?|secondes?|seg|segundos?)$/, SECONDS.s],
  [/^(mins?|minutes?|minuten|minutos?|minuti)$/, SECONDS.min],
  [/^(h|hrs?|hours?|std|stunden?|heures?|horas?|uur|ore)$/, SECONDS.h],
  [/^(d|days?|tage?|jours?|d[ií]as?|dagen)$/, SECONDS.d],
  [/^(wk|weeks?)$/, 7 * SECONDS.d],
];

/** The length in seconds of a time unit in any usual spelling. */
export function secondsOf(spelling: string): number | undefined {
  const word = spelling.trim().toLowerCase().replace(/\.$/, '');
  return TIME_SPELLINGS.find(([pattern]) => pattern.test(word))?.[1];
}

/** The reporting unit for a file's unit: itself, or seconds for milliseconds and days for weeks. */
export function timeUnitFor(seconds: number): TimeUnit {
  return TIME_UNITS.findLast((unit) => SECONDS[unit] <= seconds) ?? 's';
}

/** The time unit in a rate's unit, such as "1/h", "per hour", "d-1" or "mg/L/min". */
export function rateTimeUnit(unit: string | undefined): TimeUnit | null {
  const words = (unit ?? '').normalize('NFKC').split(/[^\p{L}]+/u);
  const seconds = words.map(secondsOf).find((length) => length !== undefined);
  return TIME_UNITS.find((candidate) => SECONDS[candidate] === seconds) ?? null;
}

const PREFIXES: Record<string, number> = { k: 1e3, '': 1, m: 1e-3, μ: 1e-6, u: 1e-6, n: 1e-9 };
const LITRES: Record<string, number> = { l: 1, dm3: 1, ml: 1e-3, m3: 1e3 };

/** A concentration unit in g/L or mol/L. What is counted (N, COD, VSS) is not part of the conversion. */
function concentration(unit: string): { kind: 'g' | 'mol'; factor: number } | undefined {
  const text = unit.normalize('NFKC').replace(/−/g, '-').trim();
  const molar = /^([mμun]?)M$/.exec(text);
  if (molar) return { kind: 'mol', factor: PREFIXES[molar[1]] };
  if (/^ppm$/i.test(text)) return { kind: 'g', factor: 1e-3 };
  const parts =
    /^([kmμun]?)(g|mol)[^/]*?(?:\/\s*(ml|l|dm3|m3)|[ .·*](ml|l)\^?-1|[ .·*](d?m)\^?-3)(?: (?:as )?\S+)?$/.exec(
      text.toLowerCase().replace('^3', '3'),
    );
  if (!parts) return undefined;
  return {
    kind: parts[2] === 'g' ? 'g' : 'mol',
    factor: PREFIXES[parts[1]] / LITRES[parts[3] ?? parts[4] ?? `${parts[5]}3`],
  };
}

/** Whether a unit is a mass or an amount in a volume; undefined if it is neither. */
export function concentrationKind(unit: string | undefined): 'g' | 'mol' | undefined {
  return unit === undefined || isPerTime(unit) ? undefined : concentration(unit)?.kind;
}

/** Lower case only: "mg S/L" counts sulphur, and not seconds. */
export function isPerTime(unit: string): boolean {
  return /\/(.*[ /·.*(])?(s|sec|min|h|hr|hour|d|day)\)?$|\b(s|min|h|d)\^?[-⁻−][1¹]/.test(unit);
}

function sameSpelling(a: string, b: string): boolean {
  const plain = (unit: string): string => unit.normalize('NFKC').replace(/\s/g, '').toLowerCase();
  return plain(a) === plain(b);
}

/** The factor that turns a concentration in one unit into another; undefined if they cannot be converted. */
export function conversionFactor(from: string, to: string): number | undefined {
  const [source, target] = [concentration(from), concentration(to)];
  if (source && target) return source.kind === target.kind ? source.factor / target.factor : undefined;
  return sameSpelling(from, to) ? 1 : undefined;
}

export function looksLikeUnit(text: string): boolean {
  return (
    secondsOf(text) !== undefined ||
    concentration(text) !== undefined ||
    /^(%|-|°[CF]|deg ?C|[mk]?V|AU|NTU|per \w+|[hms:]+:[ms]+)$/i.test(text) ||
    /^(% ?(air|sat|a\.?s\.?|O2).{0,12}|[hk]?Pa|m?bar|psi|mmHg|volts?)$/i.test(text) ||
    /^(1|[kmµμun]?(g|mol|M)[^/]{0,8})?\/ ?[(a-zµμ].{0,19}$/i.test(text) ||
    /^(s|min|h|d)\^?[-⁻−][1¹]$/.test(text)
  );
}

export const UNKNOWN_TIME_UNIT =
  'The file does not state its time unit, so rates are per unit of its time column. Give the unit (--time-unit s, min, h or d).';
