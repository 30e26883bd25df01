import { z } from 'zod';

const inputs = z.array(z.looseObject({ choices: z.looseObject({}) }));
const withInputs = z.looseObject({
  tests: z.array(z.looseObject({ inputs, outcome: z.looseObject({ inputs }).optional() })),
});

/** Format 2 prefers the active sheet, splits by more labels and converts units. Old files are still read as they were. */
function markChoicesAsFormat1(project: unknown): unknown {
  const { data } = withInputs.safeParse(project);
  for (const test of data?.tests ?? [])
    for (const input of [...test.inputs, ...(test.outcome?.inputs ?? [])]) input.choices.fromFormat1 = true;
  return data ?? project;
}

/** Format 3 only adds to format 2: further analyses, choices and roles. */
function unchanged(project: unknown): unknown {
  return project;
}

/** Entry n turns the content of format n + 1 into that of the next. What it cannot read it leaves for the schema to name. */
export const MIGRATIONS: ((project: unknown) => unknown)[] = [markChoicesAsFormat1, unchanged];
