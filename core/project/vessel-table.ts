import { z } from 'zod';
import type { Experiment, Fact } from '../data/experiment';
import { TYPED } from '../data/facts/told-facts';
import { attempt, succeeded } from '../input/input-error';
import { meanSolids, runsOf, statedIn, type RunSettings } from '../study/runs';
import { quoted } from '../text/words';
import { SOLIDS } from '../units/unit';

const from = z.string();

/** A vessel with what was used for it. `from` is its cells, a column, or "typed". */
export const vesselRowSchema = z.object({
  name: z.string(),
  sludge: z.object({ value: z.number(), unit: z.literal('g/L'), basis: z.enum(SOLIDS), from }).optional(),
  temperature: z.object({ value: z.number(), from }).optional(),
  dose: z.object({ value: z.number(), unit: z.string(), from }).optional(),
  date: z.object({ value: z.string(), from }).optional(),
});
export type VesselRow = z.infer<typeof vesselRowSchema>;

function originOf(fact: Fact | undefined): string {
  return fact?.cells?.join(',') || (fact?.source ?? TYPED);
}

export function vesselRows(experiments: readonly Experiment[], settings: RunSettings): VesselRow[] {
  const runs = attempt(() => runsOf(experiments, settings));
  return experiments.map((own, k) => {
    const {
      sludge,
      solids = 'VSS',
      temperature,
    } = succeeded(runs) ? runs[k] : { sludge: null, temperature: undefined };
    const [dose, date] = [statedIn(own, 'dose'), statedIn(own, 'date')];
    const ofSludge =
      settings.sludge !== undefined
        ? TYPED
        : meanSolids(own)
          ? `column ${quoted(own.identities?.X?.header ?? '')}`
          : originOf(statedIn(own, 'sludge'));
    return {
      name: own.name,
      sludge: sludge ? { value: +sludge.toPrecision(6), unit: 'g/L', basis: solids, from: ofSludge } : undefined,
      temperature: temperature && {
        value: temperature.celsius,
        from: settings.temperature === undefined ? originOf(statedIn(own, 'temperature')) : TYPED,
      },
      dose: dose && { value: dose.value, unit: dose.unit, from: originOf(dose) },
      date: date && { value: date.value, from: originOf(date) },
    };
  });
}
