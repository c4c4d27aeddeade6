import { Plane } from '../plane';

/** Metres by which a vertex may stand off a face's plane. */
const FLATNESS = 5e-5;
/** With more faces than this, a solid is cheaper to handle as if it were concave. */
const MOST_PLANES = 64;
/** Twice the area, in square metres, below which a triangle's normal is too noisy to go first. */
const SMALL = 1e-4;

/** The outward planes of a closed mesh if it is convex, whatever its winding and however its faces are split. */
export function convexPlanes(points: number[], corners: number[], normals: number[]): Plane[] | undefined {
  const planes: Plane[] = [];
  const liesIn = (plane: Plane, at: number) =>
    Math.abs(plane.heightAt(corners, at)) <= FLATNESS &&
    Math.abs(plane.heightAt(corners, at + 3)) <= FLATNESS &&
    Math.abs(plane.heightAt(corners, at + 6)) <= FLATNESS;

  for (let pass = 0; pass < 2; pass++) {
    for (let n = 0; n < normals.length; n += 3) {
      const size = Math.sqrt(normals[n] ** 2 + normals[n + 1] ** 2 + normals[n + 2] ** 2);
      if (size < 1e-12 || size < SMALL !== (pass === 1)) continue;
      const at = 3 * n;
      let known = planes.length - 1;
      while (known >= 0 && !liesIn(planes[known], at)) known--;
      if (known >= 0) continue;

      const x = normals[n] / size;
      const y = normals[n + 1] / size;
      const z = normals[n + 2] / size;
      const plane = new Plane(x, y, z, x * corners[at] + y * corners[at + 1] + z * corners[at + 2]);
      if (plane.highestOf(points) <= FLATNESS) planes.push(plane);
      else if (plane.lowestOf(points) >= -FLATNESS) planes.push(plane.flipped());
      else return undefined;
      if (planes.length > MOST_PLANES) return undefined;
    }
  }
  return planes;
}
