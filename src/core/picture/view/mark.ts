import { boxCentre, type Box } from '../../geometry/box';
import type { Camera } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import type { Vec2 } from '../../geometry/planar';
import type { Vec3 } from '../../geometry/vector';
import type { Handle } from './pointer';

export type RedlineShape = 'arrow' | 'cloud' | 'rectangle' | 'freehand' | 'text';

/** Something flat that belongs to a place in the world, drawn over the scene. A changed mark is a new object. */
export type Mark = { color?: Color; handle?: Handle; isChosen?: boolean } &
  /** In a chain, labels in `lane` 1 go under the line, to keep clear of their neighbours. */
  (
    | {
        kind: 'dimension';
        ends: readonly [Vec3, Vec3];
        label: string;
        lane?: number;
        /** Whether it is drawn with its parts along X, Y and Z. */
        hasLegs?: boolean;
        /** For each of its equal stretches. Those that are hidden are only dotted. */
        inSight?: boolean[];
      }
    /** The vertex is in the middle. */
    | { kind: 'angle'; points: readonly [Vec3, Vec3, Vec3]; label: string }
    /** Six world coordinates a line. */
    | { kind: 'lines'; lines: number[]; isDashed?: boolean }
    | { kind: 'pin'; at: Vec3; label?: string; symbol?: string }
    /** A knob with an arrow, to drag along the unit direction. */
    | { kind: 'gizmo'; at: Vec3; direction: Vec3; label?: string }
    /** Points that are near each other in the picture share one marker, which shows their number. */
    | { kind: 'markers'; points: Vec3[]; onPick?: (index: number) => void; /** Metres from the eye. */ reach?: number }
    /** Rings round places that are too small in the picture to be noticed. They cover nothing. */
    | { kind: 'rings'; spots: Box[] }
    /** With no `offset`, in pixels, it finds a place of its own. */
    | { kind: 'tag'; id: string; at: Vec3; text: string; offset?: Vec2 }
    | { kind: 'redline'; shape: RedlineShape; points: Vec3[]; text: string }
    /** A grid line with its bubble, or a level with its name. */
    | { kind: 'datum'; tag: string; points: Vec3[]; isLevel?: boolean; hasTwoBubbles?: boolean }
    /** Shown once `span` metres are wide enough for it. */
    | { kind: 'name'; at: Vec3; text: string; span: number }
    | { kind: 'north'; direction: Vec3 }
    /** In a plan: where another view's camera is, and what it takes in. */
    | { kind: 'eye'; camera: Camera; aspect: number }
  );

export type MarkOf<Kind extends Mark['kind']> = Extract<Mark, { kind: Kind }>;

/** The places that a view is about. */
export const pointsRingedBy = (marks: readonly Mark[]): Vec3[] =>
  marks.flatMap((mark) => (mark.kind === 'rings' ? mark.spots.map(boxCentre) : []));
