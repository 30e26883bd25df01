import type { Example } from '../../core/analyses/analysis';
import type { SettingField, SettingGroup } from '../../core/analyses/setting-fields';
import type { Role } from '../../core/data/experiment';
import type { Questions } from '../../core/project/questions';
import type { Test } from '../../core/project/schema';
import type { Style } from '../../core/report/figure';
import type { KeyResults } from '../../core/report/key-results';

export type { ColumnMark, ImportChoices, ToldFact } from '../../core/data/choices';
export type { Role } from '../../core/data/experiment';
export type { ComparisonChoices, DesignChoices } from '../../core/project/questions';
export type { Details, Input, Setup } from '../../core/project/schema';
export type { Block, Report, Section, Table } from '../../core/report/document';
export type { PreviewFigure } from '../../core/report/preview-figures';
export type { ImportPreview } from './import-preview';
export type { ColumnView, MapView, SheetRows } from './sheet-view';
export type { KeyResults, SettingField, SettingGroup };

export interface TestView extends Omit<Test, 'outcome'> {
  /** Changes whenever there is a different result to show; 0 when there is none. */
  resultVersion: number;
  stale: boolean;
  /** As typed, or else as its file gives it, like the next. */
  date: string | null;
  temperature: number | null;
  /** Such as "Below the limits", where the plant's trend says so. */
  alarm: string | null;
  /** The version that computed the result, if it is not this one. */
  computedBy: string | null;
  keyResults: KeyResults;
  /** The tests that can begin from its result. */
  followUps: {
    workflow: string;
    heading: string;
    button: string;
    choice?: { label: string; options: [string, string][] };
  }[];
  /** The models that have a fit, the recommended one first. */
  fitted: string[];
}

export interface Reading {
  name: string;
  /** Null once the cells are read, while they are being made sense of. */
  fraction: number | null;
}

export interface AppState {
  /** Rises with every change, so that a late reply cannot replace a newer state. */
  sequence: number;
  /** Rises when another project takes the place of the open one. */
  opened: number;
  projectName: string | null;
  dirty: boolean;
  canUndo: boolean;
  canRedo: boolean;
  tests: TestView[];
  questions: Questions;
  running: { id: number; stage: string; fraction: number } | null;
  reading: Reading | null;
  projects: { name: string; path: string }[];
  recoverable: { key: string; name: string; time: string }[];
  /** Where projects are saved when there are no native dialogs. */
  folder: string | null;
  /** Something that went wrong in the background. */
  trouble: string | null;
}

export interface AnalysisView {
  id: string;
  label: string;
  joinsFiles: boolean;
  introduction?: string;
  settingGroups: SettingGroup[];
  /** The wording of the button that begins it without a file. */
  withoutFile?: string;
  /** Begun without a file, it needs other tests in the project. */
  drawsOnTests: boolean;
  roleLabels: Record<Role, string>;
  exports: [kind: string, label: string][];
}

export interface Catalogue {
  version: string;
  models: {
    id: string;
    label: string;
    meaning: string;
    spline: boolean;
    /** How its rate runs, such as "Levels off". Models that share it stand together. */
    course: string;
    needsBiomass: boolean;
    style: Style;
    sketch: number[];
  }[];
  analyses: AnalysisView[];
  examples: (Pick<Example, 'id' | 'group' | 'title' | 'description' | 'howToRun' | 'sheet'> & {
    workflow: string;
    forValidation: boolean;
  })[];
  /** By analysis, for those that read a file. */
  roles: Record<string, readonly Role[]>;
}
