import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { attempt, succeeded } from '../../../../core/input/input-error';
import { seededRandom } from '../../../../core/numerics/random';
import { experimentOf } from '../../../support/analyses';
import { hasShared, shared } from '../../../support/files';
import { csv, DAYS, DOSES, finish, kindOf, logistic } from './support';

const KINDS = ['toxicity', 'temperature', 'starvation'];

async function claimedIn(folder) {
  const claimed = {};
  for (const name of readdirSync(folder).filter((own) => own.endsWith('.csv'))) {
    const kind = await kindOf(readFileSync(`${folder}/${name}`), name);
    if (KINDS.includes(kind)) claimed[name] = kind;
  }
  return claimed;
}

test('of the examples, each claims its own and no other', async () => {
  expect(await claimedIn('assets/examples')).toEqual(
    Object.fromEntries(KINDS.map((kind) => [`simulated-${kind}.csv`, kind])),
  );
});

test.skipIf(!hasShared)('of the plant files too', async () => {
  expect(await claimedIn(shared('plant'))).toEqual({
    'toxicity.csv': 'toxicity',
    'temperatures.csv': 'temperature',
    'starvation.csv': 'starvation',
  });
});

test.each([
  ['toxicity', csv('Copper (mg/L),Nitrification rate', DOSES, logistic(12, 1))],
  ['toxicity', csv('Phenol (mg/L),SOUR (mg/g/h)', DOSES, logistic(12, 1))],
  ['toxicity', csv('conc,response', DOSES, logistic(12, 1))],
  ['fit', csv('Phenol (mg/L),Rate (1/h)', DOSES, (s) => s / (2 + s + (s * s) / 20))],
  ['fit', csv('Time (h),conc', DOSES, logistic(12, 1))],
  ['temperature', csv('T,rate', [8, 14, 20], (celsius) => 1.08 ** celsius)],
  ['fit', 'S (mg/L),Rate (1/h),Temp (°C)\n1,1,15\n2,1.6,19\n5,2.4,17\n9,2.8,21\n20,3,16'],
  ['starvation', csv('Day,AUR (mg N/L/h)', DAYS, (day) => Math.exp(-day / 9))],
  ['starvation', 'Time (d),OUR,Temp (°C),NO3-N\n0,12,19,5\n1,10,20,11\n2,8,22.5,17\n4,5.4,20,29'],
  [
    'respirogram',
    [
      'Time (min),OUR,ATU (mg/L)',
      ...Array.from({ length: 80 }, (_, i) => `${i},${i < 40 ? 30 : 18},${i < 40 ? 0 : 10}`),
    ].join('\n'),
  ],
  ['respirogram', csv('Time (min),OUR (mg/L/h)', DAYS, (minutes) => Math.exp(-minutes / 9))],
])('%s is recognised in table %#', async (kind, table) => {
  expect(await kindOf(table)).toBe(kind);
});

test.each(KINDS)('any table of numbers gives %s a whole report or a reason', (kind) => {
  const random = seededRandom(Number(process.env.RATESHAPE_SEED ?? 1), kind);
  const pick = (options) => options[Math.floor(random.uniform() * options.length)];
  let finished = 0;
  for (let run = 0; run < Number(process.env.RATESHAPE_RUNS ?? 30); run++) {
    const [scale, step] = [pick([1, 1, 1e-9, 1e12, -1]), pick([1, 5, 1e-4])];
    const condition = Array.from({ length: pick([1, 2, 3, 4, 6, 12]) }, () => step * pick([0, 0, 1, 2, 4, 8, 16])).sort(
      (a, b) => a - b,
    );
    const law = pick([
      () => 1,
      () => pick([0, 1]),
      () => random.normal(),
      () => Math.exp(8 * random.normal()),
      (at) => 1 / (1 + at / step),
    ]);
    const experiments = [
      experimentOf(null, { condition, rate: condition.map((at) => scale * law(at)) }, { units: { condition: 'd' } }),
    ];
    const settings = pick([{}, {}, { sigma: { rate: 0.1 } }, { errors: 'proportional' }]);
    if (succeeded(attempt(() => finish(kind, { experiments, settings, plots: run % 5 === 0 })))) finished++;
  }
  expect(finished).toBeGreaterThan(15);
});
