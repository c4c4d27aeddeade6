import { isInputError, messageOf } from '../../core/base/errors';
import { isCancellation } from '../../workers/pool/pool';
import { createSlice } from './slice';

export interface Notice {
  key: number;
  tone: 'info' | 'news' | 'warning' | 'error';
  text: string;
  action?: { label: string; run: () => unknown };
}

export const useNotices = createSlice({ notices: [] as Notice[] });

const INFO_MS = 6000;
let nextKey = 0;

export function dismiss(key: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.key !== key) }));
}

export const dismissAll = (): void => useNotices.setState({ notices: [] });

/** All but plain information stay until they are dismissed, or their project is left. Returns its key. */
export function notify(text: string, tone: Notice['tone'] = 'info', action?: Notice['action']): number {
  const key = nextKey++;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { key, tone, text, action }],
  }));
  if (tone === 'info') setTimeout(() => dismiss(key), INFO_MS);
  return key;
}

export function reportError(error: unknown): void {
  if (isCancellation(error)) return;
  if (isInputError(error)) return void notify(error.message, 'error');
  console.error(error);
  notify(`Something went wrong: ${messageOf(error)}`, 'error');
}
