/**
 * What each host's services come to. Hosts of one pattern, with the same services in the same relative places, are
 * worked out once: in this run, or in the one that left its memory.
 */
import type { Body } from '../../geometry/solid/body';
import { z } from 'zod';
import { getOrCreate, range } from '../../base/collections';
import { Printer } from '../../base/print';
import { column, type Matrix } from '../../geometry/matrix';
import { add } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import { offsetBetween, originOf } from '../../model/federation/patterns';
import { Scene } from '../../model/federation/scene';
import { findCrossings, type Crossing, type Found, type Stray } from './crossings';
import { movedTo } from './hole';

/** Raise it when a crossing would be found differently, so that none is kept from an earlier run. */
const METHOD_VERSION = 3;

const numbers = z.array(z.number());
const ids = z.array(z.int()).transform((own) => own as ElementId[]);
const host = z.int().transform((own) => own as ElementId);
const hole = z.object({
  shape: z.enum(['round', 'rectangular']),
  frame: numbers,
  width: z.number(),
  height: z.number(),
  depth: z.number(),
});

/** About the host's place, with each service named by its place in the host's list. */
const foundSchema = z.object({
  crossings: z.array(
    z.object({ host, services: ids, frame: numbers, outline: numbers, isSquare: z.boolean(), hasHole: z.boolean() }),
  ),
  strays: z.array(z.object({ host, services: ids, flag: z.enum(['along', 'stops']), hole })),
});
const memorySchema = z.array(z.tuple([z.number(), foundSchema]));

/** A memory that cannot be read costs time alone. */
function readMemory(memory: Uint8Array | undefined): Map<number, Found> {
  try {
    return new Map(memory && memorySchema.parse(JSON.parse(new TextDecoder().decode(memory))));
  } catch {
    return new Map();
  }
}

/** The id by which the finder knows the host. */
const HOST = -1 as ElementId;

export class HostSurvey implements Found {
  readonly crossings: Crossing[] = [];
  readonly strays: Stray[] = [];
  private readonly remembered: Map<number, Found>;
  private readonly known = new Map<number, Found>();
  private readonly printer = new Printer();

  /** `margin` is in metres. */
  constructor(
    private readonly scene: Scene,
    private readonly margin: number,
    memory?: Uint8Array,
  ) {
    this.remembered = readMemory(memory);
  }

  /** `isLinear` is for beams and columns. */
  add(host: ElementId, isLinear: boolean, near: readonly ElementId[]): void {
    const { scene, printer } = this;
    const own = scene.placingOf(host);
    const services = near.toSorted((p, q) => {
      const [one, other] = [scene.placingOf(p), scene.placingOf(q)];
      return one.x - other.x || one.y - other.y || one.z - other.z || one.pattern - other.pattern;
    });
    const placings = services.map((id) => scene.placingOf(id));
    printer
      .start()
      .add(METHOD_VERSION)
      .add(Math.round(1e9 * this.margin))
      .add(own.pattern)
      .add(Number(isLinear));
    for (const { pattern, x, y, z } of placings)
      printer
        .add(pattern)
        .add(x - own.x)
        .add(y - own.y)
        .add(z - own.z);
    const key = printer.end();
    const found = getOrCreate(this.known, key, () => {
      const bodies: Body[] = [];
      const bodyOf = (place: ElementId) =>
        place === HOST
          ? scene.patternOf(host)
          : (bodies[place] ??= scene.patternOf(services[place]).moved(offsetBetween(own, placings[place])));
      return (
        this.remembered.get(key) ??
        findCrossings(
          { bodyOf },
          this.margin,
          { host: HOST, services: range(services.length) as ElementId[] },
          isLinear,
        )
      );
    });

    const origin = originOf(own);
    // Adding 0 turns -0 into 0, as the memory's JSON does.
    const moved = (frame: Matrix) => movedTo(frame, add(origin, column(frame, 3))).map((value) => value + 0);
    const named = (places: ElementId[]) => places.map((place) => services[place]);
    for (const { services: places, frame, outline, isSquare, hasHole } of found.crossings)
      this.crossings.push({ host, services: named(places), frame: moved(frame), outline, isSquare, hasHole });
    for (const stray of found.strays)
      this.strays.push({
        host,
        services: named(stray.services),
        flag: stray.flag,
        hole: { ...stray.hole, frame: moved(stray.hole.frame) },
      });
  }

  remember(): Uint8Array {
    return new TextEncoder().encode(JSON.stringify([...this.known]));
  }
}
