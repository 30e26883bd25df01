import { InputError } from '../../../input/input-error';
import { figures } from '../../../text/numbers';
import type { Request } from '../../analysis';
import { UNSTATED_DOSE } from '../../../data/columns/word-values';
import { says } from '../../../data/words';
import { asPositive, mirroredPoints, placeOf, ratesOf } from '../reading/rates';
import type { Rates } from '../result';
import type { ToxicitySettings } from '../settings';

const OF_CONTROL = '% of the control';

/** A table of per cent inhibition, or of per cent of the control, has its control at 100 whether or not it lists it. */
function asShareOfControl(rates: Rates, notes: string[]): Rates {
  const { name, unit } = rates.response;
  const isInhibition = says(name, 'inhibition');
  const isPercent =
    /%|per ?cent|pct/i.test(name + unit) || (isInhibition && !unit && rates.points.some(({ rate }) => rate > 2));
  if (isInhibition && !isPercent)
    throw new InputError(
      `"${name}" does not seem to be in per cent. Give the rates themselves, or the inhibition in per cent (--unit rate=%).`,
    );
  if (rates.source !== 'table' || !isPercent || !(isInhibition || says(`${name} ${unit}`, 'shareOfControl')))
    return rates;

  const shares = isInhibition ? mirroredPoints(rates.points, 100, notes) : rates.points;
  const hasMeasuredControls = shares.some(({ condition, rate }) => condition === 0 && rate !== 100);
  if (!hasMeasuredControls)
    notes.push(
      `"${name}" is relative to controls whose rates are not given. They were counted as one reading of 100 %, and their scatter is unknown.`,
    );
  const points = hasMeasuredControls
    ? shares
    : [{ condition: 0, rate: 100, origin: 'by definition' }, ...shares.filter(({ condition }) => condition !== 0)];
  return { ...rates, points, response: { name: 'Activity', unit: OF_CONTROL, shown: { factor: 1, unit: OF_CONTROL } } };
}

export function doseRates(request: Request<ToxicitySettings>, notes: string[]): Rates {
  const { settings, experiments } = request;
  const rates = ratesOf(request, { name: 'Dose', unit: settings.doseUnit ?? 'mg/L' }, notes);
  const { points, condition } = rates;
  const [lowest] = points;
  if (lowest.condition < 0)
    throw new InputError(
      `${placeOf(experiments, lowest.origin)}: the dose is ${figures(lowest.condition)}. Give the doses themselves, not their logarithms, with 0 for the controls.`,
    );
  const unstated = points.find((point) => point.condition === UNSTATED_DOSE);
  if (unstated && points.some((point) => point.condition !== 0 && point.condition !== UNSTATED_DOSE))
    throw new InputError(
      `${placeOf(experiments, unstated.origin)}: "${condition.name}" names a sample but not its dose. Give the dose, or exclude the row.`,
    );
  if (/dilution|verdünnung/i.test(condition.name) && !condition.unit.includes('%'))
    notes.push(
      `"${condition.name}" was read as a dose. If it holds dilution factors, give the sample’s share of the volume instead.`,
    );
  return asPositive(asShareOfControl(rates, notes), notes);
}
