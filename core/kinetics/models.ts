import { InputError } from '../input/input-error';
import { LAWS, type Law } from './laws';
import { SHAPES, type Shape } from './shapes';

export const MODELS: readonly (Law | Shape)[] = [...LAWS, ...SHAPES];

export function isShape(model: Law | Shape): model is Shape {
  return 'anchor' in model;
}

export function modelById(id: string): Law | Shape {
  const model = MODELS.find((candidate) => candidate.id === id);
  if (!model) throw new InputError(`There is no model "${id}". Choose from ${MODELS.map((m) => m.id).join(', ')}.`);
  return model;
}

export function lawById(id: string): Law {
  const model = modelById(id);
  if (isShape(model)) throw new InputError(`"${id}" is a spline shape; a library law is needed here.`);
  return model;
}

export function shapeById(id: string): Shape {
  const model = modelById(id);
  if (!isShape(model)) throw new InputError(`"${id}" is a library law; a spline shape is needed here.`);
  return model;
}

export function isSpline(id: string): boolean {
  return SHAPES.some((shape) => shape.id === id);
}

/** Whether a law lets the rate fall again at high concentration. */
export function canFall({ parameters }: Law): boolean {
  return parameters.some(({ kind }) => kind === 'inhibition' || kind === 'optimum');
}
