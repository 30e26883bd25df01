import { scaledValues } from '../../../numerics/vectors';
import type { Block } from '../../../report/document';
import type { Figure } from '../../../report/figure';
import { line, plot } from '../../../report/layers';
import type { DatedResult } from '../../../report/over-time';
import { seriesStyle } from '../../../report/styles';
import { fitOf } from '../../../study/laws/result';
import { labelled } from '../../../text/numbers';
import { conversionFactor } from '../../../units/unit';
import { lawBreach } from '../findings/law-breach';
import type { KineticsResult } from '../result';
import { rateName, spokenUnits, substrateAxisLabel } from './units';

type Entry = DatedResult<KineticsResult>;

/** The rate curves overlaid. Only tests whose units can be converted share a figure. */
export function kineticsOverTime(tests: readonly Entry[]): Block[] {
  const groups: Entry[][] = [];
  for (const test of tests.filter(({ result }) => !lawBreach(result))) {
    const group = groups.find(([first]) => factorsTo(first.result, test.result));
    if (group) group.push(test);
    else groups.push([test]);
  }
  return groups.flatMap((group, i) => (group.length > 1 ? [{ kind: 'figure', figure: overlay(group, i) }] : []));
}

/** What turns a test's concentrations and rates into the units in which the reference is quoted. */
function factorsTo(reference: KineticsResult, result: KineticsResult): { substrate: number; rate: number } | undefined {
  const substrate = conversionFactor(result.units.S ?? '', reference.units.S ?? '');
  if (substrate === undefined || result.reactor !== reference.reactor || !result.timeUnit !== !reference.timeUnit)
    return undefined;
  if (result.series?.S?.species !== reference.series?.S?.species) return undefined;
  const { factor, unit } = spokenUnits(result).rate;
  if (result.reactor === 'rate-table' && unit !== spokenUnits(reference).rate.unit) return undefined;
  return { substrate, rate: factor * (result.reactor === 'constant-biomass' ? substrate : 1) };
}

function overlay(group: readonly Entry[], index: number): Figure {
  const [{ result: reference }] = group;
  const lines = group.map(({ name, date, result }, i) => {
    const { substrate = [], rate = [] } = fitOf(result, result.recommended).rateCurve ?? {};
    const factors = factorsTo(reference, result) ?? { substrate: 1, rate: 1 };
    const label = [date, name].filter(Boolean).join(' ');
    // Only the sampled stretch is drawn: the rest is the formula's guess, not the sludge's history.
    const y = rate.map((value, k) =>
      substrate[k] >= result.coveredRange[0] && substrate[k] <= result.coveredRange[1] ? value * factors.rate : null,
    );
    return line(label, seriesStyle(i), scaledValues(substrate, factors.substrate), y, true);
  });
  return plot({
    id: `overlay-${index + 1}`,
    title: 'Rate curves over their sampled ranges',
    caption: 'Each at its own test’s temperature and sludge concentration.',
    x: substrateAxisLabel(reference),
    y: labelled(rateName(reference), spokenUnits(reference).rate.unit),
    fromZero: 'xy',
    layers: lines,
  });
}
