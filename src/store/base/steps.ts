import { useEffect, useState } from 'react';
import type { Steps } from '../../core/base/steps';
import { reportError } from './notices';

/** Main-thread time between chances for the page to answer. */
const SLICE_MS = 12;

/** Unlike a timer, a message is not slowed in a tab that is in the background. */
export const breathe = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(null);
  });

export async function runSteps<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  for (let deadline = performance.now() + SLICE_MS; ;) {
    const next = steps.next();
    if (next.done) return next.value;
    if (performance.now() < deadline) continue;
    await breathe();
    signal?.throwIfAborted();
    deadline = performance.now() + SLICE_MS;
  }
}

/**
 * The result of the latest work to finish. It starts again whenever `start` is another function. A result from under
 * another `scope` is withheld, as one that names elements by their rows must be once the models have changed.
 */
export function useSteps<Result>(start: () => Steps<Result>, scope?: object): Result | undefined {
  const [latest, setLatest] = useState<{ scope?: object; result: Result }>();
  useEffect(() => {
    const control = new AbortController();
    runSteps(start(), control.signal).then(
      (result) => control.signal.aborted || setLatest({ scope, result }),
      reportError,
    );
    return () => control.abort();
  }, [start, scope]);
  return latest?.scope === scope ? latest?.result : undefined;
}
