import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './files';

/** In mg N/(g VSS·h) at 20 °C. The sludge loses two fifths of its activity in the last week. */
export const WEEKLY_RATES = [4, 4.1, 3.9, 4.05, 3.95, 2.4];
const KS = 0.8;

/** Monod's closed form gives the time of each concentration, so no integrator of the product's is involved. */
function weeklyFile(rate, week) {
  const [celsius, sludge] = [12 + week, 2.8 + 0.1 * week];
  const perMinute = (rate * sludge * 1.072 ** (celsius - 20)) / 60;
  const rows = [20, 17, 14, 11, 8, 6, 4, 2.5, 1.5, 0.8, 0.4, 0.15].map((S, i) => [
    ((20 - S + KS * Math.log(20 / S)) / perMinute).toFixed(2),
    (S + 0.06 * Math.sin(5 * i * i + week)).toFixed(3),
  ]);
  const facts = [['Temperature (°C)', celsius], ['MLVSS (g/L)', sludge.toFixed(1)], []];
  return [...facts, ['Time (min)', 'NH4-N (mg/L)'], ...rows].join('\n');
}

/** A folder of simulated ammonium tests. Each has its date in its name, and its temperature and sludge above its table. */
export function weeklyTests() {
  const folder = scratch();
  const paths = WEEKLY_RATES.map((rate, week) => {
    const date = new Date(Date.UTC(2026, 2, 2 + 7 * week)).toISOString().slice(0, 10);
    const path = join(folder, `AUR ${date}.csv`);
    writeFileSync(path, weeklyFile(rate, week));
    return path;
  });
  return { folder, paths };
}
