/** Long work that shows its progress and can be cancelled. */
import { reportError } from './notices';
import { createSlice } from './slice';

export interface Job {
  key: number;
  /** Tells which part of the page shows it. */
  kind: string;
  label: string;
  /** From 0 to 1; undefined while it waits for its turn. */
  share: number | undefined;
  cancel: () => void;
}

export interface JobControl {
  signal: AbortSignal;
  report: (share: number) => void;
}

/** The kind of job that reads or writes a file other than a model. */
export const FILE_WORK = 'file';

export const OPENING_RUN = 'openings';
export const CHECK_RUN = 'checks';

export const useJobs = createSlice({ jobs: [] as Job[] });

let nextKey = 0;

/** Every change repaints the page, which on a computer with no graphics card takes a core from the work itself. */
const PROGRESS_MS = 400;

/** By the job's key: progress that is not shown yet. */
const unshown = new Map<number, number>();
let isResting = false;

function showProgress(key: number, share: number): void {
  unshown.set(key, share);
  if (!isResting) showUnshown();
}

function showUnshown(): void {
  isResting = unshown.size > 0;
  if (!isResting) return;
  useJobs.setState(({ jobs }) => ({
    jobs: jobs.map((job) => (unshown.has(job.key) ? { ...job, share: unshown.get(job.key) } : job)),
  }));
  unshown.clear();
  setTimeout(showUnshown, PROGRESS_MS);
}

/** Undefined if the work was cancelled, or failed, which the user is then told. */
export async function runJob<Result>(
  kind: string,
  label: string,
  work: (control: JobControl) => Promise<Result>,
): Promise<Result | undefined> {
  const key = nextKey++;
  const control = new AbortController();
  const change = (update: (jobs: Job[]) => Job[]) => useJobs.setState(({ jobs }) => ({ jobs: update(jobs) }));
  change((jobs) => [...jobs, { key, kind, label, share: undefined, cancel: () => control.abort() }]);
  try {
    return await work({
      signal: control.signal,
      report: (share) => showProgress(key, share),
    });
  } catch (error) {
    reportError(error);
    return undefined;
  } finally {
    change((jobs) => jobs.filter((job) => job.key !== key));
  }
}

export const isRunning = (kind: string): boolean => useJobs.getState().jobs.some((job) => job.kind === kind);

export const useIsRunning = (kind: string): boolean => useJobs(({ jobs }) => jobs.some((job) => job.kind === kind));

export function cancelJobs(kind?: string): void {
  for (const job of useJobs.getState().jobs) if (kind === undefined || job.kind === kind) job.cancel();
}
