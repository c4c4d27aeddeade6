import { useSyncExternalStore } from 'react';
import { create, type StoreApi, type UseBoundStore } from 'zustand';

const listeners = new Set<() => void>();

/** One subject's state. Actions are plain functions beside it. */
export function createSlice<State extends object>(initial: State): UseBoundStore<StoreApi<State>> {
  const slice = create(() => initial);
  slice.subscribe(() => listeners.forEach((listener) => listener()));
  return slice;
}

export function watchAllSlices(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** For a value that may depend on any slice. `read` must give the same value while nothing has changed. */
export const useDerived = <Value>(read: () => Value): Value => useSyncExternalStore(watchAllSlices, read);
