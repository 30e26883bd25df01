import { InputError } from '../../../input/input-error';
import { RIVAL_NAMES, RIVALS, type Rival } from '../../../kinetics/rivals';
import { capitalised } from '../../../text/words';
import type { Study } from '../study/study';

/** The rivals that could apply to these columns at all. */
export function possibleRivals({ reactor, tests, series }: Study): Rival[] {
  if (reactor === 'rate-table') return [];
  const readsSubstrate = tests.every((_, test) => series.some((own) => own.test === test && own.variable === 'S'));
  // A measured population shows its own growth, and would feed on a second fraction too.
  const applies: Record<Rival, boolean> = {
    'slow-start': true,
    growth: reactor !== 'growth',
    residual: readsSubstrate,
    'second-fraction': reactor !== 'growth',
  };
  return RIVALS.filter((rival) => applies[rival]);
}

export function rivalChoices(study: Study): { forced: Rival[]; allowed: Rival[] } {
  const { assume = [], ruleOut = [] } = study.settings;
  const possible = possibleRivals(study);
  for (const rival of assume) {
    if (ruleOut.includes(rival))
      throw new InputError(`${capitalised(RIVAL_NAMES[rival])} cannot be both assumed and ruled out.`);
    if (!possible.includes(rival))
      throw new InputError(`${study.tests[0].name}: ${RIVAL_NAMES[rival]} cannot be fitted to these columns.`);
  }
  return {
    forced: possible.filter((rival) => assume.includes(rival)),
    allowed: possible.filter(
      (rival) => !ruleOut.includes(rival) && !(rival === 'second-fraction' && study.isOneChemical),
    ),
  };
}
