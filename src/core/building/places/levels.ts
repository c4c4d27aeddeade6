import { groupBy, maxBy, memoize, range } from '../../base/collections';
import {
  boxAround,
  emptyBox,
  intersectBoxes,
  isEmptyBox,
  transformBox,
  unionOfBoxes,
  type Box,
} from '../../geometry/box';
import { transformPoint } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { labelOf, storeyOf } from '../../model/element';
import { boxOf, type Federation, type Member } from '../../model/federation/federation';

export interface Level {
  name: string;
  /** World Z, metres. */
  elevation: number;
}

/** Metres. Storeys nearer each other than this are one level, such as a structural and a finished floor. */
const SAME_LEVEL = 0.5;
/** Metres. What is this near below a level, in its floor slab, belongs to it. */
const FLOOR_ALLOWANCE = 0.05;
/** Metres. Storeys that are nearer each other than a room is high stand side by side, if their plans are apart. */
const STAGGERED = 2.2;

/** As the file states them. */
export const levelsOfMember = ({ model, placement }: Member): Level[] =>
  model.storeys.map(({ element, elevation }) => ({
    name: labelOf(model, element),
    elevation: transformPoint(placement, [0, 0, elevation])[2],
  }));

/** A building with storeys of its own, lowest first. */
interface Block {
  name: string;
  storeys: { level: Level; box: Box }[];
  box: Box;
}

const distinct = (storeys: Block['storeys']): Block['storeys'] => {
  const sorted = storeys.toSorted((p, q) => p.level.elevation - q.level.elevation);
  return sorted.filter(({ level }, i) => i === 0 || level.elevation - sorted[i - 1].level.elevation >= SAME_LEVEL);
};

/** With the heights that the user has given, else those that the survey has. */
function blocksOfMember(member: Member): Block[] {
  const { model, placement, corrections } = member;
  const storeys = model.storeys.flatMap(({ element }, i) => {
    const [name, { elevation: own, box }] = [labelOf(model, element), model.survey.floors[i]];
    const said = corrections.storeys?.find((one) => one.name === name)?.elevationMm;
    const elevation = said === undefined ? own !== null && transformPoint(placement, [0, 0, own])[2] : said / 1000;
    const level = elevation !== false && { name, elevation };
    return level
      ? { level, box: box ? transformBox(placement, box) : emptyBox(), parent: model.elements.parent[element] }
      : [];
  });
  return Array.from(
    groupBy(storeys, ({ parent }) => parent),
    ([parent, own]) => ({
      name: parent < 0 ? '' : labelOf(model, parent),
      storeys: distinct(own),
      box: unionOfBoxes(own.map(({ box }) => box)),
    }),
  );
}

/** Metres in plan. Nothing is far from what has no extent. */
const gapInPlan = (p: Box, q: Box): number =>
  isEmptyBox(p) || isEmptyBox(q) ? 0 : Math.hypot(...[0, 1].map((i) => Math.max(0, p[i] - q[i + 3], q[i] - p[i + 3])));

/** Blocks that are built against each other share a wall, and no more. */
function areApart(p: Box, q: Box): boolean {
  const shared = (i: number) => Math.min(p[i + 3], q[i + 3]) - Math.max(p[i], q[i]);
  const wall = (i: number) => Math.min(1, (p[i + 3] - p[i]) / 2, (q[i + 3] - q[i]) / 2);
  return !isEmptyBox(p) && !isEmptyBox(q) && [0, 1].some((i) => shared(i) < wall(i));
}

/**
 * Models name and place their storeys differently, so a block has those of the model with the most, and others' only
 * above and below its range. What stands apart, on other heights, is a block of its own.
 */
