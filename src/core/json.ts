import type { z } from 'zod';
import { fileError, messageOf } from './errors';
import { checkSize, LIMITS } from './limits';
import { decodeText } from './text';

/** Reads a user's JSON file in any common encoding. Errors name the file and the place in it. */
export function parseJsonFile(
  name: string,
  bytes: Uint8Array,
  revive?: (key: string, value: unknown) => unknown,
): unknown {
  checkSize(name, bytes.length, LIMITS.textBytes);
  const text = decodeText(bytes);
  if (text.trim() === '') throw fileError(name, 'the file is empty.');
  try {
    return JSON.parse(text, revive);
  } catch (error) {
    throw fileError(name, `this is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')}).`);
  }
}

export function validate<T>(name: string, value: unknown, schema: z.ZodType<T>): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw fileError(name, `${place ? `at ${place.replace(/^\./, '')}: ` : ''}${message}.`);
}

/** `keys` has lists of values by what they are, such as "test name". */
export function checkUnique(name: string, keys: Record<string, string[]>): void {
  for (const [what, values] of Object.entries(keys)) {
    const repeated = values.find((value, i) => values.indexOf(value) < i);
    if (repeated) throw fileError(name, `the ${what} "${repeated}" is used twice.`);
  }
}

/** Checks the `format` and `version` that every file of Plenum's starts with. */
export function checkFormat(name: string, value: unknown, format: string, newestVersion: number, what: string): void {
  const header = (value ?? {}) as { format?: unknown; version?: unknown };
  if (header.format !== format) throw fileError(name, `this is not ${what}: it lacks "format": "${format}".`);
  if (typeof header.version === 'number' && header.version > newestVersion) {
    throw fileError(
      name,
      `it was saved by a newer Plenum (format version ${header.version}). Update Plenum to open it.`,
    );
  }
}
