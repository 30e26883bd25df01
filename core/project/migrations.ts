import { z } from 'zod';

const inputs = z.array(z.looseObject({ choices: z.looseObject({}) }));
const withInputs = z.looseObject({
  tests: z.array(z.looseObject({ inputs, outcome: z.looseObject({ inputs }).optional() })),
});

type Choices = Record<string, unknown>;

function withEachChoices(change: (choices: Choices) => Choices): (project: unknown) => unknown {
  return (project) => {
    const { data } = withInputs.safeParse(project);
    for (const test of data?.tests ?? [])
      for (const input of [...test.inputs, ...(test.outcome?.inputs ?? [])]) input.choices = change(input.choices);
    return data ?? project;
  };
}

const markedAsFormat1 = withEachChoices((choices) => ({ ...choices, fromFormat1: true }));

/** Format 3 only adds to format 2: further analyses, choices and roles. */
function unchanged(project: unknown): unknown {
  return project;
}

/** Format 4 reads every file through a map. Format 1 converted nothing, which now stands among its choices. */
const asChoicesOfMap = withEachChoices(({ fromFormat1, ...choices }) =>
  fromFormat1 ? { saturation: null, assays: 'corrected', nitrogenAs: 'N', ...choices } : choices,
);

/** Entry n turns the content of format n + 1 into that of the next. What it cannot read it leaves for the schema to name. */
export const MIGRATIONS: ((project: unknown) => unknown)[] = [markedAsFormat1, unchanged, asChoicesOfMap];
