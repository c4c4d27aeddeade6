/** Lays a height map's colours on the models' own faces, so that no second surface has to be drawn. */
import {
  DataTexture,
  FloatType,
  Matrix4,
  RedFormat,
  RedIntegerFormat,
  UnsignedByteType,
  Vector3,
  type Texture,
} from 'three';
import { channelsOf } from '../core/geometry/color';
import type { Drape } from '../core/picture/view/look';
import type { DrawingFrame } from './frame';

/** Cells are packed into rows of this many texels, since a long thin grid would be wider than a texture can be. */
const WIDTH = 4096;
const MOST_COLORS = 8;

export const createDrapeUniforms = () => ({
  drapeHeights: { value: null as Texture | null },
  drapeCounts: { value: null as Texture | null },
  /** From the camera's frame to metres from the grid's origin. */
  toDrape: { value: new Matrix4() },
  /** Columns, rows, and the cell size. */
  drapeGrid: { value: new Vector3() },
  drapeColors: { value: Array.from({ length: MOST_COLORS }, () => new Vector3()) },
});

export const DRAPING = /* glsl */ `
  #ifdef DRAPED
    uniform highp sampler2D drapeHeights;
    uniform highp usampler2D drapeCounts;
    uniform mat4 toDrape;
    uniform vec3 drapeGrid;
    uniform vec3 drapeColors[${MOST_COLORS}];

    vec3 draped(vec3 color, vec3 inView) {
      vec3 at = (toDrape * vec4(inView, 1.0)).xyz;
      bool isUpright = abs(normalize(cross(dFdx(at), dFdy(at))).z) < 0.25;
      vec2 cell = floor(at.xy / drapeGrid.z);
      if (isUpright || any(lessThan(cell, vec2(0.0))) || any(greaterThanEqual(cell, drapeGrid.xy))) return color;
      int index = int(cell.y) * int(drapeGrid.x) + int(cell.x);
      ivec2 texel = ivec2(index % ${WIDTH}, index / ${WIDTH});
      uint count = texelFetch(drapeCounts, texel, 0).r;
      // What lies under the map's surface, as the ground under a canopy does, has no result.
      if (count == 255u || abs(at.z - texelFetch(drapeHeights, texel, 0).r) > 0.1 + 2.0 * drapeGrid.z) return color;
      return mix(color, drapeColors[min(count, ${MOST_COLORS - 1}u)], 0.8);
    }
  #endif
`;

function textureOf(cells: Float32Array | Uint8Array): DataTexture {
  const rows = Math.ceil(cells.length / WIDTH);
  const isFloat = cells instanceof Float32Array;
  const texels = new (isFloat ? Float32Array : Uint8Array)(rows * WIDTH);
  texels.set(cells);
  const texture = isFloat
    ? new DataTexture(texels, WIDTH, rows, RedFormat, FloatType)
    : new DataTexture(texels, WIDTH, rows, RedIntegerFormat, UnsignedByteType);
  return Object.assign(texture, { needsUpdate: true });
}

export class DrapeTextures {
  private drape: Drape | undefined;

  constructor(private readonly uniforms: ReturnType<typeof createDrapeUniforms>) {}

  show(drape: Drape | undefined): void {
    const { drapeHeights, drapeCounts, drapeGrid, drapeColors } = this.uniforms;
    for (const [uniform, field] of [
      [drapeHeights, 'heights'],
      [drapeCounts, 'counts'],
    ] as const) {
      if (drape?.[field] === this.drape?.[field]) continue;
      uniform.value?.dispose();
      uniform.value = drape ? textureOf(drape[field]) : null;
    }
    this.drape = drape;
    if (!drape) return;
    const { grid, colors } = drape;
    drapeGrid.value.set(grid.columns, grid.rows, grid.cellSize);
    drapeColors.value.forEach((color, i) =>
      color.fromArray(channelsOf(colors[Math.min(i, colors.length - 1)])).divideScalar(255),
    );
  }

  place(fromView: Matrix4, frame: DrawingFrame): void {
    if (!this.drape) return;
    this.uniforms.toDrape.value.makeTranslation(frame.point(this.drape.grid.origin).negate()).multiply(fromView);
  }
}
