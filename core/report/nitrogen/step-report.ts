import { scaled, type Quantity } from '../../inference/quantity';
import { isSpline, lawById, modelById } from '../../kinetics/models';
import { RIVAL_NAMES } from '../../kinetics/rivals';
import { present } from '../../numerics/present';
import { REJECTED } from '../../study/laws/result';
import type { Context } from '../../study/nitrogen/context';
import { nitrogenUnit } from '../../study/nitrogen/species';
import type { ChainResult, StepResult } from '../../study/two-steps/result';
import { decimals, figures, labelled, NO_VALUE, percent, probability, withUnit } from '../../text/numbers';
import { capitalised, inWords } from '../../text/words';
import { concentrationUnit, perHour, type Shown } from '../../units/quoted';
import { formName } from '../../units/species';
import type { SheetCell } from '../data-sheets';
import { figureBlock, table, text, type Block } from '../document';
import { axisFor, type Figure, type Layer } from '../figure';
import { parameterWords } from '../parameter-names';
import { valueText } from '../quantity-text';
import { modelStyle } from '../styles';
import { levelUnits, rateUnits } from './rate-keys';
import { levelLabel } from './readings';

function labelOf(model: string): string {
  return modelById(model).label;
}

/** Whether the test says anything about the shape of this step's law. */
export function showsLaw({ measured, halfSaturation, inhibition, isPeak }: StepResult): boolean {
  return measured && (halfSaturation.identifiable || isPeak || inhibition?.verdict === 'present');
}

export function lawSentence(step: StepResult): string {
  const { name, library, recommended, substrate } = step;
  if (!showsLaw(step)) return `The test does not show how ${name} depends on the ${formName(substrate)} concentration.`;
  if (library && !library.enough)
    return `No library law describes ${name}: the best, ${labelOf(library.bestLaw)}, departs from the spline by up to ${percent(library.largestGap)} of the peak rate.`;
  if (isSpline(recommended)) return `${capitalised(name)} follows a ${labelOf(recommended).toLowerCase()}.`;
  return `${capitalised(name)} follows the ${labelOf(recommended)} law${library ? ', and a spline does no better' : ''}.`;
}

export function inhibitionSentence(
  { unit }: Context,
  { name, substrate, inhibition, coveredRange }: StepResult,
): string | undefined {
  if (!inhibition) return undefined;
  const { verdict, fittedDrop, detectableDrop, peakSubstrate, rivals, confoundedWithLag } = inhibition;
  const levelText = (level?: number | null): string =>
    withUnit(figures(level, 2), concentrationUnit(nitrogenUnit(unit)));
  const [species, top] = [formName(substrate), levelText(coveredRange[1])];
  if (verdict === 'present')
    return `${capitalised(name)} is inhibited by ${species}: it peaks near ${levelText(peakSubstrate)} and is ${percent(fittedDrop ?? 0)} lower at ${top}${confoundedWithLag ? '; confirm that with a test from another dose' : ''}.`;
  if (verdict === 'absent')
    return `${capitalised(name)} is not inhibited by ${species} up to ${top}; a fall of ${percent(detectableDrop ?? 0)} would have shown.`;
  return rivals
    ? `Inhibition of ${name} cannot be told from ${inWords(rivals.map((own) => RIVAL_NAMES[own]))}; a test from another dose would separate them.`
    : `The test cannot say whether ${species} inhibits ${name}.`;
}

export function rivalSentence({ explanation, misfit }: ChainResult): string | undefined {
  const rivals = explanation?.rivals ?? [];
  if (rivals.length === 0 || misfit) return undefined;
  const rates = rivals.includes('growth')
    ? ', so the rates are those at the start'
    : rivals.includes('slow-start')
      ? ', so the rates are those once the sludge is under way'
      : '';
  return `The fit includes ${inWords(rivals.map((own) => RIVAL_NAMES[own]))}${rates}.`;
}

/** The recommended law against the best of the other family, each with its band. */
export function lawFigure(context: Context, step: StepResult): Figure {
  const { recommended, library, fits, coveredRange, substrate, name } = step;
  const { factor, unit } = rateUnits(context).shown;
  const other = library && (isSpline(recommended) ? library.bestLaw : library.bestSpline);
  const curves = present([other, recommended]).flatMap((model) => {
    const { substrate: x, rate, lower, upper } = fits.find((fit) => fit.model === model)?.rateCurve ?? {};
    const [y, from, to] = [rate, lower, upper].map((own) => own?.map((value) => value * factor));
    return x && y ? [{ model, x, y, lower: from, upper: to }] : [];
  });
  const bands = curves.flatMap(({ model, x, lower, upper }): Layer[] =>
    lower && upper ? [{ kind: 'band', colour: modelStyle(model).colour, x, lower, upper }] : [],
  );
  const lines = curves.map(({ model, x, y }): Layer => ({
    kind: 'line',
    label: labelOf(model),
    ...modelStyle(model),
    x,
    y,
    bold: model === recommended,
  }));
  return {
    id: `law-${substrate}`,
    title: capitalised(name),
    caption: bands.length > 0 ? 'Shaded: 95 % bands.' : undefined,
    x: axisFor(levelLabel(context, capitalised(formName(substrate))), [coveredRange[1]], true),
    y: axisFor(
      labelled('Rate', unit),
      curves.flatMap(({ y }) => y.map((value) => 1.15 * value)),
      true,
    ),
    layers: [...bands, ...lines],
  };
}

