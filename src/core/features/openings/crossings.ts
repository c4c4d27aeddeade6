/** Finds where services meet hosts, and what each meeting amounts to. */
import { DisjointSets, getOrCreate, groupBy, maxBy, range } from '../../base/collections';
import { Printer } from '../../base/print';
import {
  boxCentre,
  boxDiagonal,
  boxesMeet,
  boxOfPlacedPoints,
  boxOfPoints,
  boxSize,
  growBox,
} from '../../geometry/box';
import { findGap } from '../../geometry/contact/clearance';
import { findDeepest } from '../../geometry/contact/depth';
import { intersectPairs, pairSolids, type Overlap } from '../../geometry/contact/intersect';
import { column, invert, transformPoint, transformPoints } from '../../geometry/matrix';
import { Body } from '../../geometry/solid/body';
import type { PlacedSolid } from '../../geometry/solid/placed-solid';
import { along, negate, pointAt, type Vec3 } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import type { Scene } from '../../model/federation/scene';
import { clumpsOf, joinClumps, type Clump } from './clumps';
import { holeOfBox, type Hole } from './hole';
import type { Flag } from './opening';
import { findPassage, frameFacing, thicknessesAt, type Contact, type Passage } from './passage';

export interface Meeting {
  host: ElementId;
  services: ElementId[];
}

/** Its `outline` is in its own frame, so that it is the same wherever the crossing is. */
export interface Crossing extends Meeting, Passage {
  /** Whether the host has a hole there already, that is too small. */
  hasHole: boolean;
}

export interface Stray extends Meeting {
  flag: Flag;
  /** Around what the two share, in the frame of the host's faces. */
  hole: Hole;
}

/** Metres. A service that is no deeper in a host than this only grazes it. */
const GRAZE = 0.01;
/** Metres. Pieces of service this near each other are one run. */
const JOINED = 0.005;
/** Metres. */
const INSET = 5e-4;
/** The flats of a faceted hole are this much nearer its middle than its true rim is. */
const FACETING = 0.96;

/** To a tenth of a micrometre. */
function distinctPoints(points: number[]): number[] {
  const steps = points.map((metres) => Math.round(metres * 1e7) + 0);
  const printer = new Printer();
  const byPrint = new Map(
    range(steps.length / 3).map((i) => [
      printer
        .start()
        .add(steps[3 * i])
        .add(steps[3 * i + 1])
        .add(steps[3 * i + 2])
        .end(),
      i,
    ]),
  );
  return [...byPrint.values()].flatMap((i) => pointAt(steps, i)).map((step) => step / 1e7);
}

interface Shared {
  overlap: Overlap;
  cell: Overlap['cells'][number];
}

const placesOf = (overlaps: Overlap[]): Clump<Shared>[] =>
  clumpsOf(
    overlaps.flatMap((overlap) =>
      [...overlap.cells, ...overlap.skinInA, ...overlap.skinInB].map((cell) => ({ overlap, cell })),
    ),
    ({ cell }) => growBox(boxOfPoints(cell.points), JOINED),
  );

function pointsOf(pieces: readonly Shared[]): number[] {
  const points: number[] = [];
  for (const { cell } of pieces) for (const value of cell.points) points.push(value);
  return points;
}

/** Metres from a point to the host in four directions of a frame: left, right, down and up. */
const reachesFrom = (host: Body, point: Vec3, frame: Passage['frame']): number[] =>
  [0, 1]
    .flatMap((axis) => [negate(column(frame, axis)), column(frame, axis)])
    .map((direction) => host.hits(point, direction).at(0)?.distance ?? Infinity);

/** A point just inside the host, beside one that is on a face, an edge or a corner of it. */
function pointWithin(host: Body, { axes }: PlacedSolid, onSurface: Vec3): Vec3 | undefined {
  const corners = range(8).map((corner) =>
    axes.reduce((point, axis, i) => along(point, axis, corner & (1 << i) ? INSET : -INSET), onSurface),
  );
  return maxBy(
    corners.filter((point) => host.contains(point)),
    (point) => host.nearest(point, JOINED)?.distance ?? 0,
  );
}

export interface Found {
  crossings: Crossing[];
  strays: Stray[];
}

type Bodies = Pick<Scene, 'bodyOf'>;

/** Of one host. `isLinear` is for beams and columns, and `margin` is in metres. */
export function findCrossings(bodies: Bodies, margin: number, { host, services }: Meeting, isLinear: boolean): Found {
  const finder = new CrossingFinder(bodies, margin);
  finder.add(host, isLinear, services);
  return { crossings: finder.crossings, strays: finder.strays };
}

class CrossingFinder {
  readonly crossings: Crossing[] = [];
  readonly strays: Stray[] = [];
  private readonly places = new Map<ElementId, Clump<Shared>[]>();

  constructor(
    private readonly scene: Bodies,
    private readonly margin: number,
  ) {}

