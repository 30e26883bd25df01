import { z } from 'zod';
import { inCommonUnits } from '../data/common-units';
import type { Experiment } from '../data/experiment';
import { attempt, succeeded } from '../input/input-error';
import { present, type Optional } from '../numerics/present';
import { keyResultSchema, keyResultsOf, type KeyResult, type KeyResults } from '../report/key-results';
import { descriptionOf } from '../study/course/describe';
import { descriptionSchema, type Description } from '../study/course/result';
import { drawingSchema, type Drawing } from '../study/drawing';
import { runSchema, runsOf, type Run, type RunSettings } from '../study/runs';
import { TIME_UNITS, UNKNOWN_TIME_UNIT } from '../units/time';
import type { Findings, Request } from './analysis';

/** What a recipe makes of one vessel. */
export interface Reading {
  description?: Description;
  values: Record<string, KeyResult | undefined | false>;
  /** `recommendation` is the headline. */
  findings: Findings;
  drawing: Drawing;
}

export interface Bench<Settings> {
  settings: Settings;
  run: Run;
  /** Warnings go here. */
  notes: string[];
}

/** A test that is read vessel by vessel, with no rate law to choose. Units, vessels, key names and the report are done for it. */
export interface Recipe<Settings> {
  /** Heads the report, where the analysis's own title would not suit. */
  title?: string;
  /** Takes off blanks, and puts the readings into the units that `read` expects. */
  prepare?(experiments: Experiment[], settings: Settings, notes: string[]): Experiment[];
  read(experiment: Experiment, bench: Bench<Settings>): Reading;
  /** What only the vessels together show. */
  together?(values: readonly KeyResults[]): Omit<Reading, 'drawing'>;
  methods: string[];
}

const statementsSchema = z.object({
  values: z.record(z.string(), keyResultSchema),
  findings: z.record(z.string(), z.string()),
});

/** What a recipe found. */
export const readOutSchema = statementsSchema.extend({
  vessels: z.array(statementsSchema.extend({ run: runSchema, plots: drawingSchema.optional() })),
  title: z.string().optional(),
  methods: z.array(z.string()),
});

export const recipeResultSchema = z.object({
  timeUnit: z.enum(TIME_UNITS).nullable(),
  ...descriptionSchema.shape,
  readOut: readOutSchema,
  warnings: z.array(z.string()),
});
export type RecipeResult = z.infer<typeof recipeResultSchema>;

function statementsOf({ values = {}, findings = {} }: Partial<Reading> = {}): z.infer<typeof statementsSchema> {
  const said = Object.entries(findings).flatMap(([topic, text]) => (text ? [[topic, text]] : []));
  return { values: keyResultsOf(values), findings: Object.fromEntries(said) };
}

/** A vessel that cannot be read is left out with a warning, unless all fail. */
export function followRecipe<Settings extends RunSettings>(
  recipe: Recipe<Settings>,
  { experiments, settings, plots }: Request<Settings>,
): RecipeResult {
  const notes: string[] = [];
  const common = inCommonUnits(experiments[0], experiments, notes);
  const tests = recipe.prepare?.(common, settings, notes) ?? common;
  const runs = runsOf(tests, settings, notes);
  const outcomes = tests.map((own, i) =>
    attempt(() => ({ run: runs[i], ...recipe.read(own, { settings, run: runs[i], notes }) })),
  );
  const readings = outcomes.filter(succeeded);
  if (readings.length === 0) throw outcomes[0];
  const faults = outcomes.map((own): Optional<string> => !succeeded(own) && `${own.message} It was left out.`);
  const vessels = readings.map(({ run, drawing, ...own }) => ({
    run,
    ...statementsOf(own),
    plots: plots ? drawing : undefined,
  }));
  const [{ timeUnit }] = tests;
  return {
    timeUnit,
    ...descriptionOf(readings.map(({ description }) => ({ ...descriptionOf([]), ...description }))),
    readOut: {
      vessels,
      ...statementsOf(recipe.together?.(vessels.map(({ values }) => values))),
      title: recipe.title,
      methods: recipe.methods,
    },
    warnings: [...new Set(present([!timeUnit && UNKNOWN_TIME_UNIT, ...notes, ...faults]))],
  };
}
