import { groups } from 'd3-array';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dropProbability } from '../numerics/distributions';
import { crossProducts } from '../numerics/normal-equations';
import type { Regression } from '../numerics/regression';
import { clamp, dot, total } from '../numerics/vectors';
import { assessAutocorrelation, lagOneCorrelation, type Autocorrelation } from './autocorrelation';
import { linearise } from './linearisation';

/** A run of observations with one kind of error. Blocks of the same group share a variance. */
export interface Block {
  start: number;
  end: number;
  group: string;
  /** Whether its errors may be autocorrelated. */
  inTime: boolean;
  /** How many of its readings say nothing about the size of the errors. */
  silent?: number;
  sigmaKnown: boolean;
}

interface BlockNoise extends Autocorrelation {
  /** Of the group's weighted residuals, allowing for the parameters fitted to them; 1 if the weights are right. */
  variance: number;
  /** The variance that independent readings would need to be as uninformative as these. */
  effectiveVariance: number;
  /** How many of the parameters its readings account for. */
  leverage: number;
}

/** What a fit's residuals say about the errors, and what that means for its parameters. */
export interface Noise {
  residuals: Float64Array;
  blocks: BlockNoise[];
  /** The parameters that the matrices refer to. */
  columns: readonly number[];
  covariance: Matrix;
  /** The covariance if the weights were right and the errors independent. */
  nominalCovariance: Matrix;
  /** Blocks' effective variance and inflation, averaged by their influence on the fit. */
  variance: number;
  inflation: number;
  /** How well `variance` is known; infinite when the user's sigmas stand. */
  degrees: number;
  /** For each of `columns`, how much its variance grows because the weights were themselves estimated. */
  weightDoubt?: number[];
}

const SIGMA_REJECTED = 0.01;

export function assessNoise(
  regression: Regression,
  values: Float64Array,
  columns: readonly number[],
  blocks: readonly Block[],
): Noise {
  const { residuals, jacobian, norms } = linearise(regression, values, columns);
  const size = columns.length;
  const information = blocks.map(({ start, end }) => {
    const products = new Float64Array(size ** 2);
    crossProducts(jacobian, residuals.length, columns, products, start, end);
    return Matrix.from1DArray(size, size, products);
  });
  const inverse = flooredInverse(information.reduce((sum, part) => sum.add(part), Matrix.zeros(size, size)));
  const leverages = information.map((part) => clamp(inverse.clone().mul(part).sum(), 0, size));

  const assessed = blocks.map((block, b) => {
    const group = blocks.flatMap((other, i) =>
      other.group === block.group ? [{ own: residuals.subarray(other.start, other.end), i }] : [],
    );
    const degrees = Math.max(
      total(group.map(({ own, i }) => own.length - (blocks[i].silent ?? 0) - leverages[i])),
      0.5,
    );
    const squares = total(group.map(({ own }) => dot(own, own)));
    const variance = squares / degrees;
    const own = residuals.subarray(block.start, block.end);
    const pattern = block.inTime
      ? assessAutocorrelation(own, leverages[b])
      : { lagOne: lagOneCorrelation(own), inflation: 1 };
    const rejected = pattern.inflation > 1 || dropProbability(squares, degrees, Infinity) < SIGMA_REJECTED;
    const stands = block.sigmaKnown && !(rejected && variance * pattern.inflation > 1);
    const correlatedDegrees = pattern.inflation > 1 ? (block.end - block.start) / (2 * pattern.inflation) : Infinity;
    return {
      ...pattern,
      leverage: leverages[b],
      variance,
      inflation: stands ? 1 : pattern.inflation,
      effectiveVariance: stands ? 1 : variance * pattern.inflation,
      degrees: stands ? Infinity : Math.min(degrees, Math.max(correlatedDegrees, 3)),
    };
  });

  const filling = information.reduce(
    (sum, part, b) => sum.add(Matrix.mul(part, assessed[b].effectiveVariance)),
    Matrix.zeros(size, size),
  );
  const unscale = (matrix: Matrix): Matrix => (size === 0 ? matrix : matrix.divRowVector(norms).divColumnVector(norms));
  const influence = leverages.map((leverage) => (leverage + 1e-9) / (total(leverages) + 1e-9 * blocks.length));
  const average = (key: 'effectiveVariance' | 'inflation'): number =>
    dot(
      influence,
      assessed.map((block) => block[key]),
    );
  return {
    residuals,
    blocks: assessed,
    columns,
    covariance: unscale(inverse.mmul(filling).mmul(inverse)),
    nominalCovariance: unscale(inverse.clone()),
    variance: average('effectiveVariance'),
    inflation: average('inflation'),
    degrees: pooledDegrees(blocks, assessed, influence),
    weightDoubt: doubtAmongGroups(blocks, assessed, information, inverse),
  };
}

