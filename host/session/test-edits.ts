import type { Workflow } from '../../core/data/choices';
import { InputError } from '../../core/input/input-error';
import type { Input, Project, Test } from '../../core/project/schema';
import { sameContent } from '../../core/project/staleness';
import { modelLabel } from '../../core/analyses/batch/report/units';
import { sampledPoints } from '../../core/analyses/batch/sample-points';
import { kineticsFromFits } from '../../core/analyses/dose-design/design-doses';
import { DEFAULT_YIELD, type DesignSettings } from '../../core/analyses/respirogram/settings';
import type { Argument, Handlers } from '../api/methods';
import type { ImportPreview } from '../api/views';
import { csvBytes } from '../export/spreadsheets';
import { sha256 } from '../files';
import { catalogue, exampleFile } from './catalogue';
import { likelyWorkflow, previewOf, SheetCache } from './preview';
import type { Workspace } from './workspace';

/** The first parameter set of Vanrolleghem and Van Daele (1994), as something to type over. */
const STARTING_DESIGN: DesignSettings = {
  biomass: 4000,
  fractions: [
    { mu: 5e-4, K: 1, yield: DEFAULT_YIELD },
    { mu: 1e-4, K: 0.2, yield: DEFAULT_YIELD },
  ],
};

type Edits = Pick<
  Handlers,
  'catalogue' | 'addTest' | 'addInput' | 'addDesign' | 'addCone' | 'splitTest' | 'updateTest' | 'removeTest' | 'preview'
>;

export function inputOf(
  name: string,
  bytes: Uint8Array,
  use: Input['use'] = 'fit',
  choices: Input['choices'] = {},
): Input {
  return { name, sha256: sha256(bytes), use, choices };
}

export function sourceOf(bytes: Uint8Array): Project['sources'] {
  return { [sha256(bytes)]: Buffer.from(bytes).toString('base64') };
}

/** The calls that add, change and inspect a project's tests. */
export function testEdits(workspace: Workspace): Edits {
  const cache = new SheetCache();
  // Ids are not used again, so that a fit still running for a removed test cannot land on a new one.
  let lastId = 0;
  const nextId = (): number => (lastId = Math.max(lastId, ...workspace.project.tests.map(({ id }) => id)) + 1);
  const add = (test: Pick<Test, 'name' | 'inputs' | 'setup'> & Partial<Test>, sources?: Project['sources']): number => {
    const { tests } = workspace.project;
    const { plant, author } = tests.at(-1)?.details ?? {};
    const id = nextId();
    workspace.edit([...tests, { ...test, id, details: { plant, author, ...test.details } }], sources);
    return id;
  };
  const read = async (
    source: Argument<'addTest'>['source'],
  ): Promise<{ name: string; title: string; bytes: Buffer; workflow?: Workflow }> =>
    'example' in source
      ? exampleFile(source.example)
      : {
          name: source.name,
          title: source.name.replace(/(?<=.)\.\w{2,4}$/, ''),
          bytes: Buffer.from(source.base64, 'base64'),
        };
  const preview = async ({ id, input: index }: Argument<'preview'>): Promise<ImportPreview> => {
    const { inputs, setup } = workspace.test(id);
    const input = inputs.at(index);
    if (!input || setup.workflow === 'design') throw new InputError('This test has no such file.');
    return previewOf(await cache.read(input, () => workspace.bytes(input.sha256)), input, setup);
  };

  return {
    catalogue,
    preview,
    async addTest({ source, workflow }) {
      const file = await read(source);
      const input = inputOf(file.name, file.bytes);
      const sheets = await cache.read(input, () => file.bytes);
      const setup = { workflow: workflow ?? file.workflow ?? likelyWorkflow(sheets, file.name), settings: {} };
      return add({ name: file.title, inputs: [input], setup }, sourceOf(file.bytes));
    },
    async addInput({ id, source, use }) {
      const { name, bytes } = await read(source);
      const input = inputOf(name, bytes, use);
      await cache.read(input, () => bytes);
      workspace.editTest(id, { inputs: [...workspace.test(id).inputs, input] }, sourceOf(bytes));
      return null;
    },
    addDesign({ from }) {
      if (from === undefined)
        return add({ name: 'Dose design', inputs: [], setup: { workflow: 'design', settings: STARTING_DESIGN } });
      const { name, outcome } = workspace.test(from);
      if (outcome?.result.analysis !== 'respirogram' || outcome.setup.workflow !== 'respirogram')
        throw new InputError('Analyse the respirogram first.');
      const { kinetics, notes } = kineticsFromFits([outcome.result], outcome.setup.settings);
      const details = { notes: [`Kinetics from ${name}.`, ...notes].join(' ') };
      return add({
        name: `Dose design after ${name}`,
        details,
        inputs: [],
        setup: { workflow: 'design', settings: kinetics },
      });
    },
    addCone({ from, model }) {
      const { name, outcome } = workspace.test(from);
      if (outcome?.result.analysis !== 'fit') throw new InputError('Fit the test first.');
      const bytes = csvBytes(sampledPoints(outcome.result, model));
      const inputs = [inputOf(`Points simulated from the ${modelLabel(model)} fit.csv`, bytes)];
      return add({ name: `Cone for ${name}`, inputs, setup: { workflow: 'cone', settings: {} } }, sourceOf(bytes));
    },
    async splitTest({ id }) {
      const { tests: names } = await preview({ id, input: 0 });
      const whole = workspace.test(id);
      const [first, ...others] = whole.inputs;
      if (names.length < 2) throw new InputError('This file holds only one test.');
      const parts = names.map((name): Test => ({
        ...whole,
        id: nextId(),
        name,
        outcome: undefined,
        inputs: [{ ...first, choices: { ...first.choices, tests: [name] } }, ...others],
      }));
      workspace.edit(workspace.project.tests.flatMap((test) => (test.id === id ? parts : [test])));
      return parts[0].id;
    },
    updateTest({ id, ...change }) {
      const test = workspace.test(id);
      if (change.inputs?.some((input) => !(input.sha256 in workspace.project.sources)))
        throw new InputError('That file is not in the project.');
      const stated = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
      if (!sameContent({ ...test, ...stated, outcome: null }, { ...test, outcome: null }))
        workspace.editTest(id, stated);
      return null;
    },
    removeTest({ id }) {
      workspace.edit(workspace.project.tests.filter((test) => test.id !== id));
      return null;
    },
  };
}
