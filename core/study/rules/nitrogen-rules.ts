import { FASTEST_GROWTH } from '../../kinetics/physical-limits';
import type { Rule } from './rule';

export const NITROGEN_RULES = {
  'no-activity': {
    meaning: 'The readings do not clearly change.',
    advice: 'Check the oxygen, the pH and the dose, or run the test for longer with more sludge.',
  },
  'starved-step': {
    meaning: 'The substrate was never high enough for the step to near its maximum.',
    observes: 'the highest concentration',
    below: 'three times the half-saturation, and at least half of the largest likely one',
    advice: 'Run a test that is dosed with that substrate.',
  },
  'loose-step': {
    meaning: 'The readings scatter too much about the fitted course to pin down the maximum rate.',
    observes: 'the upper end of the interval over the lower end',
    above: 4,
    advice: 'Look at the plot for a wrong reading, or take more samples.',
  },
  'loose-second-step': {
    meaning: 'The nitrite that the first step supplied does not pin down the maximum of the second.',
    observes: 'the upper end of the interval over the lower end',
    above: 1.8,
    advice: 'Run a test that is dosed with nitrite.',
  },
  'impossible-growth': {
    meaning: 'The rate rises faster than nitrifiers can grow.',
    observes: 'the lowest likely net growth rate, per day',
    above: FASTEST_GROWTH.nitrifiers,
    advice: 'Check the time unit.',
  },
  'decay-unknown': {
    meaning: 'A growth test gives muMax only with a decay rate.',
    advice: 'State one, or take it from a starvation test.',
  },
  'target-unreachable': {
    meaning: 'At the target ammonium the nitrifiers decay faster than they grow, so no sludge age reaches it.',
    advice: 'Raise the target or the oxygen set point.',
  },
  'near-washout': {
    meaning: 'The plant is near or beyond washout.',
    advice: 'Check the sludge age and the design temperature.',
  },
  'no-clear-phases': {
    meaning: 'The rate does not fall in straight phases, so no break marks the end of a carbon source.',
    advice: 'Remove the oxygen before the dose, or set the breaks by hand.',
  },
  'mixed-tests': {
    meaning: 'Readings at one time differ so much that they seem to come from different tests.',
    observes: 'their scatter as a share of the whole change',
    above: 0.1,
    advice: 'Split the tests by their labels.',
  },
  'unit-unknown': { meaning: 'The value needs the unit of concentration.', advice: 'Give the unit.' },
} as const satisfies Record<string, Rule>;