  add(host: ElementId, isLinear: boolean, services: ElementId[]): void {
    const short = services.filter((service) => this.meet({ host, services: [service] }, isLinear, false));
    // A run may change from one element to the next inside the host.
    const sets = new DisjointSets(short.length);
    const bodies = short.map((service) => this.scene.bodyOf(service));
    bodies.forEach((one, i) =>
      bodies
        .slice(0, i)
        .forEach(
          (other, j) =>
            boxesMeet(growBox(one.box, JOINED), other.box) && findGap(one, other, JOINED) && sets.join(i, j),
        ),
    );
    for (const run of groupBy(range(short.length), (index) => sets.find(index)).values())
      this.meet({ host, services: run.map((index) => short[index]) }, isLinear, true);
  }

  /** Once for each service, though it may be tried alone and then with its run. */
  private placesOf(host: ElementId, service: ElementId): Clump<Shared>[] {
    return getOrCreate(this.places, service, () =>
      placesOf(intersectPairs(pairSolids(this.scene.bodyOf(service), this.scene.bodyOf(host), 0))),
    );
  }

  /** True if it falls short somewhere, and `isLastTry` is false; nothing is then recorded. */
  private meet(meeting: Meeting, isLinear: boolean, isLastTry: boolean): boolean {
    const host = this.scene.bodyOf(meeting.host);
    const service =
      meeting.services.length === 1
        ? this.scene.bodyOf(meeting.services[0])
        : new Body(meeting.services.flatMap((id) => this.scene.bodyOf(id).solids));
    const places = joinClumps(meeting.services.flatMap((id) => this.placesOf(meeting.host, id)));
    const [crossings, strays]: [Crossing[], Stray[]] = [[], []];
    for (const { pieces } of places) {
      const { cell, overlap } = maxBy(pieces, (piece) => piece.cell.measure().volume) as (typeof pieces)[number];
      const contact = {
        service: service.solids,
        host,
        hostSolid: overlap.b,
        point: cell.measure().centroid,
        region: pointsOf(pieces),
      };
      const thicknesses = thicknessesAt(contact);
      const passage = findPassage(contact, thicknesses, isLinear);
      const isDeep = () =>
        findDeepest(
          pieces.map((piece) => ({ ...piece.overlap, cells: [piece.cell], skinInA: [], skinInB: [] })),
          GRAZE,
        ) !== undefined;
      if (passage) crossings.push(...this.judge(meeting, host, passage, isDeep));
      else if (isDeep()) strays.push(strayOf(meeting, contact, thicknesses.at(0)?.normal ?? overlap.b.axes[0]));
      // It may be the last few millimetres of a run that passes.
      else if (!isLastTry && thicknesses.length) return true;
    }
    if (crossings.length + strays.length === 0) crossings.push(...this.throughHole(meeting, service, host, isLinear));
    if (strays.length && !isLastTry) return true;
    this.crossings.push(...crossings);
    this.strays.push(...strays);
    return false;
  }

  /** A service that cuts nothing may still be in a hole that leaves it too little room. */
  private throughHole(meeting: Meeting, service: Body, host: Body, isLinear: boolean): Crossing[] {
    const gap = findGap(service, host, FACETING * this.margin - 1e-3);
    const hostSolid = gap && host.nearest(gap.ends[1], JOINED)?.solid;
    if (!gap || !hostSolid) return [];
    const point = pointWithin(host, hostSolid, gap.ends[1]);
    if (!point) return [];
    const contact = { service: service.solids, host, hostSolid, point, region: [...point] };
    const passage = findPassage(contact, thicknessesAt(contact), isLinear);
    return passage ? this.judge(meeting, host, passage, () => false) : [];
  }

  /** Where the service's middle meets no material, it is in a hole, or passes an edge. */
  private judge(meeting: Meeting, host: Body, passage: Passage, isDeep: () => boolean): Crossing[] {
    const { frame } = passage;
    const outline = distinctPoints(transformPoints(invert(frame), passage.outline));
    const box = boxOfPoints(outline);
    const [[x, y, z], size] = [boxCentre(box), boxSize(box)];
    const isSolid =
      host.hits(transformPoint(frame, [x, y, box[2] - GRAZE]), column(frame, 2), size[2] + 2 * GRAZE).length > 0;
    if (isSolid) return [{ ...meeting, ...passage, outline, hasHole: false }];
    const [left, right, down, up] = reachesFrom(host, transformPoint(frame, [x, y, z]), frame);
    const hasHole = left + right + down + up < Infinity;
    const isTooSmall = [left + right, down + up].some((room, axis) => room < FACETING * (size[axis] + 2 * this.margin));
    return (hasHole && isTooSmall) || isDeep() ? [{ ...meeting, ...passage, outline, hasHole }] : [];
  }
}

function strayOf(meeting: Meeting, { point, region, hostSolid, service }: Contact, normal: Vec3): Stray {
  const frame = frameFacing(normal, point, hostSolid.axes);
  const box = boxOfPlacedPoints(region, invert(frame));
  const [, across] = boxSize(service[0].solid.box).toSorted((p, q) => p - q);
  const isLong = boxDiagonal(box) > 2.5 * Math.max(across, boxSize(box)[2]);
  return { ...meeting, flag: isLong ? 'along' : 'stops', hole: holeOfBox(frame, box) };
}
