import type { Link } from '../step/entity';

/** From an element to its openings. */
export const VOIDING: Link = ['IfcRelVoidsElement', 'RelatingBuildingElement', 'RelatedOpeningElement'];

/** Each leads from the opening or the whole. */
export const FILLING: Link = ['IfcRelFillsElement', 'RelatingOpeningElement', 'RelatedBuildingElement'];
export const NESTING: Link = ['IfcRelNests', 'RelatingObject', 'RelatedObjects'];
export const AGGREGATING: Link = ['IfcRelAggregates', 'RelatingObject', 'RelatedObjects'];
