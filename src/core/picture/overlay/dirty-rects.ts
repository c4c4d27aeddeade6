import { areaOf, intersectRects, rectsOverlap, subtractRect, unionOfRects, type Rect } from '../../geometry/rect';

/** Setting up one more rectangle costs about as much as painting this many pixels. */
const SETUP_COST = 2500;
/** With more than this, keeping them apart costs more than one rectangle around them all. */
const MOST_RECTS = 64;

/** The parts of a canvas that must be painted again. They are on whole pixels, and never overlap. */
export class DirtyRects {
  private rects: Rect[] = [];

  constructor(private readonly bounds: Rect) {}

  add([left, top, right, bottom]: Rect): void {
    let rect = intersectRects([Math.floor(left), Math.floor(top), Math.ceil(right), Math.ceil(bottom)], this.bounds);
    if (!(areaOf(rect) > 0)) return;
    const isCheaperJoined = (other: Rect) =>
      areaOf(unionOfRects(rect, other)) <=
      areaOf(rect) + areaOf(other) - areaOf(intersectRects(rect, other)) + SETUP_COST;
    for (let index = this.rects.findIndex(isCheaperJoined); index >= 0; index = this.rects.findIndex(isCheaperJoined)) {
      rect = unionOfRects(rect, this.rects.splice(index, 1)[0]);
    }
    const crossed = this.rects.filter((other) => rectsOverlap(rect, other));
    this.rects.push(
      ...crossed.reduce((pieces, other) => pieces.flatMap((piece) => subtractRect(piece, other)), [rect]),
    );
    if (this.rects.length > MOST_RECTS) this.rects = [this.rects.reduce(unionOfRects)];
  }

  /** Empties the list. */
  take(): Rect[] {
    return this.rects.splice(0);
  }
}
