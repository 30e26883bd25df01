import { isPerTime } from '../../units/time';
import { concentrationKind } from '../../units/unit';
import { isSymbol, type Meaning } from './column-names';

/** Units of things that are logged beside a test, and that no concentration, rate or time has. */
const FOREIGN: [RegExp, string][] = [
  [/^([hkM]?Pa|m?bar[ag]?|psi[ag]?|atm|torr|(mm|in) ?Hg|[cm]m ?H2O)$/i, 'a pressure'],
  [/^([mµμuk]?V(DC)?|(milli)?volts?)$/i, 'a voltage'],
  [/^[mµμun]A$/, 'an electric current'],
  [/^([°º] ?[CF]|deg(rees?)? ?[CF]|℃)$/i, 'a temperature'],
  [/^[mµμu]?S\/c?m$/, 'a conductivity'],
  [/^rpm$/i, 'a speed'],
];
const FLOW = /^N?(m?l|m3|m³)\/\w+$/i;

export function foreignQuantity(unit: string | undefined): string | undefined {
  return FOREIGN.find(([pattern]) => pattern.test(unit?.trim() ?? ''))?.[1];
}

/** What a unit shows a column to be, if that cannot be what its name suggests. */
export function contradiction(meaning: Meaning, unit: string | undefined): string | undefined {
  const { kind } = meaning;
  if (unit === undefined || kind === 'group') return undefined;
  const foreign = foreignQuantity(unit);
  if (foreign) return foreign;
  if (kind !== 'time' && kind !== 'rate' && kind !== 'OUR') return isPerTime(unit) ? 'a rate' : undefined;
  // Written out, "OUR (mg/L)" is a slip in the unit; but "R1 (mg/L)" is a reactor and "Q (L/h)" a flow.
  if (!isSymbol(meaning)) return undefined;
  if (concentrationKind(unit)) return 'a concentration';
  if (/^m?l$/i.test(unit)) return 'a volume';
  return meaning.word === 'q' && FLOW.test(unit) ? 'a flow' : undefined;
}
