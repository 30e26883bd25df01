import { InputError } from '../../input/input-error';
import { present } from '../../numerics/present';
import { largest } from '../../numerics/vectors';
import { capitalised, quoted } from '../../text/words';
import { isPerTime } from '../../units/time';
import type { ImportChoices } from '../choices';
import type { Fact, Variable } from '../experiment';
import type { AirAndSalt } from '../facts/air-and-salt';
import type { Column, Table } from '../layout/table';
import { Question } from '../question';
import { rescaled, type ColumnSeries } from '../whole-test';

const KELVIN = 273.15;
const ATMOSPHERE = 1013.25;
const FORMULA_RANGE = { from: 0, to: 50 };
/** Per cent of oxygen by volume stays below this, so such readings may not be saturation at all. */
const OXYGEN_IN_AIR = 21.5;
const USUAL_TEMPERATURE = 20;

/** In mg/L under moist air, after Benson and Krause (1984). The pressure is in hPa, and the salinity in g/kg. */
export function oxygenSaturation(celsius: number, pressure = ATMOSPHERE, salinity = 0): number {
  const t = celsius + KELVIN;
  const fresh = -139.34411 + 1.575701e5 / t - 6.642308e7 / t ** 2 + 1.2438e10 / t ** 3 - 8.621949e11 / t ** 4;
  const salt = salinity * (0.017674 - 10.754 / t + 2140.7 / t ** 2);
  const vapour = ATMOSPHERE * Math.exp(11.8571 - 3840.7 / t - 216961 / t ** 2);
  return (Math.exp(fresh - salt) * (pressure - vapour)) / (ATMOSPHERE - vapour);
}

export function isPerCent(variable: Variable, column: Column, unit = column.unit): boolean {
  // A rate may also be in per cent of a control's, which has no time in its unit.
  const isOxygen = variable === 'DO' || (variable === 'OUR' && isPerTime(unit ?? ''));
  return isOxygen && (unit ?? column.name).includes('%');
}

/** Oxygen in per cent of saturation is converted if the saturation or the temperature is known, and else asked about. */
export function inMilligramsOfOxygen(
  series: ColumnSeries,
  table: Table,
  vessel: { facts: readonly Fact[]; airAndSalt: AirAndSalt },
  choices: ImportChoices,
  unanswered: Question[],
): ColumnSeries {
  const { variable, column, read } = series;
  if (!isPerCent(variable, column, read.unit)) return series;
  const name = quoted(column.header);
  const { saturation } = choices;
  if (saturation === null)
    return rescaled(
      series,
      1,
      read.unit,
      `Column ${name} is left in per cent, so no rate or demand from it is in mg/L.`,
    );
  const unit = `mg/L${/\/ ?\p{L}+$/u.exec(read.unit ?? '')?.[0] ?? ''}`;
  const converted = (full: number, why: string): ColumnSeries =>
    rescaled(
      series,
      full / 100,
      unit,
      `Column ${name} was converted to ${unit}, with 100 % as ${+full.toFixed(2)} mg/L${why}.`,
    );
  if (saturation !== undefined) return converted(saturation, '');

  const saysSaturation = /sat|air|a\.s/i.test(`${column.header} ${read.unit}`);
  const mayBeByVolume =
    !saysSaturation &&
    (/O2|vol/i.test(read.unit ?? '') || (variable === 'DO' && largest(read.values) <= OXYGEN_IN_AIR));
  const celsius = choices.waterTemperature ?? vessel.facts.find((fact) => fact.name === 'temperature')?.value;
  if (celsius !== undefined && !mayBeByVolume) {
    if (celsius < FORMULA_RANGE.from || celsius > FORMULA_RANGE.to) {
      throw new InputError(
        `${table.place}: column ${name} is in per cent of saturation, which is not known at ${celsius} °C. Give the mg/L that 100 % stands for (--saturation).`,
      );
    }
    const { pressure, salinity } = vessel.airAndSalt;
    const water = salinity ? `water with a salinity of ${+salinity.toPrecision(3)}` : 'fresh water';
    const doubts = present([
      pressure === undefined && 'at altitude',
      salinity === undefined && 'in salt water',
      Math.abs((pressure ?? ATMOSPHERE) / ATMOSPHERE - 1) > 0.02 && 'if the meter refers its per cent to sea level',
    ]);
    return converted(
      oxygenSaturation(celsius, pressure, salinity),
      `: ${water} at ${celsius} °C ${pressure ? `and ${Math.round(pressure)} hPa` : 'at sea level'}` +
        (doubts.length > 0 ? `. ${capitalised(doubts.join(' or '))}, give the true figure (--saturation)` : ''),
    );
  }
  // The vials of a plate are set against each other, for which per cent will do.
  if (column.isNamedAbove)
    return rescaled(
      series,
      1,
      read.unit,
      'The oxygen is left in per cent. For rates in mg/L, give the water’s temperature (--temperature).',
    );
  const usual = oxygenSaturation(USUAL_TEMPERATURE);
  const question = new Question(
    mayBeByVolume
      ? `${table.place}: column ${name} may be per cent of saturation or per cent of oxygen by volume. Give the mg/L that 100 % stands for (--saturation): ` +
          `at ${USUAL_TEMPERATURE} °C that is ${usual.toFixed(2)} for saturation with air, and ${(usual / 0.2095).toFixed(1)} by volume.`
      : `${table.place}: column ${name} is in per cent of saturation, and rates need mg/L. ` +
          `Give the water’s temperature (--temperature), or the mg/L that 100 % stands for (--saturation).`,
    [{ label: 'Leave the readings in per cent', choices: { saturation: null } }],
  );
  unanswered.push(question);
  return series;
}
