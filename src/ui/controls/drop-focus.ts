/** A field then reports what was typed, and the keys belong to the commands again. */
export const dropFocus = (): void => (document.activeElement as HTMLElement | null)?.blur();
