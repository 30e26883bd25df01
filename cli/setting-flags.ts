import { Option, type Command } from 'commander';
import { fieldsOf, flagName, type Analysis, type GivenFlags } from '../host';
import { repeated } from './parsers';

/**
 * Adds the flags of the analyses' settings, and returns a function that tells which were given. Values stay text,
 * since one flag may mean a number to one analysis and a list to another.
 */
export function addSettingFlags(command: Command, analyses: readonly Analysis[]): () => GivenFlags {
  const names = new Set<string>();
  for (const { id, label, settingGroups } of analyses) {
    command.optionsGroup(analyses.length > 1 ? `${label} (${id}):` : 'Settings:');
    for (const field of fieldsOf(settingGroups)) {
      const { flag, help, fallback, options } = field;
      if (!flag) continue;
      names.add(flagName(field));
      if (command.options.some(({ long }) => long === flagName(field))) continue;
      const choices = options && `One of ${options.map(([value]) => value).join(', ')}.`;
      const option = new Option(flag, [help, choices, fallback && `(default: ${fallback})`].filter(Boolean).join(' '));
      command.addOption(option.required ? option.argParser(repeated) : option);
    }
  }
  return () => {
    const given = command.options.filter(
      (option) => names.has(option.long ?? '') && command.getOptionValueSource(option.attributeName()) === 'cli',
    );
    return Object.fromEntries(
      given.map((option) => [option.long, [command.getOptionValue(option.attributeName())].flat().map(String)]),
    );
  };
}
