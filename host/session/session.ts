import { InputError, messageOf, withoutFlags } from '../../core/input/input-error';
import { InvalidValue, validated } from '../../core/input/validated';
import { alarmOf } from '../../core/plant/health';
import { buildReport } from '../../core/project/outcome-report';
import type { Outcome, Test } from '../../core/project/schema';
import { isStale, linkedTestsOf, sameContent } from '../../core/project/staleness';
import {
  ARGUMENTS,
  type Handlers,
  type HostEvent,
  type Method,
  type Reply,
  type Results,
  type Status,
} from '../api/methods';
import type { AppState, TestView } from '../api/views';
import { Cancelled } from '../jobs/cancelled';
import { DataReader } from '../jobs/data-reader';
import { WorkerPool } from '../jobs/pool';
import { projectName } from '../store/recents';
import { fileExports } from './exports';
import { manyTests } from './many-tests';
import { plantQuestions } from './questions';
import { resultView } from './result-view';
import { testEdits } from './test-edits';
import { Typing } from './typing';
import { Workspace, type Places } from './workspace';
import { detailsInUse } from '../../core/project/stated-facts';
import { SheetMaps } from './sheet-maps';

interface Run {
  id: number;
  stage: string;
  fraction: number;
  partial?: Outcome;
  abort: AbortController;
  /** What it was asked to analyse. */
  asked: Pick<Test, 'inputs' | 'setup'>;
  /** Its result joins the present step of the history, and so leaves what can be redone. */
  joinsStep: boolean;
}

function isStillAsked({ id, asked }: Run, tests: readonly Test[]): boolean {
  return tests.some((test) => test.id === id && sameContent(asked, { inputs: test.inputs, setup: test.setup }));
}

/** The host's API for one window, whichever transport carries it. */
export class Session {
  readonly workspace: Workspace;
  readonly typing = new Typing(() => this.emit({ type: 'commit-typing' }));
  private readonly pool = new WorkerPool(1);
  private readonly reader = new DataReader(() => this.announce());
  private readonly listeners = new Set<(event: HostEvent) => void>();
  private readonly handlers: Handlers;
  private readonly maps: SheetMaps;
  private running?: Run;
  /** Results on whose plots a gesture was made. A step of the history that has one but has moved on from it is owed its own. */
  private readonly gesturedOn = new WeakSet<Outcome>();
  private sequence = 0;

  constructor(private readonly places: Places) {
    const workspace: Workspace = (this.workspace = new Workspace(places, (replaced) => {
      if (replaced) {
        this.cancel();
        this.reader.cancel();
      }
      if (workspace.project.tests.length > 0) this.pool.warmUp();
      this.announce();
    }));
    const maps = (this.maps = new SheetMaps(workspace, this.reader, places.stateFolder));
    const edits = testEdits(workspace, this.reader, maps);
    this.handlers = {
      ...edits,
      ...maps.calls,
      ...manyTests(workspace, edits, maps, (id) => this.run(id)),
      ...fileExports(workspace, places, maps, (id) => this.running?.id === id),
      ...plantQuestions(workspace),
      state: () => this.state(),
      pickFiles: () => workspace.pickFiles(),
      typing: ({ active }) => (this.typing.set(active), null),
      run: ({ id, followsEdit }) => this.run(id, followsEdit),
      cancel: () => this.cancel(),
      cancelReading: () => (this.reader.cancel(), null),
      report: ({ id }) => {
        const outcome = this.shownOutcome(workspace.test(id));
        return outcome ? buildReport(outcome, alarmOf(workspace.project, id)?.sentence) : null;
      },
      undo: () => this.step('undo'),
      redo: () => this.step('redo'),
      newProject: (argument) => workspace.startNew(argument),
      openProject: (argument) => workspace.open(argument),
      saveProject: (argument) => workspace.save(argument),
      recover: (argument) => workspace.recover(argument),
    };
  }

  get hasUnsavedWork(): boolean {
    return this.workspace.dirty || this.typing.active;
  }

  /** Nothing from a window is trusted: the method must exist and its argument must pass its schema. */
  async call(method: unknown, argument: unknown): Promise<Reply> {
    try {
      if (typeof method !== 'string' || !Object.hasOwn(ARGUMENTS, method))
        throw new InputError('There is no such method.');
      const handler = this.handlers[method as Method] as (
        argument: unknown,
      ) => Results[Method] | Promise<Results[Method]>;
      const value = await handler(validated(ARGUMENTS[method as Method], argument));
      return { ok: true, value, state: this.state() };
    } catch (error) {
      if (error instanceof Cancelled)
        return { ok: false, cancelled: true, message: error.message, state: this.state() };
      const message =
        error instanceof InputError
          ? withoutFlags(error.message)
          : `Rateshape ran into a fault of its own, and your project is unchanged: ${messageOf(error)}`;
      return {
        ok: false,
        message,
        fault: error instanceof InvalidValue ? error.fault : undefined,
        state: this.state(),
      };
    }
  }

