import { attempt, succeeded } from '../../../input/input-error';
import { undescribed } from '../../../study/course/describe';
import type { Request } from '../../analysis';
import { followRecipe } from '../../recipe';
import { analyseKinetics } from '../analyse-batch';
import type { KineticsResult } from '../result';
import type { KineticsSettings } from '../settings';
import { withoutLaw } from '../slopes-only';
import type { CurveKind } from './kind';
import { curveRecipe } from './recipe';

/** The product fit of the same readings stays in the result, for programs that read its `fits` and `slopes`. */
export function analyseCurves(kind: CurveKind, request: Request<KineticsSettings>): KineticsResult {
  const recipe = curveRecipe(kind);
  const { readOut, setAside, keptByHand, warnings } = followRecipe(recipe, request);
  const experiments = recipe.prepare?.([...request.experiments], request.settings, []) ?? [];
  const settings = { models: ['first-order'], quick: !request.settings.models, ...request.settings, blank: undefined };
  const product = attempt(() => analyseKinetics({ experiments, settings }));
  const base = succeeded(product) ? product : withoutLaw(experiments.map(undescribed), settings, []);
  return { ...base, plots: undefined, activities: [], checks: [], readOut, setAside, keptByHand, warnings };
}
