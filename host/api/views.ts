import type { Workflow } from '../../core/data/choices';
import type { Role } from '../../core/data/experiment';
import type { TimeUnit } from '../../core/data/units';
import type { Reactor } from '../../core/analyses/batch/study/study';
import type { Test } from '../../core/project/schema';
import type { Style } from '../../core/report/figure';
import type { PreviewFigure } from '../../core/report/preview-figures';

export type { ConeSettings } from '../../core/analyses/cone/settings';
export type { ImportChoices, Workflow } from '../../core/data/choices';
export type { Role } from '../../core/data/experiment';
export type { KineticsSettings } from '../../core/analyses/batch/settings';
export type { Details, Input, Setup } from '../../core/project/schema';
export type { Block, Report, Section, Table } from '../../core/report/document';
export type { DesignSettings, RespirogramSettings } from '../../core/analyses/respirogram/settings';
export type { PreviewFigure };

export interface TestView extends Omit<Test, 'outcome'> {
  /** Changes whenever there is a different result to show; 0 when there is none. */
  resultVersion: number;
  stale: boolean;
  /** The models that have a fit, the recommended one first. */
  fitted: string[];
}

export interface AppState {
  /** Rises with every change, so that a late reply cannot replace a newer state. */
  sequence: number;
  projectName: string | null;
  dirty: boolean;
  canUndo: boolean;
  canRedo: boolean;
  tests: TestView[];
  running: { id: number; stage: string; fraction: number } | null;
  projects: { name: string; path: string }[];
  recoverable: { key: string; name: string; time: string }[];
  /** Where projects are saved when there are no native dialogs. */
  folder: string | null;
  /** Something that went wrong in the background. */
  trouble: string | null;
}

export interface Catalogue {
  version: string;
  models: {
    id: string;
    label: string;
    meaning: string;
    spline: boolean;
    needsBiomass: boolean;
    style: Style;
    sketch: number[];
  }[];
  examples: { id: string; title: string; description: string; forValidation: boolean }[];
  roles: Record<Workflow, readonly Role[]>;
}

export interface ImportPreview {
  /** Why the file cannot be analysed as it stands. Whatever could be read is still given. */
  problem: string | null;
  notes: string[];
  sheets: string[];
  sheet: string;
  headerRow: number | null;
  columns: { reference: string; header: string }[];
  rows: { number: number; cells: string[] }[];
  rowCount: number;
  roles: Partial<Record<Role, string[]>>;
  units: Partial<Record<Role, string>>;
  splitBy: string | null;
  tests: string[];
  timeUnit: TimeUnit | null;
  needsTimeUnit: boolean;
  /** True for dates and clock times, whose unit is only a choice of display. */
  stamped: boolean;
  reactor: Reactor | null;
  defaultModels: string[];
  cuts: number[];
  figures: PreviewFigure[];
}
