import { dirname, join } from 'node:path';
import { InputError } from '../../core/input/input-error';
import { History } from '../../core/project/history';
import { PROJECT_EXTENSION, type Input, type Project, type Test } from '../../core/project/schema';
import type { Argument, Results, Status } from '../api/methods';
import { makeFolder, sha256 } from '../files';
import type { DataFile } from '../jobs/data-reader';
import { Autosave } from '../store/autosave';
import { loadProject, projectFromBytes, readExisting, saveOver, type Stored } from '../store/project-store';
import { KnownProjects, projectName } from '../store/recents';
import { PickedFiles } from './picked-files';

/** The desktop's own file dialogs. Each begins in the folder, and gives nothing if the user backed out. */
export interface Dialogs {
  openProject(folder?: string): Promise<string | undefined>;
  openData(folder?: string): Promise<string[]>;
  saveFile(suggestedName: string, folder?: string): Promise<string | undefined>;
}

export type Places = { stateFolder: string } & (
  { dialogs: Dialogs; projectFolder?: undefined } | { dialogs?: undefined; projectFolder: string }
);

const EMPTY: Project = { tests: [], sources: {} };

/** The open project: its history, its file, and the copy kept against a crash. */
export class Workspace {
  history = new History(EMPTY);
  name: string | null = null;
  opened = 0;
  readonly picked = new PickedFiles();
  readonly known: KnownProjects;
  readonly autosave: Autosave;
  private saved: Project | null = EMPTY;
  private stored?: Stored;

  constructor(
    private readonly places: Places,
    private readonly onChange: (replaced: boolean) => void,
  ) {
    this.known = new KnownProjects(places.stateFolder, places.projectFolder ?? null, () => onChange(false));
    this.autosave = new Autosave(places.stateFolder, () => onChange(false));
  }

  get project(): Project {
    return this.history.present;
  }

  get dirty(): boolean {
    return this.project !== this.saved;
  }

  /** Where dialogs begin: beside the project, or beside its data until it has been saved. */
  get folder(): string | undefined {
    return this.stored ? dirname(this.stored.path) : this.picked.lastFolder;
  }

  async pickFiles(): Promise<Results['pickFiles']> {
    const paths = (await this.places.dialogs?.openData(this.folder)) ?? [];
    return paths.map((path) => this.picked.add(path));
  }

  test(id: number): Test {
    const test = this.project.tests.find((candidate) => candidate.id === id);
    if (!test) throw new InputError('That test is no longer in the project.');
    return test;
  }

  fileOf(input: Input): DataFile {
    const base64 = this.project.sources[input.sha256];
    return { input, bytes: () => Buffer.from(base64, 'base64') };
  }

  edit(tests: Test[], newSources: Project['sources'] = {}): void {
    this.history.push({ ...this.project, tests, sources: { ...this.project.sources, ...newSources } });
    this.changed();
  }

  editQuestions(questions: Project['questions']): void {
    this.history.push({ ...this.project, questions });
    this.changed();
  }

  editTest(id: number, change: Partial<Test>, newSources?: Project['sources']): void {
    const edited = { ...this.test(id), ...change };
    this.edit(
      this.project.tests.map((test) => (test.id === id ? edited : test)),
      newSources,
    );
  }

  /** A result that a gesture on the plot has led to is undone together with that gesture. */
  amendTest(id: number, change: Partial<Test>): void {
    const tests = this.project.tests.map((test) => (test.id === id ? { ...test, ...change } : test));
    this.history.amend({ ...this.project, tests });
    this.changed();
  }

  /** A map that was learnt is undone together with the result that it came with. */
  amendMaps(maps: Project['maps']): void {
    this.history.amend({ ...this.project, maps });
    this.changed();
  }

  step(direction: 'undo' | 'redo'): void {
    this.history[direction]();
    this.changed();
  }

  startNew({ discard }: Argument<'newProject'>): Status {
    return this.dirty && !discard ? 'unsaved' : this.replace(EMPTY, null);
  }