/**
 * The variable that scatters least by luck gets too much weight. Meier's (1953) correction for a weighted mean allows
 * for that, with each group's share of what is known about a parameter. Undefined where one group has all the weight.
 */
function doubtAmongGroups(
  blocks: readonly Block[],
  assessed: readonly { degrees: number }[],
  information: readonly Matrix[],
  inverse: Matrix,
): number[] | undefined {
  const members = groups(blocks.keys(), (b) => blocks[b].group).map(([, own]) => own);
  if (members.length < 2 || inverse.rows === 0 || assessed.every(({ degrees }) => degrees === Infinity))
    return undefined;
  const variances = information.map((part) => inverse.mmul(part).mmul(inverse).diag());
  return inverse.diag().map((whole, j) => {
    const terms = members.map((own) => {
      const share = clamp(total(own.map((b) => variances[b][j])) / whole, 0, 1);
      return (share * (1 - share)) / Math.max(assessed[own[0]].degrees, 1);
    });
    return 1 + 4 * total(terms);
  });
}

/** Satterthwaite's rule over the groups. */
function pooledDegrees(
  blocks: readonly Block[],
  assessed: readonly { effectiveVariance: number; degrees: number }[],
  influence: readonly number[],
): number {
  const shares = assessed.map(({ effectiveVariance }, b) => influence[b] * effectiveVariance);
  const doubts = [...new Set(blocks.map(({ group }) => group))].map((group) => {
    const members = blocks.flatMap((block, b) => (block.group === group ? [b] : []));
    return total(members.map((b) => shares[b])) ** 2 / Math.min(...members.map((b) => assessed[b].degrees));
  });
  return Math.max(total(shares) ** 2 / total(doubts) || Infinity, 1);
}

const UNSEEN = 1e-13;

/** Directions that the data do not see get a huge variance; a pseudo-inverse would give them none. */
function flooredInverse(matrix: Matrix): Matrix {
  if (matrix.rows === 0) return matrix;
  // A fit that has run off shows nothing in any direction.
  if (!matrix.to1DArray().every(Number.isFinite)) return Matrix.eye(matrix.rows).div(UNSEEN);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const inverted = realEigenvalues.map((value) => 1 / Math.max(value, UNSEEN));
  return eigenvectorMatrix.clone().mulRowVector(inverted).mmul(eigenvectorMatrix.transpose());
}

/** How much wider than nominal this parameter's variance is. */
export function varianceFactor(noise: Noise, index: number): number {
  const at = noise.columns.indexOf(index);
  const factors = noise.blocks.map(({ effectiveVariance }) => effectiveVariance);
  const ratio = noise.covariance.get(at, at) / noise.nominalCovariance.get(at, at);
  // It is a weighted mean of the blocks' factors, which rounding can spoil when the parameter is all but unseen.
  const factor = ratio >= Math.min(...factors) && ratio <= Math.max(...factors) ? ratio : noise.variance;
  return factor * (noise.weightDoubt?.[at] ?? 1);
}

export function standardError(noise: Noise, index: number): number {
  const at = noise.columns.indexOf(index);
  return Math.sqrt(noise.nominalCovariance.get(at, at) * varianceFactor(noise, index));
}

export function correlation({ nominalCovariance: matrix, columns }: Noise, first: number, second: number): number {
  const [i, j] = [columns.indexOf(first), columns.indexOf(second)];
  return clamp(matrix.get(i, j) / Math.sqrt(matrix.get(i, i)) / Math.sqrt(matrix.get(j, j)), -1, 1) || 0;
}
