import { InputError } from '../input/input-error';
import type { ImportChoices } from './choices';

/** Another way to read a file, which the window offers as a button. */
export interface Offer {
  label: string;
  choices: ImportChoices;
}

/** The file can be read in several ways, and only the user knows which is right. */
export class Question extends InputError {
  constructor(
    message: string,
    readonly answers: readonly Offer[],
  ) {
    super(message);
  }
}
