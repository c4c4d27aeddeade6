/** A small software renderer, for snapshots where there is no browser. */
import { lightPng } from '../../base/files/light-png';
import type { Camera } from '../../geometry/camera';
import type { CutPlane } from '../../geometry/clipping';
import { channelsOf, type Color } from '../../geometry/color';
import { compose, transformPoints, translation } from '../../geometry/matrix';
import { normalAt } from '../../geometry/triangle';
import { dot, pointAt, type Vec3 } from '../../geometry/vector';
import { isA } from '../../model/element';
import { boxOf, elementId, type ElementId, type Federation } from '../../model/federation/federation';
import { sceneOf } from '../../model/federation/scene';
import { hasShape, meshAt, partsOf } from '../../model/shapes';
import { capsOf } from '../cut/caps';
import { cutElements, frameOf } from '../cut/cut';
import { snapshotSprites } from '../overlay/layout';
import { CUTAWAY_COLORS } from '../view/appearance';
import { cutawayPlanesOf, SNAPSHOT, type Look } from '../view/look';
import { paint, Presence, RECOLORED, SELECTED } from '../view/paint';
import { Screen } from '../view/screen';
import { Bitmap } from './bitmap';
import { drawSprites, NO_FONT } from './draw-sprites';
import { SoftwareCanvas, type Rgba } from './software-canvas';

/** The opacity of each face of what is see-through. */
const VEIL = 0.17;
const GHOST: Rgba = [70, 80, 100, 0.3];
/** A round pipe has edges only at its ends, so the ghosts of services get faint faces too. */
const GHOST_FACE: Rgba = [70, 80, 100, 0.06];
/** The share of its distance by which each model is behind the one before. */
const STEP_BACK = 2e-5;
const SELECTION = channelsOf('#7866ff');
const CUT_FACE: Rgba = [86, 96, 111, 1];

const rgba = (color: Color, opacity = 1) => [...channelsOf(color), opacity] as Rgba;

interface Part {
  element: ElementId;
  /** Its model's place among all. */
  rank: number;
  isGhost: boolean;
  isService: boolean;
  points: number[];
  mesh: ReturnType<typeof meshAt>;
  color: Rgba;
}

function listParts({ members }: Federation, { appearance }: Look, canvas: SoftwareCanvas): Part[] {
  const parts: Part[] = [];
  for (const [rank, member] of members.entries()) {
    const { model } = member;
    const { elements, shapes } = model;
    const states = new Uint8Array(4 * elements.count);
    paint(member, appearance, states);
    for (let row = 0; row < elements.count; row++) {
      const flags = states[4 * row + 3];
      const presence = flags & Presence.mask;
      const isGhost = presence === Presence.ghost;
      if (presence === Presence.hidden || !hasShape(shapes, row)) continue;
      const box = boxOf({ member, model, row });
      if (!canvas.mayShow(box)) continue;
      for (const { index, mesh: meshIndex, matrix } of partsOf(shapes, row)) {
        const isRecolored = (flags & RECOLORED) !== 0;
        const own = [
          ...(isRecolored
            ? states.subarray(4 * row, 4 * row + 3)
            : shapes.partColor.subarray(4 * index, 4 * index + 3)),
        ];
        const [red, green, blue] =
          flags & SELECTED && !isRecolored ? own.map((value, i) => 0.4 * value + 0.6 * SELECTION[i]) : own;
        const isSeeThrough = presence === Presence.veiled || (!isRecolored && shapes.partColor[4 * index + 3] < 250);
        const mesh = meshAt(shapes.meshes, meshIndex);
        const points = transformPoints(compose(member.placement, matrix), mesh.positions);
        parts.push({
          element: elementId(member.id, row),
          rank,
          isGhost,
          isService: isA(model, row, 'IfcDistributionElement'),
          points,
          mesh,
          color: [red, green, blue, isSeeThrough ? VEIL : 1],
        });
      }
    }
  }
  return parts;
}

/** Lit from the eye, and a little from above. */
function fillLit(canvas: SoftwareCanvas, camera: Camera, triangle: number[], [red, green, blue, opacity]: Rgba): void {
  const normal = normalAt(triangle, 0, 1);
  const facing = -dot(normal, camera.direction);
  const light = 0.74 + Math.sign(facing) * dot(normal, [0.045, -0.08, 0.16]) + 0.22 * Math.abs(facing);
  // Shade would turn a veil grey, so that goes into its opacity instead.
  canvas.fill(
    triangle,
    opacity < 1
      ? [red, green, blue, Math.min(0.99, opacity / Math.sqrt(light))]
      : [light * red, light * green, light * blue, 1],
  );
}

function drawFaces(canvas: SoftwareCanvas, camera: Camera, { points, mesh: { indices }, color, rank }: Part): void {
  canvas.setBack = rank * STEP_BACK;
  for (let at = 0; at < indices.length; at += 3) {
    const triangle: number[] = [];
    for (let i = at; i < at + 3; i++)
      triangle.push(points[3 * indices[i]], points[3 * indices[i] + 1], points[3 * indices[i] + 2]);
    fillLit(canvas, camera, triangle, color);
  }
}

