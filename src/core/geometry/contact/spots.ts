import { maxBy } from '../../base/collections';
import { add, along, distance, lerp, subtract, type Vec3 } from '../vector';
import type { Overlap } from './intersect';

/** The centre of one piece of what two bodies share. */
export interface Spot {
  overlap: Overlap;
  point: Vec3;
  /** Cubic metres; 0 for a piece of surface or a crossing line. */
  volume: number;
}

/** Largest first. */
export function listSpots(overlaps: Overlap[]): Spot[] {
  const spots: Spot[] = [];
  for (const overlap of overlaps) {
    for (const cell of overlap.cells) {
      const { volume, centroid } = cell.measure();
      spots.push({ overlap, point: centroid, volume });
    }
    for (const cell of [...overlap.skinInA, ...overlap.skinInB])
      spots.push({ overlap, point: cell.middle(), volume: 0 });
    for (const [from, to] of overlap.crossings) spots.push({ overlap, point: lerp(from, to, 0.5), volume: 0 });
  }
  return spots.sort((a, b) => b.volume - a.volume);
}

/** The centroid of all that is shared if both bodies hold it, as they do not for a ring; else the spot nearest to it. */
export function centralSpot(spots: Spot[], isShared: (point: Vec3) => boolean): Spot {
  if (spots.length === 1) return spots[0];
  const origin = spots[0].point;
  const weightOf = (spot: Spot) => (spots[0].volume > 0 ? spot.volume : 1);
  const total = spots.reduce((sum, spot) => sum + weightOf(spot), 0);
  let offset: Vec3 = [0, 0, 0];
  for (const spot of spots) offset = along(offset, subtract(spot.point, origin), weightOf(spot) / total);
  const centroid = add(origin, offset);
  const sizeable = spots.filter((spot) => spot.volume >= spots[0].volume / 10);
  const nearest = maxBy(sizeable, (spot) => -distance(spot.point, centroid)) ?? spots[0];
  return isShared(centroid) ? { ...nearest, point: centroid } : nearest;
}
