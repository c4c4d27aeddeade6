/**
 * What the open surfaces of one element enclose. Exporters split a solid's faces among parts, so those are joined first.
 * But parts that each all but enclose something are solids of their own: joined, those wound the wrong way would cancel
 * the others.
 */
import { boxContains, boxOfPoints, growBox, type Box } from '../box';
import { joinMeshes, signedVolume, surfaceArea, type PlainMesh } from '../mesh';
import { FLUSH } from '../polygon';
import { weld } from '../weld';
import { capHoles, findHoles } from './cap-holes';
import { Solid } from './solid';
import { splitShells } from './split-shells';

export interface OpenSurface {
  mesh: PlainMesh;
  /** Whether the file wound all of its part one way, so that its sense means something. */
  isWoundAlike: boolean;
}

/** Against its own area. A hemisphere's is a half, and a flat sheet's the whole. */
const LARGEST_HOLES = 0.6;

function measure({ mesh, isWoundAlike }: OpenSurface) {
  const holes = findHoles(mesh).reduce((sum, area) => sum + area, 0);
  const volume = signedVolume({ positions: mesh.positions, indices: mesh.indices.concat(capHoles(mesh)) });
  const area = surfaceArea(mesh);
  const encloses = holes < LARGEST_HOLES * area && Math.abs(volume) > 2 * FLUSH * area;
  return { mesh, encloses, sense: isWoundAlike ? Math.sign(volume) : 0, box: boxOfPoints(mesh.positions) };
}

function solidsOfJoined(meshes: PlainMesh[]): Solid[] {
  if (meshes.length < 2) return meshes.map((mesh) => new Solid(mesh, false));
  const { closed, open } = splitShells(weld(joinMeshes(meshes)));
  return [
    ...closed.map((shell) => new Solid(shell, true)),
    ...(open.length ? [new Solid(joinMeshes(open), false)] : []),
  ];
}

export function solidsOfOpen(surfaces: OpenSurface[]): Solid[] {
  const joined = solidsOfJoined(surfaces.map(({ mesh }) => mesh));
  if (surfaces.length < 2 || joined.every(({ isClosed }) => isClosed)) return joined;
  const measured = surfaces.map(measure);
  const enclosing = measured.filter(({ encloses }) => encloses);
  // The two skins of something hollow belong together.
  const nest = (outer: Box, inner: Box) => boxContains(growBox(outer, FLUSH), inner);
  const alone = enclosing.filter(
    (one) =>
      !enclosing.some((other) => one.sense * other.sense < 0 && (nest(one.box, other.box) || nest(other.box, one.box))),
  );
  if (alone.length === 0) return joined;
  const rest = measured.filter((one) => !alone.includes(one));
  return [...alone.map(({ mesh }) => new Solid(mesh, false)), ...solidsOfJoined(rest.map(({ mesh }) => mesh))];
}
