import { scaled, type Quantity } from '../../inference/quantity';
import { isSpline, lawById } from '../../kinetics/models';
import { RIVAL_NAMES } from '../../kinetics/rivals';
import { present } from '../../numerics/present';
import { largest } from '../../numerics/vectors';
import { fitOf, recommendedFall } from '../../study/laws/result';
import type { Context } from '../../study/nitrogen/context';
import { nitrogenUnit } from '../../study/nitrogen/species';
import type { ChainResult, StepResult } from '../../study/two-steps/result';
import { figures, labelled, percent, probability, withUnit } from '../../text/numbers';
import { capitalised, inWords } from '../../text/words';
import { concentrationUnit, perHour, type Shown } from '../../units/quoted';
import { formName } from '../../units/species';
import { curveRows, type SheetCell } from '../data-sheets';
import { figureBlock, list, text, type Block } from '../document';
import { axisFor, type Figure } from '../figure';
import { explanationTable, lawLayers, modelsToCompare, rankingTable, RIVAL_EQUATIONS } from '../law-blocks';
import { rankingInWords } from '../law-choice';
import { modelLabel, parameterWords } from '../parameter-names';
import { plusMinus } from '../quantity-text';
import { levelUnits, rateUnits } from './rate-keys';
import { levelLabel } from './readings';

/** Whether the test says anything about the shape of this step's law. */
export function showsLaw({ measured, halfSaturation, inhibition, isPeak }: StepResult): boolean {
  return measured && (halfSaturation.identifiable || isPeak || inhibition?.verdict === 'present');
}

export function lawSentence(step: StepResult): string {
  const { name, library, recommended, substrate } = step;
  if (!showsLaw(step)) return `The test does not show how ${name} depends on the ${formName(substrate)} concentration.`;
  if (library && !library.enough)
    return `No library law describes ${name}: the best, ${modelLabel(library.bestLaw)}, departs from the spline by up to ${percent(library.largestGap)} of the peak rate.`;
  if (isSpline(recommended)) return `${capitalised(name)} follows a ${modelLabel(recommended).toLowerCase()}.`;
  return `${capitalised(name)} follows the ${modelLabel(recommended)} law${library ? ', and a spline does no better' : ''}.`;
}

export function inhibitionSentence({ unit }: Context, step: StepResult): string | undefined {
  const { name, substrate, inhibition, coveredRange } = step;
  if (!inhibition) return undefined;
  const { verdict, fittedDrop, detectableDrop, peakSubstrate, rivals, confoundedWithLag } = {
    ...inhibition,
    ...recommendedFall(step, coveredRange[1]),
  };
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
function lawFigure(context: Context, step: StepResult): Figure {
  const { recommended, coveredRange, substrate, name } = step;
  const { factor, unit } = rateUnits(context).shown;
  const curves = modelsToCompare(step).flatMap((model) => {
    const { rateCurve } = fitOf(step, model);
    return rateCurve ? { model, ...rateCurve } : [];
  });
  return {
    id: `law-${substrate}`,
    title: capitalised(name),
    caption: curves.some(({ lower }) => lower) ? 'Shaded: 95 % bands.' : undefined,
    x: axisFor(levelLabel(context, capitalised(formName(substrate))), [coveredRange[1]], true),
    y: axisFor(labelled('Rate', unit), [1.15 * factor * largest(curves.flatMap(({ rate }) => rate))], true),
    layers: lawLayers(curves, recommended, factor),
  };
}

function parameterText(context: Context, substrate: string, model: string, name: string, quantity: Quantity): string {
  const bare = { factor: 1, unit: '' };
  const level = levelUnits(context).shown ?? bare;
  const byName: Record<string, Shown> = {
    rMax: rateUnits(context).shown,
    peakRate: rateUnits(context).shown,
    k: perHour(context.timeUnit),
    lag: { factor: 1, unit: context.timeUnit ?? '' },
    growth: { factor: 1, unit: level.unit && `per ${level.unit}` },
    n: bare,
    beta: bare,
    Ks: model === 'moser' || model === 'root' ? bare : level,
  };
  const { factor, unit } = byName[name] ?? level;
  return `${parameterWords(name, capitalised(formName(substrate)))}: ${plusMinus(scaled(quantity, factor), unit)}`;
}

export function lawBlocks(context: Context, steps: readonly StepResult[]): Block[] {
  const shown = steps.filter(showsLaw);
  const sentences = present(shown.map((step) => inhibitionSentence(context, step)));
  return present<Block>([
    ...shown.map((step) => figureBlock(lawFigure(context, step))),
    ...shown.map((step) =>
      rankingInWords(step, `The ranking for ${step.name}`, {
        figure: `law-${step.substrate}`,
        layersOf: (model) => {
          const { rateCurve } = fitOf(step, model);
          return rateCurve ? lawLayers([{ model, ...rateCurve }], model, rateUnits(context).shown.factor) : [];
        },
      }),
    ),
    list(sentences),
  ]);
}

export function rankingBlocks(context: Context, { steps, explanation }: ChainResult): Block[] {
  return present<Block>([
    ...steps.flatMap((step) => {
      const pValue = step.inhibition?.pValue;
      const sentence = inhibitionSentence(context, step);
      return [
        rankingTable(step, `Laws for ${step.name}`, ({ model, parameters }) =>
          Object.entries(parameters).map(([name, own]) => parameterText(context, step.substrate, model, name, own)),
        ),
        typeof pValue === 'number' &&
          text(`${sentence} Test of inhibition: p ${pValue < 0.001 ? '' : '= '}${probability(pValue)}.`),
      ];
    }),
    explanationTable(steps[0], explanation),
  ]);
}

export function stepMethods({ steps, explanation }: ChainResult): string[] {
  const rivals = explanation?.rivals ?? [];
  const laws = [...new Set(steps.map(({ recommended }) => recommended))].filter((model) => !isSpline(model));
  return present([
    `The laws and splines of each step are fitted in turn, to all readings at once, by weighted least squares; the other step keeps its best law, with its parameters free. ${laws.map((id) => `${modelLabel(id)}: r = ${lawById(id).formula}.`).join(' ')}`,
    ...rivals.map((rival) => RIVAL_EQUATIONS[rival]),
    'Intervals are 95 % profile-likelihood intervals, widened to hold those of every explanation that the readings do not rule out. Bands, and the intervals of a spline or a peak, come from bootstrap refits.',
  ]);
}

export function rateCurveRows(steps: readonly StepResult[]): SheetCell[][] {
  return steps.flatMap(({ name, fits }) =>
    fits.flatMap(({ model, rateCurve: curve }) =>
      curveRows([`Rate of ${name} against concentration`, model], curve?.substrate, curve?.rate, curve),
    ),
  );
}
