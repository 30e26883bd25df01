import { messageOf } from '../../host/api/presentation';
import type { TestView } from '../../host/api/views';
import { Cancelled, host } from './host.svelte';

export const STEPS = ['Import', 'Choose', 'Compare', 'Export'] as const;
export type Step = (typeof STEPS)[number];

/** The project's own pages. */
export const PLANT_QUESTIONS = {
  health: 'Is the sludge healthy?',
  difference: 'Do they differ?',
  sludgeAge: 'What sludge age do we need?',
};
export type PlantQuestion = keyof typeof PLANT_QUESTIONS;

export interface Question {
  title: string;
  text: string;
  /** The last one backs out. */
  answers: string[];
  /** If given, a line of text is asked for as well. */
  entry?: { label: string; value: string; fault?: string };
}

const THEME_KEY = 'rateshape-theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** What this window is showing; none of it belongs to the project. */
class Ui {
  screen = $state<number | 'start' | PlantQuestion>('start');
  steps = $state<Record<number, Step>>({});
  /** Which of a test's files the Import step shows. */
  input = $state(0);
  notice = $state<{ text: string; fault: boolean }>();
  question = $state<Question & { settle: (answer: string) => void }>();
  helpOpen = $state(false);
  /** Whether results show their statistics, and reports have their appendix. */
  statistics = $state(false);
  appendix = $state(false);
  paper = $state<'A4' | 'LETTER'>(/-(US|CA|MX)$/.test(navigator.language) ? 'LETTER' : 'A4');
  dark = $state((localStorage.getItem(THEME_KEY) ?? (prefersDark.matches ? 'dark' : 'light')) === 'dark');

  get test(): TestView | undefined {
    return host.state?.tests.find(({ id }) => id === this.screen);
  }

  stepOf({ id, resultVersion, inputs }: TestView): Step {
    return this.steps[id] ?? (resultVersion > 0 ? 'Compare' : inputs.length === 0 ? 'Choose' : 'Import');
  }

  show(screen: Ui['screen'], step?: Step): void {
    if (screen !== this.screen) this.input = 0;
    this.screen = screen;
    if (step && typeof screen === 'number') this.steps[screen] = step;
  }

  toggleTheme(): void {
    this.dark = !this.dark;
    localStorage.setItem(THEME_KEY, this.dark ? 'dark' : 'light');
  }

  ask(question: Question): Promise<{ answer: string; entry: string }> {
    return new Promise((resolve) => {
      this.question = {
        ...question,
        settle: (answer) => {
          resolve({ answer, entry: this.question?.entry?.value.trim() ?? '' });
          this.question = undefined;
        },
      };
    });
  }

  /** Runs something that the user asked for, and shows why if it fails. */
  async attempt(action: () => Promise<unknown>): Promise<void> {
    this.notice = undefined;
    await action().catch((error: unknown) => this.fail(error));
  }

  fail(error: unknown): void {
    this.notice = { text: messageOf(error), fault: !(error instanceof Cancelled) };
  }

  tell(text: string): void {
    this.notice = { text, fault: false };
  }
}

export const ui = new Ui();
