/** The storey that the key plan and the plan beside the view show. It follows whatever the user last turned to. */
import { memoizeLast } from '../../core/base/collections';
import { levelsOf, storeyAtHeight, type Level } from '../../core/building/places/levels';
import { boxHolds, isEmptyBox } from '../../core/geometry/box';
import { eyeOf } from '../../core/geometry/camera';
import { withDescendants } from '../../core/model/federation/element-set';
import { boundsOf, type Federation } from '../../core/model/federation/federation';
import { createSlice } from '../base/slice';
import { currentFederation, onProjectSwitch } from '../project/project';
import { useFocus } from '../view/focus';
import { useSection } from '../view/section';
import { useView } from '../view/view';
import { useViewport } from '../view/viewport';

/** A height on the storey, which outlasts a change of the models. Until there is one, it is the ground floor. */
const useHeight = createSlice({ z: undefined as number | undefined });

/** Metres. What ends this near under a level is its floor. */
const IN_FLOOR = 0.2;

onProjectSwitch(() => useHeight.setState({ z: undefined }));

const lastStorey = memoizeLast((federation: Federation, z: number | undefined): Level => {
  const levels = levelsOf(federation);
  return storeyAtHeight(
    federation,
    z ?? (levels.find(({ elevation }) => elevation > -0.5) ?? levels.at(-1))?.elevation ?? 0,
  );
});

export const currentStorey = (): Level => lastStorey(currentFederation(), useHeight.getState().z);

export function turnToHeight(z: number): void {
  if (storeyAtHeight(currentFederation(), z).elevation !== currentStorey().elevation) useHeight.setState({ z });
}

useFocus.subscribe(({ subject, view }, before) => {
  if (subject && subject !== before.subject) turnToHeight(subject.findings[0].point[2]);
  else if (!subject && view && view !== before.view) turnToHeight(view.camera.target[2]);
});

useSection.subscribe(({ section: { drawing } }, before) => {
  if (drawing?.kind === 'plan' && drawing !== before.section.drawing) turnToHeight(drawing.elevation);
});

// An element that reaches the storey that is shown leaves it shown.
useView.subscribe(({ selection }, before) => {
  if (selection === before.selection || selection.size !== 1) return;
  const federation = currentFederation();
  const box = boundsOf(federation, withDescendants(federation, selection));
  const { elevation } = currentStorey();
  const isOnIt = storeyAtHeight(federation, box[2]).elevation <= elevation && box[5] > elevation - IN_FLOOR;
  if (!isEmptyBox(box) && !isOnIt) turnToHeight(Math.min(box[2] + 1, box[5] + IN_FLOOR));
});

useViewport.subscribe(({ camera }, before) => {
  const isIndoors = !camera.isOrthographic && boxHolds(currentFederation().bounds, eyeOf(camera));
  if (camera !== before.camera && isIndoors && !useFocus.getState().view) turnToHeight(eyeOf(camera)[2]);
});
