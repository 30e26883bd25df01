import { DateTime } from 'luxon';
import { conversionFactor } from '../data/units';
import type { KineticsResult } from '../analyses/batch/result';
import { curveFeatures } from '../kinetics/curve-features';
import { largest } from '../numerics/vectors';
import type { Test } from './schema';
import { isStale } from './staleness';
import { scaled } from '../inference/quantity';
import { figureBlock, section, table, type Section } from '../report/document';
import { axisFor, type Figure, type Layer } from '../report/figure';
import { counted, figures, labelled, NO_VALUE, NOT_DETERMINED, valueText, withUnit } from '../report/format';
import { dailyRate } from '../analyses/batch/report/simulator';
import { curveOf } from '../analyses/batch/report/substitution';
import { fitOf, isAffinityKnown, modelLabel, rateName } from '../analyses/batch/report/units';
import { STRUCTURE_LABELS } from '../analyses/respirogram/report/labels';
import { seriesStyle } from '../report/styles';

interface Entry {
  test: Test;
  result: KineticsResult;
}

/** A project's tests side by side in order of date. Only tests whose units can be converted share a figure. */
export function timelineSection(tests: readonly Test[]): Section {
  const dated = tests.toSorted((a, b) => (a.details.date ?? '~').localeCompare(b.details.date ?? '~', 'en-US-u-kn'));
  const groups: Entry[][] = [];
  for (const test of dated) {
    const result = test.outcome?.result;
    if (result?.analysis !== 'fit' || result.sharedKinetics?.shared === false) continue;
    const group = groups.find(([first]) => factorsTo(first.result, result));
    if (group) group.push({ test, result });
    else groups.push([{ test, result }]);
  }
  const name = (test: Test): string => test.name + (isStale(test) ? ' (out of date)' : '');
  const kinetics = groups
    .flat()
    .map(({ test, result }) => [test.details.date ?? NO_VALUE, name(test), ...keyValues(result)]);
  const respirograms = dated.flatMap((test) => {
    const result = test.outcome?.result;
    if (result?.analysis !== 'respirogram') return [];
    const rates = result.fractions.map(({ parameters }) => valueText(parameters.maxOur, result.units.OUR)).join('\n');
    return [
      [
        test.details.date ?? NO_VALUE,
        name(test),
        STRUCTURE_LABELS[result.structure.selected],
        rates,
        valueText(result.parameters.oxygenDemand, result.units.oxygen),
      ],
    ];
  });
  const count = kinetics.length + respirograms.length;
  const lead =
    count < 2
      ? 'Analyse two or more tests, and give each its date on the Export step, to compare them over time.'
      : `${counted(count, 'analysed test')}, each under its recommended law and at its own temperature.`;
  return section('timeline', 'Tests over time', lead, [
    ...groups.flatMap((group, i) => [overlay(group, i), trend(group, i)].map(figureBlock)),
    kinetics.length > 0 &&
      table(
        'Key values by date',
        ['Date', 'Test', 'Law', '#Highest rate', '#At 20 °C', '#S at half of it', 'Inhibition'],
        kinetics,
        { note: 'The highest rate within the sampled range, which can be compared across laws.' },
      ),
    respirograms.length > 0 &&
      table('Respirograms by date', ['Date', 'Test', 'Structure', '#Maximum OUR', '#Oxygen demand'], respirograms),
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
  const lines = group.map(({ test, result }, i) => {
    const { substrate = [], rate = [] } = fitOf(result, result.recommended).rateCurve ?? {};
    const factors = factorsTo(reference, result) ?? { substrate: 1, rate: 1 };
    const label = [test.details.date, test.name].filter(Boolean).join(' ');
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
    .map((entry) => ({ ...entry, date: DateTime.fromISO(entry.test.details.date ?? '', { zone: 'utc' }) }))
    .filter(({ date }) => date.isValid);
  if (dated.length < 2) return undefined;
  const x = dated.map(({ date }) => date.diff(dated[0].date).as('days'));
  const y = dated.map(({ result }) => featuresOf(result).peak * (factorsTo(reference, result)?.rate ?? 1));
  const layers: Layer[] = [
    { kind: 'line', ...seriesStyle(0), x, y },
    { kind: 'points', label: 'Highest rate', ...seriesStyle(0), x, y },
  ];
  return {
    id: `trend-${index + 1}`,
    title: 'Highest rate by date',
    x: axisFor(`Days since ${dated[0].test.details.date}`, x),
    y: axisFor(labelled(rateName(reference), dailyRate(reference).unit), y, true),
    layers,
  };
}
