import { LIMITS, QUANTITY_HEADER, quantityCells, type DataSheets } from '../../../report/data-sheets';
import { modelLabel } from '../../../report/parameter-names';
import { rankedFits } from '../../../study/laws/result';
import { labelled } from '../../../text/numbers';
import type { KineticsResult } from '../result';
import { dailyRate } from './simulator';
import { parameterUnit, rateUnit } from './units';

export function kineticsSheets(result: KineticsResult): DataSheets {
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
      [substrateHeader, labelled('Rate', unit), ...LIMITS, 'Within the sampled range'],
      ...best.substrate.map((substrate, i) => [
        substrate,
        ...[best.rate, best.lower, best.upper].map((rates) => daily(rates?.[i])),
        sampled(substrate),
      ]),
    ],
  };
}
