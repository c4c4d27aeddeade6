import { getOrCreate } from '../../base/collections';
import { intersectRects, rectsOverlap, type Rect } from '../../geometry/rect';

/** Pixels. */
const CELL = 48;

/** Numbered rectangles in a uniform grid, in which moving one is as cheap as finding one. Only `bounds` is covered. */
export class RectIndex {
  private readonly cells = new Map<number, Set<number>>();
  private readonly rects: (Rect | undefined)[] = [];

  constructor(private readonly bounds: Rect) {}

  /** Adds, moves or, with no rectangle, removes an item. */
  set(item: number, rect: Rect | undefined): void {
    const old = this.rects[item];
    for (const cell of old ? this.cellsOf(old) : []) this.cells.get(cell)?.delete(item);
    for (const cell of rect ? this.cellsOf(rect) : []) getOrCreate(this.cells, cell, () => new Set<number>()).add(item);
    this.rects[item] = rect;
  }

  /** The items that overlap any of them, lowest number first. */
  search(...sought: Rect[]): number[] {
    const found = new Set<number>();
    for (const rect of sought) {
      for (const cell of this.cellsOf(rect)) {
        for (const item of this.cells.get(cell) ?? [])
          if (rectsOverlap(rect, this.rects[item] as Rect)) found.add(item);
      }
    }
    return [...found].sort((p, q) => p - q);
  }

  isFree(rect: Rect): boolean {
    for (const cell of this.cellsOf(rect)) {
      for (const item of this.cells.get(cell) ?? []) if (rectsOverlap(rect, this.rects[item] as Rect)) return false;
    }
    return true;
  }

  private cellsOf(rect: Rect): number[] {
    const [left, top, right, bottom] = intersectRects(rect, this.bounds).map((pixel) => Math.floor(pixel / CELL));
    const cells: number[] = [];
    for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) cells.push(y * 4096 + x);
    return cells;
  }
}
