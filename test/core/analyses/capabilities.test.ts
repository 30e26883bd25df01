import { describe, expect, test } from 'vitest';
import { analysisById, FILE_ANALYSES } from '../../../core/analyses/list';
import { present } from '../../../core/numerics/present';
import { evenGrid } from '../../../core/numerics/vectors';
import { keyResultsFrom } from '../../../core/project/linked-tests';
import { findingsOf } from '../../../core/project/outcome-report';
import { RULES } from '../../../core/study/rules/breach';
import { expectWithin } from '../../support/analyses';
import { analysedFiles } from '../../support/jobs';
import { expectCovers } from '../../support/nitrogen';

const NO_RIVALS = { models: ['monod', 'zero-order'], ruleOut: ['slow-start', 'growth', 'residual'] };
const minutes = evenGrid(0, 150, 16);
const twice = (levels) => levels.flatMap((level) => [level, level]);

/** A clean test of each kind: its axis, its column, the formula of its readings and the key result that they should give. */
const TESTS = {
  fit: {
    headers: ['Time (min)', 'NH4-N (mg/L)'],
    axis: minutes,
    reading: (t) => 30 - 0.15 * t,
    settings: NO_RIVALS,
    key: 'removalRate',
    truth: 0.15,
  },
  anammox: {
    headers: ['Time (min)', 'NH4-N (mg/L)'],
    beside: ['NO2-N (mg/L)', (t) => 45 - 0.198 * t],
    axis: minutes,
    reading: (t) => 30 - 0.15 * t,
    key: 'ammoniumRemovalRate',
    truth: 0.15,
  },
  nitrification: {
    headers: ['Time (min)', 'NH4-N (mg/L)'],
    axis: minutes,
    reading: (t) => 30 - 0.15 * t,
    settings: NO_RIVALS,
    key: 'ammoniumOxidationRate',
    truth: 0.15,
  },
  denitrification: {
    headers: ['Time (min)', 'NO3-N (mg/L)'],
    axis: minutes,
    reading: (t) => 30 - 0.15 * t,
    key: 'rate1',
    truth: 0.15,
  },
  phosphorus: {
    headers: ['Time (min)', 'PO4-P (mg/L)'],
    axis: minutes,
    reading: (t) => 30 - 0.15 * t,
    key: 'uptakeRate',
    truth: 0.15,
  },
  oxygen: {
    headers: ['Time (min)', 'DO (mg/L)'],
    axis: evenGrid(0, 15, 91),
    reading: (t) => 8 - 0.3 * t,
    key: 'our',
    truth: 0.3,
  },
  respirogram: {
    headers: ['Time (min)', 'OUR (mg/L/min)'],
    axis: evenGrid(0, 60, 181),
    reading: (t) => 0.2 + 2 * Math.exp(-t / 8),
    key: 'oxygenDemand',
    truth: 16,
  },
  toxicity: {
    headers: ['Inhibitor (mg/L)', 'Rate (mg/L/h)'],
    axis: twice([0, 0, 1, 3, 10, 30, 100, 300]),
    reading: (dose) => 30 / (1 + dose / 10),
    key: 'ec50',
    truth: 10,
  },
  temperature: {
    headers: ['Temperature (°C)', 'Rate (mg/L/h)'],
    axis: twice([6, 10, 13, 16, 19, 22, 26, 30]),
    reading: (celsius) => 10 * 1.08 ** (celsius - 20),
    key: 'theta',
    truth: 1.08,
  },
  starvation: {
    headers: ['Time (d)', 'OUR (mg/L/h)'],
    axis: twice([0, 1, 2, 3, 5, 7, 9, 12]),
    reading: (day) => 20 * Math.exp(-0.2 * day),
    key: 'decayRate',
    truth: 0.2,
  },
};

const wobble = (i) => Math.sin(12.9 * i * i + 1);

