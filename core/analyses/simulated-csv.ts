import { InputError } from '../input/input-error';
import { largest } from '../numerics/vectors';
import { EXAMPLE_GROUPS, type Example } from './analysis';
import { ANALYSES } from './list';
import type { Simulated } from './simulation';

const SIMULATIONS = new Map(ANALYSES.flatMap(({ simulations = {} }) => Object.entries(simulations)));

export const SIMULATED_KINDS = [...SIMULATIONS.keys()];

export const EXAMPLES = ANALYSES.flatMap(({ id, examples = [] }) =>
  examples.map((example) => ({ ...example, workflow: id, file: `simulated-${example.id}.csv` })),
).sort(
  (a, b) =>
    EXAMPLE_GROUPS.indexOf(a.group) - EXAMPLE_GROUPS.indexOf(b.group) ||
    Number(a.isOccasional ?? 0) - Number(b.isOccasional ?? 0),
);

/** Rounded where the column's largest value has its fourth digit. Times keep one more. */
function asLabSheet(columns: Simulated['columns'], headers: Record<string, string>): Simulated['columns'] {
  const entries = Object.entries(headers).map(([simulated, header]) => {
    const values = Array.from(columns[simulated], Number);
    const places = (header.startsWith('Time') ? 4 : 3) - Math.floor(Math.log10(largest(values)));
    return [header, values.map((value) => +value.toFixed(places))];
  });
  return Object.fromEntries(entries);
}

/** A CSV file whose first line says that it is simulated, and from what. */
export function simulatedCsv(given: Example['simulate'], labHeaders?: Example['labHeaders']): string {
  const request = { law: 'monod', parameters: {}, sigma: {}, autocorrelation: 0, seed: 1, ...given };
  const simulate = SIMULATIONS.get(request.kind);
  if (!simulate)
    throw new InputError(`There is no simulation "${request.kind}". Choose from ${SIMULATED_KINDS.join(', ')}.`);
  const { law, parameters, columns: simulated } = simulate(request);
  const columns = labHeaders ? asLabSheet(simulated, labHeaders) : simulated;
  const cell = (value: number | string): string =>
    typeof value === 'string' ? value : Number.isNaN(value) ? '' : String(+value.toPrecision(7));
  const truth = Object.entries(parameters).map(([name, value]) => `${name}=${cell(value)}`);
  const values = Object.values(columns);
  const rows = Array.from(values[0], (_, i) => values.map((column) => cell(column[i])).join(','));
  const source = [request.kind, law, ...truth].filter(Boolean).join(' ');
  return [`# Simulated by Rateshape: ${source} seed=${request.seed}`, Object.keys(columns).join(','), ...rows, ''].join(
    '\n',
  );
}
