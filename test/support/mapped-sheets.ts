import { FORMATS } from '../core/data/formats/workbooks';

export const MINUTES = [0, 15, 30, 45, 60, 90, 120];

/** Simulated readings that change by so much an hour. */
export const line = (start, perHour, i, minutes = MINUTES) =>
  +(start + (perHour * minutes[i]) / 60 + 0.08 * Math.sin(7 * i * i + start)).toFixed(2);

/** A week's sheet of a lab whose words, kit codes and bare numbers say nothing. Ammonium goes at `rate` mg/(L·h). */
export function kitSheet({ rate = 7.2, solids = 2850, celsius = 14.5, above = [], minutes = MINUTES } = {}) {
  return FORMATS.xlsx({
    name: 'Leht',
    rows: [
      ['Proovivõtu leht'],
      ...above,
      ['Kuivjääk', solids],
      ['Vesi', `${celsius} °C`],
      [],
      ['Proov', 'Kestus (min)', 'LCK303 (mg/l)', 'LCK339 (mg/l)'],
      ...minutes.map((time, i) => [i + 1, time, line(28, -rate, i, minutes), line(2, rate, i, minutes)]),
    ],
  });
}

/** Two lanes, one below the other, that nitrify at 2.4 and 2 mg/(g·h). */
export function stackedLanes() {
  const lane = (name, solids, celsius, rate) => [
    [name],
    ['MLVSS (mg/L)', solids],
    ['Temperature (°C)', celsius],
    ['Time (min)', 'NH4-N (mg/L)', 'NO3-N (mg/L)'],
    ...MINUTES.map((time, i) => [time, line(28, -rate, i), line(2, rate, i)]),
    [],
  ];
  return [['Date', '2026-11-03'], ...lane('Lane 1', 3000, 14, 7.2), ...lane('Lane 2', 2000, 18, 4)];
}
