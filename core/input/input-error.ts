/** A problem that the user can fix. Its message is shown as it stands, without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Messages name the flag that helps, in brackets. That is of no use in the window or a report. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[a-z][^()]*\)/g, '');
}

/** Runs work that the input may make impossible, giving the reason in place of the result. */
export function attempt<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function succeeded<T>(outcome: T | InputError): outcome is T {
  return !(outcome instanceof InputError);
}
