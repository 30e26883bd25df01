import { partOf, type Series } from '../../fitting/readings';
import { InputError } from '../../input/input-error';
import { mimicsInhibition } from '../../kinetics/rivals';
import { countDistinct } from '../../numerics/vectors';
import type { DescribedRun } from '../../study/course/describe';
import type { Context } from '../../study/nitrogen/context';
import { directionOf, nitrateIn } from '../../study/nitrogen/directions';
import type { Measured } from '../../study/nitrogen/measured';
import { STEP_RIVALS } from '../../study/nitrogen/settings';
import { analyseChain, chainStudy } from '../../study/two-steps/analyse-chain';
import { figures, withUnit } from '../../text/numbers';
import type { NitrogenForm } from '../../units/species';
import type { DenitrificationSettings } from './settings';

const DENITRIFICATION = { substrates: ['NO3', 'NO2'], names: ['nitrate reduction', 'nitrite reduction'] } as const;
const FEWEST_AFTER_WAKING = 5;

/** How long a run took to reach its fastest phase, if enough of it is left to fit after that. */
function wakingTime({ slope, division }: DescribedRun, { axis }: Series, origin: number): number {
  const time = slope && division && division.leading !== division.phases[0] ? slope.from - origin : 0;
  return countDistinct(axis.filter((own) => own >= time)) >= FEWEST_AFTER_WAKING ? time : 0;
}

/** Nitrate to nitrite to gas. Unless the user assumes a cause for a slower start, the steps are fitted from the fastest phase on. */
export function twoSteps(
  measured: readonly Measured[],
  described: readonly DescribedRun[],
  context: Context,
  settings: DenitrificationSettings,
): ReturnType<typeof analyseChain> {
  const tests = measured.map((own, test) => {
    const [nitrate, { NO2 }, { name, origin }] = [nitrateIn(own), own, context.tests[test]];
    if (!nitrate || !NO2)
      throw new InputError(`${name}: two steps can be fitted only to readings of both nitrate and nitrite.`);
    const waking = settings.assume?.length ? 0 : wakingTime(described[test], NO2, origin);
    if (waking > 0)
      context.assumptions.push(
        `The two steps are fitted from ${withUnit(figures(origin + waking, 5), context.timeUnit ?? '')} on, since the activity grows until then.`,
      );
    const awake = (series: Series<NitrogenForm>): Series<NitrogenForm> => {
      const part = partOf(series, (i) => series.axis[i] >= waking);
      return { ...part, axis: part.axis.map((time) => time - waking) };
    };
    if (directionOf(nitrate, own) < 0) return { waking, series: [nitrate, NO2].map(awake), runs: [0, 1] as const };
    if (directionOf(NO2, own) < 0) return { waking, series: [awake(NO2)], runs: [1] as const };
    throw new InputError(`${name}: neither nitrate nor nitrite falls, so there are no steps to fit.`);
  });
  context.assumptions.push('For the two steps, carbon is in excess throughout and all nitrate passes through nitrite.');
  const fitting = {
    ...context,
    tests: context.tests.map((own, test) => ({ ...own, origin: own.origin + tests[test].waking })),
  };
  const isAwake = tests.every(({ waking }) => waking > 0);
  const ruleOut = [...(settings.ruleOut ?? []), ...(isAwake ? STEP_RIVALS.filter(mimicsInhibition) : [])];
  const chain = analyseChain(chainStudy(DENITRIFICATION, tests, fitting, { ...settings, ruleOut }), fitting);
  return {
    ...chain,
    course(test, species, times) {
      const { waking } = tests[test];
      const levels = chain.course(
        test,
        species,
        times.map((time) => Math.max(time - waking, 0)),
      );
      return levels?.map((level, i) => (times[i] < waking ? NaN : level));
    },
  };
}
