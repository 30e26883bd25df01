import { NARROW_RANGE } from '../../inference/coverage';
import { WIDEST_RATIO } from '../../inference/quantity';
import { MISFIT_LEVEL } from '../../inference/residual-checks';
import type { Rule } from './rule';

/** The rules of any fitted value, and of rate laws. */
export const LAW_RULES = {
  'open-interval': {
    meaning: 'The readings bound the value on one side at most.',
    advice: 'Take more readings, over a larger change.',
  },
  'wide-interval': {
    meaning: 'The 95 % interval is too wide to pin the value down.',
    observes: 'the upper end over the lower end',
    above: WIDEST_RATIO,
    advice: 'Take more readings, or more precise ones.',
  },
  'impossible-value': {
    meaning: 'The readings put the value where it cannot be, such as below zero or above 100 %.',
    advice: 'Check the zero of the probe or the assay, and any blank that was subtracted.',
  },
  misfit: {
    meaning: 'No model tried fits these readings.',
    observes: 'the chance that scatter alone would leave such a pattern',
    below: `${MISFIT_LEVEL}, or less where the errors were tuned or the pattern is one of runs`,
    advice: 'Look at the plot for a change of conditions, and set the time window to one phase.',
  },
  'tests-differ': {
    meaning: 'The tests do not share one rate law.',
    observes: 'the chance that tests with one law would differ so much',
    below: MISFIT_LEVEL,
    advice: 'Analyse them one at a time.',
  },
  'narrow-range': {
    meaning: 'The substrate never fell far enough for a half-saturation to show.',
    observes: 'the lowest concentration over the highest',
    above: NARROW_RANGE,
    advice: 'Run the test until the substrate is gone.',
  },
  'ks-below-samples': {
    meaning: 'The fitted half-saturation lies far below every sample.',
    observes: 'the lowest concentration over the half-saturation',
    above: 5,
    advice: 'Sample more often while the last of the substrate goes.',
  },
  'peak-below-samples': {
    meaning: 'The fitted peak lies below every sample.',
    observes: 'the concentration at the peak over the lowest sampled',
    below: 1,
    advice: 'Sample down to lower concentrations.',
  },
  'still-rising': {
    meaning: 'The rate is still rising steeply at the highest concentration.',
    observes: 'the half-saturation over the highest concentration',
    above: '2 for a law, and 0.3 for a spline',
    advice: 'Repeat the test from five times that concentration.',
  },
  'inhibition-unproven': {
    meaning: 'The test does not show inhibition beyond doubt.',
    advice: 'Fit it together with a test from three times the concentration.',
  },
  'inhibition-as-good': {
    meaning: 'Inhibition explains the readings as well, and one starting concentration cannot tell the two apart.',
    advice: 'Fit it together with a test from another concentration.',
  },
  'other-food': {
    meaning: 'The biomass goes on growing after the substrate is gone.',
    advice: 'Measure the other food too, and analyse that as the substrate.',
  },
  'impossible-yield': {
    meaning: 'The solids change by more than the substrate could supply.',
    observes: 'the yield',
    above: 'the most that the substrate can give',
    advice: 'Treat the solids as a sludge concentration.',
  },
  'impossible-decay': {
    meaning: 'The biomass falls faster than any sludge decays.',
    observes: 'the decay rate, per day',
    above: 5,
    advice: 'Check the time unit and the solids.',
  },
  'decay-unbounded': {
    meaning: 'The data set no upper limit on decay.',
    advice: 'Fix it at a known value, or go on measuring the biomass after the substrate is gone.',
  },
  'growth-unseen': { meaning: 'Too little growth shows for a washout age.', advice: 'Use less sludge for the dose.' },
  'target-out-of-reach': {
    meaning: 'The target does not lie between the start and the level that is never removed.',
    advice: 'Choose another target.',
  },
  'target-contradicted': {
    meaning: 'The readings themselves pass the target at another time than the model does.',
    observes: 'the gap between the two times, as a share',
    above: 0.05,
    advice: 'Read the time from the plot.',
  },
  'curve-misfit': {
    meaning: 'The readings do not follow one first-order curve, as after a lag or with two substrates.',
    observes: 'their scatter about the curve, as a share of their range',
    above: 0.04,
    advice: 'Look at the plot, and set the time window to the part that does.',
  },
  'curve-unfinished': {
    meaning: 'The curve is still far from levelling off.',
    observes: 'the share of its fitted rise that the readings cover',
    below: 0.55,
    advice: 'Keep measuring until it has levelled off.',
  },
} as const satisfies Record<string, Rule>;
