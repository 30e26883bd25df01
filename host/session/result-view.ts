import { ANALYSES } from '../../core/analyses/list';
import { keyResultsFrom } from '../../core/project/linked-tests';
import type { Outcome } from '../../core/project/schema';
import { VERSION } from '../../core/project/version';
import type { TestView } from '../api/views';

type ResultView = Pick<TestView, 'resultVersion' | 'computedBy' | 'keyResults' | 'followUps' | 'fitted'>;

const NO_RESULT: ResultView = { resultVersion: 0, computedBy: null, keyResults: {}, followUps: [], fitted: [] };
const views = new WeakMap<Outcome, ResultView>();
let lastVersion = 0;

/** What a window knows of a result without asking for its report. It is worked out once, as every reply carries it. */
export function resultView(outcome: Outcome | undefined): ResultView {
  if (!outcome) return NO_RESULT;
  const view = views.get(outcome) ?? describe(outcome);
  views.set(outcome, view);
  return view;
}

function describe({ result, version }: Outcome): ResultView {
  const followUps = ANALYSES.flatMap(({ id, followUps: own = [] }) =>
    own
      .filter(({ from }) => from === result.analysis)
      .map(({ heading, button, choice }) => ({
        workflow: id,
        heading,
        button,
        choice: choice && { label: choice.label, options: choice.options(result) },
      })),
  );
  return {
    resultVersion: ++lastVersion,
    computedBy: version === VERSION ? null : version,
    keyResults: keyResultsFrom({ result }),
    followUps,
    fitted: followUps.flatMap(({ choice }) => choice?.options.map(([id]) => id) ?? []),
  };
}
