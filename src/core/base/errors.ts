/** Something the user can put right. The message is one line, written for them. */
export class InputError extends Error {
  override name = 'InputError';
}

export const fileError = (fileName: string, cause: string): InputError =>
  new InputError(`${fileName}: ${cause}`.replace(/[\r\n]+/g, ' '));

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** By name, because an error that crosses a worker boundary loses its class. */
export const isInputError = (error: unknown): error is InputError =>
  error instanceof Error && error.name === 'InputError';

/** What `task` gives, or why the input does not allow it. */
export function resultOrReason<Result extends object | undefined>(task: () => Result): Result | string {
  try {
    return task();
  } catch (error) {
    if (!isInputError(error)) throw error;
    return error.message;
  }
}

/** By what V8, SpiderMonkey, WebAssembly and Node's threads say. */
export const isOutOfMemory = (error: unknown): boolean =>
  /out of memory|allocation failed|memory limit|\bOOM\b|Cannot enlarge memory/i.test(messageOf(error));

export const OUT_OF_MEMORY =
  'there is not enough memory to read it. Close other programs or models, or export it in parts, such as by storey.';
