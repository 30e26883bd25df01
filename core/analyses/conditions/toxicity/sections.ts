import { scaled } from '../../../inference/quantity';
import { present } from '../../../numerics/present';
import { mean } from '../../../numerics/vectors';
import {
  asDetail,
  figureBlock,
  list,
  section,
  table,
  tableBy,
  type Block,
  type Section,
  type Table,
  type TableColumn,
} from '../../../report/document';
import { axisFor, INK, type Figure, type Layer } from '../../../report/figure';
import { keyResultTable } from '../../../report/key-results';
import { intervalText, plusMinus, valueText } from '../../../report/quantity-text';
import { figures } from '../../../text/numbers';
import { conditionLabel, curveLayers, pointLayers, rateFigure, responseLabel } from '../report/rate-figure';
import { methodBlocks, modelTable } from '../report/shared-parts';
import type { DoseEffect, ToxicityResult } from '../result';
import { toxicityFindings } from './findings';
import { toxicityKeyResults } from './key-results';

/** Zero has no place on a log axis, so the controls stand in a strip of their own, this many times below the lowest dose. */
const CONTROL_STRIP = { from: 8.5, at: 6.7, to: 5.3 };
const MARGIN = 1.4;

function doseFigure(result: ToxicityResult): Figure {
  const { points, doses, controlRate, response, effectiveDoses } = result;
  const controls = points.filter(({ condition }) => condition === 0);
  const dosed = points.filter(({ condition }) => condition > 0);
  const title = 'Rate against dose';
  if (doses.length < 3) {
    const label = result.isDoseUnstated ? 'Controls at 0, the sample at 1' : conditionLabel(result);
    const reach = doses.flatMap(({ dose }) => [dose - 0.2 * doses[doses.length - 1].dose, 1.2 * dose]);
    const layers = [...pointLayers(result, controls, 'Controls', 'square'), ...pointLayers(result, dosed, 'Dosed')];
    return rateFigure(result, title, axisFor(label, reach), layers);
  }
  const [lowest, highest] = [dosed[0].condition, dosed[dosed.length - 1].condition];
  const min = lowest / (controls.length > 0 ? CONTROL_STRIP.from : MARGIN);
  const x = { label: conditionLabel(result), logarithmic: true, min, max: highest * MARGIN };
  const inStrip = controls.map((point) => ({ ...point, condition: lowest / CONTROL_STRIP.at }));
  const level = (controlRate?.value ?? mean(controls.map(({ rate }) => rate))) * response.shown.factor;
  const [half] = effectiveDoses;
  const layers = present<Layer>([
    controls.length > 0 && { kind: 'span', axis: 'x', from: x.min, to: lowest / CONTROL_STRIP.to },
    ...curveLayers(result),
    controls.length > 0 && { kind: 'line', colour: INK, dash: [1, 3], x: [x.min, x.max], y: [level, level] },
    half.identifiable && { kind: 'rule', label: 'EC50', axis: 'x', at: half.value },
    ...pointLayers(result, inStrip, 'Controls, no dose', 'square'),
    ...pointLayers(result, dosed, 'Measured'),
  ]);
  const caption =
    controls.length > 0
      ? 'The controls stand in the grey strip, off the scale of doses. The dotted line is their rate.'
      : undefined;
  return rateFigure(result, title, x, layers, caption);
}

function doseSection(result: ToxicityResult): Section | undefined {
  const { doses, response, verdict } = result;
  // One sample's inhibition is in the summary.
  if (doses.length < (verdict === 'no-controls' ? 2 : 3)) return undefined;
  const columns: TableColumn<DoseEffect>[] = [
    [`#${conditionLabel(result)}`, ({ dose }) => (dose === 0 ? 'Controls' : figures(dose, 4))],
    ['#Rates', ({ count }) => String(count)],
    [`#Mean: ${responseLabel(result)}`, ({ meanRate }) => figures(meanRate * response.shown.factor)],
    [
      '#Inhibition (%)',
      ({ inhibition }) => (inhibition?.interval ? valueText(inhibition) : figures(inhibition?.value, 2)),
    ],
    ['#95 % interval|interval', ({ inhibition }) => intervalText(inhibition?.interval)],
  ];
  const lead =
    verdict === 'no-controls'
      ? 'Without controls each dose is set against the lowest, which understates its inhibition.'
      : 'Each dose is set against the controls, with no curve assumed.';
  const note = doses.some(({ inhibition }) => (inhibition?.value ?? 0) < 0)
    ? 'A negative inhibition is a higher rate.'
    : undefined;
  return section('doses', 'Each dose', lead, [tableBy('Inhibition at each dose', doses, columns, { note })]);
}

function lawTable({ law, condition, response }: ToxicityResult): Table | undefined {
  if (!law) return undefined;
  const { factor, unit } = response.shown;
  const described: Record<string, [label: string, unit: string, factor?: number]> = {
    control: ['Rate without a dose', unit, factor],
    midpoint: ['Midpoint', condition.unit],
    slope: ['Slope', ''],
    resistant: ['Resistant share', ''],
    resistantRate: ['Rate that resists', unit, factor],
  };
  const rows = Object.entries(law.parameters).map(([name, own]) => {
    const [label, shownUnit, times = 1] = described[name];
    const quoted = scaled(own, times);
    return [label, plusMinus(quoted), intervalText(quoted.interval), shownUnit];
  });
  const headers = ['Parameter', '#Value ± standard error|standardError', '#95 % interval|interval', 'Unit'];
  return table('The log-logistic law', headers, rows);
}

export function toxicitySections(result: ToxicityResult): Section[] {
  const { recommendation = '', ...others } = toxicityFindings(result);
  const isLawWrong = result.verdict === 'stimulation' || result.verdict === 'second-phase';
  const lead = isLawWrong
    ? 'A spline describes the rates clearly better than the law.'
    : 'No spline describes the rates clearly better than the law.';
  return present([
    section('summary', 'Summary', recommendation, [
      list(Object.values(others)),
      keyResultTable(toxicityKeyResults(result)),
      figureBlock(doseFigure(result)),
    ]),
    doseSection(result),
    result.fits.length > 0 &&
      asDetail(section('curves', 'Curves', lead, [modelTable(result), result.verdict === 'law' && lawTable(result)])),
  ]);
}

export function toxicityMethods(result: ToxicityResult): Block[] {
  const { law, controls, sludge, temperature } = result;
  const weighting = law?.isWeighted ? '' : ' Its values are those of an unweighted fit.';
  const curves =
    'The law is control × (resistant + (1 − resistant) / (1 + (dose / midpoint)^slope)), with a resistant share only if that fits clearly better.' +
    `${weighting} ECx is the dose that lowers the controls’ rate by x %. Its profile-likelihood interval also holds those of the weighted fit, of the law with a resistant share, and of a Weibull curve if that fits as well.` +
    ' A spline in the logarithm of the dose checks the law, and takes its place, with bootstrap intervals, where it fits clearly better. ';
  const assumed = present([
    controls.variation !== null && `a limit of ${controls.limit} % on the controls’ coefficient of variation`,
    sludge !== undefined && `${sludge} g/L of sludge in every bottle`,
    temperature &&
      `a theta of ${figures(temperature.theta, 4)} for the controls’ rate at 20 °C; the effective doses hold at ${temperature.celsius} °C only`,
  ]);
  return methodBlocks(
    result,
    `${law ? curves : ''}Each dose’s inhibition has Fieller’s interval for a ratio of two means.`,
    assumed,
  );
}
