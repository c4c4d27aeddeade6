/** The colours that a file gives its shapes and materials. */
import { getOrCreate } from '../../base/collections';
import type { Rgba } from '../../model/shapes-builder';
import { materialIdsOf, partsOfMaterial } from '../data/materials';
import { Entity, ITSELF, type Link } from '../step/entity';
import { StepFile } from '../step/step-file';

const STYLES_OF_ITEM: Link = ['IfcStyledItem', 'Item', 'Styles'];
const MAP_OF_FACE_SET: Link = ['IfcIndexedColourMap', 'MappedTo', ITSELF];
const LOOKS_OF_MATERIAL: Link = ['IfcMaterialDefinitionRepresentation', 'RepresentedMaterial', 'Representations'];

const toByte = (share: number): number => Math.round(255 * Math.min(1, Math.max(0, share)));

const toRgba = ([red = 0, green = 0, blue = 0]: (number | undefined)[], opacity: number): Rgba => [
  toByte(red),
  toByte(green),
  toByte(blue),
  toByte(opacity),
];

/** From a styled representation or item, a style assignment or a surface style, down to its shading. */
function shadingIn(outer: Entity): Rgba | undefined {
  const reached = new Map([[outer.id, outer]]);
  for (const style of reached.values()) {
    const color = style.one('SurfaceColour');
    if (color)
      return toRgba(
        ['Red', 'Green', 'Blue'].map((name) => color.number(name)),
        1 - (style.number('Transparency') ?? 0),
      );
    for (const inner of [...style.linked('Styles'), ...style.linked('Items')]) reached.set(inner.id, inner);
  }
  return undefined;
}

export class Styles {
  private readonly known = new Map<number, Rgba | null>();

  constructor(private readonly file: StepFile) {}

  /** A result with no colour of its own has that of its first operand, and a surface model that of its first shell. */
  ofItem(item: Entity): Rgba | undefined {
    let passed: Set<number> | undefined;
    for (let one = item; ;) {
      const color = this.firstOf(this.file.indexOf(STYLES_OF_ITEM).get(one.id), shadingIn) ?? this.ofColorMap(one);
      const inner = color
        ? undefined
        : (one.one('FirstOperand') ?? one.one('TreeRootExpression') ?? one.one('SbsmBoundary') ?? one.one('FbsmFaces'));
      if (!inner || (passed ??= new Set()).add(one.id).has(inner.id)) return color;
      one = inner;
    }
  }

  /** Of the first of its materials that has one. */
  ofElement(element: Entity): Rgba | undefined {
    return this.firstOf(materialIdsOf(element), (whole) =>
      partsOfMaterial(whole)
        .map(({ id }) => this.firstOf(this.file.indexOf(LOOKS_OF_MATERIAL).get(id), shadingIn))
        .find(Boolean),
    );
  }

  /** A part has one colour, so it takes that of its first face. */
  private ofColorMap(item: Entity): Rgba | undefined {
    return this.firstOf(this.file.indexOf(MAP_OF_FACE_SET).get(item.id), (map) => {
      const color = map.one('Colours')?.numberRows('ColourList')[(map.number('ColourIndex') ?? 1) - 1];
      return color && toRgba(color, map.number('Opacity') ?? 1);
    });
  }

  private firstOf(ids: readonly number[] | undefined, read: (entity: Entity) => Rgba | undefined): Rgba | undefined {
    if (!ids) return undefined;
    for (const id of ids) {
      const color = getOrCreate(this.known, id, () => {
        const entity = this.file.get(id);
        return (entity && read(entity)) ?? null;
      });
      if (color) return color;
    }
    return undefined;
  }
}
