import type { Experiment } from '../../data/experiment';
import { probeFaults, probeSpikes, withoutProbeFaults, type ProbeFault } from '../../inference/probe-faults';
import { InputError } from '../../input/input-error';
import { area, between, indexFrom, type Signal } from '../../numerics/signal';
import { largest } from '../../numerics/vectors';
import { shapeOfLog } from '../../study/oxygen-log/kind-of-log';
import { oxygenUnit, readOxygenLog } from '../../study/oxygen-log/oxygen-log';
import { figures } from '../../text/numbers';
import { SECONDS } from '../../units/time';
import type { Pulse } from './analyse-pulse';
import { aerationOf, fasterRecovery, isBareDerivative, uptakeFromOxygen } from './oxygen-balance';
import type { RespirogramResult } from './result';
import type { RespirogramSettings } from './settings';
import { pulseStarts } from './split-pulses';

export interface Log extends Pick<RespirogramResult, 'source' | 'aeration' | 'units'> {
  signal: Signal;
  pulses: Pulse[];
  faults: ProbeFault[];
  /** Turns uptake per unit of the time column into the unit in which OUR is reported. */
  ourFactor: number;
}

/** From a log of OUR or dissolved oxygen to one uptake curve for each dose. */
export function readPulses(experiment: Experiment, settings: RespirogramSettings, warnings: string[]): Log {
  const { name, timeUnit, units } = experiment;
  const { signal, rising, useOxygen } = chooseSignal(experiment, warnings);
  const refusal = useOxygen && !settings.aerated && whyNoRespirogram(experiment);
  if (refusal) throw new InputError(refusal);
  const faults = probeFaults(experiment, useOxygen ? 'DO' : 'OUR');
  const cuts = settings.cuts?.toSorted((a, b) => a - b);
  const starts = cuts?.map((cut) => indexFrom(signal, cut)) ?? pulseStarts(rising);
  const pieces = starts.map((start, i) => between(signal, start, starts[i + 1] ?? signal.time.length));
  const empty = pieces.findIndex(({ time }) => time.length < 3);
  if (empty >= 0)
    throw new InputError(
      `${name}: too few points${cuts ? ` after the cut at ${cuts[empty]}` : ''}. A respirogram needs at least 20 readings.`,
    );
  const doses = dosesByPulse(settings.doses, pieces.length, name);
  const pulses = pieces.map((piece, i): Pulse => {
    const firstInterval = piece.time[1] - piece.time[0];
    const atOrigin = starts[i] === 0 && piece.time[0] - experiment.origin <= 1.5 * firstInterval;
    const start = cuts
      ? Math.max(cuts[i], piece.time[0] - firstInterval)
      : atOrigin
        ? experiment.origin
        : piece.time[0];
    return { place: pieces.length > 1 ? `${name}, pulse ${i + 1}` : name, start, uptake: piece, doses: doses?.[i] };
  });

  if (useOxygen) {
    const { kLa, baselines, margin } = aerationOf(pieces, settings, name);
    const faster = settings.kLa && fasterRecovery(pieces, settings.kLa);
    if (faster)
      warnings.push(
        `The oxygen recovers with a kLa ${figures(faster / kLa, 2)} times the one stated. If that is the true one, every demand and rate is too low by that factor. Check the kLa and its unit, or leave it out.`,
      );
    warnings.push(
      'The uptake rate comes from dissolved oxygen. Smoothing and the probe’s response time blur the final drop, so the half-saturation may be too high.',
    );
    return {
      source: 'DO',
      signal,
      faults,
      ourFactor: 1,
      aeration: { kLa, baselines, margin, estimated: settings.kLa === undefined },
      units: { oxygen: units.DO, OUR: units.DO && timeUnit ? `${units.DO}/${timeUnit}` : undefined },
      // The baseline already holds the endogenous uptake, so what is left is exogenous.
      pulses: pulses.map((pulse, i) => ({
        ...pulse,
        uptake: uptakeFromOxygen(pulse.uptake, kLa, baselines[i]),
        endogenous: 0,
      })),
    };
  }
  const { time: per, level } = oxygenUnit(units.OUR);
  const ourFactor = per && timeUnit ? SECONDS[per] / SECONDS[timeUnit] : 1;
  if (!per || !timeUnit)
    warnings.push(
      'The uptake rate is taken to be per unit of the time column, since the file does not state both units.',
    );
  const endogenous = settings.endogenous === undefined ? undefined : settings.endogenous / ourFactor;
  return {
    source: 'OUR',
    signal,
    faults,
    ourFactor,
    units: { OUR: units.OUR, oxygen: per ? level : undefined },
    pulses: pulses.map((pulse) => {
      const own = {
        ...pulse,
        endogenous,
        uptake: { ...pulse.uptake, values: pulse.uptake.values.map((value) => value / ourFactor) },
      };
      return cuts ? own : withDoseBetweenReadings(own, experiment, warnings);
    }),
  };
}

