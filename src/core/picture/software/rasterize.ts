/** A small software renderer, for snapshots where there is no browser. */
import { memoize } from '../../base/collections';
import { boxAround, boxesMeet } from '../../geometry/box';
import type { Camera } from '../../geometry/camera';
import type { CutPlane } from '../../geometry/clipping';
import { channelsOf, type Color } from '../../geometry/color';
import { compose, transformPoints, translation } from '../../geometry/matrix';
import { normalAt } from '../../geometry/triangle';
import { distance, dot, lerp, pointAt, type Vec3 } from '../../geometry/vector';
import { isA } from '../../model/element';
import { boxOf, elementId, type ElementId, type Federation } from '../../model/federation/federation';
import { Scene, sceneModelsOf } from '../../model/federation/scene';
import { hasShape, meshAt, partsOf } from '../../model/shapes';
import { capsOf } from '../cut/caps';
import { cutElements, frameOf } from '../cut/cut';
import { SIDE_COLORS, type Spotlight } from '../view/appearance';
import { SNAPSHOT, type Look } from '../view/look';
import { paint, Presence, RECOLORED, SELECTED } from '../view/paint';
import { SoftwareCanvas, type Rgba } from './software-canvas';

/** The opacity of each face of what is see-through. */
const VEIL = 0.17;
const GHOST: Rgba = [70, 80, 100, 0.3];
/** A ghost's edge fades in this many steps. */
const FADE_STEPS = 12;
/** A round pipe has edges only at its ends, so the ghosts of services get faint faces too. */
const GHOST_FACE: Rgba = [70, 80, 100, 0.06];
const SELECTION = channelsOf('#7866ff');
const CUT_FACE: Rgba = [86, 96, 111, 1];

const rgba = (color: Color, opacity = 1) => [...channelsOf(color), opacity] as Rgba;

interface Part {
  element: ElementId;
  isGhost: boolean;
  isService: boolean;
  points: number[];
  mesh: ReturnType<typeof meshAt>;
  color: Rgba;
}

function listParts({ members }: Federation, { appearance }: Look, canvas: SoftwareCanvas): Part[] {
  const within = appearance.spotlight?.within;
  const ghostBox = within && boxAround(within.centre, within.radius);
  const parts: Part[] = [];
  for (const member of members) {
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
      if ((isGhost && ghostBox && !boxesMeet(ghostBox, box)) || !canvas.mayShow(box)) continue;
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

function drawFaces(canvas: SoftwareCanvas, camera: Camera, { points, mesh: { indices }, color }: Part): void {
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

/** The part of it that is inside the sphere, fainter toward the outside. */
function drawGhostEdge(canvas: SoftwareCanvas, from: Vec3, to: Vec3, within: Spotlight['within']): void {
  if (!within) return canvas.stroke(from, to, GHOST, 0.5);
  const { centre, radius } = within;
  const [middle, span] = [lerp(from, to, 0.5), distance(from, to)];
  const share = distance(middle, centre) / radius;
  if (share - span / 2 / radius > 1) return;
  if (span > radius / FADE_STEPS) {
    drawGhostEdge(canvas, from, middle, within);
    drawGhostEdge(canvas, middle, to, within);
  } else if (share < 1) {
    canvas.stroke(from, to, [GHOST[0], GHOST[1], GHOST[2], GHOST[3] * Math.min(1, 2 * (1 - share))], 1);
  }
}

const sceneOf = memoize((federation: Federation) => new Scene(sceneModelsOf(federation)));

function drawCutFaces(
  canvas: SoftwareCanvas,
  federation: Federation,
  parts: Part[],
  planes: readonly CutPlane[],
): void {
  const elements = new Set(parts.map(({ element }) => element));
  canvas.clipBy([]);
  for (const plane of planes) {
    const frame = frameOf(plane, federation.origin);
    const cuts = cutElements(
      sceneOf(federation),
      elements,
      frame,
      planes.filter((other) => other !== plane),
    );
    for (const { triangles } of capsOf(cuts, frame, () => 0)) {
      const points = transformPoints(frame, triangles);
      for (let at = 0; at < points.length; at += 9) canvas.fill(points.slice(at, at + 9), CUT_FACE);
    }
  }
  canvas.clipBy(planes);
}

/** Lines and points. There is no font, so no text. */
function drawMarks(canvas: SoftwareCanvas, { marks }: Look): void {
  for (const mark of marks) {
    const color = rgba(mark.color ?? SIDE_COLORS.shared);
    const lines = mark.kind === 'lines' ? mark.lines : mark.kind === 'dimension' ? mark.ends.flat() : [];
    for (let end = 0; 3 * end < lines.length; end += 2)
      canvas.stroke(pointAt(lines, end), pointAt(lines, end + 1), color, 2);
    const points =
      mark.kind === 'markers'
        ? mark.points
        : mark.kind === 'pin'
          ? [mark.at]
          : mark.kind === 'dimension'
            ? mark.ends
            : [];
    const radius = mark.kind === 'dimension' ? 3 : 5;
    for (const point of points) {
      canvas.dot(point, [255, 255, 255, 1], radius + 1.5);
      canvas.dot(point, color, radius);
    }
  }
}

/** A PNG. What is ghosted is drawn faintly, to show where the subject is. */
export function rasterize(federation: Federation, camera: Camera, look: Look, width = 750, height = 500): Uint8Array {
  const canvas = new SoftwareCanvas(camera, width, height, channelsOf(SNAPSHOT.background));
  canvas.clipBy(look.clipping.planes);
  const parts = listParts(federation, look, canvas);
  const drawn = parts.filter(({ isGhost }) => !isGhost);
  const opaque = drawn.filter(({ color }) => color[3] === 1);
  for (const part of opaque) drawFaces(canvas, camera, part);
  drawCutFaces(canvas, federation, opaque, look.clipping.planes);
  for (const part of parts.filter(({ isGhost }) => isGhost)) {
    if (part.isService) drawFaces(canvas, camera, { ...part, color: GHOST_FACE });
    forEachEdge(part, (from, to) => drawGhostEdge(canvas, from, to, look.appearance.spotlight?.within));
  }
  for (const part of drawn.filter(({ color }) => color[3] < 1)) drawFaces(canvas, camera, part);
  for (const part of drawn) {
    const [red, green, blue] = part.color;
    forEachEdge(part, (from, to) => canvas.stroke(from, to, [0.45 * red, 0.45 * green, 0.45 * blue, 0.8]));
  }
  for (const isOnTop of [false, true]) {
    for (const { origin, corners, color, opacity } of look.volumes.filter((volume) => volume.isOnTop === isOnTop)) {
      const points = transformPoints(translation(origin), corners);
      for (let at = 0; at < points.length; at += 9)
        fillLit(canvas, camera, points.slice(at, at + 9), rgba(color, opacity));
    }
    canvas.clearDepth();
  }
  drawMarks(canvas, look);
  return canvas.toPng();
}
