import { isSpline, lawById } from '../../../kinetics/models';
import { RIVAL_NAMES } from '../../../kinetics/rivals';
import { present } from '../../../numerics/present';
import {
  list,
  section,
  table,
  tableBy,
  text,
  type Section,
  type Table,
  type TableColumn,
} from '../../../report/document';
import { keyResultText } from '../../../report/key-results';
import { modelInSentence, modelLabel } from '../../../report/parameter-names';
import { NOT_DETERMINED } from '../../../report/quantity-text';
import { fitOf } from '../../../study/laws/result';
import { constantsOf, curveOf } from '../../../study/laws/stored-curve';
import { figures, labelled, percent, withUnit } from '../../../text/numbers';
import { inWords } from '../../../text/words';
import { perDay } from '../../../units/quoted';
import { kineticsKeyResults } from '../key-results';
import type { FitResult, KineticsResult } from '../result';
import { parameterLabel } from './spoken-parameters';
import { substitutesFor, type Substitute } from './substitution';
import { isAffinityKnown, kineticNames, rateUnit, spokenUnits } from './units';

/** Simulators count in days; a file whose time unit is unknown stays in its own. */
export function dailyRate(result: KineticsResult): { factor: number; unit: string } {
  return { factor: perDay(result.timeUnit).factor, unit: rateUnit(result, result.timeUnit && 'd') };
}

const plain = (value: number): string => String(+value.toPrecision(6));

function formulaOf(result: KineticsResult, fit: FitResult): string {
  const { factor } = dailyRate(result);
  if (!isSpline(fit.model)) {
    const law = lawById(fit.model);
    const values = new Map(
      constantsOf(fit).map((value, i) => [law.parameters[i].name, plain(i === 0 ? value * factor : value)]),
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

const BASES = {
  growth:
    'A simulator takes muMax and b per day at 20 °C, with the yield. The formula is at the temperature of the test.',
  'constant-biomass':
    'This is the rate at which this sludge removes the substrate from each litre. It is not the muMax that a simulator takes, which is a growth rate per day at 20 °C: muMax is the maximum rate times the yield, over the active biomass, and that is only a part of the solids.',
  'rate-table':
    'These are the table’s own rates. A simulator takes muMax per day at 20 °C, so they serve as that only if they are specific growth rates.',
};

/** Whatever must travel with the formula for it to mean anything. */
function conditionsTable(result: KineticsResult, fit: FitResult): Table {
  const { temperature, tests, units, reactor, referenceBiomass, explanation } = result;
  const keys = kineticsKeyResults(result);
  const rates = ['muMax', 'rMax', 'specificRate', 'yield', 'decayRate'].flatMap((name) => keys[name] ?? []);
  const rows = present([
    [
      'Temperature',
      temperature
        ? `${figures(temperature.celsius)} °C; theta taken as ${temperature.theta}`
        : 'not given, so no rate is known at 20 °C',
    ],
    reactor === 'constant-biomass' && [
      'Sludge',
      tests[0].sludge === null ? 'not given' : withUnit(figures(tests[0].sludge), units.X),
    ],
    fit.model === 'contois' && [
      'Biomass X',
      `${units.X ? `in ${units.X}; ` : ''}the nearest laws hold at ${withUnit(figures(referenceBiomass), units.X)}`,
    ],
    ...rates.map((key) => [
      key.label,
      keyResultText(key) +
        (key.factorTo20C && key.value !== null ? `\nat 20 °C: ${keyResultText(key, key.factorTo20C)}` : ''),
    ]),
    explanation !== undefined &&
      explanation.rivals.length > 0 && [
        'Fitted too, but not in the formula',
        inWords(explanation.rivals.map((rival) => RIVAL_NAMES[rival])),
      ],
  ]);
  return table('Conditions and constants', ['Item', 'Value'], rows);
}

export function simulatorSection(result: KineticsResult): Section {
  const fit = fitOf(result, result.recommended);
  const { factor, unit } = dailyRate(result);
  const S = spokenUnits(result).concentration;
  const unknown = kineticNames(fit)
    .filter((name) => !fit.parameters[name].identifiable && !['b', 'Y', 'Yp', 'peakSubstrate'].includes(name))
    .map((name) => parameterLabel(result, name));
  const substitutes = substitutesFor(result, fit);
  const error = (share: number): string => (share < 0.001 ? 'below 0.1 %' : percent(share));
  const inhibition = ({ constants: [maximum, , ki] }: Substitute): string =>
    ki !== null ? figures(ki) : maximum === null ? NOT_DETERMINED : 'none needed';
  const columns: TableColumn<Substitute>[] = [
    ['Law', ({ law }) => modelLabel(law)],
    [`#${labelled('Maximum rate', unit)}`, ({ constants: [m] }) => (m === null ? NOT_DETERMINED : figures(m * factor))],
    [`#${labelled('Ks', S)}`, ({ constants: [, ks] }) => (ks && isAffinityKnown(fit) ? figures(ks) : NOT_DETERMINED)],
    [`#${labelled('KI', S)}`, inhibition],
    ['#Typical error', ({ typicalError }) => error(typicalError)],
    ['#Largest error', ({ largestError }) => error(largestError)],
  ];
  const monodError = substitutes[0]?.largestError ?? 0;
  const lead =
    fit.model === 'monod'
      ? 'The recommended law is Monod, the form that plant simulators use.'
      : `Putting Monod in place of ${modelInSentence(fit.model)} changes the rate by up to ${monodError < 0.001 ? '0.1 %' : percent(monodError)} of its peak within the sampled range.`;
  const [low, high] = result.coveredRange;

  return section('simulator', 'For a simulator', lead, [
    {
      kind: 'code',
      title: `${modelLabel(fit.model)} as a formula${unit ? `, r in ${unit}` : ''}${S ? `, S in ${S}` : ''}`,
      text: formulaOf(result, fit),
    },
    list(
      [
        unknown.length > 0 &&
          `The formula holds best-fit values that the data do not determine (${unknown.join(', ')}).`,
      ],
      'warning',
    ),
    text(BASES[result.reactor]),
    conditionsTable(result, fit),
    tableBy('Nearest standard laws', substitutes, columns, { note: 'Errors are fractions of the peak rate.' }),
    text(
      `All of these hold from ${figures(low, 2)} to ${withUnit(figures(high), S)}, at the temperature of the test. Outside that range they are extrapolation.`,
    ),
  ]);
}
