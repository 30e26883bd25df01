import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { analysisById } from '../../core/analyses/list';
import { recognise } from '../../core/analyses/recognise';
import { readSheets } from '../../core/data/formats/read-sheets';
import { read } from './analyses';
import { shared } from './files';

/** Runs an analysis and draws its whole report, none of which may hold a number that is not one. */
export function report(id, experiments, settings = {}) {
  const analysis = analysisById(id);
  const result = analysis.run({ experiments, settings: { quick: true, ...settings }, plots: true }, () => undefined);
  analysis.resultSchema.parse(JSON.parse(JSON.stringify(result)));
  const [keys, findings] = [analysis.keyResults(result), analysis.findings(result)];
  const parts = [
    result,
    keys,
    findings,
    analysis.sections(result),
    analysis.methods(result),
    analysis.data(result),
    analysis.sheets(result),
  ];
  const written = JSON.stringify(parts, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
  );
  expect(/.{0,80}(NaN|Infinity|undefined).{0,40}/.exec(written)?.[0]).toBeUndefined();
  return { result, keys, findings };
}

export async function reportOn(id, content, settings = {}) {
  return report(id, (await read(content, {}, id)).experiments, settings);
}

export async function recognised(content) {
  const name = 'lab.csv';
  return recognise(await readSheets(Buffer.from(content), name), { name, choices: {} }).analysis;
}

export const plantFile = (name) => readFileSync(shared('plant', `${name}.csv`), 'utf8');

/** A table from formulas, with a fixed scatter in place of noise. */
export function tableOf(times, columns, scatter = 0.05, clock = 'Time (min)') {
  const cell = (formula, time, i, j) =>
    Math.max(formula(time) + scatter * Math.sin(12.9 * i * i + 4.1 * j + 1), 0).toFixed(4);
  const rows = times.map((time, i) => [time, ...Object.values(columns).map((formula, j) => cell(formula, time, i, j))]);
  return [[clock, ...Object.keys(columns)], ...rows].map((row) => row.join(',')).join('\n');
}

export function expectCovers({ value, interval: [lower, upper] }, truth) {
  expect(value).not.toBeNull();
  expect(lower).toBeLessThanOrEqual(truth);
  expect(upper).toBeGreaterThanOrEqual(truth);
}
