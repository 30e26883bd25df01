import { analyseCone } from '../../core/analyses/cone/analyse-cone';
import { conePoints } from '../cone-cases';
import type { Rows } from '../tables';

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
