import { describe, expect, test } from 'vitest';
import { oxygen } from '../../../core/analyses/oxygen';
import { oxygenSaturation } from '../../../core/data/columns/oxygen-saturation';
import { asShown } from '../../../core/data/formats/workbook-cell';
import { expectWithin } from '../../support/analyses';
import { FORMATS } from './formats/workbooks';
import { csv, NITROGEN, notesOf, pointsOf, readFor, seriesOf } from './reading';

const TIMES = [0, 1, 2, 3];
const LEVELS = [8, 7.6, 7.2, 6.8];
const rows = (cells) => TIMES.map((t, i) => cells(t, LEVELS[i]));
const read = (...lines) => readFor(oxygen.needs, csv(...lines));

describe('number formats', () => {
  test.each([
    [0.975, '0.0%', '97.5 %'],
    [0.07, '0%;[Red]-0%', '7 %'],
    [97.5, '0.0"%"', '97.5 %'],
    [97.5, '0.0\\%', '97.5 %'],
    [3100, '0.0,', 3.1],
    [3100, '#,##0', 3100],
    [3100, '#,##0.0,_)', 3.1],
    [12, '0.0 "mg/L"', '12 mg/L'],
    [12, '0 "samples"', 12],
    [0.5, '0.00E+00', 0.5],
    [5, '_-* #,##0.00_-;\\-* #,##0.00_-', 5],
  ])('%f formatted as %s reads %s', (value, format, shown) => expect(asShown(value, format)).toBe(shown));

  test.each(Object.keys(FORMATS))('per cent in %s is per cent', async (format) => {
    const cells = rows((t, level) => [t, { v: level / 10, z: '0.0%' }]);
    const book = FORMATS[format]({ rows: [['Time (min)', 'DO'], ...cells] });
    expect(pointsOf(await readFor(oxygen.needs, book, { saturation: 10 }), 'DO')[1]).toEqual(
      LEVELS.map((own) => expect.closeTo(own, 9)),
    );
  });

  test('the name of a sheet in ods is not left escaped', async () => {
    const book = FORMATS.ods({
      name: 'A &amp; B &lt;2&gt;',
      rows: [['Time (min)', 'DO (mg/L)'], ...rows((t, level) => [t, level])],
    });
    expect((await readFor(oxygen.needs, book)).sheet).toBe('A & B <2>');
  });
});

test.each([
  ['NOx (mg NO3/L)', 'NOx', 62.004],
  ['NOx as NO2 (mg/L)', 'NOx', 46.005],
  ['Nitrite (mg NaNO2/L)', 'NO2', 68.995],
  ['Ammonium (mg NH3/L)', 'NH4', 17.031],
  ['Ammonium as NH4Cl (mg/L)', 'NH4', 53.491],
])('%s is converted by the mass of what it names', async (header, role, mass) => {
  const found = await readFor(NITROGEN, csv(['Time (min)', header], ...rows((t) => [t, mass])));
  expectWithin(pointsOf(found, role)[1][0], 14.007, 1e-6);
});

describe('a meter’s export', () => {
  test('may have each unit in the next column, and constants beside the readings', async () => {
    const found = await read(
      'dt,Time unit,Value,O2 unit,f1,m',
      ...rows((t, level) => [t, 'min', level, 'mg/L', 0.81, 15.2]),
    );
    expect([pointsOf(found, 'DO'), found.experiments[0].units.DO, found.experiments[0].timeUnit]).toEqual([
      [TIMES, LEVELS],
      'mg/L',
      'min',
    ]);
  });

  test('may have each unit before its value', async () => {
    const found = await read('Time (min),Phase,O2 unit,Value', ...rows((t, level) => [t, 27 + t, 'mg/L', level]));
    expect(found.columns.DO).toEqual(['Value']);
  });

  test('may name each quantity in a column of its own', async () => {
    const found = await read(
      'Time (min),Value,Unit,Mode,Value2,Unit2,Mode2',
      ...rows((t, level) => [t, level, 'mg/l', 'Ox', 19 + t / 10, '°C', 'Temp']),
    );
    expect([found.columns.DO, found.columns.temperature]).toEqual([['Value'], ['Value2']]);
  });

  test('may follow a unit with a serial number', async () => {
    const found = await read(
      'Time (min),"DO, mg/L (S/N: 208)","Temp, °F (S/N: 208)"',
      ...rows((t, level) => [t, level, 68]),
    );
    expect([found.experiments[0].units.DO, found.experiments[0].facts[0].value]).toEqual(['mg/L', 20]);
  });

  test('may have a clock for each sensor', async () => {
    const header = [1, 2].flatMap((n) => [
      `dt (s) [Ch.${n} Main]`,
      `Oxygen (mg/L) [Ch.${n} Main]`,
      `dt (s) [Ch.${n} T]`,
      `Temp (°C) [Ch.${n} T]`,
    ]);
    const { experiments } = await read(
      header,
      ...rows((t, level) => [t, level, t + 0.1, 18, t + 0.2, level - 1, t + 0.3, 18]),
    );
    expect(experiments.map(({ time, values }) => [time[0], values.DO[0]])).toEqual([
      [0, 8],
      [0.2, 7],
    ]);
  });

  test.each([
    ['Parameter: Oxygen (mg/L)'],
    ['Analyte,Oxygen', 'Unit,mg/L'],
    ['Oxygen unit: mg/L'],
    ['Dissolved oxygen (mg/L)'],
  ])('may name the quantity only above the table: %s', async (...above) => {
    const found = await read(...above, '', 'Time (min),A1,A2', ...rows((t, level) => [t, level, level - 1]));
    expect(found.experiments.map(({ name, identities: { DO } }) => [name, DO.species, DO.unit])).toEqual([
      ['A1', 'oxygen', 'mg/L'],
      ['A2', 'oxygen', 'mg/L'],
    ]);
  });

  test('has its per cent converted at the logged pressure and salinity', async () => {
    const found = await read(
      'Salinity: 35',
      'Time (min),DO (% sat),Temp (°C),Pressure (kPa)',
      ...rows((t) => [t, 100 - t, 20, 90]),
    );
    expectWithin(pointsOf(found, 'DO')[1][0], oxygenSaturation(20, 900, 35), 1e-9);
    expect(notesOf(found)).toMatch(/salinity of 35 at 20 °C and 900 hPa/);
    // From the solubility tables: sea water at 20 °C, and fresh water at 700 mmHg.
    expectWithin(oxygenSaturation(20, 1013.25, 35), 7.396, 0.001);
    expectWithin(oxygenSaturation(20, 933.26), 8.36, 0.001);
  });
});

describe('a column must behave like its role', () => {
  test('a set point is no clock', async () => {
    const found = await read(
      'Day fraction,DO (mg/L),Fill time (s)',
      ...rows((t, level) => [0.5 + t / 24, level, 30 + Math.sin(9 * t)]),
    );
    expect(pointsOf(found, 'DO')[0]).toEqual(TIMES);
  });

  test.each([['a,b,c,d,e,f,g,h'], ['c,d,f,h'], ['T1,T2,T3'], ['R1,R2']])('%s are all vessels', async (names) => {
    const vessels = names.split(',');
    const found = await read(`Time (min),${names}`, ...rows((t, level) => [t, ...vessels.map(() => level)]));
    expect(Object.keys(seriesOf(found, 'DO'))).toEqual(vessels);
  });

  test('a name with a serial number is no date', async () => {
    expect((await read('Time (min),Probe 70011,DO (mg/L)', ...rows((t, level) => [t, 1, level]))).columns.DO).toEqual([
      'DO (mg/L)',
    ]);
  });
});