  async open({ path, upload, discard }: Argument<'openProject'>): Promise<Status> {
    if (this.dirty && !discard) return 'unsaved';
    if (upload) {
      const [bytes, name] = [Buffer.from(upload.base64, 'base64'), projectName(safeName(upload.name))];
      return this.replace(projectFromBytes(bytes, upload.name), name, await this.storedAs(bytes, name));
    }
    if (path !== undefined && !this.picked.has(path) && !(await this.known.has(path)))
      throw new InputError('That project is not in the project folder or among the recent ones.');
    const picked = path ?? (await this.places.dialogs?.openProject(this.folder));
    return picked === undefined ? 'cancelled' : this.openPicked(picked);
  }

  /** For a path that came from the user by way of the system, not from a window. */
  async openPicked(path: string): Promise<Status> {
    const { project, fingerprint } = await loadProject(path);
    await this.known.remember(path);
    return this.replace(project, projectName(path), { path, fingerprint });
  }

  async save({ as, name, overwrite }: Argument<'saveProject'>): Promise<Status> {
    const { dialogs, projectFolder } = this.places;
    let path = as || name !== undefined ? undefined : this.stored?.path;
    if (path === undefined && dialogs) {
      // The system's dialog has asked about overwriting already.
      path = await dialogs.saveFile(`${this.name ?? 'Project'}.${PROJECT_EXTENSION}`, this.folder);
      return path === undefined ? 'cancelled' : this.saveAt(path, true);
    }
    if (path === undefined) {
      if (name === undefined || projectFolder === undefined) return 'needs-name';
      if (name !== safeName(name))
        throw new InputError('A project’s name cannot start with a dot or contain any of < > : " / \\ | ? *');
      await makeFolder(projectFolder);
      path = join(projectFolder, `${projectName(name)}.${PROJECT_EXTENSION}`);
    }
    return this.saveAt(path, overwrite);
  }

  async recover({ key, keep, discard }: Argument<'recover'>): Promise<Status> {
    if (keep) {
      if (this.dirty && !discard) return 'unsaved';
      const name = this.autosave.recoverable.find((entry) => entry.key === key)?.name ?? null;
      const { project, origin } = await this.autosave.load(key);
      this.replace(project, name, origin);
      this.saved = null;
      this.changed();
      // The old copy goes only once there is a new one.
      await this.autosave.flush();
    }
    if (!keep || this.autosave.trouble === null) await this.autosave.forget(key);
    this.onChange(false);
    return 'done';
  }

  /** A browser gives a file without its place. If it is the very one in the project folder, it is saved there again. */
  private async storedAs(bytes: Buffer, name: string): Promise<Stored | undefined> {
    if (this.places.projectFolder === undefined) return undefined;
    const path = join(this.places.projectFolder, `${name}.${PROJECT_EXTENSION}`);
    const existing = await readExisting(path).catch(() => undefined);
    return existing?.equals(bytes) ? { path, fingerprint: sha256(bytes) } : undefined;
  }

  private async saveAt(path: string, overwrite = false): Promise<Status> {
    const { project } = this;
    const isOwn = (bytes: Buffer): boolean => path === this.stored?.path && sha256(bytes) === this.stored.fingerprint;
    const stored = await saveOver(path, (previous) =>
      overwrite || !previous || isOwn(previous) ? project : undefined,
    );
    if (!stored) return path === this.stored?.path ? 'changed-elsewhere' : 'exists';
    this.stored = stored;
    this.saved = project;
    this.name = projectName(path);
    await this.known.remember(path);
    this.changed();
    await this.autosave.flush();
    return 'done';
  }

  private replace(project: Project, name: string | null, stored?: Stored): Status {
    this.opened++;
    this.history = new History(project);
    this.saved = project;
    this.name = name;
    this.stored = stored;
    this.known.refresh();
    this.changed(true);
    return 'done';
  }

  private changed(replaced = false): void {
    this.autosave.track(this.dirty ? this.project : null, this.name ?? 'Untitled', this.stored);
    this.onChange(replaced);
  }
}

function safeName(name: string): string {
  return name.replace(/^\.|[<>:"/\\|?*\p{Cc}]/gu, '_');
}
