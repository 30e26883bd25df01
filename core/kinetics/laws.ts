import type { RateFunction } from './rate-function';

/** What a parameter measures. It decides the parameter's unit, its typical size and where a search for it starts. */
export type ParameterKind =
  | 'maximum-rate'
  | 'rate-constant'
  | 'affinity'
  | 'inhibition'
  | 'optimum'
  | 'affinity-power'
  | 'affinity-ratio'
  | 'root-affinity'
  | 'exponent'
  | 'attenuation';

export interface LawParameter {
  name: string;
  kind: ParameterKind;
  /** Used for the law's sketch and as the default in simulations (per day, mg/L). */
  example: number;
}

export interface Law extends RateFunction {
  id: string;
  label: string;
  meaning: string;
  /** Spreadsheet syntax; `m` is the maximum rate. */
  formula: string;
  /** The first one multiplies the whole law. */
  parameters: readonly LawParameter[];
  needsBiomass?: boolean;
  /** A simpler law that this one contains, and the value of its last parameter that gives it (∞ for a limit). */
  contains?: { id: string; at: number };
}

const M: LawParameter = { name: 'm', kind: 'maximum-rate', example: 1.6 };
const KS: LawParameter = { name: 'Ks', kind: 'affinity', example: 3 };
const ROOT_FACTOR = 5 / Math.sqrt(1.5);

