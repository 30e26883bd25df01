import { COMPOUNDS, type CompoundId } from './notation';

export const ORGANISMS = ['heterotrophs', 'nitrifiers', 'ammonium oxidisers', 'nitrite oxidisers'] as const;

export type Organisms = (typeof ORGANISMS)[number];

/** What a unit can count, with the grams in a mole of it. A mixture has no molar mass. */
export const BASES = {
  N: COMPOUNDS.N.grams,
  O2: 32,
  P: COMPOUNDS.P.grams,
  COD: undefined,
  VSS: undefined,
  TSS: undefined,
} as const;
export type Basis = keyof typeof BASES;

interface Species {
  /** As it stands in a sentence. Without one, the column's own name is used. */
  name?: string;
  /** What its moles are weighed as. */
  basis?: Basis;
  /** What a lab weighs if it reports the whole ion. */
  ion?: CompoundId;
  /** The organisms that grow on it, where it has its own. */
  feeds?: Organisms;
  /** A mixture can have a fast and a slow fraction, and one chemical cannot. */
  isMixture?: boolean;
  /** It is breathed and not eaten, and so supports more than its own weight of growth. */
  isBreathed?: boolean;
  /** In mg/L of its basis. Half-saturations measured on activated sludge are mostly well below it. */
  largestKs?: number;
}

const TABLE = {
  'oxidised-nitrogen': {
    name: 'NOx',
    basis: 'N',
    isBreathed: true,
    largestKs: 2,
  },
  ammonium: {
    name: 'ammonium',
    basis: 'N',
    ion: 'NH4',
    feeds: 'nitrifiers',
    largestKs: 2,
  },
  nitrite: {
    name: 'nitrite',
    basis: 'N',
    ion: 'NO2',
    feeds: 'nitrite oxidisers',
    largestKs: 2,
  },
  nitrate: {
    name: 'nitrate',
    basis: 'N',
    ion: 'NO3',
    isBreathed: true,
    largestKs: 2,
  },
  organic: {
    isMixture: true,
  },
  phosphate: {
    name: 'phosphate',
    basis: 'P',
    ion: 'PO4',
  },
  oxygen: { name: 'oxygen', basis: 'O2', isBreathed: true },
  solids: { name: 'biomass' },
} as const satisfies Record<string, Species>;

export type SpeciesId = keyof typeof TABLE;
export const SPECIES: Record<SpeciesId, Species> = TABLE;
export const SPECIES_IDS = Object.keys(TABLE) as SpeciesId[];

/** What a lab assays, in the order in which headers are tried: "NO2+NO3" is a sum before it is nitrite. */
export const CHEMICALS = ['oxidised-nitrogen', 'ammonium', 'nitrite', 'nitrate', 'organic', 'phosphate'] as const;

export function isChemical(word: string | undefined): word is (typeof CHEMICALS)[number] {
  return CHEMICALS.some((own) => own === word);
}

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