/** The share of the peak that makes a rise a jump, and the share of the demand from which its timing matters. */
const JUMP = { height: 0.8, matters: 0.01 };

/** Where the uptake is up by the next reading, the dose went in at a remark there, or else at some time between the two. */
function withDoseBetweenReadings(pulse: Pulse, { remarks = [] }: Experiment, warnings: string[]): Pulse {
  const { time, values } = pulse.uptake;
  const extra = values.map((value) => value - values[0]);
  const atStake = extra[1] * (time[1] - time[0]);
  const demand = area({ time, values: extra });
  if (!(demand > 0) || extra[1] < JUMP.height * largest(extra) || atStake < JUMP.matters * demand) return pulse;
  const uptake = between(pulse.uptake, 1, time.length);
  const stated = remarks.findLast((own) => own.time === time[0] || own.time === time[1])?.time;
  if (stated !== undefined) return { ...pulse, start: stated, uptake };
  if (time[0] === 0) return pulse;
  warnings.push(
    `${pulse.place}: the dose went in between ${time[0]} and ${time[1]}, and was taken to be halfway. The demand’s interval allows for that; give the time (--cuts) to narrow it.`,
  );
  return { ...pulse, start: (time[0] + time[1]) / 2, startMargin: atStake / 2, uptake };
}

/** Whether the uptake rate has to be worked out from dissolved oxygen. */
export function restsOnOxygen(experiment: Experiment): boolean {
  return chooseSignal(experiment, []).useOxygen;
}

/** For a log of dissolved oxygen in which the air was not on throughout. */
export function whyNoRespirogram(experiment: Experiment): string | undefined {
  const { kind, falls, evidence } = shapeOfLog(readOxygenLog(experiment, []), []);
  if (kind === 'pulses' || kind === 'flat') return undefined;
  const seen =
    evidence === 'valve'
      ? 'the valve column shows that the air was switched off'
      : kind === 'cycles'
        ? `the oxygen falls ${falls.length} times as it does with the air switched off`
        : 'the oxygen falls once, as it does in a closed vessel';
  return (
    `${experiment.name}: ${seen}, so there are no pulses under steady aeration to give a demand for. ` +
    'Choose the analysis "Oxygen uptake or reaeration" (--as oxygen, with rateshape analyse). If the air was on throughout, say so (--aerated).'
  );
}

/** The times at which pulses would be cut if the user set none. */
export function detectedCuts(experiment: Experiment, warnings: string[]): number[] {
  const { rising } = chooseSignal(experiment, warnings);
  return pulseStarts(rising).map((start) => rising.time[start]);
}

/** `rising` is the signal turned so that it rises with respiration. */
function chooseSignal(
  experiment: Experiment,
  warnings: string[],
): { signal: Signal; rising: Signal; useOxygen: boolean } {
  const [uptake, oxygen] = (['OUR', 'DO'] as const).map((variable) => {
    const unstuck = withoutProbeFaults(experiment, variable, warnings);
    return signalOf(withoutProbeFaults(unstuck, variable, warnings, probeSpikes(unstuck, variable)), variable);
  });
  const misnamed = uptake !== undefined && oxygen !== undefined && isBareDerivative(uptake, oxygen);
  if (misnamed)
    warnings.push(
      `${experiment.name}: the OUR column is only a scaled −dDO/dt, which leaves out aeration. The uptake rate is worked out from DO instead.`,
    );
  const useOxygen = !uptake || misnamed;
  const signal = useOxygen ? oxygen : uptake;
  if (!signal) throw new InputError(`${experiment.name} has no readings of uptake rate or dissolved oxygen.`);
  return {
    signal,
    useOxygen,
    rising: useOxygen ? { ...signal, values: signal.values.map((value) => -value) } : signal,
  };
}

function signalOf({ time, values }: Experiment, variable: 'OUR' | 'DO'): Signal | undefined {
  const readings = values[variable];
  if (!time || !readings?.some(Number.isFinite)) return undefined;
  return { time: time.filter((_, i) => Number.isFinite(readings[i])), values: readings.filter(Number.isFinite) };
}

function dosesByPulse(
  doses: readonly number[] | undefined,
  pulses: number,
  name: string,
): (readonly number[])[] | undefined {
  if (!doses) return undefined;
  if (pulses === 1 && doses.length <= 2) return [doses];
  if (doses.length !== pulses)
    throw new InputError(
      `${name} has ${pulses} pulse${pulses === 1 ? '' : 's'}, but ${doses.length} doses were given.`,
    );
  return doses.map((dose) => [dose]);
}
