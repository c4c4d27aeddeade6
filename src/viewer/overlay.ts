import { getOrCreate } from '../core/base/collections';
import type { Vec2 } from '../core/geometry/planar';
import type { Rect } from '../core/geometry/rect';
import type { Sprite } from '../core/picture/overlay/sprite';
import { SpriteLayer } from '../core/picture/overlay/sprite-layer';
import { contextOf, fontOf, paintSprites } from './paint-sprite';

/** The 2D canvas above the scene. It paints only the rectangles in which something has changed. */
export class Overlay {
  readonly canvas = document.createElement('canvas');
  private readonly context = contextOf(this.canvas);
  /**
   * Browsers antialias a clipped path a little differently from a whole one. So sprites are painted whole on this
   * unseen canvas, and only the dirty rectangles are copied from it. Outside those its pixels mean nothing.
   */
  private readonly draft = contextOf(document.createElement('canvas'));
  private readonly widths = new Map<string, number>();
  private layer = new SpriteLayer(0, 0, 1);
  private pixelRatio = 1;
  private hovered: Sprite | undefined;

  readonly measure = (text: string, size: number): number =>
    getOrCreate(
      this.widths,
      `${size} ${text}`,
      () => Object.assign(this.context, { font: fontOf(size) }).measureText(text).width,
    );

  /** Forgets what it showed, so that the next paint is whole. Sizes are in CSS pixels. */
  reset(width: number, height: number, pixelRatio: number): void {
    const size = { width: Math.ceil(width * pixelRatio), height: Math.ceil(height * pixelRatio) };
    if (size.width !== this.canvas.width || size.height !== this.canvas.height) {
      for (const canvas of [this.canvas, this.draft.canvas]) Object.assign(canvas, size);
    }
    this.layer = new SpriteLayer(width, height, pixelRatio);
    this.pixelRatio = pixelRatio;
    this.hovered = undefined;
  }

  show(sprites: readonly Sprite[]): void {
    this.layer.show(sprites);
  }

  spriteAt(pixel: Vec2): Sprite | undefined {
    return this.layer.spriteAt(pixel);
  }

  /** True if that changes the picture. */
  hover(sprite: Sprite | undefined): boolean {
    if (sprite === this.hovered) return false;
    for (const changed of [this.hovered, sprite]) if (changed) this.layer.touch(changed);
    this.hovered = sprite;
    return true;
  }

  /** Returns where it painted. */
  paint(): Rect[] {
    const { context, draft, pixelRatio } = this;
    const { rects, sprites } = this.layer.takeRepaint();
    const areas = rects.map(([left, top, right, bottom]) => [left, top, right - left, bottom - top] as const);
    for (const area of areas) for (const target of [context, draft]) target.clearRect(...area);
    if (sprites.length === 0) return rects;
    draft.save();
    draft.scale(pixelRatio, pixelRatio);
    paintSprites(draft, sprites, this.hovered);
    draft.restore();
    for (const area of areas) context.drawImage(draft.canvas, ...area, ...area);
    return rects;
  }
}
