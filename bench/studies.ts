import { contoisCones, generalCones } from './studies/cones';
import { bandCoverage, intervalCoverage, withInhibition, withoutInhibition } from './studies/inference';
import { acetate, fivePulses, structures } from './studies/respirometry';
import { robustness } from './studies/robustness';
import {
  knotCounts,
  noisyFits2016,
  noisyFits2017,
  rateFits2016,
  rateFits2017,
  validation2017,
} from './studies/spline-papers';
import { measure } from './tables';

await measure(
  {
    rateFits2017,
    rateFits2016,
    knotCounts,
    noisyFits2017,
    noisyFits2016,
    validation2017,
    robustness,
    intervalCoverage,
    withoutInhibition,
    withInhibition,
    bandCoverage,
    structures,
    acetate,
    fivePulses,
    contoisCones,
    generalCones,
  },
  'docs/validation.md',
);
