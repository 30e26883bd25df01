import type { z } from 'zod';
import { InputError } from './input-error';

/** Parts of a project that the user never sees named. */
const CONTAINERS = ['setup', 'settings', 'inputs', 'choices', 'details', 'design', 'designs', 'comparison'];

/** A form that knows the field's label puts that before `fault`. */
export class InvalidValue extends InputError {
  constructor(
    name: string,
    readonly fault: string,
  ) {
    super(`${name} ${fault}`);
  }
}

function faultOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'too_small' && issue.origin === 'number')
    return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}.`;
  if (issue.code === 'too_big' && issue.origin === 'number')
    return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}.`;
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'must be a whole number.';
  return `is not valid: ${issue.message.replace(/^\w/, (first) => first.toLowerCase())}.`;
}

/** Checks a value against its schema, and words the first fault for a user. */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown): z.infer<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const keys = issue.path.filter((key) => typeof key === 'string').filter((key) => !CONTAINERS.includes(key));
  const name = keys.join(' ').replace(/(?<=[a-z]{2})[A-Z](?=[a-z]{2})/g, (letter) => ` ${letter.toLowerCase()}`);
  throw new InvalidValue(name || 'The request', faultOf(issue));
}
