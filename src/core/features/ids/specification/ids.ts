/** An Information Delivery Specification (IDS 1.0) as plain data. Numbers in it are in SI units. */
import type { IfcVersion } from '../../../ifc/step/schema';

export const CARDINALITIES = ['required', 'optional', 'prohibited'] as const;
export type Cardinality = (typeof CARDINALITIES)[number];

export const RELATIONS = [
  'IFCRELAGGREGATES',
  'IFCRELASSIGNSTOGROUP',
  'IFCRELCONTAINEDINSPATIALSTRUCTURE',
  'IFCRELNESTS',
  'IFCRELVOIDSELEMENT IFCRELFILLSELEMENT',
] as const;
export type Relation = (typeof RELATIONS)[number];

export interface Bound {
  side: 'min' | 'max';
  inclusive: boolean;
  /** A number or an ISO 8601 date, as written. */
  value: string;
}

/** A value must meet every part that is given. A simple value is an enumeration of one. */
export interface Constraint {
  /** Any one of them. */
  values?: string[];
  /** Any one of them. */
  patterns?: string[];
  bounds?: Bound[];
  minLength?: number;
  maxLength?: number;
}

export interface EntityFacet {
  kind: 'entity';
  name: Constraint;
  predefinedType?: Constraint;
}

export interface AttributeFacet {
  kind: 'attribute';
  name: Constraint;
  value?: Constraint;
}

export interface ClassificationFacet {
  kind: 'classification';
  system: Constraint;
  value?: Constraint;
}

export interface PropertyFacet {
  kind: 'property';
  propertySet: Constraint;
  name: Constraint;
  /** Such as IFCLABEL. */
  dataType?: string;
  value?: Constraint;
}

export interface MaterialFacet {
  kind: 'material';
  value?: Constraint;
}

export interface PartOfFacet {
  kind: 'partOf';
  whole: EntityFacet;
  /** Any mix of relations, unless given. */
  relation?: Relation;
}

export type Facet = EntityFacet | AttributeFacet | ClassificationFacet | PropertyFacet | MaterialFacet | PartOfFacet;

export interface Requirement {
  facet: Facet;
  cardinality: Cardinality;
  instructions: string;
  uri: string;
}

/** Texts that the file leaves out are empty. */
export interface Specification {
  name: string;
  identifier: string;
  description: string;
  instructions: string;
  ifcVersions: IfcVersion[];
  cardinality: Cardinality;
  /** Never empty. An entity facet comes first. */
  applicability: Facet[];
  requirements: Requirement[];
  requirementsDescription: string;
}

export type OlderVersion = '0.9.6' | '0.9.7';

export interface Ids {
  fileName: string;
  title: string;
  description: string;
  version: string;
  author: string;
  date: string;
  purpose: string;
  milestone: string;
  copyright: string;
  specifications: Specification[];
  upgradedFrom?: OlderVersion;
  /** What the user should be told of that. */
  warnings: string[];
}
