export const [NH4, NO2, NO3, NOX] = ['NH4-N', 'NO2-N', 'NO3-N', 'NOx-N'].map((name) => `${name} (mg/L)`);
export const SEVEN = [0, 20, 40, 60, 80, 100, 120];

/** Formulas of time with a fixed scatter of about 1 %, which a column given as a list has none of. Row 2 is the first sample. */
export function labSheet(times, columns, clock = 'Time (min)') {
  const cell = (own, time, i, j) =>
    Array.isArray(own) ? own[i] : +(own(time, i) * (1 + 0.012 * Math.sin(12.9 * i * i + 4.1 * j + 1))).toFixed(3);
  const rows = times.map((time, i) => [time, ...Object.values(columns).map((own, j) => cell(own, time, i, j))]);
  return [[clock, ...Object.keys(columns)], ...rows].map((row) => row.join(',')).join('\n');
}
