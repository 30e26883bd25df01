import { keyResultText, type KeyResults } from '../../../report/key-results';
import { figures } from '../../../text/numbers';
import { capitalised, counted, inSentence, inWords } from '../../../text/words';
import type { Findings } from '../../analysis';
import type { ToxicityResult } from '../result';
import { doseText, hasOffset, toxicityKeyResults, whereabouts } from './key-results';

function responseName({ response }: ToxicityResult): string {
  return inSentence(response.name);
}

/** What the highest dose, or the one sample, does. */
function inhibitionText(result: ToxicityResult, { inhibition }: KeyResults): string | undefined {
  if (typeof inhibition?.value !== 'number') return undefined;
  const subject = result.isDoseUnstated
    ? 'the sample'
    : `a dose of ${doseText(result, result.doses[result.doses.length - 1].dose)}`;
  const [lower, upper] = inhibition.interval;
  const name = responseName(result);
  if (lower === null || upper === null)
    return `${subject} ${inhibition.value < 0 ? 'raises' : 'lowers'} the ${name} by ${figures(Math.abs(inhibition.value), 2)} %, which without replicates may be chance`;
  if (lower > 0) return `${subject} inhibits the ${name} by ${keyResultText(inhibition)}`;
  if (upper < 0) return `${subject} raises the ${name}: its inhibition is ${keyResultText(inhibition)}`;
  return `${subject} has no clear effect on the ${name}: its inhibition is ${keyResultText(inhibition)}`;
}

function headline(result: ToxicityResult, keys: KeyResults): string {
  const { verdict, effectiveDoses, doses } = result;
  const place = whereabouts(result, effectiveDoses[0]);
  const effect = inhibitionText(result, keys);
  const sentence = (clause: string): string => `${capitalised(clause)}.`;
  if (verdict === 'no-controls')
    return `There are no controls, so neither the inhibition nor EC50 can be given${place ? `, except that EC50 is ${place}` : ''}.`;
  if (hasOffset(result)) return `No EC50 is given. ${keys.ec50.withheld}`;
  if (doses.length === 1) return 'There are only controls, so no inhibition can be given.';
  if (verdict === 'too-few') return sentence(effect ?? 'the controls are too uncertain for any inhibition to be given');
  if (verdict === 'no-response')
    return sentence(
      `the ${responseName(result)} does not clearly fall with the dose${place ? `, and EC50 is ${place}` : ', and EC50 is not determined'}`,
    );
  if (keys.ec50.value !== null)
    return `EC50, the dose that halves the ${responseName(result)}, is ${keyResultText(keys.ec50)}.`;
  return `EC50 is ${place ?? 'not determined'}${effect && effectiveDoses[0].outside !== 'below' ? `; ${effect}` : ''}.`;
}

function shapeText(result: ToxicityResult, keys: KeyResults): string | undefined {
  const { verdict, doses, law } = result;
  if (hasOffset(result)) return undefined;
  if (verdict === 'stimulation') {
    const raised = doses
      .filter(({ inhibition }) => (inhibition?.interval?.[1] ?? 0) < 0)
      .map(({ dose }) => doseText(result, dose));
    const where = raised.length > 0 && raised.length < 4 ? ` at ${inWords(raised)}` : '';
    return `The rate is above the controls’${where}, a stimulation that the log-logistic law cannot show, so the results are read from a spline.`;
  }
  if (verdict === 'second-phase')
    return 'The log-logistic law misses the rates, as it does when a second phase follows from organisms of different sensitivity, so the results are read from a spline.';
  if (verdict === 'too-few')
    return doses.length > 2
      ? 'Three single rates leave nothing to check a curve against, so no EC50 is given.'
      : 'EC50 needs at least three levels, counting the controls.';
  if (verdict !== 'law') return undefined;
  if (typeof keys.resistantShare?.value === 'number')
    return `Part of the rate resists even high doses: ${keyResultText(keys.resistantShare)}.`;
  if (doses.length < 5)
    return `With ${counted(doses.length - 1, 'dose')}, the shape of the curve is assumed rather than checked.`;
  const [lower, upper] = law?.parameters.slope.interval ?? [];
  const isNonCompetitive =
    typeof keys.slope?.value === 'number' && keys.ec50.value !== null && (lower ?? 0) < 1 && (upper ?? 0) > 1;
  return `The log-logistic law describes the rates${isNonCompetitive ? ', and its slope allows non-competitive inhibition with KI equal to EC50' : ''}.`;
}

function controlsText({ controls, verdict, points, source, setAside = [] }: ToxicityResult): string | undefined {
  if (verdict === 'no-controls' || points[0].origin === 'by definition') return undefined;
  if (controls.count === 1) return 'There is one control, so the controls’ scatter is unknown.';
  if (controls.variation === null) return undefined;
  const which = source === 'table' && setAside.some(({ x }) => x === 0) ? ' that were not set aside' : '';
  return `The ${controls.count} controls${which} vary by ${figures(controls.variation, 2)} %, ${controls.variation > controls.limit ? 'above' : 'within'} the limit of ${controls.limit} %.`;
}

function adviceText(result: ToxicityResult, keys: KeyResults): string | undefined {
  const { verdict, doses, effectiveDoses } = result;
  const [lowest, highest] = [doses.at(1)?.dose ?? 0, doses[doses.length - 1].dose];
  if (verdict === 'no-controls')
    return 'Repeat the test with controls that get no dose, and list them with a dose of 0.';
  if (verdict === 'too-few') return 'For EC50, test five doses, each about three times the last, in triplicate.';
  const [half, , tenth] = effectiveDoses;
  const isUndiluted = result.condition.unit.includes('%') && highest >= 100;
  if (half.outside === 'above')
    return isUndiluted ? undefined : `If higher doses can reach the plant, test above ${doseText(result, highest)}.`;
  if (tenth.outside === 'below')
    return `To find ${half.outside === 'below' ? 'EC50' : 'EC10'}, add doses below ${doseText(result, lowest)}.`;
  return keys.ec50.value === null || keys.ec10.value === null
    ? 'Add replicates, and doses where the rate begins to fall.'
    : undefined;
}

export function toxicityFindings(result: ToxicityResult): Findings {
  const keys = toxicityKeyResults(result);
  return {
    recommendation: headline(result, keys),
    shape: shapeText(result, keys),
    controls: controlsText(result),
    advice: adviceText(result, keys),
  };
}
