/** Materials, classifications and systems: small tables, and the rows that each entity id is tied to. */
import { IFCRELASSIGNSTOGROUP, IFCRELASSOCIATESCLASSIFICATION, IFCRELASSOCIATESMATERIAL, IFCSYSTEM } from 'web-ifc';
import { addTo, getOrCreate, Interner } from '../../base/collections';
import type { Classification, Material, System } from '../../model/model';
import type { Entity, StepFile } from '../step/step-file';

export interface Associations<Row> {
  rows: Row[];
  byEntity: Map<number, number[]>;
}

/** These entities may refer to one another; this ends a circle. */
const DEEPEST_NESTING = 16;

function associate<Row>(
  file: StepFile,
  relationType: number,
  targetPosition: number,
  read: (target: Entity) => Row[],
): Associations<Row> {
  const table = new Interner<string, Row>();
  const rowsOfTarget = new Map<number, number[]>();
  const byEntity = new Map<number, number[]>();
  for (const relation of file.all(relationType)) {
    const rows = getOrCreate(rowsOfTarget, relation.ids(targetPosition)[0], () =>
      relation
        .entities(targetPosition)
        .flatMap(read)
        .map((row) => table.indexOf(JSON.stringify(row), () => row)),
    );
    for (const id of relation.ids(4)) for (const row of rows) addTo(byEntity, id, row);
  }
  return { rows: table.rows, byEntity };
}

/** Where each kind of material container keeps its contents. */
const MATERIAL_CONTENTS: Record<string, number | undefined> = {
  IFCMATERIALLIST: 0,
  IFCMATERIALLAYERSETUSAGE: 0,
  IFCMATERIALLAYERSET: 0,
  IFCMATERIALPROFILESETUSAGE: 0,
  IFCMATERIALPROFILESETUSAGETAPERING: 0,
  IFCMATERIALPROFILESET: 2,
  IFCMATERIALPROFILE: 2,
  IFCMATERIALPROFILEWITHOFFSETS: 2,
  IFCMATERIALCONSTITUENTSET: 2,
  IFCMATERIALCONSTITUENT: 2,
};

export function readMaterials(file: StepFile, metresPerUnit: number): Associations<Material> {
  function read(entity: Entity, nesting: number): Material[] {
    const className = entity.className.toUpperCase();
    if (className === 'IFCMATERIAL') return [{ name: entity.text(0) }];
    if (className === 'IFCMATERIALLAYER' || className === 'IFCMATERIALLAYERWITHOFFSETS') {
      return [
        { name: entity.entity(0)?.text(0) ?? entity.text(3), thickness: (entity.number(1) ?? 0) * metresPerUnit },
      ];
    }
    const position = MATERIAL_CONTENTS[className];
    if (position === undefined || nesting > DEEPEST_NESTING) return [];
    return entity.entities(position).flatMap((inner) => read(inner, nesting + 1));
  }
  return associate(file, IFCRELASSOCIATESMATERIAL, 5, (material) => read(material, 0));
}

export function readClassifications(file: StepFile): Associations<Classification> {
  const isReference = (entity?: Entity) => entity?.className.toUpperCase() === 'IFCCLASSIFICATIONREFERENCE';
  return associate(file, IFCRELASSOCIATESCLASSIFICATION, 5, (target) => {
    if (target.className.toUpperCase() === 'IFCCLASSIFICATIONNOTATION') {
      return target.entities(0).map((facet) => ({ system: '', code: facet.text(0), name: '' }));
    }
    if (!isReference(target)) return [{ system: target.text(3), code: '', name: '' }];
    let source = target.entity(3);
    for (let nesting = 0; isReference(source) && nesting < DEEPEST_NESTING; nesting++) source = source?.entity(3);
    return [{ system: source?.text(3) ?? '', code: target.text(1), name: target.text(2) }];
  });
}

export function readSystems(file: StepFile): Associations<System> {
  const systemIds = new Set(file.idsOf(IFCSYSTEM));
  return associate(file, IFCRELASSIGNSTOGROUP, 6, (group) =>
    systemIds.has(group.id) && group.className.toUpperCase() !== 'IFCZONE'
      ? [{ name: group.text(2) || group.text(4), kind: group.enumerationsFrom(5)[0] ?? '' }]
      : [],
  );
}
