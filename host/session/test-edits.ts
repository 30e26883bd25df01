import type { Analysis, FollowUp } from '../../core/analyses/analysis';
import { analysisById } from '../../core/analyses/list';
import { InputError } from '../../core/input/input-error';
import { asKind } from '../../core/project/change-kind';
import { linkedIds } from '../../core/project/linked-tests';
import type { Input, Project, Setup, Test } from '../../core/project/schema';
import { sameContent } from '../../core/project/staleness';
import type { Argument, Handlers } from '../api/methods';
import type { ImportPreview } from '../api/views';
import { logoUri } from '../export/logo';
import { csvBytes } from '../export/spreadsheets';
import { sha256 } from '../files';
import type { DataReader } from '../jobs/data-reader';
import { catalogue, exampleFile } from './catalogue';
import type { Workspace } from './workspace';
import type { SheetMaps } from './sheet-maps';

type Edits = Pick<
  Handlers,
  | 'catalogue'
  | 'addTest'
  | 'addInput'
  | 'beginTest'
  | 'addDesign'
  | 'addCone'
  | 'splitTest'
  | 'readAllSheets'
  | 'updateTest'
  | 'removeTest'
  | 'preview'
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

function beginning(
  { withoutFile, followUps, label }: Analysis,
  source: Test | undefined,
  option?: string,
): ReturnType<FollowUp['start']> {
  if (!source) {
    if (withoutFile) return withoutFile;
    throw new InputError(`"${label}" begins with a file.`);
  }
  const { name, outcome } = source;
  if (!outcome) throw new InputError(`Analyse ${name} first.`);
  const followUp = followUps?.find(({ from }) => from === outcome.result.analysis);
  if (!followUp) throw new InputError(`"${label}" cannot follow from ${name}.`);
  return followUp.start({ name, result: outcome.result, settings: outcome.setup.settings }, option);
}

