import { watchAllSlices } from '../../store/base/slice';

/** Runs `update` soon, and again after each action: one may change several slices, which agree only once it is done. */
export function followStore(update: () => void): () => void {
  let [isDue, isOver] = [false, false];
  function ask(): void {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      if (!isOver) update();
    });
  }
  const stopWatching = watchAllSlices(ask);
  ask();
  return () => {
    isOver = true;
    stopWatching();
  };
}
