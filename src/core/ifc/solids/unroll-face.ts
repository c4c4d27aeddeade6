/** Lays the loops of a curved face out flat, in its surface's parameters, cutting it open where it goes all the way round. */
import { maxBy, range } from '../../base/collections';
import { areaOfLoop, inPlan, type Vec2 } from '../../geometry/planar';
import { distance, type Vec3 } from '../../geometry/vector';
import { smoothCurve, wrap } from '../curves/curve';
import { SAME_POINT, Unsupported, type Reading } from '../curves/reading';
import type { ParametricSurface } from './parametric-surface';

export interface FaceNode {
  uv: Vec2;
  /** Exactly as the neighbouring face has it. */
  point: Vec3;
}

/** `laps` is how far each parameter has gone on by the time that the loop closes: nothing, unless it encircles the surface. */
interface Unrolled {
  nodes: FaceNode[];
  laps: Vec2;
}

const nearestTurn = (value: number, to: number, period: number): number =>
  period ? value + period * Math.round((to - value) / period) : value;

const shifted = (nodes: FaceNode[], [du, dv]: Vec2): FaceNode[] =>
  nodes.map(({ uv, point }) => ({ uv: [uv[0] + du, uv[1] + dv], point }));

const alongAxis = (axis: number, size: number): Vec2 => (axis ? [0, size] : [size, 0]);

const backwards = ([u, v]: Vec2): Vec2 => [-u, -v];

/** The face is on the left of the loop. A pole is a whole line of parameters, so it becomes two nodes. */
function unroll(surface: ParametricSurface, loop: Vec3[]): Unrolled {
  const { periods, poles = [] } = surface;
  const poleAt = (point: Vec3) =>
    poles.findIndex((v) => v !== undefined && distance(surface.at([0, v]), point) < 100 * SAME_POINT);
  const start = Math.max(
    0,
    loop.findIndex((point) => poleAt(point) < 0),
  );
  const nodes: FaceNode[] = [];
  let pole = -1;
  for (const point of [...loop.slice(start), ...loop.slice(0, start + 1)]) {
    const last = nodes.at(-1);
    if (last && poleAt(point) >= 0) {
      pole = poleAt(point);
      nodes.push({ uv: [last.uv[0], poles[pole] as number], point });
      continue;
    }
    let uv = surface.locate(point);
    if (last) uv = inPlan(uv.map((t, axis) => nearestTurn(t, last.uv[axis], periods[axis])));
    if (last && pole >= 0) {
      // With the face on its left, a loop runs forwards along the low pole and backwards along the high one.
      const sense = pole ? -1 : 1;
      uv = [last.uv[0] + sense * (wrap(sense * (uv[0] - last.uv[0]) - 1e-6, periods[0]) + 1e-6), uv[1]];
      nodes.push({ uv: [uv[0], last.uv[1]], point: last.point });
    }
    pole = -1;
    nodes.push({ uv, point });
  }
  const { uv: end } = nodes.pop() as FaceNode;
  return {
    nodes,
    laps: inPlan(periods.map((period, axis) => (period ? nearestTurn(0, end[axis] - nodes[0].uv[axis], period) : 0))),
  };
}

const isLap = ({ laps }: Unrolled): boolean => laps[0] !== 0 || laps[1] !== 0;

/** Once round from the node at `index`, and back to it. */
const lapFrom = ({ nodes, laps }: Unrolled, index = 0): FaceNode[] => [
  ...nodes.slice(index),
  ...shifted(nodes.slice(0, index + 1), laps),
];

/** One outline from a loop that encircles the surface and the one that faces it, or else the pole. */
function joinLaps(
  surface: ParametricSurface,
  lap: Unrolled,
  other: Unrolled | undefined,
  holes: Unrolled[],
  reading: Reading,
): FaceNode[] {
  const axis = lap.laps[0] ? 0 : 1;
  const [period, crossPeriod] = [surface.periods[axis], surface.periods[1 - axis]];
  const gap = (p: FaceNode, q: FaceNode) => Math.abs(nearestTurn(p.uv[axis], q.uv[axis], period) - q.uv[axis]);
  const inHoles = holes.flatMap(({ nodes }) => nodes);
  const clearness = (i: number) => inHoles.reduce((least, node) => Math.min(least, gap(node, lap.nodes[i])), period);
  const near = lapFrom(lap, maxBy(range(lap.nodes.length), clearness));
  const end = near[near.length - 1];
  const faceSide = Math.sign(axis ? -lap.laps[1] : lap.laps[0]);

  let far: FaceNode[];
  if (other) {
    const opposed =
      other.laps[axis] * lap.laps[axis] < 0 ? other : { nodes: other.nodes.toReversed(), laps: backwards(other.laps) };
    far = lapFrom(
      opposed,
      maxBy(range(other.nodes.length), (i) => -gap(opposed.nodes[i], end)),
    );
    far = shifted(far, alongAxis(axis, nearestTurn(far[0].uv[axis], end.uv[axis], period) - far[0].uv[axis]));
    const width = far[0].uv[1 - axis] - end.uv[1 - axis];
    if (crossPeriod) far = shifted(far, alongAxis(1 - axis, faceSide * wrap(faceSide * width, crossPeriod) - width));
  } else {
    const v = axis ? undefined : (surface.poles?.[faceSide > 0 ? 1 : 0] ?? surface.poles?.[faceSide > 0 ? 0 : 1]);
    if (v === undefined) throw new Unsupported('a face goes round its surface and has no other end');
    far = [end, near[0]].map(({ uv }) => ({ uv: [uv[0], v], point: surface.at([0, v]) }));
  }
  const uvAt = (share: number) => inPlan(end.uv.map((t, i) => t + share * (far[0].uv[i] - t)));
  const seam = smoothCurve((share) => surface.at(uvAt(share)), [0, 1], { ...reading, tolerance: reading.tolerance / 2 })
    .stops(0, 1)
    .slice(1, -1)
    .map((share): FaceNode => ({ uv: uvAt(share), point: surface.at(uvAt(share)) }));
  return [...near, ...seam, ...far, ...shifted(seam.toReversed(), backwards(lap.laps))];
}

const meanOf = (nodes: FaceNode[], axis: number): number =>
  nodes.reduce((sum, { uv }) => sum + uv[axis], 0) / nodes.length;

/** The outline first. Each loop has the face on its left, seen from the side that the surface's normal points to. */
export function unrollFace(surface: ParametricSurface, loops: Vec3[][], reading: Reading): FaceNode[][] {
  const unrolled = loops.map((loop) => unroll(surface, loop));
  const [laps, plain] = [unrolled.filter(isLap), unrolled.filter((one) => !isLap(one))];
  if (laps.length > 2) throw new Unsupported('a face goes round its surface more than twice');
  const sizeOf = (nodes: FaceNode[]) => Math.abs(areaOfLoop(nodes.map(({ uv }) => uv)));
  const [outline, ...holes] = [
    ...(laps.length ? [joinLaps(surface, laps[0], laps.at(1), plain, reading)] : []),
    ...plain.map(({ nodes }) => nodes).sort((p, q) => sizeOf(q) - sizeOf(p)),
  ];
  const turnsToOutline = (hole: FaceNode[]) =>
    inPlan(
      surface.periods.map((period, axis) =>
        period ? nearestTurn(0, meanOf(outline, axis) - meanOf(hole, axis), period) : 0,
      ),
    );
  return [outline, ...holes.map((hole) => shifted(hole, turnsToOutline(hole)))];
}
