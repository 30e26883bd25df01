import { expect } from 'vitest';
import { analysisById } from '../../core/analyses/list';
import { importFile } from '../../core/data/import-file';
import { analyseKinetics } from '../../core/analyses/batch/analyse-batch';
import { withinTimeLimit } from '../../host/read-guard';

export function expectWithin(actual, expected, fraction) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThanOrEqual(fraction);
}

export function experimentOf(time, values, extra = {}) {
  const columns = Object.fromEntries(Object.entries(values).map(([name, column]) => [name, Float64Array.from(column)]));
  const rows = Int32Array.from(Object.values(columns)[0], (_, i) => i + 2);
  return {
    name: 'test',
    time: time && Float64Array.from(time),
    origin: 0,
    timeUnit: 'h',
    values: columns,
    units: {},
    rows,
    ...extra,
  };
}

export function analyse(experiments, settings = {}, extra = {}) {
  return analyseKinetics({ experiments: [experiments].flat(), settings, ...extra });
}

export function quickFit(experiments, model, settings = {}) {
  return analyse(experiments, { models: [model], quick: true, ...settings }).fits[0];
}

export function read(content, choices = {}, workflow = 'fit') {
  return importFile(
    { name: 'lab.csv', bytes: Buffer.from(content), choices },
    analysisById(workflow).needs,
    withinTimeLimit,
  );
}
