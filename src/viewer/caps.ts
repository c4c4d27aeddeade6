import { DoubleSide, Group, LineSegments, Mesh, ShaderMaterial, Vector3 } from 'three';
import { getOrCreate } from '../core/base/collections';
import { channelsOf } from '../core/geometry/color';
import { PATTERNS } from '../core/picture/cut/hatches';
import type { Look } from '../core/picture/view/look';
import { geometryOf, type DrawingFrame } from './frame';
import { INTO_FAR_HALF } from './materials';

const VERTEX = /* glsl */ `
  void main() {
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    #ifdef CUTAWAY
      ${INTO_FAR_HALF}
    #endif
  }`;

const OUTLINE = /* glsl */ `
  void main() {
    #ifdef CUTAWAY
      gl_FragColor = vec4(0.4, 0.43, 0.5, 0.8);
    #else
      gl_FragColor = vec4(0.08, 0.09, 0.12, 1.0);
    #endif
  }`;

const outlineOf = (isCutaway: boolean) =>
  new ShaderMaterial({
    vertexShader: VERTEX,
    fragmentShader: OUTLINE,
    defines: { CUTAWAY: isCutaway },
    transparent: true,
  });

/** Patterns are laid out in pixels, so that they read at any zoom. */
const FRAGMENT = /* glsl */ `
  uniform vec3 color;
  uniform int pattern;
  uniform float pixelRatio;

  float stripes(float along, float spacing) {
    return 1.0 - smoothstep(0.3, 1.1, abs(mod(along, spacing) - spacing / 2.0));
  }

  void main() {
    vec2 p = gl_FragCoord.xy / pixelRatio;
    float ink = 0.0;
    if (pattern == ${PATTERNS.indexOf('diagonal')}) ink = stripes(p.x - p.y, 7.0);
    if (pattern == ${PATTERNS.indexOf('cross')}) ink = max(stripes(p.x - p.y, 9.0), stripes(p.x + p.y, 9.0));
    if (pattern == ${PATTERNS.indexOf('dots')}) ink = min(1.0, 2.0 * stripes(p.x + p.y, 7.0) * stripes(p.x - p.y, 7.0));
    if (pattern == ${PATTERNS.indexOf('zigzag')}) ink = stripes(p.y + abs(mod(p.x, 10.0) - 5.0), 7.0);
    if (pattern == ${PATTERNS.indexOf('lines')}) ink = stripes(p.y, 5.0);
    gl_FragColor = vec4(color * (1.0 - 0.55 * ink), 1.0);
  }`;

/** The faces that section planes cut, hatched and outlined. */
export class Caps {
  readonly group = new Group();
  readonly pixelRatio = { value: 1 };
  private readonly outlines = { own: outlineOf(false), cutaway: outlineOf(true) };
  private readonly materials = new Map<string, ShaderMaterial>();

  show(caps: Look['caps'], frame: DrawingFrame): void {
    for (const object of this.group.children as Mesh[]) object.geometry.dispose();
    this.group.clear();
    for (const cap of caps) {
      for (const object of [
        new Mesh(geometryOf(cap.triangles), this.materialOf(cap)),
        new LineSegments(geometryOf(cap.outlines), this.outlines[cap.isCutaway ? 'cutaway' : 'own']),
      ]) {
        this.group.add(
          Object.assign(object, {
            frustumCulled: false,
            matrixAutoUpdate: false,
            matrix: frame.matrix(cap.frame),
            matrixWorldNeedsUpdate: true,
            renderOrder: 3,
          }),
        );
      }
    }
  }

  /** Each style is a little deeper than the one before, so that overlapping cuts do not flicker. */
  private materialOf({ hatch: { color, pattern }, style, isCutaway = false }: Look['caps'][number]): ShaderMaterial {
    return getOrCreate(this.materials, `${color} ${pattern} ${style % 16} ${isCutaway}`, () => {
      const uniforms = {
        color: { value: new Vector3(...channelsOf(color)).divideScalar(255) },
        pattern: { value: PATTERNS.indexOf(pattern) },
        pixelRatio: this.pixelRatio,
      };
      const offset = { polygonOffset: true, polygonOffsetFactor: 0.5, polygonOffsetUnits: 2 + 2 * (style % 16) };
      return new ShaderMaterial({
        uniforms,
        vertexShader: VERTEX,
        fragmentShader: FRAGMENT,
        defines: { CUTAWAY: isCutaway },
        side: DoubleSide,
        ...offset,
      });
    });
  }
}