function parameterText(
  context: Context,
  { substrate }: StepResult,
  model: string,
  name: string,
  quantity: Quantity,
): string {
  const bare = { factor: 1, unit: '' };
  const level = levelUnits(context).shown ?? bare;
  const byName: Record<string, Shown> = {
    rMax: rateUnits(context).shown,
    peakRate: rateUnits(context).shown,
    k: perHour(context.timeUnit),
    n: bare,
    beta: bare,
    Ks: model === 'moser' || model === 'root' ? bare : level,
  };
  const { factor, unit } = byName[name] ?? level;
  return `${parameterWords(name, capitalised(formName(substrate)))}: ${valueText(scaled(quantity, factor), unit)}`;
}

function rankingTable(context: Context, step: StepResult): Block {
  const { name, fits, ranking, recommended } = step;
  const ranked = ranking.flatMap((model) => fits.filter((fit) => fit.model === model));
  const chosen = ranked.find(({ model }) => model === recommended)?.aicc ?? Infinity;
  const rows = ranked.map(({ model, wrmsr, aicc, parameters }) => [
    labelOf(model) + ((aicc ?? -Infinity) > chosen + REJECTED ? ' (rejected)' : ''),
    decimals(wrmsr, 3),
    aicc === null ? NO_VALUE : decimals(aicc - (ranked[0].aicc ?? aicc), 1),
    Object.entries(parameters)
      .flatMap(([own, quantity]) => (quantity.identifiable ? parameterText(context, step, model, own, quantity) : []))
      .join('; ') || NO_VALUE,
  ]);
  const failed = fits.filter(({ error }) => error).map(({ model }) => labelOf(model));
  return table(
    `Laws for ${name}`,
    ['Model', '#WRMSR|wrmsr', '#Behind best|aicc', 'Parameters that it determines'],
    rows,
    {
      highlight: ranking.indexOf(recommended),
      note: failed.length > 0 ? `Could not be fitted to these readings: ${inWords(failed)}.` : undefined,
    },
  );
}

export function lawBlocks(context: Context, steps: readonly StepResult[]): Block[] {
  const sentences = present(steps.filter(showsLaw).map((step) => inhibitionSentence(context, step)));
  return present<Block>([
    ...steps.filter(showsLaw).map((step) => figureBlock(lawFigure(context, step))),
    sentences.length > 0 && { kind: 'list', items: sentences },
  ]);
}

export function rankingBlocks(context: Context, { steps, explanation }: ChainResult): Block[] {
  const tried = explanation?.tried ?? [];
  const best = Math.min(...tried.map(({ aicc }) => aicc ?? Infinity));
  const rows = tried.map(({ rivals, model, aicc }) => [
    capitalised(inWords(rivals.map((own) => RIVAL_NAMES[own])) || 'the rate laws alone'),
    labelOf(model),
    aicc === null ? NO_VALUE : decimals(aicc - best, 1),
  ]);
  const highlight = tried.findIndex(({ rivals }) => rivals.join() === explanation?.rivals.join());
  return present<Block>([
    ...steps.flatMap((step) => {
      const pValue = step.inhibition?.pValue;
      const sentence = inhibitionSentence(context, step);
      return [
        rankingTable(context, step),
        typeof pValue === 'number' &&
          text(`${sentence} Test of inhibition: p ${pValue < 0.001 ? '' : '= '}${probability(pValue)}.`),
      ];
    }),
    rows.length > 1 &&
      table('Other explanations tried', ['Explanation', 'Law', '#Behind best|aicc'], rows, { highlight }),
  ]);
}

export function stepMethods({ steps, explanation }: ChainResult): string[] {
  const rivals = explanation?.rivals ?? [];
  const laws = [...new Set(steps.map(({ recommended }) => recommended))].filter((model) => !isSpline(model));
  return present([
    `The laws and splines of each step are fitted in turn, to all readings at once, by weighted least squares; the other step keeps its best law, with its parameters free. ${laws.map((id) => `${labelOf(id)}: r = ${lawById(id).formula}.`).join(' ')}`,
    rivals.includes('slow-start') && 'Slow start: every rate is multiplied by 1 − exp(−t / lag).',
    rivals.includes('growth') && 'Growth: the rates rise in step with the first substrate used.',
    rivals.includes('residual') && 'Residual: the first substrate is read above a level that is never removed.',
    'Intervals are 95 % profile-likelihood intervals, widened to hold those of every explanation that the readings do not rule out. Bands, and intervals under a law other than Monod’s, come from 200 bootstrap refits.',
  ]);
}

export function rateCurveRows(steps: readonly StepResult[]): SheetCell[][] {
  return steps.flatMap(({ name, fits }) =>
    fits.flatMap(({ model, rateCurve: curve }) =>
      (curve?.substrate ?? []).map((level, i) => [
        `Rate of ${name} against concentration`,
        model,
        level,
        curve?.rate[i] ?? null,
        curve?.lower?.[i] ?? null,
        curve?.upper?.[i] ?? null,
      ]),
    ),
  );
}
