import './key-plan.css';
import { X } from 'lucide-react';
import { useCallback, useEffect, useMemo, useRef, useState, type KeyboardEvent } from 'react';
import { maxBy } from '../../core/base/collections';
import { dotShapes, screenOfPlan, storeyShapes } from '../../core/features/key-plan/draw-key-plan';
import { planOfStorey, type StoreyPlan } from '../../core/features/key-plan/storey-plan';
import { planarDistance, type Vec2 } from '../../core/geometry/planar';
import { standingAt } from '../../core/geometry/standing';
import type { Vec3 } from '../../core/geometry/vector';
import { storeyAt } from '../../core/building/places/levels';
import { eyeShapes } from '../../core/picture/overlay/drawing-shapes';
import { WHITE } from '../../core/picture/overlay/shapes';
import type { Shape } from '../../core/picture/overlay/sprite';
import { SIDE_COLORS } from '../../core/picture/view/appearance';
import { pointsRingedBy } from '../../core/picture/view/mark';
import type { Screen } from '../../core/picture/view/screen';
import { isDark, useSettings } from '../../store/base/settings';
import { useDerived } from '../../store/base/slice';
import { useSteps } from '../../store/base/steps';
import { currentStorey } from '../../store/key-plan/storey';
import { useFederation } from '../../store/project/project';
import { useFocus } from '../../store/view/focus';
import { markersIn, useLayers } from '../../store/view/layers';
import { closeDrawing, currentSection, openPlan } from '../../store/view/section';
import { isToolOn, TOOL_COLOR } from '../../store/view/tools';
import { steerCamera, useViewport, viewport } from '../../store/view/viewport';
import { contextOf, paintSprites } from '../../viewer/paint-sprite';
import { IconButton } from '../controls/button';
import { leaveFinding } from '../findings/commands';
import { KEY_PLAN_COMMANDS } from './commands';
import { StoreySelect } from './storey-select';

/** Pixels. */
const [WIDTH, HEIGHT] = [176, 144];
const DOT = { other: 1, ofMany: 1, ofFew: 3, grip: 3 };
const CURSOR_STEP = 4;
const STEPS: Record<string, Vec2 | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const OTHER_FINDING = { light: '#f3a3bd', dark: '#a8476b' };

function Sheet({ shapes }: { shapes: Shape[] }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!canvas.current) return;
    const ratio = Math.ceil(devicePixelRatio);
    Object.assign(canvas.current, { width: ratio * WIDTH, height: ratio * HEIGHT });
    // In software: on the graphics card, a path of thousands of walls holds the page for seconds.
    const context = contextOf(canvas.current, { willReadFrequently: true });
    context.scale(ratio, ratio);
    paintSprites(context, [{ shapes, rect: [0, 0, WIDTH, HEIGHT] }]);
  }, [shapes]);
  return <canvas ref={canvas} />;
}

/** On a sheet of its own, so that a moving camera repaints little else. */
function CameraSheet({ screen, over, cursor }: { screen: Screen; over: Shape[]; cursor: Vec2 | undefined }) {
  const camera = useViewport((state) => state.camera);
  const shapes = useMemo(
    (): Shape[] => [
      ...eyeShapes({ kind: 'eye', camera, aspect: viewport()?.aspect ?? 1 }, screen),
      ...over,
      ...(cursor ? [{ kind: 'disc', at: cursor, radius: 3, fill: WHITE, stroke: TOOL_COLOR } as const] : []),
    ],
    [camera, screen, over, cursor],
  );
  return <Sheet shapes={shapes} />;
}

/** A plan is moved over the place. Any other view is stood there. */
function goTo([x, y]: Vec3, { level }: StoreyPlan): void {
  if (currentSection().drawing?.kind === 'plan') {
    openPlan(level);
    return steerCamera((camera) => ({ ...camera, target: [x, y, level.elevation] }));
  }
  const facing = viewport()?.destination;
  leaveFinding();
  closeDrawing();
  if (facing) viewport()?.flyTo(standingAt(facing, [x, y, level.elevation]));
}

function Drawing({ plan }: { plan: StoreyPlan }) {
  const federation = useFederation();
  const dark = useSettings(isDark);
  const markers = useLayers(({ layers }) => markersIn(layers));
  const focused = useFocus(({ view }) => view?.look.marks);
  const [cursor, setCursor] = useState<Vec2>();
  const screen = useMemo(() => screenOfPlan(plan, WIDTH, HEIGHT), [plan]);
  const isOnIt = useCallback(
    (point: Vec3) => storeyAt(federation, point).elevation === plan.level.elevation,
    [federation, plan],
  );
  const shapes = useMemo(() => {
    const others = dotShapes(
      markers?.points.filter(isOnIt) ?? [],
      screen,
      DOT.other,
      OTHER_FINDING[dark ? 'dark' : 'light'],
    );
    return storeyShapes(federation, plan, screen, dark, others);
  }, [federation, plan, screen, dark, markers, isOnIt]);
  const dots = useMemo(() => {
    const own = pointsRingedBy(focused ?? []).filter(isOnIt);
    return dotShapes(own, screen, own.length > 3 ? DOT.ofMany : DOT.ofFew, SIDE_COLORS.shared, WHITE);
  }, [focused, isOnIt, screen]);

  function choose(pixel: Vec2): void {
    const distanceTo = (point: Vec3) =>
      isOnIt(point) ? planarDistance(screen.pixelOf(point) as Vec2, pixel) : Infinity;
    const nearest = maxBy(markers?.points.entries() ?? [], ([, point]) => -distanceTo(point));
    // A walker clicks to be somewhere.
    if (nearest && distanceTo(nearest[1]) <= DOT.grip && !isToolOn('walk')) markers?.onPick?.(nearest[0]);
    else goTo(screen.pointAt(pixel), plan);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [x, y] = cursor ?? [WIDTH / 2, HEIGHT / 2];
    const step = STEPS[event.key];
    const within = (value: number, most: number) => Math.max(0, Math.min(most, value));
    if (step) setCursor([within(x + CURSOR_STEP * step[0], WIDTH), within(y + CURSOR_STEP * step[1], HEIGHT)]);
    else if (event.key === 'Enter') choose([x, y]);
    else return;
    event.preventDefault();
  }

  return (
    <div
      className="key-plan-sheets"
      style={{ width: WIDTH, height: HEIGHT }}
      role="application"
      aria-label="Key plan. Arrows move the cursor, and Enter goes there"
      tabIndex={0}
      onKeyDown={onKeyDown}
      onBlur={() => setCursor(undefined)}
      // The keys stay with the list or the walk that has them.
      onMouseDown={(event) => event.preventDefault()}
      onClick={({ nativeEvent: { offsetX, offsetY } }) => choose([offsetX, offsetY])}
    >
      <Sheet shapes={shapes} />
      <CameraSheet {...{ screen, cursor }} over={dots} />
    </div>
  );
}

export default function KeyPlan() {
  const federation = useFederation();
  const level = useDerived(currentStorey);
  const plan = useSteps(
    useCallback(() => planOfStorey(federation, level), [federation, level]),
    federation,
  );
  const { keyPlan } = KEY_PLAN_COMMANDS;
  return (
    <section className="key-plan floating" aria-label="Key plan" aria-busy={plan?.level.elevation !== level.elevation}>
      <header className="row">
        <StoreySelect />
        <IconButton icon={X} label="Hide the key plan" keys={keyPlan.keys} onClick={keyPlan.run} />
      </header>
      {plan ? <Drawing plan={plan} /> : <div style={{ width: WIDTH, height: HEIGHT }} />}
    </section>
  );
}
