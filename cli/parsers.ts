import { InvalidArgumentError, Option } from 'commander';
import { readFileSync } from 'node:fs';
import { detailsSchema, logoUri, messageOf, parsePairs, parseTypedNumber, validated } from '../host';

/** Makes commander name the flag when its value cannot be read. */
function forFlag<T>(parse: (text: string, previous: T | undefined) => T): (text: string, previous: T | undefined) => T {
  return (text, previous) => {
    try {
      return parse(text, previous);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

export const number = forFlag(parseTypedNumber);
export const numberList = forFlag((text) => text.split(',').map(parseTypedNumber));
export const repeated = forFlag<string[]>((text, previous = []) => [...previous, text]);
export const numberPairs = forFlag<Record<string, number>>((text, previous) => ({
  ...previous,
  ...parsePairs(text, parseTypedNumber),
}));
/** One number or several, kept as text until it is known whether a comma parts two or is a decimal mark. */
export const numbersAsTyped = forFlag((text) => (text.split(',').forEach(parseTypedNumber), text));

/** KEY=VALUE, repeatable, with the key one of a fixed set. */
export function keyed<Key extends string>(
  keys: readonly Key[],
): (text: string, previous?: [Key, string][]) => [Key, string][] {
  return forFlag<[Key, string][]>((text, previous = []) => {
    const [, name = '', value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    const key = keys.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
    if (!key) throw new Error(`Give one of ${keys.join(', ')}, then =, then the value.`);
    return [...previous, [key, value]];
  });
}

export function oneOf(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

/** Leaves out what was not given, so that settings record only the user's own choices. */
export function stated(values: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

export const logoFile = forFlag((path) => {
  const logo = readFileSync(path).toString('base64');
  validated(detailsSchema, { logo });
  logoUri(logo);
  return logo;
});