/** `change` gets each exact reading with its position and place on the axis, and returns the cell. */
function rowsOf({ axis, reading }, change = (level) => level, scatter = 0.002) {
  const top = Math.max(...axis.map(reading));
  return axis.map((x, i) => {
    const cell = change(reading(x), i, x);
    return [+x.toFixed(4), typeof cell === 'string' ? cell : (cell + scatter * top * wobble(i)).toFixed(5)];
  });
}

const fileOf = (headers, rows) => [headers, ...rows].map((row) => row.join(',')).join('\n');

function withSecondSubstrate({ beside }, text) {
  if (!beside) return text;
  const lines = text.split('\n');
  const header = lines.findIndex((line) => line.includes('Time'));
  const clock = lines[header].split(',').findIndex((cell) => cell.startsWith('Time'));
  const [name, molarMass] = text.includes('mmol') ? [beside[0].replace('mg', 'mmol'), 14.007] : [beside[0], 1];
  const cell = (line, i) =>
    i === header ? name : (beside[1](Number(line.split(',')[clock])) * (1 + 0.002 * wobble(i + 3))) / molarMass;
  return lines.map((line, i) => (i < header ? line : `${line},${cell(line, i)}`)).join('\n');
}

async function run(id, files, settings = {}) {
  const outcome = await analysedFiles(
    id,
    [files].flat().map((text) => withSecondSubstrate(TESTS[id], text)),
    { ...TESTS[id].settings, ...settings },
  );
  const keys = keyResultsFrom(outcome);
  const unexplained = Object.entries(keys).filter(
    ([, key]) => key.value === null && !(key.rule in RULES && key.withheld),
  );
  expect(unexplained).toEqual([]);
  return { key: keys[TESTS[id].key], keys, warnings: outcome.result.warnings.join('\n'), outcome };
}

const PROBE = 'a probe reads to a fixed precision, and has no limit of detection';
const SLOPES = { anammox: 'it gives plain slopes, as a spreadsheet does, and fits no law', phosphorus: 'the same' };
const TABLE = 'a blank in such a table is a control, or the rates are already corrected';

