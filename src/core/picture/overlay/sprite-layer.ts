import type { Vec2 } from '../../geometry/planar';
import { rectAround, type Rect } from '../../geometry/rect';
import { DirtyRects } from './dirty-rects';
import { RectIndex } from './rect-index';
import { isUnder, type Sprite } from './sprite';

/** The rectangles to clear, in device pixels, and all that reaches into any of them, bottom first. */
export interface Repaint {
  rects: Rect[];
  sprites: Sprite[];
}

/** Works out what a change of sprites leaves to be painted. It knows no canvas. */
export class SpriteLayer {
  private sprites: readonly Sprite[] = [];
  private index: RectIndex;
  private readonly dirty: DirtyRects;
  /** In device pixels. */
  private readonly bounds: Rect;

  constructor(
    width: number,
    height: number,
    private readonly pixelRatio: number,
  ) {
    this.bounds = [0, 0, Math.ceil(width * pixelRatio), Math.ceil(height * pixelRatio)];
    this.index = new RectIndex(this.bounds);
    this.dirty = new DirtyRects(this.bounds);
    this.dirty.add(this.bounds);
  }

  /** Sprites are told apart by identity. Later ones are on top. */
  show(sprites: readonly Sprite[]): void {
    const before = this.sprites;
    this.sprites = sprites;
    if (sprites.length === before.length) {
      for (let slot = 0; slot < sprites.length; slot++) {
        if (sprites[slot] === before[slot]) continue;
        this.touch(before[slot]);
        this.touch(sprites[slot]);
        this.index.set(slot, this.toDevice(sprites[slot].rect));
      }
      return;
    }
    const most = Math.min(before.length, sprites.length);
    let [head, tail] = [0, 0];
    while (head < most && before[head] === sprites[head]) head++;
    while (head + tail < most && before.at(-1 - tail) === sprites.at(-1 - tail)) tail++;
    for (const list of [before, sprites]) for (const sprite of list.slice(head, list.length - tail)) this.touch(sprite);
    for (let slot = head; slot < Math.max(before.length, sprites.length); slot++) {
      this.index.set(slot, slot < sprites.length ? this.toDevice(sprites[slot].rect) : undefined);
    }
  }

  /** Marks a sprite for painting again. */
  touch({ rect }: Sprite): void {
    this.dirty.add(this.toDevice(rect));
  }

  /** The topmost sprite there that has a handle. */
  spriteAt(pixel: Vec2): Sprite | undefined {
    return this.within(this.toDevice(rectAround(pixel, 1))).findLast(
      (sprite) => sprite.handle && isUnder(sprite, pixel),
    );
  }

  takeRepaint(): Repaint {
    const rects = this.dirty.take();
    return { rects, sprites: this.within(...rects) };
  }

  private within(...rects: Rect[]): Sprite[] {
    return this.index.search(...rects).map((slot) => this.sprites[slot]);
  }

  private toDevice([left, top, right, bottom]: Rect): Rect {
    const ratio = this.pixelRatio;
    return [left * ratio, top * ratio, right * ratio, bottom * ratio];
  }
}
