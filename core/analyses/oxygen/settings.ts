import { z } from 'zod';
import { positive, seedSchema, yieldSchema } from '../../input/setting-checks';
import { courseSettingsSchema } from '../../study/course/result';
import { runSettingsSchema } from '../../study/runs';
import { ORGANISMS } from '../../units/species';
import { COMMON_FIELDS, logFields, PHASE_FIELDS, RUN_FIELDS, type SettingGroup } from '../setting-fields';

/** In mg/L. Below it, oxygen itself begins to limit the uptake of sludge. */
export const DEFAULT_LOWEST_OXYGEN = 2;

const cycleNumbers = z.array(z.int().min(1));

export const oxygenSettingsSchema = runSettingsSchema.extend({
  log: z.enum(['cycles', 'decline', 'reaeration']).optional(),
  /** In m³. */
  tankVolume: positive.optional(),
  /** In mg/L and hPa. */
  saturation: positive.max(100).optional(),
  pressure: z.number().min(400).max(1200).optional(),
  inhibitorAt: z.number().optional(),
  organisms: z.enum(ORGANISMS).optional(),
  yield: yieldSchema.optional(),
  dilution: z.number().min(1).optional(),
  dose: positive.optional(),
  dosedAt: z.number().optional(),
  /** Per hour, unless the time unit is unknown. */
  endogenous: z.number().min(0).optional(),
  blank: z.array(z.string()).optional(),
  /** In mg/L. */
  lowestOxygen: z.number().min(0).optional(),
  /** In seconds. */
  probeLag: z.number().min(0).max(600).optional(),
  skip: z.number().min(0).optional(),
  ...courseSettingsSchema.pick({ keep: true, activityWindow: true, breaks: true }).shape,
  excludedCycles: cycleNumbers.optional(),
  restoredCycles: cycleNumbers.optional(),
  sigma: positive.optional(),
  quick: z.boolean().optional(),
  seed: seedSchema.optional(),
});
export type OxygenSettings = z.infer<typeof oxygenSettingsSchema>;

export const OXYGEN_FIELDS: SettingGroup[] = [
  {
    title: 'The test',
    fields: [
      ...RUN_FIELDS,
      { ...COMMON_FIELDS.organisms, fallback: 'not stated' },
      { ...COMMON_FIELDS.blank, label: 'Blank vial' },
    ],
  },
  {
    title: 'If wastewater or a substrate was added',
    note: 'With the air switched on and off, the oxygen used above the endogenous level gives the readily biodegradable COD, or the yield if the dose is known.',
    fields: [
      COMMON_FIELDS.dilution,
      COMMON_FIELDS.yield,
      {
        name: 'dose',
        kind: 'number',
        label: 'Known dose (mg COD/L)',
        flag: '--dose <value>',
        help: 'The COD added for each litre in the vessel, in mg. It gives the yield.',
      },
      {
        name: 'dosedAt',
        kind: 'number',
        label: 'Added at',
        flag: '--dosed-at <T>',
        help: 'When it was added, in the time unit of the file.',
        fallback: 'where the rate rises',
      },
      {
        name: 'endogenous',
        kind: 'number',
        label: 'Endogenous OUR, hourly',
        flag: '--endogenous <value>',
        help: 'The uptake of the sludge at rest, if the log does not show it: in mg O2/(L·h) for a log in mg/L.',
        fallback: 'the final level',
      },
    ],
  },
  {
    title: 'With an inhibitor, or for a reaeration',
    fields: [
      {
        name: 'inhibitorAt',
        kind: 'number',
        label: 'Nitrification inhibitor added at',
        flag: '--inhibitor-at <T>',
        help: 'When allylthiourea went in, in the time unit of the file. The uptake that it stops is the nitrifiers’.',
        fallback: 'a remark in the file',
      },
      {
        name: 'tankVolume',
        kind: 'number',
        label: 'Tank volume (m³)',
        flag: '--tank-volume <m³>',
        help: 'For a reaeration: with it, the oxygen transfer rate is given.',
      },
      {
        name: 'saturation',
        kind: 'number',
        label: 'Known saturation (mg/L)',
        help: 'For a reaeration that was stopped early: the level that the oxygen would have reached.',
        fallback: 'fitted',
      },
      {
        name: 'pressure',
        kind: 'number',
        label: 'Air pressure (hPa)',
        flag: '--pressure <hPa>',
        help: 'For a reaeration at altitude: it brings the transfer rate to 1 atm.',
        fallback: 'the file’s, or 1013',
      },
    ],
  },
  {
    title: 'Reading the log',
    expert: true,
    fields: [
      {
        name: 'log',
        kind: 'choice',
        label: 'Kind of log',
        flag: '--log <kind>',
        help: 'How the oxygen was recorded.',
        fallback: 'recognised',
        options: [
          ['cycles', 'air on and off'],
          ['decline', 'one decline'],
          ['reaeration', 'reaeration'],
        ],
      },
      COMMON_FIELDS.keep,
      ...PHASE_FIELDS,
      {
        name: 'lowestOxygen',
        kind: 'number',
        label: 'Lowest oxygen (mg/L)',
        flag: '--lowest-oxygen <mg/L>',
        help: 'Readings below it are left out of slopes, since oxygen limits the uptake there.',
        fallback: String(DEFAULT_LOWEST_OXYGEN),
      },
      {
        name: 'probeLag',
        kind: 'number',
        label: 'Probe time constant (s)',
        flag: '--probe-lag <seconds>',
        help: 'The time that the probe takes to show 63 % of a step; its t90 divided by 2.3.',
        fallback: 'unknown',
      },
      {
        name: 'skip',
        kind: 'number',
        label: 'Skip after each turn',
        flag: '--skip <T>',
        help: 'The time to drop as each fall begins, in the unit of the file.',
        fallback: 'from the turns',
      },
      {
        name: 'excludedCycles',
        kind: 'numbers',
        label: 'Cycles to exclude',
        flag: '--exclude-cycles <3,7>',
        help: 'By number. A click on a rate in the result does the same.',
      },
      {
        name: 'restoredCycles',
        kind: 'numbers',
        label: 'Cycles to restore',
        flag: '--restore-cycles <3,7>',
        help: 'Cycles to use although they were set aside.',
      },
      ...logFields('DO', '0.02', 'The known error of a reading. Intervals are no narrower than it implies.'),
    ],
  },
];
