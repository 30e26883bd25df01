import { simulatedCsv } from '../core/analyses/simulated-csv';
import { seededRandom } from '../core/numerics/random';
import { evenGrid } from '../core/numerics/vectors';
import type { GivenFlags } from '../host';

/** A simulated file, and the truth of its key results in the file's units. */
export interface FurtherCase {
  text: string;
  flags?: GivenFlags;
  truth: Record<string, number>;
}

interface Lab {
  between(low: number, high: number): number;
  /** As an assay with an error of 1 to 3 % would read it. */
  read(level: number): string;
  seed: number;
}

function labOf(seed: number, kind: string): Lab {
  const { uniform, normal } = seededRandom(seed, kind);
  const error = 0.01 + 0.02 * uniform();
  return {
    seed,
    between: (low, high) => low + (high - low) * uniform(),
    read: (level) => Math.max(level + Math.hypot(error * level, 0.15) * normal(), 0).toFixed(2),
  };
}

/** What is left of a level that falls under Monod's law. */
function left(start: number, rate: number, ks: number, time: number): number {
  let level = start;
  for (let step = 0; step < 200; step++) level *= Math.exp((-rate * time) / 200 / (ks + level));
  return level;
}

/** After the anaerobic phase the sludge is halved, and one half gets air and the other nitrate. */
function phosphorus({ between, read, seed }: Lab): FurtherCase {
  const [acetate, lasts, ratio, step] = [between(80, 160), between(45, 75), between(0.3, 0.65), seed % 2 ? 10 : 15];
  const [carbonRate, secondary, airOn, share] = [acetate / lasts, between(0.03, 0.1), 120, between(0.3, 0.7)];
  const used = (time: number): number => acetate - left(acetate, carbonRate, 0.5, time);
  const released = (time: number): number => 5 + ratio * used(time) + secondary * Math.max(time - lasts, 0);
  const [peak, hasLabels] = [released(airOn), seed % 3 > 0];
  const uptake = peak / between(80, 140);
  const rowsOf = (name: string, rate: number): string[] =>
    evenGrid(0, 240, 240 / step + 1).map((time) =>
      [
        name,
        time,
        read(time <= airOn ? released(time) : left(peak, rate, 0.3, time - airOn)),
        time <= airOn ? read(acetate - used(time)) : '',
        ...(hasLabels ? [time <= airOn ? 'anaerobic' : name] : []),
      ].join(),
    );
  return {
    text: [
      `Reactor,Time (min),PO4-P (mg/L),Acetate (mg/L)${hasLabels ? ',Phase' : ''}`,
      ...rowsOf('aerobic', uptake),
      ...rowsOf('anoxic', share * uptake),
    ].join('\n'),
    truth: {
      releaseRate: ratio * carbonRate,
      acetateUptakeRate: carbonRate,
      releasePerAcetate: ratio,
      releasePerCarbon: (ratio * 29.5) / 30.974,
      secondaryReleaseRate: secondary,
      uptakeRate: uptake,
      anoxicUptakeRate: share * uptake,
      denitrifyingShare: share,
      netRemoval: 5 - left(peak, uptake, 0.3, 120),
    },
  };
}

function anammox({ between, read }: Lab): FurtherCase {
  const [nitrite, nitrate, dose] = [between(1.15, 1.6), between(0.15, 0.3), between(30, 55)];
  const rate = (between(0.6, 1.2) * dose) / nitrite / 180;
  const rows = evenGrid(0, 180, Math.round(between(6, 13))).map((time) => {
    const used = (dose - left(dose, nitrite * rate, 0.1, time)) / nitrite;
    return [time.toFixed(1), ...[dose - used, dose - nitrite * used, 4 + nitrate * used].map(read)].join();
  });
  return {
    text: ['Time (min),NH4-N (mg/L),NO2-N (mg/L),NO3-N (mg/L)', ...rows].join('\n'),
    truth: {
      activity: rate * (1 + nitrite - nitrate),
      ammoniumRemovalRate: rate,
      nitriteRemovalRate: rate * nitrite,
      nitrateFormationRate: rate * nitrate,
      nitritePerAmmonium: nitrite,
      nitratePerAmmonium: nitrate,
    },
  };
}

