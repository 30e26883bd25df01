/** The user stopped the work, so there is nothing to apologise for. */
export class Cancelled extends Error {
  override name = 'Cancelled';
  override message = 'Cancelled.';
}

/** Gives up waiting as soon as the signal says so. */
export function untilCancelled<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Cancelled());
    if (signal.aborted) giveUp();
    signal.addEventListener('abort', giveUp);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
  });
}
