import type { z } from 'zod';
import { fileError, messageOf } from '../errors';
import { decodeText } from '../text';
import { checkSize, LIMITS } from './limits';
import { describeWrongFile, EMPTY_FILE } from './wrong-file';

/** Just past the quote that closes the string. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** Comments and trailing commas become spaces, so that an error's position stays true. */
function toStrictJson(name: string, text: string): string {
  const spare: [start: number, end: number][] = [];
  let [depth, comma, previous] = [0, -1, ''];
  for (let at = 0, end = 1; at < text.length; at = end++) {
    const character = text[at];
    if (character === '/' && (text[end] === '/' || text[end] === '*')) {
      const closing = text[end] === '/' ? /[\r\n]|$/g : /\*\//g;
      closing.lastIndex = at + 2;
      if (!closing.test(text)) break;
      spare.push([at, (end = closing.lastIndex)]);
    } else if (character > ' ') {
      if (character === '"') end = endOfString(text, at);
      if (character === ',') comma = previous === '[' || previous === '{' ? -1 : at;
      if ((character === '[' || character === '{') && ++depth > LIMITS.jsonDepth)
        throw fileError(name, `its JSON is nested more than ${LIMITS.jsonDepth} deep, which is the limit.`);
      if (character === ']' || character === '}') {
        depth--;
        if (previous === ',' && comma >= 0) spare.push([comma, comma + 1]);
      }
      previous = character;
    }
  }
  let [strict, from] = ['', 0];
  for (const [start, end] of spare.sort((p, q) => p[0] - q[0])) {
    strict += text.slice(from, start) + text.slice(start, end).replace(/./g, ' ');
    from = end;
  }
  return strict + text.slice(from);
}

/** Reads a user's JSON file in any common encoding, with or without comments. Errors name the file and the place in it. */
export function parseJsonFile(
  name: string,
  bytes: Uint8Array,
  revive?: (key: string, value: unknown) => unknown,
): unknown {
  checkSize(name, bytes.length, LIMITS.textBytes);
  const text = toStrictJson(name, decodeText(bytes));
  if (text.trim() === '') throw fileError(name, EMPTY_FILE);
  try {
    return JSON.parse(text, revive);
  } catch (error) {
    const cause = `this is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')}). Correct it, or export it again.`;
    throw fileError(name, describeWrongFile(name, bytes, 'JSON') ?? cause);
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
