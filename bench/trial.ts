/** Runs each contender in a process of its own, so that none inherits another's memory or compiled code. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Model } from '../src/core/model/model';
import { timed } from './report';

export const TRIAL_FLAG = '--trial';

/** Prepares whatever is not timed, and returns the work that is. The work returns how many things it found. */
export type Trial = (models: Model[]) => Promise<() => number | Promise<number>>;

export interface Outcome {
  found: number;
  /** Milliseconds: the first run in the process, and the fastest of the later ones, since other work only adds time. */
  first: number;
  warm: number;
  /** How far the first run took the process above what it held before. */
  peakBytes: number;
}

const WARM_RUNS = 3;

export async function serveTrial(trials: Record<string, Trial>, name: string, path: string): Promise<void> {
  // Cloned, because deserialised arrays are views of one buffer, all of which a worker would be sent.
  const models = (deserialize(readFileSync(path)) as Model[]).map(ownArrays);
  const work = await trials[name](models);
  const before = process.memoryUsage.rss();
  const { result: found, ms: first } = await timed(work);
  const peakBytes = 1024 * process.resourceUsage().maxRSS - before;
  const times: number[] = [];
  for (let run = 0; run < WARM_RUNS; run++) times.push((await timed(work)).ms);
  console.log(JSON.stringify({ found, first, warm: Math.min(...times), peakBytes } satisfies Outcome));
}

function ownArrays<Value>(value: Value): Value {
  if (ArrayBuffer.isView(value)) return (value as unknown as Float32Array).slice() as Value;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, ownArrays(inner)])) as Value;
}

export function runTrials(names: string[], models: Model[]): Outcome[] {
  const folder = mkdtempSync(join(tmpdir(), 'plenum-bench-'));
  try {
    const path = join(folder, 'models');
    writeFileSync(path, serialize(models));
    const run = (name: string) =>
      execFileSync(process.execPath, [process.argv[1], TRIAL_FLAG, name, path], { encoding: 'utf8' });
    return names.map((name) => JSON.parse(run(name)) as Outcome);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
