/** Turns marks into sprites for one picture. A mark keeps its sprites, so that only changed marks are painted again. */
import type { Look } from '../view/look';
import { pointsRingedBy, type Mark, type MarkOf } from '../view/mark';
import type { Screen } from '../view/screen';
import { datumShapes, eyeShapes, nameShapes, northShapes } from './drawing-shapes';
import { layOutMarkers } from './lay-out-markers';
import { legendShapes } from './legend-shapes';
import { angleShapes, dimensionShapes, gizmoShapes, lineShapes, pinShapes } from './measure-shapes';
import { redlineShapes } from './redline-shapes';
import { ringShapes } from './ring-shapes';
import { spriteOf, type Shape, type Sprite } from './sprite';
import { TagPlacer } from './tag-placer';

/** What a snapshot has over its scene. */
export function snapshotSprites({ marks, legend }: Look, screen: Screen): Sprite[] {
  const shapes = legend ? legendShapes(legend, screen, pointsRingedBy(marks)) : [];
  return [...new Layout(screen).spritesOf(marks), ...(shapes.length ? [spriteOf(shapes)] : [])];
}

export class Layout {
  readonly tags: TagPlacer;
  private readonly known = new WeakMap<Mark, Sprite[]>();
  /** By tag id: the mark that holds its place. */
  private readonly placedMarks = new Map<string, MarkOf<'tag'>>();

  constructor(readonly screen: Screen) {
    this.tags = new TagPlacer(screen);
  }

  spritesOf(marks: readonly Mark[]): Sprite[] {
    this.placeTags(marks.filter((mark) => mark.kind === 'tag'));
    const sprites: Sprite[] = [];
    for (const mark of marks) for (const sprite of this.known.get(mark) ?? this.layOut(mark)) sprites.push(sprite);
    return sprites;
  }

  /** Those that the user has placed go first, so that the others keep clear of them. */
  private placeTags(tags: MarkOf<'tag'>[]): void {
    const changed = tags.filter((tag) => this.placedMarks.get(tag.id) !== tag);
    for (const tag of changed) this.placedMarks.set(tag.id, tag);
    const isAnyGone = this.placedMarks.size !== tags.length;
    if (isAnyGone) {
      const ids = new Set(tags.map(({ id }) => id));
      this.tags.keepOnly(ids);
      for (const id of this.placedMarks.keys()) if (!ids.has(id)) this.placedMarks.delete(id);
    }
    for (const isPlaced of [true, false])
      for (const tag of changed) if ((tag.offset !== undefined) === isPlaced) this.layOut(tag);
    for (const { id, offset } of changed) {
      // A dragged tag pushes aside those that found their places themselves.
      for (const other of offset ? this.tags.overlapping(id) : []) {
        const mark = this.placedMarks.get(other);
        if (mark && !mark.offset) this.layOut(mark);
      }
    }
    // A removed one may have left room for another.
    if (isAnyGone) for (const tag of tags) if (!this.tags.placed.has(tag.id)) this.layOut(tag);
  }

  private layOut(mark: Mark): Sprite[] {
    const shapes = mark.kind === 'markers' ? [] : this.shapesOf(mark);
    const sprites =
      mark.kind === 'markers'
        ? layOutMarkers(mark, this.screen)
        : shapes.length
          ? [{ ...spriteOf(shapes, mark.handle), isChosen: mark.isChosen }]
          : [];
    this.known.set(mark, sprites);
    return sprites;
  }

  private shapesOf(mark: Exclude<Mark, MarkOf<'markers'>>): Shape[] {
    const { screen } = this;
    switch (mark.kind) {
      case 'dimension':
        return dimensionShapes(mark, screen);
      case 'angle':
        return angleShapes(mark, screen);
      case 'lines':
        return lineShapes(mark, screen);
      case 'rings':
        return ringShapes(mark, screen);
      case 'pin':
        return pinShapes(mark, screen);
      case 'gizmo':
        return gizmoShapes(mark, screen);
      case 'tag':
        return this.tags.shapesOf(mark);
      case 'redline':
        return redlineShapes(mark, screen);
      case 'datum':
        return datumShapes(mark, screen);
      case 'name':
        return nameShapes(mark, screen);
      case 'eye':
        return eyeShapes(mark, screen);
      case 'north':
        return northShapes(mark, screen);
    }
  }
}