/** What every analysis can do. `except` names those for which it makes no sense, and why. */
const CAPABILITIES = {
  'names a wild reading by its row': {
    async holds(id, own) {
      const { warnings } = await run(
        id,
        fileOf(
          own.headers,
          rowsOf(own, (level, i) => (i === 7 ? 1.5 * level : level)),
        ),
      );
      expect(warnings).toMatch(/\brow 9\b/i);
    },
  },
  'fits a reading below a limit as a bound': {
    except: { ...SLOPES, oxygen: PROBE, respirogram: PROBE },
    async holds(id, own) {
      // Half of this limit is far above the true reading, and would pull the fit away.
      const at = id === 'temperature' ? 0 : own.axis.length - 1;
      const rows = rowsOf(own, (level, i) =>
        i === at ? `<${(id === 'denitrification' ? 8 : 5 * level).toFixed(2)}` : level,
      );
      const { key, warnings } = await run(id, fileOf(own.headers, rows));
      expect(warnings).toContain('fitted as a bound');
      expectWithin(key.value, own.truth, 0.03);
    },
  },
  'lets errors grow with the reading': {
    except: { ...SLOPES, oxygen: PROBE, respirogram: PROBE },
    async holds(id, own) {
      const rows = rowsOf(own, (level, i) => level * (1 + 0.02 * wobble(i)), 0);
      const { outcome, key } = await run(id, fileOf(own.headers, rows), { errors: 'proportional' });
      const { sigma, error, uptakes } = outcome.result;
      const [{ relative }] = present([error, uptakes?.[0].error, ...Object.values(sigma ?? {})]);
      expectWithin(relative, 0.02 / Math.SQRT2, 0.5);
      expectCovers(key, own.truth);
    },
  },
  'does not pass off a curve of the wrong shape': {
    async holds(id, own) {
      const last = own.axis.length - 1;
      const top = Math.max(...own.axis.map(own.reading));

      const hump = (x) => 0.25 * top * Math.exp(-(((own.axis.indexOf(x) / last - 0.5) / 0.15) ** 2));
      // In a probe's log a hump is a second dose or a spell of air, which is no misfit.
      const wrong = {
        oxygen: (x) => own.reading(Math.min(x, 6) + Math.max(x - 10, 0)),
        respirogram: (x) => 0.2 + 0.7 * [10, 20, 30].filter((end) => x < end).length,
      }[id];
      const rows = rowsOf(own, (level, _, x) => wrong?.(x) ?? level + hump(x));
      const { key, keys, warnings, outcome } = await run(id, fileOf(own.headers, rows));
      const said = [warnings, ...Object.values(findingsOf(outcome.result)), key.withheld, keys.rMax?.withheld].join(
        '\n',
      );
      expect(said).toMatch(
        /No model|not fall steadily|not fall in a straight line|only an average|average over|does not hold|not exponential|miss the curve|not follow|second phase|rate changes|readings bend/i,
      );
    },
  },
  'subtracts a blank': {
    except: {
      respirogram: 'its endogenous level is its blank',
      toxicity: TABLE,
      temperature: TABLE,
      starvation: TABLE,
    },
    async holds(id, own) {
      const lost = (x) => 0.2 * own.truth * x;
      const rows = [
        ...rowsOf(own).map((row) => ['Sludge', ...row]),
        ...rowsOf(own, (_, __, x) => own.reading(0) - lost(x)).map((row) => ['No sludge', ...row]),
      ];
      const { key } = await run(id, fileOf(['Test', ...own.headers], rows), { blank: ['No sludge'] });
      expectWithin(key.value, 0.8 * own.truth, 0.03);
    },
  },
  'takes several files': {
    except: { respirogram: 'each log has its own pulses and aeration, and is analysed by itself' },
    async holds(id, own) {
      const files = [0.002, -0.003].map((scatter) => fileOf(own.headers, rowsOf(own, undefined, scatter)));
      const { key, keys, outcome } = await run(id, files);
      expect(analysisById(id).joinsFiles).toBeDefined();
      expectWithin((key ?? keys.removalRate2).value, own.truth, 0.03);
      const { readOut, tests = readOut?.vessels, otherVessels, points } = outcome.result;
      expect(tests?.length ?? (otherVessels ? 1 + otherVessels.length : points.length / own.axis.length)).toBe(2);
    },
  },
  'takes the sludge that a file states, and quotes molar readings in milligrams': {
    except: { starvation: 'a decay rate does not depend on the amount of sludge' },
    async holds(id, own) {
      const isOxygen = id === 'oxygen' || id === 'respirogram';
      const specificOf = async (header, molarMass) => {
        const rows = rowsOf(own).map(([x, level]) => [x, level / molarMass]);
        const { keys } = await run(id, `MLSS (g/L),2.5\n\n${fileOf([own.headers[0], header], rows)}`);
        return Object.entries(keys).find(([name]) => name.startsWith('specific'))[1];
      };
      const header = own.headers[1].replace('Rate (mg', 'Rate (mg N');
      const [mass, molar] = [
        await specificOf(header, 1),
        await specificOf(header.replace('mg', 'mmol'), isOxygen ? 32 : id === 'phosphorus' ? 30.974 : 14.007),
      ];
      expect([mass.unit, molar.unit]).toEqual(['mg/(g·h)', 'mg/(g·h)']);
      expect(molar.shown.unit).toBe(`mg ${isOxygen ? 'O2' : id === 'phosphorus' ? 'P' : 'N'}/(g TSS·h)`);
      expectWithin(molar.value, mass.value, 2e-3);
    },
  },
};

test('the table covers every analysis of a lab’s test', () => {
  expect(Object.keys(TESTS)).toEqual(FILE_ANALYSES.map(({ id }) => id).filter((id) => id !== 'cone' && id !== 'rates'));
});

describe.each(Object.entries(CAPABILITIES))('%s', (_, { holds, except = {} }) => {
  test.each(Object.keys(TESTS).filter((id) => !(id in except)))('%s', (id) => holds(id, TESTS[id]));
});
