/** Deliveries that are held up, since they have moved or have lost much. Nothing counts as resolved by them. */
import { groupBy, memoize, sumOf, unique } from '../../base/collections';
import { counted, formatCount, listed } from '../../base/text';
import { formatDistance, type UnitSystem } from '../../base/units';
import { solidRowsOf } from '../element';
import type { Census } from '../federation/census';
import { memberNamed, resolve, type ElementRef } from '../federation/element-ref';
import type { Federation, Member } from '../federation/federation';
import { isShaped, withParts } from '../federation/located';
import { findStrays } from '../federation/strays';
import { commonShiftOf, FAR, isApart, sight, takeCensus } from './landmarks';

export interface Hold {
  fault: 'moved' | 'lost';
  /** The files that the delivery came in. */
  members: Member[];
  /** How many elements the last sound delivery had, and whether that is only the least. */
  had: { count: number; isLeast: boolean };
  /** Metres that it has moved, if that is known. */
  by?: number;
}

/** A share of the elements, and how many at least. */
const MUCH = { share: 0.2, count: 5 };
/** With fewer elements, a short move of them all may be a remedy, and another place for each a new design. */
const FEWEST = { shifted: 20, vanished: 8 };

const countOf = (members: readonly Member[]): number => sumOf(members, ({ model }) => solidRowsOf(model).length);

const keyOf = ({ hash, model }: Census): string => hash || model;

function judge({ hash, landmarks, alignment, wasApart }: Census, members: Member[]): Hold | undefined {
  const joined = groupBy(
    members.flatMap(({ baselines = [] }) => baselines),
    keyOf,
  );
  const count = sumOf([...joined.values()], ([one]) => one.count);
  const had = { count, isLeast: !hash };
  if (count === 0 || members.some(({ model }) => model.source.contentHash === hash)) return undefined;
  const left = countOf(members);
  if (left === 0) return { fault: 'lost', members, had };
  const sightings = landmarks.map((landmark) => sight(landmark, members));
  const shareOf = (holds: (one: (typeof sightings)[number]) => boolean) =>
    sightings.filter(holds).length / sightings.length;
  const [staying, missing] = [shareOf(({ stays }) => stays), shareOf(({ isThere }) => !isThere)];

  const isAligned = members.some((member) => JSON.stringify(member.alignment) !== JSON.stringify(alignment));
  if (staying < 0.5 && !isAligned && !wasApart) {
    const offs = sightings.flatMap(({ off }) => off ?? []).sort((p, q) => p - q);
    const common = commonShiftOf(sightings);
    const isShifted = common && common.count >= Math.max(2, 0.6 * sightings.length);
    const isOff = staying < 0.1 && offs.length >= Math.max(2, 0.6 * sightings.length);
    const by = isShifted ? Math.hypot(...common.shift) : isOff ? offs[0] : undefined;
    const hasVanished = missing > 0.75 && count >= FEWEST.vanished && left >= (1 - MUCH.share) * count;
    if (members.every(isApart) || hasVanished || (by !== undefined && (by > FAR || count >= FEWEST.shifted)))
      return { fault: 'moved', members, had, by: isShifted ? by : undefined };
  }
  const hasLost = count - left >= Math.max(MUCH.count, MUCH.share * count) && missing >= MUCH.share / 2;
  return hasLost ? { fault: 'lost', members, had } : undefined;
}

export const holdsIn = memoize(({ members }: Federation): Hold[] => {
  const heirs = members.flatMap((member) => (member.baselines ?? []).map((baseline) => ({ member, baseline })));
  const all = [...groupBy(heirs, ({ baseline }) => keyOf(baseline)).values()].flatMap(
    (own) => judge(own[0].baseline, unique(own.map(({ member }) => member))) ?? [],
  );
  const holds = Array.from(groupBy(all, (hold) => hold.members[0]).values(), ([first]) => first);
  const moved = new Set(holds.flatMap((hold) => (hold.fault === 'moved' ? hold.members : [])));
  // Where all have moved together, the project has a new origin.
  const isNewOrigin = moved.size === members.length && !members.some(isApart);
  return isNewOrigin ? holds.filter(({ fault }) => fault !== 'moved') : holds;
});

export const holdOn = (member: Member | undefined): Hold | undefined =>
  member && holdsIn(member.federation).find(({ members }) => members.includes(member));

/** What the next delivery is held against: this one, unless it is held up itself. */
export const baselinesAfter = (member: Member): readonly Census[] =>
  holdOn(member) ? (member.baselines ?? []) : [takeCensus(member)];

/** It still tells which model follows which, and holds nothing up. */
export const accepted = (baseline: Census): Census => ({ ...baseline, count: 0 });

export const hasMoved = (federation: Federation, elements: readonly ElementRef[]): boolean =>
  holdsIn(federation).length > 0 &&
  elements.some(({ model }) => holdOn(memberNamed(federation, model))?.fault === 'moved');

/** Whether a run can be trusted to have seen these as they are, so that what it did not find between them is gone. */
export function wereInSight(federation: Federation, elements: readonly ElementRef[]): boolean {
  const members = elements.map(({ model }) => memberNamed(federation, model));
  if (!members.every((member) => member !== undefined) || hasMoved(federation, elements)) return false;
  if (unique(members).length > 1 && members.some((member) => findStrays(federation).has(member))) return false;
  return elements.every((ref, i) => {
    const element = resolve(federation, ref);
    if (!element) return !holdOn(members[i]);
    return withParts(element).some(isShaped) || !element.model.unmeshed.includes(element.row);
  });
}

/** "HVAC.ifc has moved by 12 m since its last delivery". */
export function describeHold({ fault, members, had, by }: Hold, units: UnitSystem): string {
  const [name, left] = [listed(members.map((member) => member.name)), countOf(members)];
  const has = members.length > 1 ? 'have' : 'has';
  if (fault === 'moved')
    return `${name} ${has} moved${by ? ` by ${formatDistance(by, units)}` : ''} since the last delivery`;
  const before = `${had.isLeast ? 'at least ' : ''}${formatCount(had.count)}`;
  return `${name} ${has} ${left ? counted(left, 'element') : 'no elements'}, where the last delivery had ${before}`;
}
