import { getOrCreate, memoize } from '../../base/collections';
import { meetsBoxAt, transformBox } from '../../geometry/box';
import { channelsOf, type Color } from '../../geometry/color';
import { invert } from '../../geometry/matrix';
import { modelIdOf, rowOf, type ElementId, type Member } from '../../model/federation/federation';
import type { Appearance } from './appearance';

/** The low two bits of an element's fourth byte. In a spotlight's surroundings, a ghost is part of the cutaway. */
export const Presence = { hidden: 0, solid: 1, ghost: 2, veiled: 3, mask: 3 } as const;
export const RECOLORED = 4;
export const SELECTED = 8;

type Ids = ReadonlySet<ElementId> | ReadonlyMap<ElementId, unknown>;

/** So that painting all the models reads each set once, and not again until it changes. */
const byModel = memoize((ids: Ids) => {
  const lists: (ElementId[] | undefined)[] = [];
  for (const id of ids.keys()) (lists[modelIdOf(id)] ??= []).push(id);
  return lists;
});

/** Writes four bytes for each element of a model: a colour that replaces the file's, then its presence and flags. */
export function paint({ id: modelId, model, placement }: Member, appearance: Appearance, bytes: Uint8Array): void {
  const { spotlight, isolated } = appearance;
  const parsed = new Map<Color, number[]>();
  function forOwn(ids: Ids | null, visit: (at: number, id: ElementId) => void): void {
    for (const id of (ids && byModel(ids)[modelId]) ?? []) visit(4 * rowOf(id) + 3, id);
  }
  const presenceAt = (at: number) => bytes[at] & Presence.mask;
  const setPresence = (at: number, presence: number) => (bytes[at] = (bytes[at] & ~Presence.mask) | presence);
  function recolor(at: number, color: Color | undefined): void {
    if (!color) return;
    const channels = getOrCreate(parsed, color, () => channelsOf(color));
    for (let channel = 0; channel < 3; channel++) bytes[at - 3 + channel] = channels[channel];
    bytes[at] |= RECOLORED;
  }

  const isShown = model.classes.map(({ role }) => role !== 'opening' && (role !== 'space' || appearance.showSpaces));
  const { classIndex, count } = model.elements;
  for (let row = 0; row < count; row++) {
    bytes[4 * row + 3] = isShown[classIndex[row]] && !isolated ? Presence.solid : Presence.hidden;
  }
  forOwn(isolated, (at) => setPresence(at, Presence.solid));
  forOwn(appearance.colors, (at, id) => recolor(at, appearance.colors.get(id)));
  forOwn(appearance.selected, (at) => {
    bytes[at] |= SELECTED;
    // A selected space or opening is drawn, though its kind is not.
    if (!isolated) setPresence(at, Presence.solid);
  });
  forOwn(appearance.ghosted, (at) => presenceAt(at) && setPresence(at, Presence.ghost));
  forOwn(appearance.hidden, (at) => setPresence(at, Presence.hidden));

  if (appearance.hiddenModels.has(modelId)) bytes.fill(0);
  if (!spotlight) return;
  const near = spotlight.surroundings && transformBox(invert(placement), spotlight.surroundings);
  const isPhysical = model.classes.map(({ role }) => role === 'physical');
  for (let row = 0, at = 3; row < count; row++, at += 4) {
    if (!presenceAt(at)) continue;
    const selected = bytes[at] & SELECTED;
    const isKept = !near || ((selected || isPhysical[classIndex[row]]) && meetsBoxAt(near, model.shapes.boxes, row));
    bytes[at] = selected | (isKept ? Presence.ghost : Presence.hidden);
  }
  forOwn(spotlight.colors, (at, id) => {
    setPresence(at, spotlight.veiled.has(id) ? Presence.veiled : Presence.solid);
    recolor(at, spotlight.colors.get(id));
  });
}
