/**
 * One IFC file after parsing: plain data that a worker can transfer and a database can store.
 * An element is a row number. Lengths are metres in the file's own world frame, Z up.
 */
import type { CodePage } from '../base/code-pages';
import type { Lists } from '../base/collections';
import type { Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import type { Vec2 } from '../geometry/planar';
import type { Shapes } from './shapes';
import type { Survey } from './survey';

/** Raise it when the same file would now be read differently, so that stored models are parsed again. */
export const MODEL_VERSION = 6;

export interface Model extends ModelAsRead {
  survey: Survey;
}

/** What the file says. */
export interface ModelAsRead {
  source: Source;
  elements: Elements;
  classes: ElementClass[];
  types: ElementType[];
  materials: Material[];
  classifications: Classification[];
  systems: System[];
  properties: PropertyTable;
  unused: Unused;
  storeys: Storey[];
  gridAxes: GridAxis[];
  shapes: Shapes;
  /** The room that elements ask to have kept free, which is no part of their bodies. */
  clearances: Shapes;
  /** Around the physical elements. */
  bounds: Box;
  georeference: Georeference | null;
  /** Radians anticlockwise from the model's y axis. */
  trueNorth: number;
  /** Its context's WorldCoordinateSystem, if that is not the origin. Most exporters do not mean it to be applied. */
  contextPlacement?: Matrix;
  /** Elements that have a body in the file but gave no mesh, so that no check sees them. */
  unmeshed: number[];
  /** By row: why an element is unmeshed, or why its mesh may be wrong or incomplete. Whole sentences. */
  doubts: ReadonlyMap<number, string>;
  /** What the user should know about how the file was read. */
  warnings: string[];
}

interface Source {
  fileName: string;
  schema: string;
  exporter: string;
  /** These three are as written in the file's header. */
  exportedAt: string;
  author?: string;
  organization?: string;
  contentHash: string;
  lengthUnit: string;
  /** What its text was read in, unless that is beyond doubt. */
  codePage?: CodePage;
}

/** Columns, one row for the project and for each product except ports. -1 and '' stand for none. */
export interface Elements {
  count: number;
  /** The number after # in the file. */
  stepId: Uint32Array;
  guid: string[];
  name: string[];
  description: string[];
  objectType: string[];
  /** The tag of an element; the long name of a space, storey or building. */
  tag: string[];
  predefinedType: string[];
  classIndex: Uint16Array;
  typeIndex: Int32Array;
  /** The whole that it is part of, else its spatial container. Never circular. */
  parent: Int32Array;
  /** For an opening, the element that it cuts; for a door or window, the element whose opening it fills. */
  host: Int32Array;
  /** Radians anticlockwise to its own X axis, in plan. NaN for a run or a fitting, and where that axis is upright. */
  turn: Float32Array;
  /** For a door: 1 if its handle is toward the end of that axis, -1 toward the start, and 0 if the file does not tell. */
  handle: Int8Array;
  /** Elements joined to it by ports. */
  connected: Lists;
  /** For insulation or cladding, the elements that it covers. */
  covered: Lists;
  materials: Lists;
  classifications: Lists;
  systems: Lists;
  /** Its own sets, without those of its type. */
  propertySets: Lists;
}

/** Only `physical` elements clash unless a test asks for the others by class. A provision asks for a hole, and a reservation for room. */
export type Role =
  'physical' | 'terrain' | 'space' | 'opening' | 'provision' | 'reservation' | 'annotation' | 'spatial';

export interface ElementClass {
  /** As in the file, such as IfcFlowSegment. */
  name: string;
  /** Every class that it counts as, most specific first. An IFC2X3 segment with a duct type starts IfcDuctSegment. */
  lineage: string[];
  role: Role;
}

export interface ElementType {
  name: string;
  className: string;
  propertySets: number[];
}

export interface Material {
  name: string;
  /** Of a layer. */
  thickness?: number;
}

/** The names of what the file defines and no element has. */
export interface Unused {
  types: string[];
  materials: string[];
}

export interface Classification {
  system: string;
  code: string;
  name: string;
}

export interface System {
  name: string;
  /** Such as SUPPLYAIR; empty where the file has none. */
  kind: string;
}

export interface Storey {
  element: number;
  elevation: number;
}

export interface GridAxis {
  tag: string;
  /** In plan; at least two. */
  points: Vec2[];
}

export type PropertyValue = string | number | boolean | null;

export interface Unit {
  symbol: string;
  /** The IFC unit type, such as LENGTHUNIT. */
  kind: string;
  /** Size in the unprefixed SI unit. */
  factor: number;
}

/** Property sets and quantity sets. Names and values are rows of `literals`; values are in the file's units. */
export interface PropertyTable {
  literals: PropertyValue[];
  units: Unit[];
  setName: Uint32Array;
  setMembers: Lists;
  name: Uint32Array;
  value: Uint32Array;
  unit: Int16Array;
}

/** Where the model lies on a map, in metres and radians. */
export interface Georeference {
  /** If it comes from something other than an IfcMapConversion. */
  isHint?: boolean;
  crs: string;
  eastings: number;
  northings: number;
  height: number;
  /** From east to the model's x axis, anticlockwise. */
  rotation: number;
  /** Map metres for each model metre: 1, or a projection's factor close to it. */
  scale: number;
}
