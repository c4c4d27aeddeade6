/** Designs, and what a supplier makes of them. Sizes are millimetres. */
import { range } from '../../src/core/base/collections';
import { extrusion } from '../../src/core/ifc/write/shapes';
import { mm } from './shapes';
import { boxed } from './site';

/** 6 m across the planks, 7 m along them. */
export const SLAB = boxed('IfcSlab', 'Floor', [0, 0, 3000], [6000, 7000, 3200]);
export const WALL = boxed('IfcWall', 'Wall', [0, -3000, 0], [4800, -2800, 2400]);

const core = (x) =>
  range(12).map((i) => mm([x + 70 * Math.cos((-i * Math.PI) / 6), 100 + 70 * Math.sin((-i * Math.PI) / 6)]));

/** Five hollow-core planks with joints of 20 mm. `change` may alter the ends or the height of each, or leave it out. */
export const planks = (change = () => ({})) =>
  range(5).flatMap((i) => {
    const { from = 0, to = 7000, z = 3000, thickness = 200, isLeftOut } = change(i) ?? {};
    const [left, right] = [i ? 10 : 0, i < 4 ? 1190 : 1200];
    const outline = [
      [left, 0],
      [right, 0],
      [right, thickness],
      [left, thickness],
    ].map(mm);
    const placement = { origin: mm([1200 * i, to, z]), zAxis: [0, -1, 0], xAxis: [1, 0, 0] };
    const shapes = [extrusion(outline, (to - from) / 1000, { holes: [200, 400, 600, 800, 1000].map(core), placement })];
    return isLeftOut ? [] : { ifcClass: 'IfcBuildingElementProxy', name: `Plank ${i}`, shapes };
  });

/** The wall in blocks of 600 by 300, in bond, with joints of 10 mm. */
export const blocks = ([dx, dy, dz] = [0, 0, 0], keeps = () => true) =>
  range(8).flatMap((course) =>
    range(9).flatMap((i) => {
      const start = 600 * i - (course % 2) * 300;
      const [from, to] = [Math.max(0, start), start + 600 >= 4800 ? 4800 : start + 590];
      const [min, max] = [
        [from + dx, dy - 3000, 300 * course + dz],
        [to + dx, dy - 2800, 300 * course + (course < 7 ? 290 : 300) + dz],
      ];
      return from < to && keeps(from, course) ? boxed('IfcBuildingElementProxy', `Block ${course}.${i}`, min, max) : [];
    }),
  );
