import { seriesTitle } from '../../../data/columns/series-names';
import type { Outliers } from '../../../inference/result-schemas';
import { isSpline } from '../../../kinetics/models';
import { table, tableBy, type Table, type TableColumn } from '../../../report/document';
import { rankingTable } from '../../../report/law-blocks';
import { modelLabel } from '../../../report/parameter-names';
import { intervalText, plusMinus, valueText } from '../../../report/quantity-text';
import { fitOf, rankedFits, unrejectedFits } from '../../../study/laws/result';
import { decimals, figures, labelled, NO_VALUE, probability, toPlaceOf, withUnit } from '../../../text/numbers';
import { capitalised } from '../../../text/words';
import { inDays } from '../../../units/quoted';
import { targetLabel } from '../findings/design-breaches';
import type { FitResult, KineticsResult, Prediction } from '../result';
import { misfitName } from './figures';
import { parameterLabel, spoken } from './spoken-parameters';
import { kineticNames, spokenUnits, substrateAxisLabel, variableName } from './units';

export function modelRanking(result: KineticsResult): Table {
  const parametersOf = (fit: FitResult): string[] =>
    kineticNames(fit).map(
      (name) =>
        `${parameterLabel(result, name)}: ${plusMinus(...spoken(result, fit.model, name, fit.parameters[name]))}`,
    );
  return rankingTable(result, 'Models, best first', parametersOf, misfitName(result));
}

export function intervalTable(result: KineticsResult): Table {
  const rows = unrejectedFits(result).flatMap((fit) =>
    kineticNames(fit)
      .filter((name) => !fit.parameters[name].fixed)
      .map((name) => {
        const [quantity, unit] = spoken(result, fit.model, name, fit.parameters[name]);
        return [
          modelLabel(fit.model),
          parameterLabel(result, name),
          valueText(quantity, unit),
          intervalText(quantity.interval, quantity.identifiable ? '' : unit),
        ];
      }),
  );
  return table('Intervals', ['Model', 'Parameter|parameter', '#Value', '#95 % interval|interval'], rows, {
    note: 'Models that the data reject are left out. Profile likelihood for library laws, bootstrap for splines.',
  });
}

export function correlationTable(result: KineticsResult): Table | undefined {
  const { recommended, library } = result;
  const fit = fitOf(result, isSpline(recommended) ? (library?.bestLaw ?? recommended) : recommended);
  const { names = [], matrix = [] } = fit.correlations ?? {};
  const shown = names.flatMap((name, i) => (names.length <= 8 || kineticNames(fit).includes(name) ? [i] : []));
  if (shown.length < 2) return undefined;
  const label = (i: number): string => parameterLabel(result, names[i]);
  const cell = (i: number, j: number): string => (j < i ? decimals(matrix[i][j], 2) : j === i ? '1' : '');
  const columns = shown.map((j): TableColumn<number> => [`#${label(j)}`, (i) => cell(i, j)]);
  return tableBy(`Correlations, ${modelLabel(fit.model)}`, shown, [['Parameter|correlation', label], ...columns]);
}

export function residualTable(result: KineticsResult): Table {
  const against = { sigma: 'stated sigmas', replicates: 'replicates', spline: 'a flexible fit' };
  const checks = rankedFits(result).map(({ model, residualChecks }) => ({ model, ...residualChecks }));
  return tableBy('Residual checks', checks, [
    ['Model', ({ model }) => modelLabel(model)],
    ['#Lack of fit, p|lackOfFit', ({ lackOfFit }) => probability(lackOfFit?.pValue)],
    ['Judged against', ({ lackOfFit }) => (lackOfFit ? against[lackOfFit.against] : NO_VALUE)],
    result.reactor !== 'rate-table' && ['#Autocorrelation|autocorrelation', (own) => decimals(own.autocorrelation, 2)],
    ['#Intervals widened', ({ widening = 1 }) => (widening > 1 ? `× ${figures(widening, 2)}` : 'no')],
  ]);
}

export function outlierTable(result: KineticsResult): Table | false {
  const { outliers = [], tests, reactor, timeUnit } = result;
  const columns: TableColumn<Outliers[number]>[] = [
    ['Test', ({ test }) => tests[test].name],
    ['#Row', ({ row }) => String(row)],
    ['Of', ({ variable }) => capitalised(variableName(result, variable))],
    [
      `#${reactor === 'rate-table' ? substrateAxisLabel(result) : labelled('Time', timeUnit)}`,
      ({ at }) => figures(at, 5),
    ],
    ['#Reading', ({ value }) => figures(value, 5)],
    ['#Sigmas off', ({ sigmas }) => decimals(sigmas, 1)],
  ];
  const note = 'They are still in the fit. Exclude one only if you know what went wrong with it.';
  return outliers.length > 0 && tableBy('Possible outliers', outliers, columns, { note });
}

