/** The properties that IDS can ask an entity for. */
import { addTo, memoize } from '../../../base/collections';
import {
  attributesAsProperties,
  contentOf,
  memberIdsOf,
  SET_LINKS,
  type Content,
  type Stated,
} from '../../../ifc/data/properties';
import { typeObjectOf } from '../../../ifc/data/types';
import { Entity } from '../../../ifc/step/entity';
import { toValue, type Value } from './values';

export interface Contents {
  values: Value[];
  /** The ends that a bounded value leaves open. */
  openSides?: ('min' | 'max')[];
  /** What it is, if IDS cannot look into it. */
  unsupported?: string;
}

export interface Property {
  name: string;
  /** Most properties are never asked about. */
  read: () => Contents;
}

function inSiUnits({ file }: Entity, content: Content): Contents {
  const values = (...lists: Stated[][]) => lists.flat().map((stated) => toValue(file, stated));
  switch (content.form) {
    case 'values':
      return { values: values(content.values) };
    case 'table':
      return { values: values(content.keys, content.results) };
    case 'bounded':
      return {
        values: values(content.min, content.setPoint, content.max),
        openSides: (['min', 'max'] as const).filter((side) => content[side].length === 0),
      };
    default:
      return { values: [], unsupported: content.form === 'group' ? 'a group of properties' : 'a reference' };
  }
}

const contentsOf = memoize((property: Entity) => inSiUnits(property, contentOf(property)));

const membersOf = memoize((set: Entity): Property[] => [
  ...memberIdsOf(set)
    .flatMap((id) => set.file.get(id) ?? [])
    .map((member) => ({ name: member.text('Name'), read: () => contentsOf(member) })),
  ...attributesAsProperties(set).map(({ name, content }) => ({ name, read: () => inSiUnits(set, content) })),
]);

const setsOf = memoize((owner: Entity) => owner.follow(SET_LINKS).map((set) => ({ name: set.text('Name'), set })));

/** By the name of each wanted set. An occurrence has its type's properties, but for those that it has itself. */
export function propertiesOf(
  instance: Entity,
  wantsSet: (name: string) => boolean,
  wantsProperty: (name: string) => boolean,
): Map<string, Property[]> {
  const found = new Map<string, Property[]>();
  for (const owner of [instance, typeObjectOf(instance)]) {
    const overriding = new Map([...found].map(([name, properties]) => [name, properties.map((own) => own.name)]));
    for (const { name, set } of owner ? setsOf(owner) : []) {
      if (!wantsSet(name)) continue;
      if (!found.has(name)) found.set(name, []);
      for (const property of membersOf(set))
        if (wantsProperty(property.name) && !overriding.get(name)?.includes(property.name))
          addTo(found, name, property);
    }
  }
  return found;
}
