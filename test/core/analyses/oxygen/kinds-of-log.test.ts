import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readAs } from '../../../../bench/files';
import { closedBottleCase, pulsesCase } from '../../../../bench/oxygen-cases';
import { recognise } from '../../../../core/analyses/recognise';
import { EXAMPLES, simulatedCsv } from '../../../../core/analyses/simulated-csv';
import { readSheets } from '../../../../core/data/formats/read-sheets';
import { attempt, succeeded } from '../../../../core/input/input-error';
import { expectWithin, experimentOf, read } from '../../../support/analyses';
import { example, hasShared, shared } from '../../../support/files';
import { betweenSetPoints, DOSED, holds, logOf, oxygen, respirogram, run } from './logs';

async function kindOf(path) {
  return recognise(await readSheets(readFileSync(path), 'log.csv'), { name: 'log.csv', choices: {} }).analysis;
}

test('each analysis refuses the other’s logs and names it, unless it is overruled', () => {
  const pulse = logOf((time, level) => 0.3 * (8 - level) - (time > 5 && time < 20 ? 0.7 : 0), { until: 50, start: 8 });
  expect(() => run(pulse)).toThrow(/"Respirogram"/);
  expect(run(pulse, { log: 'decline' }).log).toBe('decline');
  expectWithin(run(pulse, {}, respirogram).keys.oxygenDemand.value, 10.5, 0.03);
  for (const log of [betweenSetPoints(DOSED), logOf(() => -0.2, { until: 15 })])
    expect(() => run(log, { kLa: 0.9, baseline: 8 }, respirogram)).toThrow(
      /"Oxygen uptake or reaeration" \(--as oxygen/,
    );
  expect(() =>
    run(
      logOf(() => -0.2, { until: 15 }),
      { aerated: true },
      respirogram,
    ),
  ).toThrow(/has recovered/);
  expect(() => run(logOf(() => 0))).toThrow(/does not clearly fall/);
});

test('varied pulse logs and closed bottles are told apart', () => {
  for (let seed = 2001; seed <= 2015; seed++) {
    expect(oxygen.recognise([pulsesCase(seed).experiment])).toBeUndefined();
    expect(oxygen.recognise([closedBottleCase(seed).experiment]).reason).toMatch(/closed vessel/);
  }
});

test('the examples are recognised, and give what they were simulated from in any unit of time', async () => {
  for (const { id } of EXAMPLES.filter(({ workflow }) => workflow === 'oxygen'))
    expect(await kindOf(example(id))).toBe('oxygen');
  const simulated = async (kind) => run((await read(simulatedCsv({ kind, timeUnit: 's' }), {}, 'oxygen')).experiments);
  const { keys, response } = await simulated('air-on-off');
  expect([holds(keys.oxygenDemand, 35), holds(keys.endogenousOur, 0.2 / 60)]).toEqual([true, true]);
  expect(response.kinetics.structure.selected).toBe('single-monod');
  expectWithin(response.kinetics.fractions[0].maxOur, 42, 0.05);
  expect(holds((await simulated('closed-bottle')).keys.oxygenKs, 0.45)).toBe(true);
});

test('any table of numbers gives a result that can be stored and reported, or a message', () => {
  const step = fc.tuple(
    fc.constantFrom(0, 1, 1, 1, 30),
    fc.constantFrom(-3, -0.4, -0.3, -0.3, -0.1, 0, 0, 0.1, 2, NaN),
  );
  const settings = fc.constantFrom(
    {},
    { log: 'cycles' },
    { log: 'decline' },
    { log: 'cycles', endogenous: 0, dose: 5, restoredCycles: [1, 2, 3] },
  );
  const property = fc.property(
    fc.array(step, { minLength: 1, maxLength: 90, size: 'max' }),
    fc.constantFrom(1e-6, 1, 1, 1e6),
    settings,
    (steps, scale, own) => {
      let [time, level] = [0, 7];
      const times = steps.map(([wait]) => (time += wait));
      const DO = steps.map(([, change]) =>
        Number.isNaN(change) ? NaN : scale * (level = Math.max(level + change, 0.1)),
      );
      const experiments = [experimentOf(times, { DO }, { timeUnit: 'min', units: { DO: 'mg/L' } })];
      const result = attempt(() =>
        oxygen.run({ experiments, settings: { quick: true, ...own }, plots: true }, () => undefined),
      );
      if (!succeeded(result)) return;
      oxygen.resultSchema.parse(JSON.parse(JSON.stringify(result)));
      const written = [oxygen.keyResults, oxygen.sections, oxygen.methods, oxygen.data, oxygen.sheets].map((write) =>
        write(result),
      );
      const text = JSON.stringify(written, (_, value) =>
        typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
      );
      expect(text).not.toMatch(/NaN|Infinity|undefined/);
    },
  );
  fc.assert(property, {
    numRuns: Number(process.env.RATESHAPE_RUNS ?? 60),
    seed: Number(process.env.RATESHAPE_SEED ?? 1),
  });
});

describe.skipIf(!hasShared)('reference logs', () => {
  const analysed = async (folder, name, choices = {}, analysis = oxygen) =>
    run((await readAs(analysis.id, shared(folder, name), choices)).experiments, {}, analysis);

  test.each([
    ['plant', 'air-on-off.csv', 'oxygen'],
    ['plant', 'closed-bottle.csv', 'oxygen'],
    ['plant', 'declining-oxygen.csv', 'oxygen'],
    ['plant', 'stuck-probe.csv', 'respirogram'],
    ['measured', 'intermittent-oxygen.csv', 'oxygen'],
    ['measured', 'sbr-oxygen-log.xls', 'oxygen'],
    ['measured', 'five-acetate-pulses.csv', 'respirogram'],
    ['measured', 'acetate-respirogram.txt', 'respirogram'],
    ['awkward', 'logger-preamble.txt', 'respirogram'],
    ['awkward', 'calibration-block.txt', 'respirogram'],
  ])('%s/%s is read as %s', async (folder, name, kind) => expect(await kindOf(shared(folder, name))).toBe(kind));

  test('the plant logs give their truth', async () => {
    const { keys } = await analysed('plant', 'air-on-off.csv');
    const truths = { peakOur: 55.6 / 3600, endogenousOur: 12 / 3600, oxygenDemand: 40, readilyBiodegradableCod: 121 };
    for (const [name, truth] of Object.entries(truths)) expect(holds(keys[name], truth), name).toBe(true);
    const closed = (await analysed('plant', 'closed-bottle.csv')).keys;
    expect([holds(closed.our, 0.4), closed.oxygenKs.value]).toEqual([true, null]);
    const declining = (await analysed('plant', 'declining-oxygen.csv')).keys;
    expect([holds(declining.our, 30 / 3600), holds(declining.oxygenKs, 0.5)]).toEqual([true, true]);
  });

  test('a flushed chamber gives its three published slopes within 3 %', async () => {
    const { cycles } = await analysed('measured', 'intermittent-oxygen.csv', { timeUnit: 's' });
    expect(cycles).toHaveLength(3);
    [5.78e-4, 5.89e-4, 6.28e-4].forEach((slope, i) => expectWithin(cycles[i].our, slope, 0.03));
  });

  test.each([{}, { columns: { valve: [] } }])(
    'the dips of an SBR get no demand, with the choices %j',
    async (choices) => {
      await expect(analysed('measured', 'sbr-oxygen-log.xls', choices, respirogram)).rejects.toThrow(/--as oxygen/);
      expect((await analysed('measured', 'sbr-oxygen-log.xls', choices)).keys.oxygenDemand?.value ?? null).toBeNull();
    },
  );
});
