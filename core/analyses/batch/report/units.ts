import { seriesName } from '../../../data/columns/series-names';
import { baseName } from '../../../fitting/named-parameters';
import type { RateContext } from '../../../report/rate-keys';
import { figures, labelled, withUnit } from '../../../text/numbers';
import { capitalised } from '../../../text/words';
import { concentrationUnit, hourlyRate, perDay, perTimeText, ratioUnit, type Shown } from '../../../units/quoted';
import { withTimeUnit } from '../../../units/time';
import { conversionFactor, solidsOf, unitOf, type Unit } from '../../../units/unit';
import type { FitResult, KineticsResult, MeasuredVariable } from '../result';

/** Whether the data determine the parameter that places this model's bend. */
export function isAffinityKnown({ parameters }: FitResult): boolean {
  return (parameters.Ks ?? parameters.halfSaturation ?? parameters.Sopt)?.identifiable ?? false;
}

/** `time` overrides the file's time unit, for values converted to another. */
export function rateUnit(result: KineticsResult, time: string | null = result.timeUnit): string {
  const { reactor, units, timeUnit } = result;
  if (reactor === 'rate-table') return time === timeUnit ? (units.rate ?? '') : withTimeUnit(units.rate, time ?? '');
  if (reactor === 'growth') return `1/${time ?? 'time unit'}`;
  return perTimeText(units.S, time);
}

export function rateName({ reactor }: KineticsResult): string {
  return { growth: 'Growth rate', 'constant-biomass': 'Removal rate', 'rate-table': 'Rate' }[reactor];
}

export function parameterUnit(
  result: KineticsResult,
  model: string,
  name: string,
  time: string | null = result.timeUnit,
): string {
  const { S = '', P = '', X = '' } = result.units;
  const perTime = `1/${time ?? 'time unit'}`;
  const ksUnits: Record<string, string> = { contois: ratioUnit(S, X), moser: S && `(${S})^n`, root: '' };
  const units: Record<string, string> = {
    muMax: rateUnit(result, time),
    rMax: rateUnit(result, time),
    peakRate: rateUnit(result, time),
    k:
      result.reactor === 'constant-biomass'
        ? perTime
        : rateUnit(result, time) && S && `${rateUnit(result, time)} per ${S}`,
    b: perTime,
    kSlow: perTime,
    lag: result.timeUnit ?? '',
    growth: S && `per ${S}`,
    Ks: ksUnits[model] ?? S,
    Y: ratioUnit(X, S),
    Yp: '',
    n: '',
    beta: '',
    X0: X,
    P0: P,
  };
  return units[baseName(name)] ?? S;
}

/** The kinetics proper, without initial values. A saturating spline has no peak to place. */
export function kineticNames({ parameters, model }: FitResult): string[] {
  const rises = model === 'spline:increasing-concave' || model === 'spline:convex-concave';
  return Object.keys(parameters).filter(
    (name) => !/^[SXP]0/.test(name) && !(name === 'Yp' && parameters.Yp.fixed) && !(name === 'peakSubstrate' && rises),
  );
}

/** The unit of one of a test's series. */
export function unitOfSeries({ units, series }: KineticsResult, variable: MeasuredVariable): Unit {
  return unitOf(units[variable], series?.[variable] ?? (variable === 'S' ? series?.P : undefined));
}

/** A result that was saved before each run had its own has only the first test's solids and temperature. */
export function rateContext(result: KineticsResult, test = 0): RateContext {
  const { tests, units, series, timeUnit, temperature } = result;
  const { sludge, gramsPerLitre, ...own } = tests[test];
  const run =
    gramsPerLitre !== undefined
      ? { ...own, sludge: gramsPerLitre }
      : {
          temperature,
          sludge: (sludge ?? 0) * (conversionFactor(units.X ?? '', 'g/L') ?? 0),
          solids: series?.X ? solidsOf(series.X.basis) : ('VSS' as const),
        };
  return { unit: unitOfSeries(result, 'S'), timeUnit, run };
}

/** The units in which an engineer quotes this result. */
export function spokenUnits(result: KineticsResult): { concentration: string; rate: Shown } {
  const { reactor, timeUnit } = result;
  const substrate = unitOfSeries(result, 'S');
  const rates = {
    growth: perDay(timeUnit),
    'constant-biomass': hourlyRate(substrate, timeUnit),
    'rate-table': { factor: 1, unit: rateUnit(result) },
  };
  return { concentration: concentrationUnit(substrate), rate: rates[reactor] };
}

/** What the test followed, as it stands in a sentence. */
export function substrateName({ series }: KineticsResult): string {
  return seriesName(series?.S, 'S');
}

export function substrateAxisLabel(result: KineticsResult): string {
  return labelled(capitalised(removableName(result)), spokenUnits(result).concentration);
}

export function concentrationText(result: KineticsResult, value: number): string {
  return withUnit(figures(value, value < 10 ? 2 : 3), spokenUnits(result).concentration);
}

/** A rate table's residuals are not weighted unless it has a sigma, or errors that grow. */
export function isUnweighted({ reactor, sigma }: KineticsResult): boolean {
  return reactor === 'rate-table' && sigma.rate?.estimated === true && !sigma.rate.relative;
}

/** A measured series as it stands in a sentence. */
export function variableName({ series }: KineticsResult, variable: string): string {
  return seriesName(series?.[variable as MeasuredVariable], variable as MeasuredVariable);
}

/** The rate law acts on what can be removed, which is less than what is read if a part never is. */
export function removableName(result: KineticsResult): string {
  const rivals = result.explanation?.rivals ?? [];
  const kind = rivals.includes('second-fraction') ? 'fast ' : rivals.includes('residual') ? 'removable ' : '';
  return kind + substrateName(result);
}
