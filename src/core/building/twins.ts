/** Which things of different models are one, and which of them leads. */
import { addTo, memoize, unique } from '../base/collections';
import { readDate } from '../base/dates';
import { compareText } from '../base/text';
import { distance } from '../geometry/vector';
import type { Federation, Member } from '../model/federation/federation';
import { shareWithin } from '../model/federation/form';
import { areDifferent, rulingOn } from '../model/federation/rulings';
import { isServices } from '../model/federation/trade';
import { seenNear, type Seen } from './across/seen';
import { areAlike, showingsOf } from './across/showings';
import { familyOf } from './sorts/names';
import { isRun, isService, thingOf, type Thing } from './thing';

/** Shares of the one that lie within the other: for products of one sort, of one name, and for a placeholder. */
const SHARES = { twin: 0.8, namesake: 0.5, placeholder: 0.2 };
/** Metres. */
const SAME_PLACE = 0.005;

const guidOf = ({ model, row }: Thing): string => model.elements.guid[row];

/** In a file of another trade, an architect's for instance, a unit only holds the place of the engineer's. */
const isPlaceholder = ({ member, seen }: Thing): boolean =>
  !isServices(seen.reading.discipline) && !isServices(member.discipline);

/** By their shapes alone, in any two models or in one. */
function areTwins(p: Thing, q: Thing): boolean {
  const shares = [shareWithin(p.form, q.form, SAME_PLACE), shareWithin(q.form, p.form, SAME_PLACE)];
  if (isService(p) && isService(q) && isPlaceholder(p) !== isPlaceholder(q) && !isRun(p) && !isRun(q)) {
    const isAsLarge = Math.max(p.form.size[2], q.form.size[2]) < 3 * Math.min(p.form.size[2], q.form.size[2]);
    // An architect draws a row of basins as one object.
    if (p.sort === q.sort && (isAsLarge || p.sort === 'sanitary')) return Math.max(...shares) >= SHARES.placeholder;
  }
  if (p.sort !== q.sort) return false;
  const share = Math.min(...shares);
  if (share >= SHARES.namesake && p.member !== q.member && guidOf(p) === guidOf(q)) return true;
  // Two pipes that take nearly the same route are a real clash, and runs all have much the same names.
  if (isRun(p)) return share > 0.999 && distance(p.form.centre, q.form.centre) < SAME_PLACE;
  if (share >= SHARES.namesake && familyOf(p) !== '' && familyOf(p) === familyOf(q)) return true;
  // Two terminals of unknown sorts in one ceiling tile are a real clash.
  return share > (['terminal', 'device', 'equipment'].includes(p.sort) ? 0.999 : SHARES.twin);
}

const fabricTwinsOf = memoize(({ members }: Federation): Map<Seen, Seen[]> => {
  const twins = new Map<Seen, Seen[]>();
  for (const member of members)
    for (const [other, { wholes }] of showingsOf(member))
      for (const [whole, pieces] of areDifferent(member, other) ? [] : wholes)
        for (const piece of pieces) {
          addTo(twins, whole, piece);
          addTo(twins, piece, whole);
        }
  return twins;
});

/** Its versions in other models, what it is a piece of there, and its pieces there. */
export const twinsOf = memoize((thing: Thing): Thing[] => {
  const { member, seen } = thing;
  if (!isService(thing)) return unique(fabricTwinsOf(member.federation).get(seen) ?? []).map(thingOf);
  const others = member.federation.members.filter((other) => other !== member && !areDifferent(member, other));
  return seenNear(others, 'services', seen.box)
    .map(thingOf)
    .filter((other) => !thing.wrapped === !other.wrapped && areTwins(thing, other));
});

/** How many of its elements are in the other's. */
const detailOf = memoize((member: Member) =>
  memoize((other: Member) => new Set([...(showingsOf(member).get(other)?.wholes.values() ?? [])].flat()).size),
);

/** A model with this many times the pieces is a supplier's. */
const FAR_MORE_DETAILED = 2;

/** As the user has said; else a supplier's before the design, an engineer's before the architect's, and the later. */
function modelLeads(member: Member, other: Member, isOwn: (member: Member) => boolean, byDetail: boolean): boolean {
  const ruling = rulingOn(member.corrections.rulings, member.name, other.name);
  if (ruling?.answer === 'supersedes') return ruling.model === member.name;
  const [own, theirs] = byDetail ? [detailOf(member)(other), detailOf(other)(member)] : [0, 0];
  const dateOf = ({ model }: Member) => readDate(model.source.exportedAt);
  const order =
    Number(own > FAR_MORE_DETAILED * theirs) - Number(theirs > FAR_MORE_DETAILED * own) ||
    Number(isOwn(member)) - Number(isOwn(other)) ||
    own - theirs;
  return (order || compareText(dateOf(member), dateOf(other)) || compareText(member.name, other.name)) > 0;
}

