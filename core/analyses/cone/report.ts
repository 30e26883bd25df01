import { ROLE_LABELS } from '../../data/experiment';
import { present } from '../../numerics/present';
import type { DataSheets } from '../../report/data-sheets';
import { dataTable } from '../../report/data-table';
import { asDetail, figureBlock, section, table, text, type Block, type Section } from '../../report/document';
import { axisFor, INK, type Figure, type Layer } from '../../report/figure';
import { keyResultTable, type KeyResults } from '../../report/key-results';
import { line, plot, points } from '../../report/layers';
import { seriesStyle } from '../../report/styles';
import { figures, labelled, percent, withUnit } from '../../text/numbers';
import { counted } from '../../text/words';
import { ratioUnit } from '../../units/quoted';
import { cvxpyConstraint, jumpConstraint } from './constraint-code';
import type { ConeResult } from './result';
import { CONE_PURPOSE } from './settings';

const FORM_LABELS = { contois: 'Contois', monod: 'constant-biomass Monod', general: 'general' };
const LAW_LABELS = { contois: 'Contois', monod: 'Monod' };

export function coneKeyResults({ rateError, worstError, units }: ConeResult): KeyResults {
  return {
    rateError: { label: 'Typical error of the rate', value: rateError, interval: [null, null], unit: units.rate ?? '' },
    ...(worstError !== undefined && {
      worstError: {
        label: 'Worst error of the rate',
        value: worstError,
        interval: [null, null],
        unit: units.rate ?? '',
      },
    }),
  };
}

export function coneFindings({
  form,
  rateError,
  explained,
  leastSquares,
  units,
  ranges,
  feasible = ranges,
  worstError,
}: ConeResult): Record<string, string> {
  const span = (name: 'S' | 'X'): string =>
    `${ROLE_LABELS[name].toLowerCase()} from ${figures(Math.max(feasible[name][0], 0), 2)} to ${withUnit(figures(feasible[name][1]), units[name])}`;
  const error = (value: number | null): string =>
    value !== null && value < 1e-9 * ranges.rate[1] ? 'rounding error' : withUnit(figures(value, 2), units.rate);
  return {
    recommendation: `The ${FORM_LABELS[form]} cone gives the rate to within ${error(rateError)}, typically, and explains ${explained > 0.995 ? 'over 99 %' : percent(explained)} of its variation.`,
    leastSquares: `An ordinary least-squares ${LAW_LABELS[leastSquares.law]} fit gives the rate to within ${error(leastSquares.rateError)}.`,
    range: `The cone holds for ${span('S')} and ${span('X')}${worstError === undefined ? '' : `, where it is at worst off by ${error(worstError)}`}. ${feasible.S[0] > Math.max(ranges.S[0], 0) ? 'With less substrate it allows no growth at some biomass. ' : ''}The code below has these bounds.`,
  };
}

function sliceFigure({ plots, units }: ConeResult): Figure | undefined {
  if (!plots) return undefined;
  const { points: all, slices } = plots;
  const layers = slices.flatMap(({ from, to, S, rate }, i) => {
    const isOwn = (_: number, k: number): boolean => all.X[k] >= from && (all.X[k] < to || i === slices.length - 1);
    const label = `Biomass ${figures(from, 2)} to ${withUnit(figures(to, 2), units.X)}`;
    return [
      line(undefined, seriesStyle(i), S, rate, true),
      points(label, seriesStyle(i), all.S.filter(isOwn), all.rate.filter(isOwn)),
    ];
  });
  return {
    id: 'slices',
    title: 'Slices through the cone',
    caption: 'Each line is the cone at one biomass within the range of its points, so they spread to both sides of it.',
    x: axisFor(labelled('Substrate', units.S), all.S, true),
    y: axisFor(labelled('Rate', units.rate), all.rate, true),
    layers,
  };
}

function agreementFigure({ plots, units, ranges }: ConeResult): Figure | undefined {
  if (!plots) return undefined;
  const layers: Layer[] = [
    { kind: 'points', ...seriesStyle(0), x: plots.points.rate, y: plots.points.fitted },
    { kind: 'line', label: 'Perfect agreement', colour: INK, x: ranges.rate, y: ranges.rate },
  ];
  return {
    id: 'agreement',
    title: 'Measured against fitted',
    x: axisFor(labelled('Measured rate', units.rate), ranges.rate),
    y: axisFor(labelled('Rate the cone allows', units.rate), ranges.rate),
    layers,
  };
}

function objectiveFigure({ procedure: { objective }, plots }: ConeResult): Figure | undefined {
  if (!plots || objective.length < 3 || objective.includes(0)) return undefined;
  const x = objective.map((_, i) => i + 1);
  const [min, max] = [objective[objective.length - 1] / 1.5, objective[0] * 1.5];
  const y = { label: 'Objective, scaled axes', min, max, logarithmic: true };
  const layers = [line(undefined, seriesStyle(0), x, objective), points(undefined, seriesStyle(0), x, objective)];
  return plot({ id: 'objective', title: 'The procedure, step by step', x: 'Step', y, layers });
}

