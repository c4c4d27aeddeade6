/** An occurrence and its type object. */
import { Entity, type Link } from '../step/entity';

export const TYPING: Link = ['IfcRelDefinesByType', 'RelatedObjects', 'RelatingType'];

export const typeIdOf = ({ file, id }: Entity): number | undefined => file.indexOf(TYPING).get(id)?.[0];

export const typeObjectOf = (entity: Entity): Entity | undefined => entity.follow([TYPING]).at(0);

const USER_TYPE_ATTRIBUTES = ['ObjectType', 'ElementType', 'ProcessType', 'ResourceType'];

/** IFC2X3 calls it the shape type of a stair, a ramp or a roof. */
const wordOf = (owner: Entity): string => owner.text('PredefinedType') || owner.text('ShapeType');

/** The type's, unless it defines none. A user-defined one goes by its own name first, and by USERDEFINED. */
export function predefinedTypesOf(entity: Entity, type = typeObjectOf(entity)): string[] {
  const owners = type ? [type, entity] : [entity];
  const words = owners.map(wordOf).filter(Boolean);
  const word = words.find((one) => one !== 'NOTDEFINED') ?? words.at(0);
  if (word !== 'USERDEFINED') return word ? [word] : [];
  const name = owners
    .filter((owner) => owner === entity || wordOf(owner) === word)
    .flatMap((owner) => USER_TYPE_ATTRIBUTES.map((attribute) => owner.text(attribute)))
    .find(Boolean);
  return name ? [name, word] : [word];
}
