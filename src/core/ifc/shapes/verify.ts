/** Judges a mesh against the plain solid that it was made from, since web-ifc's cutting fails without a word. */
import { boxContains, boxOfPoints, growBox, intersectBoxes, isEmptyBox } from '../../geometry/box';
import type { PlainMesh } from '../../geometry/mesh';
import { add, scale, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import { holds, meshHolds, openShareOf, probesIn } from '../solids/inside';
import { boxOfPlaced, type Plain } from '../solids/plain';

/** Metres. A probe nearer a surface than this proves nothing. */
const MARGIN = 0.001;
const NUDGES = [X_AXIS, Y_AXIS, Z_AXIS].flatMap((axis) => [scale(axis, MARGIN), scale(axis, -MARGIN)]);

/** Probes in the whole, in each cutter's share of it, and in a solid of which nothing is left. */
const PROBES = { whole: 12, cutter: 4, empty: 400 };

/** The share of its surface that cracks may leave open. */
const LARGEST_CRACKS = 0.002;

function isClosed(solid: Plain): boolean {
  if (solid.kind === 'combination')
    return isClosed(solid.first) && solid.others.every((other) => isClosed(other.solid));
  return solid.kind === 'prism' || openShareOf(solid.mesh) < LARGEST_CRACKS / 2;
}

/** 0 for a mesh with nothing wrong, and greater for worse. Only closed operands have an inside to judge by. */
export function faultOf(solid: Plain, mesh: PlainMesh): number {
  const isEmpty = mesh.indices.length === 0;
  if (solid.kind !== 'combination') return isEmpty ? 1 : 0;
  const shares = solid.others
    .map((other) => intersectBoxes(boxOfPlaced(other), solid.box))
    .filter((box) => !isEmptyBox(box));
  const probes = [
    ...probesIn(solid.box, isEmpty ? PROBES.empty : PROBES.whole),
    ...shares.flatMap((box) => probesIn(box, PROBES.cutter)),
  ];
  const wrong = probes.filter((point) => {
    const isInside = holds(solid, point);
    return (
      isInside !== meshHolds(mesh, point) &&
      NUDGES.every(
        (nudge) => holds(solid, add(point, nudge)) === isInside && meshHolds(mesh, add(point, nudge)) !== isInside,
      )
    );
  });
  const open = isEmpty ? 0 : openShareOf(mesh);
  const isStray = !isEmpty && !boxContains(growBox(solid.box, 2 * MARGIN), boxOfPoints(mesh.positions));
  const fault = wrong.length / probes.length + (open > LARGEST_CRACKS ? open : 0) + Number(isStray);
  return fault > 0 && isClosed(solid) ? fault : 0;
}
