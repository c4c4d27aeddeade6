/** Finds services that lie mostly outside a building that is large enough to hold them. */
import { boxSize, growBox, unionOfBoxes, type Box } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import type { Member } from '../../../model/federation/federation';
import { elementsOf, isOneOf, isServicesModel, isSolid } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';

/** Metres beyond the building's floors and roofs that still count as inside. */
const MARGIN = 1;
/** A few elements outside may be all that a model of yard lights or drains has. */
const LEAST_ELEMENTS = 20;

const inPlan = (box: Box): Box => [box[0], box[1], 0, box[3], box[4], 0];

/** For each such model, how many of its elements are outside, of how many. */
export function findServicesOutside(members: Member[], site: Site): Map<Member, [outside: number, total: number]> {
  const floors = members
    .filter(({ discipline }) => discipline === 'Architecture' || discipline === 'Structure')
    .flatMap((member) => elementsOf(member, (one) => isSolid(one) && isOneOf(one, 'IfcSlab', 'IfcRoof')))
    .map((floor) => growBox(inPlan(site.boxOf(floor)), MARGIN));
  const [tree, room] = [new BoxTree(floors.flat()), boxSize(unionOfBoxes(floors))];
  const found = new Map<Member, [number, number]>();
  for (const member of members.filter(isServicesModel)) {
    const boxes = elementsOf(member, isSolid).map((element) => inPlan(site.boxOf(element)));
    const wouldFit = boxSize(unionOfBoxes(boxes)).every((size, axis) => size <= room[axis]);
    if (boxes.length < LEAST_ELEMENTS || !wouldFit) continue;
    const outside = boxes.filter((box) => tree.search(box).length === 0).length;
    if (outside > boxes.length / 2) found.set(member, [outside, boxes.length]);
  }
  return found;
}
