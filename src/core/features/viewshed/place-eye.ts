/** An eye below the top of its cell cannot be swept from. The real triangles tell why it is there, and what to do. */
import { maxBy } from '../../base/collections';
import { boxOfPoints } from '../../geometry/box';
import { BoxIndex } from '../../geometry/box-index';
import { cellAt, centreOf } from '../../geometry/grid';
import { distance, lerp, type Vec3 } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import { Scene, type SceneModel } from '../../model/federation/scene';
import type { HeightMap } from './height-map';
import { blockedAt, END_ALLOWANCE } from './line-of-sight';
import type { SurfacePlan } from './plan';

export interface EyePlace {
  /** Where the sweep starts, in the world. None if the observer sees nothing. */
  eye?: Vec3;
  note?: EyeNote;
}

export interface EyeNote {
  kind: keyof typeof EXPLANATIONS;
  /** For the user. */
  text: string;
  /** What the eye is inside or under. */
  element?: ElementId;
}

const EXPLANATIONS = {
  inside: 'The eye is inside a solid, so it sees nothing. Move it out or raise it.',
  under:
    'The eye is under the surface, and a height map cannot see beneath a roof, an overhang or the ground. ' +
    'Raise it or move it, or use the exact mode; indoors, choose a storey.',
  cramped: 'The eye is in a gap narrower than the cells, so it sees nothing. Move it or choose smaller cells.',
  moved: 'The eye shares a cell with something taller, so the view is from the nearest clear cell beside it.',
};

const noteOf = (kind: EyeNote['kind'], element?: ElementId): EyeNote => ({ kind, text: EXPLANATIONS[kind], element });

/** Real triangles are no trouble to an eye, unless it is inside them. */
export const exactEyesOf = (places: EyePlace[]): EyePlace[] =>
  places.map((place) => (place.note?.kind === 'inside' ? place : {}));

/** The solids that block sight. They are indexed on first need. */
export class Blockers {
  private readonly scene: Scene;
  private index: BoxIndex<ElementId> | undefined;

  constructor(
    models: SceneModel[],
    private readonly elements: ElementId[],
  ) {
    this.scene = new Scene(models);
  }

  noteIfInside(eye: Vec3): EyeNote | undefined {
    const inside = this.around(eye, eye).find((element) => {
      const body = this.scene.bodyOf(element);
      return body.contains(eye) && !body.nearest(eye, END_ALLOWANCE);
    });
    return inside === undefined ? undefined : noteOf('inside', inside);
  }

  firstBetween(from: Vec3, to: Vec3): ElementId | undefined {
    const blockers = this.around(from, to).flatMap((element) => {
      const at = blockedAt(this.scene.bodyOf(element), from, to);
      return at === undefined ? [] : [{ element, at }];
    });
    return maxBy(blockers, ({ at }) => -at)?.element;
  }

  private around(from: Vec3, to: Vec3): ElementId[] {
    this.index ??= new BoxIndex(this.elements, (element) => this.scene.boxOf(element));
    return this.index.near(boxOfPoints([...from, ...to]));
  }
}

export class EyePlacer {
  private readonly blockers: Blockers;

  constructor(
    models: SceneModel[],
    private readonly plan: SurfacePlan,
    private readonly map: HeightMap,
  ) {
    this.blockers = new Blockers(models, plan.elements);
  }

  place(eye: Vec3): EyePlace {
    const top = this.topAt(eye);
    if (!(top > eye[2] + END_ALLOWANCE)) return { eye: top > eye[2] ? [eye[0], eye[1], top] : eye };

    const inside = this.blockers.noteIfInside(eye);
    if (inside) return { note: inside };

    // Looking up from beside the eye, so that a wall on which it is mounted is not taken for a roof.
    const beside = this.clearNeighbour(eye);
    const foot = beside ? lerp(eye, beside, (2 * END_ALLOWANCE) / distance(eye, beside)) : eye;
    const overhead = Math.min(top + 2 * END_ALLOWANCE, this.plan.band?.top ?? Infinity);
    const above = overhead > eye[2] ? this.blockers.firstBetween(foot, [foot[0], foot[1], overhead]) : undefined;
    if (above !== undefined) return { note: noteOf('under', above) };
    return beside ? { eye: beside, note: noteOf('moved') } : { note: noteOf('cramped') };
  }

  /** World z; NaN where there is nothing. */
  private topAt(p: Vec3): number {
    const { grid, heights } = this.map;
    const cell = cellAt(grid, p);
    return cell === undefined ? NaN : grid.origin[2] + heights[cell];
  }

  /** The nearest centre of a neighbouring cell that is lower than the eye, with nothing real in between. */
  private clearNeighbour(eye: Vec3): Vec3 | undefined {
    const { grid } = this.map;
    const [x, y] = centreOf(grid, cellAt(grid, eye) as number, 0);
    const steps = [-grid.cellSize, 0, grid.cellSize];
    const clear = steps
      .flatMap((east) => steps.map((north): Vec3 => [x + east, y + north, eye[2]]))
      .filter((centre) => !(this.topAt(centre) > eye[2]) && this.blockers.firstBetween(eye, centre) === undefined);
    return maxBy(clear, (centre) => -distance(eye, centre));
  }
}