function reaeration({ between, seed }: Lab): FurtherCase {
  const [kLa, saturation] = [between(0.08, 0.5), between(8, 11)];
  const request = {
    duration: 2 + between(3.5, 6) / kLa,
    samples: Math.round(between(30, 200)),
    sigma: { DO: between(0.01, 0.06) },
    autocorrelation: between(0, 0.5),
  };
  return {
    text: simulatedCsv({
      kind: 'reaeration',
      parameters: { kLa, saturation, probeLag: between(0.03, 0.15) },
      ...request,
      seed,
    }),
    flags: { '--tank-volume': ['100'] },
    truth: { kLa, saturation, oxygenTransferRate: (60 * kLa * saturation * 100) / 1000 },
  };
}

function bod({ between, seed }: Lab): FurtherCase {
  const [ultimate, k] = [between(120, 450), between(0.2, 0.45)];
  const parameters = {
    ultimate,
    k,
    nitrogenous: seed % 2 ? between(0.3, 0.6) * ultimate : 0,
    nitrifiesAt: between(8.5, 10),
    error: between(0.006, 0.018) * ultimate,
  };
  return {
    text: simulatedCsv({ kind: 'bod', parameters, seed }),
    truth: { ultimateProduct: ultimate, rateConstant: k, bod5: -ultimate * Math.expm1(-5 * k) },
  };
}

function gas({ between, seed }: Lab): FurtherCase {
  const [ultimate, k] = [between(400, 1500), between(0.1, 0.35)];
  const parameters = { ultimate, k, blank: between(0.1, 0.3) * ultimate, relativeError: between(0.02, 0.06) };
  return {
    text: simulatedCsv({ kind: 'gas', parameters, samples: Math.round(between(9, 20)), seed }),
    truth: { ultimateProduct: ultimate, rateConstant: k },
  };
}

function inhibitor({ between, seed }: Lab): FurtherCase {
  const [nitrifiers, heterotrophs] = [between(0.15, 0.55), between(0.12, 0.28)];
  const parameters = {
    nitrifiers,
    heterotrophs,
    inhibitorAt: Math.round(between(3.5, 6)),
    probeLag: between(0.05, 0.2),
  };
  return {
    text: simulatedCsv({ kind: 'inhibitor-midway', parameters, sigma: { DO: between(0.01, 0.04) }, seed }),
    truth: { nitrifierOur: nitrifiers, nitrifierShare: nitrifiers / (nitrifiers + heterotrophs) },
  };
}

function sewage({ between, seed }: Lab): FurtherCase {
  const [oxygenDemand, slowDemand] = [between(10, 22), between(20, 40)];
  const parameters = {
    oxygenDemand,
    slowDemand,
    maxOur: oxygenDemand / between(22, 40),
    hydrolysis: between(0.009, 0.018),
    halfSaturation: between(0.3, 1),
  };
  return {
    text: simulatedCsv({ kind: 'sewage', parameters, seed }),
    flags: { '--quick': [] },
    truth: { readilyBiodegradableCod: oxygenDemand / 0.33, hydrolysableCod: slowDemand / 0.33 },
  };
}

const KINDS = {
  Phosphorus: phosphorus,
  Anammox: anammox,
  Reaeration: reaeration,
  BOD: bod,
  Gas: gas,
  'Inhibitor midway': inhibitor,
  Sewage: sewage,
};
export const FURTHER_KINDS = Object.keys(KINDS) as (keyof typeof KINDS)[];

export function furtherCase(kind: keyof typeof KINDS, seed: number): FurtherCase {
  return KINDS[kind](labOf(seed, kind));
}
