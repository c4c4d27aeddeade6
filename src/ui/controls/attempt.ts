import { reportError } from '../../store/base/notices';

/** Runs what the user asked for, and tells them if it fails, now or later. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch(reportError);
}
