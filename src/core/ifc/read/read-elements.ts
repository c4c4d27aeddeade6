import { IFCPORT, IFCPRODUCT, IFCPROJECT, IFCRELDEFINESBYPROPERTIES, IFCRELDEFINESBYTYPE } from 'web-ifc';
import { addTo, Interner, packLists, unique } from '../../base/collections';
import type { ElementType, Model, Unit } from '../../model/model';
import type { Entity, StepFile } from '../step/step-file';
import { Classifier } from './classify';
import { readClassifications, readMaterials, readSystems, type Associations } from './read-associations';
import { PropertyReader } from './read-properties';
import { readRelations, relatedIds } from './read-relations';
import { readUnused } from './read-unused';

type ElementData = Pick<
  Model,
  'elements' | 'classes' | 'types' | 'materials' | 'classifications' | 'systems' | 'properties' | 'unused'
>;

/** The entities that become a model's rows, in order. */
export function listElements(file: StepFile): Entity[] {
  const ports = new Set(file.idsOf(IFCPORT));
  const ids = [...file.idsOf(IFCPROJECT), ...file.idsOf(IFCPRODUCT).filter((id) => !ports.has(id))];
  return ids.flatMap((id) => file.get(id) ?? []);
}

/** Enumerations that come before PredefinedType in some classes, or say nothing. */
const NOT_A_TYPE = new Set(['NOTDEFINED', 'USERDEFINED', 'ELEMENT', 'COMPLEX', 'PARTIAL', 'T', 'F', 'U']);

const predefinedTypeOf = (entity: Entity | undefined): string =>
  entity?.enumerationsFrom(7).find((value) => !NOT_A_TYPE.has(value)) ?? '';

export function readElements(
  file: StepFile,
  bytes: Uint8Array,
  entities: Entity[],
  units: Map<string, Unit>,
): ElementData {
  const count = entities.length;
  const reader = new PropertyReader(file, bytes, units);
  const setsOf = new Map<number, number[]>();
  for (const [id, set] of relatedIds(file, IFCRELDEFINESBYPROPERTIES, 4, 5)) addTo(setsOf, id, set);
  const ownSets = entities.map(({ id }) => unique(reader.readSets(setsOf.get(id) ?? [])));

  const typeIdOf = new Map(relatedIds(file, IFCRELDEFINESBYTYPE, 4, 5));
  const typeEntities = new Map(unique(typeIdOf.values()).map((id) => [id, file.get(id)]));
  const typeOf = entities.map(({ id }) => typeEntities.get(typeIdOf.get(id) ?? -1));
  const types = new Interner<number, ElementType>();
  const typeIndex = Int32Array.from(typeOf, (type) =>
    type
      ? types.indexOf(type.id, () => ({
          name: type.text(2),
          className: type.className,
          propertySets: reader.readSets(type.ids(5)),
        }))
      : -1,
  );

  const properties = reader.build();
  const objectType = entities.map((entity) => entity.text(4));
  const predefinedType = entities.map((entity, row) => predefinedTypeOf(entity) || predefinedTypeOf(typeOf[row]));
  const classifier = new Classifier(file);
  const classIndex = Uint16Array.from(entities, (entity, row) => {
    const setNames = ownSets[row].map((set) => String(properties.literals[properties.setName[set]]));
    const labels = [
      predefinedType[row],
      objectType[row],
      ...setNames.filter((name) => name.startsWith('Pset_Provision')),
    ];
    return classifier.classIndexOf(entity, typeOf[row]?.className, labels);
  });

  const materials = readMaterials(file, units.get('LENGTHUNIT')?.factor ?? 1);
  const classifications = readClassifications(file);
  const systems = readSystems(file);
  const ownOrInherited = ({ byEntity }: Associations<unknown>) =>
    packLists(count, (row) => byEntity.get(entities[row].id) ?? byEntity.get(typeOf[row]?.id ?? -1));

  return {
    elements: {
      count,
      stepId: Uint32Array.from(entities, ({ id }) => id),
      guid: entities.map((entity) => entity.text(0)),
      name: entities.map((entity) => entity.text(2)),
      description: entities.map((entity) => entity.text(3)),
      objectType,
      tag: entities.map((entity) => entity.text(7)),
      predefinedType,
      classIndex,
      typeIndex,
      ...readRelations(file, new Map(entities.map(({ id }, row) => [id, row]))),
      materials: ownOrInherited(materials),
      classifications: ownOrInherited(classifications),
      systems: ownOrInherited(systems),
      propertySets: packLists(count, (row) => ownSets[row]),
    },
    classes: classifier.classes.rows,
    types: types.rows,
    materials: materials.rows,
    classifications: classifications.rows,
    systems: systems.rows,
    properties,
    unused: readUnused(file, typeEntities.keys(), materials),
  };
}
