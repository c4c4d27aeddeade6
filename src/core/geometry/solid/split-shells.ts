import { DisjointSets } from '../../base/collections';
import { boxContains, boxOfPoints, growBox } from '../box';
import { joinMeshes, signedVolume, surfaceArea, type PlainMesh } from '../mesh';
import { FLUSH } from '../polygon';
import { weld } from '../weld';
import { capHoles, findBorder } from './cap-holes';
import { dropRepeatedTriangles, orient } from './orient';

export interface Shells {
  /** Each encloses a volume, with any cavities that it has. Cracks are allowed. */
  closed: PlainMesh[];
  /** Surfaces with real holes, or with no thickness. */
  open: PlainMesh[];
}

/** Metres. Where a mesh is not closed, vertices this near each other are taken as one. */
const SNAP = 1e-4;

/** Sorts a mesh as exporters write it into the solids that it holds, and the rest. */
export function splitShells(mesh: PlainMesh): Shells {
  const isWatertight = findBorder(mesh).length === 0;
  const shells: Shells = { closed: [], open: [] };
  for (const piece of connectedPieces(isWatertight ? mesh : orient(weld(mesh, SNAP)))) {
    const isSealed = isWatertight || capHoles(piece).length === 0;
    if (isSealed && hasVolume(piece)) {
      shells.closed.push(piece);
    } else {
      const single = orient(dropRepeatedTriangles(piece));
      const repaired =
        single.indices.length < piece.indices.length && capHoles(single).length === 0 && hasVolume(single);
      if (repaired) shells.closed.push(single);
      else shells.open.push(isSealed || single.indices.length <= piece.indices.length / 2 ? single : piece);
    }
  }
  return { closed: attachCavities(shells.closed), open: shells.open };
}

const hasVolume = (mesh: PlainMesh): boolean => Math.abs(signedVolume(mesh)) > 2 * FLUSH * surfaceArea(mesh);

function connectedPieces(mesh: PlainMesh): PlainMesh[] {
  const { positions, indices } = mesh;
  const vertexCount = positions.length / 3;
  const sets = new DisjointSets(vertexCount);
  for (let at = 0; at < indices.length; at += 3) {
    sets.join(indices[at + 1], indices[at]);
    sets.join(indices[at + 2], indices[at]);
  }
  const pieces = new Map<number, PlainMesh>();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (sets.find(vertex) === vertex) pieces.set(vertex, { positions: [], indices: [] });
  }
  if (pieces.size === 1) return [mesh];

  const renumbered = new Int32Array(vertexCount).fill(-1);
  for (const vertex of indices) {
    const piece = pieces.get(sets.find(vertex)) as PlainMesh;
    if (renumbered[vertex] < 0) {
      renumbered[vertex] = piece.positions.length / 3;
      piece.positions.push(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
    }
    piece.indices.push(renumbered[vertex]);
  }
  return [...pieces.values()];
}

/** A shell within a larger one, and wound the other way, is its cavity. */
function attachCavities(shells: PlainMesh[]): PlainMesh[] {
  if (shells.length < 2) return shells;
  const measured = shells
    .map((mesh) => ({ meshes: [mesh], volume: signedVolume(mesh), box: boxOfPoints(mesh.positions) }))
    .sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume));
  const positive: typeof measured = [];
  const negative: typeof measured = [];
  for (const shell of measured) {
    const [alike, opposite] = shell.volume > 0 ? [positive, negative] : [negative, positive];
    const outer = opposite.findLast(({ box }) => boxContains(growBox(box, SNAP), shell.box));
    if (outer) outer.meshes.push(...shell.meshes);
    else alike.push(shell);
  }
  return [...positive, ...negative].map(({ meshes }) => (meshes.length > 1 ? joinMeshes(meshes) : meshes[0]));
}
