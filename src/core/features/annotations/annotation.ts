/** What users add to the view. Points are in world coordinates. */
import type { Camera } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import type { Vec2 } from '../../geometry/planar';
import type { Vec3 } from '../../geometry/vector';
import type { ElementRef } from '../../model/federation/element-ref';
import type { Column } from '../../query/column';
import type { RedlineShape } from '../../picture/view/mark';

export const MEASURE_LABELS = {
  distance: 'Point to point',
  faces: 'Face to face',
  gap: 'Shortest distance',
  angle: 'Angle',
  elevation: 'Spot elevation',
  length: 'Total length',
};

/** Two points for a distance, three for an angle with its vertex in the middle, and one for the rest. */
export interface Measurement {
  type: 'measurement';
  id: string;
  kind: keyof typeof MEASURE_LABELS;
  points: Vec3[];
  /** Of a total length. */
  total?: { metres: number; count: number };
}

export interface Tag {
  type: 'tag';
  id: string;
  element: ElementRef;
  column: Column;
  /** Pixels from the element to the label's middle, once the user has placed it. */
  offset?: Vec2;
}

export const REDLINE_LABELS: Record<RedlineShape, string> = {
  arrow: 'Arrow',
  cloud: 'Cloud',
  rectangle: 'Rectangle',
  freehand: 'Freehand',
  text: 'Text',
};

/** It lies in the plane through the target of the camera that it was drawn for, and means nothing from elsewhere. */
export interface Redline {
  type: 'redline';
  id: string;
  shape: RedlineShape;
  points: Vec3[];
  text: string;
  color: Color;
  camera: Camera;
}

export type Annotation = Measurement | Tag | Redline;