export function coneSections(result: ConeResult): Section[] {
  const { recommendation, leastSquares: comparison, range } = coneFindings(result);
  const { A, b, c, d, units, parameters, leastSquares, procedure, form } = result;
  const scores = (
    label: string,
    own: Pick<ConeResult, 'geometricDistance' | 'rateError'> & { algebraicDistance: number | null },
  ): string[] => [
    label,
    ...[own.rateError, own.geometricDistance, own.algebraicDistance].map((value) => figures(value)),
  ];
  const scoreRows = present([
    scores('Cone', result),
    result.method !== 'concave-convex' && scores('Procedure alone', procedure),
    scores(`Least squares, ${LAW_LABELS[leastSquares.law]}`, leastSquares),
  ]);
  const parameterUnits: Record<string, string> = {
    // At constant biomass the rate is one of substrate, so it does not cancel against the sludge.
    muMax:
      result.timeUnit && (!units.X || units.rate === `${units.X}/${result.timeUnit}`)
        ? `1/${result.timeUnit}`
        : units.rate && units.X
          ? `${units.rate} per ${units.X}`
          : '',
    Ks: form === 'contois' ? ratioUnit(units.S, units.X) : (units.S ?? ''),
  };
  const parameterRows = Object.entries(parameters ?? {}).map(([name, { value }]) => [
    name,
    figures(value, 4),
    figures(leastSquares.parameters[name].value, 4),
    parameterUnits[name],
  ]);
  const matrixRows = [...A.map((row, i) => [`A, b (row ${i + 1})`, ...row, b[i]]), ['c, d', ...c, d]].map(
    ([label, ...values]) => [String(label), ...values.map((value) => figures(Number(value), 6))],
  );
  const scoreTable = table(
    'Distances',
    ['Fit', `#${labelled('Rate error', units.rate)}|rateError`, '#Geometric|geometric', '#Algebraic|algebraic'],
    scoreRows,
    { highlight: 0 },
  );
  return [
    section('summary', 'Summary', recommendation, [
      { kind: 'list', items: [comparison, range] },
      parameters
        ? table('Parameters', ['Parameter', '#Cone', '#Least squares', 'Unit'], parameterRows, {
            note: 'Point estimates. For intervals, analyse the rates as a table of rates.',
          })
        : keyResultTable(coneKeyResults(result)),
      figureBlock(sliceFigure(result)),
      figureBlock(agreementFigure(result)),
    ]),
    asDetail(section('comparison', 'Fit', comparison, [scoreTable, figureBlock(objectiveFigure(result))])),
    section(
      'constraint',
      'Constraint',
      'The constraint is ||A z + b|| ≤ c z + d, with z = (substrate, biomass, rate) in the units of the data.',
      [
        text(CONE_PURPOSE),
        table('Coefficients, rounded', ['Row', '#Substrate', '#Biomass', '#Rate', '#Constant'], matrixRows, {
          note: 'Use the full digits below: the two sides nearly cancel.',
        }),
        { kind: 'code', title: 'CVXPY', text: cvxpyConstraint(result) },
        { kind: 'code', title: 'JuMP', text: jumpConstraint(result) },
      ],
    ),
  ];
}

export function coneMethods({ observations, procedure, method }: ConeResult): Block[] {
  const items = [
    `The cone was fitted to ${counted(observations, 'point')} by the concave-convex procedure (Tan et al., 2022), on axes scaled to their largest values, from ${counted(procedure.starts, 'seeded start')}, of which ${procedure.degenerateStarts} ended degenerate and were rejected.`,
    'Starts are ranked by the error of the rate, since the algebraic distance is smallest for a useless cone.',
    method === 'refined' &&
      'The best start was then refined by least squares on the first-order distance along the rate axis.',
    method === 'least-squares' &&
      'The procedure’s result was rejected in favour of the ordinary least-squares law, which is a cone too.',
  ];
  return [{ kind: 'list', items: present(items) }];
}

export function coneData({ plots, units, observations }: ConeResult): Block[] {
  const headers = (['S', 'X', 'rate'] as const).map((name) => labelled(ROLE_LABELS[name], units[name]));
  const { S = [], X = [], rate = [] } = plots?.points ?? {};
  const rows = S.map((substrate, i) => [substrate, X[i], rate[i]]);
  return plots ? [dataTable('Points fitted', headers, rows, observations)] : [];
}

export function coneSheets({ A, b, c, d, plots, units }: ConeResult): DataSheets {
  const slices =
    plots?.slices.flatMap(({ biomass, S, rate }) => S.map((substrate, i) => [substrate, biomass, rate[i]])) ?? [];
  return {
    results: [
      ['Row', 'S', 'X', 'rate', 'Constant'],
      ...A.map((row, i) => [`A, b ${i + 1}`, ...row, b[i]]),
      ['c, d', ...c, d],
    ],
    curves: [[labelled('S', units.S), labelled('X', units.X), labelled('Allowed rate', units.rate)], ...slices],
  };
}
