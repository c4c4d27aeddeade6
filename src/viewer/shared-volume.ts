import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, Scene, ShaderMaterial, Vector3 } from 'three';
import { SIDE_COLORS, channelsOf } from '../core/view/appearance';
import type { DrawingFrame } from './frame';
import { LIGHTING } from './materials';

/** The volume that two elements share. It has a scene of its own, drawn over the model so that nothing hides it. */
export class SharedVolume {
  readonly scene = new Scene();
  private readonly mesh = new Mesh(
    new BufferGeometry(),
    new ShaderMaterial({
      uniforms: { color: { value: new Vector3(...channelsOf(SIDE_COLORS.shared)).divideScalar(255) } },
      vertexShader: /* glsl */ `
        varying vec3 inView;
        void main() {
          inView = (modelViewMatrix * vec4(position, 1.0)).xyz;
          gl_Position = projectionMatrix * vec4(inView, 1.0);
        }`,
      fragmentShader: /* glsl */ `
        uniform vec3 color;
        varying vec3 inView;
        ${LIGHTING}
        void main() {
          gl_FragColor = vec4(color * (1.5 * lightAt(inView) - 0.4), 1.0);
        }`,
      side: DoubleSide,
    }),
  );

  constructor() {
    this.scene.add(Object.assign(this.mesh, { frustumCulled: false, visible: false }));
  }

  /** Nine world coordinates a triangle. */
  show(triangles: number[], frame: DrawingFrame): void {
    this.mesh.geometry.dispose();
    this.mesh.geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(frame.points(triangles), 3));
    this.mesh.visible = triangles.length > 0;
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}
