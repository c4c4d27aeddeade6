import { unique } from '../../base/collections';
import type { Unused } from '../../model/model';
import { MATERIAL_LINK, partsOfMaterial } from '../data/materials';
import { TYPING } from '../data/types';
import { StepFile } from '../step/step-file';

/** Materials are told apart by name, as their users do. */
export function readUnused(file: StepFile): Unused {
  const idleTypes = new Set(file.idsOf('IfcTypeObject'));
  for (const types of new Set(file.indexOf(TYPING).values())) for (const id of types) idleTypes.delete(id);
  const assigned = new Set<number>();
  file.indexOf(MATERIAL_LINK).forEach((ids, owner) => {
    if (!idleTypes.has(owner)) for (const id of ids) assigned.add(id);
  });
  // Revit writes a usage for every wall, all of a few sets.
  const wholes = unique([...assigned].map((id) => file.get(id)?.ids('ForLayerSet').at(0) ?? id));
  const inUse = new Set(
    wholes
      .flatMap((id) => file.get(id) ?? [])
      .flatMap(partsOfMaterial)
      .flatMap((part) => (part.isA('IfcMaterial') ? part.text('Name') : [])),
  );
  return {
    types: [...idleTypes].flatMap((id) => file.get(id) ?? []).map((type) => type.text('Name') || type.className),
    materials: unique(Array.from(file.all('IfcMaterial'), (material) => material.text('Name'))).filter(
      (name) => !inUse.has(name),
    ),
  };
}
