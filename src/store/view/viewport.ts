/** The store's handle on the 3D view, which loads after the shell and may be absent. */
import type { Pixels } from '../../core/base/files/light-png';
import type { Box } from '../../core/geometry/box';
import { HOME, type Camera } from '../../core/geometry/camera';
import type { Vec3 } from '../../core/geometry/vector';
import { withDescendants } from '../../core/model/federation/element-set';
import { boundsOf, type ElementId } from '../../core/model/federation/federation';
import type { Sketch } from '../../core/picture/overlay/sprite';
import type { PlacedTag } from '../../core/picture/overlay/tag-placer';
import type { Look } from '../../core/picture/view/look';
import type { Pointer } from '../../core/picture/view/pointer';
import { createSlice } from '../base/slice';
import { currentFederation } from '../project/project';

export interface Viewport {
  /** CSS pixels. */
  readonly width: number;
  readonly aspect: number;
  readonly destination: Camera;
  readonly placedTags: ReadonlyMap<string, PlacedTag>;
  /** As if the mouse were there. */
  readonly middle: MouseEvent;
  pointerOf(event: MouseEvent): Pointer;
  flyTo(camera: Camera): void;
  /** At once, as the user's own move. */
  steer(camera: Camera): void;
  /** Whether nothing solid hides the point by more than `slack` metres. */
  sees(point: Vec3, slack: number): boolean;
  paintSketch(sketch: Sketch): Pixels;
  fit(box: Box, fill?: number): void;
  visibleBounds(): Box;
  snapshot(camera: Camera, look: Look, aspect: number): Pixels;
}

export const useViewport = createSlice({
  viewport: undefined as Viewport | undefined,
  camera: HOME,
  showsRepaints: false,
});

export const viewport = (): Viewport | undefined => useViewport.getState().viewport;

export function steerCamera(change: (camera: Camera) => Camera): void {
  const shown = viewport();
  shown?.flyTo(change(shown.destination));
}

export function zoomTo(ids: Iterable<ElementId>): void {
  const federation = currentFederation();
  viewport()?.fit(boundsOf(federation, withDescendants(federation, ids)), 0.7);
}

export function zoomToAll(): void {
  const shown = viewport();
  shown?.fit(shown.visibleBounds(), 0.92);
}
