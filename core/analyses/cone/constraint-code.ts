import type { ConeResult } from './result';

/** Every digit is kept: the two sides of a fitted cone can nearly cancel. */
const list = (values: readonly number[], separator = ', '): string =>
  values.map((value) => String(value + 0)).join(separator);

function unitComment({ units }: ConeResult): string {
  const stated = (['S', 'X', 'rate'] as const).map((name) => `${name} in ${units[name] ?? 'the unit of the data'}`);
  // A line break in a unit would end the comment and turn the rest into code.
  return `# z = (S, X, rate), with ${stated.join(', ').replace(/\s+/g, ' ')}`;
}

function boundsOf({ ranges, feasible: { S, X } = ranges }: ConeResult): number[][] {
  return [S, X];
}

export function cvxpyConstraint(result: ConeResult): string {
  const { A, b, c, d } = result;
  return [
    'import cvxpy as cp',
    'import numpy as np',
    unitComment(result),
    `A = np.array([${A.map((row) => `[${list(row)}]`).join(',\n              ')}])`,
    `b = np.array([${list(b)}])`,
    `c = np.array([${list(c)}])`,
    `d = ${d}`,
    'z = cp.Variable(3)',
    'growth_constraint = cp.SOC(c @ z + d, A @ z + b)',
    '# The cone holds only within these.',
    `bounds = [${boundsOf(result)
      .map(([lower, upper], i) => `z[${i}] >= ${lower}, z[${i}] <= ${upper}`)
      .join(', ')}]`,
  ].join('\n');
}

export function jumpConstraint(result: ConeResult): string {
  const { A, b, c, d } = result;
  return [
    'using JuMP',
    unitComment(result),
    `A = [${A.map((row) => list(row, ' ')).join(';\n     ')}]`,
    `b = [${list(b)}]`,
    `c = [${list(c)}]`,
    `d = ${d}`,
    'model = Model()',
    '@variable(model, z[1:3])',
    "@constraint(model, [c' * z + d; A * z + b] in SecondOrderCone())",
    '# The cone holds only within these.',
    ...boundsOf(result).map(([lower, upper], i) => `@constraint(model, ${lower} <= z[${i + 1}] <= ${upper})`),
  ].join('\n');
}

export function coneJson({ A, b, c, d, units, ranges, feasible, worstError }: ConeResult): string {
  return JSON.stringify(
    { constraint: '||A z + b|| <= c z + d', z: ['S', 'X', 'rate'], A, b, c, d, units, ranges, feasible, worstError },
    null,
    2,
  );
}
