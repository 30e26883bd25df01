import fc from 'fast-check';
import { anyTable, faultOn } from '../any-table';
import { studySeeds, type Rows } from '../tables';

export async function nonsenseTables(): Promise<Rows> {
  const seeds = studySeeds(100);
  let faults = 0;
  for (const table of fc.sample(anyTable, { seed: seeds[0], numRuns: seeds.length })) {
    const fault = await faultOn(table);
    if (fault === undefined) continue;
    console.error(table.workflow, table.text, fault);
    faults++;
    process.exitCode = 1;
  }
  return [
    ['Tables', 'Neither a clear error nor a result that can be saved and reported'],
    [seeds.length, faults],
  ];
}
