import { Interner } from '../../base/collections';
import type { Elements, ElementType, Model } from '../../model/model';
import { SET_LINKS } from '../data/properties';
import { predefinedTypesOf, typeIdOf } from '../data/types';
import { Placements } from '../shapes/placements';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';
import { Classifier } from './classify';
import { tabulateClassifications, tabulateMaterials, tabulateSystems } from './read-associations';
import { FacingReader } from './read-facing';
import { readRelations } from './read-relations';
import { readUnused } from './read-unused';

/** Without their property sets. */
export interface ElementData extends Pick<Model, 'classes' | 'materials' | 'classifications' | 'systems' | 'unused'> {
  elements: Omit<Elements, 'propertySets'>;
  types: Omit<ElementType, 'propertySets'>[];
}

/** The ids of the entities that become a model's rows, in order. */
export const listElements = (file: StepFile): number[] =>
  file.idsOf('IfcProject').concat(file.idsOf('IfcProduct').filter((id) => !file.classOf(id)?.isA('IfcPort')));

/** The type objects that the rows have, as they first have them, and each row's place among those or -1. */
export function listTypes(file: StepFile, ids: readonly number[]): { types: Entity[]; typeIndex: Int32Array } {
  const types = new Interner<number, Entity>();
  const typeIndex = new Int32Array(ids.length).map((_, row) => {
    const type = typeIdOf({ file, id: ids[row] });
    return type !== undefined && file.classOf(type) ? types.indexOf(type, () => file.get(type) as Entity) : -1;
  });
  return { types: types.rows, typeIndex };
}

/** Empty where the file's word says nothing. */
const predefinedTypeOf = (entity: Entity, type: Entity | undefined): string =>
  predefinedTypesOf(entity, type).find((word) => word !== 'NOTDEFINED' && word !== 'USERDEFINED') ?? '';

/** `metres` is the file's unit of length. */
export function readElements(
  file: StepFile,
  ids: readonly number[],
  metres: number,
  placements: Placements,
): ElementData {
  const count = ids.length;
  const { types, typeIndex } = listTypes(file, ids);
  const classifier = new Classifier();
  const facing = new FacingReader(count, placements);
  const classIndex = new Uint16Array(count);
  const [guid, name, description, objectType, tag, predefinedType]: string[][] = [[], [], [], [], [], []];
  const setNameOf = (id: number) => file.get(id)?.text('Name') ?? '';
  const setNamesOf = ({ id }: Entity) => (file.indexOf(SET_LINKS[0]).get(id) ?? []).map(setNameOf);
  ids.forEach((id, row) => {
    const entity = file.get(id) as Entity;
    const type = typeIndex[row] < 0 ? undefined : types[typeIndex[row]];
    guid.push(entity.text('GlobalId'));
    name.push(entity.text('Name'));
    description.push(entity.text('Description'));
    objectType.push(entity.text('ObjectType'));
    tag.push(entity.text('Tag') || entity.text('LongName'));
    predefinedType.push(predefinedTypeOf(entity, type));
    classIndex[row] = classifier.classIndexOf(
      entity,
      type?.className,
      [predefinedType[row], objectType[row]],
      setNamesOf,
    );
    facing.read(row, entity, type, classifier.classes.rows[classIndex[row]]);
  });

  const named = ids.map((id) => ({ file, id }));
  const materials = tabulateMaterials(file, named, metres);
  const classifications = tabulateClassifications(named);
  const systems = tabulateSystems(file, named);
  return {
    elements: {
      ...{ count, stepId: Uint32Array.from(ids), guid, name, description, objectType, tag, predefinedType },
      ...{ classIndex, typeIndex, ...readRelations(file, ids) },
      ...{ turn: facing.turn, handle: facing.handle },
      materials: materials.lists,
      classifications: classifications.lists,
      systems: systems.lists,
    },
    classes: classifier.classes.rows,
    types: types.map((type) => ({ name: type.text('Name'), className: type.className })),
    materials: materials.rows,
    classifications: classifications.rows,
    systems: systems.rows,
    unused: readUnused(file),
  };
}
