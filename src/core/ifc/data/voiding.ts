import type { Link } from '../step/entity';

/** From an element to its openings. */
export const VOIDING: Link = ['IfcRelVoidsElement', 'RelatingBuildingElement', 'RelatedOpeningElement'];
