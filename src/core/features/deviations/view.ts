/** Departures in two colours: what is over, and what is short. */
import { formatSize, type UnitSystem } from '../../base/units';
import { sidesOf } from '../../findings/finding';
import { viewOfFindings, type FindingView } from '../../findings/finding-view';
import { HOME } from '../../geometry/camera';
import { compose, transformPoints } from '../../geometry/matrix';
import { trianglesOfZone } from '../../geometry/solid/zone';
import { normalize, pointAt, scale, subtract, type Vec3 } from '../../geometry/vector';
import { resolve } from '../../model/federation/element-ref';
import type { Federation, Located } from '../../model/federation/federation';
import { meshAt, partsOf } from '../../model/shapes';
import { SIDE_COLORS } from '../../picture/view/appearance';
import { trianglesOf, volumeOf, type Volume } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import type { Deviation } from './deviation';

export const SENSE_COLORS = { over: '#e01b5c', short: '#12a594' };
export const SENSE_LABELS = { over: 'Over', short: 'Short' };
const WHOLE_OPACITY = 0.6;

/** Where no space is given, the supplier's elements are all over, and the design's all short. */
export function volumesOf(federation: Federation, deviations: readonly Deviation[]): Volume[] {
  const [wholes, parts] = [true, false].map((isWhole) =>
    deviations.filter(({ over, short }) => (over.length + short.length === 0) === isWhole),
  );
  return (['over', 'short'] as const).flatMap((sense, side) => {
    const elements = wholes
      .flatMap((deviation) => sidesOf(deviation)[side])
      .flatMap((ref) => resolve(federation, ref) ?? []);
    const triangles = trianglesOf(elements).concat(
      parts.flatMap((deviation) => deviation[sense].flatMap(trianglesOfZone)),
    );
    const style = { isOnTop: true, label: SENSE_LABELS[sense], opacity: wholes.length ? WHOLE_OPACITY : 1 };
    return triangles.length ? [volumeOf(triangles, SENSE_COLORS[sense], style)] : [];
  });
}

/** Six world coordinates a line. */
const edgesOf = ({ member, model: { shapes }, row }: Located): number[] =>
  partsOf(shapes, row).flatMap(({ mesh, matrix }) => {
    const { positions, creases } = meshAt(shapes.meshes, mesh);
    const points = transformPoints(compose(member.placement, matrix), positions);
    return Array.from(creases).flatMap((vertex) => pointAt(points, vertex));
  });

/** From outside the face that is out, and a little from the side and above. */
function directionOnto({ ends, kind }: Deviation): Vec3 {
  if (!ends) return HOME.direction;
  const [x, y, z] = scale(normalize(subtract(ends[1], ends[0])), kind === 'smaller' ? 1 : -1);
  return Math.abs(z) > 0.7 ? normalize([0.5, 0.75, -0.3]) : normalize([0.5 * x - 0.8 * y, 0.5 * y + 0.8 * x, -0.7]);
}

export function viewOfDeviations(
  federation: Federation,
  deviations: readonly Deviation[],
  aspect: number,
  units: UnitSystem,
): FindingView {
  const [{ ends, size }] = deviations;
  const isOne = deviations.length === 1;
  const marks: Mark[] = isOne && ends ? [{ kind: 'dimension', ends, label: formatSize(size, units) }] : [];
  // The two sides lie in one place, so the design is an outline, unless it is all there is to show.
  const outlined = deviations
    .flatMap((one) => (one.onSideA ? sidesOf(one)[1] : []))
    .flatMap((ref) => resolve(federation, ref) ?? []);
  const filled = deviations.map((one) => (one.onSideA ? { ...one, elements: sidesOf(one)[0] } : one));
  marks.unshift({ kind: 'lines', lines: outlined.flatMap(edgesOf), color: SIDE_COLORS.b });
  return viewOfFindings(federation, filled, aspect, {
    spots: deviations.flatMap(({ spots }) => spots),
    direction: directionOnto(deviations[0]),
    volumes: volumesOf(federation, deviations),
    marks,
  });
}
