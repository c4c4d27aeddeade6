/** The result draped on the models, and the observers as pins to drag. */
import { useMemo } from 'react';
import { range } from '../../core/base/collections';
import { formatArea } from '../../core/base/units';
import { eyeOf, facingOf } from '../../core/features/viewshed/observer';
import { classesOf, COVERAGE_COLORS, type NamedObserver } from '../../core/features/viewshed/survey';
import { along, type Vec3 } from '../../core/geometry/vector';
import type { Mark } from '../../core/picture/view/mark';
import type { Handle, Pointer } from '../../core/picture/view/pointer';
import { useUnits } from '../../store/base/settings';
import { useLayer, type Layer } from '../../store/view/layers';
import { TOOL_COLOR } from '../../store/view/tools';
import { changeObserver, currentSurvey, useSurveying } from '../../store/viewshed/surveys';
import { useViewshed } from '../../store/viewshed/viewshed';

/** Where the pointer's ray meets a level plane, if it does. */
function atHeight({ ray }: Pointer, z: number): Vec3 | undefined {
  const metres = (z - ray.origin[2]) / ray.direction[2];
  return metres > 0 && metres < Infinity ? along(ray.origin, ray.direction, metres) : undefined;
}

/** The project takes the change when the drag ends, as one step to undo. */
function handleOf(
  observer: NamedObserver,
  label: string,
  changeAt: (pointer: Pointer) => Partial<NamedObserver> | undefined,
): Handle {
  const { id } = observer;
  return {
    onClick: () => useSurveying.setState({ chosen: id }),
    onGrab: () => ({
      move(pointer) {
        const changes = changeAt(pointer);
        if (changes) useSurveying.setState({ chosen: id, dragged: { ...observer, ...changes } });
      },
      end() {
        const { dragged } = useSurveying.getState();
        if (dragged) changeObserver(id, dragged, label);
        useSurveying.setState({ dragged: undefined });
      },
    }),
  };
}

/** Metres: how far the sides of a sector with no range are drawn. */
const REACH = { storey: 4, site: 15 };
const ARC_STEPS = 48;

function sectorMarks(observer: NamedObserver): Mark[] {
  const { position, heading, fieldOfView } = observer;
  if (fieldOfView === 360 && !observer.range) return [];
  const radius = observer.range ?? (currentSurvey().level ? REACH.storey : REACH.site);
  const rim = (degrees: number) => along(position, facingOf(degrees), radius);
  const arc = range(ARC_STEPS + 1).map((step) => rim(heading + fieldOfView * (step / ARC_STEPS - 0.5)));
  const path = fieldOfView < 360 ? [position, ...arc, position] : arc;
  const lines = path.slice(1).flatMap((to, i) => [...path[i], ...to]);
  const outline: Mark = { kind: 'lines', lines, color: TOOL_COLOR, isDashed: true };
  if (fieldOfView === 360) return [outline];
  const handle = handleOf(observer, 'Turn an observer', (pointer) => {
    const to = atHeight(pointer, position[2]);
    return (
      to && {
        heading: (Math.round((180 / Math.PI) * Math.atan2(to[0] - position[0], to[1] - position[1])) + 360) % 360,
      }
    );
  });
  return [outline, { kind: 'gizmo', at: rim(heading), direction: facingOf(heading), color: TOOL_COLOR, handle }];
}

function observerMarks(observer: NamedObserver, index: number, isChosen: boolean): Mark[] {
  const { position } = observer;
  // Outdoors the observer follows the ground and the roofs; in a storey it stays on its floor.
  const handle = handleOf(observer, 'Move an observer', (pointer) => {
    const to = (!currentSurvey().level && pointer.pick()?.point) || atHeight(pointer, position[2]);
    return to && { position: to };
  });
  return [
    ...(isChosen ? sectorMarks(observer) : []),
    { kind: 'lines', lines: [...position, ...eyeOf(observer)], color: TOOL_COLOR },
    { kind: 'pin', at: eyeOf(observer), color: TOOL_COLOR },
    { kind: 'pin', at: position, symbol: String(index + 1), color: TOOL_COLOR, handle },
  ];
}

export function useViewshedLayer(observers: readonly NamedObserver[]): void {
  const units = useUnits();
  const result = useViewshed((state) => state.result);
  const { chosen, isLooking } = useSurveying();
  const draped = useMemo((): Layer | undefined => {
    if (!result) return undefined;
    const entries = classesOf(result.areas).map(({ color, label, area }) => ({
      color,
      label: `${label}, ${formatArea(area, units)}`,
    }));
    return {
      drape: { ...result.map, counts: result.counts, colors: COVERAGE_COLORS },
      legend: { title: result.surface.settings.level?.name ?? 'The whole site', entries },
    };
  }, [result, units]);
  useLayer('viewshed', draped);
  const pins = useMemo(
    () =>
      isLooking
        ? undefined
        : { marks: observers.flatMap((one, index) => observerMarks(one, index, one.id === chosen)) },
    [observers, chosen, isLooking],
  );
  useLayer('observers', pins);
}
