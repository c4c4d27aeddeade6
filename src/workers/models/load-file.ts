import { proxy, transfer, type Remote } from 'comlink';
import type { CodePage } from '../../core/base/code-pages';
import { fileError, isInputError, isOutOfMemory, messageOf, OUT_OF_MEMORY } from '../../core/base/errors';
import { checkSize } from '../../core/base/files/limits';
import type { ModelResult } from '../../core/features/ids/result';
import type { Ids } from '../../core/features/ids/specification/ids';
import { allResults, assembleModel, jobsOf, LEAST_SHARED, type Job, type Results } from '../../core/ifc/read/jobs';
import type { ShapesRead } from '../../core/ifc/shapes/read-shapes';
import type { IfcInput } from '../../core/ifc/step/unpack';
import type { Model } from '../../core/model/model';
import { isCancellation, Pool } from '../pool/pool';
import { buffersOf } from '../pool/transferables';
import type { LoadApi, Opened } from './api';

/** Read only when a worker is free for it, so that a large drop is never all in memory at once. It may be read again. */
export interface LazyFile extends Omit<IfcInput, 'bytes'> {
  size: number;
  read(): Promise<Uint8Array>;
}

export const lazyFileOf = (file: File, codePage?: CodePage): LazyFile => ({
  ...{ name: file.name, size: file.size, codePage },
  read: async () => new Uint8Array(await file.arrayBuffer()),
});

/** Bytes. WASM memory never shrinks, so the worker that read a file this large is ended. */
const LARGE_FILE = 20e6;
/** The share of a model's jobs that must be left for it to be worth another worker's reading the file. */
const WORTH_HELPING = 0.3;
/** Of a whole model, while it is read. */
const GLIMPSED_TRIANGLES = 60_000;

interface FileOptions {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
  /** Hears of a large model's largest elements as they are read: nine coordinates a triangle, in the file's own frame. */
  onGlimpse?: (triangles: number[]) => void;
}

async function send(file: LazyFile): Promise<IfcInput> {
  const { name, codePage, mayBeEmpty } = file;
  const bytes = await file.read();
  return transfer(
    { name, bytes, codePage, mayBeEmpty },
    bytes.byteLength === bytes.buffer.byteLength ? [bytes.buffer] : [],
  );
}

/** The jobs of one large model. Shapes go from the front and the rest from the back, so that all end together. */
class JobQueue {
  private readonly left: Job[];
  private readonly count: number;
  readonly results: Results[] = [];

  constructor(
    readonly opened: Opened,
    private readonly options: FileOptions,
  ) {
    this.left = jobsOf(opened.rows);
    this.count = this.left.length;
  }

  get isWorthHelping(): boolean {
    return this.left.length > WORTH_HELPING * this.count;
  }

  async work(api: Remote<LoadApi>, isHelper: boolean): Promise<void> {
    const { left, options } = this;
    const triangles = options.onGlimpse ? GLIMPSED_TRIANGLES / this.count : 0;
    const run = async (job: Job) => {
      const { results, glimpse } = await api.run(job, triangles);
      if (glimpse.length) options.onGlimpse?.(glimpse);
      this.results.push(results);
      options.onProgress?.(this.results.length / this.count);
    };
    while (isHelper && typeof left.at(-1) === 'string') await run(left.pop() as Job);
    const takeShapes = async () => {
      while (typeof left[0] === 'object') await run(left.shift() as Job);
    };
    // Two short jobs in flight, so that the worker never waits for this thread.
    await Promise.all([takeShapes(), takeShapes()]);
    while (left.length) await run(left.shift() as Job);
  }
}

/** One worker loads the file. If it is one large model, every worker that falls idle meanwhile takes a share of it. */
export function loadFile(pool: Pool<LoadApi>, file: LazyFile, options: FileOptions = {}): Promise<Model[]> {
  const over = new AbortController();
  // Safari has AbortSignal.any only from 17.4.
  const cancel = () => over.abort(options.signal?.reason);
  if (options.signal?.aborted) cancel();
  options.signal?.addEventListener('abort', cancel);
  const task = { signal: over.signal, retire: file.size > LARGE_FILE };
  const portions: Promise<ShapesRead | undefined>[] = [];
  let queue: JobQueue | undefined;

  function queueFor(opened: Opened): JobQueue {
    queue ??= new JobQueue(opened, options);
    if (opened.rows !== queue.opened.rows || opened.bytes !== queue.opened.bytes)
      throw fileError(file.name, 'it changed while it was being read. Open it again.');
    return queue;
  }

  async function help(api: Remote<LoadApi>, isNeeded: () => void): Promise<ShapesRead | undefined> {
    const opened = queue?.isWorthHelping === false ? undefined : await api.join(await send(file));
    if (!opened) return undefined;
    isNeeded();
    await queueFor(opened).work(api, true);
    return api.handOver();
  }

  function callHelpers(): void {
    for (let helpers = 1; helpers < pool.size; helpers++) {
      // One that fails before it has taken a job is not missed: a fault of the file is the first worker's to report.
      const portion: Promise<ShapesRead | undefined> = pool.run((api) => help(api, () => portions.push(portion)), task);
      portion.catch(() => {});
    }
  }

  return naming(file, () =>
    pool.run(async (api) => {
      options.onProgress?.(0);
      const input = await send(file);
      if (file.size >= LEAST_SHARED) callHelpers();
      const loaded = await api.load(input, proxy(options.onProgress ?? (() => {})));
      if (Array.isArray(loaded)) return loaded;
      if (file.size < LEAST_SHARED) callHelpers();
      const own = queueFor(loaded);
      await own.work(api, false);
      const others = (await Promise.all(portions)).filter((portion) => portion !== undefined);
      const results = allResults(own.results);
      transfer(
        others,
        others.flatMap((portion) => buffersOf(portion)),
      );
      const { geometry, survey } = await api.finish(others, results);
      return [{ ...assembleModel(results, geometry), survey }];
    }, task),
  ).finally(() => {
    options.signal?.removeEventListener('abort', cancel);
    over.abort();
  });
}

/** For each model in the file, a result for each IDS. */
export const checkFile = (
  pool: Pool<LoadApi>,
  file: LazyFile,
  idsFiles: readonly Ids[],
  { signal, onProgress = () => {} }: FileOptions = {},
): Promise<ModelResult[][]> =>
  naming(file, () =>
    pool.run(
      async (api) => {
        onProgress(0);
        return api.checkIds(await send(file), idsFiles, proxy(onProgress));
      },
      { signal, retire: file.size > LARGE_FILE },
    ),
  );

async function naming<Result>({ name, size }: LazyFile, work: () => Promise<Result>): Promise<Result> {
  checkSize(name, size);
  try {
    return await work();
  } catch (error) {
    if (isInputError(error) || isCancellation(error)) throw error;
    throw fileError(name, isOutOfMemory(error) ? OUT_OF_MEMORY : `it could not be read: ${messageOf(error)}.`);
  }
}

/** Starts on the files by size, so that no large one is left for the end, and gives the results in the files' own order. */
export function largestFirst<Sized extends { size: number }, Result>(
  files: readonly Sized[],
  start: (file: Sized, index: number) => Result,
): Result[] {
  const results = new Array<Result>(files.length);
  for (const [index, file] of [...files.entries()].sort((p, q) => q[1].size - p[1].size))
    results[index] = start(file, index);
  return results;
}
