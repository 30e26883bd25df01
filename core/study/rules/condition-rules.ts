import type { Rule } from './rule';

/** The rules of a rate against a dose, a temperature or the days of starvation. */
export const CONDITION_RULES = {
  'law-bends': {
    meaning: 'A bent curve describes the rates clearly better than the exponential law.',
    advice: 'Use the value for the part of the range in which the law holds.',
  },
  'no-response': {
    meaning: 'The rate does not clearly change in the expected direction.',
    advice: 'Check the columns, or test a wider range.',
  },
  'too-few-levels': {
    meaning: 'One level, or two single rates, cannot give a slope with its error.',
    advice: 'Add levels or replicates.',
  },
  'outside-range': { meaning: 'The value lies outside the range that was tested.', advice: 'Extend the range.' },
  'no-controls': { meaning: 'There are no controls.', advice: 'Add rates at a dose of zero.' },
  'dose-unstated': { meaning: 'The dose is not stated.', advice: 'Give the dose of the sample.' },
} as const satisfies Record<string, Rule>;
