import { UNKNOWN, type Quantity } from '../../../inference/quantity';
import { typicalKinetics, type ModelParameter } from '../../../kinetics/typical-values';
import { present } from '../../../numerics/present';
import { asDetail, figureBlock, list, section, table, type Section } from '../../../report/document';
import {
  keyResult,
  keyResultTable,
  type Description,
  type KeyResult,
  type KeyResults,
} from '../../../report/key-results';
import { marks } from '../../../report/layers';
import { breachOf, type RuleId } from '../../../study/rules/breach';
import { figures, probability, withUnit } from '../../../text/numbers';
import { capitalised } from '../../../text/words';
import type { Findings } from '../../analysis';
import { conditionLabel, curveLayers, pointLayers, rateFigure } from '../report/rate-figure';
import { TOO_SCATTERED } from '../report/rate-keys';
import { modelTable } from '../report/shared-parts';
import type { ExponentialResult } from '../result';

export function isBent({ verdict }: ExponentialResult): boolean {
  return verdict === 'concave' || verdict === 'convex';
}

/** The slope over the whole range as far as it stands: not at all under a bend, and as a bound if the rates do not respond. */
export function standingSlope(result: ExponentialResult): Quantity {
  const { verdict, slope } = result;
  if (!slope?.interval || isBent(result) || verdict === 'reversed') return UNKNOWN;
  return verdict === 'no-response' ? { ...slope, identifiable: false } : slope;
}

export function rangeText({ condition, points }: ExponentialResult, range?: readonly (number | null)[]): string {
  const [from, to] = range ?? [points[0].condition, points[points.length - 1].condition];
  return withUnit(`${figures(from)} to ${figures(to)}`, condition.unit);
}

/** Ties a result to the organisms' parameter in a simulator, with the published value beside it. */
export function asParameter(
  { organisms }: ExponentialResult,
  parameter: Extract<ModelParameter, 'theta' | 'b'>,
): Pick<KeyResult, 'measures' | 'typical'> {
  if (!organisms) return {};
  const published = typicalKinetics(organisms.group);
  const source = `${published.model}, ${parameter === 'theta' ? `growth of ${organisms.group}` : `${organisms.group} at 20 °C`}`;
  return {
    measures: { parameter, organisms: organisms.group },
    typical: { text: String(published[parameter]), source },
  };
}

export function organismsAssumed({ organisms }: ExponentialResult): string | undefined {
  return organisms?.isAssumed ? `that the rate is that of ${organisms.group}, as its name suggests` : undefined;
}

interface Wording {
  figureTitle: string;
  /** Heads the column of slopes between neighbouring levels, as `quote` turns them. */
  stepLabel: string;
  quote(slope: number): number;
  digits: number;
}

const MOST_STEPS = 15;

export function exponentialSections(
  result: ExponentialResult,
  findings: Findings,
  keys: KeyResults,
  wording: Wording,
): Section[] {
  const { points, steps, part, bendProbability } = result;
  const { recommendation = '', ...others } = findings;
  const straight = marks('Where the law holds', [isBent(result) && part && { from: part.range[0], to: part.range[1] }]);
  const layers = [...straight, ...curveLayers(result), ...pointLayers(result, points, 'Measured')];
  const lead =
    bendProbability === null
      ? 'There are too few rates to check the law against a spline.'
      : `${isBent(result) ? 'A' : 'No'} bent curve describes the rates clearly better than the law (p ${bendProbability < 0.001 ? '' : '= '}${probability(bendProbability)}).`;
  const stepRows = steps.map(({ range, slope }) => [
    rangeText(result, range),
    figures(slope === null ? null : wording.quote(slope), wording.digits),
  ]);
  return present([
    section('summary', 'Summary', recommendation, [
      list(Object.values(others)),
      keyResultTable(keys),
      figureBlock(rateFigure(result, wording.figureTitle, conditionLabel(result), layers)),
    ]),
    result.fits.length > 0 &&
      asDetail(
        section('curves', 'Curves', lead, [
          modelTable(result),
          steps.length <= MOST_STEPS &&
            table('From each level to the next', ['Range', `#${wording.stepLabel}`], stepRows, {
              note: 'Each rests on two mean rates, so these scatter widely.',
            }),
        ]),
      ),
  ]);
}

const VERDICT_RULES: Partial<Record<ExponentialResult['verdict'], RuleId>> = {
  concave: 'law-bends',
  convex: 'law-bends',
  'no-response': 'no-response',
  reversed: 'no-response',
  unchecked: 'too-few-levels',
  'one-level': 'too-few-levels',
};

/** A result that follows from the slope over the whole range, or why that has none. */
export function slopeKey({ verdict }: ExponentialResult, quantity: Quantity, description: Description): KeyResult {
  const rule = VERDICT_RULES[verdict];
  return rule
    ? keyResult(quantity, description, breachOf(rule))
    : keyResult(quantity, { ...description, withheld: TOO_SCATTERED });
}

/** How far the rates show that `claim` is so, unless they are bent. `levels` is such as "temperatures". */
export function lawEvidence(result: ExponentialResult, claim: string, levels: string): string {
  if (result.isHinted) return `The rates cast doubt on whether ${claim}, but do not refute it.`;
  if (result.bendProbability !== null)
    return `${capitalised(claim)} from ${rangeText(result)}, as far as these rates show. Outside that range it is untested.`;
  return `${result.verdict === 'law' ? 'So few rates' : `Fewer than three ${levels}`} cannot show whether ${claim}.`;
}
