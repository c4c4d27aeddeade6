/** An occurrence and its type object. */
import { Entity, type Link, type Named } from '../step/entity';

export const TYPING: Link = ['IfcRelDefinesByType', 'RelatedObjects', 'RelatingType'];

export const typeIdOf = ({ file, id }: Named): number | undefined => file.indexOf(TYPING).get(id)?.[0];

export const typeObjectOf = (entity: Entity): Entity | undefined => entity.follow([TYPING]).at(0);

const USER_TYPE_ATTRIBUTES = ['ObjectType', 'ElementType', 'ProcessType', 'ResourceType'];

/** IFC2X3 calls it the shape type of a stair, a ramp or a roof. */
const wordOf = (owner: Entity): string => owner.text('PredefinedType') || owner.text('ShapeType');

/** The type's, unless it defines none. A user-defined one goes by its own name first, and by USERDEFINED. */
export function predefinedTypesOf(entity: Entity, type = typeObjectOf(entity)): string[] {
  const ofType = type ? wordOf(type) : '';
  const word = ofType && ofType !== 'NOTDEFINED' ? ofType : wordOf(entity) || ofType;
  if (word !== 'USERDEFINED') return word ? [word] : [];
  const name = (type ? [type, entity] : [entity])
    .filter((owner) => owner === entity || wordOf(owner) === word)
    .flatMap((owner) => USER_TYPE_ATTRIBUTES.map((attribute) => owner.text(attribute)))
    .find(Boolean);
  return name ? [name, word] : [word];
}