/** The calls that add, change and inspect a project's tests. */
export function testEdits(workspace: Workspace, reader: DataReader, maps: SheetMaps): Edits {
  // Ids are not used again, so that a fit still running for a removed test cannot land on a new one.
  let lastId = 0;
  // A removed test's id is not given again while another test still refers to it.
  const nextId = (): number =>
    (lastId =
      Math.max(
        lastId,
        ...workspace.project.tests.flatMap(({ id, setup }) => [id, ...linkedIds(setup)]),
        ...(workspace.project.questions?.comparison?.tests ?? []),
      ) + 1);
  const add = (test: Pick<Test, 'name' | 'inputs' | 'setup'> & Partial<Test>, sources?: Project['sources']): number => {
    const { tests } = workspace.project;
    const { author, reviewer, firm, logo } = tests.at(-1)?.details ?? {};
    const id = nextId();
    workspace.edit([...tests, { ...test, id, details: { author, reviewer, firm, logo, ...test.details } }], sources);
    return id;
  };
  const read = async (
    source: Argument<'addTest'>['source'],
  ): Promise<{ name: string; title: string; bytes: Buffer; setup?: Setup }> => {
    if ('example' in source) return exampleFile(source.example);
    const { name, bytes } =
      'path' in source
        ? await workspace.picked.read(source.path)
        : { name: source.name, bytes: Buffer.from(source.base64, 'base64') };
    return { name, bytes, title: name.replace(/(?<=.)\.\w{2,4}$/, '') };
  };
  const preview = ({ id, input: index, joint }: Argument<'preview'>): Promise<ImportPreview> =>
    reader.preview(() => {
      const { inputs, setup } = workspace.test(id);
      const input = inputs.at(index);
      if (!input) throw new InputError('This test has no such file.');
      const others = joint ? inputs.filter((own) => own !== input && own.use === 'fit') : [];
      return { ...workspace.fileOf(input), setup, others: others.map((own) => workspace.fileOf(own)) };
    });
  const beginTest = ({ workflow, from, option }: Argument<'beginTest'>): number => {
    const { name, settings, notes, file } = beginning(
      analysisById(workflow),
      from === undefined ? undefined : workspace.test(from),
      option,
    );
    const test = { name, details: notes === undefined ? {} : { notes }, setup: { workflow, settings } };
    if (!file) return add({ ...test, inputs: [] });
    const bytes = csvBytes(file.rows);
    return add({ ...test, inputs: [inputOf(file.name, bytes)] }, sourceOf(bytes));
  };

  /** Other runs may make it another kind of test. A kind that the user has chosen stays. */
  const setupFor = async (input: Input, setup: Setup, recognisedBefore: string): Promise<Setup> => {
    const { analysis } = await reader.recognise(workspace.fileOf(input));
    return analysis === setup.workflow || setup.workflow !== recognisedBefore
      ? setup
      : asKind({ setup, inputs: [] }, analysis).setup;
  };
  const splitSheets = async (id: number): Promise<number> => {
    const { recognised } = await preview({ id, input: 0 });
    const whole = workspace.test(id);
    const parts: Test[] = [];
    for (const { choices, ...file } of whole.inputs) {
      const input: Input = { ...file, choices: { ...choices, sheetRun: choices.sheetRun && 'alone' } };
      const setup = await setupFor(input, whole.setup, recognised.analysis);
      parts.push({
        ...whole,
        id: nextId(),
        name: choices.sheet ?? file.name,
        outcome: undefined,
        inputs: [input],
        setup,
      });
    }
    workspace.edit(workspace.project.tests.flatMap((test) => (test.id === id ? parts : [test])));
    return parts[0].id;
  };

  const readAllSheets = async ({ id, ifSeries }: Argument<'readAllSheets'>): Promise<null> => {
    const { runSheets, recognised, sheet: shown } = await preview({ id, input: 0 });
    if (runSheets.length < 2) throw new InputError('Only one sheet of this file has such a table.');
    const { inputs, setup } = workspace.test(id);
    const [{ choices, ...file }, ...others] = inputs;
    const runs = runSheets.map((sheet): Input => ({
      ...file,
      // Readings that were excluded by hand belong to the sheet that was on show.
      choices: {
        ...choices,
        excluded: undefined,
        tests: undefined,
        ...(sheet === shown && { excluded: choices.excluded }),
        sheet,
        sheetRun: 'joint',
      },
    }));
    const together = await setupFor(runs[0], setup, recognised.analysis);
    if (!ifSeries || together.workflow !== setup.workflow)
      workspace.editTest(id, { inputs: [...runs, ...others], setup: together });
    return null;
  };

  return {
    catalogue,
    preview,
    async addTest({ source, workflow }) {
      const file = await read(source);
      const unread = { input: inputOf(file.name, file.bytes), bytes: (): Uint8Array => file.bytes };
      const {
        input,
        workflow: analysis,
        allSheets,
      } = await maps.firstReading(unread, 'example' in source ? [] : undefined);
      const setup = (workflow === undefined && file.setup) || {
        workflow: workflow ?? analysis,
        settings: {},
      };
      const id = add({ name: file.title, inputs: [input], setup }, sourceOf(file.bytes));
      if (allSheets && (await preview({ id, input: 0 })).runSheets.length > 1) await readAllSheets({ id });
      return id;
    },
    async addInput({ id, source, use, replaces }) {
      const { name, bytes } = await read(source);
      if (replaces !== undefined) {
        const { inputs } = workspace.test(id);
        if (replaces >= inputs.length) throw new InputError('This test has no such file.');
        const renewed = inputOf(name, bytes, use, { ...inputs[replaces].choices, corrected: undefined });
        workspace.editTest(id, { inputs: inputs.with(replaces, renewed) }, sourceOf(bytes));
        return null;
      }
      const { input } = await maps.firstReading({ input: inputOf(name, bytes, use), bytes: () => bytes });
      workspace.editTest(id, { inputs: [...workspace.test(id).inputs, input] }, sourceOf(bytes));
      return null;
    },
    beginTest,
    addDesign: ({ from }) => beginTest({ workflow: 'design', from }),
    addCone: ({ from, model }) => beginTest({ workflow: 'cone', from, option: model }),
    readAllSheets,
    async splitTest({ id }) {
      if (workspace.test(id).inputs.filter(({ choices }) => choices.sheetRun).length > 1) return splitSheets(id);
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
      if (change.details?.logo !== undefined && change.details.logo !== test.details.logo) logoUri(change.details.logo);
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
