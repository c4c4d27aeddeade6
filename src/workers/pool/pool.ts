import { wrap, type Endpoint, type Remote } from 'comlink';

/** A started Web Worker or worker thread. */
export interface Thread {
  endpoint: Endpoint;
  /** Calls back if the thread dies or fails to start. */
  onCrash(listener: (cause: string) => void): void;
  terminate(): void;
}

interface Hand<Api> {
  thread: Thread;
  api: Remote<Api>;
  /** Rejects the task in hand. */
  fail?: (error: Error) => void;
}

export interface TaskOptions {
  /** Aborting ends the thread, since a task cannot be interrupted any other way without shared memory. */
  signal?: AbortSignal;
  /** Ends the thread afterwards, to give its memory back. */
  retire?: boolean;
}

export const isCancellation = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';

/** Runs tasks on at most `size` threads, which start on first need. A thread whose task fails is replaced. */
export class Pool<Api> {
  private idle: Hand<Api>[] = [];
  private readonly waiting = new Set<() => void>();
  private busy = 0;

  constructor(
    private readonly start: () => Thread,
    readonly size: number,
    /** For work that the user cannot cancel: a thread that takes longer over one task is taken to be stuck. */
    private readonly patienceMs?: number,
  ) {}

  async run<Result>(
    task: (api: Remote<Api>) => Promise<Result>,
    { signal, retire }: TaskOptions = {},
  ): Promise<Result> {
    await this.takeTurn(signal);
    let hand: Hand<Api> | undefined;
    let isReusable = false;
    const abort = () => hand?.fail?.(signal?.reason as Error);
    signal?.addEventListener('abort', abort);
    const giveUp = () => hand?.fail?.(new Error('a worker was stuck, and has been replaced'));
    const watch = this.patienceMs === undefined ? undefined : setTimeout(giveUp, this.patienceMs);
    try {
      signal?.throwIfAborted();
      const own = (hand = this.idle.pop() ?? this.hire());
      const result = await new Promise<Result>((resolve, reject) => {
        own.fail = reject;
        task(own.api).then(resolve, reject);
      });
      isReusable = !retire;
      return result;
    } finally {
      clearTimeout(watch);
      signal?.removeEventListener('abort', abort);
      if (hand) hand.fail = undefined;
      if (hand && isReusable) this.idle.push(hand);
      else hand?.thread.terminate();
      this.passTurn();
    }
  }

  /** Ends the threads that have no task. */
  rest(): void {
    for (const { thread } of this.idle.splice(0)) thread.terminate();
  }

  private hire(): Hand<Api> {
    const thread = this.start();
    const hand: Hand<Api> = { thread, api: wrap<Api>(thread.endpoint) };
    thread.onCrash((cause) => {
      this.idle = this.idle.filter((other) => other !== hand);
      hand.fail?.(new Error(`a worker stopped (${cause})`));
    });
    return hand;
  }

  private takeTurn(signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    if (this.busy < this.size) {
      this.busy++;
      return Promise.resolve();
    }
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      signal?.addEventListener('abort', () => this.waiting.delete(resolve) && reject(signal.reason as Error), {
        once: true,
      });
    });
  }

  private passTurn(): void {
    const [next] = this.waiting;
    if (!next) return void this.busy--;
    this.waiting.delete(next);
    next();
  }
}
