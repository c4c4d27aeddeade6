import type { Vec3 } from '../../core/geometry/vector';
import type { ProductSpec } from '../../core/ifc/write/ifc-writer';
import { box, instance, turned, type Extrusion, type Solid } from '../../core/ifc/write/shapes';
import { BAY, STOREY } from './dimensions';

export const NORTH = 1;
export const SOUTH = -1;
export type Side = typeof NORTH | typeof SOUTH;
export const SIDES: readonly Side[] = [SOUTH, NORTH];

/** Local (u, v, z) coordinates for one side of one bay on one level. The south side mirrors the north. */
export class Frame {
  constructor(
    readonly level: number,
    readonly line: number,
    readonly side: Side = NORTH,
  ) {}

  /** Names an element for good: its GlobalId is made from this. */
  key(name: string): string {
    return `${this.level}/${this.line}/${this.side}/${name}`;
  }

  at(u: number, v: number, z: number): Vec3 {
    return [this.line * BAY + u, this.side * v, this.level * STOREY + z];
  }

  /** A box in the site's frame. */
  box(min: Vec3, max: Vec3): Extrusion {
    const [a, b] = [this.at(...min), this.at(...max)];
    return box([a[0], Math.min(a[1], b[1]), a[2]], [b[0], Math.max(a[1], b[1]), b[2]]);
  }

  /** Solids in local coordinates as a mapped instance, turned by `angle` and moved to `origin`. */
  place(solids: readonly Solid[], origin: Vec3 = [0, 0, 0], angle = 0): Pick<ProductSpec, 'shapes' | 'placement'> {
    const mirrored = this.side === SOUTH;
    return {
      shapes: [instance(solids, { mirrored })],
      placement: turned(this.at(...origin), mirrored ? Math.PI - angle : angle),
    };
  }
}
