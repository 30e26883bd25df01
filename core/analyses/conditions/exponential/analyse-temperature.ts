import { InputError } from '../../../input/input-error';
import { circumstancesOf } from '../../../study/runs';
import { figures } from '../../../text/numbers';
import type { Request } from '../../analysis';
import { asPositive, placeOf, ratesOf } from '../reading/rates';
import type { Rates, TemperatureResult } from '../result';
import type { TemperatureSettings } from '../settings';
import { analyseExponential, type ExponentialKind } from './analyse-exponential';
import { organismsOf } from './organisms';

const CELSIUS = { name: 'Temperature', unit: '°C' };
const LIQUID_WATER = { from: -5, to: 100 };
const THETA_LAW: ExponentialKind = { lawLabel: 'One theta', reference: 20, reach: 10, direction: 1, rivals: [] };

const SCALES: [unit: RegExp, name: string, toCelsius: (value: number) => number][] = [
  [/(^|[°º]|deg\.?) ?F\b|fahrenheit/i, 'Fahrenheit', (value) => ((value - 32) * 5) / 9],
  [/^°?K$|kelvin/i, 'kelvin', (value) => value - 273.15],
];

function inCelsius(rates: Rates, notes: string[]): Rates {
  const { name, unit } = rates.condition;
  const scale = SCALES.find(([pattern]) => pattern.test(unit || name));
  if (scale) notes.push(`Temperatures were converted from ${scale[1]} to °C.`);
  else if (!/C\b|℃|celsius/i.test(`${name} ${unit}`))
    notes.push(`The temperatures in "${name}" were taken to be in °C.`);
  const points = rates.points.map((point) => ({
    ...point,
    condition: +(scale?.[2](point.condition) ?? point.condition).toFixed(6),
  }));
  return { ...rates, condition: CELSIUS, points };
}

export function analyseTemperature(request: Request<TemperatureSettings>): TemperatureResult {
  const { settings, experiments } = request;
  const notes: string[] = [];
  const rates = inCelsius(asPositive(ratesOf(request, CELSIUS, notes), notes), notes);
  const odd = rates.points.find(({ condition }) => condition < LIQUID_WATER.from || condition > LIQUID_WATER.to);
  if (odd)
    throw new InputError(
      `${placeOf(experiments, odd.origin)}: ${figures(odd.condition, 5)} °C is no temperature of a test. Correct it, or give the unit (--unit condition=K).`,
    );
  const { sludge, solids, date } = circumstancesOf(experiments, settings, notes);
  return {
    analysis: 'temperature',
    ...analyseExponential(rates, THETA_LAW, request, notes),
    organisms: organismsOf(rates, settings.organisms),
    sludge,
    solids,
    date,
  };
}
