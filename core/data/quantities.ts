/** What a column can hold, as the engineer calls it. */
export const QUANTITY_LABELS = {
  time: 'Time',
  ammonium: 'Ammonium',
  nitrite: 'Nitrite',
  nitrate: 'Nitrate',
  'oxidised-nitrogen': 'NOx',
  phosphate: 'Phosphate',
  organic: 'COD or carbon',
  DO: 'Oxygen',
  S: 'Substrate',
  P: 'Product',
  X: 'Solids',
  OUR: 'Oxygen uptake rate',
  rate: 'Rate',
  BOD: 'BOD',
  gas: 'Gas volume',
  dose: 'Dose',
  temperature: 'Temperature',
  pH: 'pH',
  valve: 'Air valve',
  feed: 'Feed',
  dilution: 'Dilution factor',
  label: 'Vessel names',
  ignored: 'Ignored',
} as const;

export type Quantity = keyof typeof QUANTITY_LABELS;
export const QUANTITIES = Object.keys(QUANTITY_LABELS) as Quantity[];
