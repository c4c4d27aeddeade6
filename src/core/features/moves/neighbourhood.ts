/** What is round an element, and what it is joined to. Everything is worked out on first need. */
import { listAt, maxBy, memoize } from '../../base/collections';
import { growBox, type Box } from '../../geometry/box';
import { findGap } from '../../geometry/contact/clearance';
import type { Body } from '../../geometry/solid/body';
import { along, type Vec3 } from '../../geometry/vector';
import { isA, systemsOf } from '../../model/element';
import { idOf } from '../../model/federation/element-ref';
import { elementId, type ElementId, type Located } from '../../model/federation/federation';
import { reachOf, shareWithin } from '../../model/federation/form';
import { isSolid, withParts, withWholes } from '../../model/federation/located';
import { Site } from '../../model/federation/site';
import { hasShape } from '../../model/shapes';
import type { Vocabulary } from '../triage/category';
import { isService, isStraight, lengthwiseOf, thingMaker, type Thing } from '../triage/contact';
import { mayConnect } from '../triage/manner';

/** Metres. Things this near each other touch. */
export const TOUCH = 0.002;

export const isCovering = ({ model, row }: Located): boolean => isA(model, row, 'IfcCovering');

const mayBeJoined = (thing: Thing): boolean => isService(thing) || thing.category === 'fixing';

/** A long piece tells its own direction. A short one may be wider than it is long. */
const isLong = ({ form: { size } }: Thing): boolean => size[2] > 3 * size[1];

function endsAt(run: Thing, { form }: Thing): boolean {
  const { centre, size, axes } = run.form;
  const ends = (isLong(run) ? [2] : [0, 1, 2]).flatMap((axis) =>
    [-0.5, 0.5].map((side) => along(centre, axes[axis], side * size[axis])),
  );
  return ends.some((end) => shareWithin({ centre: end, size: [0, 0, 0], axes }, form, TOUCH) > 0);
}

function meetAtAnEdge({ form }: Thing, other: Thing): boolean {
  const overlaps = form.axes.map((axis, i) => {
    const [low, high] = reachOf(other.form, axis, form.centre);
    return Math.min(high, form.size[i] / 2) - Math.max(low, -form.size[i] / 2);
  });
  return overlaps.filter((overlap) => overlap < TOUCH).length > 1;
}

export class Neighbourhood {
  readonly thingOf: (id: ElementId) => Thing;

  constructor(
    private readonly site: Site,
    words: Vocabulary,
  ) {
    this.thingOf = thingMaker(site.federation, words);
  }

  bodyOf(thing: Thing): Body {
    return this.site.bodyOf(thing);
  }

  readonly boxOf = memoize((thing: Thing): Box => this.site.boxOf(thing));

  near(box: Box): Thing[] {
    return this.site.near(box).map((element) => this.thingOf(idOf(element)));
  }

  touches(p: Thing, q: Thing): boolean {
    return findGap(this.bodyOf(p), this.bodyOf(q), TOUCH) !== undefined;
  }

  /** The other solids of the assembly that it is a part of. */
  partsBeside({ member, model, row }: Thing): Thing[] {
    const whole = withWholes({ member, model, row }).at(-1) as Located;
    return withParts(whole).flatMap((part) => (isSolid(part) && part.row !== row ? this.thingOf(idOf(part)) : []));
  }

  /** By ports. What has none, such as insulation or a whole file, is joined to what it touches. */
  readonly jointsOf = memoize((thing: Thing): Thing[] => {
    if (!mayBeJoined(thing)) return [];
    const portsOf = ({ model, row }: Thing) => listAt(model.elements.connected, row);
    const { member, model } = thing;
    const byPort = portsOf(thing).flatMap((row) =>
      hasShape(model.shapes, row) ? this.thingOf(elementId(member.id, row)) : [],
    );
    const byTouch = this.near(growBox(this.boxOf(thing), TOUCH)).filter(
      (other) =>
        other !== thing &&
        other.member === member &&
        mayBeJoined(other) &&
        (portsOf(thing).length === 0 || portsOf(other).length === 0) &&
        this.areJoinedByTouch(thing, other),
    );
    return byPort.concat(byTouch);
  });

  /** The unit vector that a straight piece runs along: for a short one, that on which its neighbours lie beyond its ends. */
  readonly headingOf = memoize((run: Thing): Vec3 => {
    const { centre, size, axes } = run.form;
    const isBeyond = ({ form }: Thing, axis: number) => {
      const [low, high] = reachOf(form, axes[axis], centre);
      return Math.max(low, -high) > size[axis] / 2 - 5 * TOUCH;
    };
    const joints = isLong(run) ? [] : this.jointsOf(run);
    const axis = maxBy([lengthwiseOf(run), 2, 1, 0], (one) => joints.filter((joint) => isBeyond(joint, one)).length);
    return axes[axis as number];
  });

  /** Two runs that cross, or lie side by side, are not joined. */
  private areJoinedByTouch(p: Thing, q: Thing): boolean {
    const [own, theirs] = [p, q].map(({ model, row }) => systemsOf(model, row));
    if (own.length && theirs.length && !own.some((system) => theirs.includes(system))) return false;
    const isWrapped = [p, q].some((thing) => isCovering(thing) || thing.category === 'fixing');
    if (!isWrapped && (!(mayConnect(p, q) || mayConnect(q, p)) || meetAtAnEdge(p, q))) return false;
    if (!isWrapped && isStraight(p) && isStraight(q) && !endsAt(p, q) && !endsAt(q, p)) return false;
    return this.touches(p, q);
  }
}
