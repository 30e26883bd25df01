import examples from '../../assets/examples/examples.json';
import { WORKFLOWS, type Workflow } from '../../core/data/choices';
import { WORKFLOW_ROLES } from '../../core/data/roles';
import { InputError } from '../../core/input/input-error';
import { isShape, lawById, MODELS } from '../../core/kinetics/models';
import { rateCurveOf } from '../../core/kinetics/rate-function';
import { evenGrid, largest } from '../../core/numerics/vectors';
import { modelStyle } from '../../core/report/styles';
import type { Catalogue } from '../api/views';
import { readDataFile } from '../files';
import { packagePath, VERSION } from '../paths';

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
      needsBiomass: law.needsBiomass ?? false,
      style: modelStyle(id),
      sketch: rates.map((rate) => rate / largest(rates)),
    };
  });
  const listed = examples.map(({ id, title, description, forValidation = false }) => ({
    id,
    title,
    description,
    forValidation,
  }));
  return { version: VERSION, models, examples: listed, roles: WORKFLOW_ROLES };
}

export async function exampleFile(
  id: string,
): Promise<{ name: string; title: string; bytes: Buffer; workflow?: Workflow }> {
  const example = examples.find((candidate) => candidate.id === id);
  if (!example) throw new InputError(`There is no example "${id}".`);
  const name = `simulated-${example.id}.csv`;
  const workflow = WORKFLOWS.find((candidate) => candidate === example.workflow);
  return {
    name,
    title: `${example.title} (simulated)`,
    bytes: await readDataFile(packagePath('assets', 'examples', name)),
    workflow,
  };
}
