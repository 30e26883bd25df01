import { numberIn } from '../columns/amounts';
import { wordsOf } from '../words';
import type { Statement } from './statements';

/** The names of a pressure and of a salinity, unless they are those of a calibration. */
export const AIR_AND_SALT = [
  /^(?!.*cal)(p|p ?atm|baro\w*|press|.*(pressure|druck).*)$/,
  /^(?!.*cal).*(salinity|salinitat|\bsal\b)/,
];
const HECTOPASCALS: Record<string, number> = {
  hpa: 1,
  mbar: 1,
  kpa: 10,
  pa: 0.01,
  bar: 1000,
  atm: 1013.25,
  mmhg: 1.33322,
  torr: 1.33322,
  inhg: 33.8639,
};
/** In hPa, from a high plateau to the deepest valley. Any other pressure is not that of the air. */
const BAROMETRIC = { least: 550, most: 1100 };

export interface AirAndSalt {
  /** In hPa. */
  pressure?: number;
  /** In g/kg. */
  salinity?: number;
}

/** Where a meter logs them. A later statement, such as a column, goes before an earlier one. */
export function airAndSaltIn(statements: readonly Statement[]): AirAndSalt {
  const stated = (name: RegExp, factorOf: (unit: string) => number): number[] =>
    statements
      .filter(({ label }) => name.test(wordsOf(label)))
      .map(({ value, unit, mark }) => numberIn(value, mark) * factorOf(unit.replace(' ', '').toLowerCase()))
      .reverse();
  return {
    pressure: stated(AIR_AND_SALT[0], (unit) => HECTOPASCALS[unit || 'hpa']).find(
      (value) => value > BAROMETRIC.least && value < BAROMETRIC.most,
    ),
    salinity: stated(AIR_AND_SALT[1], (unit) => (unit === '%' ? 10 : unit.startsWith('mg') ? 1e-3 : 1)).find(
      (value) => value >= 0 && value <= 45,
    ),
  };
}
