import { messageOf } from '../../core/base/errors';
import { notify } from './notices';

/** So that fetching the whole site does not compete with the first paint, or with reopening a project. */
const DELAY_MS = 1500;

/** Browsers offer a service worker only over HTTPS and on loopback. */
export function prepareForOffline(): void {
  addEventListener('vite:preloadError', () =>
    notify(
      'A part of Plenum could not be fetched: the connection is down, or there is a new release. Reload the page when it says "Saved".',
      'warning',
    ),
  );
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  void navigator.serviceWorker.ready.then(
    ({ active }) => navigator.serviceWorker.controller ?? active?.postMessage('claim'),
  );
  setTimeout(() => {
    navigator.serviceWorker.register('./service-worker.js').catch((error: unknown) => {
      if (!navigator.serviceWorker.controller)
        notify(`Plenum will not work offline in this browser: ${messageOf(error)}`);
    });
  }, DELAY_MS);
}
