import { InputError } from '../../../input/input-error';
import { DEFAULT_YIELD } from '../../../kinetics/typical-values';
import { circumstancesOf } from '../../../study/runs';
import { SECONDS, secondsOf, timeUnitFor, type TimeUnit } from '../../../units/time';
import type { Request } from '../../analysis';
import { asPositive, ratesOf } from '../reading/rates';
import type { Rates, StarvationResult } from '../result';
import { DEFAULT_INERT_SHARE, type StarvationSettings } from '../settings';
import { analyseExponential } from './analyse-exponential';
import { organismsOf } from './organisms';

function inTimeUnit(rates: Rates, isTimeColumn: boolean): Rates & { timeUnit: TimeUnit } {
  const { name, unit } = rates.condition;
  const seconds = [unit, ...name.split(/[^\p{L}]+/u)].map(secondsOf).find((own) => own !== undefined);
  if (seconds === undefined)
    throw new InputError(
      `The file does not say whether "${name}" is in days or hours, and a decay rate depends on that. Give the unit (${isTimeColumn ? '--time-unit d' : '--unit condition=d'}).`,
    );
  const timeUnit = timeUnitFor(seconds);
  const points = rates.points.map((point) => ({
    ...point,
    condition: (point.condition * seconds) / SECONDS[timeUnit],
  }));
  return { ...rates, condition: { name: 'Time of starvation', unit: timeUnit }, points, timeUnit };
}

export function analyseStarvation(request: Request<StarvationSettings>): StarvationResult {
  const { settings, experiments } = request;
  const notes: string[] = [];
  const given = asPositive(ratesOf(request, { name: 'Days of starvation', unit: 'd' }, notes), notes);
  const { timeUnit, ...rates } = inTimeUnit(given, !experiments.at(0)?.values.condition);
  const reference = rates.points[0].condition;
  const kind = {
    lawLabel: 'Exponential decay',
    reference,
    reach: 0,
    direction: -1,
    rivals: ['high-start', 'floor'],
  } as const;

  // The oxygen uptake of a starved sludge is nearly all the heterotrophs'.
  const responseTitle = `${rates.response.name} ${rates.response.shown.unit}`;
  const isOxygen = /\bs?our|oxygen|O2|respir/i.test(responseTitle);
  const organisms =
    organismsOf(rates, settings.organisms) ??
    (isOxygen ? ({ group: 'heterotrophs', isAssumed: true } as const) : undefined);
  const mayRegrow = organisms ? organisms.group === 'heterotrophs' : !/(\b|g)N\b/.test(responseTitle);
  const { temperature, date } = circumstancesOf(experiments, settings, []);
  const { inertShare = DEFAULT_INERT_SHARE } = settings;
  return {
    analysis: 'starvation',
    ...analyseExponential(rates, kind, request, notes),
    timeUnit,
    organisms,
    temperature,
    date,
    regrowth: mayRegrow ? { yield: settings.yield ?? DEFAULT_YIELD, inertShare } : undefined,
  };
}
