import { labSheet, NH4 } from './sheet-text';

const facts = (celsius, sludge = 'MLVSS (g/L),2.5') => `Temperature (°C),${celsius}\n${sludge}\n\n`;
const range = (count, step) => Array.from({ length: count }, (_, i) => i * step);

/** Simulated from closed forms. The rate is in mg N/(L·h). */
export function activityTest(rate, celsius, sludge, further = {}, minutes = 15) {
  const columns = { [NH4]: (t) => 30 - (rate * t) / 60, 'NOx-N (mg/L)': (t) => 2 + (rate * t) / 60, ...further };
  return facts(celsius, sludge) + labSheet(range(9, minutes), columns);
}

/** The net growth rate is per day. */
export function growthTest(net, celsius) {
  const formed = (t) => (30 * Math.expm1(net * t)) / Math.expm1(net * 6);
  const rows = range(13, 0.5).map((t, i) =>
    [t, 60 - formed(t), 1 + formed(t)].map((own, k) =>
      (k ? own * (1 + 0.004 * Math.sin(7 * i * i + k)) : own).toFixed(3),
    ),
  );
  return `Temperature (°C),${celsius}\n\nTime (d),${NH4},NOx-N (mg/L)\n${rows.join('\n')}`;
}

export function starvationTest(decay, celsius) {
  const rows = range(8, 1).map((t, i) => [
    t,
    (10 * Math.exp(-decay * t) * (1 + 0.01 * Math.sin(5 * i * i))).toFixed(3),
  ]);
  return `Temperature (°C),${celsius}\n\nTime (d),Nitrification rate (mg N/L/h)\n${rows.join('\n')}`;
}

/** By the sheets' names. A colder test runs for longer. */
export function temperatureSheets(theta) {
  return Object.fromEntries(
    [10, 14, 18, 22, 26].map((celsius) => [
      `${celsius} C`,
      activityTest(8 * theta ** (celsius - 20), celsius, undefined, {}, Math.round(15 * theta ** (20 - celsius))),
    ]),
  );
}
