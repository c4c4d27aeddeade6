import { Entity, type Link, type Named } from '../step/entity';
import { typeIdOf } from './types';

export const MATERIAL_LINK: Link = ['IfcRelAssociatesMaterial', 'RelatedObjects', 'RelatingMaterial'];

/** The ids of materials, or of sets or usages of them. An occurrence with none of its own has its type's. */
export function materialIdsOf(entity: Named): readonly number[] {
  const index = entity.file.indexOf(MATERIAL_LINK);
  return index.get(entity.id) ?? index.get(typeIdOf(entity) ?? -1) ?? [];
}

// prettier-ignore
const CONTENTS = [
  'ForLayerSet', 'ForProfileSet', 'ForProfileEndSet', 'MaterialLayers', 'MaterialProfiles', 'MaterialConstituents',
  'Materials', 'Material',
];

/** It, and the sets, layers, profiles, constituents and materials within it. Each material is there once. */
export function partsOfMaterial(whole: Entity): Entity[] {
  const parts = new Map([[whole.id, whole]]);
  for (const part of parts.values())
    for (const inner of CONTENTS.flatMap((name) => part.linked(name))) parts.set(inner.id, inner);
  return [...parts.values()];
}
