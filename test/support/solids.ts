/** Random solids from manifold-3d, whose exact booleans are the oracle for the clash engine. Metres. */
import fc from 'fast-check';
import Module from 'manifold-3d';
import { seededRandom } from '../../src/core/base/random';
import { Search } from '../../src/core/features/clash/search';
import { IDENTITY } from '../../src/core/geometry/matrix';
import { weld } from '../../src/core/geometry/weld';
import { elementId } from '../../src/core/model/federation/federation';
import { Scene } from '../../src/core/model/federation/scene';
import { ShapesBuilder } from '../../src/core/model/shapes-builder';

const wasm = await Module();
wasm.setup();
export const { Manifold } = wasm;

const between = (random, least, most) => least + (most - least) * random();
const triple = (random, least, most) => [0, 1, 2].map(() => between(random, least, most));

function convex(random) {
  const kind = random();
  if (kind < 0.4) return Manifold.cube(triple(random, 0.03, 0.8), true);
  if (kind < 0.7) return Manifold.cylinder(between(random, 0.2, 1), between(random, 0.02, 0.25), -1, 12, true);
  return Manifold.hull(Array.from({ length: 10 }, () => triple(random, -0.4, 0.4)));
}

/** Half the time on a 50 mm grid and square to the axes, as buildings are, so that faces coincide. */
function scatter(random, solid, isSquare, spread) {
  if (!isSquare) return solid.rotate(triple(random, 0, 360)).translate(triple(random, -spread, spread));
  return solid.translate(triple(random, -spread, spread).map((value) => Math.round(value * 20) / 20));
}

function randomSolid(random, isConcave, isSquare) {
  const piece = () =>
    isSquare
      ? Manifold.cube(
          triple(random, 0.06, 0.8).map((size) => Math.round(size * 10) / 10),
          true,
        )
      : convex(random);
  let solid = piece();
  for (let step = 0; isConcave && step < 3; step++) {
    const other = scatter(random, piece(), isSquare, 0.2);
    const next = step === 1 ? solid.subtract(other) : solid.add(other);
    if (next.volume() > 1e-4 && next.decompose().length === 1) solid = next;
  }
  return scatter(random, solid, isSquare, 0.3);
}

export const solidPairs = (isConcave) =>
  fc.noShrink(fc.noBias(fc.integer())).map((seed) => {
    const random = seededRandom(seed);
    const isSquare = random() < 0.5;
    return { a: randomSolid(random, isConcave, isSquare), b: randomSolid(random, isConcave, isSquare), random, seed };
  });

export function meshOf(solid) {
  const { vertProperties, triVerts } = solid.getMesh();
  return { positions: [...vertProperties], indices: [...triVerts] };
}

export function shapesOf(mesh, matrix = IDENTITY) {
  const builder = new ShapesBuilder(1);
  builder.setParts(0, [{ mesh: builder.addMesh(weld(mesh)), matrix, color: [0, 0, 0, 255] }]);
  return builder.build();
}

/** The engine's verdict on two meshes, each under a placement. */
export function judge(a, b, { tolerance = 0.01, gap = 0, placements = [IDENTITY, IDENTITY] } = {}) {
  const scene = new Scene(
    [a, b].map((mesh, id) => ({ id, shapes: shapesOf(mesh, placements[id]), placement: IDENTITY })),
  );
  const plan = {
    sideA: [elementId(0, 0)],
    sideB: [elementId(1, 0)],
    betweenModels: true,
    duplicatesOnly: false,
    tolerance,
    gap,
  };
  return new Search(scene, plan).run().at(0);
}
