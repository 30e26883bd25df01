import type { FitResult, KineticsResult } from '../result';
import { isSpline, lawById } from '../../../kinetics/models';
import { section, table, text, type Section } from '../../../report/document';
import { figures, labelled, NO_VALUE, NOT_DETERMINED, percent, withUnit } from '../../../report/format';
import { curveOf, lawValues, substitutesFor } from './substitution';
import { fitOf, isAffinityKnown, kineticNames, modelLabel, parameterLabel, rateUnit, unitsPerDay } from './units';

/** Simulators count in days; a file whose time unit is unknown stays in its own. */
export function dailyRate(result: KineticsResult): { factor: number; unit: string } {
  const factor = unitsPerDay(result);
  return { factor: factor ?? 1, unit: rateUnit(result, factor ? 'd' : null) };
}

const plain = (value: number): string => String(+value.toPrecision(6));

function formulaOf(result: KineticsResult, fit: FitResult): string {
  const { factor } = dailyRate(result);
  if (!isSpline(fit.model)) {
    const law = lawById(fit.model);
    const values = new Map(
      lawValues(fit).map((value, i) => [law.parameters[i].name, plain(i === 0 ? value * factor : value)]),
    );
    return `r = ${law.formula.replace(/[A-Za-z]+/g, (word) => values.get(word) ?? word)}`;
  }
  const knots = fit.spline?.knots ?? [];
  const curve = curveOf(fit);
  const pieces = knots.slice(1).map((end, i) => {
    // Four values fix a cubic; these are its coefficients in the distance from the piece's start.
    const width = end - knots[i];
    const [a, b, c, d] = [0, 1, 2, 3].map((third) => factor * curve(knots[i] + (third * width) / 3));
    const terms = [
      a,
      (-11 * a + 18 * b - 9 * c + 2 * d) / 2,
      (9 * (2 * a - 5 * b + 4 * c - d)) / 2,
      (9 * (-a + 3 * b - 3 * c + d)) / 2,
    ];
    const [c0, c1, c2, c3] = terms.map((term, power) => plain(Math.abs(term) < 1e-10 * d ? 0 : term / width ** power));
    return `${plain(knots[i])} <= S <= ${plain(end)}:  u = S - ${plain(knots[i])};  r = ${c0} + ${c1}*u + ${c2}*u^2 + ${c3}*u^3`.replace(
      /\+ -/g,
      '- ',
    );
  });
  return pieces.join('\n');
}

export function simulatorSection(result: KineticsResult): Section {
  const fit = fitOf(result, result.recommended);
  const { factor, unit } = dailyRate(result);
  const { S } = result.units;
  const unknown = kineticNames(fit).filter(
    (name) => !fit.parameters[name].identifiable && !['b', 'Y', 'Yp', 'peakSubstrate'].includes(name),
  );
  const substitutes = substitutesFor(result, fit);
  const rows = substitutes.map(({ law, constants: [maximum, ks, ki], typicalError, largestError }) => [
    modelLabel(law),
    maximum === null ? NOT_DETERMINED : figures(maximum * factor),
    ks === null || !isAffinityKnown(fit) ? NOT_DETERMINED : figures(ks),
    ki === undefined ? NO_VALUE : ki === null ? 'none needed' : figures(ki),
    ...[typicalError, largestError].map((error) => (error < 0.001 ? 'below 0.1 %' : percent(error))),
  ]);
  const monodError = substitutes[0]?.largestError ?? 0;
  const lead =
    fit.model === 'monod'
      ? 'The recommended law is Monod, which plant simulators take as it is.'
      : `Putting Monod in place of ${modelLabel(fit.model)} changes the rate by up to ${monodError < 0.001 ? '0.1 %' : percent(monodError)} of its peak within the sampled range.`;
  const [low, high] = result.coveredRange;
  const headers = [
    'Law',
    `#${labelled('Maximum rate', unit)}`,
    `#${labelled('Ks', S)}`,
    `#${labelled('KI', S)}`,
    '#Typical error',
    '#Largest error',
  ];
  return section('simulator', 'For a simulator', lead, [
    {
      kind: 'code',
      title: `${modelLabel(fit.model)} as a formula${unit ? `, r in ${unit}` : ''}${S ? `, S in ${S}` : ''}`,
      text: formulaOf(result, fit),
    },
    unknown.length > 0 && {
      kind: 'list',
      tone: 'warning',
      items: [
        `The formula holds best-fit values that the data do not determine (${unknown.map((name) => parameterLabel(result, name)).join(', ')}).`,
      ],
    },
    table('Nearest standard laws', headers, rows, { note: 'Errors are fractions of the peak rate.' }),
    text(
      `All of these hold from ${figures(low, 2)} to ${withUnit(figures(high), S)}, at the temperature of the test. Outside that range they are extrapolation.`,
    ),
  ]);
}
