import type { Annotation, Redline } from '../../core/features/annotations/annotation';
import { eyeOf, type Camera } from '../../core/geometry/camera';
import { distance, dot } from '../../core/geometry/vector';
import { SIDE_COLORS } from '../../core/picture/view/appearance';
import { createSlice } from '../base/slice';
import { edit, onProjectSwitch, project } from '../project/project';

interface Annotating {
  chosen: ReadonlySet<string>;
  /** Stand in for their stored selves until the drag ends, so that a drag is one step to undo. */
  dragged: readonly Annotation[];
  /** For the next redline. */
  color: string;
}

const IDLE = { chosen: new Set<string>(), dragged: [] };

export const useAnnotating = createSlice<Annotating>({ ...IDLE, color: SIDE_COLORS.shared });

onProjectSwitch(() => useAnnotating.setState(IDLE));

export const chosenAnnotations = (): Annotation[] =>
  project().annotations.filter(({ id }) => useAnnotating.getState().chosen.has(id));

/** Adds them, or replaces those with the same id. */
export function saveAnnotations(label: string, changed: readonly Annotation[]): void {
  edit(label, ({ annotations }) => ({
    annotations: [...new Map([...annotations, ...changed].map((one) => [one.id, one])).values()],
  }));
}

export function deleteAnnotations(unwanted: readonly Annotation[]): void {
  const ids = new Set(unwanted.map(({ id }) => id));
  useAnnotating.setState(IDLE);
  edit('Delete annotations', ({ annotations }) => ({ annotations: annotations.filter(({ id }) => !ids.has(id)) }));
}

/** An orthographic view may be panned and zoomed; a perspective one must not have moved. */
export function isInView({ camera: own }: Redline, camera: Camera): boolean {
  const isParallel = own.isOrthographic === camera.isOrthographic && dot(own.direction, camera.direction) > 1 - 1e-9;
  return isParallel && (own.isOrthographic || distance(eyeOf(own), eyeOf(camera)) < 1e-6 * own.distance);
}
