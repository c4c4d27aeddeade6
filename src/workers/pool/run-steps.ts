import type { Steps } from '../../core/base/steps';

/** Main-thread time between chances for the page to answer. */
const SLICE_MS = 12;

/** Unlike a timer, a message is not slowed in a tab that is in the background. */
export const breathe = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    // An open port would keep a Node program from ending.
    port1.onmessage = () => resolve(port1.close());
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
