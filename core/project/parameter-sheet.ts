import type { Quantity } from '../inference/quantity';
import { PUBLISHED_KINETICS, type ModelParameter, type Organisms } from '../kinetics/typical-values';
import type { SheetCell } from '../report/data-sheets';
import { present, section, table, type Section } from '../report/document';
import { intervalText, valueText } from '../report/format';
import { quotedQuantity, shownAs, type KeyResult } from '../report/key-results';
import type { Dated } from './dated-results';

interface Group {
  model: string;
  /** The published set's own name. */
  source: string;
  organisms: Organisms;
  names: Partial<Record<ModelParameter, string>>;
}

const [ASM1, ASM3, TWO_STEP] = new Set(PUBLISHED_KINETICS.map(({ model }) => model));

/** ASM3's heterotrophs grow on what they have stored, so no batch test measures its muMax, Ks or yield for them. */
const GROUPS: Group[] = [
  {
    model: 'ASM1',
    source: ASM1,
    organisms: 'heterotrophs',
    names: { muMax: 'mu_H', Ks: 'K_S', oxygenKs: 'K_OH', lysis: 'b_H', Y: 'Y_H', theta: 'theta of mu_H' },
  },
  {
    model: 'ASM1',
    source: ASM1,
    organisms: 'nitrifiers',
    names: { muMax: 'mu_A', Ks: 'K_NH', oxygenKs: 'K_OA', b: 'b_A', Y: 'Y_A', theta: 'theta of mu_A' },
  },
  {
    model: 'ASM3',
    source: ASM3,
    organisms: 'heterotrophs',
    names: { oxygenKs: 'K_O2', b: 'b_H,O2', theta: 'theta of mu_H' },
  },
  {
    model: 'ASM3',
    source: ASM3,
    organisms: 'nitrifiers',
    names: { muMax: 'mu_A', Ks: 'K_A,NH4', oxygenKs: 'K_A,O2', b: 'b_A,O2', Y: 'Y_A', theta: 'theta of mu_A' },
  },
  {
    model: 'Two-step',
    source: TWO_STEP,
    organisms: 'ammonium oxidisers',
    names: { muMax: 'mu_AOB', Ks: 'K_AOB,NH4', oxygenKs: 'K_AOB,O2', b: 'b_AOB', Y: 'Y_AOB', theta: 'theta of mu_AOB' },
  },
  {
    model: 'Two-step',
    source: TWO_STEP,
    organisms: 'nitrite oxidisers',
    names: { muMax: 'mu_NOB', Ks: 'K_NOB,NO2', oxygenKs: 'K_NOB,O2', b: 'b_NOB', Y: 'Y_NOB', theta: 'theta of mu_NOB' },
  },
];

const PER_DAY: readonly string[] = ['muMax', 'b', 'lysis'];
const KEEP = 'keep the default';

export interface ParameterRow {
  model: string;
  organisms: Organisms;
  name: string;
  unit: string;
  /** Per day at 20 °C, for a rate. Undefined where the default is to be kept. */
  measured?: Quantity;
  /** How it was got, or why the default is to be kept. */
  basis: string;
  sourceTest: string;
  published: number;
  /** In °C, for a rate. */
  publishedAt?: number;
}

/** In a one-step model it is the ammonium oxidisers that set the pace. Their yield is only a part of the whole. */
function measures(key: KeyResult, parameter: string, organisms: Organisms): boolean {
  const onAmmonium = (own?: Organisms): boolean => own === 'nitrifiers' || own === 'ammonium oxidisers';
  const theirs = key.measures?.organisms;
  return (
    key.measures?.parameter === parameter &&
    (theirs === organisms || (parameter !== 'Y' && onAmmonium(theirs) && onAmmonium(organisms)))
  );
}

