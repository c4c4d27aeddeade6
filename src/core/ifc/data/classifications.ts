import { getOrCreate, memoize } from '../../base/collections';
import type { Classification } from '../../model/model';
import { Entity, type EntitySource, type Link, type Named } from '../step/entity';
import { typeIdOf } from './types';

export const CLASSIFICATION_LINKS: Link[] = [
  ['IfcRelAssociatesClassification', 'RelatedObjects', 'RelatingClassification'],
  ['IfcExternalReferenceRelationship', 'RelatedResourceObjects', 'RelatingReference'],
  ['IfcMaterialClassificationRelationship', 'ClassifiedMaterial', 'MaterialClassifications'],
];

const SYSTEM_OF_NOTATION: Link = ['IfcClassificationItem', 'Notation', 'ItemOf'];

export interface Classified extends Classification {
  /** Its own code, then those above it in the system. */
  codes: string[];
}

const codeOf = (reference: Entity): string => reference.text('Identification') || reference.text('ItemReference');

function read(target: Entity | undefined): Classified[] {
  if (target?.isA('IfcClassificationNotation')) {
    return target.linked('NotationFacets').map((facet) => {
      const code = facet.text('NotationValue');
      return { system: facet.follow([SYSTEM_OF_NOTATION]).at(0)?.text('Name') ?? '', code, name: '', codes: [code] };
    });
  }
  if (!target?.className.startsWith('IfcClassification')) return [];
  const chain = new Map([[target.id, target]]);
  for (const link of chain.values()) for (const source of link.linked('ReferencedSource')) chain.set(source.id, source);
  const links = [...chain.values()];
  const system = links.find((link) => link.isA('IfcClassification'));
  const name = system === target ? '' : target.text('Name');
  return [{ system: system?.text('Name') ?? '', code: codeOf(target), name, codes: links.map(codeOf).filter(Boolean) }];
}

const known = memoize<EntitySource, Map<number, Classified[]>>(() => new Map());

function ownedBy(file: EntitySource, id = -1): Classified[] {
  const owned: Classified[] = [];
  for (const link of CLASSIFICATION_LINKS)
    for (const target of file.indexOf(link).get(id) ?? [])
      owned.push(...getOrCreate(known(file), target, () => read(file.get(target))));
  return owned;
}

/** An occurrence has its type's classifications, but for the systems that it is classified in itself. */
export function readClassifications(entity: Named): Classified[] {
  const [own, inherited] = [ownedBy(entity.file, entity.id), ownedBy(entity.file, typeIdOf(entity))];
  if (own.length === 0) return inherited;
  return [...own, ...inherited.filter(({ system }) => !own.some((other) => other.system === system))];
}
