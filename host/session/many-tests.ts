import { analysisById } from '../../core/analyses/list';
import { fieldsOf } from '../../core/analyses/setting-fields';
import { InputError, withoutFlags } from '../../core/input/input-error';
import { linkedIds } from '../../core/project/linked-tests';
import type { Test } from '../../core/project/schema';
import { isStale } from '../../core/project/staleness';
import type { Handlers, Status } from '../api/methods';
import type { SheetMaps } from './sheet-maps';
import type { Workspace } from './workspace';

/** These belong to one day's sludge or one file's readings, and are not passed on. */
function ownSettings({ setup: { workflow } }: Test): string[] {
  const fields = fieldsOf(analysisById(workflow).settingGroups);
  return [
    'temperature',
    'sludge',
    ...fields.filter(({ onImport, kind }) => onImport || kind === 'numbers').map(({ name }) => name),
  ];
}

/** The calls that treat a project's tests alike. */
export function manyTests(
  workspace: Workspace,
  { preview, readAllSheets }: Pick<Handlers, 'preview' | 'readAllSheets'>,
  maps: SheetMaps,
  run: (id: number) => Promise<Status>,
): Pick<Handlers, 'runAll' | 'shareSettings' | 'takeStatedFacts'> {
  const runOne = async (id: number): Promise<Status> => {
    const { inputs, outcome } = workspace.test(id);
    if (inputs.length > 0) {
      const isUntouched = !outcome && inputs.length === 1 && inputs[0].choices.sheet === undefined;
      if (isUntouched && (await preview({ id, input: 0 })).runSheets.length > 1)
        await readAllSheets({ id, ifSeries: true });
      const read = await preview({ id, input: 0 });
      if (read.problem ?? read.needsTimeUnit)
        throw new InputError(read.problem ?? 'Choose its time unit first; the file does not state it.');
      if (read.impossibleSludge !== null)
        throw new InputError(
          `No sludge is as thick as ${read.impossibleSludge.toLocaleString('en')} g/L. Correct it on Import.`,
        );
    }
    return run(id);
  };
  return {
    async runAll() {
      const faults: string[] = [];
      await maps.useForUntaught();
      // Tests that draw on others come last.
      const ordered = workspace.project.tests.toSorted((a, b) => linkedIds(a.setup).length - linkedIds(b.setup).length);
      for (const { id, name } of ordered) {
        const test = workspace.project.tests.find((own) => own.id === id);
        if (!test || (test.outcome && !isStale(test, workspace.project.tests))) continue;
        try {
          if ((await runOne(id)) === 'cancelled') break;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          faults.push(`${name}: ${withoutFlags(error.message)}`);
        }
      }
      return faults;
    },
    takeStatedFacts: ({ id }) => (workspace.test(id), null),
    shareSettings({ id }) {
      const model = workspace.test(id);
      const kept = ownSettings(model);
      const entries = (test: Test, isOwn: boolean): [string, unknown][] =>
        Object.entries(test.setup.settings).filter(([name]) => kept.includes(name) === isOwn);
      const others = workspace.project.tests.filter(
        (test) => test.id !== id && test.setup.workflow === model.setup.workflow && test.inputs.length > 0,
      );
      const alike = (test: Test): Test => ({
        ...test,
        setup: { ...model.setup, settings: Object.fromEntries([...entries(model, false), ...entries(test, true)]) },
      });
      if (others.length > 0)
        workspace.edit(workspace.project.tests.map((test) => (others.includes(test) ? alike(test) : test)));
      return others.length;
    },
  };
}