function forEachEdge({ points, mesh: { creases } }: Part, visit: (from: Vec3, to: Vec3) => void): void {
  for (let at = 0; at < creases.length; at += 2) visit(pointAt(points, creases[at]), pointAt(points, creases[at + 1]));
}

function drawCutFaces(
  canvas: SoftwareCanvas,
  federation: Federation,
  parts: Part[],
  planes: readonly CutPlane[],
  color: Rgba,
): void {
  const elements = new Set(parts.map(({ element }) => element));
  canvas.clipBy([]);
  canvas.setBack = 0;
  for (const plane of planes) {
    const frame = frameOf(plane, federation.origin);
    const cuts = cutElements(
      sceneOf(federation),
      elements,
      frame,
      planes.filter((other) => other !== plane),
    );
    for (const { triangles, outlines } of capsOf(cuts, frame, () => 0)) {
      const points = transformPoints(frame, triangles);
      for (let at = 0; at < points.length; at += 9) canvas.fill(points.slice(at, at + 9), color);
      const ends = transformPoints(frame, outlines);
      for (let end = 0; 3 * end < ends.length; end += 2)
        canvas.stroke(pointAt(ends, end), pointAt(ends, end + 1), [color[0] / 2, color[1] / 2, color[2] / 2, 0.7], 0.5);
    }
  }
  canvas.clipBy(planes);
}

/** Pale and opaque, and then behind all that follows. */
function drawCutaway(canvas: SoftwareCanvas, federation: Federation, camera: Camera, look: Look, parts: Part[]): void {
  const { face, edge, cut } = CUTAWAY_COLORS.light;
  const planes = cutawayPlanesOf(look);
  canvas.clipBy(planes);
  // What lies in a plane of the cut is lost in its cut face.
  for (const part of parts) drawFaces(canvas, camera, { ...part, color: rgba(face), rank: part.rank + 1 });
  drawCutFaces(canvas, federation, parts, planes, rgba(cut));
  for (const part of parts) forEachEdge(part, (from, to) => canvas.stroke(from, to, rgba(edge, 0.4), 0.5));
  canvas.clearDepth();
}

function drawScene(canvas: SoftwareCanvas, federation: Federation, camera: Camera, look: Look): void {
  const { spotlight } = look.appearance;
  const planes = spotlight?.isWhole ? [] : look.clipping.planes;
  canvas.clipBy(planes);
  const parts = listParts(federation, look, canvas);
  const [ghosts, drawn] = [true, false].map((wanted) => parts.filter(({ isGhost }) => isGhost === wanted));
  if (spotlight?.surroundings) drawCutaway(canvas, federation, camera, look, ghosts);
  canvas.clipBy(planes);
  const opaque = drawn.filter(({ color }) => color[3] === 1);
  for (const part of opaque) drawFaces(canvas, camera, part);
  drawCutFaces(canvas, federation, opaque, planes, CUT_FACE);
  for (const part of spotlight?.surroundings ? [] : ghosts) {
    if (part.isService) drawFaces(canvas, camera, { ...part, color: GHOST_FACE });
    forEachEdge(part, (from, to) => canvas.stroke(from, to, GHOST, 0.5));
  }
  for (const part of drawn.filter(({ color }) => color[3] < 1)) drawFaces(canvas, camera, part);
  for (const part of drawn) {
    const [red, green, blue, opacity] = part.color;
    const shade = opacity < 1 ? 0.75 : 0.45;
    forEachEdge(part, (from, to) => canvas.stroke(from, to, [shade * red, shade * green, shade * blue, 0.7], 0.5));
  }
  for (const isOnTop of [false, true]) {
    for (const { origin, corners, color, opacity } of look.volumes.filter((volume) => volume.isOnTop === isOnTop)) {
      const points = transformPoints(translation(origin), corners);
      for (let at = 0; at < points.length; at += 9)
        fillLit(canvas, camera, points.slice(at, at + 9), rgba(color, opacity));
    }
    canvas.clearDepth();
  }
}

/** Marks keep the proportions that they have in a view of this many CSS pixels high. */
const LAYOUT_HEIGHT = 500;

/** A PNG. With no font, its marks have no text. */
export function rasterize(
  federation: Federation,
  camera: Camera,
  look: Look,
  { width = 750, height = 500, font = NO_FONT } = {},
): Uint8Array {
  const bitmap = new Bitmap(width, height, SNAPSHOT.background);
  drawScene(new SoftwareCanvas(camera, bitmap), federation, camera, look);
  const ratio = Math.max(1, height / LAYOUT_HEIGHT);
  const measure = (text: string, size: number) => size * font(text).width;
  const screen = new Screen(camera, width / ratio, height / ratio, look.clipping, measure);
  drawSprites(bitmap, snapshotSprites(look, screen), ratio, font);
  return lightPng(bitmap.toPixels());
}
