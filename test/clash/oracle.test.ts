/** The engine against exact booleans from manifold-3d, and distances from three-mesh-bvh, on seeded random solids. */
import fc from 'fast-check';
import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { describe, expect, it } from 'vitest';
import { inspect } from '../../src/core/features/clash/inspect';
import { compose, fromAxes, IDENTITY, invert, transformPoints, turnAboutZ } from '../../src/core/geometry/matrix';
import { distance, lerp, pointAt } from '../../src/core/geometry/vector';
import { BodyBuilder } from '../../src/core/model/body-builder';
import { judge, Manifold, meshOf, shapesOf, solidPairs } from '../support/solids';

const RUNS = { seed: Number(process.env.PLENUM_SEED ?? 1), numRuns: Number(process.env.PLENUM_RUNS ?? 150) };
const allowedError = (depth) => Math.max(0.001, 0.05 * depth);

function distanceTo({ positions, indices }) {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(new Float32Array(positions), 3));
  const tree = new MeshBVH(geometry.setIndex(indices));
  return (point) => tree.closestPointToPoint(new Vector3(...point)).distance;
}

/** Bounds on the depth, by halving the shared solid's box: distance changes no faster than position. */
function depthBounds(shared, distances, precision) {
  const depthAt = (point) => Math.max(...distances.map((to) => to(point)));
  let atLeast = 0;
  const measure = (piece) => {
    const { positions } = meshOf(piece);
    const corners = Array.from({ length: positions.length / 3 }, (_, i) => pointAt(positions, i));
    const { min, max } = piece.boundingBox();
    const centre = lerp(min, max, 0.5);
    for (const corner of corners.slice(0, 12)) atLeast = Math.max(atLeast, depthAt(corner));
    return { piece, min, max, atMost: depthAt(centre) + distance(min, max) / 2 };
  };
  const pending = [measure(shared)];
  for (let steps = 0; steps < 120; steps++) {
    pending.sort((p, q) => p.atMost - q.atMost);
    if (pending.at(-1).atMost < atLeast + precision) break;
    const { piece, min, max } = pending.pop();
    const sizes = max.map((value, axis) => value - min[axis]);
    const axis = sizes.indexOf(Math.max(...sizes));
    const halves = piece.splitByPlane(
      [0, 1, 2].map((i) => +(i === axis)),
      (min[axis] + max[axis]) / 2,
    );
    pending.push(...halves.filter((half) => !half.isEmpty()).map(measure));
  }
  const atMost = Math.max(atLeast, ...pending.map((entry) => entry.atMost));
  for (const { piece } of pending) if (piece !== shared) piece.delete();
  return { atLeast, atMost };
}

