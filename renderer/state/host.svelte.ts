import type { Argument, Method, Reply, Results } from '../../host/api/methods';
import type { AnalysisView, AppState, Catalogue, ImportChoices, TestView } from '../../host/api/views';
import { bridge } from './bridge';

type Change = Omit<Argument<'updateTest'>, 'id'>;

/** A call that the user stopped. */
export class Cancelled extends Error {}

/** The host's state, mirrored, and the calls that change it. */
class Host {
  state = $state.raw<AppState>();
  catalogue = $state.raw<Catalogue>();
  private edits: Promise<unknown> = Promise.resolve();

  accept(state: AppState): void {
    if (state.sequence > (this.state?.sequence ?? -1)) this.state = state;
  }

  analysisOf({ setup }: TestView): AnalysisView {
    const [analysis] = this.catalogue?.analyses.filter(({ id }) => id === setup.workflow) ?? [];
    return analysis;
  }

  /** Waits for edits under way, so that clicking "Fit" straight after typing uses what was typed. */
  async call<M extends Method>(method: M, argument: Argument<M>): Promise<Results[M]> {
    await this.edits;
    return this.send(method, argument);
  }

  /** Edits are made in turn, each on the test as the one before left it. */
  edit(id: number, change: (test: TestView) => Change): Promise<unknown> {
    return this.inTurn(() => {
      const test = this.state?.tests.find((candidate) => candidate.id === id);
      return test && this.send('updateTest', { id, ...change(test) });
    });
  }

  /** Changes what is said of one of a test's files. The host refuses what cannot be so. */
  teach(id: number, input: number, change: (choices: ImportChoices) => ImportChoices): Promise<unknown> {
    return this.inTurn(() => {
      const choices = this.state?.tests.find((candidate) => candidate.id === id)?.inputs[input].choices;
      return choices && this.send('teach', { id, input, choices: { ...choices, ...change(choices) } });
    });
  }

  editQuestions(change: (now: AppState['questions']) => AppState['questions']): Promise<unknown> {
    return this.inTurn(() => this.send('updateQuestions', change(this.state?.questions ?? {})));
  }

  private inTurn(edit: () => Promise<unknown> | undefined): Promise<unknown> {
    const done = this.edits.then(edit);
    this.edits = done.catch(() => undefined);
    return done;
  }

  private async send<M extends Method>(method: M, argument: Argument<M>): Promise<Results[M]> {
    // Through JSON on both transports: it drops undefined, and IPC cannot carry Svelte's proxies.
    const reply = (await bridge.call(method, JSON.parse(JSON.stringify(argument)))) as Reply<M>;
    this.accept(reply.state);
    if (!reply.ok)
      throw reply.cancelled ? new Cancelled(reply.message) : new Error(reply.message, { cause: reply.fault });
    return reply.value;
  }
}

export const host = new Host();

/** A function that changes some of a test's settings; undefined restores a default. */
export function settingsEditor<Settings>(
  id: () => number,
): (change: Partial<Settings> | ((settings: Settings) => Partial<Settings>)) => Promise<unknown> {
  return (change) =>
    host.edit(id(), ({ setup }) => {
      const settings = {
        ...setup.settings,
        ...(typeof change === 'function' ? change(setup.settings as Settings) : change),
      };
      return { setup: { ...setup, settings } };
    });
}
