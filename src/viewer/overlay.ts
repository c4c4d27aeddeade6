import { getOrCreate } from '../core/collections';
import type { Vec2 } from '../core/geometry/planar';
import type { Sprite } from '../core/overlay/sprite';
import { SpriteLayer, type Patch } from '../core/overlay/sprite-layer';
import { fontOf, paintSprites } from './paint-sprite';

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser gave no 2D canvas.');
  return context;
}

/** The 2D canvas above the scene. It paints only the rectangles in which something has changed. */
export class Overlay {
  readonly canvas = document.createElement('canvas');
  private readonly context = contextOf(this.canvas);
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
    if (size.width !== this.canvas.width || size.height !== this.canvas.height) Object.assign(this.canvas, size);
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

  /** Returns what it painted. */
  paint(): Patch[] {
    const { context } = this;
    const patches = this.layer.takePatches();
    for (const {
      rect: [left, top, right, bottom],
      sprites,
    } of patches) {
      context.save();
      context.beginPath();
      context.rect(left, top, right - left, bottom - top);
      context.clip();
      context.clearRect(left, top, right - left, bottom - top);
      context.scale(this.pixelRatio, this.pixelRatio);
      paintSprites(context, sprites, this.hovered);
      context.restore();
    }
    return patches;
  }
}
