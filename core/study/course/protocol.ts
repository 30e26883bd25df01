import type { Experiment, Variable } from '../../data/experiment';
import type { Phasing } from './phases';
import type { Activity, Check } from './result';
import type { MeasuredSlope, Tracer } from './tracer';

/** What to look at in one vessel. */
export interface Plan {
  /** The series that move with the process. The first one's slope is the activity. */
  tracers: Tracer[];
  /** What is dosed, and may run low; and what is left to be used after that. */
  substrate?: Variable;
  next?: Variable;
  /** In the substrate's unit, the level below which it has run low, where the kind of test says so. */
  low?: number;
  /** What the process needs. Of an unnamed one that is not known. */
  needs?: 'nitrifying' | 'anoxic';
  /** What traces of oxygen would slow, if that is not denitrification. */
  process?: string;
}

export interface Balance {
  check: Check;
  trusted?: Tracer;
  /** The two slopes, as a sentence without its stop. */
  rates: string;
}

/** How one kind of test is read, before any model. */
export interface Protocol extends Phasing {
  variables: readonly Variable[];
  /** Undefined if the vessel has nothing to measure. */
  plan(experiment: Experiment): Plan | undefined;
  /** The phase whose slope is the activity: the fastest, the fastest that does much of the work, or the first. */
  leading: 'fastest' | 'main' | 'first';
  change?: Activity['change'];
  /** Sets the slopes of one phase against each other, and may find that another tracer is the one to trust. */
  balance?(experiment: Experiment, slopeOf: (tracer: Tracer) => MeasuredSlope | undefined): Balance | undefined;
}
