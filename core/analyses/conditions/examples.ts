import type { Example } from '../analysis';

export const TOXICITY_EXAMPLE: Example = {
  id: 'toxicity',
  group: 'Inhibition, temperature and decay',
  title: 'Toxicity (EC50)',
  description: 'Oxygen uptake at five doses of an inhibitor, beside six controls.',
  simulate: { kind: 'toxicity' },
  howToRun: [
    'Give every bottle the same sludge, feed and volume, at one temperature and pH.',
    'Leave six bottles without a dose, some at the start of the series and some at its end.',
    'Dose the others in triplicate at five levels, each about three times the last.',
    'After the same contact time, measure each bottle’s rate. List the controls with a dose of 0.',
  ],
  sheet: ['Inhibitor (mg/L)', 'OUR (mg/L/h)'],
};

export const TEMPERATURE_EXAMPLE: Example = {
  id: 'temperature',
  group: 'Inhibition, temperature and decay',
  title: 'Temperature series (theta)',
  description: 'The nitrification rate at six temperatures, for theta.',
  simulate: { kind: 'temperature' },
  howToRun: [
    'Split one sample of sludge among at least five temperatures that span those of your plant.',
    'Let each bottle reach its temperature before the dose, and record the temperature in the bottle.',
    'Keep oxygen and substrate high in all of them: warm bottles run short first.',
    'Measure the rate in duplicate at each temperature.',
  ],
  sheet: ['Temperature (°C)', 'Nitrification rate (mg N/g VSS/h)'],
};

export const STARVATION_EXAMPLE: Example = {
  id: 'starvation',
  group: 'Inhibition, temperature and decay',
  title: 'Starvation (decay rate)',
  description: 'Oxygen uptake over ten days without feed, for the decay rate.',
  simulate: { kind: 'starvation' },
  howToRun: [
    'Aerate the sludge without feed at a steady temperature and pH, and make up what evaporates.',
    'For heterotrophs, stop nitrification and measure the oxygen uptake rate each day.',
    'For nitrifiers, take out a portion each day and measure its rate with ammonium in excess.',
    'Go on for at least six days, until the rate has fallen below half.',
  ],
  sheet: ['Time (d)', 'OUR (mg/L/h)'],
};
