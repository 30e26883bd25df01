// Oxygen logs from a vessel that is stepped through time here, with none of the product's models. Times are in seconds.
import type { Experiment } from '../core/data/experiment';
import { correlatedNoise, seededRandom, type Random } from '../core/numerics/random';

export interface Probe {
  interval: number;
  lag: number;
  noise: number;
  autocorrelation: number;
  resolution: number;
  offset: number;
}

export interface OxygenCase {
  experiment: Experiment;
  probe: Probe;
  /** The true mean uptake rate between two times. */
  meanRate(from: number, to: number): number;
  /** The spells without air. */
  spells: [number, number][];
}

interface Draws {
  random: Random;
  between(low: number, high: number): number;
  spread(low: number, high: number): number;
  chance(probability: number): boolean;
}

const HOUR = 3600;
const STEP = 0.5;
const SATURATION = 9;

function drawsOf(seed: number, stream: string): Draws {
  const random = seededRandom(seed, stream);
  return {
    random,
    between: (low, high) => low + (high - low) * random.uniform(),
    spread: (low, high) => low * (high / low) ** random.uniform(),
    chance: (probability) => random.uniform() < probability,
  };
}

function probeOf({ between, spread, chance }: Draws, longestInterval: number): Probe {
  return {
    interval: Math.max(Math.round(spread(1, Math.min(longestInterval, 30))), 1),
    lag: spread(3, 30),
    noise: spread(0.005, 0.05),
    autocorrelation: between(0, 0.9),
    resolution: chance(0.35) ? 0.1 : 0.01,
    offset: between(-0.1, 0.2),
  };
}

export interface Vessel {
  start: number;
  kLa: number;
  /** How long the bubbles take to go once the air is off. */
  bubbles: number;
  uptake(time: number, oxygen: number): number;
  air(time: number, reading: number, wasOn: boolean): boolean;
  isOver(time: number, spells: number): boolean;
}

export function recorded(vessel: Vessel, probe: Probe, random: Random, withValve = false): OxygenCase {
  const [exact, valve, used]: number[][] = [[], [], []];
  const spells: OxygenCase['spells'] = [];
  let [oxygen, reading, transfer, sum, isOn] = [vessel.start, vessel.start, 0, 0, true];
  for (let time = 0; !vessel.isOver(time, spells.length - Number(!isOn)); time += STEP) {
    const now = vessel.air(time, reading + probe.offset, isOn);
    if (!now && isOn) spells.push([time, time]);
    if (!now) spells[spells.length - 1][1] = time;
    isOn = now;
    if (time % probe.interval === 0) {
      exact.push(reading + probe.offset);
      valve.push(Number(isOn));
      used.push(sum);
    }
    transfer = isOn ? vessel.kLa : transfer * Math.exp(-STEP / vessel.bubbles);
    const uptake = Math.min(vessel.uptake(time, oxygen), oxygen / STEP);
    sum += STEP * uptake;
    oxygen += STEP * (transfer * (SATURATION - oxygen) - uptake);
    reading += (oxygen - reading) * (1 - Math.exp(-STEP / probe.lag));
  }
  const noise = correlatedNoise(random, exact.length, probe.autocorrelation);
  const DO = Float64Array.from(
    exact,
    (value, i) => Math.round((value + probe.noise * noise[i]) / probe.resolution) * probe.resolution,
  );
  const time = DO.map((_, i) => i * probe.interval);
  const usedBy = (moment: number): number => used[Math.round(moment / probe.interval)];
  return {
    experiment: {
      name: 'log',
      time,
      origin: 0,
      timeUnit: 's',
      values: withValve ? { DO, valve: Float64Array.from(valve) } : { DO },
      units: { DO: 'mg/L' },
      rows: Int32Array.from(DO, (_, i) => i + 2),
    },
    probe,
    spells,
    meanRate: (from, to) => (usedBy(to) - usedBy(from)) / (to - from),
  };
}

/** The uptake of a dose that lasts about `duration`: one or two Monod fractions, with a slow start and some growth. */
function doseOf(
  { between, spread, chance }: Draws,
  rate: number,
  duration: number,
): { demand: number; uptake(since: number): number } {
  const shares = chance(0.35)
    ? [
        [0.6, between(0.3, 0.6)],
        [0.4, 1],
      ]
    : [[1, 1]];
  const fractions = shares.map(([pace, length]) => {
    const demand = pace * rate * length * duration;
    return { most: pace * rate, left: demand, affinity: spread(0.01, 0.15) * demand };
  });
  const [lag, growth] = [spread(5, 60), between(0, 0.2)];
  return {
    demand: fractions.reduce((sum, { left }) => sum + left, 0),
    uptake(since) {
      if (since < 0) return 0;
      const pace = (1 - Math.exp(-since / lag)) * (1 + growth * Math.min(since / duration, 1));
      let sum = 0;
      for (const fraction of fractions) {
        const own = (pace * fraction.most * fraction.left) / (fraction.affinity + fraction.left);
        fraction.left = Math.max(fraction.left - own * STEP, 0);
        sum += own;
      }
      return sum;
    },
  };
}

