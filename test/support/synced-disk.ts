/** Makes a real folder behave as one that OneDrive syncs on Windows, by standing between Node's calls and the disk. */
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { relative, sep } from 'node:path';
import timers from 'node:timers/promises';
import { onTestFinished } from 'vitest';

const CALLS = ['readdir', 'lstat', 'stat', 'realpath', 'readFile', 'writeFile', 'rename', 'copyFile', 'mkdir', 'rm'];

const asLink = ({ name }) => ({ name, isFile: () => false, isDirectory: () => false, isSymbolicLink: () => true });

/** Until the test ends. Pauses take no time meanwhile. */
export function syncedDisk(root) {
  const disk = {
    /** Gives the code with which a call on a path within the folder fails, if it does. */
    fault: (_call, _path) => undefined,
    /** Each call so far, as "readFile Walls.ifc". */
    calls: [],
    /** Resolves at the call for which `isLast` holds. That one never returns, and if it writes, it writes half. */
    killAt: (isLast) => new Promise((resolve) => (death = { isLast, resolve })),
    spare: () => void (death = undefined),
  };
  let death;
  const [real, { setTimeout }] = [{ ...fs }, timers];

  async function writeHalf(call, [first, second]) {
    const bytes =
      call === 'copyFile' ? await real.readFile(first) : Buffer.from(await new Response(second).arrayBuffer());
    await real.writeFile(call === 'copyFile' ? second : first, bytes.subarray(0, bytes.length >> 1));
  }

  for (const call of CALLS)
    fs[call] = async (...given) => {
      if (!String(given[0]).startsWith(root)) return real[call](...given);
      const path = relative(root, given[0]).replaceAll(sep, '/');
      disk.calls.push(`${call} ${path}`);
      if (death?.isLast(call, path)) {
        const { resolve } = death;
        death = undefined;
        if (call === 'writeFile' || call === 'copyFile') await writeHalf(call, given);
        return new Promise(() => resolve('killed'));
      }
      const code = call === 'realpath' ? 'EISDIR' : disk.fault(call, path);
      if (code) throw Object.assign(new Error(`${code}: ${call}`), { code });
      const result = await real[call](...given);
      return call === 'readdir' && given[1]?.withFileTypes ? result.map(asLink) : result;
    };
  timers.setTimeout = () => timers.setImmediate();
  syncBuiltinESMExports();
  onTestFinished(() => {
    for (const call of CALLS) fs[call] = real[call];
    timers.setTimeout = setTimeout;
    syncBuiltinESMExports();
  });
  return disk;
}
