import { isInputError, messageOf } from '../../core/base/errors';
import { isCancellation } from '../../workers/pool/pool';
import { createSlice } from './slice';

export interface Notice {
  key: number;
  tone: 'info' | 'warning' | 'error';
  text: string;
}

export const useNotices = createSlice({ notices: [] as Notice[] });

const INFO_MS = 6000;
let nextKey = 0;

export function dismiss(key: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.key !== key) }));
}

export const dismissAll = (): void => useNotices.setState({ notices: [] });

/** Warnings and errors stay until they are dismissed, or their project is left. */
export function notify(text: string, tone: Notice['tone'] = 'info'): void {
  const key = nextKey++;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { key, tone, text }],
  }));
  if (tone === 'info') setTimeout(() => dismiss(key), INFO_MS);
}

export function reportError(error: unknown): void {
  if (isCancellation(error)) return;
  if (isInputError(error)) return notify(error.message, 'error');
  console.error(error);
  notify(`Something went wrong: ${messageOf(error)}`, 'error');
}
