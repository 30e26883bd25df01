import { FASTEST_UPTAKE } from '../../kinetics/physical-limits';
import { indexFrom } from '../../numerics/signal';
import { smallest, total } from '../../numerics/vectors';
import { oxygenUnit } from '../../study/oxygen-log/oxygen-log';
import { figures } from '../../text/numbers';
import { SECONDS } from '../../units/time';
import { milligramsIn } from '../../units/unit';
import type { Log } from './read-pulses';
import type { PulseResult, RespirogramResult } from './result';

/** How far a demand may pass a limit before measurement error no longer excuses it. */
const LEEWAY = 1.25;
/** The share of a pulse that a faulty probe may hide. */
const MOST_HIDDEN = 0.25;

/** Why a pulse's numbers cannot be true, with what to do about it; undefined if nothing speaks against them. */
export function physicalFault(
  { start, structure, oxygenDemand, measuredDemand, dose }: PulseResult,
  { source, signal, units, faults }: Log,
  timeUnit: RespirogramResult['timeUnit'],
): string | undefined {
  const end = structure.cutAt;
  const hidden = total(faults.map(({ from, to }) => Math.max(Math.min(to, end) - Math.max(from, start), 0)));
  if (hidden > MOST_HIDDEN * (end - start))
    return 'The probe was stuck or out of range for much of the pulse. Check the probe and repeat the dose.';
  if (oxygenDemand > LEEWAY * measuredDemand || oxygenDemand < measuredDemand / LEEWAY)
    return 'No model accounts for the area under the readings. Check where the pulses start (--cuts).';
  if (dose !== undefined && oxygenDemand > LEEWAY * dose)
    return 'More oxygen was used than the dose holds as COD. Check the dose and the units, and whether the sludge nitrified.';
  const during = signal.values.subarray(indexFrom(signal, start), indexFrom(signal, end) + 1);
  if (source === 'DO' && LEEWAY * oxygenDemand < during[0] - smallest(during))
    return 'The oxygen fell by more than the demand that was fitted, which aeration rules out. Check kLa and the baseline.';
  const milligrams = milligramsIn(oxygenUnit(units.oxygen));
  // The mean rate is judged, since a fitted maximum may lie far above any rate that was reached.
  const pace = oxygenDemand / (end - start);
  const hourly = milligrams && timeUnit ? (pace * milligrams * SECONDS.h) / SECONDS[timeUnit] : 0;
  if (hourly > FASTEST_UPTAKE)
    return `No sludge takes up ${figures(hourly, 2)} mg O2/(L·h). Check the units of time and of oxygen.`;
  return undefined;
}
