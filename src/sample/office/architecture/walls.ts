import type { ElementSpec, Product } from '../../../core/ifc/write/ifc-writer';
import { painted, type Colour } from '../../../core/ifc/write/shapes';
import type { Area } from '../dimensions';
import type { Frame } from '../frame';
import { kind, wallQuantities } from '../kinds';
import { PALETTE } from '../palette';
import type { TradeModel } from '../project';
import type { Span } from '../solids';
import { CONCRETE } from '../structure';

export interface WallKind {
  spec: ElementSpec;
  colour: Colour;
}

export const CORE_WALL: WallKind = {
  spec: kind('IfcWall', 'Core wall', { ...CONCRETE, type: 'Concrete wall 200', predefinedType: 'SHEAR' }),
  colour: PALETTE.concrete,
};

export const partitionKind = (name: string, thickness: number, fireRating: string): WallKind => ({
  spec: kind('IfcWall', name, {
    type: `Stud partition ${Math.round(1000 * thickness)}`,
    predefinedType: 'PARTITIONING',
    material: 'Plasterboard',
    code: 'C1010',
    common: { IsExternal: false, LoadBearing: false, FireRating: fireRating },
  }),
  colour: PALETTE.plaster,
});

/** Openings reach this far out of their wall, which spares a viewer's booleans the faces in one plane. */
const OVERCUT = 0.05;

/** A straight wall on an area. `cut` makes an opening through it in the direction of v. */
export function addWall(model: TradeModel, frame: Frame, name: string, wallKind: WallKind, area: Area, height: number) {
  const { u, v } = area;
  const [width, length] = [u[1] - u[0], v[1] - v[0]].sort((a, b) => a - b);
  const wall = model.add(frame, name, {
    ...wallKind.spec,
    shapes: [painted(frame.box([u[0], v[0], 0], [u[1], v[1], height]), wallKind.colour)],
    quantities: wallQuantities(length, width, height),
  });
  const cut = (hole: string, [from, to]: Span, [bottom, top]: Span): Product => {
    const shape = frame.box([from, v[0] - OVERCUT, bottom || -OVERCUT], [to, v[1] + OVERCUT, top]);
    return model.cut(wall, frame, `${name} ${hole}`, { shapes: [shape] });
  };
  return { cut };
}
