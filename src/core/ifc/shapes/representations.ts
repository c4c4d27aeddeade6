/** Which of a product's representations is its body. */
import { needAll, optional } from '../curves/reading';
import { Entity } from '../step/entity';

/** By identifier, in lower case. These are drawings, helpers or room to be kept free. */
const NOT_A_BODY =
  /^(axis|footprint|annotation|plan|profile|clearance|lighting|cog|boundary|walkingline|row|surveypoints)$/;

/** The first that a product has is its body. An identifier that the standard does not list comes after the second. */
const RANKS = ['body', 'body-fallback', undefined, 'surface', 'reference', 'box'];

export interface Representations {
  body: Entity[];
  clearance: Entity[];
  /** What stands in for a body, where the product has none. */
  standIn?: 'reference' | 'box';
}

function identifierOf(representation: Entity): string {
  if (/^boundingbox$/i.test(representation.text('RepresentationType'))) return 'box';
  return (
    representation.text('RepresentationIdentifier') ||
    (representation.one('ContextOfItems')?.text('ContextIdentifier') ?? '')
  ).toLowerCase();
}

const isForModel = (representation: Entity): boolean =>
  /^(MODEL_VIEW|NOTDEFINED|)$/.test(representation.one('ContextOfItems')?.text('TargetView') ?? '');

/** Throws `Unread`. */
export function chooseRepresentations(product: Entity): Representations {
  const shape = optional(product, 'Representation');
  const entities = shape ? needAll(shape, 'Representations') : [];
  if (entities.length === 1 && identifierOf(entities[0]) === 'body')
    return { body: entities, clearance: [], standIn: undefined };
  const all = entities.map((entity) => {
    const identifier = identifierOf(entity);
    return { entity, identifier, rank: RANKS.indexOf(RANKS.includes(identifier) ? identifier : undefined) };
  });
  const candidates = all.filter(({ identifier }) => !NOT_A_BODY.test(identifier));
  const best = candidates.reduce((least, { rank }) => Math.min(least, rank), RANKS.length);
  const body = candidates.filter(({ rank }) => rank === best).map(({ entity }) => entity);
  // A body may be there twice: for the model, and simplified for a plan or a sketch.
  const forModel = body.length > 1 ? body.filter(isForModel) : body;
  const kind = RANKS[best];
  return {
    body: forModel.length ? forModel : body,
    clearance: all.filter(({ identifier }) => identifier === 'clearance').map(({ entity }) => entity),
    standIn: kind === 'reference' || kind === 'box' ? kind : undefined,
  };
}
