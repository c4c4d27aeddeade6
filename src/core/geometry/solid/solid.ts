import { boxOfPoints, boxSize, type Box } from '../box';
import { IDENTITY, invert, transformPoints, type Matrix } from '../matrix';
import { areaNormals, signedVolume, type PlainMesh } from '../mesh';
import { planesOfBox, type Plane } from '../plane';
import { FLUSH } from '../polygon';
import { listCorners, Surface } from '../surface';
import { shareOfSphere } from '../triangle';
import { normalize, type Vec3 } from '../vector';
import { capHoles } from './cap-holes';
import { convexPlanes } from './convex-planes';
import { fitFrame } from './fit-frame';
import { Region } from './partition';

/** In line with nothing that people draw, so that a ray along it misses edges. */
const ODD_DIRECTION = normalize([0.5377, 0.3189, 0.7805]);
/** Above one half by enough that a flat sheet, which winds half way round the points next to it, has no inside. */
const INSIDE_WINDING = 0.501;

/** One shell of a mesh, made ready for queries in a frame of its own. All its instances share it. */
export class Solid {
  /** From this solid's frame to its mesh's. */
  readonly frame: Matrix;
  readonly points: number[];
  readonly surface: Surface;
  readonly box: Box;
  /** Planes that the solid lies behind: its faces if it is convex, else its box. */
  readonly hull: Plane[];
  readonly isConvex: boolean;
  /** No point inside is farther than this from the surface. */
  readonly halfThickness: number;
  /** Cubic metres, if it is closed; negative if its triangles wind clockwise seen from outside. */
  readonly signedVolume: number;
  /** What closes its holes, if it is open. */
  readonly caps: Surface | undefined;
  private root: Region | undefined;

  constructor(
    mesh: PlainMesh,
    /** If not, answers that rest on its inside are approximate. */
    readonly isClosed: boolean,
  ) {
    const { indices } = mesh;
    const meshNormals = areaNormals(mesh);
    this.frame = fitFrame(mesh, meshNormals);
    const isTurned = this.frame !== IDENTITY;
    const positions = isTurned ? transformPoints(invert(this.frame), mesh.positions) : mesh.positions;
    const normals = isTurned ? areaNormals({ positions, indices }) : meshNormals;
    this.points = positions;
    this.surface = new Surface(listCorners({ positions, indices }));
    this.box = boxOfPoints(positions);
    const faces = isClosed ? convexPlanes(positions, this.surface.corners, normals) : undefined;
    this.isConvex = faces !== undefined;
    this.hull = faces ?? planesOfBox(this.box);
    this.halfThickness = Math.min(...boxSize(this.box)) / 2;
    this.signedVolume = signedVolume(mesh, meshNormals);
    this.caps = isClosed
      ? undefined
      : new Surface(listCorners({ positions, indices: capHoles({ positions, indices }) }));
  }

  get isFlat(): boolean {
    return this.halfThickness < 2 * FLUSH;
  }

  get partition(): Region {
    return (this.root ??= Region.root(this.surface.corners.concat(this.caps?.corners ?? []), this.box, (p) =>
      this.contains(p),
    ));
  }

  /**
   * By the generalised winding number. With its caps the surface is closed, so one ray gives their joint number
   * exactly; only the caps' share has to be summed triangle by triangle, and taken off again.
   */
  contains(p: Vec3): boolean {
    for (const plane of this.hull) if (plane.heightOf(p) > 0) return false;
    if (this.isConvex) return true;
    const { caps } = this;
    let winding = this.surface.netExits(p, ODD_DIRECTION);
    if (caps) {
      winding += caps.netExits(p, ODD_DIRECTION);
      for (let cap = 0; cap < caps.count; cap++) winding -= shareOfSphere(caps.corners, cap, p);
    }
    return Math.abs(winding) > INSIDE_WINDING;
  }
}
