import { keyResult, type KeyResults } from '../../report/key-results';
import { fitOf, parameterUnit } from './report/units';
import type { KineticsResult } from './result';

export function kineticsKeyResults(result: KineticsResult): KeyResults {
  const { model, parameters } = fitOf(result, result.recommended);
  const names = ['muMax', 'rMax', 'Ks'].filter((name) => name in parameters);
  return Object.fromEntries(
    names.map((name) => [name, keyResult(parameters[name], { label: name, unit: parameterUnit(result, model, name) })]),
  );
}
