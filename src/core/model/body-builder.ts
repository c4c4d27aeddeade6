import { getOrCreate } from '../base/collections';
import { boxOfPlacedPoints, unionOfBoxes, type Box } from '../geometry/box';
import { compose, IDENTITY, invert, transformPoints, type Matrix } from '../geometry/matrix';
import type { Mesh, PlainMesh } from '../geometry/mesh';
import { Body } from '../geometry/solid/body';
import { solidsOfOpen, type OpenSurface } from '../geometry/solid/open-parts';
import { agreesWithItself } from '../geometry/solid/orient';
import { PlacedSolid } from '../geometry/solid/placed-solid';
import { Solid } from '../geometry/solid/solid';
import { splitShells } from '../geometry/solid/split-shells';
import { meshAt, partsOf, placedBoxOf, type Part, type Shapes } from './shapes';

interface Prepared {
  closed: Solid[];
  open: OpenSurface[];
}

interface OpenPart {
  mesh: number;
  surfaces: OpenSurface[];
  matrix: Matrix;
}

function prepare(mesh: PlainMesh): Prepared {
  const { closed, open } = splitShells(mesh);
  const isWoundAlike = open.length > 0 && agreesWithItself(mesh);
  return {
    closed: closed.map((shell) => new Solid(shell, true)),
    open: open.map((own) => ({ mesh: own, isWoundAlike })),
  };
}

function toPlain({ positions, indices }: Mesh): PlainMesh {
  const plain: PlainMesh = { positions: [], indices: [] };
  for (let i = 0; i < positions.length; i++) plain.positions.push(positions[i]);
  for (let i = 0; i < indices.length; i++) plain.indices.push(indices[i]);
  return plain;
}

/** Makes the bodies of one model's elements. Each unique mesh is prepared once, on first need. */
export class BodyBuilder {
  private readonly prepared = new Map<number, Prepared>();
  private readonly joined = new Map<string, Solid[]>();

  constructor(private readonly shapes: Shapes) {}

  /** `placement` maps the model's frame to the world. */
  bodyOf(element: number, placement: Matrix = IDENTITY): Body {
    const parts = partsOf(this.shapes, element).map(({ mesh, matrix }) => ({
      mesh,
      matrix: compose(placement, matrix),
    }));
    return this.bodyOfParts(parts, placedBoxOf(this.shapes, element, placement));
  }

  /** With no `box`, that is measured. */
  bodyOfParts(parts: readonly Pick<Part, 'mesh' | 'matrix'>[], box?: Box): Body {
    const solids: PlacedSolid[] = [];
    const place = (solid: Solid, matrix: Matrix) =>
      solids.push(new PlacedSolid(solid, solid.frame === IDENTITY ? matrix : compose(matrix, solid.frame)));
    const openParts: OpenPart[] = [];
    for (const { mesh, matrix } of parts) {
      const { closed, open } = getOrCreate(this.prepared, mesh, () =>
        prepare(toPlain(meshAt(this.shapes.meshes, mesh))),
      );
      for (const solid of closed) place(solid, matrix);
      if (open.length) openParts.push({ mesh, surfaces: open, matrix });
    }
    if (openParts.length) for (const solid of this.joinOpenParts(openParts)) place(solid, openParts[0].matrix);
    return new Body(
      solids,
      box ??
        unionOfBoxes(
          parts.map(({ mesh, matrix }) => boxOfPlacedPoints(meshAt(this.shapes.meshes, mesh).positions, matrix)),
        ),
    );
  }

  /** In the first part's frame. */
  private joinOpenParts(parts: OpenPart[]): Solid[] {
    const toFirst = invert(parts[0].matrix);
    // Rounded for the geometry as for the key, so that the result does not depend on which element asked first.
    const relative = parts.map(({ matrix }) => compose(toFirst, matrix).map((entry) => Math.round(entry * 1e8) / 1e8));
    const key = parts.map(({ mesh }, i) => `${mesh}:${relative[i].join()}`).join();
    return getOrCreate(this.joined, key, () =>
      solidsOfOpen(
        parts.flatMap(({ surfaces }, i) =>
          surfaces.map(({ mesh, isWoundAlike }) => ({
            mesh: { ...mesh, positions: transformPoints(relative[i], mesh.positions) },
            isWoundAlike,
          })),
        ),
      ),
    );
  }
}
