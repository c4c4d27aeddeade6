import { getOrCreate } from '../../base/collections';
import { boxOfPoints, growBox } from '../../geometry/box';
import { eyeOf } from '../../geometry/camera';
import { isKept } from '../../geometry/clipping';
import { planarDistance, type Vec2 } from '../../geometry/planar';
import { rectAround } from '../../geometry/rect';
import { cross, distance, length, subtract, type Vec3 } from '../../geometry/vector';
import { SIDE_COLORS } from '../view/appearance';
import type { MarkOf } from '../view/mark';
import type { Handle } from '../view/pointer';
import type { Screen } from '../view/screen';
import { WHITE } from './shapes';
import { spriteOf, type Sprite } from './sprite';

/** Pixels. No two markers are nearer than this. */
const SPACING = 44;

interface Cluster {
  at: Vec2;
  indices: number[];
}

function gather(points: Vec3[], screen: Screen, reach = Infinity): Cluster[] {
  const eye = eyeOf(screen.camera);
  const cells = new Map<number, { x: number; y: number; indices: number[] }>();
  points.forEach((point, index) => {
    const pixel = screen.visiblePixelOf(point);
    if (!pixel || !isKept(screen.clipping, point) || distance(eye, point) > reach) return;
    const key = Math.floor(pixel[1] / (SPACING / 2)) * 4096 + Math.floor(pixel[0] / (SPACING / 2));
    const cell = getOrCreate(cells, key, () => ({ x: 0, y: 0, indices: [] }));
    cell.x += pixel[0];
    cell.y += pixel[1];
    cell.indices.push(index);
  });
  const clusters: Cluster[] = [];
  for (const { x, y, indices } of [...cells.values()].sort((p, q) => q.indices.length - p.indices.length)) {
    const at: Vec2 = [x / indices.length, y / indices.length];
    const near = clusters.find((cluster) => planarDistance(cluster.at, at) < SPACING);
    if (near) near.indices = near.indices.concat(indices);
    else clusters.push({ at, indices });
  }
  return clusters;
}

const shortCount = (count: number): string =>
  count < 1000 ? `${count}` : `${(count / 1000).toFixed(count < 9950 ? 1 : 0)}k`;

/** Metres across the picture. Zooming in would not part markers that are nearer each other than this. */
const ONE_PLACE = 0.5;

/** A click on a marker picks the first of its points if they are in one place, and otherwise zooms in on them. */
function handleOf(points: Vec3[], indices: number[], onPick: (index: number) => void): Handle {
  return {
    onClick({ screen: { camera }, zoomTo }) {
      const first = indices.reduce((least, index) => Math.min(least, index));
      const isNear = (index: number) =>
        length(cross(subtract(points[index], points[first]), camera.direction)) < ONE_PLACE;
      if (indices.every(isNear)) onPick(first);
      else zoomTo(growBox(boxOfPoints(indices.flatMap((index) => points[index])), ONE_PLACE));
    },
  };
}

export function layOutMarkers(
  { points, onPick, reach, color = SIDE_COLORS.shared }: MarkOf<'markers'>,
  screen: Screen,
): Sprite[] {
  return gather(points, screen, reach).map(({ at, indices }) => {
    const radius = indices.length === 1 ? 6 : Math.min(17, 8 + 2.5 * Math.log10(indices.length));
    const text = indices.length === 1 ? '' : shortCount(indices.length);
    return spriteOf(
      [
        { kind: 'disc', at, radius, fill: color, stroke: WHITE },
        { kind: 'label', box: rectAround(at, 2 * radius), text, size: 10, color: WHITE },
      ],
      onPick && handleOf(points, indices, onPick),
    );
  });
}
