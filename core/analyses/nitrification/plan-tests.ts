import type { Series } from '../../fitting/readings';
import { InputError } from '../../input/input-error';
import { present } from '../../numerics/present';
import { largest, smallest } from '../../numerics/vectors';
import type { Context } from '../../study/nitrogen/context';
import { directionOf, nitrateIn, oxidisedIn, timesIn } from '../../study/nitrogen/directions';
import type { Measured } from '../../study/nitrogen/measured';
import { lineThrough, rateOf } from '../../study/slope';
import type { Chain, StepIndex } from '../../study/two-steps/chain';
import type { NitrogenForm } from '../../units/species';

export const NITRIFICATION: Chain = {
  substrates: ['NH4', 'NO2'],
  names: ['ammonium oxidation', 'nitrite oxidation'],
  products: { last: 'NO3', sum: 'NOx' },
};

/** With fewer samples, nitrite that was not read cannot be told from the gap between ammonium and nitrate. */
const FEWEST_FOR_UNREAD_NITRITE = 6;

/** Where nitrite was dosed, the assays alone can make NOx rise by this share of its fall. */
const DRIFT = 0.2;

/** The steps that one test shows, and the readings that bear on them. */
interface Plan {
  runs: StepIndex[];
  series: Series<NitrogenForm>[];
  /** The species that stands in for NOx, if one does. */
  standsForNox?: NitrogenForm;
}

/** Ammonium that falls with no NOx to show for it is stripped or assimilated, not nitrified. */
function oxidisesAmmonium(measured: Measured): boolean {
  const { NH4, NO2, NO3 } = measured;
  const oxidised = oxidisedIn(measured);
  const nitriteFall = NO2 && directionOf(NO2, measured) < 0 ? -lineThrough(NO2).slope : 0;
  const product = oxidised ?? (NO2 ? undefined : NO3);
  if (product && directionOf(product, measured) > 0 && lineThrough(product).slope > DRIFT * nitriteFall) return true;
  if (!NH4) return !oxidised && directionOf(NO2, measured) > 0;
  if (directionOf(NH4, measured) >= 0) return false;
  const most = oxidised && rateOf(lineThrough(oxidised), 1).interval?.[1];
  return (most ?? Infinity) > -0.5 * lineThrough(NH4).slope;
}

function runsOneWay(series: Series<NitrogenForm>): boolean {
  const { values } = series;
  const change = Math.abs(values[values.length - 1] - values[0]);
  return directionOf(series, { NO2: series }) !== 0 && change > 0.7 * (largest(values) - smallest(values));
}

function oxidisesNitrite(measured: Measured): boolean {
  const [{ NO2, NOx }, nitrate] = [measured, nitrateIn(measured)];
  return nitrate && (NO2 || NOx) ? directionOf(nitrate, measured) > 0 : directionOf(NO2, measured) < 0;
}

export function nitrifies(measured: Measured): boolean {
  return oxidisesAmmonium(measured) || oxidisesNitrite(measured);
}

/** What is left out or assumed is added to the context. */
export function planTest(measured: Measured, name: string, { warnings, assumptions }: Context): Plan {
  const { NH4, NO2, NO3, NOx } = measured;
  const nitrate = nitrateIn(measured);
  const leaveOut = (what: string, why: string): number => warnings.push(`${name}: ${what} is not fitted, as ${why}.`);
  if (NO2 && Object.keys(measured).length === 1 && !runsOneWay(NO2))
    throw new InputError(
      `${name}: nitrite alone shows a rate only if it falls or rises throughout. Add ammonium or nitrate, or choose a time window (--from, --to).`,
    );
  if (NO2 && NO3 && NOx) leaveOut('NOx', 'nitrite and nitrate hold the same information');
  const products = NO2 && NO3 ? [NO2, NO3] : present([NO2, NO3, NOx]);
  if (!oxidisesAmmonium(measured)) {
    if (!oxidisesNitrite(measured)) return { runs: [], series: [] };
    if (NH4) leaveOut('ammonium', 'none is oxidised');
    return { runs: [1], series: products };
  }
  if (products.length === 2 || (NH4 && NO2)) {
    if (!nitrate)
      assumptions.push('All ammonium that is removed becomes nitrite; no nitrate was measured to check that.');
    return { runs: [0, 1], series: present([NH4, ...products]) };
  }
  const lone = NO2 ?? NO3;
  if (!lone) return { runs: [0], series: present([NH4, NOx]) };
  if (NH4 && directionOf(lone, measured) <= 0) {
    leaveOut('nitrate', 'it does not rise; measure nitrite to see whether the ammonium stops there');
    return { runs: [0], series: [NH4] };
  }
  if (NH4 && timesIn(lone).length >= FEWEST_FOR_UNREAD_NITRITE) {
    assumptions.push('There was no nitrite at the start; it was not measured.');
    return { runs: [0, 1], series: [NH4, lone] };
  }
  assumptions.push(
    NO2
      ? 'No nitrite is oxidised, as with an inhibitor; otherwise ammonium oxidation is faster than given.'
      : 'Ammonium was dosed and no nitrite builds up, so that nitrate stands for NOx.',
  );
  return { runs: [0], series: present([NH4, { ...lone, variable: 'NOx' as const }]), standsForNox: lone.variable };
}
