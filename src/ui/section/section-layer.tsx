/** The gizmos of the section, and the grid lines and names of a drawing. */
import { useMemo } from 'react';
import { formatDistance, type UnitSystem } from '../../core/base/units';
import type { Plan, ViewRange } from '../../core/features/section/drawing';
import { referencesOf } from '../../core/features/section/references';
import type { Section } from '../../core/features/section/section';
import { boxCentre, boxCorners, growBox, isEmptyBox, type Box } from '../../core/geometry/box';
import { cutPlanesOfBox, outlineIn, type CutPlane } from '../../core/geometry/clipping';
import { middleOf } from '../../core/geometry/polygon';
import { along, pointAt, type Vec3 } from '../../core/geometry/vector';
import type { Mark } from '../../core/picture/view/mark';
import { slideAlong } from '../../core/picture/view/pointer';
import { useUnits } from '../../store/base/settings';
import { useFederation } from '../../store/project/project';
import { useLayer, useLayers } from '../../store/view/layers';
import { changeSection, currentSection, useSection } from '../../store/view/section';
import { TOOL_COLOR } from '../../store/view/tools';

/** Metres. */
const THINNEST_BOX = 0.05;

const outline = (corners: Vec3[]): Mark => ({
  kind: 'lines',
  lines: corners.flatMap((from, i) => [...from, ...corners[(i + 1) % corners.length]]),
  color: TOOL_COLOR,
  isDashed: true,
});

const gizmo = (at: Vec3, direction: Vec3, onMove: (metres: number) => void, label?: string): Mark => ({
  ...{ kind: 'gizmo', at, direction, label, color: TOOL_COLOR },
  handle: slideAlong(at, direction, onMove),
});

function planeMarks(plane: CutPlane, index: number, bounds: Box): Mark[] {
  const corners = isEmptyBox(bounds) ? [] : outlineIn(growBox(bounds, 0.5), plane);
  const move = (metres: number) =>
    changeSection({
      planes: currentSection().planes.with(index, {
        ...plane,
        location: along(plane.location, plane.direction, metres),
      }),
    });
  const isNear =
    corners.length === 0 ||
    plane.location.every((value, axis) => value >= bounds[axis] - 1 && value <= bounds[axis + 3] + 1);
  return [outline(corners), gizmo(isNear ? plane.location : middleOf(corners.flat()), plane.direction, move)];
}

function boxMarks(box: Box): Mark[] {
  const corners = boxCorners(box);
  const lines = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
    [1, 2, 4].flatMap((bit) => (corner & bit ? [] : [...pointAt(corners, corner), ...pointAt(corners, corner | bit)])),
  );
  const knobs = cutPlanesOfBox(box).map(({ direction }, side) => {
    const [axis, sign] = [side % 3, side < 3 ? -1 : 1];
    const size = box[axis + 3] - box[axis];
    const move = (metres: number) =>
      changeSection({ box: box.with(side, box[side] + sign * Math.max(metres, THINNEST_BOX - size)) as Box });
    return gizmo(along(boxCentre(box), direction, size / 2), direction, move);
  });
  return [{ kind: 'lines', lines, color: TOOL_COLOR, isDashed: true }, ...knobs];
}

/** Moving one height past another takes that one along. */
export function withHeight(range: ViewRange, edge: keyof ViewRange, height: number): ViewRange {
  const cut =
    edge === 'cut' ? height : edge === 'top' ? Math.min(range.cut, height) : Math.max(range.cut, height + THINNEST_BOX);
  return {
    cut,
    top: edge === 'top' ? height : Math.max(range.top, cut),
    bottom: Math.min(edge === 'bottom' ? height : range.bottom, cut - THINNEST_BOX),
  };
}

export const RANGE_LABELS: Record<keyof ViewRange, string> = { top: 'Top', cut: 'Cut', bottom: 'Bottom' };

function rangeMarks(plan: Plan, [x, y]: Vec3, bounds: Box, units: UnitSystem): Mark[] {
  return (['top', 'cut', 'bottom'] as const).flatMap((edge): Mark[] => {
    const z = plan.elevation + plan.range[edge];
    const move = (metres: number) =>
      changeSection({
        drawing: { ...plan, range: withHeight(plan.range, edge, Math.round(100 * (plan.range[edge] + metres)) / 100) },
      });
    const knob = gizmo([x, y, z], [0, 0, 1], move, `${RANGE_LABELS[edge]} ${formatDistance(plan.range[edge], units)}`);
    return [
      { kind: 'lines', lines: [bounds[0] - 5, y, z, bounds[3] + 5, y, z], color: TOOL_COLOR, handle: knob.handle },
      knob,
    ];
  });
}

function gizmosOf({ planes, box, drawing }: Section, bounds: Box, units: UnitSystem): Mark[] {
  if (drawing)
    return drawing.kind === 'plan' && drawing.sideView ? rangeMarks(drawing, drawing.sideView, bounds, units) : [];
  return [...planes.flatMap((plane, index) => planeMarks(plane, index, bounds)), ...(box ? boxMarks(box) : [])];
}

export function SectionLayer() {
  const federation = useFederation();
  const units = useUnits();
  const { section, isOn, showsGizmos } = useSection();
  const { drawing } = section;
  const gizmos = useMemo(
    () =>
      isOn && (showsGizmos || drawing)
        ? { marks: gizmosOf(section, federation.bounds, units), isAid: true }
        : undefined,
    [section, drawing, isOn, showsGizmos, federation, units],
  );
  const areRoomsNamed = useLayers(({ layers }) => layers.has('heights'));
  useLayer(
    'references',
    useMemo(
      () =>
        drawing && {
          marks: referencesOf(federation, drawing, units).filter(({ kind }) => kind !== 'name' || !areRoomsNamed),
        },
      [federation, drawing, units, areRoomsNamed],
    ),
  );
  useLayer('gizmos', gizmos);
  return null;
}
