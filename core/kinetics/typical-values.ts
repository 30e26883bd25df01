import { inWords } from '../text/words';
import type { Organisms } from '../units/species';

export function onAmmonium(organisms: Organisms | undefined): boolean {
  return organisms === 'nitrifiers' || organisms === 'ammonium oxidisers';
}

/** What a plant simulator asks for about each group. `lysis` is ASM1's decay of heterotrophs, and `b` the endogenous rate. */
export const MODEL_PARAMETERS = ['muMax', 'Ks', 'oxygenKs', 'b', 'lysis', 'Y', 'theta'] as const;
export type ModelParameter = (typeof MODEL_PARAMETERS)[number];

/** Per day and mg/L, with yields in COD. For comparison beside a result, never as a prior. */
interface PublishedKinetics {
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
  /** Of muMax. */
  theta: number;
}

const ASM1 = { model: 'ASM1 as in the BSM benchmarks', shortName: 'ASM1', celsius: 15 };
const ASM3 = { model: 'ASM3', shortName: 'ASM3', celsius: 20 };
const TWO_STEP = {
  model: 'Two-step ASM3 (Kaelin et al. 2009)',
  shortName: 'two-step ASM3 (Kaelin et al. 2009)',
  celsius: 20,
};

export const PUBLISHED_KINETICS: readonly PublishedKinetics[] = [
  { ...ASM1, organisms: 'heterotrophs', muMax: 4, Ks: 10, oxygenKs: 0.2, b: 0.3, Y: 0.67, theta: 1.059 },
  { ...ASM1, organisms: 'nitrifiers', muMax: 0.5, Ks: 1, oxygenKs: 0.4, b: 0.05, Y: 0.24, theta: 1.108 },
  { ...ASM3, organisms: 'heterotrophs', muMax: 2, Ks: 2, oxygenKs: 0.2, b: 0.2, Y: 0.63, theta: 1.072 },
  { ...ASM3, organisms: 'nitrifiers', muMax: 1, Ks: 1, oxygenKs: 0.5, b: 0.15, Y: 0.24, theta: 1.111 },
  { ...TWO_STEP, organisms: 'ammonium oxidisers', muMax: 0.9, Ks: 0.14, oxygenKs: 0.8, b: 0.15, Y: 0.18, theta: 1.127 },
  { ...TWO_STEP, organisms: 'nitrite oxidisers', muMax: 0.65, Ks: 0.28, oxygenKs: 0.8, b: 0.22, Y: 0.06, theta: 1.081 },
];

/** The published set at 20 °C. */
export function typicalKinetics(organisms: Organisms): PublishedKinetics {
  const [found] = PUBLISHED_KINETICS.filter((own) => own.organisms === organisms && own.celsius === 20);
  return found;
}

/** The models differ severalfold in Ks, so one of them alone would make an ordinary sludge look odd. */
export function typicalHalfSaturation(organisms: Organisms): { text: string; source: string } {
  const sets = PUBLISHED_KINETICS.filter(
    (own) => own.organisms === organisms || (onAmmonium(own.organisms) && onAmmonium(organisms)),
  );
  const values = [...new Set(sets.map(({ Ks }) => Ks))].sort((a, b) => a - b);
  return {
    text: [...new Set([values[0], values[values.length - 1]])].join(' to '),
    source: `${inWords(sets.map(({ shortName }) => shortName))}, ${organisms}`,
  };
}

/** Doubles a rate every 10 °C. */
export const DEFAULT_THETA = 1.072;

/** Of heterotrophs, in COD, as in ASM1. */
export const DEFAULT_YIELD = 0.67;
