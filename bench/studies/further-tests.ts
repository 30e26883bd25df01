import { median } from 'd3-array';
import type { KeyResult } from '../../core/report/key-results';
import { analyseUnaided } from '../any-file';
import { FURTHER_KINDS, furtherCase } from '../further-cases';
import { isInside, percent, studySeeds, type Rows } from '../tables';

/** A run whose kind is not recognised, or that lacks the key result, counts as not covered. */
export async function furtherTests(): Promise<Rows> {
  const rows: Rows = [];
  for (const kind of FURTHER_KINDS) {
    const runs: Record<string, { key?: KeyResult; truth: number }[]> = {};
    for (const seed of studySeeds()) {
      const { text, flags, truth } = furtherCase(kind, seed);
      const { keys } = (await analyseUnaided('test.csv', text, flags)) ?? {};
      for (const [name, value] of Object.entries(truth)) (runs[name] ??= []).push({ key: keys?.[name], truth: value });
    }
    Object.entries(runs).forEach(([name, own], i) => {
      const errors = own.flatMap(({ key, truth }) =>
        typeof key?.value === 'number' ? Math.abs(key.value / truth - 1) : [],
      );
      const covered = own.filter(({ key, truth }) => key && isInside(truth, key.interval));
      rows.push([
        i === 0 ? kind : '',
        `\`${name}\``,
        percent(errors.length, own.length),
        percent(covered.length, own.length),
        percent(median(errors) ?? NaN, 1),
      ]);
    });
  }
  return [['Test', 'Key result', 'Value given', 'Covered', 'Median error'], ...rows];
}