export function designTable(result: KineticsResult): Table | undefined {
  const fits = unrejectedFits(result).filter(({ design }) => design);
  if (!result.design || fits.length === 0) return undefined;
  const { factor, unit } = inDays(result.timeUnit);
  const S = spokenUnits(result).concentration;
  const cell = (prediction: Prediction | undefined, never: string, scale = 1): string =>
    prediction ? predictionText(prediction, never, scale) + (prediction.extrapolated ? ' *' : '') : NO_VALUE;
  const { influent, sludgeAge } = result.design;
  const isExtrapolated = fits.some(({ design }) =>
    [design?.timeToTarget, design?.effluent, design?.washoutAge].some((own) => own?.extrapolated),
  );
  const extra = {
    highlight: fits.findIndex(({ model }) => model === result.recommended),
    note: `At the temperature of the test, without the models that the data reject. In brackets is each model’s own 95 % band; the key results allow for other explanations too, and can be wider.${isExtrapolated ? ' * Extrapolated beyond the sampled concentrations.' : ''}`,
  };
  const name: TableColumn<FitResult> = ['Model', ({ model }) => modelLabel(model)];
  if (sludgeAge === undefined) {
    const time: TableColumn<FitResult> = [
      `#${labelled('Time', result.timeUnit)}`,
      (fit) => cell(fit.design?.timeToTarget, 'never'),
    ];
    return tableBy(targetLabel(result), fits, [name, time], extra);
  }
  const columns: TableColumn<FitResult>[] = [
    name,
    [
      `#${labelled(`Effluent at ${figures(sludgeAge * factor)} ${unit}`, S)}`,
      (fit) => cell(fit.design?.effluent, 'washout'),
    ],
    [`#${labelled('Washout age', unit)}|washout`, (fit) => cell(fit.design?.washoutAge, 'any age', factor)],
  ];
  return tableBy(`A mixed tank fed at ${withUnit(figures(influent), S)}`, fits, columns, extra);
}

export function validationTable(result: KineticsResult): Table | undefined {
  const scores = result.validation?.scores ?? [];
  const variables = (['S', 'P', 'X', 'rate'] as const).filter((variable) => scores[0]?.errors[variable]);
  const rows = scores.map(({ model, wrmsr, errors }) => [
    modelLabel(model),
    figures(wrmsr),
    ...variables.map((variable) => `${figures(errors[variable]?.rms, 2)} / ${figures(errors[variable]?.largest, 2)}`),
  ]);
  const headers = [
    'Model',
    `#${misfitName(result)}|wrmsr`,
    ...variables.map(
      (variable) => `#${labelled(seriesTitle(result.series?.[variable], variable), result.units[variable])}`,
    ),
  ];
  const note =
    'Errors are typical / largest. Initial values are the first readings unless they were stated, so their noise is part of the error.';
  return rows.length > 0 ? table('Prediction errors', headers, rows, { note }) : undefined;
}

export function bestFitTable(result: KineticsResult): Table {
  const rows = rankedFits(result).map(({ model, parameters, spline, rss }) => {
    const values = Object.entries(parameters).map(([name, { value, standardError, identifiable, fixed }]) => {
      const error = fixed ? ' (fixed)' : standardError === null ? '' : ` ± ${figures(standardError, 3)}`;
      return `${name} = ${figures(value, 6)}${error}${identifiable ? '' : ' †'}`;
    });
    const list = (numbers: readonly number[]): string => numbers.map((value) => figures(value, 6)).join(', ');
    const pieces = spline ? `\nKnots: ${list(spline.knots)}\nB-spline coefficients: ${list(spline.coefficients)}` : '';
    return [modelLabel(model), values.join(';  ') + pieces, figures(rss, 6)];
  });
  return table(
    'Best-fit values, for repeating the fit',
    ['Model', 'Values ± standard error, in the units of the file', '#Sum of squares'],
    rows,
    { note: '† Not determined by the data: needed to redraw the curve, but not to be used for design.' },
  );
}

/** The value and its band, all to the decimal place that the band's width supports. */
function predictionText({ value, interval }: Prediction, never: string, factor: number): string {
  if (value === null) return never;
  const [lower, upper] = interval.map((limit) => (limit === null ? null : limit * factor));
  const width = Math.max(upper === null ? value * factor : upper - (lower ?? 0), 1e-3 * value * factor);
  const rounded = (number: number): string => toPlaceOf(number, Math.min(width, Math.max(value * factor, width / 100)));
  return `${rounded(value * factor)} (${rounded(lower ?? 0)} to ${upper === null ? never : rounded(upper)})`;
}
