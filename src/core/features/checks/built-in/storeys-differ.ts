import { groupBy, maxBy } from '../../../base/collections';
import { formatDistance, type UnitSystem } from '../../../base/units';
import { boxCentre } from '../../../geometry/box';
import { solidRowsOf, storeyOf } from '../../../model/element';
import { boxOf, type Member } from '../../../model/federation/federation';
import { levelsOfMember, type Level } from '../../../building/places/levels';
import type { Rule } from '../rule/rule';
import { isSameName, startOfList } from '../rule/wording';

/** Metres. */
const SAME_HEIGHT = 0.005;

const isAsHigh = (p: Level, q: Level): boolean => Math.abs(p.elevation - q.elevation) <= SAME_HEIGHT;
const isSame = (p: Level, q: Level): boolean => isAsHigh(p, q) && isSameName(p.name, q.name);

/** Metres. An element whose middle is this near under a level is part of its floor. */
const IN_FLOOR = 0.3;

/** For each element of a model's storey, the level of the reference that it really stands on. */
function levelsUnder(member: Member, storey: number, reference: Level[]): Level[] {
  const { model } = member;
  return solidRowsOf(model)
    .filter((row) => storeyOf(model, row) === model.storeys[storey].element)
    .map((row) => boxCentre(boxOf({ member, model, row }))[2])
    .map((z) => reference.findLast(({ elevation }) => elevation <= z + IN_FLOOR) ?? reference[0]);
}

/** Many exporters put every storey at height 0, so an equal height pairs two only if the elements bear that out. */
function differenceOf(level: Level, stoodOn: Level[], reference: Level[], units: UnitSystem): string {
  const [name, height] = [`"${level.name}"`, formatDistance(level.elevation, units)];
  const namesake = reference.find((other) => isSameName(other.name, level.name));
  if (namesake) return `${name} is at ${height}, not ${formatDistance(namesake.elevation, units)}`;
  const match = reference.find((other) => isAsHigh(other, level));
  if (!match) return `${name} at ${height} is not there`;
  const [usual = match, own = []] =
    maxBy(
      groupBy(stoodOn, (one) => one),
      ([, { length }]) => length,
    ) ?? [];
  if (stoodOn.length > 0 && 2 * own.length <= stoodOn.length) return `${name} holds elements of several storeys`;
  return isAsHigh(usual, match)
    ? `${name} is called "${match.name}" there`
    : `${name} is at ${height}, but its elements stand on "${usual.name}" at ${formatDistance(usual.elevation, units)}`;
}

/** An architect's model if there is one; among equals, the one that has the most of all models' storeys. */
function referenceAmong(members: Member[]): Member {
  const architects = members.filter(({ discipline }) => discipline === 'Architecture');
  const all = members.flatMap(levelsOfMember);
  return maxBy(architects.length ? architects : members, (member) => {
    const own = levelsOfMember(member);
    return all.filter((level) => own.some((one) => isSame(one, level))).length;
  }) as Member;
}

/** Such as a foundation or a plant deck, which only one trade needs. `reference` is lowest first. */
const isBeyond = ({ name, elevation }: Level, reference: Level[]): boolean =>
  !reference.some((level) => isSameName(level.name, name)) &&
  (elevation < reference[0].elevation - SAME_HEIGHT ||
    elevation > reference[reference.length - 1].elevation + SAME_HEIGHT);

export const storeysDiffer: Rule = {
  id: 'storeys-differ',
  name: 'Storeys that differ between models',
  description: "Storeys with another name or height than in the architect's model. A model need not have them all.",
  severity: 'warning',
  start({ federation, units, fail, note }) {
    const members = federation.members.filter(({ model }) => model.storeys.length > 0);
    if (members.length < 2) return { cannotApply: 'It needs two models that have storeys.' };
    const reference = referenceAmong(members);
    const levels = levelsOfMember(reference);
    note(`Compared with the storeys of ${reference.name}.`);
    return {
      finish() {
        for (const member of members) {
          const own = levelsOfMember(member);
          const beyond = own.filter((level) => isBeyond(level, levels));
          if (beyond.length)
            note(
              `Left out: ${beyond.map(({ name }) => `"${name}"`).join(', ')} in ${member.name}, above or below all of those.`,
            );
          const odd = own.filter((level) => !beyond.includes(level) && !levels.some((other) => isSame(level, other)));
          if (odd.length === 0) continue;
          const items = odd.map((level) =>
            differenceOf(level, levelsUnder(member, own.indexOf(level), levels), levels, units),
          );
          const detail = `${member.name} differs from ${reference.name}: ${startOfList(items, '; ')}.`;
          fail({ title: 'Storeys differ from the other models', detail, models: [member, reference], items });
        }
      },
    };
  },
};
