/**
 * An element as a pattern at a place. Elements of one shape that are turned alike share a pattern, in whatever model.
 * A pattern's body depends on its print alone, and places are whole micrometres, so whatever is worked out from
 * those comes out the same in every run and on every thread.
 */
import { memoize } from '../../base/collections';
import { Printer } from '../../base/print';
import { compose, matrixAt, type Matrix } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { meshAt, partsOf, type MeshTable, type Part, type Shapes } from '../shapes';
import { modelIdOf, type ElementId } from './federation';

export interface PlacedShapes {
  shapes: Shapes;
  placement: Matrix;
}

const MICROMETRES = 1e6;
/** Steps to the unit, in the entries of a rotation. */
const TURN_STEPS = 1e9;

export interface Placing {
  /** The print of its pattern. */
  pattern: number;
  /** Whole micrometres. */
  x: number;
  y: number;
  z: number;
}

const printer = new Printer();
const wordsOf = ({ buffer, byteOffset, length }: Float32Array | Uint32Array) =>
  new Int32Array(buffer, byteOffset, length);

/** Each is 0 until it is needed. */
const meshPrintsOf = memoize((table: MeshTable) => new Float64Array(table.indexStart.length - 1));
const meshPrinter = new Printer();

/** In whole steps and micrometres. */
function wholeMatrixOf({ shapes, placement }: PlacedShapes, part: number): number[] {
  const world = compose(placement, matrixAt(shapes.partMatrix, part)) as number[];
  for (let i = 0; i < 12; i++) world[i] = Math.round(world[i] * (i < 9 ? TURN_STEPS : MICROMETRES));
  return world;
}

export function placingOf(model: PlacedShapes, row: number): Placing {
  const { meshes, partStart, partMesh } = model.shapes;
  const prints = meshPrintsOf(meshes);
  const placing = { pattern: 0, x: 0, y: 0, z: 0 };
  printer.start();
  for (let part = partStart[row]; part < partStart[row + 1]; part++) {
    const mesh = partMesh[part];
    if (prints[mesh] === 0) {
      const { positions, indices } = meshAt(meshes, mesh);
      prints[mesh] = meshPrinter.start().addWords(wordsOf(positions)).addWords(wordsOf(indices)).end();
    }
    const whole = wholeMatrixOf(model, part);
    if (part === partStart[row]) {
      placing.x = whole[9];
      placing.y = whole[10];
      placing.z = whole[11];
    }
    printer
      .add(prints[mesh])
      .add(whole[9] - placing.x)
      .add(whole[10] - placing.y)
      .add(whole[11] - placing.z);
    for (let i = 0; i < 9; i++) printer.add(whole[i]);
  }
  placing.pattern = printer.end();
  return placing;
}

/** The parts of an element's pattern, about its place. */
export function partsOfPattern(
  model: PlacedShapes,
  row: number,
  { x, y, z }: Placing,
): Pick<Part, 'mesh' | 'matrix'>[] {
  const origin = [x, y, z];
  return partsOf(model.shapes, row).map(({ index, mesh }) => ({
    mesh,
    matrix: wholeMatrixOf(model, index).map((whole, i) =>
      i < 9 ? whole / TURN_STEPS : (whole - origin[i - 9]) / MICROMETRES,
    ),
  }));
}

/** Metres. */
export const originOf = ({ x, y, z }: Placing): Vec3 => [x / MICROMETRES, y / MICROMETRES, z / MICROMETRES];

export const offsetBetween = (from: Placing, to: Placing): Vec3 => [
  (to.x - from.x) / MICROMETRES,
  (to.y - from.y) / MICROMETRES,
  (to.z - from.z) / MICROMETRES,
];

/** Changes with the element's shape or place, with its model, and with `role`, which is what it takes part as. */
export const printOfElement = (id: ElementId, { pattern, x, y, z }: Placing, role: number): number =>
  printer.start().add(pattern).add(x).add(y).add(z).add(modelIdOf(id)).add(role).end();
