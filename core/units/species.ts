export const ORGANISMS = ['heterotrophs', 'nitrifiers', 'ammonium oxidisers', 'nitrite oxidisers'] as const;

export type Organisms = (typeof ORGANISMS)[number];

/** What a unit can count, with the grams in a mole of it. A mixture has no molar mass. */
export const BASES = { N: 14.007, O2: 32, P: 30.974, COD: undefined, VSS: undefined, TSS: undefined } as const;
export type Basis = keyof typeof BASES;

interface Species {
  /** As it stands in a sentence. Without one, the column's own name is used. */
  name?: string;
  /** What a header may call it, as a pattern of lower-case words. */
  words?: string;
  /** What its moles are weighed as. */
  basis?: Basis;
  /** In g/mol, for a lab that reports the whole ion. */
  ionMass?: number;
  /** The organisms that grow on it, where it has its own. */
  feeds?: Organisms;
  /** A mixture can have a fast and a slow fraction, and one chemical cannot. */
  isMixture?: boolean;
  /** It is breathed and not eaten, and so supports more than its own weight of growth. */
  isBreathed?: boolean;
  /** In mg/L of its basis. Half-saturations measured on activated sludge are mostly well below it. */
  largestKs?: number;
}

/** In the order in which headers are tried: "NO2+NO3" is a sum before it is nitrite. */
const TABLE = {
  'oxidised-nitrogen': {
    name: 'NOx',
    words: 'nox(n)?|ton|no2( n)? no3|no3( n)? no2',
    basis: 'N',
    isBreathed: true,
    largestKs: 2,
  },
  ammonium: {
    name: 'ammonium',
    words: 'n?nh[34]n?|s?nh|snh4|tan|ammoni(a|um|aque)|amonio|amoniaco|ammoniak',
    basis: 'N',
    ionMass: 18.039,
    feeds: 'nitrifiers',
    largestKs: 2,
  },
  nitrite: {
    name: 'nitrite',
    words: 's?no2n?|nitrite?|nitritos?|nitriet',
    basis: 'N',
    ionMass: 46.005,
    feeds: 'nitrite oxidisers',
    largestKs: 2,
  },
  nitrate: {
    name: 'nitrate',
    words: 's?no3n?|nitrate?|nitratos?|nitraat',
    basis: 'N',
    ionMass: 62.004,
    isBreathed: true,
    largestKs: 2,
  },
  organic: {
    words:
      '[st]?cod[s]?|csb|dqo|dco|czv|chzt|chsk|bod5?|bsb5?|dbo5?|toc|doc|glc|glucose|glukose|glucosa|ace|acetate?|acetato|hac|vfa|phenol|methanol|ethanol|sulfide|sulphide',
    isMixture: true,
  },
  phosphate: {
    name: 'phosphate',
    words: 'po4p?|(ortho ?)?phosphate?|ortho p|fosfato|fosfaat|srp',
    basis: 'P',
    ionMass: 94.971,
  },
  oxygen: { name: 'oxygen', basis: 'O2', isBreathed: true },
  solids: { name: 'biomass' },
} as const satisfies Record<string, Species>;

export type SpeciesId = keyof typeof TABLE;
export const SPECIES: Record<SpeciesId, Species> = TABLE;
export const SPECIES_IDS = Object.keys(TABLE) as SpeciesId[];

export function isSpeciesId(word: string | undefined): word is SpeciesId {
  return word !== undefined && Object.hasOwn(TABLE, word);
}

/** Of an unnamed substrate nothing is known, so it may be a mixture. */
export function speciesOf(id: string | undefined): Species {
  return isSpeciesId(id) ? SPECIES[id] : { isMixture: true };
}

/** The species that have a role of their own in the nitrogen tests. */
export const NITROGEN_FORMS = ['NH4', 'NO2', 'NO3', 'NOx'] as const;
export type NitrogenForm = (typeof NITROGEN_FORMS)[number];
export const SPECIES_OF_FORM: Record<NitrogenForm, SpeciesId> = {
  NH4: 'ammonium',
  NO2: 'nitrite',
  NO3: 'nitrate',
  NOx: 'oxidised-nitrogen',
};

export function formName(form: string): string {
  return speciesOf(SPECIES_OF_FORM[form as NitrogenForm]).name ?? form;
}
