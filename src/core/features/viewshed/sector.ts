/** A range of bearings, in degrees clockwise from the world's y axis. It may cross north. */
export interface Sector {
  /** From 0 up to 360. */
  start: number;
  /** Clockwise from the start; at most 360. */
  width: number;
}

const toBearing = (degrees: number): number => ((degrees % 360) + 360) % 360;

export const sectorAround = (heading: number, fieldOfView: number): Sector => ({
  start: toBearing(heading - fieldOfView / 2),
  width: fieldOfView,
});

/** None, one or two ranges, in clockwise order from the start of `a`. Sectors that only touch have none. */
export function overlapOfSectors(a: Sector, b: Sector): Sector[] {
  if (a.width >= 360) return [b];
  if (b.width >= 360) return [a];
  const offset = toBearing(b.start - a.start);
  return [offset - 360, offset].flatMap((start) => {
    const [from, to] = [Math.max(0, start), Math.min(a.width, start + b.width)];
    return to > from ? [{ start: toBearing(a.start + from), width: to - from }] : [];
  });
}