const DEFINITIONS: Omit<Law, 'size'>[] = [
  {
    id: 'monod',
    label: 'Monod',
    meaning: 'The usual law: the rate approaches its maximum slowly and is half of it at Ks.',
    formula: 'm*S/(Ks+S)',
    parameters: [M, KS],
    bind:
      ({ 0: m, 1: ks }) =>
      (at) => {
        const inverse = 1 / (ks + at.substrate);
        const shape = at.substrate * inverse;
        at.set(m * shape, m * ks * inverse * inverse, shape, -m * shape * inverse);
      },
  },
  {
    id: 'tessier',
    label: 'Tessier',
    meaning: 'Saturates sooner than Monod: at three times Ks the rate is within 5 % of its maximum.',
    formula: 'm*(1-EXP(-S/Ks))',
    parameters: [M, KS],
    bind:
      ({ 0: m, 1: ks }) =>
      (at) => {
        const v = at.substrate / ks;
        const shape = -Math.expm1(-v);
        const slope = (m * (1 - shape)) / ks;
        at.set(m * shape, slope, shape, -slope * v);
      },
  },
  {
    id: 'tanh',
    label: 'Hyperbolic tangent',
    meaning: 'Rises almost in a straight line, then levels off sharply.',
    formula: 'm*TANH(S/Ks)',
    parameters: [M, KS],
    bind:
      ({ 0: m, 1: ks }) =>
      (at) => {
        const v = at.substrate / ks;
        const shape = Math.tanh(v);
        const slope = (m * (1 - shape * shape)) / ks;
        at.set(m * shape, slope, shape, -slope * v);
      },
  },
  {
    id: 'monod-tessier',
    label: 'Monod–Tessier',
    meaning: 'Halfway between Monod and Tessier.',
    formula: 'm*(S/(Ks+S)+1-EXP(-S/Ks))/2',
    parameters: [M, KS],
    bind:
      ({ 0: m, 1: ks }) =>
      (at) => {
        const v = at.substrate / ks;
        const tessier = -Math.expm1(-v);
        const shape = (tessier + v / (1 + v)) / 2;
        const slope = (m * (1 - tessier + 1 / ((1 + v) * (1 + v)))) / (2 * ks);
        at.set(m * shape, slope, shape, -slope * v);
      },
  },
  {
    id: 'root',
    label: 'Root',
    meaning: 'Keeps rising for longer than Monod. Its fit depends on the unit of concentration.',
    formula: 'm*(SQRT(5*S/SQRT(1.5)+4)-2)/(SQRT(5*S/SQRT(1.5)+4)-2+Ks)',
    parameters: [M, { ...KS, kind: 'root-affinity' }],
    bind:
      ({ 0: m, 1: ks }) =>
      (at) => {
        const root = Math.sqrt(ROOT_FACTOR * at.substrate + 4);
        // Equal to root − 2, without the cancellation near S = 0.
        const u = (ROOT_FACTOR * at.substrate) / (root + 2);
        const inverse = 1 / (u + ks);
        const shape = u * inverse;
        at.set(m * shape, (m * ks * inverse * inverse * ROOT_FACTOR) / (2 * root), shape, -m * shape * inverse);
      },
  },
  {
    id: 'haldane',
    label: 'Haldane',
    meaning: 'Substrate inhibition: the rate peaks, then falls slowly as the concentration rises.',
    formula: 'm*S/(Ks+S+S^2/KI)',
    parameters: [M, KS, { name: 'KI', kind: 'inhibition', example: 20 }],
    contains: { id: 'monod', at: Infinity },
    bind:
      ({ 0: m, 1: ks, 2: ki }) =>
      (at) => {
        const s = at.substrate;
        const inhibition = (s * s) / ki;
        const inverse = 1 / (ks + s + inhibition);
        const shape = s * inverse;
        const byKs = -m * shape * inverse;
        at.set(m * shape, m * (ks - inhibition) * inverse * inverse, shape, byKs, (-byKs * inhibition) / ki);
      },
  },
  {
    id: 'steele',
    label: 'Steele',
    meaning: 'Strong inhibition: the rate peaks at Sopt and then dies away.',
    formula: 'm*S/Sopt*EXP(1-S/Sopt)',
    parameters: [M, { name: 'Sopt', kind: 'optimum', example: 8 }],
    bind:
      ({ 0: m, 1: optimum }) =>
      (at) => {
        const v = at.substrate / optimum;
        const decay = Math.exp(1 - v);
        const slope = (m * (1 - v) * decay) / optimum;
        at.set(m * v * decay, slope, v * decay, -slope * v);
      },
  },
  {
    id: 'peeters-eilers',
    label: 'Peeters–Eilers',
    meaning: 'Inhibition with a peak at Sopt; a larger beta makes the peak broader.',
    formula: '2*m*(1+beta)*(S/Sopt)/((S/Sopt)^2+2*beta*S/Sopt+1)',
    parameters: [M, { name: 'Sopt', kind: 'optimum', example: 2.5 }, { name: 'beta', kind: 'attenuation', example: 3 }],
    bind:
      ({ 0: m, 1: optimum, 2: beta }) =>
      (at) => {
        const v = at.substrate / optimum;
        const inverse = 1 / (v * v + 2 * beta * v + 1);
        const shape = 2 * (1 + beta) * v * inverse;
        const common = 2 * m * inverse * inverse;
        const slope = (common * (1 + beta) * (1 - v * v)) / optimum;
        at.set(m * shape, slope, shape, -slope * v, common * v * (1 - v) * (1 - v));
      },
  },
  {
    id: 'moser',
    label: 'Moser',
    meaning: 'Monod with an exponent n; above 1 the rate starts slowly, as if past a threshold.',
    formula: 'm*S^n/(Ks+S^n)',
    parameters: [M, { name: 'Ks', kind: 'affinity-power', example: 30 }, { name: 'n', kind: 'exponent', example: 2 }],
    contains: { id: 'monod', at: 1 },
    bind:
      ({ 0: m, 1: ks, 2: n }) =>
      (at) => {
        const logarithm = Math.log(at.substrate);
        const power = Math.exp(n * logarithm);
        const shape = power / (ks + power);
        const bell = m * shape * (ks / (ks + power));
        at.set(m * shape, (bell * n) / at.substrate, shape, -bell / ks, bell * logarithm);
      },
  },
  {
    id: 'contois',
    label: 'Contois',
    meaning: 'Saturation in the ratio of substrate to biomass, as in hydrolysis. Needs biomass readings.',
    formula: 'm*S/(Ks*X+S)',
    parameters: [M, { ...KS, kind: 'affinity-ratio' }],
    needsBiomass: true,
    bind:
      ({ 0: m, 1: ks }) =>
      (at) => {
        const inverse = 1 / (ks * at.biomass + at.substrate);
        const shape = at.substrate * inverse;
        at.byBiomass = -m * shape * inverse * ks;
        at.set(m * shape, m * ks * at.biomass * inverse * inverse, shape, -m * shape * inverse * at.biomass);
      },
  },
  {
    id: 'first-order',
    label: 'First order',
    meaning: 'The rate is proportional to the concentration and never saturates.',
    formula: 'k*S',
    parameters: [{ name: 'k', kind: 'rate-constant', example: 0.1 }],
    bind:
      ({ 0: k }) =>
      (at) =>
        at.set(k * at.substrate, k, at.substrate),
  },
  {
    id: 'zero-order',
    label: 'Zero order',
    meaning: 'The rate stays the same until the substrate is gone.',
    formula: 'IF(S>0,m,0)',
    parameters: [M],
    bind:
      ({ 0: m }) =>
      (at) =>
        at.set(m, 0, 1),
  },
];

export const LAWS: readonly Law[] = DEFINITIONS.map((law) => ({ ...law, size: law.parameters.length }));
