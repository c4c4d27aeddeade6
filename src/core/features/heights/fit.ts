/** Whether a service has room under a beam. Lengths are metres, and heights are above the floor. */
import { maxBy } from '../../base/collections';
import { around } from '../../building/across/seen';
import { insulationThicknessOf } from '../../building/measure-run';
import { lineOf } from '../../building/runs';
import { isRun, isService, thingOf, type Thing } from '../../building/thing';
import { growBox } from '../../geometry/box';
import type { Vec3 } from '../../geometry/vector';
import { ceilingAt, floorAt, LOWEST_OVERHEAD, spanAt } from './overhead';

/** Kept free above and below a service, to fix it. */
export const WORKING_GAP = 0.025;
/** Where there is no ceiling. */
export const HEADROOM = 2.1;

export interface Fit {
  /** World Z. */
  floor: number;
  /** The underside of the beam. */
  soffit: number;
  /** The underside of the ceiling, if there is one. */
  ceiling?: number;
  /** Of the service as it is drawn. */
  bottom: number;
  top: number;
  /** Between the soffit and the top of the ceiling, or the headroom. Never less than nothing. */
  has: number;
  needs: number;
}

export const isUpright = (thing: Thing): boolean => isRun(thing) && Math.abs(lineOf(thing)?.heading[2] ?? 0) > 0.8;

/** A product belongs where it is, and a hose leads to one, so lowering either settles nothing. */
export const mayPassUnder = (thing: Thing): boolean => isRun(thing) && !isUpright(thing) && thing.sort !== 'flexible';

/** A fitting needs what its run does. */
function heightOf(service: Thing, [bottom, top]: [number, number]): number {
  const line = isRun(service) && !service.wrapped ? lineOf(service) : undefined;
  if (!line) return isRun(service) ? Math.min(top - bottom, service.form.size[1]) : top - bottom;
  return (
    (isUpright(service) ? Math.min(line.width, line.height) : line.height) + 2 * (insulationThicknessOf(service) ?? 0)
  );
}

/** A ceiling stops at a wall, and a beam is often over one. */
const BESIDE = 0.5;

function ceilingNear(service: Thing, point: Vec3, floor: number, below: number) {
  const own = ceilingAt(service.member.federation, point, floor, below);
  if (own) return own;
  const [x, y] = point;
  const [west, south, , east, north] = growBox([x, y, 0, x, y, 0], BESIDE);
  const near = around(service.seen, 'fabric', [west, south, floor + LOWEST_OVERHEAD, east, north, below]).map(thingOf);
  const isThere = ({ sort, seen: { box } }: Thing) =>
    sort === 'ceiling' &&
    [west, east].some((side) =>
      [south, north].some((end) => ceilingAt(service.member.federation, [side, end, box[2]], floor, below)),
    );
  const { box } = maxBy(near.filter(isThere), ({ seen }) => seen.box[2])?.seen ?? {};
  return box && { bottom: box[2], top: box[5] };
}

/** Undefined unless it is a service overhead, against a beam. */
export function fitUnder(service: Thing, obstacle: Thing, point: Vec3): Fit | undefined {
  if (!isService(service) || obstacle.sort !== 'beam') return undefined;
  const [span, [soffit]] = [spanAt(service, point), spanAt(obstacle, point)];
  const floor = floorAt(service.member.federation, [point[0], point[1], soffit - 0.1]);
  if (soffit - floor < LOWEST_OVERHEAD) return undefined;
  const ceiling = ceilingNear(service, point, floor, soffit);
  return {
    ...{ floor, soffit: soffit - floor, ceiling: ceiling && ceiling.bottom - floor },
    ...{ bottom: span[0] - floor, top: span[1] - floor },
    has: Math.max(0, soffit - (ceiling?.top ?? floor + HEADROOM)),
    needs: heightOf(service, span) + 2 * WORKING_GAP,
  };
}

/** What is lacking; nought or less if it fits. */
export const lackOf = ({ needs, has }: Fit): number => needs - has - 5e-4;
