import { memoizeLast } from '../../core/base/collections';
import { InputError } from '../../core/base/errors';
import { cameraOfDrawing, elevationOf, faceOf, planOf, type Drawing } from '../../core/features/section/drawing';
import { clippingOf, MOST_PLANES, NO_SECTION, type Section } from '../../core/features/section/section';
import { boxCentre, growBox, isEmptyBox, type Box } from '../../core/geometry/box';
import { framing, HOME, looking, type Camera } from '../../core/geometry/camera';
import { isKept, NO_CLIPPING, type Clipping, type CutPlane } from '../../core/geometry/clipping';
import { negate, type Vec3 } from '../../core/geometry/vector';
import { labelOf } from '../../core/model/element';
import { withDescendants } from '../../core/model/federation/element-set';
import { boundsOf, locate, type ElementId } from '../../core/model/federation/federation';
import { boundsOfStorey, levelsOf, storeyAt, type Level } from '../../core/building/places/levels';
import { createSlice } from '../base/slice';
import { currentFederation, onProjectSwitch } from '../project/project';
import { steerCamera, viewport } from './viewport';

interface SectionState {
  section: Section;
  /** Off, the planes and the box are kept but cut nothing. */
  isOn: boolean;
  showsGizmos: boolean;
  /** Where the camera was before a drawing was opened. */
  cameraBefore: Camera | undefined;
}

const INITIAL: SectionState = { section: NO_SECTION, isOn: true, showsGizmos: true, cameraBefore: undefined };

export const useSection = createSlice(INITIAL);

onProjectSwitch(() => useSection.setState(INITIAL));

export const currentSection = (): Section => useSection.getState().section;

const lastClipping = memoizeLast(clippingOf);

export const currentClipping = (): Clipping =>
  useSection.getState().isOn ? lastClipping(currentSection()) : NO_CLIPPING;

export function changeSection(changes: Partial<Section>): void {
  useSection.setState({ section: { ...currentSection(), ...changes }, isOn: true });
}

export function addPlane(plane: CutPlane): void {
  const { planes } = currentSection();
  if (planes.length >= MOST_PLANES)
    throw new InputError(`There can be ${MOST_PLANES} planes at most. Remove one first.`);
  closeDrawing();
  changeSection({ planes: [...planes, plane] });
}

/** Through the middle of what is shown. */
export function addPlaneFacing(direction: Vec3): void {
  const bounds = viewport()?.visibleBounds() ?? currentFederation().bounds;
  addPlane({ location: isEmptyBox(bounds) ? [0, 0, 0] : boxCentre(bounds), direction });
}

/** Metres left around what a section box is fitted to. */
const BOX_MARGIN = 0.3;

export function fitBox(around: Box): void {
  if (isEmptyBox(around)) throw new InputError('There is nothing with a shape to fit a box to.');
  const box = growBox(around, BOX_MARGIN);
  closeDrawing();
  changeSection({ box });
  viewport()?.fit(box, 0.7);
}

export function fitBoxToElements(ids: Iterable<ElementId>): void {
  const federation = currentFederation();
  fitBox(boundsOf(federation, withDescendants(federation, ids)));
}

/** The camera stays as it is between plans of different storeys. */
export function openDrawing(drawing: Drawing): void {
  const shown = viewport();
  const before = currentSection().drawing;
  if (!before) useSection.setState({ cameraBefore: shown?.destination });
  changeSection({ drawing });
  if (before?.kind === 'plan' && drawing.kind === 'plan' && !before.sideView && !drawing.sideView) return;
  const federation = currentFederation();
  const bounds = drawing.kind === 'plan' ? boundsOfStorey(federation, drawing) : federation.bounds;
  shown?.flyTo(cameraOfDrawing(drawing, bounds, shown.aspect));
}

export const openPlan = (level: Level): void => openDrawing(planOf(level, levelsOf(currentFederation())));

/** Of a wall, or any flat element, from the side that `toViewer` points to. */
export function openElevation(
  id: ElementId,
  toViewer = negate(viewport()?.destination.direction ?? HOME.direction),
): void {
  const federation = currentFederation();
  const ids = withDescendants(federation, [id]);
  if (isEmptyBox(boundsOf(federation, ids))) throw new InputError('That element has no shape to face.');
  const { model, row } = locate(federation, id);
  openDrawing(
    elevationOf(
      labelOf(model, row),
      faceOf(
        Array.from(ids, (part) => locate(federation, part)),
        toViewer,
      ),
    ),
  );
}

export function closeDrawing(): void {
  if (!currentSection().drawing) return;
  const { cameraBefore } = useSection.getState();
  changeSection({ drawing: undefined });
  steerCamera(
    (camera) =>
      cameraBefore ??
      framing(
        looking({ ...camera, isOrthographic: false }, HOME.direction),
        currentFederation().bounds,
        viewport()?.aspect ?? 1,
      ),
  );
}

export function isPlanShown(): boolean {
  const { drawing } = currentSection();
  return drawing?.kind === 'plan' && !drawing.sideView;
}

/** A plan turns to the point's storey. Any other drawing is left, and the section is switched off if it cuts the point away. */
export function reveal(point: Vec3): void {
  const { drawing } = currentSection();
  if (drawing?.kind === 'plan' && !drawing.sideView) {
    const level = storeyAt(currentFederation(), point);
    return level.elevation === drawing.elevation ? undefined : openPlan(level);
  }
  closeDrawing();
  if (!isKept(currentClipping(), point)) useSection.setState({ isOn: false });
}
