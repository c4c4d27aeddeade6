/** Walking with the mouse and the keys. Where the walker is, is read from the camera, so anything may put them elsewhere. */
import { sumOf } from '../../core/base/collections';
import { boxCentre, boxHolds } from '../../core/geometry/box';
import { eyeOf, looking, orbit, rightOf, type Camera } from '../../core/geometry/camera';
import { aheadOf, feetOf, standingAt, withFeetAt } from '../../core/geometry/standing';
import { add, along, distance, scale, type Vec3 } from '../../core/geometry/vector';
import { modelIdOf } from '../../core/model/federation/federation';
import { boundsOfStorey } from '../../core/building/places/levels';
import { createSlice } from '../../store/base/slice';
import { currentStorey } from '../../store/key-plan/storey';
import { currentFederation } from '../../store/project/project';
import { clearFocus, useFocus } from '../../store/view/focus';
import { closeDrawing, useSection } from '../../store/view/section';
import { leaveTool, startTool } from '../../store/view/tools';
import { isHidden, selectAt, useView } from '../../store/view/view';
import { viewport } from '../../store/view/viewport';
import { Walker } from '../../viewer/walker';
import { dropFocus } from '../controls/drop-focus';

/** Metres a second, and radians a second. */
const SPEED = { walking: 1.8, running: 5, falling: 6, turning: 1.8 };
const RADIANS_PER_PIXEL = 0.004;
const METRES_PER_WHEEL_PIXEL = 0.005;
/** Seconds. After a longer frame the walker does not leap to catch up. */
const LONGEST_STEP = 0.25;

/** By the key's place on the keyboard, whatever its letter. */
const MOVES: Record<string, { ahead?: number; right?: number; up?: number; turn?: number } | undefined> = {
  ...{ KeyW: { ahead: 1 }, KeyS: { ahead: -1 }, KeyA: { right: -1 }, KeyD: { right: 1 } },
  ...{ ArrowUp: { ahead: 1 }, ArrowDown: { ahead: -1 }, ArrowLeft: { turn: 1 }, ArrowRight: { turn: -1 } },
  ...{ KeyE: { up: 1 }, KeyQ: { up: -1 } },
};

const useWalk = createSlice({ isLetGo: false });

function createWalker(): Walker {
  return new Walker(currentFederation(), (id) => {
    const view = useView.getState();
    return !isHidden(view, id) && !view.hiddenModels.has(modelIdOf(id));
  });
}

/** At what was last pointed at, else under a camera that is indoors, else in the middle of the storey. */
function startingPoint(camera: Camera): Vec3 {
  const federation = currentFederation();
  const pointed = useView.getState().pickedPoint;
  if (pointed) return along(pointed, aheadOf(camera), -0.5);
  const finding = useFocus.getState().subject?.findings[0].point;
  if (!finding && boxHolds(federation.bounds, eyeOf(camera))) return feetOf(camera);
  const storey = currentStorey();
  const [x, y] = finding ? along(finding, aheadOf(camera), -2) : boxCentre(boundsOfStorey(federation, storey));
  return [x, y, storey.elevation];
}

export function startWalking(): void {
  const shown = viewport();
  if (!shown) return;
  let walker = createWalker();
  const held = new Set<string>();
  const listening = new AbortController();
  let [frame, lastTime, isRunning] = [0, 0, false];

  const turned = (camera: Camera, around: number, tilt = 0) => orbit(camera, eyeOf(camera), around, tilt);

  /** False once the walker is at rest. */
  const advance = (camera: Camera, [ahead, right, up]: Vec3, seconds: number): boolean => {
    if (walker.federation !== currentFederation()) walker = createWalker();
    const from = feetOf(camera);
    const by = along(scale(aheadOf(camera), ahead), rightOf(camera), right);
    let [x, y, z] = add(from, [by[0], by[1], up]);
    if (!useWalk.getState().isLetGo) {
      [x, y, z] = walker.move(from, by);
      z = Math.max(walker.floorUnder([x, y, z]) ?? z, z - SPEED.falling * seconds);
    }
    shown.steer(withFeetAt(camera, [x, y, z]));
    return distance(from, [x, y, z]) > 1e-4;
  };

  const step = () => {
    const seconds = Math.min(LONGEST_STEP, (performance.now() - lastTime) / 1000);
    lastTime = performance.now();
    const signOf = (way: 'ahead' | 'right' | 'up' | 'turn') =>
      Math.sign(sumOf(held, (code) => MOVES[code]?.[way] ?? 0));
    const camera = turned(shown.destination, signOf('turn') * SPEED.turning * seconds);
    const metres = seconds * (isRunning ? SPEED.running : SPEED.walking);
    const isMoving = advance(camera, scale([signOf('ahead'), signOf('right'), signOf('up')], metres), seconds);
    cancelAnimationFrame(frame);
    frame = isMoving || held.size > 0 ? requestAnimationFrame(step) : 0;
  };

  function wake(): void {
    if (frame) return;
    lastTime = performance.now();
    frame = requestAnimationFrame(step);
  }

  leaveTool();
  const start = startingPoint(shown.destination);
  const facing = shown.destination;
  clearFocus();
  closeDrawing();
  useSection.setState({ isOn: false });
  useWalk.setState({ isLetGo: false });
  const feet = walker.move([start[0], start[1], walker.floorUnder(start) ?? start[2]], [0, 0, 0]);
  shown.steer(standingAt(looking(facing, walker.clearWay(feet, aheadOf(facing))), feet));
  // A list that has the focus would take the arrows.
  dropFocus();
  const { signal } = listening;
  addEventListener(
    'keyup',
    ({ code, shiftKey }) => (held.has(code) && step(), held.delete(code), (isRunning = shiftKey)),
    { signal },
  );
  addEventListener('blur', () => held.clear(), { signal });
  // Looking at a finding or a plan is no longer walking.
  const stopWatching = [
    useFocus.subscribe(({ subject, view }) => (subject ?? view) && leaveTool()),
    useSection.subscribe(({ section }) => section.drawing && leaveTool()),
  ];
  startTool({
    name: 'walk',
    hint: 'Arrows or W A S D walk, a drag looks',
    switches: [
      {
        label: 'Let go',
        key: 'Space',
        isOn: () => useWalk.getState().isLetGo,
        toggle: () => (useWalk.setState(({ isLetGo }) => ({ isLetGo: !isLetGo })), wake()),
      },
    ],
    onKey({ code, shiftKey, ctrlKey, metaKey, altKey }) {
      isRunning = shiftKey;
      if (!MOVES[code] || ctrlKey || metaKey || altKey) return false;
      held.add(code);
      wake();
      return true;
    },
    onWheel: (pixels) => void (advance(shown.destination, [-pixels * METRES_PER_WHEEL_PIXEL, 0, 0], 0), wake()),
    onClick: selectAt,
    onGrab({ pixel: pressed }) {
      let last = pressed;
      return {
        move({ pixel }) {
          const [around, tilt] = [0, 1].map((axis) => (last[axis] - pixel[axis]) * RADIANS_PER_PIXEL);
          shown.steer(turned(shown.destination, around, tilt));
          last = pixel;
        },
      };
    },
    onLeave() {
      cancelAnimationFrame(frame);
      listening.abort();
      for (const stop of stopWatching) stop();
    },
  });
  wake();
}
