import type { Rule } from './rule';

/** What a test must pass for its maxima and design figures. Its slopes stand either way. */
export const CHECK_RULES = {
  'low-oxygen': {
    meaning: 'The oxygen was too low for an aerobic test.',
    observes: 'the oxygen, in mg/L',
    below: '2 for nitrification and 1 for another aerated test, unless another limit is set',
    advice: 'Repeat the test with more air or less sludge.',
  },
  'limiting-oxygen': {
    meaning: 'The oxygen held the nitrifiers below their maximum for most of the test.',
    observes: 'the median oxygen, in mg/L',
    below: 'one and a half times that limit',
    advice: 'Keep the oxygen above 4 mg/L.',
  },
  'oxygen-present': {
    meaning: 'An anoxic test had oxygen in it.',
    observes: 'the oxygen, in mg/L',
    above: '0.5, unless another limit is set',
    advice: 'Cover the vessel or sparge it with nitrogen, and stir gently.',
  },
  'low-ph': {
    meaning: 'The pH was low enough to slow the nitrifiers.',
    observes: 'the pH',
    below: '6.8, unless another limit is set',
    advice: 'Add bicarbonate: each gram of nitrogen uses 7.14 g of alkalinity as CaCO3.',
  },
  'drifting-temperature': {
    meaning: 'The temperature changed so much that a rate law would take its effect for kinetics.',
    observes: 'the change, in °C',
    above: 4,
    advice: 'Let the sludge reach the temperature of the bath before the dose.',
  },
  fed: {
    meaning: 'The vessel was fed during the test, which no batch model describes.',
    advice: 'Stop the feed for the test, or set the time window to a stretch without it.',
  },
  disturbed: {
    meaning: 'The readings run backwards for a while, which no uptake or conversion does.',
    advice: 'Look for a stopped stirrer, a bubble or an addition at that time.',
  },
  'nitrite-as-nitrate': {
    meaning: 'More NOx appears than ammonium goes, and the excess follows the nitrite.',
    observes: 'the NOx formed over the ammonium removed',
    above: 1.2,
    advice: 'Remove the nitrite with sulphamic acid before the nitrate assay.',
  },
  'open-balance': {
    meaning: 'The NOx formed and the ammonium removed are too far apart to be one process.',
    observes: 'the larger over the smaller',
    above: 2.2,
    advice: 'Check the assays and what their columns count.',
  },
  'law-disagrees': {
    meaning: 'The recommended law does not give the slope that was measured.',
    observes: 'their difference as a share of the slope',
    above: '0.1, and the slope’s own margin',
    advice: 'Use the slope.',
  },
  'one-reading': {
    meaning: 'The finding rests on one reading, and is gone without it.',
    advice: 'Check that reading, or repeat the test with more samples near it.',
  },
} as const satisfies Record<string, Rule>;
