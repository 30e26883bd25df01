import fc from 'fast-check';
import { InputError } from '../core/input/input-error';
import { buildReport } from '../core/project/outcome-report';
import { outcomeSchema } from '../core/project/schema';
import { figureSvg } from '../core/report/figure-svg';
import { runJob } from '../host/jobs/run-job';
import { inputOf } from '../host/session/test-edits';

/** Headers, with the analysis to force on them. */
const SETUPS = [
  ['t (h),S', 'fit'],
  ['t (h),S,X', 'fit'],
  ['t (h),S,P,X', 'fit'],
  ['S,rate', 'fit'],
  ['t (min),OUR', 'respirogram'],
  ['t (min),DO', 'respirogram'],
  ['t (h),NH4-N,NO2-N,NO3-N', 'nitrification'],
  ['t (d),NOx-N', 'nitrification'],
  ['t (min),NO3-N,NO2-N', 'denitrification'],
  ['t (min),DO', 'oxygen'],
  ['Dose (mg/L),rate', 'toxicity'],
  ['Temperature (°C),rate', 'temperature'],
  ['t (d),rate', 'starvation'],
  ['S,X,rate', 'cone'],
  ['t (h),S,X', 'cone'],
];
const SHAPES: ((u: number) => number)[] = [
  (u) => 1 - u,
  (u) => u,
  (u) => Math.max(1 - 4 * u, 0),
  (u) => Math.exp(-30 * u),
  (u) => u / (0.1 + u),
  () => 1,
  (u) => Number(u < 0.5),
  (u) => 1 - Math.exp(-((8 * u - 2) ** 2)),
];

const column = fc.record({
  shape: fc.constantFrom(...SHAPES),
  scale: fc.constantFrom(1e-6, 1, 25, 1e5),
  noise: fc.constantFrom(0, 0.01, 0.5),
});

export interface AnyTable {
  workflow: string;
  text: string;
}

/** Columns of any shape and scale under any of the headers, mostly making no sense. */
export const anyTable: fc.Arbitrary<AnyTable> = fc
  .tuple(fc.constantFrom(...SETUPS), fc.integer({ min: 1, max: 40 }), fc.array(column, { minLength: 3, maxLength: 3 }))
  .map(([[names, workflow], count, columns]) => {
    const rows = Array.from({ length: count }, (_, i) =>
      [
        i,
        ...columns.map(({ shape, scale, noise }, c) => scale * (shape(i / count) + noise * Math.sin((i + c) ** 3))),
      ].slice(0, names.split(',').length),
    );
    return { workflow, text: [names, ...rows].join('\n') };
  });

/** What is wrong, unless the table gets a clear error or a result that can be saved and reported. */
export async function faultOn({ workflow, text }: AnyTable): Promise<string | undefined> {
  const bytes = Buffer.from(text);
  const job = { setup: { workflow, settings: {} }, inputs: [inputOf('t.csv', bytes)], contents: [bytes], plots: true };
  try {
    const { sections } = buildReport(
      outcomeSchema.parse(JSON.parse(JSON.stringify(await runJob(job, () => undefined)))),
    );
    const drawn = sections.flatMap(({ lead, blocks }) => [
      lead,
      ...blocks.map((block) =>
        block.kind === 'figure' ? figureSvg(block.figure, 400, 200).svg : JSON.stringify(block),
      ),
    ]);
    return /.{0,80}(NaN|undefined|Infinity).{0,40}/.exec(drawn.join())?.[0];
  } catch (error) {
    return error instanceof InputError && !/undefined|\[object/.test(error.message)
      ? undefined
      : String((error as Error).stack);
  }
}
