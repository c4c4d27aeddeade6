import { Interner } from '../../base/collections';
import { colorOf } from '../../geometry/color';
import type { Federation } from '../../model/federation/federation';
import { hasShape } from '../../model/shapes';
import { hatchRowsOf, type Hatch } from '../cut/hatches';
import type { Appearance } from './appearance';
import { paint, Presence, RECOLORED } from './paint';

/** By model id: for each element, the style of its cut face. */
export type CutStyles = Map<number, Uint16Array>;

export const NOT_CUT = 0xffff;

/** What is drawn solid is cut: by its material, or in plain colour if it has been given one. `styles` index `hatches`. */
export function cutStylesOf(
  { members }: Federation,
  appearance: Appearance,
  table: readonly Hatch[],
): { styles: CutStyles; hatches: Hatch[] } {
  const plain = new Interner<number, Hatch>();
  const styles: CutStyles = new Map();
  for (const member of members) {
    const { elements, classes, shapes } = member.model;
    const states = new Uint8Array(4 * elements.count);
    paint(member, appearance, states);
    const rows = hatchRowsOf(member.model, table).map((hatch, row) => {
      const at = 4 * row;
      const { role } = classes[elements.classIndex[row]];
      if (
        (states[at + 3] & Presence.mask) !== Presence.solid ||
        appearance.spotlight?.isWhole ||
        role === 'space' ||
        role === 'opening' ||
        !hasShape(shapes, row)
      )
        return NOT_CUT;
      if (!(states[at + 3] & RECOLORED)) return hatch;
      const key = (states[at] << 16) | (states[at + 1] << 8) | states[at + 2];
      return (
        table.length + plain.indexOf(key, () => ({ words: '', pattern: 'solid', color: colorOf(states.subarray(at)) }))
      );
    });
    styles.set(member.id, rows);
  }
  return { styles, hatches: [...table, ...plain.rows] };
}

/** What a spotlight's surroundings hold, all in one style. */
export function cutawayStylesOf({ members }: Federation, appearance: Appearance): CutStyles {
  return new Map(
    members.map((member) => {
      const { elements, shapes } = member.model;
      const states = new Uint8Array(4 * elements.count);
      paint(member, appearance, states);
      const styles = new Uint16Array(elements.count).fill(NOT_CUT);
      for (let row = 0; row < elements.count; row++)
        if ((states[4 * row + 3] & Presence.mask) === Presence.ghost && hasShape(shapes, row)) styles[row] = 0;
      return [member.id, styles];
    }),
  );
}
