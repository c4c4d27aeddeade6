import { writeOutput } from '../library/files';

/** With no path, it goes to standard output unless one of the `others` was asked for instead. */
export async function writeJson(
  path: string | undefined,
  others: (string | undefined)[],
  value: unknown,
): Promise<void> {
  if (path || !others.some(Boolean)) await writeOutput(path ?? '-', `${JSON.stringify(value, null, 2)}\n`);
}

/** One line on standard error, whatever a file's name or contents hold. */
export const tell = (message: string): void => console.error(message.replace(/\p{Cc}+/gu, ' '));
