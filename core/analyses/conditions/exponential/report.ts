import type { Quantity } from '../../../inference/quantity';
import { typicalKinetics, type ModelParameter } from '../../../kinetics/typical-values';
import { present } from '../../../numerics/present';
import { asDetail, figureBlock, section, table, type Section } from '../../../report/document';
import { axisFor, type Layer } from '../../../report/figure';
import { keyResultTable, type KeyResult, type KeyResults } from '../../../report/key-results';
import { breachOf, type Breach, type RuleId } from '../../../study/rules/breach';
import { figures, probability, withUnit } from '../../../text/numbers';
import { conditionLabel, curveLayers, pointLayers, rateFigure } from '../report/rate-figure';
import { modelTable, remarksOf } from '../report/shared-parts';
import type { ExponentialResult } from '../result';

export type Findings = Record<'recommendation', string> & Record<string, string | undefined>;

export const UNKNOWN: Quantity = { value: 0, standardError: null, identifiable: false };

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

export interface Wording {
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
  const { recommendation, ...others } = findings;
  const layers = present<Layer>([
    isBent(result) &&
      part && { kind: 'span', label: 'Where the law holds', axis: 'x', from: part.range[0], to: part.range[1] },
    ...curveLayers(result),
    ...pointLayers(result, points, 'Measured'),
  ]);
  const x = axisFor(
    conditionLabel(result),
    points.map(({ condition }) => condition),
  );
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
      remarksOf(others),
      keyResultTable(keys),
      figureBlock(rateFigure(result, wording.figureTitle, x, layers)),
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

/** Why the whole range has no slope, unless it is only that the rates scatter. */
export function slopeBreach({ verdict }: ExponentialResult): Breach | undefined {
  const rule = VERDICT_RULES[verdict];
  return rule && breachOf(rule);
}
