/** Observers, and the surface that they stand on. */
import { newGuid } from '../../core/base/guid';
import { unusedName } from '../../core/base/text';
import { checkObserverCount } from '../../core/features/viewshed/coverage';
import { DEFAULT_OBSERVER, eyeOf, facingOf } from '../../core/features/viewshed/observer';
import { HEAD_HEIGHT } from '../../core/features/viewshed/plan';
import { keyOfSurface, newSurvey, type NamedObserver, type Survey } from '../../core/features/viewshed/survey';
import { isEmptyBox } from '../../core/geometry/box';
import { framing, HOME, looking } from '../../core/geometry/camera';
import { along, type Vec3 } from '../../core/geometry/vector';
import { boundsOfStorey, type Level } from '../../core/building/places/levels';
import { createSlice } from '../base/slice';
import { currentFederation, edit, onProjectSwitch, project } from '../project/project';
import { clearFocus } from '../view/focus';
import { useSection } from '../view/section';
import { pickPoints } from '../view/tools';
import { viewport } from '../view/viewport';

const INITIAL = {
  /** The surface that is shown, as it starts out. The project holds it only once it is changed. */
  blank: newSurvey(undefined),
  /** The id of the observer whose form is open. */
  chosen: '',
  /** An observer while it is being dragged. */
  dragged: undefined as NamedObserver | undefined,
  /** Whether the camera is at an eye. */
  isLooking: false,
};

export const useSurveying = createSlice(INITIAL);
onProjectSwitch(() => useSurveying.setState(INITIAL));

export function currentSurvey(): Survey {
  const { blank } = useSurveying.getState();
  return project().surveys.find(({ level }) => keyOfSurface(level) === keyOfSurface(blank.level)) ?? blank;
}

export function changeSurvey(label: string, changes: Partial<Survey>): void {
  const survey = currentSurvey();
  edit(label, ({ surveys }) => ({ surveys: [...surveys.filter((one) => one !== survey), { ...survey, ...changes }] }));
}

/** A storey is cut open just above head height, and seen from above. */
export function showOverview(): void {
  const { level } = currentSurvey();
  const planes = level
    ? [{ location: [0, 0, level.elevation + HEAD_HEIGHT] as Vec3, direction: [0, 0, 1] as Vec3 }]
    : [];
  clearFocus();
  useSection.setState({ section: { planes }, isOn: true, showsGizmos: !level, cameraBefore: undefined });
  useSurveying.setState({ isLooking: false });
  const shown = viewport();
  if (!shown) return;
  const box = level ? boundsOfStorey(currentFederation(), level) : currentFederation().bounds;
  if (!isEmptyBox(box)) shown.flyTo(framing(looking(HOME, [0.15, 0.45, -0.88]), box, shown.aspect, 0.95));
}

export function chooseSurface(level: Level | undefined): void {
  useSurveying.setState({ blank: newSurvey(level), chosen: '' });
  showOverview();
}

export function changeObserver(id: string, changes: Partial<NamedObserver>, label = 'Change an observer'): void {
  changeSurvey(label, {
    observers: currentSurvey().observers.map((one) => (one.id === id ? { ...one, ...changes } : one)),
  });
}

export function removeObserver(id: string): void {
  changeSurvey('Remove an observer', { observers: currentSurvey().observers.filter((one) => one.id !== id) });
}

/** Metres. In a storey, a click on a desk or a wall puts the observer on the floor there. */
const HIGHEST_FLOOR = 0.4;

function addObserver([x, y, z]: Vec3): void {
  const { observers, level } = currentSurvey();
  checkObserverCount(observers.length + 1);
  const position: Vec3 = [x, y, level && Math.abs(z - level.elevation) > HIGHEST_FLOOR ? level.elevation : z];
  const name = unusedName(
    `Observer ${observers.length + 1}`,
    observers.map((one) => one.name),
  );
  const observer = { ...DEFAULT_OBSERVER, id: newGuid(), name, position };
  changeSurvey('Place an observer', { observers: [...observers, observer] });
  useSurveying.setState({ chosen: observer.id });
}

export function placeObserver(): void {
  clearFocus();
  pickPoints({
    name: 'observer',
    hints: ['Click where the observer stands'],
    snaps: false,
    onDone: ([{ point }]) => addObserver(point),
  });
}

/** Metres ahead of the eye, about which the camera then turns. */
const GAZE = 3;

export function lookFrom(observer: NamedObserver): void {
  const direction = facingOf(observer.heading);
  clearFocus();
  useSection.setState({ section: { planes: [] }, cameraBefore: undefined });
  useSurveying.setState({ isLooking: true });
  viewport()?.flyTo({
    ...looking(HOME, direction),
    target: along(eyeOf(observer), direction, GAZE),
    distance: GAZE,
    fieldOfView: 70,
  });
}
