import { FASTEST_UPTAKE } from '../../kinetics/physical-limits';
import type { Rule } from './rule';

/** The rules of oxygen logs and respirograms. */
export const OXYGEN_RULES = {
  'too-few-readings': {
    meaning: 'Too few readings or cycles are left for it.',
    advice: 'Log more often, or for longer.',
  },
  'unsteady-fall': {
    meaning: 'The oxygen does not fall steadily, as when air gets in or the stirring stops.',
    advice: 'Choose a time window that holds one steady fall (--from, --to).',
  },
  'no-clear-fall': {
    meaning: 'The oxygen does not clearly fall.',
    observes: 'the rate over its 95 % margin',
    below: 1,
    advice: 'Log for longer, or use more sludge.',
  },
  'oxygen-never-low': {
    meaning: 'The oxygen never ran low.',
    observes: 'the lowest oxygen, in mg/L',
    above: 1.2,
    advice: 'To measure the affinity, keep logging until it has levelled off near zero.',
  },
  'impossible-affinity': {
    meaning:
      'The uptake slows in a way that oxygen alone does not explain: the substrate may have run out, or air got in.',
    observes: 'the fitted half-saturation, in mg/L',
    above: 2.5,
    advice: 'Repeat with substrate in excess and no bubble in the vessel.',
  },
  'no-dose': {
    meaning: 'The uptake rate does not clearly rise above its final level, so no dose shows.',
    isBesideThePoint: true,
    advice: 'It is the endogenous rate only if the sludge was unfed.',
  },
  'not-at-rest': {
    meaning: 'The uptake rate has not settled when the log ends.',
    advice: 'Log for longer, or give the endogenous rate (--endogenous).',
  },
  'substrate-left': {
    meaning: 'The uptake rate ends well above its earlier level, so some substrate is left.',
    observes: 'the final level over the earlier one',
    above: 1.15,
    advice: 'Log for longer, or give the endogenous rate (--endogenous).',
  },
  'several-doses': {
    meaning: 'The uptake rate rises more than once.',
    observes: 'the number of rises',
    above: 1,
    advice: 'Choose a time window that holds one dose (--from, --to).',
  },
  'demand-over-dose': {
    meaning: 'More oxygen was used than the dose holds as COD.',
    observes: 'the oxygen demand over the dose',
    above: '1 for a yield, and 1.25 for a whole pulse',
    advice: 'Check the dose and the units, and whether the sludge nitrified.',
  },
  'dose-unused': {
    meaning: 'The oxygen used is too small a part of the dose for any sludge’s yield.',
    observes: 'the yield',
    above: 0.9,
    advice: 'Check the dose and its unit, and whether all of it was used before the log ended.',
  },
  'probe-fault': {
    meaning: 'The probe was stuck or out of range for much of the pulse.',
    observes: 'the share of the pulse that is hidden',
    above: 0.25,
    advice: 'Check the probe and repeat the dose.',
  },
  'area-unexplained': {
    meaning: 'No model accounts for the area under the readings.',
    observes: 'the factor between that area and the fitted demand',
    above: 1.25,
    advice: 'Check where the pulses start (--cuts).',
  },
  'fall-over-demand': {
    meaning: 'The oxygen fell by more than the demand that was fitted, which aeration rules out.',
    observes: 'the fall over the demand',
    above: 1.25,
    advice: 'Check kLa and the baseline.',
  },
  'impossible-uptake': {
    meaning: 'No sludge takes up oxygen so fast.',
    observes: 'the mean uptake rate, in mg/(L·h)',
    above: FASTEST_UPTAKE,
    advice: 'Check the units of time and of oxygen.',
  },
  'kla-unseen': {
    meaning: 'The uptake fades out instead of ending, so the recovery of oxygen does not show kLa.',
    observes: 'the half-saturation as a share of the oxygen demand',
    above: 0.3,
    advice: 'Measure kLa in a separate reaeration test.',
  },
  'long-lag': {
    meaning: 'The start-up lag takes up much of the pulse, so its oxygen demand is sound but its kinetics are not.',
    observes: 'the lag as a share of the pulse',
    above: 0.2,
    advice: 'Use a larger dose.',
  },
  'no-resting-level': {
    meaning: 'The curve ends at or below zero.',
    advice: 'Log the whole uptake, with the endogenous part left in.',
  },
  'no-dose-separates': {
    meaning: 'No dose separates the fractions within the time limit.',
    advice: 'Allow more time, or use more sludge.',
  },
} as const satisfies Record<string, Rule>;
