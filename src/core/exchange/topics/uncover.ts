/** Another tool's viewpoint may select what lies under a roof: its author had fewer models open, or a viewer that sees through. */
import { memoize, range } from '../../base/collections';
import { surroundingsOf } from '../../findings/surroundings';
import type { Camera } from '../../geometry/camera';
import type { CutPlane } from '../../geometry/clipping';
import { middleOf } from '../../geometry/polygon';
import { classOf } from '../../model/element';
import {
  boundsOf,
  elementId,
  locate,
  type ElementId,
  type Federation,
  type Member,
} from '../../model/federation/federation';
import { hasShape } from '../../model/shapes';
import { SIDE_COLORS, type Appearance, type Spotlight } from '../../picture/view/appearance';
import { trianglesOf } from '../../picture/view/look';
import { paint, Presence } from '../../picture/view/paint';
import { isInSight } from '../../picture/view/sight';

/** Rays go to this many of the selected elements, and to this many places on each, of which some must be seen. */
const SAMPLE = { elements: 12, places: 8, leastSeen: 2 };
/** Metres. A copy of it in another model does not cover an element. */
const SLACK = 0.02;

/** Indices spread evenly over `count`. */
const spread = (count: number, most: number): number[] =>
  range(Math.min(count, most)).map((step, _, { length }) => Math.floor(((step + 0.5) * count) / length));

const shapedAmong = (federation: Federation, ids: Iterable<ElementId>) =>
  Array.from(ids, (id) => locate(federation, id)).filter(
    ({ model, row }) => hasShape(model.shapes, row) && classOf(model, row).role === 'physical',
  );

/** Whether other elements hide one of a few selected elements, or most of many. */
export function isCovered(
  federation: Federation,
  appearance: Appearance,
  planes: readonly CutPlane[],
  camera: Camera,
): boolean {
  const selected = shapedAmong(federation, appearance.selected);
  if (selected.length === 0) return false;
  const statesOf = memoize((member: Member) => {
    const states = new Uint8Array(4 * member.model.elements.count);
    paint(member, appearance, states);
    return states;
  });
  const hides = (member: Member, row: number) =>
    (statesOf(member)[4 * row + 3] & Presence.mask) === Presence.solid &&
    !appearance.selected.has(elementId(member.id, row));
  const covered = spread(selected.length, SAMPLE.elements).filter((index) => {
    const triangles = trianglesOf([selected[index]]);
    const seen = spread(triangles.length / 9, SAMPLE.places).filter((at) =>
      isInSight({ federation, hides, planes }, camera, middleOf(triangles.slice(9 * at, 9 * at + 9)), SLACK),
    );
    return seen.length < SAMPLE.leastSeen;
  });
  return covered.length > (selected.length > SAMPLE.elements ? SAMPLE.elements / 2 : 0);
}

/** What the viewpoint colours keeps its colour. */
export function spotlightOnSelection(
  federation: Federation,
  { selected, colors }: Appearance,
  camera: Camera,
): Spotlight {
  return {
    colors: new Map(Array.from(selected, (id) => [id, colors.get(id) ?? SIDE_COLORS.a])),
    veiled: new Set(),
    surroundings: surroundingsOf(federation, boundsOf(federation, selected), camera),
  };
}
