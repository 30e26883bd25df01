import { inWords } from '../text/words';
import type { Organisms } from '../units/species';

export function onAmmonium(organisms: Organisms | undefined): boolean {
  return organisms === 'nitrifiers' || organisms === 'ammonium oxidisers';
}

/** What a plant simulator asks for about each group. `lysis` is ASM1's decay of heterotrophs, and `b` the endogenous rate. */
export const MODEL_PARAMETERS = ['muMax', 'Ks', 'oxygenKs', 'b', 'lysis', 'Y', 'theta'] as const;
export type ModelParameter = (typeof MODEL_PARAMETERS)[number];

/** Per day and mg/L, with yields in COD. For comparison beside a result, never as a prior. */
export interface PublishedKinetics {
  model: string;
  /** As it stands in a list of sources. */
  shortName: string;
  celsius: number;
  organisms: Organisms;
  muMax: number;
  Ks: number;
  oxygenKs: number;
  b: number;
  Y: number;
  /** Of muMax, and of decay. */
  theta: number;
  decayTheta: number;
}

const ASM1 = { model: 'ASM1 as in the BSM benchmarks', shortName: 'ASM1', celsius: 15 };
const ASM3 = { model: 'ASM3', shortName: 'ASM3', celsius: 20 };
const TWO_STEP = {
  model: 'Two-step ASM3 (Kaelin et al. 2009)',
  shortName: 'two-step ASM3 (Kaelin et al. 2009)',
  celsius: 20,
};

export const PUBLISHED_KINETICS: readonly PublishedKinetics[] = [
  {
    ...ASM1,
    organisms: 'heterotrophs',
    muMax: 4,
    Ks: 10,
    oxygenKs: 0.2,
    b: 0.3,
    Y: 0.67,
    theta: 1.059,
    decayTheta: 1.084,
  },
  {
    ...ASM1,
    organisms: 'nitrifiers',
    muMax: 0.5,
    Ks: 1,
    oxygenKs: 0.4,
    b: 0.05,
    Y: 0.24,
    theta: 1.108,
    decayTheta: 1.108,
  },
  {
    ...ASM3,
    organisms: 'heterotrophs',
    muMax: 2,
    Ks: 2,
    oxygenKs: 0.2,
    b: 0.2,
    Y: 0.63,
    theta: 1.072,
    decayTheta: 1.072,
  },
  {
    ...ASM3,
    organisms: 'nitrifiers',
    muMax: 1,
    Ks: 1,
    oxygenKs: 0.5,
    b: 0.15,
    Y: 0.24,
    theta: 1.111,
    decayTheta: 1.116,
  },
  {
    ...TWO_STEP,
    organisms: 'ammonium oxidisers',
    muMax: 0.9,
    Ks: 0.14,
    oxygenKs: 0.8,
    b: 0.15,
    Y: 0.18,
    theta: 1.127,
    decayTheta: 1.127,
  },
  {
    ...TWO_STEP,
    organisms: 'nitrite oxidisers',
    muMax: 0.65,
    Ks: 0.28,
    oxygenKs: 0.8,
    b: 0.22,
    Y: 0.06,
    theta: 1.081,
    decayTheta: 1.081,
  },
];

/** The published set at 20 °C. */
export function typicalKinetics(organisms: Organisms): PublishedKinetics {
  const [found] = PUBLISHED_KINETICS.filter((own) => own.organisms === organisms && own.celsius === 20);
  return found;
}

/** Heterotrophs that grow straight on a dose. ASM3's grow on what they have stored, so its muMax and yield are not theirs. */
export const [DIRECT_GROWTH] = PUBLISHED_KINETICS;

/** A set's muMax or decay rate, brought to 20 °C with its own theta. */
export function publishedAt20C(published: PublishedKinetics, rate: 'muMax' | 'b'): number {
  return published[rate] * published[rate === 'b' ? 'decayTheta' : 'theta'] ** (20 - published.celsius);
}

/** The models differ severalfold in Ks, so one of them alone would make an ordinary sludge look odd. */
export function typicalHalfSaturation(organisms: Organisms): { text: string; source: string } {
  const sets = PUBLISHED_KINETICS.filter(
    (own) => own.organisms === organisms || (onAmmonium(own.organisms) && onAmmonium(organisms)),
  );
  const values = [...new Set(sets.map(({ Ks }) => Ks))].sort((a, b) => a - b);
  const credit = (value: number): string =>
    `${value} in ${inWords(sets.filter(({ Ks }) => Ks === value).map(({ shortName }) => shortName))}`;
  return { text: values.join(' to '), source: `a Ks of ${values.map(credit).join(', and of ')}` };
}

/** Doubles a rate every 10 °C. */
export const DEFAULT_THETA = 1.072;

/** Of heterotrophs, in COD, as in ASM1. */
export const DEFAULT_YIELD = 0.67;

/** What is taken for a value that was neither measured nor stated, and the range of those published. */
export interface Assumption {
  value: number;
  range: [number, number];
}

/**
 * Per day at 20 °C and in mg/L. The thetas are the textbook's, and their ranges reach those of the ASM sets. The
 * one-step models' Ks is the more cautious for a design, and allows for diffusion into flocs.
 */
export const ASSUMED_NITRIFIERS = {
  muMax: { value: 0.9, range: [0.6, 1] },
  decay: { value: 0.15, range: [0.08, 0.2] },
  theta: { value: DEFAULT_THETA, range: [1.07, 1.127] },
  decayTheta: { value: 1.029, range: [1.029, 1.127] },
  ks: { value: 1, range: [0.3, 2] },
  oxygenKs: { value: 0.5, range: [0.4, 0.8] },
} satisfies Record<string, Assumption>;

export const ASSUMED_NITRITE_OXIDISERS: typeof ASSUMED_NITRIFIERS = {
  ...ASSUMED_NITRIFIERS,
  muMax: { value: 0.65, range: [0.65, 0.65] },
  decay: { value: 0.22, range: [0.1, 0.22] },
  ks: { value: 0.28, range: [0.15, 1] },
  oxygenKs: { value: 0.8, range: [0.5, 1.2] },
};

/** For a rate of any other organisms. */
export const ASSUMED_THETA: Assumption = { value: DEFAULT_THETA, range: [1.03, 1.1] };

/** Of kLa. */
export const AERATION_THETA = 1.024;
