import { DEFAULT_YIELD } from '../../../kinetics/typical-values';
import { present } from '../../../numerics/present';
import { dataTable } from '../../../report/data-table';
import { table, type Block } from '../../../report/document';
import { runSentences } from '../../../report/rate-keys';
import { MONOD_HEAD_START } from '../../../study/laws/recommend';
import { figures, labelled, withUnit } from '../../../text/numbers';
import { SLOW_PROBE } from '../decline/affinity';
import { oxygenKeyResults } from '../key-results';
import { runOfVessel, vesselsOf, type OxygenResult } from '../result';
import { DEFAULT_LOWEST_OXYGEN } from '../settings';
import { clockOf } from './units';

export function oxygenMethods(result: OxygenResult): Block[] {
  const { given, timeUnit, turnLag, response } = result;
  const vessels = vesselsOf(result);
  const hasSlopes = vessels.some(({ isMaximum }) => !isMaximum);
  const hasLaw = vessels.some(({ affinity }) => affinity?.model);
  const hasCod = Object.entries(oxygenKeyResults(result)).some(
    ([name, { value }]) => name.startsWith('readilyBiodegradableCod') && value !== null,
  );
  const clock = clockOf(result);
  const items = [
    hasSlopes &&
      'An uptake rate is the least-squares slope of the oxygen with the air off, without the turns and without readings low enough to limit the uptake. Its 95 % interval allows for autocorrelated errors, for what is left of the turn, and for a rate that changes within the stretch.',
    response?.baseline &&
      `The endogenous rate is ${response.baseline.stated ? 'as stated' : 'a nearly level line through the final cycles'}. The extra oxygen is the area between it and the rates; its interval includes the spells with air, in which the rate is not seen.`,
    hasCod && 'Readily biodegradable COD = extra oxygen × dilution / (1 − yield). Its interval takes both as exact.',
    response?.firstStep &&
      'The tail after the first step is an exponential, carried back to the dose. The oxygen above it gives the readily biodegradable COD, and the rest of the extra oxygen the hydrolysable COD.',
    vessels.some(({ inhibitor }) => inhibitor) &&
      'The nitrifiers’ uptake is the slope before the inhibitor less that after it, without the minute in which it takes effect.',
    given.dose !== undefined && response && 'Yield = 1 − extra oxygen / dose.',
    hasLaw &&
      `dDO/dt = −r(DO) was fitted with the probe’s offset and time constant, taking for r the laws of Monod and Tessier, the tanh law and an increasing, concave spline. Monod stands unless another is ${MONOD_HEAD_START} ahead in AICc. Intervals join the profile likelihood and 200 refits, and are widened for rounding and for any law that the readings do not reject.`,
    ...runSentences(vessels.map((vessel) => runOfVessel(result, vessel))),
    'No oxygen is taken to enter through the surface while the air is off, and the probe’s calibration is taken as exact.',
  ];
  const source = (stated: number | undefined): string => (stated === undefined ? 'assumed' : 'stated');
  const value = (label: string, stated: number | undefined, fallback: number, unit?: string): string[] => [
    label,
    withUnit(figures(stated ?? fallback, 4), unit),
    source(stated),
  ];
  const rows = present([
    hasSlopes && value('Lowest oxygen used for a slope', given.lowestOxygen, DEFAULT_LOWEST_OXYGEN, 'mg/L'),
    given.probeLag !== undefined
      ? value('Probe time constant', given.probeLag, 0, 's')
      : hasLaw
        ? ['Probe time constant', timeUnit ? `0 to ${SLOW_PROBE} s` : '0', 'assumed']
        : turnLag > 0 && ['Lag at the turns', withUnit(figures(turnLag, 2), timeUnit ?? ''), 'from the log'],
    response?.extra && [
      'Extra oxygen summed',
      withUnit(
        `from ${figures(response.extra.from * clock.factor, 4)} to ${figures(response.extra.to * clock.factor, 4)}`,
        clock.unit ?? '',
      ),
      'from the log',
    ],
    hasCod && value('Yield', given.yield, DEFAULT_YIELD),
    hasCod && value('Dilution', given.dilution, 1),
  ]);
  return [{ kind: 'list', items: present(items) }, table('Values used', ['Item', 'Value', 'Source'], rows)];
}

/** Enough rows to check the import by; the figures show the rest. */
const ROWS_LISTED = 40;

export function oxygenData(result: OxygenResult): Block[] {
  const vessels = vesselsOf(result);
  const headers = [labelled('Time', result.timeUnit), labelled('DO', result.units.DO)];
  return vessels.flatMap(({ name, plots, observations }) => {
    if (!plots) return [];
    const stride = Math.ceil(plots.log.x.length / Math.max(ROWS_LISTED / vessels.length, 8));
    const rows = plots.log.x.flatMap((time, i) => (i % stride === 0 ? [[time, plots.log.y[i] ?? undefined]] : []));
    return [dataTable(vessels.length > 1 ? `Data read, ${name}` : 'Data read', headers, rows, observations)];
  });
}
