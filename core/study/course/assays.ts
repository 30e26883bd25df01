import type { Experiment, Variable } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { lowestBy, mean, total } from '../../numerics/vectors';
import { accountsOf, scoreOf } from './account';
import { MOST_SAMPLES, sampleMeans, timeStarts, USUAL_ERROR, withErrors } from './samples';
import { Shapes } from './shapes';

/** Samples that scatter this many times as much as their readings' own scatter explains, in variance, have an error of their own. */
const SHARED_ERROR = 4;
/** Two assays of one filtrate agree to within this share of the usual error of a sample. */
const CLOSE_AGREEMENT = 0.6;

/** Whether the readings at one time agree with each other far better than with any simple course through all. */
export function areAssaysOfOneSample(experiment: Experiment, variables: readonly Variable[]): boolean {
  const parts = variables.flatMap((variable) => {
    const series = seriesOf(experiment, 0, variable);
    const samples = withErrors(sampleMeans(series), USUAL_ERROR.assay);
    const [count, [errors]] = [samples.axis.length, samples.errors];
    if (series.axis.length < 1.5 * count || count < 4 || count > MOST_SAMPLES) return [];
    const shapes = new Shapes(samples.axis);
    const { levels, shape } = lowestBy(
      [shapes.line(), ...shapes.curves(), ...shapes.turns(), ...shapes.splines()].map(accountsOf(samples)),
      scoreOf,
    );
    const starts = timeStarts(series.axis);
    const within = errors.map((error, k) =>
      total(
        series.values.subarray(starts[k], starts[k + 1]).map((value) => ((value - samples.values[k]) / error) ** 2),
      ),
    );
    const between = errors.map(
      (error, k) => (starts[k + 1] - starts[k]) * ((samples.values[k] - levels[k]) / error) ** 2,
    );
    return [
      {
        within: total(within) / (series.axis.length - count),
        between: total(between) / (count - shape.terms.length - 1),
      },
    ];
  });
  const [within, between] = [mean(parts.map((own) => own.within)), mean(parts.map((own) => own.between))];
  return within < CLOSE_AGREEMENT ** 2 && between > SHARED_ERROR * within;
}

/** Each sample's mean in the place of its first assay. One with a reading below a limit stays as it is. */
export function withAssaysAveraged(experiment: Experiment, variables: readonly Variable[]): Experiment {
  const starts = timeStarts(experiment.time ?? new Float64Array(0));
  const values = { ...experiment.values };
  for (const variable of variables) {
    const own = (values[variable] = values[variable]?.slice());
    for (let k = 0; own && k + 1 < starts.length; k++) {
      const assays = own.subarray(starts[k], starts[k + 1]);
      const [first, level] = [assays.findIndex(Number.isFinite), mean(assays.filter(Number.isFinite))];
      if (first >= 0 && !experiment.limits?.[variable]?.subarray(starts[k], starts[k + 1]).some(Number.isFinite))
        assays.fill(NaN)[first] = level;
    }
  }
  return { ...experiment, values };
}
