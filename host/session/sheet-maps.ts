import { InputError, withoutFlags } from '../../core/input/input-error';
import { asKind } from '../../core/project/change-kind';
import { changedReading, predatesMaps } from '../../core/project/changed-reading';
import { isTaught, parseSavedMap, withMap, type SavedMap } from '../../core/project/saved-map';
import type { Input, Test } from '../../core/project/schema';
import type { Handlers } from '../api/methods';
import type { DataFile, DataReader } from '../jobs/data-reader';
import { KnownMaps } from '../store/known-maps';
import type { Workspace } from './workspace';

type Calls = Pick<
  Handlers,
  'teach' | 'setKind' | 'sheetRows' | 'shareMap' | 'importMap' | 'forgetMap' | 'changedReading'
>;

/** What the user teaches of a sheet, and its use for later sheets of that layout. */
export class SheetMaps {
  private readonly known: KnownMaps;

  constructor(
    private readonly workspace: Workspace,
    private readonly reader: DataReader,
    stateFolder: string,
  ) {
    this.known = new KnownMaps(stateFolder);
  }

  readonly calls: Calls = {
    teach: async ({ id, input, choices }) => (await this.teach(id, input, choices), null),
    setKind: ({ id, workflow }) => (this.workspace.editTest(id, asKind(this.workspace.test(id), workflow)), null),
    sheetRows: ({ id, input, ...window }) => this.reader.ask('sheetRows', this.fileOf(id, input), window),
    shareMap: async ({ id }) => this.useForUntaught([await this.mapOf(id, 0)], id),
    importMap: async ({ upload: { name, base64 } }) => {
      const map = parseSavedMap(Buffer.from(base64, 'base64').toString(), name);
      await this.known.change((maps) => withMap(maps, map));
      return this.useForUntaught([map]);
    },
    forgetMap: async ({ id, input }) => {
      const name = this.fileOf(id, input).input.choices.map?.name;
      const others = (maps: SavedMap[] = []): SavedMap[] => maps.filter((own) => own.name !== name);
      await this.teach(id, input, {});
      await this.known.change(others);
      this.workspace.amendMaps(others(this.workspace.project.maps));
      return null;
    },
    changedReading: async ({ id }) => {
      const { outcome } = this.workspace.test(id);
      if (!outcome || !predatesMaps(outcome)) return null;
      const files = outcome.inputs.map((input) => this.workspace.fileOf(input));
      const now = await this.reader.imports(files, outcome.setup, new AbortController()).catch((error: unknown) => {
        if (error instanceof InputError) return error;
        throw error;
      });
      const notice = changedReading(outcome, now);
      return notice === undefined ? null : withoutFlags(notice);
    },
  };

  /** A new file under the map of its layout, if there is one, with the kind of test that it holds. */
  async firstReading(
    file: DataFile,
    given?: SavedMap[],
  ): Promise<{ input: Input; workflow: string; allSheets?: boolean }> {
    const maps = given ?? [...(await this.known.all()), ...(this.workspace.project.maps ?? [])];
    const followed = maps.length > 0 ? await this.reader.ask('followMap', file, { maps }) : null;
    const input = followed ? { ...file.input, choices: followed.choices } : file.input;
    return {
      input,
      allSheets: followed?.allSheets,
      workflow: followed?.kind ?? (await this.reader.recognise({ ...file, input })).analysis,
    };
  }

  mapOf(id: number, input: number): Promise<SavedMap> {
    return this.reader.ask('saveMap', this.fileOf(id, input), { setup: this.workspace.test(id).setup });
  }

  /** The maps of those of a test's files on which something was taught. */
  taughtOn({ id, inputs }: Test): Promise<SavedMap[]> {
    const taught = [...inputs.keys()].filter(
      (k) => isTaught(inputs[k].choices) && !(inputs[k].choices.sheetRun && k > 0),
    );
    return Promise.all(taught.map((k) => this.mapOf(id, k)));
  }

  /** Keeps maps that have led to a result, in the project and for this user. */
  async remember(learnt: readonly SavedMap[]): Promise<void> {
    const withLearnt = (maps: SavedMap[] = []): SavedMap[] => learnt.reduce(withMap, maps);
    this.workspace.amendMaps(withLearnt(this.workspace.project.maps));
    await this.known.change(withLearnt);
  }

  /** Gives a map to the tests of its layout that have been taught nothing, and says how many they were. */
  async useForUntaught(maps?: SavedMap[], except?: number): Promise<number> {
    const changed = new Map<number, Pick<Test, 'setup' | 'inputs'>>();
    for (const test of this.workspace.project.tests) {
      const [first] = test.inputs;
      if (
        test.id === except ||
        test.inputs.length !== 1 ||
        isTaught(first.choices) ||
        first.choices.map ||
        (!maps && test.outcome)
      )
        continue;
      const { input, workflow } = await this.firstReading(this.workspace.fileOf(first), maps);
      if (input !== first)
        changed.set(test.id, {
          setup: workflow === test.setup.workflow ? test.setup : asKind(test, workflow).setup,
          inputs: [input],
        });
    }
    if (changed.size > 0)
      this.workspace.edit(this.workspace.project.tests.map((test) => ({ ...test, ...changed.get(test.id) })));
    return changed.size;
  }

  private fileOf(id: number, index: number): DataFile {
    const input = this.workspace.test(id).inputs.at(index);
    if (!input) throw new InputError('This test has no such file.');
    return this.workspace.fileOf(input);
  }

  /** What cannot be done is refused. The kind of test follows the new reading, unless the user has chosen it. */
  private async teach(id: number, index: number, choices: Input['choices']): Promise<void> {
    const before = this.fileOf(id, index);
    const after = { ...before, input: { ...before.input, choices } };
    const { setup } = this.workspace.test(id);
    const was = (await this.reader.recognise(before)).analysis;
    const { analysis } = await this.reader.ask('checkLesson', after, { setup });
    const test = this.workspace.test(id);
    const taught = { setup: test.setup, inputs: test.inputs.with(index, after.input) };
    const follows = index === 0 && was === setup.workflow && analysis !== was && !choices.columns;
    this.workspace.editTest(id, follows ? asKind(taught, analysis) : taught);
  }
}
