import type { Needs } from '../../../data/needs';

const RATES_OR_READINGS = ['rate', 'S'] as const;
const READINGS_LABEL = { S: 'Readings of a batch test' };
const AGAINST_CONDITION = {
  required: [['condition'], RATES_OR_READINGS],
  axis: 'condition',
  fitsBounds: true,
} as const;

export const TOXICITY_NEEDS: Needs = {
  ...AGAINST_CONDITION,
  takes: [
    { condition: 'dose', time: 'time', S: 'followed' },
    { condition: 'dose', rate: 'response', X: 'varyingSolids' },
  ],
  labels: { condition: 'Dose', ...READINGS_LABEL },
  conditionOfVessel: 'dose',
};

export const TEMPERATURE_NEEDS: Needs = {
  ...AGAINST_CONDITION,
  takes: [
    { condition: 'testTemperature', time: 'time', S: 'followed' },
    // A substrate is read beside the rates so that a table of rates against it is not mistaken for this test.
    { condition: 'testTemperature', rate: 'response', S: 'besideResponse', X: 'varyingSolids' },
  ],
  labels: { condition: 'Temperature', ...READINGS_LABEL },
  conditionOfVessel: 'temperature',
};

/** A table's days are read as time, so that dates and hours work too. Raw tests have a clock of their own beside them. */
export const STARVATION_NEEDS: Needs = {
  ...AGAINST_CONDITION,
  takes: [
    { time: 'day', rate: 'response', S: 'besideResponse' },
    { condition: 'day', time: 'timeWithinDay', S: 'followed' },
  ],
  labels: { condition: 'Day of each batch test', ...READINGS_LABEL },
  required: [['time', 'condition'], RATES_OR_READINGS],
};
