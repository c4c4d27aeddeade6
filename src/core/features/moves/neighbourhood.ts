/** What is round an element, and what is fixed to it. Everything is worked out on first need. */
import { memoize, unique } from '../../base/collections';
import type { Body } from '../../geometry/solid/body';
import { isObstacle, isService, Thing, thingOf } from '../../building/thing';
import { growBox, type Box } from '../../geometry/box';
import { findGap } from '../../geometry/contact/clearance';
import { locate, type ElementId, type Located } from '../../model/federation/federation';
import { isSolid, withParts, withWholes } from '../../model/federation/located';
import { Site } from '../../model/federation/site';

/** Metres. Things this near each other touch. */
export const TOUCH = 0.002;

export class Neighbourhood {
  constructor(private readonly site: Site) {}

  readonly thingOf = (id: ElementId): Thing => thingOf(locate(this.site.federation, id));

  bodyOf(thing: Thing): Body {
    return this.site.bodyOf(thing);
  }

  readonly boxOf = memoize((thing: Thing): Box => this.site.boxOf(thing));

  /** Without what is in nobody's way. */
  near(box: Box): Thing[] {
    return this.site.near(box).map(thingOf).filter(isObstacle);
  }

  touches(p: Thing, q: Thing): boolean {
    return findGap(this.bodyOf(p), this.bodyOf(q), TOUCH) !== undefined;
  }

  /** The other solids of the assembly that it is a part of. */
  partsBeside({ member, model, row }: Thing): Thing[] {
    const whole = withWholes({ member, model, row }).at(-1) as Located;
    return withParts(whole).flatMap((part) => (isSolid(part) && part.row !== row ? thingOf(part) : []));
  }

  /** Its joints, its insulation, and the hangers that touch it; for a hanger, what it holds. */
  readonly attachedTo = memoize((thing: Thing): Thing[] => {
    const holds = (fixing: Thing, held: Thing) =>
      fixing.sort === 'fixing' && fixing.member === held.member && isService(held) && this.touches(fixing, held);
    const fixed = this.near(growBox(this.boxOf(thing), TOUCH)).filter(
      (other) => other.wrapped === thing || thing.wrapped === other || holds(thing, other) || holds(other, thing),
    );
    return unique([...thing.joints, ...fixed]);
  });
}
