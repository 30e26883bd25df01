import type { Fitted } from '../fitting/fit';
import type { Readings } from '../fitting/readings';
import { outliersOf } from '../inference/residual-checks';
import type { Outliers } from '../inference/result-schemas';
import { listSome } from '../text/words';

/** The readings that lie far from the best fit. They are named in `warnings`, and stay in the fit. */
export function reportedOutliers(
  readings: Readings,
  best: Fitted,
  nameOf: (outlier: Outliers[number]) => string,
  warnings: string[],
): Outliers {
  const outliers = outliersOf(readings, best).filter(({ sigmas }) => Number.isFinite(sigmas));
  const { tests } = readings;
  const places = outliers.map(
    (own) => `${nameOf(own)} in row ${own.row}${tests.length > 1 ? ` of ${tests[own.test].name}` : ''}`,
  );
  if (outliers.length > 0) warnings.push(`Possible outliers, kept in the fit: ${listSome(places)}.`);
  return outliers;
}
