import { Interner, packLists, unique } from '../../base/collections';
import type { ElementType, Model, Unit } from '../../model/model';
import { SET_LINKS } from '../data/properties';
import { predefinedTypesOf, typeIdOf } from '../data/types';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';
import { Classifier } from './classify';
import { tabulateClassifications, tabulateMaterials, tabulateSystems } from './read-associations';
import { PropertyReader } from './read-properties';
import { readRelations } from './read-relations';
import { readUnused } from './read-unused';

type ElementData = Pick<
  Model,
  'elements' | 'classes' | 'types' | 'materials' | 'classifications' | 'systems' | 'properties' | 'unused'
>;

/** The entities that become a model's rows, in order. */
export function listElements(file: StepFile): Entity[] {
  const ports = new Set(file.idsOf('IfcPort'));
  const ids = [...file.idsOf('IfcProject'), ...file.idsOf('IfcProduct').filter((id) => !ports.has(id))];
  return ids.flatMap((id) => file.get(id) ?? []);
}

/** Empty where the file's word says nothing. */
const predefinedTypeOf = (entity: Entity, type: Entity | undefined): string =>
  predefinedTypesOf(entity, type).find((word) => word !== 'NOTDEFINED' && word !== 'USERDEFINED') ?? '';

export function readElements(file: StepFile, entities: Entity[], units: Map<string, Unit>): ElementData {
  const count = entities.length;
  const reader = new PropertyReader(file, units);
  const setsOf = file.indexOf(SET_LINKS[0]);
  const ownSets = entities.map(({ id }) => unique(reader.readSets(setsOf.get(id) ?? [])));

  const typeIds = entities.map((entity) => typeIdOf(entity) ?? -1);
  const typeEntities = new Map(unique(typeIds).map((id) => [id, file.get(id)]));
  const typeOf = typeIds.map((id) => typeEntities.get(id));
  const types = new Interner<number, ElementType>();
  const typeIndex = Int32Array.from(typeOf, (type) =>
    type
      ? types.indexOf(type.id, () => ({
          name: type.text('Name'),
          className: type.className,
          propertySets: reader.readSets(type.ids('HasPropertySets')),
        }))
      : -1,
  );

  const properties = reader.build();
  const objectType = entities.map((entity) => entity.text('ObjectType'));
  const predefinedType = entities.map((entity, row) => predefinedTypeOf(entity, typeOf[row]));
  const classifier = new Classifier();
  const classIndex = Uint16Array.from(entities, (entity, row) => {
    const setNames = ownSets[row].map((set) => String(properties.literals[properties.setName[set]]));
    const labels = [
      predefinedType[row],
      objectType[row],
      ...setNames.filter((name) => /^Pset_(BuildingElementProxy)?Provision/.test(name)),
    ];
    return classifier.classIndexOf(entity, typeOf[row]?.className, labels);
  });

  const materials = tabulateMaterials(file, entities, units.get('LENGTHUNIT')?.factor ?? 1);
  const classifications = tabulateClassifications(entities);
  const systems = tabulateSystems(file, entities);

  return {
    elements: {
      count,
      stepId: Uint32Array.from(entities, ({ id }) => id),
      guid: entities.map((entity) => entity.text('GlobalId')),
      name: entities.map((entity) => entity.text('Name')),
      description: entities.map((entity) => entity.text('Description')),
      objectType,
      tag: entities.map((entity) => entity.text('Tag') || entity.text('LongName')),
      predefinedType,
      classIndex,
      typeIndex,
      ...readRelations(file, new Map(entities.map(({ id }, row) => [id, row]))),
      materials: materials.lists,
      classifications: classifications.lists,
      systems: systems.lists,
      propertySets: packLists(count, (row) => ownSets[row]),
    },
    classes: classifier.classes.rows,
    types: types.rows,
    materials: materials.rows,
    classifications: classifications.rows,
    systems: systems.rows,
    properties,
    unused: readUnused(file),
  };
}