const blocksOf = memoize(({ members }: Federation): Block[] => {
  const drafts = members.flatMap((member) => {
    const own = blocksOfMember(member);
    const bonus = member.discipline === 'Architecture' ? 0.5 : 0;
    // Stated heights count for more than found ones, and an architect's doors tell those better than any beams.
    const isFound = member.model.survey.floors.some(({ isDerived }) => isDerived);
    const weight = isFound ? 1 + 2 * bonus : 3;
    return own.map((block) => ({
      block,
      isFound,
      hasSiblings: own.length > 1,
      rank: weight * block.storeys.length + bonus,
    }));
  });
  const blocks: (Block & { own: Block['storeys'] })[] = [];
  for (const { block, isFound, hasSiblings } of drafts.sort((p, q) => q.rank - p.rank)) {
    const isLevelWith = ({ storeys }: Block) =>
      block.storeys.every((one) =>
        storeys.some(({ level }) => Math.abs(level.elevation - one.level.elevation) < SAME_LEVEL),
      );
    const mayStandAlone = hasSiblings || block.storeys.length > 1;
    const fitting = blocks.filter((one) => isLevelWith(one) || !mayStandAlone || !areApart(one.box, block.box));
    const home = maxBy(fitting, (one) => Number(isLevelWith(one)) - gapInPlan(one.box, block.box) / 1e6);
    if (!home) {
      blocks.push({ ...block, own: block.storeys });
      continue;
    }
    const [lowest, highest] = [home.own[0], home.own[home.own.length - 1]].map(({ level }) => level.elevation);
    // A found height may be a window sill's, and no storey of its own.
    const beyond = block.storeys.filter(
      ({ level }) =>
        level.elevation < lowest - SAME_LEVEL || level.elevation > highest + (isFound ? STAGGERED : SAME_LEVEL),
    );
    home.storeys = distinct([...home.storeys, ...beyond]);
    if (hasSiblings || isEmptyBox(home.box)) home.box = unionOfBoxes([home.box, block.box]);
  }
  return blocks;
});

/** Of all blocks, lowest first. */
export const levelsOf = memoize((federation: Federation): Level[] =>
  blocksOf(federation)
    .flatMap(({ storeys }) => storeys.map(({ level }) => level))
    .sort((p, q) => p.elevation - q.elevation),
);

const blockAt = (federation: Federation, point: Vec3): Block | undefined =>
  maxBy(blocksOf(federation), ({ box }) => (isEmptyBox(box) ? -Infinity : -gapInPlan(box, boxAround(point, 0))));

/** Empty where the site has one block. */
export const nameOfBlockAt = (federation: Federation, point: Vec3): string =>
  blocksOf(federation).length > 1 ? (blockAt(federation, point)?.name ?? '') : '';

/** The floor that is under the point, in the block that it is in. */
export function levelAt(federation: Federation, point: Vec3): Level | undefined {
  const storeys = blockAt(federation, point)?.storeys ?? [];
  const at = storeys.findLastIndex(({ level }) => level.elevation <= point[2] + FLOOR_ALLOWANCE);
  if (at < 1) return storeys.at(0)?.level;
  const [below, own] = [storeys[at - 1], storeys[at]];
  const spot = boxAround(point, 0);
  const isStaggered = own.level.elevation - below.level.elevation < STAGGERED && areApart(own.box, below.box);
  return (isStaggered && gapInPlan(below.box, spot) < gapInPlan(own.box, spot) ? below : own).level;
}

const onlyLevelOf = ({ bounds }: Federation): Level => ({ name: '', elevation: isEmptyBox(bounds) ? 0 : bounds[2] });

/** Where the models have no storeys, they are one. */
export const storeyAt = (federation: Federation, point: Vec3): Level =>
  levelAt(federation, point) ?? onlyLevelOf(federation);

/** For a plan of the whole site, which has a height and no place. */
export function storeyAtHeight(federation: Federation, z: number): Level {
  const levels = levelsOf(federation);
  return (
    levels.findLast(({ elevation }) => elevation <= z + FLOOR_ALLOWANCE) ?? levels.at(0) ?? onlyLevelOf(federation)
  );
}

export const nearestLevel = (federation: Federation, point: Vec3): Level | undefined =>
  maxBy(blockAt(federation, point)?.storeys ?? [], ({ level }) => -Math.abs(level.elevation - point[2]))?.level;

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
