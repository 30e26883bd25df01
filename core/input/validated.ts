import type { z } from 'zod';
import { InputError } from './input-error';

/** Checks a value against its schema, and words the first fault for a user. */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown): z.infer<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const place =
    issue.path.filter((key) => typeof key === 'string' && key !== 'setup' && key !== 'settings').join(' ') ||
    'The request';
  if (issue.code === 'too_small' && issue.origin === 'number')
    throw new InputError(`${place} must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}.`);
  if (issue.code === 'too_big' && issue.origin === 'number')
    throw new InputError(`${place} must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}.`);
  if (issue.code === 'invalid_type' && issue.expected === 'int')
    throw new InputError(`${place} must be a whole number.`);
  throw new InputError(`${place} is not valid: ${issue.message.replace(/^\w/, (first) => first.toLowerCase())}.`);
}
