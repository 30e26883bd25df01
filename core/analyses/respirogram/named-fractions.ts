import { scaled } from '../../inference/quantity';
import { lowestBy } from '../../numerics/vectors';
import { briefly, keyResult, keyResultsOf, keyResultText, type KeyResults } from '../../report/key-results';
import { oxygenUnit } from '../../study/oxygen-log/oxygen-log';
import { factorTo20C } from '../../study/runs';
import { figures } from '../../text/numbers';
import { milligramsIn } from '../../units/unit';
import { shownOf, unitInFile } from './report/labels';
import type { FractionResult, RespirogramResult } from './result';

/** Grams of oxygen for a gram of nitrogen that is nitrified, and the share by which a fraction may miss that. */
const NITROGEN_DEMAND = { usual: 4.3, within: 0.25 };

function demandForNitrogen({ units, dosed }: RespirogramResult, { oxygenDemand }: FractionResult): number {
  return (oxygenDemand * (milligramsIn(oxygenUnit(units.oxygen)) ?? 1)) / (dosed?.ammonium ?? NaN);
}

/** The fractions whose demand suits the ammonium, the nearest first. Only a single one can be named. */
function suitingAmmonium(result: RespirogramResult): FractionResult[] {
  return result.fractions.filter(
    (own) => Math.abs(demandForNitrogen(result, own) / NITROGEN_DEMAND.usual - 1) < NITROGEN_DEMAND.within,
  );
}

const whoseCod = ({ dosed }: RespirogramResult): string => (dosed?.dilution ? 'of the sewage' : 'in the vessel');

/** Who took the oxygen, or what it was taken for. */
export function namedFractionKeys(result: RespirogramResult): KeyResults {
  const { fractions, dosed, temperature } = result;
  const described = (name: string, label: string): Parameters<typeof keyResult>[1] => ({
    label,
    unit: unitInFile(result, name),
    shown: shownOf(result, name),
    factorTo20C: name === 'maxOur' ? factorTo20C(temperature) : undefined,
  });
  if (dosed?.sewageYield !== undefined && fractions.length === 2) {
    const fast = lowestBy(
      fractions,
      ({ oxygenDemand, halfSaturation, maxOur }) => (oxygenDemand + 3 * (halfSaturation ?? 0)) / maxOur,
    );
    const [readilyBiodegradableCod, hydrolysableCod] = [fast, ...fractions.filter((own) => own !== fast)].map(
      ({ parameters }, i) => {
        const own = described(
          'oxygenDemand',
          `${['Readily biodegradable', 'Hydrolysable'][i]} COD ${whoseCod(result)}`,
        );
        const shown = own.shown && { ...own.shown, unit: own.shown.unit.replace('O2', 'COD') };
        return keyResult(scaled(parameters.oxygenDemand, (dosed.dilution ?? 1) / (1 - (dosed.sewageYield ?? 0))), {
          ...own,
          shown,
        });
      },
    );
    return { readilyBiodegradableCod, hydrolysableCod };
  }
  const [nitrifiers, rival] = suitingAmmonium(result);
  if (!nitrifiers || rival) return {};
  const heterotrophs = fractions.find((own) => own !== nitrifiers);
  return keyResultsOf({
    nitrifierOur: keyResult(nitrifiers.parameters.maxOur, described('maxOur', 'Nitrifiers’ maximum uptake rate')),
    nitrifierOxygenDemand: keyResult(
      nitrifiers.parameters.oxygenDemand,
      described('oxygenDemand', 'Nitrifiers’ oxygen demand'),
    ),
    heterotrophOur:
      heterotrophs &&
      keyResult(heterotrophs.parameters.maxOur, described('maxOur', 'Heterotrophs’ maximum uptake rate')),
    heterotrophOxygenDemand:
      heterotrophs &&
      keyResult(heterotrophs.parameters.oxygenDemand, described('oxygenDemand', 'Heterotrophs’ oxygen demand')),
  });
}

export function namedFractionSentence(result: RespirogramResult): string | undefined {
  const { fractions, dosed } = result;
  const {
    readilyBiodegradableCod: fast,
    hydrolysableCod: slow,
    nitrifierOur,
    heterotrophOur,
  } = namedFractionKeys(result);
  if (dosed?.sewageYield !== undefined)
    return fast
      ? `With a yield of ${dosed.sewageYield}, the readily biodegradable COD ${whoseCod(result)} is ${keyResultText(fast)} and the hydrolysable COD is ${keyResultText(slow)}.`
      : 'The curve shows no fast step on a slow tail, so the readily biodegradable and the hydrolysable COD cannot be told apart.';
  if (dosed?.ammonium === undefined)
    return fractions.length > 1
      ? 'To have the two fractions named, say that the dose was sewage, or give the ammonium that was dosed.'
      : undefined;
  const suiting = suitingAmmonium(result);
  const usual = `the ${NITROGEN_DEMAND.usual} g of oxygen that nitrifiers take for a gram of nitrogen`;
  if (!nitrifierOur)
    return suiting.length > 1
      ? `Both fractions have about ${usual}, so they cannot be told apart. Change one of the doses.`
      : `No fraction has about ${usual}, so none is named as theirs.`;
  const rateOf = (key: KeyResults[string]): string =>
    key.value === null ? 'a rate that is not determined' : `up to ${briefly(key)}`;
  const which = fractions.length > 1 ? `Fraction ${fractions.indexOf(suiting[0]) + 1}` : 'The dose';
  return `${which} takes ${figures(demandForNitrogen(result, suiting[0]), 2)} g of oxygen for each gram of nitrogen, so it is the nitrifiers’, at ${rateOf(nitrifierOur)}${heterotrophOur ? `; the other is the heterotrophs’, at ${rateOf(heterotrophOur)}` : ''}.`;
}
