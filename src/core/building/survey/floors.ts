/** The heights of a model's storeys, also where the file gives them all the same. */
import { groupBy, maxBy } from '../../base/collections';
import { unionOfBoxes } from '../../geometry/box';
import { storeyOf } from '../../model/element';
import type { ModelAsRead } from '../../model/model';
import type { Floor } from '../../model/survey';
import type { Item } from './item';

/** What shows where a floor is, the surest first, with the side of its box that is there. */
const WITNESSES: [kinds: Item['kind'][], side: 2 | 5][] = [
  [['wall', 'column', 'furniture'], 2],
  [['slab', 'roof'], 5],
  [['foundation'], 5],
];

/** Metres. Doors stand on the finished floor, and walls at most this far under it. */
const FINISHES = 0.2;

/** To the centimetre. */
function commonestHeight(items: readonly Item[], side: 2 | 5): number | undefined {
  const groups = groupBy(items, ({ box }) => Math.round(100 * box[side]));
  const centimetres = maxBy(groups, ([height, { length }]) => length - height / 1e9)?.[0];
  return centimetres === undefined ? undefined : centimetres / 100 + 0;
}

function heightOf(items: readonly Item[]): number | undefined {
  const found = WITNESSES.map(([kinds, side]) => ({ own: items.filter(({ kind }) => kinds.includes(kind)), side }));
  // Two stray walls do not outvote three hundred piles.
  const most = Math.max(...found.map(({ own }) => own.length));
  const { own, side } = found.find((one) => one.own.length >= most / 20) ?? found[0];
  const height = commonestHeight(own, side);
  if (height === undefined) return undefined;
  const doors = items.filter(({ kind, box }) => kind === 'door' && Math.abs(box[2] - height) <= FINISHES);
  return commonestHeight(doors, 2) ?? height;
}

/** Metres. What is filed under two storeys of one height stands at least this far apart if the heights are void. */
const APART = 1.5;

export function findFloors(model: ModelAsRead, items: readonly Item[]): Floor[] {
  const byStorey = groupBy(items, ({ row }) => storeyOf(model, row));
  const floors = model.storeys.map(({ element, elevation }) => {
    const own = byStorey.get(element) ?? [];
    const bottoms = Float64Array.from(own, ({ box }) => box[2]).sort();
    return { own, elevation, middle: bottoms.at(bottoms.length >> 1) ?? NaN };
  });
  const levelWith = (height: number) => floors.filter(({ elevation }) => Math.abs(elevation - height) < 0.001);
  const isVoid = floors.some((p) => levelWith(p.elevation).some((q) => p.middle - q.middle > APART));
  return floors.map(({ own, elevation }) => {
    const isDerived = isVoid && levelWith(elevation).length > 1;
    const box = own.length ? unionOfBoxes(own.map((item) => item.box)) : null;
    return { elevation: isDerived ? (heightOf(own) ?? null) : elevation, isDerived, box };
  });
}