/** A simulator's parameters, each from the latest test that determines it. */
export function parameterRows(entries: readonly Dated[]): ParameterRow[] {
  const latestFirst = [...entries.filter(({ day }) => day).reverse(), ...entries.filter(({ day }) => !day).reverse()];
  const keys = latestFirst.flatMap(({ test, keyResults }) => Object.values(keyResults).map((key) => ({ test, key })));
  return GROUPS.flatMap(({ model, source, organisms, names }) => {
    const [published] = PUBLISHED_KINETICS.filter((own) => own.model === source && own.organisms === organisms);
    return Object.entries(names).map(([parameter, name]): ParameterRow => {
      const isRate = PER_DAY.includes(parameter);
      const found = keys.filter(({ key }) => measures(key, parameter, organisms));
      const isUsable = ({ key }: (typeof keys)[number]): boolean =>
        key.value !== null &&
        !quotedQuantity(key).fixed &&
        (!isRate || (key.factorTo20C !== undefined && shownAs(key).unit === '1/d'));
      const usable = found.filter(isUsable);
      const best = usable.at(0);
      const whyNot =
        found.length === 0
          ? 'not measured'
          : found.some(({ key }) => key.value !== null)
            ? 'assumed, or its temperature is not given'
            : 'not determined';
      const basis =
        best &&
        present([best.key.label, isRate && 'at 20 °C', usable.length > 1 && `latest of ${usable.length}`]).join(', ');
      return {
        model,
        organisms,
        name,
        unit: isRate
          ? '1/d'
          : parameter === 'Y'
            ? organisms === 'heterotrophs'
              ? 'g COD/g COD'
              : 'g COD/g N'
            : parameter === 'theta'
              ? ''
              : parameter === 'oxygenKs'
                ? 'mg O2/L'
                : organisms === 'heterotrophs'
                  ? 'mg COD/L'
                  : 'mg N/L',
        measured: best && quotedQuantity(best.key, isRate ? best.key.factorTo20C : 1),
        basis: basis ?? whyNot,
        sourceTest: (best ?? found.at(0))?.test.name ?? '',
        published: published[parameter === 'lysis' ? 'b' : (parameter as Exclude<ModelParameter, 'lysis'>)],
        publishedAt: isRate ? published.celsius : undefined,
      };
    });
  });
}

export function parameterSection(entries: readonly Dated[]): Section {
  const rows = parameterRows(entries);
  const tables = [...new Set(rows.map(({ model }) => model))].map((model) => {
    const own = rows
      .filter((row) => row.model === model)
      .map(({ name, measured, unit, basis, sourceTest, published, publishedAt }) => [
        name,
        measured ? valueText(measured) : KEEP,
        intervalText(measured?.interval),
        unit,
        basis,
        sourceTest,
        `${published}${publishedAt ? ` at ${publishedAt} °C` : ''}`,
      ]);
    const note = `Defaults: ${GROUPS.find((group) => group.model === model)?.source}.`;
    return table(
      model,
      ['Parameter', '#Measured', '#95 % interval|interval', 'Unit', 'Basis', 'Source test', '#Default'],
      own,
      { note },
    );
  });
  const count = rows.filter(({ measured }) => measured).length;
  return section(
    'parameters',
    'Parameters for a simulator',
    `The tests determine ${count} of these ${rows.length} entries. Rates are per day at 20 °C.`,
    tables,
  );
}

export function parameterSheet(entries: readonly Dated[]): SheetCell[][] {
  return [
    [
      'Model',
      'Organisms',
      'Parameter',
      'Measured',
      '95 % lower',
      '95 % upper',
      'Unit',
      'Basis',
      'Source test',
      'Published default',
      'Default at (°C)',
    ],
    ...parameterRows(entries).map(
      ({ model, organisms, name, measured, unit, basis, sourceTest, published, publishedAt = null }) => [
        model,
        organisms,
        name,
        measured?.value ?? KEEP,
        measured?.interval?.[0] ?? null,
        measured?.interval?.[1] ?? null,
        unit,
        basis,
        sourceTest,
        published,
        publishedAt,
      ],
    ),
  ];
}
