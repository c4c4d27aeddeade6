/** A person in the building, who stands on floors and stairs and is stopped by walls. Metres, in world coordinates. */
import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Line3, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { getOrCreate, maxBy, range } from '../core/base/collections';
import { boxAt, boxContains, boxesMeet, growBox, transformBox, type Box } from '../core/geometry/box';
import { invert, transformPoints, translation } from '../core/geometry/matrix';
import { add, dot, length, negate, scale, subtract, type Vec3 } from '../core/geometry/vector';
import { classOf, isA, wholesOf } from '../core/model/element';
import { boxOf, elementId, type ElementId, type Federation, type Located } from '../core/model/federation/federation';
import { hasShape } from '../core/model/shapes';
import { trianglesOf } from '../core/picture/view/look';

/** What is lower than `step` is stepped onto. `top` lets the head under a lintel or a flight of stairs. */
const BODY = { radius: 0.2, step: 0.4, top: 1.6 };
/** Less than the radius, so that no wall is passed within one move. */
const STRIDE = 0.08;
/** A floor is felt for at these places, so that a joint or an open riser is no hole. */
const TOES = [
  [0, 0],
  [0.1, 0],
  [-0.1, 0],
  [0, 0.1],
  [0, -0.1],
];
const DEEPEST_DROP = 30;
const ROOM = { enough: 2, sought: 5 };
/** Elements are gathered for this far round the walker. */
const NEIGHBOURHOOD = 4;
/** And for this far above and below. */
const FAR = 1e5;

const WALKED_THROUGH = ['IfcDoor', 'IfcFurnishingElement', 'IfcDistributionElement'];

function isObstacle({ model, row }: Located): boolean {
  const { role } = classOf(model, row);
  if (role === 'space' || role === 'opening' || !hasShape(model.shapes, row)) return false;
  return ![row, ...wholesOf(model, row)].some((one) => WALKED_THROUGH.some((name) => isA(model, one, name)));
}

interface Obstacle {
  id: ElementId;
  element: Located;
  box: Box;
}

const [onFace, onBody] = [new Vector3(), new Vector3()];

export class Walker {
  private near: { within: Box; obstacles: Obstacle[] } | undefined;
  private trees = new Map<ElementId, MeshBVH>();

  constructor(
    readonly federation: Federation,
    /** Nobody is stopped by what they cannot see. */
    private readonly isShown: (id: ElementId) => boolean = () => true,
  ) {}

  /** The height of what the feet would come to stand on. Undefined over nothing. */
  floorUnder([x, y, z]: Vec3): number | undefined {
    const top = z + BODY.step;
    let floor = -Infinity;
    for (const tree of this.treesIn([
      x - BODY.radius,
      y - BODY.radius,
      top - DEEPEST_DROP,
      x + BODY.radius,
      y + BODY.radius,
      top,
    ])) {
      for (const [dx, dy] of TOES) {
        const hit = tree.raycastFirst(new Ray(this.local([x + dx, y + dy, top]), new Vector3(0, 0, -1)), DoubleSide);
        if (hit) floor = Math.max(floor, top - hit.distance);
      }
    }
    return floor > -Infinity ? floor : undefined;
  }

  /** Where the feet are after trying a level move. They slide along walls and climb steps, and do not fall. */
  move(from: Vec3, by: Vec3): Vec3 {
    const strides = Math.max(1, Math.ceil(length(by) / STRIDE));
    let feet = from;
    for (let stride = 0; stride < strides; stride++) {
      const [x, y, z] = this.pushedClear(add(feet, scale(by, 1 / strides)));
      const floor = this.floorUnder([x, y, z]) ?? z;
      feet = [x, y, floor > z - BODY.step ? floor : z];
    }
    return feet;
  }

  /** `wanted`, unless a wall is close ahead. Then the level direction in which one gets furthest. */
  clearWay(feet: Vec3, wanted: Vec3): Vec3 {
    const roomAlong = (way: Vec3, most: number) => dot(subtract(this.move(feet, scale(way, most)), feet), way);
    if (roomAlong(wanted, ROOM.enough) > 0.95 * ROOM.enough) return wanted;
    const ways = range(8).map((eighth): Vec3 => [
      Math.cos((eighth * Math.PI) / 4),
      Math.sin((eighth * Math.PI) / 4),
      0,
    ]);
    return maxBy(ways, (way) => roomAlong(way, ROOM.sought)) ?? wanted;
  }

  private pushedClear(feet: Vec3): Vec3 {
    const { radius, step, top } = BODY;
    const [x, y, z] = feet;
    const spine = new Line3(this.local([x, y, z + step + radius]), this.local([x, y, z + top - radius]));
    const reach = new Box3().setFromPoints([spine.start, spine.end]).expandByScalar(2 * radius);
    for (const tree of this.treesIn(growBox([x, y, z, x, y, z + top], 2 * radius))) {
      tree.shapecast({
        intersectsBounds: (box) => box.intersectsBox(reach),
        intersectsTriangle(triangle) {
          const gap = triangle.closestPointToSegment(spine, onFace, onBody);
          const away = onBody.sub(onFace);
          const wanted = Math.sqrt(Math.max(0, radius ** 2 - away.z ** 2));
          const level = away.setZ(0).length();
          if (gap >= radius || level < 1e-6) return;
          for (const end of [spine.start, spine.end]) end.addScaledVector(away, wanted / level - 1);
        },
      });
    }
    return [spine.start.x + this.federation.origin[0], spine.start.y + this.federation.origin[1], z];
  }

  private local(point: Vec3): Vector3 {
    return new Vector3(...subtract(point, this.federation.origin));
  }

  private treesIn(box: Box): MeshBVH[] {
    if (!this.near || !boxContains(this.near.within, box)) this.near = this.gather(growBox(box, NEIGHBOURHOOD));
    return this.near.obstacles
      .filter(({ id, box: own }) => boxesMeet(own, box) && this.isShown(id))
      .map(({ id, element }) => getOrCreate(this.trees, id, () => this.treeOf(element)));
  }

  /** Lets go of the trees of what is left behind. */
  private gather(around: Box): Walker['near'] & object {
    const within: Box = [around[0], around[1], -FAR, around[3], around[4], FAR];
    const obstacles: Obstacle[] = [];
    for (const member of this.federation.members) {
      const { model } = member;
      const own = transformBox(invert(member.placement), within);
      for (let row = 0; row < model.elements.count; row++) {
        if (!boxesMeet(own, boxAt(model.shapes.boxes, row))) continue;
        const element = { member, model, row };
        if (isObstacle(element)) obstacles.push({ id: elementId(member.id, row), element, box: boxOf(element) });
      }
    }
    const kept = new Set(obstacles.map(({ id }) => id));
    this.trees = new Map([...this.trees].filter(([id]) => kept.has(id)));
    return { within, obstacles };
  }

  private treeOf(element: Located): MeshBVH {
    const corners = transformPoints(translation(negate(this.federation.origin)), trianglesOf([element]));
    return new MeshBVH(
      new BufferGeometry().setAttribute('position', new BufferAttribute(Float32Array.from(corners), 3)),
    );
  }
}