describe.each([
  ['convex', false],
  ['concave', true],
])('random %s solids', (_, isConcave) => {
  const forPairs = (check) => fc.assert(fc.property(solidPairs(isConcave), check), RUNS);

  it('clash as deeply as their exact intersection says', () => {
    const seen = { clash: 0, clear: 0 };
    forPairs(({ a, b }) => {
      const shared = a.intersect(b);
      const hit = judge(meshOf(a), meshOf(b));
      seen[hit ? 'clash' : 'clear']++;
      if (shared.volume() < 1e-12) return void expect(hit).toBeUndefined();
      const { atLeast, atMost } = depthBounds(shared, [a, b].map(meshOf).map(distanceTo), 0.001);
      if (atLeast > 0.011) expect(hit?.size).toBeGreaterThan(atLeast - allowedError(atLeast));
      if (!hit) return;
      expect(hit.size).toBeLessThan(atMost + 1e-5);
      expect(Manifold.cube(0.001, true).translate(hit.point).intersect(shared).isEmpty()).toBe(false);
      const isWithin = Math.min(a.subtract(b).volume(), b.subtract(a).volume()) < 1e-10;
      if (isWithin) expect(['inside', 'duplicate']).toContain(hit.kind);
      if (Math.min(a.subtract(b).volume(), b.subtract(a).volume()) > 1e-6)
        expect(['through', 'overlap']).toContain(hit.kind);
    });
    expect(Math.min(seen.clash, seen.clear)).toBeGreaterThan(RUNS.numRuns / 20);
  });

  it('share the volume of their exact intersection', () =>
    forPairs(({ a, b }) => {
      const [bodyA, bodyB] = [a, b].map((solid) => new BodyBuilder(shapesOf(meshOf(solid))).bodyOf(0));
      expect(inspect(bodyA, bodyB, { point: [0, 0, 0] }).volume).toBeCloseTo(a.intersect(b).volume(), 6);
    }));

  it('do not clash where a move within the tolerance parts them', () =>
    forPairs(({ a, b, random }) => {
      const nudge = [0, 1, 2].map(() => (random() - 0.5) * 0.0057);
      const carved = b.subtract(a.translate(nudge));
      if (!carved.isEmpty()) expect(judge(meshOf(a), meshOf(carved))).toBeUndefined();
    }));

  it('are as far apart as their exact gap', () =>
    forPairs(({ a, b }) => {
      const moved = b.translate([0.5, 0.2, 0]);
      const gap = a.minGap(moved, 2);
      const hit = judge(meshOf(a), meshOf(moved), { gap: 0.3 });
      if (gap > 0.3) return void expect(hit).toBeUndefined();
      if (gap === 0 || gap > 0.299) return;
      expect(hit).toMatchObject({ kind: 'clearance', size: expect.closeTo(gap, 5) });
      expect(distance(...hit.ends)).toBeCloseTo(gap, 5);
      expect(distanceTo(meshOf(a))(hit.ends[0])).toBeCloseTo(0, 5);
      expect(distanceTo(meshOf(moved))(hit.ends[1])).toBeCloseTo(0, 5);
    }));

  const flip = ({ positions, indices }, shouldFlip) => ({
    positions,
    indices: Array.from({ length: indices.length / 3 }, (_, i) => indices.slice(3 * i, 3 * i + 3)).flatMap(
      (triangle) => (shouldFlip() ? triangle.toReversed() : triangle),
    ),
  });
  const mapped = (mesh, matrix) => ({ ...mesh, positions: transformPoints(matrix, mesh.positions) });
  const MIRROR = fromAxes([-1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);
  const TILT = compose(turnAboutZ(0.7), fromAxes([1, 0, 0], [0, 0.6, 0.8], [0, -0.8, 0.6], [0, 0, 0]));
  const both = (matrix) => ({ placements: [matrix, matrix] });

  it.each([
    ['the order of A and B', (a, b) => judge(meshOf(b), meshOf(a))],
    ['rotation', (a, b) => judge(meshOf(a), meshOf(b), both(TILT))],
    ['rotation of the meshes themselves', (a, b) => judge(mapped(meshOf(a), TILT), mapped(meshOf(b), TILT))],
    ['distance from the origin', (a, b) => judge(meshOf(a), meshOf(b), both(turnAboutZ(1, [690_000, 5_336_000, 400])))],
    [
      'reversed winding',
      (a, b) =>
        judge(
          flip(meshOf(a), () => true),
          meshOf(b),
        ),
    ],
    [
      'mixed winding',
      (a, b, random) =>
        judge(
          flip(meshOf(a), () => random() < 0.3),
          flip(meshOf(b), () => random() < 0.5),
        ),
    ],
    [
      'a mirrored placement',
      (a, b) => judge(mapped(meshOf(a), invert(MIRROR)), meshOf(b), { placements: [MIRROR, IDENTITY] }),
    ],
    ['how finely flat faces are split', (a, b) => judge(meshOf(a.refine(3)), meshOf(b.refine(2)))],
  ])('get the same verdict whatever %s', (_, vary) =>
    forPairs(({ a, b, random }) => {
      const [plain, varied] = [judge(meshOf(a), meshOf(b)), vary(a, b, random)];
      const depth = Math.max(plain?.size ?? 0, varied?.size ?? 0);
      if (Math.abs(depth - 0.01) < 0.001) return;
      expect(varied?.kind).toBe(plain?.kind);
      if (plain) expect(Math.abs(varied.size - plain.size)).toBeLessThanOrEqual(allowedError(depth));
    }),
  );
});
