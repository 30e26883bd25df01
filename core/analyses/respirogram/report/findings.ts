import type { RespirogramResult } from '../result';
import { figures, inWords, percent, withInterval, withUnit } from '../../../report/format';
import { QUANTITY_LABELS, STRUCTURE_LABELS } from './labels';

export function respirogramFindings(result: RespirogramResult): Record<string, string | undefined> {
  const { pulses, proportionality, units } = result;
  const [{ structure, parameters, fractions }] = pulses;
  const selected = STRUCTURE_LABELS[structure.selected];
  const demands = inWords(pulses.map(({ oxygenDemand }) => figures(oxygenDemand)));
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
    recommendation: !parameters.oxygenDemand.identifiable
      ? 'The data do not determine the oxygen demand, so no rate should be taken from this respirogram; see the warnings.'
      : pulses.length > 1
        ? `The log holds ${pulses.length} pulses, with oxygen demands of ${withUnit(demands, units.oxygen)}.`
        : `The respirogram is ${selected.replace(/^\w/, (first) => first.toLowerCase())}, with an oxygen demand of ${withInterval(parameters.oxygenDemand, units.oxygen)}.`,
    structure:
      pulses.length > 1
        ? `The shape of the curve and the fits agree on the structure of ${agreeing} of the ${pulses.length} pulses.`
        : structure.agree
          ? `The shape of the curve, read before any fit, gives the same structure as the fits: ${selected}.`
          : `The shape of the curve suggests ${STRUCTURE_LABELS[structure.aPriori]}, but the fits select ${selected}, so the structure is uncertain.`,
    identifiability:
      unknown.size > 0
        ? `The data do not determine the ${inWords([...unknown])}${pulses.length > 1 ? ' of every pulse' : ''}.`
        : undefined,
    proportionality:
      proportionality &&
      `Oxygen demand is ${figures(proportionality.demandPerDose)} times the dose, to within ${percent(proportionality.largestDeviation)} for every pulse.`,
    scope:
      fractions[0].parameters.mu || fractions[0].parameters.k
        ? undefined
        : 'Oxygen uptake alone gives neither mu, K, S0 nor the yield; state the biomass and the yield or the dose to get them.',
  };
}
