import { maxBy, memoize, range } from '../../base/collections';
import { intersectBoxes, isEmptyBox, unionOfBoxes, type Box } from '../../geometry/box';
import { transformPoint } from '../../geometry/matrix';
import { labelOf, storeyOf } from '../element';
import { boxOf, type Federation, type Member } from './federation';

export interface Level {
  name: string;
  /** World Z, metres. */
  elevation: number;
}

/** Metres. Storeys nearer each other than this are one level, such as a structural and a finished floor. */
const SAME_LEVEL = 0.5;
/** Metres. What is this near below a level, in its floor slab, belongs to it. */
const FLOOR_ALLOWANCE = 0.05;

export const levelsOfMember = ({ model, placement }: Member): Level[] =>
  model.storeys.map(({ element, elevation }) => ({
    name: labelOf(model, element),
    elevation: transformPoint(placement, [0, 0, elevation])[2],
  }));

const distinct = (levels: Level[]): Level[] =>
  levels.filter((level, i) => i === 0 || level.elevation - levels[i - 1].elevation >= SAME_LEVEL);

/**
 * One list of levels for the whole site, lowest first. Models name and place their storeys differently, so it is
 * taken from the model with the most, with others added only above and below its range.
 */
export const levelsOf = memoize(({ members }: Federation): Level[] => {
  const lists = members.map((member) => ({ levels: distinct(levelsOfMember(member)), discipline: member.discipline }));
  const main =
    maxBy(lists, ({ levels, discipline }) => levels.length + (discipline === 'Architecture' ? 0.5 : 0))?.levels ?? [];
  if (main.length === 0) return [];
  const [lowest, highest] = [main[0].elevation - SAME_LEVEL, main[main.length - 1].elevation + SAME_LEVEL];
  const beyond = lists
    .flatMap(({ levels }) => levels)
    .filter(({ elevation }) => elevation < lowest || elevation > highest);
  return distinct([...main, ...beyond].sort((a, b) => a.elevation - b.elevation));
});

export function levelAt(federation: Federation, z: number): Level | undefined {
  const levels = levelsOf(federation);
  return levels.findLast(({ elevation }) => elevation <= z + FLOOR_ALLOWANCE) ?? levels.at(0);
}

/** Where the models have no storeys, they are one. */
export const storeyAt = (federation: Federation, z: number): Level =>
  levelAt(federation, z) ?? { name: '', elevation: isEmptyBox(federation.bounds) ? 0 : federation.bounds[2] };

export const nearestLevel = (federation: Federation, z: number): Level | undefined =>
  maxBy(levelsOf(federation), ({ elevation }) => -Math.abs(elevation - z));

/** Metres above a level within which its walls and furniture are looked for. */
const STANDING_HEIGHT = 1.8;

/** Around what stands on a level. What is under no storey, such as the site, counts only if there is nothing else. */
export function boundsOfStorey(federation: Federation, { elevation }: Level): Box {
  const slice: Box = [-Infinity, -Infinity, elevation, Infinity, Infinity, elevation + STANDING_HEIGHT];
  const boxes = federation.members.flatMap((member) =>
    range(member.model.elements.count).flatMap((row) => {
      const box = intersectBoxes(boxOf({ member, model: member.model, row }), slice);
      return isEmptyBox(box) || storeyOf(member.model, row) === undefined ? [] : [box];
    }),
  );
  return boxes.length ? unionOfBoxes(boxes) : federation.bounds;
}
