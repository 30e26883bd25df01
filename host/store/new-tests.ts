import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { linkedIds } from '../../core/project/linked-tests';
import { PROJECT_EXTENSION, type Project, type Test } from '../../core/project/schema';
import { errorCode, fileError } from '../files';
import { projectFromBytes, saveOver } from './project-store';

/** Under a name with the day and a number that no file has yet. */
async function keepAside(path: string, bytes: Buffer): Promise<string> {
  const stem = `${path.replace(/\.rateshape$/i, '')}.before-${new Date().toISOString().slice(0, 10)}`;
  for (let number = 1; ; number++) {
    const kept = `${stem}-${number}.${PROJECT_EXTENSION}`;
    try {
      await writeFile(kept, bytes, { flag: 'wx', flush: true });
      return kept;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw fileError('write', kept, error);
    }
  }
}

/** Saves new tests in place of a project. One that held other tests is kept for good, and its new path is given. */
export async function saveInstead(path: string, project: Project): Promise<string | undefined> {
  const keyOf = ({ inputs, name }: Test): string => inputs.map(({ sha256 }) => sha256).join() || name;
  let kept: string | undefined;
  await saveOver(path, async (previous) => {
    const { tests = [] } = previous?.length ? projectFromBytes(previous, basename(path)) : {};
    const hasOthers =
      tests.length > project.tests.length || tests.some((own) => !project.tests.map(keyOf).includes(keyOf(own)));
    if (previous && hasOthers) kept = await keepAside(path, previous);
    return project;
  });
  return kept;
}

/** Adds tests that draw on no others to a project, which is begun if there is none. Gives how many it then has. */
export async function addToProject(path: string, added: Project): Promise<number> {
  let count = 0;
  await saveOver(path, (previous) => {
    const project: Project = previous?.length ? projectFromBytes(previous, basename(path)) : { tests: [], sources: {} };
    const ids = [
      ...project.tests.flatMap(({ id, setup }) => [id, ...linkedIds(setup)]),
      ...(project.questions?.comparison?.tests ?? []),
    ];
    const tests = [...project.tests, ...added.tests.map((test, i) => ({ ...test, id: Math.max(0, ...ids) + 1 + i }))];
    count = tests.length;
    return { ...project, tests, sources: { ...project.sources, ...added.sources } };
  });
  return count;
}
