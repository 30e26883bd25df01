import { indexFrom } from '../../numerics/signal';
import { smallest, total } from '../../numerics/vectors';
import { oxygenUnit } from '../../study/oxygen-log/oxygen-log';
import { breachOf, check, checkAgainst, type Breach } from '../../study/rules/breach';
import { figures } from '../../text/numbers';
import { perHour } from '../../units/quoted';
import type { TimeUnit } from '../../units/time';
import { milligramsIn } from '../../units/unit';
import type { Log } from './read-pulses';
import type { PulseResult } from './result';

/** How far a demand may pass the dose before measurement error no longer excuses it. */
const LEEWAY = 1.25;

/** Why a pulse's numbers cannot be true; undefined if nothing speaks against them. */
export function checkPulse(
  { start, structure, oxygenDemand, measuredDemand, dose = NaN }: PulseResult,
  { source, signal, units, faults }: Log,
  timeUnit: TimeUnit | null,
): Breach | undefined {
  const end = structure.cutAt;
  const hidden = total(faults.map(({ from, to }) => Math.max(Math.min(to, end) - Math.max(from, start), 0)));
  const during = signal.values.subarray(indexFrom(signal, start), indexFrom(signal, end) + 1);
  // The mean rate is judged, since a fitted maximum may lie far above any rate that was reached.
  const hourly = timeUnit
    ? (oxygenDemand / (end - start)) * (milligramsIn(oxygenUnit(units.oxygen)) ?? 0) * perHour(timeUnit).factor
    : 0;
  return (
    check('probe-fault', hidden / (end - start)) ??
    check('area-unexplained', Math.max(oxygenDemand / Math.max(measuredDemand, 0), measuredDemand / oxygenDemand)) ??
    checkAgainst('demand-over-dose', oxygenDemand / dose, LEEWAY) ??
    check('fall-over-demand', source === 'DO' ? (during[0] - smallest(during)) / oxygenDemand : 0) ??
    check(
      'impossible-uptake',
      hourly,
      `No sludge takes up ${figures(hourly, 2)} mg O2/(L·h). Check the units of time and of oxygen.`,
    )
  );
}

/** First-order uptake has no half-saturation, and never ends. */
export function checkEnding({ fractions }: PulseResult): Breach | undefined {
  const { halfSaturation, oxygenDemand } = fractions[fractions.length - 1];
  return check('kla-unseen', (halfSaturation ?? Infinity) / oxygenDemand);
}

/** Why a pulse whose oxygen demand stands has no kinetics. */
export function checkKinetics({ start, structure, parameters, misfit }: PulseResult): Breach | undefined {
  const unfitted =
    'No model tried fits the shape of the pulse, so its kinetics are not given. Dose one substrate at a time.';
  return misfit ? breachOf('misfit', unfitted) : check('long-lag', parameters.lag.value / (structure.cutAt - start));
}
