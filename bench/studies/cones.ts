import { analyseCone } from '../../core/analyses/cone/analyse-cone';
import { cvxpyConstraint } from '../../core/analyses/cone/constraint-code';
import { conePoints } from '../cone-cases';
import { scientific, type Rows } from '../tables';
import { hasPython, python, verdict } from '../timing';

const digits = (value: number | null | undefined, count = 3): string =>
  typeof value !== 'number' ? '' : Math.abs(value) < 1e-9 ? '0' : String(+value.toPrecision(count));

export function contoisCones(): Rows {
  const paper = ['0', '0', '1,600', '100,000'];
  const rows = ([1, 2, 3, 4] as const).map((noiseCase) => {
    const { parameters, procedure, method, geometricDistance, algebraicDistance, rateError } = analyseCone({
      experiments: [conePoints('contois', noiseCase)],
      settings: { form: 'contois' },
    });
    const pair = (own: typeof parameters): string => `${digits(own?.muMax.value, 5)}, ${digits(own?.Ks.value, 5)}`;
    return [
      noiseCase,
      pair(procedure.parameters),
      method,
      pair(parameters),
      digits(rateError),
      digits(algebraicDistance),
      digits(geometricDistance),
      paper[noiseCase - 1],
    ];
  });
  return [
    [
      'Noise case',
      'Procedure alone: muMax, Ks',
      'Method reported',
      'Reported: muMax, Ks',
      'Rate error',
      'Algebraic',
      'Geometric',
      'Geometric, paper',
    ],
    ...rows,
  ];
}

export function generalCones(): Rows {
  const rows = (
    [
      ['monod', 52.5],
      ['haldane', 599],
    ] as const
  ).map(([law, paper]) => {
    const { geometricDistance, algebraicDistance, rateError, procedure } = analyseCone({
      experiments: [conePoints(law)],
      settings: {},
    });
    return [
      law,
      digits(geometricDistance),
      digits(procedure.geometricDistance),
      paper,
      digits(algebraicDistance),
      digits(rateError),
    ];
  });
  return [
    ['Data', 'Geometric', 'Geometric, before refinement', 'Geometric, paper', 'Algebraic', 'Rate error (mg/L/d)'],
    ...rows,
  ];
}

/** The exported constraint, solved for the highest rate at some of the points, against the rate that the cone allows there. */
export function cvxpySnippets(): Rows | undefined {
  if (!hasPython('cvxpy')) return undefined;
  const cases = [
    ['contois', 'contois'],
    ['monod', 'general'],
    ['haldane', 'general'],
  ] as const;
  const rows = cases.map(([law, form]) => {
    const result = analyseCone({ experiments: [conePoints(law)], settings: { form }, plots: true });
    const { S = [], X = [], fitted = [] } = result.plots?.points ?? {};
    const picked = [...S.keys()].filter((i) => i % 75 === 0 && fitted[i] !== null);
    const program = `${cvxpyConstraint(result)}
for s, x in ${JSON.stringify(picked.map((i) => [S[i], X[i]]))}:
    print(cp.Problem(cp.Maximize(z[2]), [growth_constraint, z[0] == s, z[1] == x]).solve())`;
    const solved = python('-c', program).trim().split('\n').map(Number);
    const gap = Math.max(...picked.map((i, k) => Math.abs(solved[k] - (fitted[i] ?? NaN)))) / result.ranges.rate[1];
    return [law, form, picked.length, scientific(gap), verdict(gap < 1e-4)];
  });
  return [['Data', 'Form', 'Points solved', 'Largest gap, as a share of the highest rate', 'Below 1e-4'], ...rows];
}
