import type { Analysis, AnySettings } from '../../core/analyses/analysis';
import { fieldsOf } from '../../core/analyses/setting-fields';
import type { ImportChoices } from '../../core/data/choices';
import type { ChosenTable } from '../../core/data/layout/choose-table';
import { FACT_LABELS, factText, sharedFacts } from '../../core/data/layout/sheet-facts';
import type { Table } from '../../core/data/layout/table';
import type { Proposal } from '../api/import-preview';

const MOST_HEADERS = 4;

/** What the sheet says of the test, as settings where the analysis has them and otherwise as details of the report. */
export function factProposals(
  { table, roles }: ChosenTable,
  choices: ImportChoices,
  { settingGroups }: Analysis,
  settings: AnySettings,
): Proposal[] {
  return sharedFacts(table, roles, choices).flatMap((fact): Proposal[] => {
    const { name, value, source } = fact;
    if ((name !== 'temperature' && name !== 'sludge' && name !== 'date') || choices.takenFacts?.includes(name))
      return [];
    const proposal = {
      label: `Use ${factText(fact)} as the ${FACT_LABELS[name]} (${source.replace(' ', '\u00a0')})`,
      choices: { takenFacts: [...(choices.takenFacts ?? []), name] },
    };
    if (fieldsOf(settingGroups).some((field) => field.name === name))
      return settings[name] === value ? [] : [{ ...proposal, settings: { [name]: value } }];
    return name === 'sludge' ? [] : [{ ...proposal, details: { [name]: value } }];
  });
}

export function headerProposals({ otherHeaderRows = [] }: Table): Proposal[] {
  return otherHeaderRows
    .slice(0, MOST_HEADERS)
    .map((headerRow) => ({ label: `Read the table headed by row ${headerRow} instead`, choices: { headerRow } }));
}
