import { z } from 'zod';
import { InputError } from '../input/input-error';
import type { ImportChoices } from './choices';

/** Another way to read a file, which the window offers as a button. */
export interface Offer {
  label: string;
  choices: ImportChoices;
}

/** The file can be read in several ways, and only the user knows which is right. No result is given without the answer. */
export class Question extends InputError {
  constructor(
    message: string,
    readonly answers: readonly Offer[],
  ) {
    super(message);
  }
}

/** What the user has said of a sheet cannot be so. */
export class Refusal extends InputError {}

export const doubtSchema = z.object({
  about: z.enum(['sludge', 'temperature', 'date', 'column', 'time', 'unit', 'sheets', 'map']),
  text: z.string(),
  /** Such as "B7", or "Info!B3" on another sheet than that of the readings. */
  cells: z.array(z.string()),
  /** What answers it on the command line. */
  flag: z.string(),
});

/** A question that goes with a result, where the evidence on the sheet is thin. */
export interface Doubt extends z.infer<typeof doubtSchema> {
  answers: Offer[];
}
