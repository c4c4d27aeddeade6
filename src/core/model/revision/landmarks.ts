/** Takes the census of a delivery, and finds its landmarks again in later ones. Lengths are metres. */
import { getOrCreate, groupBy, maxBy, memoize } from '../../base/collections';
import { boxCentre, boxDiagonal, boxHolds, boxSize, gapBetweenBoxes, type Box } from '../../geometry/box';
import { distance, subtract, type Vec3 } from '../../geometry/vector';
import { areKin, classOf, solidRowsOf } from '../element';
import type { Census, Landmark } from '../federation/census';
import { rowsWithGuid } from '../federation/element-ref';
import { boxOf, type Member } from '../federation/federation';
import { extentOf } from '../federation/located';
import { areAllApart, findStrays } from '../federation/strays';

const LANDMARKS = 32;

export const isApart = (member: Member): boolean =>
  findStrays(member.federation).has(member) || areAllApart(member.federation);

export function takeCensus(member: Member): Census {
  const { name, model, alignment } = member;
  const rows = solidRowsOf(model);
  const step = Math.max(1, rows.length / LANDMARKS);
  const landmarks = Array.from({ length: Math.min(LANDMARKS, rows.length) }, (_, i): Landmark => {
    const row = rows[Math.floor((i + 0.5) * step)];
    const box = boxOf({ member, model, row }).map((side) => Math.round(1000 * side) / 1000 + 0) as Box;
    return { guid: model.elements.guid[row], class: classOf(model, row).name, box };
  });
  const census = { model: name, hash: model.source.contentHash, count: rows.length, landmarks };
  return { ...census, ...(alignment && { alignment }), ...(isApart(member) && { wasApart: true }) };
}

const SAME_PLACE = 0.02;
/** An element that is further than this from where it clashed has done more than make way. */
export const FAR = 1.5;

export interface Sighting {
  /** Whether it, or something like it, is where it was. */
  stays: boolean;
  /** Whether it is there at all: by its GlobalId, or as something that takes its place. */
  isThere: boolean;
  /** How far its GlobalId says that it has gone, if one element alone has that. */
  off?: number;
  /** The ways to the elements of its very size. */
  shifts: Vec3[];
}

const boxesOf = memoize((member: Member) =>
  solidRowsOf(member.model).map((row) => ({
    box: boxOf({ member, model: member.model, row }),
    class: classOf(member.model, row).name,
  })),
);

export function sight({ guid, class: ifcClass, box }: Landmark, members: readonly Member[]): Sighting {
  const [centre, size, isPoint] = [boxCentre(box), boxSize(box), boxDiagonal(box) === 0];
  const named = members.flatMap((member) =>
    rowsWithGuid(member.model, guid).map((row) => extentOf({ member, model: member.model, row })),
  );
  const off =
    named.length === 1 ? (isPoint ? gapBetweenBoxes(named[0], box) : distance(boxCentre(named[0]), centre)) : undefined;
  if (off !== undefined && off <= (isPoint ? FAR : SAME_PLACE)) return { stays: true, isThere: true, off, shifts: [] };
  const shifts: Vec3[] = [];
  let isCovered = false;
  for (const other of members.flatMap(boxesOf)) {
    const holds = boxHolds(other.box, centre, SAME_PLACE);
    const isAsLarge = size.every((side, i) => Math.abs(other.box[i + 3] - other.box[i] - side) < 0.003);
    if (!(holds || isAsLarge) || !areKin(other.class, ifcClass)) continue;
    isCovered ||= holds;
    if (isAsLarge) shifts.push(subtract(boxCentre(other.box), centre));
  }
  const stays = off === undefined && (isPoint ? isCovered : shifts.some((shift) => Math.hypot(...shift) <= SAME_PLACE));
  // Where only the whole is left of its parts, or the other way round, that has no box like its own.
  return { stays, isThere: isCovered || named.length === 1, off: Number.isFinite(off) ? off : undefined, shifts };
}

/** The one shift that most of the landmarks could have made, and how many. */
export function commonShiftOf(sightings: readonly Sighting[]): { shift: Vec3; count: number } | undefined {
  const votes = new Map<string, { shift: Vec3; count: number }>();
  // Off the half steps, where the shifts that people make would round either way.
  const keyOf = (shift: Vec3) => shift.map((metres) => Math.round(metres / SAME_PLACE + 0.23)).join();
  for (const { shifts } of sightings)
    for (const [key, [shift]] of groupBy(shifts, keyOf)) getOrCreate(votes, key, () => ({ shift, count: 0 })).count++;
  return maxBy(votes.values(), ({ count }) => count);
}
