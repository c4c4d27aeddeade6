import type { Vec2 } from '../geometry/planar';
import type { Vec3 } from '../geometry/vector';
import type { Polygon } from '../picture/cut/unite';

/** An upright cut through a finding. Lengths are metres: sideways from the finding, and up from the floor. */
export interface CrossSection {
  /** In the order in which they are drawn. `a` gives way to `b`. */
  parts: {
    role: 'fabric' | 'structure' | 'ceiling' | 'service' | 'b' | 'a' | 'shared';
    polygons: Polygon[];
    lines: Vec2[][];
  }[];
  /** The heights that it shows. */
  span: [bottom: number, top: number];
  /** Highest first. */
  levels: { label: string; height: number; role?: 'a' | 'b' }[];
  /** Under `soffit`: what a service needs to pass, and what there is. */
  room?: { soffit: number; needs: number; has: number };
  storey: string;
  /** In the world: the foot of the finding on its floor, and the side from which it is seen. */
  origin: Vec3;
  toViewer: Vec3;
}
