/** Ways to share findings out into groups. Each gives a number for every finding, equal within a group. */
import { addTo, addUp, Interner, memoize, range } from '../base/collections';
import { seededRandom } from '../base/random';
import { mapInSteps, type Steps } from '../base/steps';
import { add, distance, scale, type Vec3 } from '../geometry/vector';
import { keyOfRef } from '../model/federation/element-ref';
import type { Finding } from './finding';

/**
 * The element in most findings takes them all, then the one in most of the rest, and so on: a duct through ten studs
 * is one group. Gives, for each finding, the place in its `elements` of the one that took it.
 */
export function* findCauses(findings: readonly Finding[]): Steps<number[]> {
  const table = new Interner<string, number[]>();
  const numberOf = memoize((ref: Finding['elements'][number]) => table.indexOf(keyOfRef(ref), () => []));
  const parties = yield* mapInSteps(findings, ({ elements }, index) =>
    elements.map((ref) => {
      const party = numberOf(ref);
      table.rows[party].push(index);
      return party;
    }),
  );
  const causes = findings.map(() => -1);
  const left = table.rows.map((own) => own.length);
  // An element whose count has dropped since it was queued is queued again under the new one.
  const queues = new Map<number, number[]>();
  left.forEach((count, party) => addTo(queues, count, party));
  for (let count = Math.max(0, ...queues.keys()); count > 0; count--) {
    yield* mapInSteps(queues.get(count) ?? [], (party) => {
      if (left[party] < count) return addTo(queues, left[party], party);
      for (const index of table.rows[party]) {
        if (causes[index] >= 0) continue;
        causes[index] = parties[index].indexOf(party);
        for (const other of parties[index]) left[other]--;
      }
    });
  }
  return causes;
}

const NEIGHBOURS = range(8).map((corner): Vec3 => [corner & 1, (corner >> 1) & 1, corner >> 2]);

/** Each point joins the nearest earlier group whose first point is within `radius` metres, so groups cannot chain. */
export function* clusterByRadius(points: readonly Vec3[], radius: number): Steps<number[]> {
  const leaders = new Map<string, number[]>();
  // A ball of the radius meets at most two cells along each axis.
  const cellOf = (point: Vec3, shift: number): Vec3 => {
    const [x, y, z] = point.map((value) => Math.floor(value / (2 * radius || 1) + shift));
    return [x, y, z];
  };
  return yield* mapInSteps(points, (point, index) => {
    let [nearest, least] = [index, radius];
    const corner = cellOf(point, -0.5);
    for (const offset of NEIGHBOURS) {
      for (const leader of leaders.get(add(corner, offset).join()) ?? []) {
        const apart = distance(point, points[leader]);
        if (apart <= least) [nearest, least] = [leader, apart];
      }
    }
    if (nearest === index) addTo(leaders, cellOf(point, 0).join(), index);
    return nearest;
  });
}

const MOST_ROUNDS = 25;

/** Seeded k-means++. There are fewer than `count` groups only if there are fewer distinct points. */
export function* clusterByCount(points: readonly Vec3[], count: number): Steps<number[]> {
  const random = seededRandom(1);
  const owner = points.map(() => 0);
  const nearest = points.map(() => Infinity);
  function* claim(centre: Vec3, group: number): Steps<void> {
    for (let index = 0; index < points.length; index++) {
      const point = points[index];
      const squared = (point[0] - centre[0]) ** 2 + (point[1] - centre[1]) ** 2 + (point[2] - centre[2]) ** 2;
      if (squared >= nearest[index]) continue;
      nearest[index] = squared;
      owner[index] = group;
    }
    yield;
  }

  let groups = 0;
  for (let seed = points.length ? 0 : -1; seed >= 0 && groups < count; groups++) {
    yield* claim(points[seed], groups);
    let ticket = random() * addUp(nearest);
    seed = nearest.findIndex((squared) => (ticket -= squared) < 0);
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = [...owner];
    const sums = range(groups).map(() => ({ total: [0, 0, 0] as Vec3, members: 0 }));
    points.forEach((point, index) => {
      const sum = sums[owner[index]];
      sum.total = add(sum.total, point);
      sum.members++;
    });
    nearest.fill(Infinity);
    for (const [group, { total, members }] of sums.entries()) yield* claim(scale(total, 1 / members), group);
    if (new Set(owner).size < groups) return before;
    if (owner.every((group, index) => group === before[index])) break;
  }
  return owner;
}
