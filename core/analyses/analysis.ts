import type { z } from 'zod';
import type { ImportChoices } from '../data/choices';
import type { Experiment } from '../data/experiment';
import type { Needs } from '../data/needs';
import type { Described } from '../report/activity';
import type { DataSheets, SheetCell } from '../report/data-sheets';
import type { Block, Section } from '../report/document';
import type { Layer } from '../report/figure';
import type { KeyResults } from '../report/key-results';
import type { DatedResult } from '../report/over-time';
import type { Description } from '../study/course/result';
import type { LawResult } from '../study/laws/result';
import type { MeasuredGrowth } from '../study/nitrifying-tank';
import type { Shown } from '../units/quoted';
import type { SettingGroup } from './setting-fields';
import type { Simulated, SimulationRequest } from './simulation';

export type AnySettings = Record<string, unknown>;

/** Results are plain JSON. Whatever stands under a key named `plots` is for figures, and is not printed. */
export interface AnyResult extends Described {
  analysis: string;
  /** Where a recipe has read the test, it may have a title of its own. */
  readOut?: { title?: string };
  warnings: string[];
}

/** Another test of the project, as far as an analysis may know it. */
export interface LinkedTest {
  id: number;
  name: string;
  keyResults: KeyResults;
}

export interface Request<Settings> {
  experiments: readonly Experiment[];
  settings: Settings;
  /** Tests to predict without fitting them. */
  validation?: readonly Experiment[];
  linked?: readonly LinkedTest[];
  /** Whether figures will be drawn. */
  plots?: boolean;
}

export interface Progress<Result> {
  stage: string;
  /** From 0 to 1. */
  fraction: number;
  /** What is known so far, when there is more than at the last report. */
  partial?: Result;
  /** The slopes and checks, which are known long before any law. */
  described?: Description;
}

/** The strongest claim to a file wins. Among equals the first in the list does, and the user is asked. */
export const CLAIMS = { guess: 0.5, fallback: 1, likely: 2, clear: 3, certain: 4 } as const;

/** The settings that play no part in a result, each with a reason that can follow "since". */
export type IdleSettings = ({ names: readonly string[]; why: string } | false)[];

export interface Recognition {
  claim: number;
  /** Completes "…, because": "it has an uptake rate against time". */
  reason: string;
}

/** What an analysis sees in the readings before it runs, for the Import and Choose steps. */
export interface Inspection {
  marks?: Layer[];
  notes?: string[];
  /** The values that it would take for settings left empty, and whatever else its own form needs. */
  detected?: Record<string, unknown>;
  /** Changes that the user can accept with one click. */
  proposals?: { label: string; choices?: ImportChoices; settings?: AnySettings }[];
}

export interface ShownLaw {
  name: string;
  /** The label of the concentration's axis. */
  substrate: string;
  law: LawResult;
  /** For each gram of sludge, where that is known. */
  rate: Shown;
  /** The key results that describe it. */
  parameters: string[];
}

/** Plain sentences by topic; `recommendation` is the headline. */
export type Findings = Record<string, string | undefined>;

export interface Export<Result> {
  label: string;
  /** Follows the test's name in the file's name. */
  ending: string;
  /** Text, or the rows of a CSV file. */
  write(result: Result): string | SheetCell[][];
}

/** What is being asked. The start page keeps this order. */
export const EXAMPLE_GROUPS = [
  'Nitrogen',
  'Carbon and oxygen',
  'Phosphorus',
  'Inhibition, temperature and decay',
  'Rate laws',
] as const;

/** A bundled, simulated test, under the name that engineers know the test by. */
export interface Example {
  id: string;
  /** It stands after the routine tests of its group. */
  isOccasional?: boolean;
  title: string;
  description: string;
  simulate: Pick<SimulationRequest, 'kind'> & Partial<SimulationRequest>;
  /** The simulated columns that its file has, by their own headers, with the headers that a lab would give them. */
  labHeaders?: Record<string, string>;
  settings?: AnySettings;
  /** A few sentences on running such a test. */
  howToRun?: string[];
  /** The headers of a blank data sheet for it. */
  sheet?: string[];
  forValidation?: boolean;
  group: (typeof EXAMPLE_GROUPS)[number];
}

/** A new test that begins from another's result. */
export interface FollowUp<Source = AnyResult> {
  from: string;
  heading: string;
  button: string;
  choice?: { label: string; options(source: Source): [id: string, label: string][] };
  /** Where it can also begin from several results at once: its settings, and what they take for granted. */
  fromSeveral?(results: readonly Source[], settings: AnySettings): { settings: AnySettings; notes: string[] };
  start(
    source: { name: string; result: Source; settings: AnySettings },
    option?: string,
  ): { name: string; settings: AnySettings; notes?: string; file?: { name: string; rows: SheetCell[][] } };
}

/** Everything that the host, the command line and the window know about one kind of test. */
export interface Analysis<Settings = AnySettings, Result extends AnyResult = AnyResult> {
  id: Result['analysis'];
  /** Heads the report. */
  title: string;
  /** Stands in the list from which the user chooses. */
  label: string;
  /** Absent for an analysis that reads no file. */
  needs?: Needs;
  /** Whether it takes several files: as one fit, or as tests side by side in one result. */
  joinsFiles?: 'as one fit' | 'side by side';
  idleSettings?(result: Result, settings: Settings): IdleSettings;
  /** Gets a file's tests as read with `needs`. Undefined if it could analyse them but would not choose to. */
  recognise?(experiments: readonly Experiment[]): Recognition | undefined;
  inspect?(experiments: readonly Experiment[], settings: Settings): Inspection;

  settingsSchema: z.ZodObject & z.ZodType<Settings>;
  /** A few sentences above the settings. */
  introduction?: string;
  settingGroups: readonly SettingGroup[];
  /** If a test can be begun without a file: the button that does so, and the settings that it begins with. */
  withoutFile?: { button: string; name: string; settings: Settings };
  /** The tests of the project whose key results it needs. */
  linkedTests?(settings: Settings): number[];
  followUps?: readonly FollowUp[];

  resultSchema: z.ZodObject & z.ZodType<Result>;
  run(request: Request<Settings>, report: (progress: Progress<Result>) => void): Result;

  keyResults(result: Result): KeyResults;
  findings(result: Result): Findings;
  /** The first is the summary, with the id "summary". */
  sections(result: Result): Section[];
  methods(result: Result): Block[];
  /** The readings as they were analysed. */
  data?(result: Result): Block[];
  overTime?(tests: readonly DatedResult<Result>[]): Block[];
  /** What it measured of the organisms' growth, for a design or a simulator. */
  growth?(result: Result): MeasuredGrowth[];
  /** The rate laws that it shows, to set beside another test's. */
  laws?(result: Result): ShownLaw[];
  sheets(result: Result): DataSheets;
  /** By kind, beyond those that every analysis has. */
  exports?: Record<string, Export<Result>>;

  /** By the kind that `rateshape simulate` is given. */
  simulations?: Record<string, (request: SimulationRequest) => Simulated>;
  examples?: readonly Example[];
}
