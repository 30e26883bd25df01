import { expect } from 'vitest';
import { analysisById } from '../../../../core/analyses/list';
import { recognise } from '../../../../core/analyses/recognise';
import { readSheets } from '../../../../core/data/formats/read-sheets';
import { seededRandom } from '../../../../core/numerics/random';
import type { KeyResult } from '../../../../core/report/key-results';
import { plainText } from '../../../../core/report/plain-text';
import { read } from '../../../support/analyses';

export const DOSES = [0, 1, 3.2, 10, 32, 100];
export const DAYS = [0, 1, 2, 4, 6, 8, 11, 14];
export const logistic = (midpoint, slope) => (dose) => 40 / (1 + (dose / midpoint) ** slope);

/** A table whose errors are a share of each rate. */
export function csv(header, levels, law, replicates = 1, error = 0.02) {
  const random = seededRandom(1, header);
  const rows = levels.flatMap((level) =>
    Array.from({ length: replicates }, () => `${level},${law(level) * (1 + error * random.normal())}`),
  );
  return [header, ...rows].join('\n');
}

export async function kindOf(content, name = 'lab.csv') {
  return recognise(await readSheets(Buffer.from(content), name), { name, choices: {} }).analysis;
}

/** Every result must survive as JSON and make a report without holes. */
export function finish(id, request) {
  const analysis = analysisById(id);
  const result = JSON.parse(JSON.stringify(analysis.run(request, () => undefined)));
  analysis.resultSchema.parse(result);
  const keys = analysis.keyResults(result);
  const blocks = [...analysis.methods(result), ...analysis.data(result)];
  const sections = [...analysis.sections(result), { id: 'methods', title: '', lead: '', blocks }];
  JSON.stringify([keys, sections, analysis.sheets(result)], (name, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${name} is ${value}`);
    return value;
  });
  const report = plainText(sections);
  expect(report).not.toMatch(/NaN|Infinity|undefined|null/);
  return { result, keys, report, lead: sections[0].lead };
}

export async function analysed(id, content, settings = {}, choices = {}) {
  const { experiments } = await read(content, choices, id);
  return finish(id, { experiments, settings });
}

export function expectCovered({ value, interval: [lower, upper] }: KeyResult, truth) {
  expect(value).not.toBeNull();
  expect(lower).toBeLessThan(truth);
  expect(upper).toBeGreaterThan(truth);
}
