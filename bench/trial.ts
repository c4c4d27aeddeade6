/** Runs each contender in a process of its own, so that none inherits another's memory or compiled code. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { formatCount } from '../src/core/base/text';
import type { Model } from '../src/core/model/model';
import { median, megabytes, seconds, table, timed } from './report';

export const TRIAL_FLAG = '--trial';

/** Prepares whatever is not timed, and returns the work that is. The work returns how many things it found. */
export type Trial<Input = Model> = (inputs: Input[]) => Promise<() => number | Promise<number>>;

export interface Outcome {
  found: number;
  /** Milliseconds: the first run in the process, which is what a user gets, and the median of the later ones. */
  first: number;
  warm: number;
  /** How far the first run took the process above what it held before. */
  peakBytes: number;
}

const WARM_RUNS = 3;

export async function serveTrial(trials: Record<string, Trial<never>>, name: string, path: string): Promise<void> {
  // Cloned, because deserialised arrays are views of one buffer, all of which a worker would be sent.
  const inputs = (deserialize(readFileSync(path)) as never[]).map(ownArrays);
  const work = await trials[name](inputs);
  const before = process.memoryUsage.rss();
  const { result: found, ms: first } = await timed(work);
  const peakBytes = 1024 * process.resourceUsage().maxRSS - before;
  const times: number[] = [];
  for (let run = 0; run < WARM_RUNS; run++) times.push((await timed(work)).ms);
  console.log(JSON.stringify({ found, first, warm: median(times), peakBytes } satisfies Outcome));
}

function ownArrays<Value>(value: Value): Value {
  if (ArrayBuffer.isView(value)) return (value as unknown as Float32Array).slice() as Value;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, ownArrays(inner)])) as Value;
}

export function runTrials(names: string[], inputs: object[]): Outcome[] {
  const folder = mkdtempSync(join(tmpdir(), 'plenum-bench-'));
  try {
    const path = join(folder, 'models');
    writeFileSync(path, serialize(inputs));
    const run = (name: string) =>
      execFileSync(process.execPath, [process.argv[1], TRIAL_FLAG, name, path], { encoding: 'utf8' });
    return names.map((name) => JSON.parse(run(name)) as Outcome);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function printOutcomes(names: string[], outcomes: Outcome[]): void {
  table([
    ['', 'found', 'first run', 'median after', 'peak memory'],
    ...outcomes.map(({ found, first, warm, peakBytes }, i) => [
      names[i],
      formatCount(found),
      seconds(first),
      seconds(warm),
      megabytes(peakBytes),
    ]),
  ]);
}
