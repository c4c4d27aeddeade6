/** Runs the built command, in a scratch folder that lasts as long as the test file. */
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect } from 'vitest';

export const COMMAND = resolve('dist/node/plenum.js');

const folder = mkdtempSync(join(tmpdir(), 'plenum-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Returns the name, to give to the command. Content that is no text or bytes is written as JSON. */
export function put({ name, content }) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  const isRaw = typeof content === 'string' || content instanceof Uint8Array;
  writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  return name;
}

export const pathOf = (name) => join(folder, name);

export const written = (name) => readFileSync(pathOf(name));

export const plenum = (...args) =>
  new Promise((done) =>
    execFile(process.execPath, [COMMAND, ...args], { cwd: folder, maxBuffer: Infinity }, (error, stdout, stderr) =>
      done({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );

/** The JSON of a command that must succeed. */
export async function jsonOf(...args) {
  const { status, stdout, stderr } = await plenum(...args);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
