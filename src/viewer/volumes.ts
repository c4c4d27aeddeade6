import { DoubleSide, Group, LineSegments, Mesh, Scene, ShaderMaterial, Vector4 } from 'three';
import { getOrCreate } from '../core/base/collections';
import { channelsOf } from '../core/geometry/color';
import type { Volume } from '../core/picture/view/look';
import { geometryOf, type DrawingFrame } from './frame';
import { createCutUniforms, CUT_PLANES, LIGHTING, type SceneUniforms } from './materials';

const VERTEX = /* glsl */ `
  varying vec3 inView;
  void main() {
    inView = (modelViewMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(inView, 1.0);
  }`;

const FRAGMENT = /* glsl */ `
  uniform vec4 color;
  varying vec3 inView;
  ${CUT_PLANES}
  ${LIGHTING}
  void main() {
    for (int i = 0; i < cutPlaneCount; i++) if (dot(cutPlanes[i].xyz, inView) > cutPlanes[i].w) discard;
    gl_FragColor = color;
    #ifdef LIT
      gl_FragColor.rgb *= 1.6 * lightAt(inView) - 0.55;
    #endif
  }`;

function meshOf({ corners, lines, color, opacity, isOnTop }: Volume, scene: SceneUniforms) {
  const [red, green, blue] = channelsOf(color).map((channel) => channel / 255);
  const materialOf = (isLit: boolean) =>
    new ShaderMaterial({
      uniforms: {
        ...(isOnTop ? createCutUniforms() : scene),
        color: { value: new Vector4(red, green, blue, opacity) },
      },
      ...{ vertexShader: VERTEX, fragmentShader: FRAGMENT, side: DoubleSide, forceSinglePass: true },
      ...{ transparent: opacity < 1, depthWrite: opacity === 1, defines: { LIT: isLit } },
    });
  const mesh = Object.assign(new Mesh(geometryOf(corners), materialOf(true)), { frustumCulled: false });
  if (lines) mesh.add(Object.assign(new LineSegments(geometryOf(lines), materialOf(false)), { frustumCulled: false }));
  return mesh;
}

/** The triangles that belong to no model. */
export class Volumes {
  readonly inScene = new Group();
  /** Drawn after the depth buffer is cleared, so that nothing hides it. */
  readonly onTop = new Scene();
  private readonly meshes = new Map<Volume, ReturnType<typeof meshOf>>();

  constructor(private readonly uniforms: SceneUniforms) {}

  show(volumes: readonly Volume[], frame: DrawingFrame): void {
    for (const volume of volumes) {
      const mesh = getOrCreate(this.meshes, volume, () => meshOf(volume, this.uniforms));
      mesh.position.copy(frame.point(volume.origin));
      (volume.isOnTop ? this.onTop : this.inScene).add(mesh);
    }
    for (const [volume, mesh] of this.meshes) {
      if (volumes.includes(volume)) continue;
      // Its material is left to the collector: disposing of the last one would have the shader compiled again.
      mesh.removeFromParent().traverse((one) => (one as Mesh).geometry.dispose());
      this.meshes.delete(volume);
    }
  }
}
