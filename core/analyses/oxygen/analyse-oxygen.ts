import { inCommonUnits } from '../../data/common-units';
import type { Experiment } from '../../data/experiment';
import { attempt, succeeded } from '../../input/input-error';
import { FASTEST_UPTAKE } from '../../kinetics/physical-limits';
import { blanksAmong } from '../../study/blanks';
import { descriptionOf } from '../../study/course/describe';
import { shapeOfLog } from '../../study/oxygen-log/kind-of-log';
import { oxygenUnit, readOxygenLog } from '../../study/oxygen-log/oxygen-log';
import { breachOf } from '../../study/rules/breach';
import { runsOf } from '../../study/runs';
import { figures } from '../../text/numbers';
import { SECONDS, UNKNOWN_TIME_UNIT } from '../../units/time';
import { milligramsIn } from '../../units/unit';
import type { Progress, Request } from '../analysis';
import { followRecipe } from '../recipe';
import { analyseVessel, logLine, shapeToAnalyse } from './analyse-vessel';
import { blankRate } from './blank';
import type { Context } from './context';
import { describeCycles, describeDecline, lessBlank } from './describe-log';
import { inhibitorIn, statedInhibitor } from './inhibitor';
import { isReaeration, REAERATION } from './reaeration';
import { oxygenResultSchema, unknown, vesselsOf, within, type OxygenResult } from './result';
import type { OxygenSettings } from './settings';
import { withAssumedUnit } from './vials';

/** Every vial by itself. One that cannot be analysed is left out with a warning, unless all fail. */
export function analyseOxygen(
  request: Request<OxygenSettings>,
  report: (progress: Progress<never>) => void = () => undefined,
): OxygenResult {
  const { settings, plots = false } = request;
  if (
    settings.log
      ? settings.log === 'reaeration'
      : request.experiments.filter(isReaeration).length > request.experiments.length / 2
  )
    return analyseReaeration(request);
  const warnings: string[] = [];
  const given = withAssumedUnit(request.experiments, warnings);
  const experiments = inCommonUnits(given[0], given, warnings);
  const [{ timeUnit, units }] = experiments;
  if (!timeUnit) warnings.push(UNKNOWN_TIME_UNIT);
  const contextOf = (experiment: Experiment, notes = warnings): Context => {
    const log = readOxygenLog(experiment, notes);
    const inhibitorAt = statedInhibitor(experiment, settings);
    return { log, shape: shapeOfLog(log, notes), settings, inhibitorAt, timeUnit, unit: units.DO, plots, warnings };
  };

  const blanks = blanksAmong(experiments, settings.blank);
  const blankContexts = blanks.map((own) => contextOf(own));
  const blank = blanks.length > 0 ? blankRate(blankContexts) : undefined;
  const tests = experiments.filter((experiment) => !blanks.includes(experiment));
  const runs = runsOf(tests, settings, warnings);
  const outcomes = tests.map((experiment, i) => {
    report({ stage: `Reading ${experiment.name}`, fraction: i / tests.length });
    return attempt(() => {
      const notes: string[] = [];
      const asRead = contextOf(experiment, notes);
      const decline = settings.log === 'cycles' ? undefined : describeDecline(experiment, asRead);
      const slips = decline?.setAside.map(({ row }) => row) ?? [];
      if (slips.length === 0) warnings.push(...notes);
      const DO =
        slips.length > 0
          ? experiment.values.DO?.map((level, k) => (slips.includes(experiment.rows[k]) ? NaN : level))
          : undefined;
      const context = DO ? contextOf({ ...experiment, values: { ...experiment.values, DO } }) : asRead;
      const shape = shapeToAnalyse(context.log, context.shape, settings);
      const temperature = runs[i].temperature ?? decline?.activities[0]?.run.temperature;
      const found = analyseVessel({ ...context, shape }, blank);
      const inhibitor = inhibitorIn(context, found, shape.kind === 'decline' ? decline : undefined, blank);
      const vessel = { ...found, inhibitor, run: { ...runs[i], temperature } };
      const isDescribed = decline && shape.kind === 'decline' && decline.activities.length > 0;
      return {
        vessel,
        description: isDescribed
          ? lessBlank(decline, blank)
          : describeCycles(experiment, vessel, runs[i], context, blank),
      };
    });
  });
  const vessels = outcomes.filter(succeeded).map(({ vessel }) => vessel);
  if (vessels.length === 0) throw outcomes[0];
  for (const outcome of outcomes) if (!succeeded(outcome)) warnings.push(`${outcome.message} This vial was left out.`);

  const result: OxygenResult = {
    analysis: 'oxygen',
    timeUnit,
    units: { DO: units.DO },
    warnings,
    ...vessels[0],
    ...descriptionOf(outcomes.filter(succeeded).map(({ description }) => description)),
    otherVessels: vessels.slice(1),
    blank: blank && {
      names: blanks.map(({ name }) => name),
      our: within(blank.rate, blank.margin),
      plots: plots ? { logs: blankContexts.map(({ log }) => logLine(log)) } : undefined,
    },
    given: oxygenResultSchema.shape.given.parse(settings),
  };
  warnings.push(...unitWarnings(result));
  return result;
}

/** It has no uptake, but keeps the fields that every oxygen result has. */
function analyseReaeration(request: Request<OxygenSettings>): OxygenResult {
  const [{ name, units, rows }] = request.experiments;
  const our = unknown(breachOf('no-clear-fall', 'A reaeration has no uptake rate.'));
  const vessel = {
    name,
    usedValve: false,
    observations: rows.length,
    our,
    isMaximum: false,
    cycles: [],
    turnLag: 0,
    leftOut: [],
  };
  return {
    analysis: 'oxygen',
    log: 'reaeration',
    units: { DO: units.DO },
    ...vessel,
    otherVessels: [],
    given: {},
    ...followRecipe(REAERATION, request),
  };
}

function unitWarnings(result: OxygenResult): string[] {
  const { units, timeUnit } = result;
  const milligrams = milligramsIn(oxygenUnit(units.DO));
  if (!milligrams)
    return [
      units.DO
        ? `The oxygen is in ${units.DO}, which is no concentration. Rates stay in that unit, no specific rate or COD follows, and limits in mg/L take saturation to be about 9 mg/L.`
        : 'The file does not state the unit of oxygen, so no specific rate or COD follows. Give the unit (--unit DO=mg/L).',
    ];
  const hourly = timeUnit ? (milligrams * SECONDS.h) / SECONDS[timeUnit] : 0;
  return vesselsOf(result).flatMap(({ name, our }) => {
    const rate = (our.value ?? 0) * hourly;
    return rate > FASTEST_UPTAKE
      ? [`${name}: no sludge takes up ${figures(rate, 2)} mg O2/(L·h). Check the unit of time (--time-unit).`]
      : [];
  });
}
