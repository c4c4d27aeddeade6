import { expect, test, vi } from 'vitest';
import { runSteps } from '../../src/workers/pool/run-steps';

test('long work pauses, and leaves nothing open that would keep a program from ending', async () => {
  const openPorts = () => process.getActiveResourcesInfo().filter((kind) => kind === 'MessagePort').length;
  const [before, paused] = [openPorts(), vi.fn()];
  function* work() {
    for (const end = performance.now() + 60; performance.now() < end;) yield;
    return paused.mock.calls.length;
  }
  const done = runSteps(work());
  paused();
  expect(await done).toBe(1);
  await expect.poll(openPorts).toBeLessThanOrEqual(before);
});
