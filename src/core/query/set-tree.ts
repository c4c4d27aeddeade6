/** Selection sets in their folders, as the rows of a list. */
import { groupBy } from '../base/collections';
import type { SelectionSet } from './query';

export interface SetRow {
  key: string;
  label: string;
  depth: number;
  /** Undefined for a folder. */
  set?: SelectionSet;
  /** All that are in it. */
  sets: SelectionSet[];
}

/** Its name without its folders'. */
export const shortNameOf = ({ name, folder = [] }: SelectionSet): string => {
  const prefix = folder.map((one) => `${one}/`).join('');
  return name.startsWith(prefix) ? name.slice(prefix.length) : name;
};

/** Folders first, and otherwise in the sets' own order. */
export function listSets(sets: readonly SelectionSet[], isOpen: (key: string) => boolean, depth = 0): SetRow[] {
  const byFolder = groupBy(sets, ({ folder }) => folder?.at(depth));
  return [
    ...[...byFolder].flatMap(([label, own]) => {
      if (label === undefined) return [];
      const key = JSON.stringify(own[0].folder?.slice(0, depth + 1));
      return [{ key, label, depth, sets: own }, ...(isOpen(key) ? listSets(own, isOpen, depth + 1) : [])];
    }),
    ...(byFolder.get(undefined) ?? []).map((set) => ({
      key: `set ${set.name}`,
      label: shortNameOf(set),
      depth,
      set,
      sets: [set],
    })),
  ];
}
