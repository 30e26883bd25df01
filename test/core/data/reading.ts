import { importFile } from '../../../core/data/import-file';

export const NITROGEN = {
  takes: [{ time: 'time', NH4: 'NH4', NO2: 'NO2', NO3: 'NO3', NOx: 'NOx' }],
  required: [['time'], ['NH4', 'NO2', 'NO3', 'NOx']],
};

export const csv = (...rows) => rows.map((row) => [row].flat().join(',')).join('\n');

export function readFor(needs, content, choices = {}) {
  return importFile({ name: 'lab.csv', bytes: Buffer.from(content), choices }, needs);
}

/** Each test's readings of one variable, by the test's name. */
export function seriesOf({ experiments }, variable = 'S') {
  return Object.fromEntries(experiments.map(({ name, values }) => [name, values[variable] && [...values[variable]]]));
}

/** The times and one variable's readings of a file's only test. */
export function pointsOf({ experiments: [{ time, values }, ...others] }, variable = 'S') {
  if (others.length > 0) throw new Error(`There are ${others.length + 1} tests.`);
  return [[...time], [...values[variable]]];
}

export const notesOf = ({ notes }) => notes.join('\n');
