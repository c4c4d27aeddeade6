import { IFCMATERIAL, IFCTYPEOBJECT } from 'web-ifc';
import { unique } from '../../base/collections';
import type { Material, Unused } from '../../model/model';
import type { StepFile } from '../step/step-file';
import type { Associations } from './read-associations';

/** `usedTypes` are the ids of the types that something has. Materials are told apart by name, as their users do. */
export function readUnused(file: StepFile, usedTypes: Iterable<number>, materials: Associations<Material>): Unused {
  const idleTypes = new Set(file.idsOf(IFCTYPEOBJECT));
  for (const id of usedTypes) idleTypes.delete(id);
  const inUse = new Set<string>();
  for (const [id, rows] of materials.byEntity) {
    if (!idleTypes.has(id)) for (const row of rows) inUse.add(materials.rows[row].name);
  }
  return {
    types: [...idleTypes].flatMap((id) => file.get(id) ?? []).map((type) => type.text(2) || type.className),
    materials: unique(Array.from(file.all(IFCMATERIAL), (material) => material.text(0))).filter(
      (name) => !inUse.has(name),
    ),
  };
}
