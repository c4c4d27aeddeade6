/**
 * Triangles to a height map. Gentle faces are measured at cell centres, so that slopes keep their shape. Steep ones
 * raise every cell that they pass through, so that no wall is too thin to count.
 *
 * A storey keeps only what is within its band. What is wholly above, such as a lintel, is left out; what passes
 * through the top of the band is a wall of its own full height, so that a high camera does not see over it.
 */
import type { SceneModel } from '../../model/federation/scene';
import { GridParts, type GridPart } from './grid-parts';
import { emptyHeightMap, SMOOTH, STEP, WALL, type HeightMap } from './height-map';
import type { SurfacePlan } from './plan';
import { scanCentres, scanTouched } from './scan-triangle';

/** Rise over run from which a face is upright: 60°. */
const STEEP = Math.sqrt(3);
/** Metres. Faces this near in height are flush, as a wall's top is with its sides. */
const FLUSH = 1e-3;

const ODD_BELOW = 1;
const ODD_ABOVE = 2;

export function rasterise(models: SceneModel[], { grid, band, elements, glazed }: SurfacePlan): HeightMap {
  const map = emptyHeightMap(grid);
  const [bottom, top] = band ? [band.bottom - grid.origin[2], band.top - grid.origin[2]] : [-Infinity, Infinity];
  const painter = new Painter(map, bottom, top);
  const parts = new GridParts(models, grid);
  const hasGlass = new Set(glazed);
  for (const element of elements) {
    for (const part of parts.of(element)) if (!(part.isClear && hasGlass.has(element))) painter.paint(part);
  }
  sealDiagonals(map);
  return map;
}

class Painter {
  private partTop = 0;
  /** Whether the part in hand has an odd number of faces below and above the band's top. With both, it is solid there. */
  private readonly parities: Uint8Array;
  private readonly crossed: number[] = [];

  constructor(
    private readonly map: HeightMap,
    private readonly bottom: number,
    private readonly top: number,
  ) {
    this.parities = new Uint8Array(top < Infinity ? map.kinds.length : 0);
  }

  paint({ points, indices, isMirrored, bottom, top }: GridPart): void {
    if (top < this.bottom || bottom > this.top) return;
    this.partTop = top;
    const { grid } = this.map;
    const visitCentre = top > this.top ? this.addFaceOfTallPart : this.addFace;
    const outward = isMirrored ? -1 : 1;
    for (let at = 0; at < indices.length; at += 3) {
      const a = 3 * indices[at];
      const b = 3 * indices[at + 1];
      const c = 3 * indices[at + 2];
      const bx = points[b] - points[a];
      const by = points[b + 1] - points[a + 1];
      const bz = points[b + 2] - points[a + 2];
      const cx = points[c] - points[a];
      const cy = points[c + 1] - points[a + 1];
      const cz = points[c + 2] - points[a + 2];
      const normalX = by * cz - bz * cy;
      const normalY = bz * cx - bx * cz;
      const normalZ = (bx * cy - by * cx) * grid.cellSize;
      if (normalX ** 2 + normalY ** 2 > (STEEP * normalZ) ** 2)
        scanTouched(grid, points, a, b, c, outward * normalX, outward * normalY, this.addUpright);
      if (normalZ !== 0) scanCentres(grid, points, a, b, c, visitCentre);
    }
    for (const cell of this.crossed) {
      if (this.parities[cell] === (ODD_BELOW | ODD_ABOVE)) this.raise(cell, top, WALL);
      this.parities[cell] = 0;
    }
    this.crossed.length = 0;
  }

  private readonly addFace = (cell: number, height: number): void => {
    if (height >= this.bottom && height <= this.top) this.raise(cell, height, SMOOTH);
  };

  private readonly addFaceOfTallPart = (cell: number, height: number): void => {
    if (this.parities[cell] === 0) this.crossed.push(cell);
    this.parities[cell] ^= height > this.top ? ODD_ABOVE : ODD_BELOW;
    this.addFace(cell, height);
  };

  private readonly addUpright = (cell: number, low: number, high: number): void => {
    if (high < this.bottom || low > this.top) return;
    if (high > this.top) this.raise(cell, this.partTop, WALL);
    else this.raise(cell, high, STEP);
  };

  private raise(cell: number, height: number, kind: number): void {
    const { heights, kinds } = this.map;
    const before = heights[cell];
    if (height < before - FLUSH) return;
    kinds[cell] = height <= before + FLUSH ? Math.max(kind, kinds[cell]) : kind;
    if (!(height < before)) heights[cell] = height;
  }
}

/** A line of sight can step diagonally between cells, so two steps that meet only at a corner are joined by a third. */
function sealDiagonals({ grid: { columns, rows }, heights, kinds }: HeightMap): void {
  const seals: { gap: number; height: number; kind: number }[] = [];
  const check = (one: number, other: number, left: number, right: number) => {
    if (kinds[other] < STEP) return;
    const lower = heights[one] < heights[other] ? one : other;
    const height = heights[lower];
    if (heights[left] >= height - FLUSH || heights[right] >= height - FLUSH) return;
    seals.push({ gap: heights[right] > heights[left] ? right : left, height, kind: kinds[lower] });
  };
  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      if (kinds[cell] < STEP) continue;
      if (column > 0) check(cell, cell + columns - 1, cell - 1, cell + columns);
      if (column < columns - 1) check(cell, cell + columns + 1, cell + 1, cell + columns);
    }
  }
  for (const { gap, height, kind } of seals) {
    if (heights[gap] >= height) continue;
    heights[gap] = height;
    kinds[gap] = kind;
  }
}
