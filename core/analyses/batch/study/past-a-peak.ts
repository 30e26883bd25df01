import { findSeries } from '../../../fitting/readings';
import { fitLocally } from '../../../numerics/local-polynomial';
import { interpolate, largest, lowestBy, mean } from '../../../numerics/vectors';
import { inBlocks, sampleMeans } from '../../../study/course/samples';
import { paceOf, type Study } from './study';

/** The readings reach this many times the concentration at the fastest rate, and the rate there is down to this share. */
const FAR = { level: 4, rate: 0.6 };
const WIDTH = 4;

/** The rate at each level of one test, from lines through a few neighbouring samples. */
function roughRates(study: Study, test: number): { level: number; rate: number }[] {
  const series = findSeries(study, test, 'S');
  if (!series || study.reactor === 'rate-table') return [];
  const { axis, values } = inBlocks(sampleMeans(series));
  const biomass = study.reactor === 'growth' ? findSeries(study, test, 'X') : undefined;
  const width = Math.max(WIDTH, Math.floor(axis.length / 8));
  return Array.from({ length: Math.max(axis.length - width + 1, 0) }, (_, start) => {
    const { mean: level, slope, centre } = fitLocally(axis, values, start, start + width);
    return {
      level,
      rate: -slope / (biomass ? interpolate(biomass.axis, biomass.values, centre) : paceOf(study, test)),
    };
  });
}

/** Whether the data run so far past a peak of the rate that its fall must have a tail. */
export function runsFarPastPeak(study: Study): boolean {
  const table = study.series.filter(({ variable }) => variable === 'rate');
  const points = [
    ...study.tests.flatMap((_, test) => roughRates(study, test)),
    ...table.flatMap(({ axis, values }) => Array.from(axis, (level, i) => ({ level, rate: values[i] }))),
  ];
  if (points.length < 2 * WIDTH) return false;
  const [peak, top] = [lowestBy(points, ({ rate }) => -rate), largest(points.map(({ level }) => level))];
  const atTop = mean(points.filter(({ level }) => level > top / 2).map(({ rate }) => rate));
  return top > FAR.level * peak.level && atTop < FAR.rate * peak.rate;
}
