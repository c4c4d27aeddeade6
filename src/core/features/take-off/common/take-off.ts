/** What every take-off gives. Its table, picture, spreadsheets and IFC are all made from this alone. */
import type { Finding } from '../../../findings/finding';
import type { Box } from '../../../geometry/box';
import type { Matrix } from '../../../geometry/matrix';
import type { Vec3 } from '../../../geometry/vector';
import type { ElementClass } from '../../../ifc/write/element-classes';
import type { PropertyValue } from '../../../ifc/write/write-data';
import type { ElementId } from '../../../model/federation/federation';
import type { Polygon } from '../../../picture/cut/unite';

export const TAKE_OFF_TITLES = { hangers: 'Hangers', cuts: 'Cut list', rooms: 'Rooms', placed: 'Placed by rule' };
export type TakeOffKind = keyof typeof TAKE_OFF_TITLES;

/** A polygon in the frame's XY plane, swept `depth` metres along its Z axis. */
export interface Prism {
  frame: Matrix;
  polygon: Polygon;
  depth: number;
}

/** An element that nobody has modelled. */
export interface Derived {
  /** The same in every run, so that its GlobalId is. */
  key: string;
  /** The element that implies it. */
  source: ElementId;
  name: string;
  ifcClass: ElementClass;
  predefinedType?: string;
  prisms: Prism[];
  properties?: Record<string, PropertyValue>;
}

/** Sizes and distances are metres, and areas square metres. A column with no measure is text. */
export type Column = readonly [heading: string, measure?: 'count' | 'size' | 'distance' | 'area'];
export type Value = string | number | null;

export interface Line {
  /** Over its picture. */
  title: string;
  values: Value[];
  elements: ElementId[];
  /** Round what it stands for and from where that is seen best, if it is one place. */
  place?: { box: Box; direction: Vec3 };
  /** Of a rod or a piece, whose length is drawn. */
  ends?: [Vec3, Vec3];
  /** The rule that placed it. */
  ruleId?: string;
}

export interface Listing {
  name: string;
  columns: Column[];
  /** How many of the last columns are for spreadsheets alone, such as coordinates and ids. */
  unshown?: number;
  lines: Line[];
}

export interface TakeOff {
  kind: TakeOffKind;
  /** The headline figures. */
  totals: [Column, number][];
  /** What was assumed or left out, in whole sentences. */
  notes: string[];
  listings: Listing[];
  derived: Derived[];
  /** Shapes that belong to the picture alone. */
  signs?: Pick<Derived, 'source' | 'prisms'>[];
  findings: Finding[];
}
