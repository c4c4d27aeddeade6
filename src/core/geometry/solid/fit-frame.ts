import { boxOfPlacedPoints, boxOfPoints, boxSize, type Box } from '../box';
import { fromAxes, IDENTITY, invert, type Matrix } from '../matrix';
import type { Mesh } from '../mesh';
import { along, cross, dot, normalize, perpendicular, pointAt, subtract, type Vec3 } from '../vector';

/** A frame in which the mesh's box is tight: along its largest faces, unless the mesh's own frame is as good. */
export function fitFrame({ positions, indices }: Mesh, normals: number[]): Matrix {
  const largest = largestNormal(normals, [0, 0, 0]);
  if (largest < 0) return IDENTITY;
  const z = normalize(pointAt(normals, largest));
  const upright = largestNormal(normals, z);
  const edge = subtract(pointAt(positions, indices[3 * largest + 1]), pointAt(positions, indices[3 * largest]));
  const hint = upright < 0 ? edge : pointAt(normals, upright);
  if (isAxial(z) && isAxial(normalize(hint))) return IDENTITY;
  const level = normalize(along(hint, z, -dot(hint, z)));
  const x = dot(level, level) > 0.5 ? level : perpendicular(z);
  const frame = fromAxes(x, cross(z, x), z, [0, 0, 0]);
  return bulk(boxOfPlacedPoints(positions, invert(frame))) < bulk(boxOfPoints(positions)) ? frame : IDENTITY;
}

const isAxial = (unit: Vec3): boolean => unit.some((part) => Math.abs(part) > 1 - 1e-12);

/** Volume with a millimetre's padding, so that flat boxes compare too. */
function bulk(box: Box): number {
  const [x, y, z] = boxSize(box);
  return (x + 1e-3) * (y + 1e-3) * (z + 1e-3);
}

/** The largest triangle whose normal is at right angles to `across`, or -1. */
function largestNormal(n: number[], across: Vec3): number {
  let largest = -1;
  let greatest = 0;
  for (let at = 0; at < n.length; at += 3) {
    const squared = n[at] * n[at] + n[at + 1] * n[at + 1] + n[at + 2] * n[at + 2];
    const lean = n[at] * across[0] + n[at + 1] * across[1] + n[at + 2] * across[2];
    if (squared > greatest && lean * lean < 1e-6 * squared) {
      greatest = squared;
      largest = at / 3;
    }
  }
  return largest;
}
