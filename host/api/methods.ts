import { z } from 'zod';
import { ANALYSES, FILE_ANALYSES } from '../../core/analyses/list';
import { questionsSchema } from '../../core/project/questions';
import { detailsSchema, inputSchema, setupSchema } from '../../core/project/schema';
import type { Report, Section } from '../../core/report/document';
import type { AppState, Catalogue, DesignChoices, ImportPreview } from './views';
import type { SheetRows } from './sheet-view';

const COMMON_EXPORTS = ['pdf', 'xlsx', 'results', 'curves', 'json', 'svg', 'png'];
export const EXPORT_KINDS = [
  ...new Set([...COMMON_EXPORTS, ...ANALYSES.flatMap(({ exports = {} }) => Object.keys(exports))]),
];
export type ExportKind = string;
const PAPERS = ['A4', 'LETTER'] as const;
export type Paper = (typeof PAPERS)[number];

const nothing = z.strictObject({});
const id = z.int();
const index = z.int().min(0);
const upload = z.strictObject({ name: z.string().min(1).max(300), base64: z.string() });
/** A path must be one that `pickFiles` gave. */
const source = z.union([upload, z.strictObject({ example: z.string() }), z.strictObject({ path: z.string() })]);
/** Set once the user has agreed to lose unsaved changes. */
const discard = z.boolean().optional();

/** Every call that a window can make, with the check that its argument must pass on either transport. */
export const ARGUMENTS = {
  state: nothing,
  catalogue: nothing,
  /** Shows the desktop's own dialog. */
  pickFiles: nothing,
  addTest: z.strictObject({ source, workflow: z.enum(FILE_ANALYSES.map((analysis) => analysis.id)).optional() }),
  /** With `replaces`, it takes the place of that file, and keeps all its choices but the corrections. */
  addInput: z.strictObject({ id, source, use: inputSchema.shape.use, replaces: index.optional() }),
  /** A test without a file, or one that follows from another's result. `addDesign` and `addCone` are cases of it. */
  beginTest: z.strictObject({ workflow: z.string(), from: id.optional(), option: z.string().optional() }),
  addDesign: z.strictObject({ from: id.optional() }),
  addCone: z.strictObject({ from: id, model: z.string() }),
  splitTest: z.strictObject({ id }),
  /** With `ifSeries`, only where the sheets together are another kind of test, such as a temperature series. */
  readAllSheets: z.strictObject({ id, ifSeries: z.boolean().optional() }),
  updateTest: z.strictObject({
    id,
    name: z.string().min(1).optional(),
    details: detailsSchema.optional(),
    setup: setupSchema.optional(),
    inputs: z.array(inputSchema).optional(),
  }),
  removeTest: z.strictObject({ id }),
  /** With `joint`, what is detected holds for all the files that are fitted together. */
  preview: z.strictObject({ id, input: index, joint: z.boolean().optional() }),
  /** With `followsEdit`, the result joins the last change in the history. */
  run: z.strictObject({ id, followsEdit: z.boolean().optional() }),
  cancel: nothing,
  cancelReading: nothing,
  report: z.strictObject({ id }),
  /** `trend` is one of those that `trends` lists. Without it, the project's own choice holds. */
  timeline: z.strictObject({ trend: z.string().optional() }),
  trends: nothing,
  parameters: nothing,
  comparison: nothing,
  sludgeAge: z.strictObject({ plant: z.string().optional() }),
  /** Replaces the parts that it is given. */
  updateQuestions: questionsSchema,
  /** Runs every test that has no result up to date, with the facts that its own file states. */
  runAll: nothing,
  /** Gives the project's other tests of the same kind this one's settings, but for their temperature and sludge. */
  shareSettings: z.strictObject({ id }),
  /** Does nothing: every analysis takes the facts that its file states. */
  takeStatedFacts: z.strictObject({ id }),
  /** Replaces what has been said of a file, unless it cannot be so. The kind of test follows, unless it was chosen. */
  teach: z.strictObject({ id, input: index, choices: inputSchema.shape.choices }),
  setKind: z.strictObject({ id, workflow: z.enum(FILE_ANALYSES.map((analysis) => analysis.id)) }),
  sheetRows: z.strictObject({ id, input: index, sheet: z.string(), from: index, count: z.int().min(1).max(500) }),
  /** Reads the project's other files of this layout as this test's. */
  shareMap: z.strictObject({ id }),
  exportMap: z.strictObject({ id, input: index }),
  importMap: z.strictObject({ upload }),
  /** Reads a file without the map that it was given, which is not offered again. */
  forgetMap: z.strictObject({ id, input: index }),
  changedReading: z.strictObject({ id }),
  exportProject: z.strictObject({
    kind: z.enum(['pdf', 'xlsx']),
    trend: z.string().optional(),
    paper: z.enum(PAPERS).optional(),
  }),
  blankSheet: z.strictObject({ example: z.string() }),
  exportFile: z.strictObject({
    id,
    kind: z.enum(EXPORT_KINDS),
    figure: z.string().optional(),
    paper: z.enum(PAPERS).optional(),
    appendix: z.boolean().optional(),
  }),
  previewPdf: z.strictObject({ id, paper: z.enum(PAPERS).optional(), appendix: z.boolean().optional() }),
  /** Whether a field holds text that has not been committed. */
  typing: z.strictObject({ active: z.boolean() }),
  undo: nothing,
  redo: nothing,
  newProject: z.strictObject({ discard }),
  /** With neither a listed path nor an upload, the desktop's own dialog asks. */
  openProject: z.strictObject({ path: z.string().optional(), upload: upload.optional(), discard }),
  saveProject: z.strictObject({
    as: z.boolean().optional(),
    name: z.string().min(1).max(150).optional(),
    overwrite: z.boolean().optional(),
  }),
  recover: z.strictObject({ key: z.string(), keep: z.boolean(), discard }),
};