/** A probe that sticks, a gap, and three spikes. */
function spoil({ experiment: { values }, probe }: OxygenCase, { between }: Draws): void {
  const readings = values.DO ?? new Float64Array(0);
  const somewhere = (): number => Math.floor(between(0.05, 0.9) * readings.length);
  const length = Math.max(Math.round(between(30, 90) / probe.interval), 6);
  const [stuck, gap] = [somewhere(), somewhere()];
  readings.fill(readings[stuck], stuck, stuck + length);
  readings.fill(NaN, gap, gap + length);
  for (let k = 0; k < 3; k++) readings[somewhere()] += between(1, 3);
}

/** About 3 to 300 cycles, switched at set points or by a timer, with a dose at the start or later. */
export function airOnOffCase(
  seed: number,
): OxygenCase & { timed: boolean; demand: number; endogenous(time: number): number } {
  const draws = drawsOf(seed, 'air on and off');
  const { between, spread, chance } = draws;
  const count = Math.round(spread(3, 300));
  const [resting, decay] = [spread(6, 25) / HOUR, between(0, 0.3) / (24 * HOUR)];
  const extra = Math.min(resting * between(1, 4), 60 / HOUR);
  const fastest = resting + 1.2 * extra;
  const timed = chance(0.5);
  const onAt = between(2.3, 4);
  const offAt = onAt + between(1.5, 2.8);
  const kLa = (fastest / (SATURATION - offAt)) * between(1.5, 4);
  const offTime = between(2, 4.5) / fastest;
  const period = timed ? offTime + between(1.5, 5) / kLa : (offAt - onAt) / (resting + extra / 3) + 1 / kLa;
  const dosedAt = count > 10 && chance(0.5) ? between(0.1, 0.2) * count * period : 0;
  const dose = doseOf(draws, extra, between(0.2, 0.4) * count * period);
  const endogenous = (time: number): number => resting * Math.exp(-decay * time);
  const vessel: Vessel = {
    start: timed ? SATURATION - resting / kLa : offAt + 0.2,
    kLa,
    bubbles: spread(1, 8),
    uptake: (time) => endogenous(time) + dose.uptake(time - dosedAt),
    air: (time, reading, wasOn) => (timed ? time % period >= offTime : reading < (wasOn ? offAt : onAt)),
    isOver: (_, spells) => spells >= count,
  };
  const probe = probeOf(draws, (timed ? offTime : (offAt - onAt) / fastest) / 12);
  const log = recorded(vessel, probe, draws.random, chance(0.2));
  if (chance(0.25)) spoil(log, draws);
  return { ...log, timed, demand: dose.demand, endogenous };
}

/** A closed vessel. A fifth stop early, and a fifth follow Tessier's law, for which `oxygenKs` is where the rate halves. */
export function closedBottleCase(
  seed: number,
): OxygenCase & { our: number; oxygenKs: number; runsOut: boolean; isTessier: boolean } {
  const draws = drawsOf(seed, 'closed bottle');
  const { between, spread, chance } = draws;
  const [our, oxygenKs, start] = [spread(8, 80) / HOUR, spread(0.1, 1.2), between(4, 8.5)];
  const [runsOut, isTessier] = [chance(0.8), chance(0.2)];
  const closedAt = chance(0.3) ? between(30, 200) : 0;
  const duration = runsOut ? ((start + 5 * oxygenKs) / our) * between(1.1, 1.8) : (start - 2.2) / our;
  const vessel: Vessel = {
    start,
    kLa: our / (SATURATION - start),
    bubbles: spread(1, 8),
    uptake: (_, oxygen) => our * (isTessier ? 1 - 2 ** (-oxygen / oxygenKs) : oxygen / (oxygenKs + oxygen)),
    air: (time) => time < closedAt,
    isOver: (time) => time > closedAt + duration,
  };
  return { ...recorded(vessel, probeOf(draws, start / our / 30), draws.random), our, oxygenKs, runsOut, isTessier };
}

/** One to five doses under steady aeration. */
export function pulsesCase(seed: number): OxygenCase {
  const draws = drawsOf(seed, 'pulses');
  const { between, spread } = draws;
  const [kLa, resting] = [spread(8, 40) / HOUR, spread(5, 15) / HOUR];
  const start = SATURATION - resting / kLa;
  const rate = kLa * between(1, Math.min(start - 3, 4));
  let end = between(0, 400);
  const doses = Array.from({ length: Math.floor(between(1, 6)) }, () => {
    const [at, duration] = [end, spread(0.7, 8) / kLa];
    end += 1.5 * duration + between(4, 9) / kLa;
    return { at, ...doseOf(draws, rate, duration) };
  });
  const vessel: Vessel = {
    start,
    kLa,
    bubbles: 1,
    uptake: (time) => doses.reduce((sum, { at, uptake }) => sum + uptake(time - at), resting),
    air: () => true,
    isOver: (time) => time > end,
  };
  return recorded(vessel, probeOf(draws, 0.1 / kLa), draws.random);
}
