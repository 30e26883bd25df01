import { InputError } from '../../input/input-error';
import { evenGrid, gradedGrid, largest, smallest } from '../../numerics/vectors';
import type { SheetCell } from '../../report/data-sheets';
import { modelLabel } from '../../report/parameter-names';
import { curveOf } from '../../study/laws/stored-curve';
import { labelled } from '../../text/numbers';
import type { KineticsResult } from '../batch';

/** A grid of (S, X, rate) over the range of a fitted test, as input for a cone. The first row is the header. */
export function sampledPoints(result: KineticsResult, model: string): SheetCell[][] {
  const fit = result.fits.find((candidate) => candidate.model === model && !candidate.error);
  if (!fit) throw new InputError(`${modelLabel(model)} has not been fitted to this test.`);
  const { S, X } = result.units;
  const measured = (result.plots?.series ?? []).filter(({ variable }) => variable === 'X').flatMap(({ y }) => y);
  const grows = result.reactor === 'growth';
  // Without growth the fitted rate is that of the sludge tested; it is taken to be in proportion to the sludge.
  // A rate in 1/d is for each unit of sludge already, so it stands beside a share.
  const sludge = result.units.rate?.startsWith('1/') ? undefined : result.tests[0].sludge;
  const tested = grows ? 1 : (sludge ?? 1);
  const [least, most] = grows ? [smallest(measured), largest(measured)] : [tested, tested];
  const rateUnit =
    result.reactor === 'rate-table'
      ? result.units.rate
      : (grows ? X : S) && result.timeUnit
        ? `${grows ? X : S}/${result.timeUnit}`
        : undefined;
  const rows = evenGrid(least / 2, 1.5 * most, 10).flatMap((biomass) => {
    const curve = curveOf(fit, grows ? biomass : result.referenceBiomass);
    return gradedGrid(result.coveredRange[1], 30).map((substrate) => [
      substrate,
      biomass,
      (curve(substrate) * biomass) / tested,
    ]);
  });
  return [
    [
      labelled('S', S),
      labelled('X', grows ? X : sludge ? (X ?? 'g/L') : 'share of the tested'),
      labelled('rate', rateUnit),
    ],
    ...rows,
  ];
}
