import { test } from 'vitest';
import { expectWithin } from '../../support/analyses';
import { analysed } from '../../support/jobs';
import { analysisById } from '../../../core/analyses/list';

/** Grams for each mole of the element, from the atomic masses. */
const [P, C] = [30.974, 12.011];
const MINUTES = [0, 15, 30, 45, 60, 75, 90, 105, 120, 150, 180];

/** Half a mole of phosphorus is released for each mole of carbon, at 20 mg P/(L·h). */
async function released(phosphateHeader, gramsOfP, acetateHeader, gramsOfC) {
  const rows = MINUTES.map((time, i) => {
    const moles = (20 * Math.min(time, 90)) / 60 / P;
    const phosphate = 2 / P + moles - (Math.max(time - 90, 0) * 15) / 60 / P + 0.002 * Math.sin(i * i);
    return [time, phosphate * gramsOfP, time <= 90 ? (3 - 2 * moles + 0.003 * Math.cos(i * i)) * gramsOfC : ''].join(
      ';',
    );
  });
  const { outcome } = await analysed(
    'phosphorus',
    [`Time (min);${phosphateHeader};${acetateHeader}`, ...rows].join('\n'),
  );
  return analysisById('phosphorus').keyResults(outcome.result);
}

test.each([
  ['Phosphate (mg PO4–P/L)', P, 'Acetate (mg/L as C)', C],
  ['PO43--P (mg/L)', P, 'Sodium acetate (mg/L)', 82.034 / 2],
  ['PO₄³⁻-P (mg/L)', P, 'NaAc·3H2O (mg/L)', 136.08 / 2],
  ['P-PO4 (mg/L)', P, 'Acetate (mg COD/L)', 32],
  ['P2O5 (mg/L)', 141.94 / 2, 'Acetate (mg/L)', 59.04 / 2],
  ['Phosphate (mg PO4/L)', 94.97, 'Acetate (mg C/L)', C],
])('%s (%d) beside %s gives the same release', async (...columns) => {
  const { releaseRate, releasePerCarbon } = await released(...columns);
  expectWithin(60 * releaseRate.value, 20, 0.02);
  expectWithin(releasePerCarbon.value, 0.5, 0.03);
});
