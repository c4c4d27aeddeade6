/** Draws a heavy picture out of sight, a slice at a time, so that the graphics card is never taken for long. */
import {
  InstancedBufferGeometry,
  Mesh,
  NoBlending,
  PlaneGeometry,
  ShaderMaterial,
  WebGLRenderTarget,
  type BufferGeometry,
  type Camera,
  type Material,
  type Object3D,
  type Texture,
  type WebGLRenderer,
} from 'three';
import { addTo } from '../core/base/collections';

type Drawn = Object3D & { geometry: BufferGeometry; material: Material };

/** A range of an object's corners. */
interface Piece {
  object: Drawn;
  start: number;
  count: number;
}

/** The layer that a camera sees while it draws a slice. */
const SLICE_LAYER = 1;
/** Corners. A range that is a multiple of this ends on a whole triangle and on a whole line. */
const GRAIN = 6;

/** In the renderer's own order: the opaque before the transparent, and each by its render order. */
function passesOf(scene: Object3D): Drawn[][] {
  const passes = new Map<number, Drawn[]>();
  scene.traverseVisible((object) => {
    const drawn = object as Drawn;
    if (drawn.geometry) addTo(passes, 100 * Number(drawn.material.transparent) + drawn.renderOrder, drawn);
  });
  return [...passes].sort(([p], [q]) => p - q).map(([, objects]) => objects);
}

/** Every corner once and in order, in slices of about `triangles`. Passes share geometries, so no slice spans two. */
export function* slicesOf(scene: Object3D, triangles: number): Generator<Piece[]> {
  for (const pass of passesOf(scene)) {
    let [slice, room] = [[] as Piece[], 3 * triangles];
    for (const object of pass) {
      const { geometry } = object;
      const copies = geometry instanceof InstancedBufferGeometry ? geometry.instanceCount : 1;
      const corners = Math.min(geometry.drawRange.count, (geometry.index ?? geometry.attributes.position).count);
      for (let start = 0; copies > 0 && start < corners;) {
        const count = Math.min(corners - start, GRAIN * Math.ceil(room / copies / GRAIN));
        slice.push({ object, start, count });
        start += count;
        room -= count * copies;
        if (room > 0) continue;
        yield slice;
        [slice, room] = [[], 3 * triangles];
      }
    }
    if (slice.length) yield slice;
  }
}

export class SlicedDrawing {
  private readonly picture = { value: null as Texture | null };
  /** Fills the canvas with the picture, pixel for pixel. */
  private readonly screen = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({
      uniforms: { picture: this.picture },
      vertexShader: 'void main() { gl_Position = vec4(position, 1.0); }',
      fragmentShader:
        'uniform sampler2D picture; void main() { gl_FragColor = texelFetch(picture, ivec2(gl_FragCoord.xy), 0); }',
      blending: NoBlending,
      depthTest: false,
    }),
  );

  constructor(private readonly renderer: WebGLRenderer) {
    this.screen.frustumCulled = false;
  }

  /** Yields the triangles of each slice. The canvas changes only at the end, so the caller may give up at any yield. */
  *draw(scene: Object3D, camera: Camera, triangles: number): Generator<number, void> {
    const { renderer } = this;
    const target = new WebGLRenderTarget(renderer.domElement.width, renderer.domElement.height, { samples: 4 });
    try {
      renderer.setRenderTarget(target);
      renderer.clear();
      renderer.setRenderTarget(null);
      for (const slice of slicesOf(scene, triangles)) {
        const before = renderer.info.render.triangles;
        this.drawSlice(slice, scene, camera, target);
        yield renderer.info.render.triangles - before;
      }
      this.picture.value = target.texture;
      renderer.render(this.screen, camera);
    } finally {
      target.dispose();
    }
  }

  /** Leaves everything as it found it, since another frame may come before the next slice. */
  private drawSlice(slice: Piece[], scene: Object3D, camera: Camera, target: WebGLRenderTarget): void {
    const ranges = slice.map(({ object }) => object.geometry.drawRange);
    for (const { object, start, count } of slice) {
      object.layers.enable(SLICE_LAYER);
      object.geometry.drawRange = { start, count };
    }
    camera.layers.set(SLICE_LAYER);
    this.renderer.setRenderTarget(target);
    this.renderer.render(scene, camera);
    this.renderer.setRenderTarget(null);
    camera.layers.set(0);
    slice.forEach(({ object }, i) => {
      object.layers.disable(SLICE_LAYER);
      object.geometry.drawRange = ranges[i];
    });
  }
}
