import type { Argument, ExportKind, Results } from '../../host/api/methods';
import type { Input, TestView } from '../../host/api/views';
import { askAboutSludge, settleDoubts } from './doubts';
import { download, pickDataFiles, sourceOf, type DataFile } from './files';
import { Cancelled, host } from './host.svelte';
import { openKnownProject, openProject } from './project-actions';
import { typing } from './typing.svelte';
import { ui } from './ui.svelte';

/** So many at once are a series, which is best begun from the overview. */
const MANY_FILES = 3;

/** The user may have begun to type elsewhere while a long file was being read. */
function showImported(id: number): void {
  typing.commit();
  ui.show(id, 'Import');
}

export async function addTest(source: Argument<'addTest'>['source']): Promise<void> {
  showImported(await host.call('addTest', { source }));
}

export async function compareExample(): Promise<void> {
  ui.show(await host.call('addTest', { source: { example: 'inhibited' } }), 'Choose');
}

export async function beginTest(request: Argument<'beginTest'>): Promise<void> {
  ui.show(await host.call('beginTest', request), 'Choose');
}

export async function splitTest(id: number): Promise<void> {
  const first = await host.call('splitTest', { id });
  // The new tests are listed before the reply comes, and the user may have opened one already.
  if (ui.screen === id) ui.show(first, 'Import');
}

async function importFile(file: DataFile): Promise<void> {
  if (/\.rateshape$/i.test(file.name)) return file instanceof File ? openProject(file) : openKnownProject(file.path);
  ui.tell(`Reading ${file.name}…`);
  await addTest(await sourceOf(file));
  ui.notice = undefined;
}

/** Each file becomes a test; one that cannot be read does not stop the others. */
export async function importFiles(files?: File[]): Promise<void> {
  const faults: string[] = [];
  const given = files ?? (await pickDataFiles());
  for (const file of given) {
    await importFile(file).catch((error: Error) => {
      if (error instanceof Cancelled) throw error;
      faults.push(error.message);
    });
  }
  if (given.length - faults.length >= MANY_FILES) ui.show('health');
  if (faults.length > 0) throw new Error(faults.join(' '));
}

export function importPasted(text: string): Promise<void> {
  return importFiles([new File([text], 'Pasted cells')]);
}

export async function addFile(id: number, use: Input['use']): Promise<void> {
  for (const file of await pickDataFiles()) {
    await host.call('addInput', { id, use, source: await sourceOf(file) });
    showImported(id);
    ui.input = (ui.test?.inputs.length ?? 1) - 1;
  }
}

export async function runAnalysis(id: number): Promise<void> {
  const { tests } = await host.call('state', {});
  const invalid = document.querySelector<HTMLElement>('[aria-invalid="true"]');
  if (invalid) {
    invalid.closest('details')?.setAttribute('open', '');
    invalid.focus();
    throw new Error('Correct the marked field first.');
  }
  const [test] = tests.filter((own) => own.id === id);
  for (const [input, { name }] of test.inputs.entries()) {
    const preview = await host.call('preview', { id, input });
    const { problem, needsTimeUnit } = preview;
    if (!problem && !needsTimeUnit) {
      await settleDoubts(test, input, preview);
      continue;
    }
    ui.show(id, 'Import');
    ui.input = input;
    throw new Error(problem ?? `Choose the time unit of ${name} first; the file does not state it.`);
  }
  ui.show(id, 'Compare');
  await host.call('run', { id });
}

export function awaitsAnalysis({ resultVersion, stale }: TestView): boolean {
  return stale || resultVersion === 0;
}

export function isExportable(test: TestView): boolean {
  return !awaitsAnalysis(test) && host.state?.running?.id !== test.id;
}

/** In a browser the bytes come back for download; on the desktop they have been saved. */
export function deliver({ status, name, base64 }: Results['exportFile']): void {
  if (base64 !== undefined) download(name, base64);
  if (status === 'done') ui.tell(`Exported ${name}.`);
}

export async function exportFile(id: number, kind: ExportKind, figure?: string): Promise<void> {
  deliver(await host.call('exportFile', { id, kind, figure, paper: ui.paper, appendix: ui.appendix }));
}

export async function runAll(): Promise<void> {
  const waiting = host.state?.tests.filter(awaitsAnalysis) ?? [];
  // Each then opens on its answer, or on its readings if it gets none.
  const steps = Object.entries(ui.steps).filter(([id]) => !waiting.some((test) => test.id === Number(id)));
  ui.steps = Object.fromEntries(steps);
  let faults = await host.call('runAll', {});
  let isAnswered = false;
  for (const test of faults.length > 0 ? (host.state?.tests.filter(awaitsAnalysis) ?? []) : []) {
    const preview = test.inputs.length > 0 && (await host.call('preview', { id: test.id, input: 0 }));
    if (!preview || preview.impossibleSludge === null) continue;
    await askAboutSludge(test, 0, preview);
    isAnswered = true;
  }
  if (isAnswered) faults = await host.call('runAll', {});
  if (faults.length > 0) throw new Error(faults.join(' '));
}
