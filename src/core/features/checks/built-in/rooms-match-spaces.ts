import { maxBy } from '../../../base/collections';
import { counted, formatCount } from '../../../base/text';
import { boxSize, intersectBoxes, isEmptyBox, type Box } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import { labelOf } from '../../../model/element';
import type { Located, Member } from '../../../model/federation/federation';
import { elementsOf, isOneOf, isServicesModel, isShaped } from '../../../model/federation/located';
import { WHOLE_MODEL } from '../rule/failure';
import type { Fault, Rule, RuleContext } from '../rule/rule';
import { isWidespread } from '../rule/whole-model';
import { isSameName } from '../rule/wording';

/** The share of their joint plan, and of the lower one's height, that a room and its space have in common. */
const LEAST_SHARED = 0.5;

const isSpace = (element: Located): boolean => isOneOf(element, 'IfcSpace') && isShaped(element);
const isRoom = (element: Located): boolean => element.member.discipline === 'Architecture' && isSpace(element);
const labelled = ({ model, row }: Located): string => `"${labelOf(model, row)}"`;

const planAreaOf = (box: Box): number => (isEmptyBox(box) ? 0 : boxSize(box)[0] * boxSize(box)[1]);

function likenessOf(p: Box, q: Box): number {
  const shared = planAreaOf(intersectBoxes(p, q));
  return shared / (planAreaOf(p) + planAreaOf(q) - shared) || 0;
}

const areLevel = (p: Box, q: Box): boolean =>
  Math.min(p[5], q[5]) - Math.max(p[2], q[2]) >= LEAST_SHARED * Math.min(p[5] - p[2], q[5] - q[2]);

/** A space's Name is its number, and its LongName is its name. */
const differencesOf = (room: Located, space: Located): string[] =>
  Object.entries({ name: 'tag', number: 'name' } as const)
    .filter(([, column]) => !isSameName(room.model.elements[column][room.row], space.model.elements[column][space.row]))
    .map(([word]) => word);

function compare(rooms: Located[], member: Member, { site, fail, note }: RuleContext): void {
  const spaces = elementsOf(member, isSpace);
  const boxes = spaces.map((space) => site.boxOf(space));
  const tree = new BoxTree(boxes.flat());
  const floors = [...new Map(boxes.map((box) => [`${box[2].toFixed(1)} ${box[5].toFixed(1)}`, box])).values()];
  const isServed = (box: Box) => floors.some((floor) => areLevel(box, floor));
  const served = rooms.filter((room) => isServed(site.boxOf(room)));
  if (served.length < rooms.length)
    note(`Left out: ${counted(rooms.length - served.length, 'room')} on floors where ${member.name} has no spaces.`);

  const faults = served.flatMap((room): Fault[] => {
    const box = site.boxOf(room);
    const alike = tree.search(box).filter((i) => areLevel(box, boxes[i]) && likenessOf(box, boxes[i]) >= LEAST_SHARED);
    const best = maxBy(alike, (i) => likenessOf(box, boxes[i]) - differencesOf(room, spaces[i]).length);
    if (best === undefined) {
      const detail = `${member.name} has no space where the room ${labelled(room)} is.`;
      return [{ title: 'Room has no matching space', detail, elements: [room], models: [member] }];
    }
    const differences = differencesOf(room, spaces[best]);
    if (differences.length === 0) return [];
    const detail = `The room ${labelled(room)} is ${labelled(spaces[best])} in ${member.name}.`;
    return [{ title: `Space has another ${differences.join(' and ')}`, detail, elements: [room, spaces[best]] }];
  });

  if (!isWidespread(faults.length, served.length)) return faults.forEach(fail);
  const detail = `${member.name} has no space of the same place, name and number for ${formatCount(faults.length)} of ${counted(served.length, 'room')}.`;
  const items = faults.map((fault) => fault.detail);
  fail({ title: 'Spaces do not follow the rooms', detail, models: [member], aspect: WHOLE_MODEL, items });
}

export const roomsMatchSpaces: Rule = {
  id: 'rooms-match-spaces',
  name: 'Rooms without a matching space',
  description: "The architect's rooms that a services model has no space for, or gives another name or number.",
  severity: 'warning',
  filter: isRoom,
  start(context) {
    const { members } = context.federation;
    if (!members.some((member) => elementsOf(member, isRoom).length > 0))
      return { cannotApply: 'No model of the trade Architecture has rooms.' };
    const services = members.filter(isServicesModel);
    const withSpaces = services.filter((member) => elementsOf(member, isSpace).length > 0);
    if (withSpaces.length === 0) return { cannotApply: 'No services model has spaces.' };
    for (const member of services) if (!withSpaces.includes(member)) context.note(`${member.name} has no spaces.`);
    return { finish: (rooms) => withSpaces.forEach((member) => compare(rooms, member, context)) };
  },
};
