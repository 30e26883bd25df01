import type { ConeResult } from '../analyses/cone/result';
import type { KineticsResult } from '../analyses/batch/result';
import type { Result } from '../project/schema';
import type { RespirogramResult } from '../analyses/respirogram/result';
import type { Quantity } from '../inference/quantity';
import { findingsOf } from '../project/outcome-report';
import { present } from './document';
import { labelled } from './format';
import { dailyRate } from '../analyses/batch/report/simulator';
import { modelLabel, parameterUnit, rankedFits, rateUnit } from '../analyses/batch/report/units';

export type SheetCell = string | number | null;

/** Results at full precision, for spreadsheets. The first row is the header. */
export interface DataSheets {
  results: SheetCell[][];
  curves: SheetCell[][];
  /** The recommended rate law per day, for a simulator. */
  lookup?: SheetCell[][];
  findings: SheetCell[][];
}

const QUANTITY_HEADER = ['Value', 'Standard error', '95 % lower', '95 % upper', 'Determined'];

function quantityCells({ value, standardError, interval, identifiable, fixed }: Quantity): SheetCell[] {
  return [
    value,
    standardError,
    interval?.[0] ?? null,
    interval?.[1] ?? null,
    fixed ? 'fixed' : identifiable ? 'yes' : 'NO',
  ];
}

export function dataSheetsOf(result: Result): DataSheets {
  const findings = [
    ['Findings and warnings'],
    ...[...present(Object.values(findingsOf(result))), ...result.warnings].map((line) => [line]),
  ];
  if (result.analysis === 'fit') return { ...kineticsSheets(result), findings };
  if (result.analysis === 'respirogram') return { ...respirogramSheets(result), findings };
  if (result.analysis === 'cone') return { ...coneSheets(result), findings };
  const { x = [], y = [] } = result.plots?.respirogram ?? {};
  return {
    results: [
      ['S1 (mg/L)', 'S2 (mg/L)', 'Reliability', 'Duration (min)', 'Within the limit'],
      ...result.grid.map((p) => [p.S1, p.S2, p.reliability, p.duration, p.withinLimit ? 'yes' : 'no']),
    ],
    curves: [['Time (min)', 'OUR (mg/L/min)'], ...x.map((time, i) => [time, y[i]])],
    findings,
  };
}

function kineticsSheets(result: KineticsResult): Omit<DataSheets, 'findings'> {
  const fits = rankedFits(result);
  const substrateHeader = labelled('S', result.units.S);
  const curves = fits.map(
    ({ model, rateCurve }) => result.plots?.curves[model] ?? rateCurve ?? { substrate: [], rate: [] },
  );
  const best = curves[result.ranking.indexOf(result.recommended)];
  const [low, high] = result.coveredRange;
  const sampled = (substrate: number): string => (substrate >= low && substrate <= high ? 'yes' : 'no');
  const { factor, unit } = dailyRate(result);
  const daily = (value: number | undefined): number | null => (value === undefined ? null : value * factor);
  return {
    results: [
      ['Model', 'Parameter', 'Unit', ...QUANTITY_HEADER, 'WRMSR', 'AICc'],
      ...fits.flatMap(({ model, parameters, wrmsr, aicc }) =>
        Object.entries(parameters).map(([name, quantity]) => [
          modelLabel(model),
          name,
          parameterUnit(result, model, name),
          ...quantityCells(quantity),
          wrmsr,
          aicc,
        ]),
      ),
    ],
    curves: [
      [
        substrateHeader,
        'Within the sampled range',
        ...fits.flatMap(({ model }) => [
          labelled(modelLabel(model), rateUnit(result)),
          `${modelLabel(model)} lower`,
          `${modelLabel(model)} upper`,
        ]),
      ],
      ...best.substrate.map((substrate, i) => [
        substrate,
        sampled(substrate),
        ...curves.flatMap(({ rate, lower, upper }) => [rate[i], lower?.[i] ?? null, upper?.[i] ?? null]),
      ]),
    ],
    lookup: [
      [substrateHeader, labelled('Rate', unit), '95 % lower', '95 % upper', 'Within the sampled range'],
      ...best.substrate.map((substrate, i) => [
        substrate,
        daily(best.rate[i]),
        daily(best.lower?.[i]),
        daily(best.upper?.[i]),
        sampled(substrate),
      ]),
    ],
  };
}

function respirogramSheets({ pulses, timeUnit, units }: RespirogramResult): Omit<DataSheets, 'findings'> {
  const results = pulses.flatMap(({ structure, fractions, parameters }, i) =>
    [...fractions.map((fraction) => fraction.parameters), parameters].flatMap((own, f) =>
      Object.entries(own).map(([name, quantity]) => [
        i + 1,
        structure.selected,
        f < fractions.length ? f + 1 : 'all',
        name,
        ...quantityCells(quantity),
      ]),
    ),
  );
  const curves = pulses.flatMap(
    ({ plots, structure }, i) =>
      plots?.readings.x.map((time, k) => [
        i + 1,
        time,
        plots.readings.y[k],
        plots.fitted[structure.selected]?.[k] ?? null,
      ]) ?? [],
  );
  return {
    results: [['Pulse', 'Structure', 'Fraction', 'Parameter', ...QUANTITY_HEADER], ...results],
    curves: [['Pulse', labelled('Time', timeUnit), labelled('Exogenous OUR', units.OUR), 'Fitted'], ...curves],
  };
}

function coneSheets({ A, b, c, d, plots, units }: ConeResult): Omit<DataSheets, 'findings'> {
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
