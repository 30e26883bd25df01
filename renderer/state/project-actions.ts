import type { Argument, Status } from '../../host/api/methods';
import { messageOf } from '../../host/api/presentation';
import { bridge, isDesktop } from './bridge';
import { pickFiles, uploadOf } from './files';
import { host } from './host.svelte';
import { ui } from './ui.svelte';

/** A name that is refused is asked for again, with the reason. */
async function saveUnderName(value: string, fault?: string): Promise<boolean> {
  const { answer, entry: name } = await ui.ask({
    title: 'Save project',
    text: `Projects are kept in ${host.state?.folder}.`,
    answers: ['Save', 'Cancel'],
    entry: { label: 'Project name', value, fault },
  });
  if (answer !== 'Save') return false;
  if (name === '') return saveUnderName(name, 'Type a name for the project.');
  return saveProject({ name }).catch((error: unknown) => saveUnderName(name, messageOf(error)));
}

/** True once the project has been saved. */
export async function saveProject(request: Argument<'saveProject'> = {}): Promise<boolean> {
  const status = await host.call('saveProject', request);
  if (status === 'needs-name') return saveUnderName(host.state?.projectName ?? ui.test?.name ?? 'Project');
  if (status === 'exists' || status === 'changed-elsewhere') {
    const text =
      status === 'exists'
        ? 'A project of that name exists already.'
        : 'The project’s file has been changed by something else since it was opened here.';
    const { answer } = await ui.ask({
      title: 'Overwrite the file?',
      text: `${text} Overwriting keeps it as a backup.`,
      answers: ['Save under another name', 'Overwrite', 'Cancel'],
    });
    return answer !== 'Cancel' && saveProject(answer === 'Overwrite' ? { ...request, overwrite: true } : { as: true });
  }
  if (status === 'done') ui.tell(`Saved ${host.state?.projectName}.`);
  return status === 'done';
}

/** Replaces the open project, asking first if that would lose changes. */
async function replaceProject(replace: (discard: boolean) => Promise<Status>): Promise<void> {
  if ((await replace(false)) === 'unsaved') {
    const { answer } = await ui.ask({
      title: 'Unsaved changes',
      text: 'The open project has changes that are not saved.',
      answers: ['Save', 'Discard changes', 'Cancel'],
    });
    if (answer === 'Cancel' || (answer === 'Save' && !(await saveProject()))) return;
    await replace(true);
  }
}

/** Whatever opened it: the window, a drop, or a double-click outside. */
export function showOpenedProject(): void {
  const { tests = [], recoverable = [] } = host.state ?? {};
  ui.steps = {};
  ui.input = 0;
  ui.show(tests[0]?.id ?? 'start');
  if (tests.length > 0 && recoverable.length > 0) ui.tell('Unsaved work from before is waiting on the start screen.');
}

export function newProject(): Promise<void> {
  return replaceProject((discard) => host.call('newProject', { discard }));
}

export function openKnownProject(path: string): Promise<void> {
  return replaceProject((discard) => host.call('openProject', { path, discard }));
}

export async function openProject(given?: File): Promise<void> {
  if (given && (await bridge.openDropped?.(given))) return;
  const file = given ?? (isDesktop ? undefined : (await pickFiles({ accept: '.rateshape,.bak' })).at(0));
  if (!file && !isDesktop) return;
  const upload = file && (await uploadOf(file));
  await replaceProject((discard) => host.call('openProject', { upload, discard }));
}

export async function recover(key: string, keep: boolean): Promise<void> {
  if (keep) return replaceProject((discard) => host.call('recover', { key, keep, discard }));
  const { answer } = await ui.ask({
    title: 'Delete the unsaved work?',
    text: 'It cannot be brought back.',
    answers: ['Delete', 'Cancel'],
  });
  if (answer === 'Delete') await host.call('recover', { key, keep });
}
