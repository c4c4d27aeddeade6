/** Specifications in plain words. Nothing here ends in a full stop, since a value or a pattern may come last. */
import { capitalize, counted, formatCount } from '../../../base/text';
import type {
  Bound,
  ClassificationFacet,
  Constraint,
  EntityFacet,
  Facet,
  PropertyFacet,
  Relation,
  Requirement,
  Specification,
} from './ids';

const SI_SYMBOLS = new Map(
  // prettier-ignore
  Object.entries({
    LENGTH: 'm', AREA: 'm²', VOLUME: 'm³', MASS: 'kg', TIME: 's', PLANEANGLE: 'rad', THERMODYNAMICTEMPERATURE: 'K',
    POWER: 'W', PRESSURE: 'Pa', FORCE: 'N', LINEARVELOCITY: 'm/s', VOLUMETRICFLOWRATE: 'm³/s', MASSDENSITY: 'kg/m³',
    THERMALTRANSMITTANCE: 'W/(m²·K)', ELECTRICVOLTAGE: 'V', ELECTRICCURRENT: 'A',
  }),
);

/** The unit that IDS gives a common measure in. */
export const siSymbolOf = (dataType = ''): string | undefined =>
  SI_SYMBOLS.get(dataType.replace(/^IFC(POSITIVE|NONNEGATIVE)?(.*)MEASURE$/, '$2'));

/** In quotes only where its ends would not show. */
export const showText = (text: string): string => (/^$|^\s|\s$|, /.test(text) ? `"${text}"` : text);

/** How many values a reason spells out. It is repeated for every entity; the requirement's sentence has them all. */
export const BRIEF = 8;

export function listOf(texts: string[], most = Infinity): string {
  const shown = texts.slice(0, most).join(', ');
  return texts.length > most ? `${shown} and ${formatCount(texts.length - most)} more` : shown;
}

const boundWords = ({ side, inclusive }: Bound): string =>
  side === 'min' ? (inclusive ? 'at least' : 'more than') : inclusive ? 'at most' : 'less than';

function describeLength({ minLength, maxLength }: Constraint): string[] {
  const long = (length: number) => `${counted(length, 'character')} long`;
  if (maxLength === undefined) return minLength === undefined ? [] : [`at least ${long(minLength)}`];
  if (minLength === undefined) return [`at most ${long(maxLength)}`];
  return [minLength === maxLength ? long(maxLength) : `${minLength} to ${long(maxLength)}`];
}

/** What follows "is" or "must be": "one of 60, 90". */
export function describeConstraint(constraint: Constraint, most = Infinity, dataType?: string): string {
  const { values, patterns, bounds = [] } = constraint;
  const symbol = siSymbolOf(dataType);
  const show = (text: string) => showText(text) + (symbol ? ` ${symbol}` : '');
  const parts = [
    ...(values ? [`${values.length > 1 ? 'one of ' : ''}${listOf(values.map(show), most)}`] : []),
    ...(patterns ? [`of the form ${patterns.map(showText).join(' or ')}`] : []),
    ...bounds.map((bound) => `${boundWords(bound)} ${show(bound.value)}`),
    ...describeLength(constraint),
  ];
  return parts.join(' and ') || 'anything';
}

/** The name itself where there is one, else "`noun` whose name is ...". */
export function describeName(noun: string, constraint: Constraint, most = Infinity): string {
  const { values, ...others } = constraint;
  if (!values || Object.keys(others).length > 0) return `${noun} whose name is ${describeConstraint(constraint, most)}`;
  const names = values.map(showText);
  if (names.length === 1 || names.length > most) return listOf(names, most);
  return `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
}

export function describeEntity({ name, predefinedType }: EntityFacet, most = Infinity): string {
  const type = predefinedType ? ` whose predefined type is ${describeConstraint(predefinedType, most)}` : '';
  return `an ${describeName('item of a class', name, most)}${type}`;
}

export const RELATION_WORDS: Record<Relation | 'any', string> = {
  any: 'within or part of',
  IFCRELAGGREGATES: 'part of',
  IFCRELASSIGNSTOGROUP: 'grouped in',
  IFCRELCONTAINEDINSPATIALSTRUCTURE: 'contained in',
  IFCRELNESTS: 'nested in',
  'IFCRELVOIDSELEMENT IFCRELFILLSELEMENT': 'set into',
};

export const describeProperty = ({ name, propertySet }: PropertyFacet, most = Infinity): string =>
  `${describeName('a property', name, most)} in ${describeName('a set', propertySet, most)}`;

export function describeClassification({ system, value }: ClassificationFacet, most = Infinity): string {
  const code = value ? ` ${value.values ? 'as' : 'with a code that is'} ${describeConstraint(value, most)}` : '';
  return `classified in ${describeName('a system', system, most)}${code}`;
}

/** A facet as "`subject` is `state`". */
function toClause(facet: Facet): { subject: string; state: string } {
  switch (facet.kind) {
    case 'entity':
      return { subject: 'it', state: describeEntity(facet) };
    case 'attribute':
      return {
        subject: describeName('an attribute', facet.name),
        state: facet.value ? describeConstraint(facet.value) : 'filled in',
      };
    case 'property': {
      const state = facet.value ? describeConstraint(facet.value, Infinity, facet.dataType) : 'filled in';
      return { subject: describeProperty(facet), state: facet.dataType ? `${state}, as ${facet.dataType}` : state };
    }
    case 'classification':
      return { subject: 'it', state: describeClassification(facet) };
    case 'material':
      return { subject: 'its material', state: facet.value ? describeConstraint(facet.value) : 'given' };
    case 'partOf':
      return { subject: 'it', state: `${RELATION_WORDS[facet.relation ?? 'any']} ${describeEntity(facet.whole)}` };
  }
}

/** "Every IFCWALL where IsExternal in Pset_WallCommon is true". */
export function describeApplicability({ applicability }: Specification): string {
  const [first, ...others] = applicability;
  const noun = first.kind === 'entity' ? describeEntity(first).replace(/^an /, 'Every ') : 'Everything';
  const conditions = (first.kind === 'entity' ? others : applicability)
    .map(toClause)
    .map(({ subject, state }) => `${subject} is ${state}`);
  return conditions.length > 0 ? `${noun} where ${conditions.join(', and ')}` : noun;
}

const OPTIONAL_CONDITIONS: Record<Facet['kind'], string> = {
  entity: '',
  attribute: ', if it is given',
  property: ', if it is given',
  classification: ', if it is classified at all',
  material: ', if it has one',
  partOf: ', if it belongs to anything in that way',
};

/** "FireRating in Pset_WallCommon must be one of 60, 90". */
export function describeRequirement({ facet, cardinality }: Requirement): string {
  const { subject, state } = toClause(facet);
  const condition = cardinality === 'optional' ? OPTIONAL_CONDITIONS[facet.kind] : '';
  return `${startSentence(subject)} must ${cardinality === 'prohibited' ? 'not ' : ''}be ${state}${condition}`;
}

/** Capitalises Plenum's own words, but not a name, whose case matters. */
export const startSentence = (text: string): string => (/^(its?|an?)( |$)/.test(text) ? capitalize(text) : text);

export const describeCardinality = ({ cardinality }: Specification): string =>
  ({
    required: 'There must be at least one',
    optional: 'There need not be any',
    prohibited: 'There must be none',
  })[cardinality];
