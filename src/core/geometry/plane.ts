import type { Box } from './box';
import type { Matrix } from './matrix';
import { dot, type Vec3 } from './vector';

/** The points p with (x, y, z)·p = offset. The normal is a unit vector, and "behind" is the side that it points away from. */
export class Plane {
  constructor(
    readonly x: number,
    readonly y: number,
    readonly z: number,
    readonly offset: number,
  ) {}

  static through(point: Vec3, normal: Vec3): Plane {
    return new Plane(normal[0], normal[1], normal[2], dot(normal, point));
  }

  /** The plane where coordinate `axis` equals `value`, facing up that axis. */
  static across(axis: number, value: number): Plane {
    return new Plane(axis === 0 ? 1 : 0, axis === 1 ? 1 : 0, axis === 2 ? 1 : 0, value);
  }

  get normal(): Vec3 {
    return [this.x, this.y, this.z];
  }

  /** Negative behind the plane. */
  heightOf(p: Vec3): number {
    return this.x * p[0] + this.y * p[1] + this.z * p[2] - this.offset;
  }

  /** Of point number `at / 3` in a flat x, y, z array. */
  heightAt(points: number[], at: number): number {
    return this.x * points[at] + this.y * points[at + 1] + this.z * points[at + 2] - this.offset;
  }

  highestOf(points: number[]): number {
    let highest = -Infinity;
    for (let at = 0; at < points.length; at += 3) {
      const height = this.heightAt(points, at);
      if (height > highest) highest = height;
    }
    return highest;
  }

  lowestOf(points: number[]): number {
    let lowest = Infinity;
    for (let at = 0; at < points.length; at += 3) {
      const height = this.heightAt(points, at);
      if (height < lowest) lowest = height;
    }
    return lowest;
  }

  flipped(): Plane {
    return new Plane(-this.x, -this.y, -this.z, -this.offset);
  }

  raised(height: number): Plane {
    return new Plane(this.x, this.y, this.z, this.offset + height);
  }

  /** The plane after a map that keeps lengths, given that map's inverse. */
  placed(inverse: Matrix): Plane {
    const { x, y, z } = this;
    return new Plane(
      x * inverse[0] + y * inverse[1] + z * inverse[2],
      x * inverse[3] + y * inverse[4] + z * inverse[5],
      x * inverse[6] + y * inverse[7] + z * inverse[8],
      this.offset - x * inverse[9] - y * inverse[10] - z * inverse[11],
    );
  }
}

/** Facing outward. */
export const planesOfBox = (box: Box): Plane[] => [
  new Plane(-1, 0, 0, -box[0]),
  new Plane(0, -1, 0, -box[1]),
  new Plane(0, 0, -1, -box[2]),
  new Plane(1, 0, 0, box[3]),
  new Plane(0, 1, 0, box[4]),
  new Plane(0, 0, 1, box[5]),
];
