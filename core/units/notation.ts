import { withLatinFormulas } from '../text/alphabets';

export type Element = 'N' | 'P' | 'C';

interface Compound {
  element: Element;
  /** The grams of it that hold one mole of the element. */
  grams: number;
  /** The element's atoms in a molecule, where that is not one. */
  atoms?: number;
  written: string;
  /** No one gives this name to the element, so a header that has it needs no "as". */
  isExplicit?: boolean;
}

/** What a lab may weigh each element as. A salt comes before the ion in it. COD is that of acetate. */
const TABLE = {
  NH4Cl: { element: 'N', grams: 53.491, written: 'NH4Cl' },
  NaNO2: { element: 'N', grams: 68.995, written: 'NaNO2' },
  NaNO3: { element: 'N', grams: 84.995, written: 'NaNO3' },
  KNO3: { element: 'N', grams: 101.103, written: 'KNO3' },
  NH3: { element: 'N', grams: 17.031, written: 'NH3' },
  NH4: { element: 'N', grams: 18.039, written: 'NH4|ammoni\\w+' },
  NO2: { element: 'N', grams: 46.005, written: 'NO2|nitrite?' },
  NO3: { element: 'N', grams: 62.004, written: 'NO3|nitrate?' },
  N: { element: 'N', grams: 14.007, written: 'nitrogen|stickstoff|azote|azoto?|\\b(?:TAN|TON|SNH4?|SNO[23]?)\\b|氮' },
  P2O5: { element: 'P', grams: 70.972, atoms: 2, written: 'P2O5', isExplicit: true },
  KH2PO4: { element: 'P', grams: 136.086, written: 'KH2PO4' },
  PO4: { element: 'P', grams: 94.971, written: 'PO4|phosphate' },
  P: { element: 'P', grams: 30.974, written: 'phosphor(?:us)?\\b|\\bSRP\\b|磷' },
  COD: { element: 'C', grams: 32, atoms: NaN, written: 'COD|CSB|DQO|DCO|CZV|ChZT|\\bO2\\b|gO2', isExplicit: true },
  'sodium acetate trihydrate': {
    element: 'C',
    grams: 68.04,
    atoms: 2,
    written: '(?:NaO?Ac|CH3COONa|sodium acetate).{0,3}(?:3 ?H2O|trihydrate)',
    isExplicit: true,
  },
  'sodium acetate': {
    element: 'C',
    grams: 41.017,
    atoms: 2,
    written: 'NaO?Ac|Na[- ]acetat|CH3COONa|(?:sodium|natrium) ?aceta|ac[eé]tat[eo] d[ei] s[oó]di',
    isExplicit: true,
  },
  propionate: { element: 'C', grams: 24.4, atoms: 3, written: 'propion|\\bHPr\\b', isExplicit: true },
  acetate: { element: 'C', grams: 29.5, atoms: 2, written: 'ac[eé]t|\\bH?Ac\\b|VFA|CH3COO', isExplicit: true },
  C: { element: 'C', grams: 12.011, written: '\\b[TD]OC\\b|carbon\\b' },
} as const satisfies Record<string, Compound>;

export type CompoundId = keyof typeof TABLE;
export const COMPOUNDS: Record<CompoundId, Compound> = TABLE;
export const COMPOUND_IDS = Object.keys(TABLE) as CompoundId[];

/** One spelling for a formula however it was typed: "PO₄³⁻–P", "PO43--P" and "PO4P" are all "PO4-P". */
export function plainNotation(text: string): string {
  return withLatinFormulas(text.normalize('NFKC').replace(/[‐-―−]/g, '-'))
    .replace(/PO4 ?\^?\(?(?:3-|-3)\)?/gi, 'PO4')
    .replace(/(NH4) ?\^?\+|(NO[23x])\^?-(?=[- /)+]|$)/gi, '$1$2')
    .replace(/(NH[34]|NO[23x])[-_ ]*N(?![a-z\d])/gi, '$1-N')
    .replace(/PO4[-_ ]*P(?![a-z\d])/gi, 'PO4-P')
    .replace(/(?<![a-z])N(?=NH4|NO[23])|(?<![a-z])P(?=PO4)/g, '$&-');
}

function compoundIn(
  text: string,
  element: Element,
  isAllowed: (own: Compound) => boolean = () => true,
): CompoundId | undefined {
  return COMPOUND_IDS.find(
    (id) => TABLE[id].element === element && isAllowed(TABLE[id]) && new RegExp(TABLE[id].written, 'i').test(text),
  );
}

/** The symbol by itself, as in "NH4-N", "mg P/L" or "mgC/L". Carbon is no "Reactor C". */
function hasSymbol(text: string, element: Element): boolean {
  if (element === 'C') return /(?:g ?|mol ?|\/l |\w-|^)C(?![A-Za-z\d])/.test(text) && /[^C]/.test(text);
  return new RegExp(`(?:^|[^a-z]|g)${element}(?![a-z\\d])`, 'i').test(text);
}

/** What a header says that an element was weighed as: by "as …", then by its unit, then by its name. */
export function weighedAs(element: Element, name: string, unit = ''): CompoundId | undefined {
  const [ownName, ownUnit] = [name, unit].map(plainNotation);
  const saidAs = /\b(?:as|als|como|come|jako|en) (\S+(?: acetate)?)/i.exec(`${ownUnit} ${ownName}`)?.[1];
  for (const text of [saidAs ?? '', ownUnit]) {
    const found =
      text.replace(/\W+$/, '') === element || hasSymbol(text, element) ? element : compoundIn(text, element);
    if (found) return found;
  }
  const isElement = hasSymbol(ownName, element) || new RegExp(TABLE[element].written, 'i').test(ownName);
  return isElement ? element : compoundIn(ownName, element, (own) => own.isExplicit ?? false);
}

/** The element's share of the weight. */
export function elementShare(id: CompoundId): number {
  return TABLE[TABLE[id].element].grams / TABLE[id].grams;
}
