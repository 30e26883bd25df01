import { DateTime } from 'luxon';
import { conversionFactor } from '../../../data/units';
import { scaled } from '../../../inference/quantity';
import { curveFeatures } from '../../../kinetics/curve-features';
import { largest } from '../../../numerics/vectors';
import { figureBlock, present, table, type Block } from '../../../report/document';
import { axisFor, type Figure, type Layer } from '../../../report/figure';
import { figures, labelled, NO_VALUE, NOT_DETERMINED, valueText, withUnit } from '../../../report/format';
import { seriesStyle } from '../../../report/styles';
import type { DatedResult } from '../../analysis';
import { obstacleOf } from '../findings/standing';
import type { KineticsResult } from '../result';
import { dailyRate } from './simulator';
import { curveOf } from './substitution';
import { fitOf, isAffinityKnown, modelLabel, rateName } from './units';

type Entry = DatedResult<KineticsResult>;

/** Only tests whose units can be converted share a figure. */
export function kineticsOverTime(tests: readonly Entry[]): Block[] {
  const groups: Entry[][] = [];
  for (const test of tests.filter(({ result }) => !obstacleOf(result))) {
    const group = groups.find(([first]) => factorsTo(first.result, test.result));
    if (group) group.push(test);
    else groups.push([test]);
  }
  const rows = groups
    .flat()
    .map(({ name, date, stale, result }) => [
      date ?? NO_VALUE,
      name + (stale ? ' (out of date)' : ''),
      ...keyValues(result),
    ]);
  return present([
    ...groups.flatMap((group, i) => [overlay(group, i), trend(group, i)].map(figureBlock)),
    rows.length > 0 &&
      table(
        'Key values by date',
        ['Date', 'Test', 'Law', '#Highest rate', '#At 20 °C', '#S at half of it', 'Inhibition'],
        rows,
        { note: 'The highest rate within the sampled range, which can be compared across laws.' },
      ),
  ]);
}

/** What turns a test's concentrations and rates into the reference's units, per day. */
function factorsTo(reference: KineticsResult, result: KineticsResult): { substrate: number; rate: number } | undefined {
  const substrate = conversionFactor(result.units.S ?? '', reference.units.S ?? '');
  if (substrate === undefined || result.reactor !== reference.reactor || !result.timeUnit !== !reference.timeUnit)
    return undefined;
  if (result.reactor === 'rate-table' && dailyRate(result).unit !== dailyRate(reference).unit) return undefined;
  return { substrate, rate: dailyRate(result).factor * (result.reactor === 'constant-biomass' ? substrate : 1) };
}

function featuresOf(result: KineticsResult): { peak: number; half: number } {
  const curve = curveOf(fitOf(result, result.recommended), result.referenceBiomass);
  const [peak, , half] = curveFeatures(curve, result.coveredRange[1]);
  return { peak, half };
}

function keyValues(result: KineticsResult): string[] {
  const { peak, half } = featuresOf(result);
  const { factor, unit } = dailyRate(result);
  const rate = { value: peak * factor, standardError: null, identifiable: true };
  return [
    modelLabel(result.recommended),
    valueText(rate, unit),
    result.temperature ? valueText(scaled(rate, result.temperature.factor), unit) : NO_VALUE,
    isAffinityKnown(fitOf(result, result.recommended)) ? withUnit(figures(half, 2), result.units.S) : NOT_DETERMINED,
    result.inhibition?.verdict ?? NO_VALUE,
  ];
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
    return {
      kind: 'line' as const,
      label,
      ...seriesStyle(i),
      bold: true,
      x: substrate.map((value) => value * factors.substrate),
      y,
    };
  });
  return {
    id: `overlay-${index + 1}`,
    title: 'Rate curves over their sampled ranges',
    x: axisFor(
      labelled('Substrate S', reference.units.S),
      lines.map(({ x }) => largest(x)),
      true,
    ),
    y: axisFor(
      labelled(rateName(reference), dailyRate(reference).unit),
      lines.flatMap(({ y }) => y),
      true,
    ),
    layers: lines,
  };
}

function trend(group: readonly Entry[], index: number): Figure | undefined {
  const [{ result: reference }] = group;
  const dated = group
    .map((entry) => ({ ...entry, day: DateTime.fromISO(entry.date ?? '', { zone: 'utc' }) }))
    .filter(({ day }) => day.isValid);
  if (dated.length < 2) return undefined;
  const x = dated.map(({ day }) => day.diff(dated[0].day).as('days'));
  const y = dated.map(({ result }) => featuresOf(result).peak * (factorsTo(reference, result)?.rate ?? 1));
  const layers: Layer[] = [
    { kind: 'line', ...seriesStyle(0), x, y },
    { kind: 'points', label: 'Highest rate', ...seriesStyle(0), x, y },
  ];
  return {
    id: `trend-${index + 1}`,
    title: 'Highest rate by date',
    x: axisFor(`Days since ${dated[0].date}`, x),
    y: axisFor(labelled(rateName(reference), dailyRate(reference).unit), y, true),
    layers,
  };
}