export type Method = keyof typeof ARGUMENTS;
export type Argument<M extends Method> = z.infer<(typeof ARGUMENTS)[M]>;

/** Anything but "done" and "cancelled" is a question for the user, after which the call is repeated. */
export type Status = 'done' | 'cancelled' | 'unsaved' | 'needs-name' | 'exists' | 'changed-elsewhere';

export interface Results {
  state: AppState;
  catalogue: Catalogue;
  pickFiles: { name: string; path: string }[];
  addTest: number;
  addInput: null;
  beginTest: number;
  addDesign: number;
  addCone: number;
  splitTest: number;
  readAllSheets: null;
  updateTest: null;
  removeTest: null;
  preview: ImportPreview;
  run: Status;
  cancel: null;
  cancelReading: null;
  report: Report | null;
  timeline: Section;
  trends: [id: string, label: string][];
  parameters: Section;
  /** `keys` are the results that the picked tests share. */
  comparison: { section: Section; keys: [name: string, label: string][] };
  /** `plants` is empty unless the project has several. */
  sludgeAge: { section: Section; plants: string[]; plant?: string; choices: DesignChoices };
  updateQuestions: null;
  /** Why each test that could not be run could not. */
  runAll: string[];
  /** How many tests were changed. */
  shareSettings: number;
  takeStatedFacts: null;
  teach: null;
  setKind: null;
  sheetRows: SheetRows;
  /** How many tests were given the map, like the next. */
  shareMap: number;
  importMap: number;
  exportMap: Results['exportFile'];
  forgetMap: null;
  /** How the file of a result from an earlier version would now be read, if that is otherwise. */
  changedReading: string | null;
  exportProject: Results['exportFile'];
  blankSheet: Results['exportFile'];
  /** In a browser the bytes come back for download; on the desktop they have been saved. */
  exportFile: { status: Status; name: string; base64?: string };
  /** The report as it would be exported, and the characters in it that would be printed as codes. */
  previewPdf: { base64: string; unprintable: string[] };
  typing: null;
  undo: null;
  redo: null;
  newProject: Status;
  openProject: Status;
  saveProject: Status;
  recover: Status;
}

export type Handlers = { [M in Method]: (argument: Argument<M>) => Results[M] | Promise<Results[M]> };

/** Every reply carries the state, so that a window is up to date when a call returns. */
export type Reply<M extends Method = Method> = { state: AppState } & (
  | { ok: true; value: Results[M] }
  | {
      ok: false;
      message: string;
      /** What is wrong with a value, to follow its label. */ fault?: string;
      cancelled?: true;
    }
);

export type Command = 'new' | 'open' | 'save' | 'save-as' | 'import' | 'export-pdf' | 'undo' | 'redo' | 'help';
export type HostEvent =
  { type: 'state'; state: AppState } | { type: 'command'; command: Command } | { type: 'commit-typing' };

/** The whole of what a window can do: Electron's preload and the loopback client each provide one. */
export interface Bridge {
  call(method: string, argument: unknown): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): void;
  /** On the desktop, opens a dropped project where it lies. False if the file is not on a disk. */
  openDropped?(file: File): Promise<boolean>;
}