const isEngineers = ({ discipline }: Member): boolean => discipline !== 'Architecture';

/** Of two twins. */
function leads(thing: Thing, twin: Thing): boolean {
  if (!isService(thing)) return modelLeads(thing.member, twin.member, isEngineers, true);
  // The electrician draws the air handler too, to show what they feed. It is the fitter's, who joins ducts to it.
  const rankOf = (one: Thing) => Number(!isPlaceholder(one)) + Number(one.seen.jointRows.length > 0);
  const best = Math.max(rankOf(thing), rankOf(twin));
  return modelLeads(
    thing.member,
    twin.member,
    (member) => rankOf(member === thing.member ? thing : twin) === best,
    false,
  );
}

/** What stands for it: its twins that lead, and for insulation its run. None if it leads itself. */
export const leadersOf = memoize((thing: Thing): Thing[] => {
  const { wrapped } = thing;
  const twins = twinsOf(thing).filter((twin) => leads(twin, thing));
  return wrapped ? [...twins, wrapped, ...leadersOf(wrapped)] : twins;
});

/** Whether the two are one thing in two models, or neighbours among such things. */
export function areSame(p: Thing, q: Thing, isCrossing: boolean): boolean {
  if (p.member === q.member || areDifferent(p.member, q.member)) return false;
  const holds = (one: Thing, other: Thing): boolean => {
    const twins = twinsOf(one).filter(({ member }) => member === other.member);
    if (twins.includes(other)) return true;
    const isAlike = areAlike(one.sort, other.sort);
    // What is joined to a unit in its own model also meets the other model's copy of that unit.
    if (isService(one) || isService(other))
      return (
        twins.length > 0 &&
        !isCrossing &&
        (one.sort === 'equipment' ? isService(other) : isAlike && twinsOf(other).length > 0)
      );
    const isDetailing = showingsOf(one.member).get(other.member)?.isDetailing;
    return isDetailing ? isAlike || one.sort === 'fixing' : twins.length > 0 && isAlike;
  };
  return holds(p, q) || holds(q, p);
}

/** Whether the user has confirmed that another model's version of it is the one to go by. */
export const isSuperseded = (thing: Thing): boolean =>
  thing.member.corrections.rulings.length > 0 &&
  twinsOf(thing).some(({ member: { name, corrections } }) => {
    const ruling = rulingOn(corrections.rulings, name, thing.member.name);
    return ruling?.answer === 'supersedes' && ruling.model === name;
  });

/** Whether it is a model of the pieces that will be made and delivered. */
export const isSuppliers = memoize((member: Member): boolean =>
  [...showingsOf(member)].some(
    ([other, { isDetailing }]) =>
      isDetailing &&
      member.company !== other.company &&
      !areDifferent(member, other) &&
      modelLeads(member, other, isEngineers, true),
  ),
);

/** Two models that show some things both. `model` is the one that leads. */
export interface Overlap {
  model: string;
  other: string;
  /** How many elements of `other` it shows. */
  shown: number;
}

/** Of the fabric, and of these `services`. With those that the user has denied, so that they can be taken back. Most shown first. */
export function overlapsOf({ members }: Federation, services: readonly (readonly [Thing, Thing])[]): Overlap[] {
  const shown = new Map<string, Set<Seen>[]>();
  const note = (model: Member, other: Member, wholes: Iterable<Seen>) =>
    addTo(shown, JSON.stringify([model.name, other.name]), new Set(wholes));
  for (const member of members)
    for (const [other, { wholes }] of showingsOf(member)) {
      const isLeading = modelLeads(member, other, isEngineers, true);
      if (isLeading) note(member, other, wholes.keys());
      else if (!showingsOf(other).has(member)) note(other, member, [...wholes.values()].flat());
    }
  for (const [p, q] of services.filter(([p, q]) => p.member !== q.member && areTwins(p, q))) {
    const [first, second] = leads(p, q) ? [p, q] : [q, p];
    note(first.member, second.member, [second.seen]);
  }
  return Array.from(shown, ([key, sets]) => {
    const [model, other] = JSON.parse(key) as string[];
    return { model, other, shown: new Set(sets.flatMap((set) => [...set])).size };
  }).sort((p, q) => q.shown - p.shown);
}
