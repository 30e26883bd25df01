import type { Analysis } from '../../core/analyses/analysis';
import { ANALYSES } from '../../core/analyses/list';
import { EXAMPLES } from '../../core/analyses/simulated-csv';
import { roleLabels, rolesOf } from '../../core/data/needs';
import { InputError } from '../../core/input/input-error';
import { isShape, lawById, MODELS } from '../../core/kinetics/models';
import { rateCurveOf } from '../../core/kinetics/rate-function';
import { shapeOfModel } from '../../core/kinetics/shapes';
import { evenGrid, largest } from '../../core/numerics/vectors';
import { VERSION } from '../../core/project/version';
import { modelStyle } from '../../core/report/styles';
import type { AnalysisView, Catalogue, Setup } from '../api/views';
import { readDataFile } from '../files';
import { packagePath } from '../paths';

export function catalogue(): Catalogue {
  const models = MODELS.map((model) => {
    const law = isShape(model) ? lawById(model.seeds[0]) : model;
    const rates = evenGrid(0, 30, 60).map(
      rateCurveOf(law, new Float64Array(law.parameters.map(({ example }) => example)), 2),
    );
    const { id, label, meaning } = model;
    return {
      id,
      label,
      meaning,
      spline: isShape(model),
      course: shapeOfModel(id).course,
      needsBiomass: law.needsBiomass ?? false,
      style: modelStyle(id),
      sketch: rates.map((rate) => rate / largest(rates)),
    };
  });
  const examples = EXAMPLES.map(
    ({ id, group, title, description, howToRun, sheet, workflow, forValidation = false }) => ({
      id,
      group,
      title,
      description,
      howToRun,
      sheet,
      workflow,
      forValidation,
    }),
  );
  const roles = Object.fromEntries(ANALYSES.flatMap(({ id, needs }) => (needs ? [[id, rolesOf(needs)]] : [])));
  return { version: VERSION, models, analyses: ANALYSES.map(viewOf), examples, roles };
}

function viewOf({
  id,
  label,
  joinsFiles,
  introduction,
  settingGroups,
  withoutFile,
  linkedTests,
  needs,
  exports = {},
}: Analysis): AnalysisView {
  return {
    id,
    label,
    joinsFiles: joinsFiles !== undefined,
    introduction,
    // Functions cannot cross to a window.
    settingGroups: settingGroups.map((group) => ({
      ...group,
      fields: group.fields.map(({ fromFlag, asText, ...field }) => field),
    })),
    withoutFile: withoutFile?.button,
    drawsOnTests: linkedTests !== undefined,
    roleLabels: roleLabels(needs),
    exports: Object.entries(exports).map(([kind, own]) => [kind, own.label]),
  };
}

export async function exampleFile(id: string): Promise<{ name: string; title: string; bytes: Buffer; setup: Setup }> {
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (!example) throw new InputError(`There is no example "${id}".`);
  const { file, title, workflow, settings = {} } = example;
  return {
    name: file,
    title: `${title} (simulated)`,
    bytes: await readDataFile(packagePath('assets', 'examples', file)),
    setup: { workflow, settings },
  };
}
