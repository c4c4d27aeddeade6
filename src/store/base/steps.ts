import { useEffect, useState } from 'react';
import type { Steps } from '../../core/base/steps';
import { runSteps } from '../../workers/pool/run-steps';
import { reportError } from './notices';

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
