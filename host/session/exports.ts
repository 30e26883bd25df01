import { EXAMPLES } from '../../core/analyses/simulated-csv';
import { InputError } from '../../core/input/input-error';
import { alarmOf } from '../../core/plant/health';
import { withTrend } from '../../core/plant/project-report';
import { isStale } from '../../core/project/staleness';
import type { Handlers, Results } from '../api/methods';
import {
  blankSheetBytes,
  exportBytes,
  exportName,
  projectBytes,
  unprintableIn,
  type Reported,
} from '../export/export-file';
import { writeWhole } from '../files';
import type { Places, Workspace } from './workspace';
import { MAP_EXTENSION } from '../../core/project/saved-map';
import { detailsInUse } from '../../core/project/stated-facts';
import type { SheetMaps } from './sheet-maps';

/** The calls that give the user a file: by a dialog on the desktop, and as a download in a browser. */
export function fileExports(
  workspace: Workspace,
  { dialogs }: Places,
  maps: SheetMaps,
  isRunning: (id: number) => boolean,
): Pick<Handlers, 'exportFile' | 'previewPdf' | 'exportProject' | 'blankSheet' | 'exportMap'> {
  const deliver = async (name: string, bytes: Uint8Array): Promise<Results['exportFile']> => {
    if (!dialogs) return { status: 'done', name, base64: Buffer.from(bytes).toString('base64') };
    const path = await dialogs.saveFile(name, workspace.folder);
    if (path !== undefined) await writeWhole(path, bytes);
    return { status: path === undefined ? 'cancelled' : 'done', name: path ?? name };
  };
  const reportedOf = (id: number): Reported => {
    const test = workspace.test(id);
    const { name, outcome } = test;
    if (!outcome || isRunning(id)) throw new InputError('There is no finished result to export yet.');
    if (isStale(test, workspace.project.tests))
      throw new InputError(
        'The data or settings have changed since this result was computed. Run the analysis again, or undo the change.',
      );
    return { name, details: detailsInUse(test), outcome, alarm: alarmOf(workspace.project, id)?.sentence };
  };
  return {
    async exportFile({ id, kind, ...options }) {
      const reported = reportedOf(id);
      return deliver(exportName(reported.name, kind, options.figure), await exportBytes(reported, kind, options));
    },
    async previewPdf({ id, ...options }) {
      const reported = reportedOf(id);
      const bytes = await exportBytes(reported, 'pdf', options);
      return { base64: Buffer.from(bytes).toString('base64'), unprintable: await unprintableIn(reported) };
    },
    async exportProject({ kind, trend, paper }) {
      const name = workspace.name ?? 'Project';
      return deliver(
        exportName(`${name} over time`, kind),
        await projectBytes(name, withTrend(workspace.project, trend), kind, paper),
      );
    },
    async exportMap({ id, input }) {
      const map = await maps.mapOf(id, input);
      return deliver(
        exportName(workspace.test(id).name, 'json').replace(/json$/, MAP_EXTENSION),
        Buffer.from(`${JSON.stringify(map, null, 2)}\n`),
      );
    },
    async blankSheet({ example }) {
      const { title, sheet } = EXAMPLES.find(({ id }) => id === example) ?? {};
      if (!sheet) throw new InputError(`There is no data sheet for "${example}".`);
      return deliver(exportName(`${title} data sheet`, 'xlsx'), await blankSheetBytes(sheet));
    },
  };
}
