import { boxCentre, boxOfPlacedPoints, boxOfPoints, type Box } from '../../geometry/box';
import { cutPlanesOfBox, NO_CLIPPING, type Clipping, type CutPlane } from '../../geometry/clipping';
import type { Color } from '../../geometry/color';
import type { Grid } from '../../geometry/grid';
import { compose, transformPoints, translation, type Matrix } from '../../geometry/matrix';
import { negate, type Vec3 } from '../../geometry/vector';
import type { Located } from '../../model/federation/federation';
import { meshAt, partsOf, type Shapes } from '../../model/shapes';
import type { Cap } from '../cut/caps';
import type { Hatch } from '../cut/hatches';
import { PLAIN, type Appearance } from './appearance';
import type { Mark } from './mark';

/** Triangles that are in no model, such as the volume that two elements share. */
export interface Volume {
  origin: Vec3;
  /** Nine numbers a triangle, from the origin. */
  corners: Float32Array;
  /** Six numbers a line, from the origin. They are a pixel wide at any distance, for what is too thin to be seen. */
  lines?: Float32Array;
  color: Color;
  opacity: number;
  /** Drawn through everything else. */
  isOnTop: boolean;
  /** For a legend. */
  label?: string;
}

/** Colours laid on the models, wherever they are the surface of a height map. */
export interface Drape {
  grid: Grid;
  /** Metres above the grid's origin. */
  heights: Float32Array;
  /** For each cell, its place in `colors`; the last serves all beyond it, and 255 is none. */
  counts: Uint8Array;
  colors: Color[];
}

/** Explains the colours in a snapshot. */
export interface Legend {
  title: string;
  entries: { color: Color; label: string }[];
}

/** Everything that decides the picture, apart from the models and the camera. */
export interface Look {
  appearance: Appearance;
  volumes: readonly Volume[];
  clipping: Clipping;
  caps: readonly (Cap & { hatch: Hatch; isCutaway?: boolean })[];
  marks: readonly Mark[];
  drape?: Drape;
  legend?: Legend;
  /** In a plan or an elevation, what is behind the cut is paler, so that the cut stands out. */
  isDrawing?: boolean;
  isDark: boolean;
}

export const PLAIN_LOOK: Look = {
  appearance: PLAIN,
  volumes: [],
  clipping: NO_CLIPPING,
  caps: [],
  marks: [],
  isDark: false,
};

/** Pixels. */
export const SNAPSHOT = { width: 1200, height: 800, background: '#f4f5f7' };

/** `triangles` has nine world coordinates each. */
export function volumeOf(triangles: number[], color: Color, style: Partial<Volume> = {}): Volume {
  const origin: Vec3 = triangles.length ? boxCentre(boxOfPoints(triangles)) : [0, 0, 0];
  const corners = Float32Array.from(transformPoints(translation(negate(origin)), triangles));
  return { origin, corners, color, opacity: 1, isOnTop: false, ...style };
}

export const boxOfVolume = ({ origin, corners }: Volume): Box => boxOfPlacedPoints(corners, translation(origin));

/** Nine world coordinates a triangle. */
export function placedTriangles(shapes: Shapes, row: number, placement: Matrix): number[] {
  const triangles: number[] = [];
  for (const { mesh, matrix } of partsOf(shapes, row)) {
    const { positions, indices } = meshAt(shapes.meshes, mesh);
    const points = transformPoints(compose(placement, matrix), positions);
    for (const vertex of indices) triangles.push(points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]);
  }
  return triangles;
}

export const trianglesOf = (elements: readonly Located[]): number[] =>
  elements.flatMap(({ member, model, row }) => placedTriangles(model.shapes, row, member.placement));

/** The planes that cut a spotlight's surroundings: the section's, and then their own. None if it has none. */
export const cutawayPlanesOf = ({ appearance: { spotlight }, clipping }: Look): CutPlane[] =>
  spotlight?.surroundings ? [...clipping.planes, ...cutPlanesOfBox(spotlight.surroundings)] : [];
