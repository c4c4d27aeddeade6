/** Runs the command, in a folder of the test file's own. */
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { format } from 'node:util';
import { expect, inject, vi } from 'vitest';
import { runProgram } from '../../src/cli/program';
import { hashText } from '../../src/core/base/hash';

export const COMMAND = resolve('dist/node/plenum.js');

export function pathOf(name) {
  const folder = join(inject('scratch'), hashText(expect.getState().testPath));
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}

/** Returns the name, to give to the command. Content that is no text or bytes is written as JSON. */
export function put({ name, content }) {
  mkdirSync(dirname(pathOf(name)), { recursive: true });
  const isRaw = typeof content === 'string' || content instanceof Uint8Array;
  writeFileSync(pathOf(name), isRaw ? content : JSON.stringify(content));
  return name;
}

export const written = (name) => readFileSync(pathOf(name));

async function runHere(args) {
  const [home, output] = [process.cwd(), { stdout: '', stderr: '' }];
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation((text, done) => ((output.stdout += text), done?.(), true)),
    vi.spyOn(console, 'error').mockImplementation((...parts) => void (output.stderr += `${format(...parts)}\n`)),
  ];
  process.chdir(pathOf('.'));
  try {
    await runProgram(args);
    return { status: process.exitCode ?? 0, ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

let lastRun = Promise.resolve();

/** From source, in this process. Runs take turns, since they share its folder and its output. */
export const plenum = (...args) => (lastRun = lastRun.catch(() => {}).then(() => runHere(args)));

/** As built, in a process with real threads. It takes seconds to start, and is then the faster on a real building. */
export const builtPlenum = (...args) =>
  new Promise((done) =>
    execFile(process.execPath, [COMMAND, ...args], { cwd: pathOf('.'), maxBuffer: Infinity }, (error, stdout, stderr) =>
      done({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );

const succeeding =
  (run) =>
  async (...args) => {
    const { status, stdout, stderr } = await run(...args);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };

/** The JSON of a command that must succeed. */
export const jsonOf = succeeding(plenum);
export const builtJsonOf = succeeding(builtPlenum);
