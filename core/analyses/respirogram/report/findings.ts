import { keyResultText, shownAs } from '../../../report/key-results';
import { figures, percent, withUnit } from '../../../text/numbers';
import { inWords } from '../../../text/words';
import { demandKeys } from '../key-results';
import { namedFractionSentence } from '../named-fractions';
import type { RespirogramResult } from '../result';
import { QUANTITY_LABELS, STRUCTURE_WORDS } from './labels';

function headline(result: RespirogramResult): string {
  const keys = Object.values(demandKeys(result));
  const known = keys.filter(({ value }) => value !== null);
  if (known.length === 0)
    return 'The data do not determine the oxygen demand, so no rate should be taken from this respirogram; see the warnings.';
  if (keys.length === 1)
    return `The oxygen demand of the dose is ${keyResultText(keys[0])}, in ${STRUCTURE_WORDS[result.structure.selected]}.`;
  const demands = withUnit(inWords(known.map(({ value }) => figures(value))), shownAs(known[0]).unit);
  return known.length === keys.length
    ? `The log holds ${keys.length} pulses, with oxygen demands of ${demands}.`
    : `The log holds ${keys.length} pulses, and the oxygen demand is determined for ${known.length} of them: ${demands}.`;
}

export function respirogramFindings(result: RespirogramResult): Record<string, string | undefined> {
  const { pulses, proportionality } = result;
  const [{ structure, fractions }] = pulses;
  const selected = STRUCTURE_WORDS[structure.selected];
  const unknown = new Set(
    pulses.flatMap((pulse) =>
      pulse.fractions.flatMap((fraction) =>
        Object.entries(fraction.parameters)
          .filter(([, { identifiable }]) => !identifiable)
          .map(([name]) =>
            (QUANTITY_LABELS[name] ?? name).split(',')[0].replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()),
          ),
      ),
    ),
  );
  const agreeing = pulses.filter((pulse) => pulse.structure.agree).length;
  return {
    recommendation: headline(result),
    structure:
      pulses.length > 1
        ? `The shape of the curve and the fits agree on the structure of ${agreeing} of the ${pulses.length} pulses.`
        : structure.agree
          ? `The shape of the curve, read before any fit, gives the same structure as the fits: ${selected}.`
          : `The shape of the curve suggests ${STRUCTURE_WORDS[structure.aPriori]}, but the fits select ${selected}, so the structure is uncertain.`,
    fractions: namedFractionSentence(result),
    identifiability:
      unknown.size > 0
        ? `The data do not determine the ${inWords([...unknown])}${pulses.length > 1 ? ' of every pulse' : ''}.`
        : undefined,
    proportionality:
      proportionality &&
      `Oxygen demand is ${figures(proportionality.demandPerDose)} times the dose, to within ${percent(proportionality.largestDeviation)} for every pulse.`,
    scope:
      result.dosed || fractions[0].parameters.mu || fractions[0].parameters.k
        ? undefined
        : fractions[0].parameters.S0 || fractions[0].parameters.Y
          ? 'For a growth rate, state the active biomass.'
          : 'State the yield for the COD of the dose, or the dose for the yield; with the active biomass, either gives a growth rate.',
  };
}
