import type { Example } from '../analysis';

export const OXYGEN_EXAMPLES: Example[] = [
  {
    id: 'air-on-off',
    group: 'Carbon and oxygen',
    title: 'Oxygen uptake, air on and off',
    description: 'A probe in a beaker of sludge and wastewater, for the readily biodegradable COD.',
    simulate: { kind: 'air-on-off' },
    settings: { sludge: 2, dilution: 2 },
    howToRun: [
      'Mix sludge with wastewater in a stirred, covered beaker, and note both volumes and the MLVSS. Add allylthiourea to stop nitrification.',
      'Log the dissolved oxygen every 5 to 10 seconds from the moment of mixing. Switch the air off at about 6 mg/L and on at about 4, by hand or with a controller.',
      'Keep the temperature constant, and go on until at least four cycles in a row have had the same slope.',
    ],
    sheet: ['Time (min)', 'DO (mg/L)', 'Air (on/off)'],
  },
  {
    id: 'closed-bottle',
    group: 'Carbon and oxygen',
    title: 'Oxygen uptake, closed bottle',
    description: 'One decline to zero, for the uptake rate and the oxygen affinity.',
    simulate: { kind: 'closed-bottle' },
    settings: { sludge: 1.5 },
    howToRun: [
      'Aerate the sludge, fill a stirred bottle to the brim, and close it around the probe without a bubble.',
      'For the uptake rate, read the oxygen at least ten times on its way down to 2 mg/L.',
      'For the oxygen affinity, give substrate in excess, dilute the sludge so that the fall takes 15 minutes or more, and log every few seconds until the reading has been level for 5 minutes.',
    ],
    sheet: ['Time (min)', 'DO (mg/L)'],
  },
  {
    id: 'sewage',
    group: 'Carbon and oxygen',
    title: 'COD fractions of sewage',
    description: 'Ten hours with the air on and off, for the readily biodegradable and the hydrolysable COD.',
    simulate: { kind: 'sewage' },
    settings: { sludge: 2, dilution: 2 },
    howToRun: [
      'Mix sewage with rested sludge and allylthiourea in a stirred, covered beaker, so that the first step lasts 20 to 40 minutes. Note both volumes.',
      'Log the oxygen from the moment of mixing, with the air off at about 6 mg/L and on at about 4.',
      'Two hours give the readily biodegradable COD. For the hydrolysable COD, go on overnight, until the uptake is level.',
    ],
    sheet: ['Time (min)', 'DO (mg/L)', 'Air (on/off)'],
  },
  {
    id: 'inhibitor-midway',
    group: 'Nitrogen',
    title: 'Nitrifiers’ oxygen uptake',
    description: 'A closed bottle with ammonium, and allylthiourea midway.',
    simulate: { kind: 'inhibitor-midway' },
    settings: { sludge: 3, temperature: 20 },
    howToRun: [
      'Aerate the sludge with 15 mg N/L of ammonium, and close it around a probe without a bubble.',
      'When the oxygen has fallen by about 3 mg/L, inject 10 mg/L of allylthiourea, and write "ATU" beside that reading.',
      'Log for at least five minutes more, and stop above 2 mg/L.',
    ],
    sheet: ['Time (min)', 'DO (mg/L)', 'Comment'],
  },
  {
    id: 'reaeration',
    group: 'Carbon and oxygen',
    title: 'Reaeration (kLa)',
    description: 'Oxygen returns to clean water after sulphite.',
    simulate: { kind: 'reaeration' },
    settings: { temperature: 16, tankVolume: 250 },
    howToRun: [
      'With the air running steadily, take the oxygen out with sodium sulphite and a trace of cobalt, well mixed in.',
      'Log the oxygen at least 20 times on its way up, until it has been level for some minutes. Note the temperature and the volume.',
    ],
    sheet: ['Time (min)', 'DO (mg/L)'],
  },
];
