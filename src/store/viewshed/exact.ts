/** The exact result, which replaces the sweep's once the observers are at rest. */
import { ceilingOf, planExact } from '../../core/features/viewshed/ground';
import { exactEyesOf } from '../../core/features/viewshed/place-eye';
import { exactPool } from '../../workers/browser/pools';
import { ExactViewshed } from '../../workers/viewshed/exact-viewshed';
import { cancelJobs, runJob } from '../base/jobs';
import { useViewshed, type Surface, type ViewshedResult } from './viewshed';

export const EXACT_RUN = 'exact viewshed';

let last: { surface: Surface; ceiling: number; viewshed: ExactViewshed } | undefined;

/** Gives the function that stops it. */
export function refine(swept: ViewshedResult): () => void {
  const { surface, observers } = swept;
  void runJob(EXACT_RUN, 'The exact view', async ({ signal, report }) => {
    const ceiling = Math.ceil(ceilingOf(observers, surface.settings));
    if (last?.surface !== surface || last.ceiling < ceiling) {
      const plan = planExact(surface.federation, surface.isVisible, surface.settings, ceiling);
      last = { surface, ceiling, viewshed: new ExactViewshed(exactPool, surface.federation, plan) };
    }
    report(0);
    const exact = await last.viewshed.look(observers, signal, report);
    signal.throwIfAborted();
    if (useViewshed.getState().result === swept)
      useViewshed.setState({ result: { ...swept, ...exact, eyes: exactEyesOf(swept.eyes), isExact: true } });
  });
  return () => cancelJobs(EXACT_RUN);
}

/** Gives the workers' memory back. */
export function forgetExact(): void {
  last = undefined;
  exactPool.rest();
}
