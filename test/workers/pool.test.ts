import { expose } from 'comlink';
import { expect, test, vi } from 'vitest';
import { loadFile } from '../../src/workers/models/load-file';
import { isCancellation, Pool } from '../../src/workers/pool/pool';

/** A pool whose threads are message channels. A call of `hold` lasts until `held` lets it go. */
function setUp(size, patienceMs = undefined) {
  const [threads, held] = [[], []];
  const pool = new Pool(
    () => {
      const { port1, port2 } = new MessageChannel();
      const number = threads.length;
      const api = {
        who: () => number,
        hold: () => new Promise((resolve) => held.push(() => resolve(number))),
        fail: () => Promise.reject(new Error('out of memory')),
      };
      expose({ ...api, load: api.fail }, port2);
      const thread = {
        endpoint: port1,
        isEnded: false,
        onCrash: (listener) => (thread.crash = listener),
        terminate: () => ((thread.isEnded = true), port1.close()),
      };
      threads.push(thread);
      return thread;
    },
    size,
    patienceMs,
  );
  const call = (method, options) => pool.run((api) => api[method](), options);
  const holding = (count) => vi.waitFor(() => expect(held).toHaveLength(count), 30_000);
  return { pool, call, held, holding, threads, ended: () => threads.map(({ isEnded }) => isEnded) };
}

test('starts no more threads than its size, and serves in turn', async () => {
  const { pool, call, held, holding, ended } = setUp(2);
  const tasks = ['hold', 'hold', 'hold', 'who'].map((method) => call(method));
  await holding(2);
  held[1]();
  await holding(3);
  held[0]();
  expect(await tasks[3]).toBe(0);
  held[2]();
  expect(await Promise.all(tasks)).toEqual([0, 1, 1, 0]);
  pool.rest();
  expect(ended()).toEqual([true, true]);
});

test('cancelling ends a running task with its thread, and takes a waiting one out of the queue', async () => {
  const { call, holding, ended } = setUp(1);
  const [running, waiting] = [new AbortController(), new AbortController()];
  const [first, second, third] = [call('hold', running), call('hold', waiting), call('who')];
  await holding(1);
  waiting.abort();
  await expect(second).rejects.toSatisfy(isCancellation);
  expect(ended()).toEqual([false]);
  running.abort();
  await expect(first).rejects.toSatisfy(isCancellation);
  expect(await third).toBe(1);
  expect(ended()).toEqual([true, false]);
  await expect(call('who', running)).rejects.toSatisfy(isCancellation);
});

test('a thread that failed, crashed or was retired is replaced', async () => {
  const { call, holding, threads } = setUp(1);
  await expect(call('fail')).rejects.toThrow('out of memory');
  const crashing = call('hold');
  await holding(1);
  threads[1].crash('killed');
  await expect(crashing).rejects.toThrow('a worker stopped (killed)');
  expect(await call('who', { retire: true })).toBe(2);
  expect(await call('who')).toBe(3);
  threads[3].crash('killed while idle');
  expect(await call('who')).toBe(4);
});

test('a failed load names its file, and one that is too large is never read', async () => {
  const { pool } = setUp(1);
  const read = vi.fn(async () => new Uint8Array(1));
  await expect(loadFile(pool, { name: 'A.ifc', size: 3e9, read })).rejects.toThrow('A.ifc: it is 3 GB');
  expect(read).not.toHaveBeenCalled();
  await expect(loadFile(pool, { name: 'A.ifc', size: 1, read })).rejects.toThrow(/^A\.ifc: there is not enough memory/);
});

test('a thread that is stuck is given up, and replaced', async () => {
  const { call, ended } = setUp(1, 1000);
  await expect(call('hold')).rejects.toThrow('a worker was stuck');
  expect(await call('who')).toBe(1);
  expect(ended()).toEqual([true, false]);
});
