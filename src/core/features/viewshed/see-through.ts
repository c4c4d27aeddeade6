/** What counts as glass, as a door, and as something that can block sight at all. */
import { classOf, isA, materialsOf, wholesOf } from '../../model/element';
import type { Model } from '../../model/model';
import { partsOf, type Shapes } from '../../model/shapes';

export interface Blocking {
  glassBlocks: boolean;
  doorsBlock: boolean;
}

/** Of 255. A part that its file colours less opaque than this is glass. */
const OPAQUE = 230;
const GLASS_NAME = /\b(glass?|glazing|glazed|verglasung|beglazing|verre|vitrage|vidrio|vetro)\b/i;
/** What is walked on stays a surface, however clear it is. */
const UNDERFOOT = ['IfcSlab', 'IfcStair', 'IfcStairFlight', 'IfcRamp', 'IfcRampFlight'];

export const isClearPart = ({ partColor }: Shapes, part: number): boolean => partColor[4 * part + 3] < OPAQUE;

const isOrIsPartOf = (model: Model, row: number, className: string): boolean =>
  isA(model, row, className) || wholesOf(model, row).some((whole) => isA(model, whole, className));

/** For exports that give a curtain wall's panes a material but no transparency. */
function isGlassPanel(model: Model, row: number): boolean {
  if (!isA(model, row, 'IfcPlate')) return false;
  const materials = materialsOf(model, row);
  return materials.length > 0 && materials.every(({ name }) => GLASS_NAME.test(name));
}

/** How much of an element blocks sight. A window goes with its frame, whose bars a height map would take for walls. */
export function blockingPartsOf(
  model: Model,
  row: number,
  { glassBlocks, doorsBlock }: Blocking,
): 'all' | 'opaque' | 'none' {
  const { role, lineage } = classOf(model, row);
  if (role !== 'physical') return role === 'terrain' ? 'all' : 'none';
  if (!doorsBlock && isOrIsPartOf(model, row, 'IfcDoor')) return 'none';
  if (glassBlocks || UNDERFOOT.some((name) => lineage.includes(name))) return 'all';
  if (isOrIsPartOf(model, row, 'IfcWindow')) return 'none';
  const areClear = partsOf(model.shapes, row).map(({ index }) => isClearPart(model.shapes, index));
  if (!areClear.includes(true)) return isGlassPanel(model, row) ? 'none' : 'all';
  return areClear.includes(false) ? 'opaque' : 'none';
}
