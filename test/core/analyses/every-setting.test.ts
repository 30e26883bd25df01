import { expect, test } from 'vitest';
import { ANALYSES } from '../../../core/analyses/list';
import { fieldsOf } from '../../../core/analyses/setting-fields';
import { EXAMPLES, simulatedCsv } from '../../../core/analyses/simulated-csv';
import { InputError } from '../../../core/input/input-error';
import { keyResultsFrom } from '../../../core/project/linked-tests';
import { buildReport, titleBlock } from '../../../core/project/outcome-report';
import { runJob } from '../../../host/jobs/run-job';
import { inputOf } from '../../../host/session/test-edits';
import { effort } from '../../support/effort';

/** A value of each setting that is not its default. One that depends on the file is worked out from its last time. */
const STATED = {
  temperature: 11,
  theta: 1.11,
  sludge: 1.7,
  solids: 'TSS',
  blank: ['none such'],
  assume: ['slow-start'],
  sludgeAge: 9,
  designOxygen: 0.9,
  oxygenKs: 1.3,
  influent: 19,
  target: 3,
  keep: [4],
  oxygenLimit: 1.1,
  phLimit: 6.1,
  activityWindow: (end) => [0.1 * end, 0.4 * end],
  breaks: (end) => [0.25 * end],
  models: ['tessier'],
  sigma: { S: 0.7, NH4: 0.7, NO3: 0.7, rate: 0.7 },
  errors: 'proportional',
  relativeSigma: { S: 0.1, NH4: 0.1, NO3: 0.1, rate: 0.2 },
  fixed: { Ks: 7 },
  bounds: { Ks: [90, 99] },
  productYield: 0.5,
  knots: 4,
  knotSpacing: 'even',
  sMax: 900,
  validationStart: { S0: 9 },
  carrierArea: 0.2,
  volume: 1.5,
  hydraulicTime: 9,
  nitrified: 31,
  designTemperature: 9,
  targetAmmonium: 3,
  safetyFactor: 3.1,
  plantTemperature: 13,
  plantSludge: 4,
  volatileShare: 0.6,
  decayRate: 0.11,
  nitriteDecayRate: 0.11,
  ammoniumKs: 0.3,
  decayTheta: 1.1,
  nitriteKs: 1.9,
  nitriteMuMax: 0.5,
  yield: 0.5,
  dilution: 3,
  phases: 1,
  twoStep: true,
  uptakeFrom: (end) => 0.6 * end,
  dose: 90,
  dosedAt: (end) => 0.3 * end,
  endogenous: 3,
  inhibitorAt: (end) => 0.4 * end,
  tankVolume: 90,
  saturation: 9.5,
  pressure: 850,
  lowestOxygen: 5,
  probeLag: 20,
  skip: (end) => 0.004 * end,
  excludedCycles: [2],
  biomass: 2000,
  yields: [0.5],
  doses: [40],
  ammoniumDose: 3,
  sewage: true,
  kLa: 0.3,
  hourlyKla: 20,
  baseline: 8,
  aerated: true,
  cuts: (end) => [0.02 * end],
  controlLimit: 2,
  inertShare: 0.1,
  form: 'contois',
  decay: 0.1,
  rows: 3,
  normalisation: 'd',
  l1: 0.1,
  throughOrigin: true,
  refine: false,
  fractions: [
    { mu: 6e-4, K: 1, yield: 0.6 },
    { mu: 1e-4, K: 0.2, yield: 0.6 },
  ],
  ratio: 2,
  timeLimit: 12,
  largestDose: 20,
  steps: 3,
  noise: 0.1,
};

/**
 * These are always heeded, but show only where they have something to act on: the effort and the luck of a search,
 * limits that nothing may reach, and choices that may be just what was found anyway.
 */
const HEEDED =
  'quick seed starts largestKs ruleOut wholeRecord restoredCycles constantBiomass growth testKind log organisms'.split(
    ' ',
  );

const FEW_LAWS = { models: ['monod'], ruleOut: ['slow-start', 'growth', 'residual'] };
/** What keeps each run short. */
const BASE = {
  fit: FEW_LAWS,
  nitrification: FEW_LAWS,
  denitrification: FEW_LAWS,
  cone: { starts: 2 },
  design: { steps: 4 },
};

/** Each is of the same kind as another example. */
const ALIKE = ['gas', 'cod-removal', 'inhibited', 'sewage', 'acetate-and-ammonium', ...effort(['high-fm'], [])];

const CASES = ANALYSES.flatMap((analysis) => {
  const examples = EXAMPLES.filter(
    (own) => own.workflow === analysis.id && !own.forValidation && !ALIKE.includes(own.id),
  );
  return (
    examples.length > 0 ? examples : [analysis.needs ? EXAMPLES.find(({ id }) => id === 'plant-test') : undefined]
  ).map((example) => [analysis.id, example?.id, analysis, example]);
});

/** All that the engineer is told, but for the list of what was typed. */
async function told({ id }, text, settings) {
  const contents = text ? [Buffer.from(text)] : [];
  const job = {
    setup: { workflow: id, settings },
    inputs: contents.map((bytes) => inputOf('test.csv', bytes)),
    contents,
    plots: false,
  };
  try {
    const outcome = await runJob(job, () => undefined);
    const sections = buildReport(outcome).sections.filter((own) => own.id !== 'methods');
    return JSON.stringify([
      keyResultsFrom(outcome),
      outcome.result.warnings,
      outcome.result.fits?.map(({ model }) => model),
      titleBlock({}, outcome.setup),
      sections,
    ]);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test.each(CASES)(
  'under %s, each setting of %s changes the result, or a note says why not',
  async (id, _, analysis, example) => {
    const text = example && simulatedCsv(example.simulate);
    const end = parseFloat(text?.trim().split('\n').at(-1));
    const fields = fieldsOf(analysis.settingGroups);
    const names = [...new Set(fields.map(({ name }) => name))];
    const circumstances = Object.entries({ quick: true, temperature: 14, sludge: 2.5 }).filter(([name]) =>
      names.includes(name),
    );
    const base = { ...analysis.withoutFile?.settings, ...Object.fromEntries(circumstances), ...BASE[id] };
    const before = await told(analysis, text, base);
    const silent = [];
    for (const name of names.filter((own) => !HEEDED.includes(own))) {
      expect(STATED, name).toHaveProperty(name);
      const value = name === 'sigma' && fields.find((own) => own.name === name).kind === 'number' ? 2 : STATED[name];
      const stated = typeof value === 'function' ? value(end) : value;
      const after = await told(analysis, text, { ...base, [name]: stated });
      // One that the base has too gets the same note at any value.
      if (after === before && after === (await told(analysis, text, { ...base, [name]: undefined }))) silent.push(name);
    }
    expect(silent).toEqual([]);
  },
);