  /** Returns a function that stops the listening. */
  listen(listener: (event: HostEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Unsaved work is left behind for recovery. */
  async close(): Promise<void> {
    this.cancel();
    await Promise.all([this.workspace.autosave.close(), this.pool.close(), this.reader.close()]);
  }

  state(): AppState {
    const { project, name, dirty, history, known, autosave, opened } = this.workspace;
    const { running } = this;
    return {
      sequence: this.sequence,
      opened,
      projectName: name,
      dirty,
      canUndo: history.canUndo,
      canRedo: history.canRedo,
      tests: project.tests.map((test) => this.viewOf(test)),
      questions: project.questions ?? {},
      running: running ? { id: running.id, stage: running.stage, fraction: running.fraction } : null,
      reading: this.reader.reading,
      projects: known.paths.map((path) => ({ path, name: projectName(path) })),
      recoverable: autosave.recoverable,
      folder: this.places.projectFolder ?? null,
      trouble: autosave.trouble,
    };
  }

  private viewOf(test: Test): TestView {
    const { id, name, details, inputs, setup } = test;
    const outcome = this.shownOutcome(test);
    const stale = isStale({ ...test, outcome }, this.workspace.project.tests);
    const alarm = alarmOf(this.workspace.project, id)?.label ?? null;
    const { date = null, temperature = null } = detailsInUse({ details, inputs, outcome: stale ? undefined : outcome });
    return { id, name, details, date, temperature, inputs, setup, stale, alarm, ...resultView(outcome) };
  }

  private shownOutcome({ id, outcome }: Test): Outcome | undefined {
    const { running } = this;
    return (running?.id === id && !running.abort.signal.aborted ? running.partial : undefined) ?? outcome;
  }

  private announce(): void {
    this.sequence++;
    this.emit({ type: 'state', state: this.state() });
  }

  private emit(event: HostEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private cancel(): null {
    this.running?.abort.abort();
    return null;
  }

  private step(direction: 'undo' | 'redo'): null {
    const { workspace, running } = this;
    workspace.step(direction);
    const { tests } = workspace.project;
    if (running && isStillAsked(running, tests)) {
      running.joinsStep = true;
      return null;
    }
    this.cancel();
    const owed = tests.find((test) => test.outcome && this.gesturedOn.has(test.outcome) && isStale(test, tests));
    // If it fails, the result is shown as out of date, and running it again gives the reason.
    if (owed) this.run(owed.id, true).catch(() => undefined);
    return null;
  }

  private async run(id: number, followsEdit = false): Promise<Status> {
    const { workspace } = this;
    const { setup, inputs, outcome: before } = workspace.test(id);
    if (followsEdit && before) this.gesturedOn.add(before);
    const linked = linkedTestsOf(workspace.test(id), workspace.project.tests);
    this.cancel();
    const run: Run = (this.running = {
      id,
      stage: 'Reading the data',
      fraction: 0,
      abort: new AbortController(),
      asked: { inputs, setup },
      joinsStep: followsEdit,
    });
    this.announce();
    try {
      const files = inputs.map((input) => workspace.fileOf(input));
      const imports = await this.reader.imports(files, setup, run.abort);
      const learnt = followsEdit ? [] : await this.maps.taughtOn(workspace.test(id));
      const job = { setup, inputs, linked, imports, plots: true, previous: followsEdit ? before?.result : undefined };
      const outcome = await this.pool.run(job, {
        signal: run.abort.signal,
        onProgress: ({ stage, fraction, partial = run.partial }) => {
          Object.assign(run, { stage, fraction, partial });
          this.announce();
        },
      });
      if (run.abort.signal.aborted || !workspace.project.tests.some((test) => test.id === id)) return 'cancelled';
      if (run.joinsStep && isStillAsked(run, workspace.project.tests)) workspace.amendTest(id, { outcome });
      else workspace.editTest(id, { outcome });
      if (learnt.length > 0) await this.maps.remember(learnt);
      return 'done';
    } catch (error) {
      if (run.abort.signal.aborted) return 'cancelled';
      throw error;
    } finally {
      if (this.running === run) this.running = undefined;
      this.announce();
    }
  }
}
