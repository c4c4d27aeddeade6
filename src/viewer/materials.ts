/** The model's shaders. Colours stay in sRGB throughout, so that a lit face shows the file's own colour. */
import { DoubleSide, ShaderMaterial, Vector3, Vector4, type Texture } from 'three';
import { MOST_PLANES } from '../core/features/section/section';
import { Presence, RECOLORED, SELECTED } from '../core/picture/view/paint';
import { createDrapeUniforms, DRAPING } from './drape';

export type Pass = 'solid' | 'clear' | 'edges';

/** Texels in a row of a model's state texture. */
export const STATE_WIDTH = 1024;

/** Six of the user's and six of a box. A viewpoint from another tool may have more, which the user is told. */
export const MOST_CUT_PLANES = 2 * MOST_PLANES;

export const createCutUniforms = () => ({
  /** In the camera's frame: a unit normal toward what is cut away, and an offset. */
  cutPlanes: { value: Array.from({ length: MOST_CUT_PLANES }, () => new Vector4()) },
  cutPlaneCount: { value: 0 },
  overhead: { value: 0 },
});

/** What all models share in one frame. */
export const createSceneUniforms = () => ({
  ghostColor: { value: new Vector3() },
  /** The sphere within which ghosts are drawn, in the camera's frame; a radius of 0 is everywhere. */
  ghostSphere: { value: new Vector4() },
  /** Pixels for each metre, at a metre from the eye. */
  pixelsPerMetre: { value: 1 },
  ghostsStayBehind: { value: false },
  ...createCutUniforms(),
  ...createDrapeUniforms(),
  /** The share of white in the files' own colours. */
  wash: { value: 0 },
});

export type SceneUniforms = ReturnType<typeof createSceneUniforms>;

const VERTEX = /* glsl */ `
  uniform highp usampler2D states;
  uniform vec3 ghostColor;
  uniform float pixelsPerMetre;
  uniform bool ghostsStayBehind;
  uniform vec4 ghostSphere;
  uniform float wash;
  attribute vec4 tint;
  attribute vec2 owner;
  #ifdef INSTANCED
    attribute vec3 axisX, axisY, axisZ, offset;
  #endif
  varying vec3 inView;
  flat varying vec4 shade;
  flat varying int isGhost;

  const vec3 SELECTION = vec3(0.47, 0.40, 1.0);

  void main() {
    int row = int(owner.x);
    uvec4 state = texelFetch(states, ivec2(row % ${STATE_WIDTH}, row / ${STATE_WIDTH}), 0);
    uint presence = state.a & ${Presence.mask}u;
    bool isSelected = (state.a & ${SELECTED}u) != 0u;
    bool isRecolored = (state.a & ${RECOLORED}u) != 0u;
    isGhost = int(presence == ${Presence.ghost}u && !isSelected);

    vec4 color = vec4(isRecolored ? vec3(state.rgb) / 255.0 : tint.rgb, tint.a);
    if (!isRecolored) color.rgb = mix(color.rgb, vec3(1.0), wash);
    // With no sphere to fade in, a whole building's ghosts lie on top of each other.
    float ghostStrength = ghostSphere.w > 0.0 ? 1.0 : 0.45;
    if (isRecolored || isSelected) color.a = max(color.a, 0.55);
    if (presence == ${Presence.veiled}u) color.a = 0.42;
    if (presence == ${Presence.ghost}u) color = vec4(ghostColor, isSelected ? 0.3 : 0.02 * ghostStrength);
    if (isSelected) color.rgb = mix(color.rgb, SELECTION, isRecolored ? 0.12 : 0.75);

    #ifdef INSTANCED
      vec4 seen = modelViewMatrix * vec4(mat3(axisX, axisY, axisZ) * position + offset, 1.0);
    #else
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
    #endif
    inView = seen.xyz;
    gl_Position = projectionMatrix * seen;
    if (isGhost == 1 && ghostsStayBehind) gl_Position.z = 0.9999 * gl_Position.w;

    #if defined(SOLID)
      bool isDrawn = color.a == 1.0;
    #elif defined(CLEAR)
      bool isDrawn = color.a < 1.0;
    #else
      bool isDrawn = true;
      // The edges of something a few pixels wide would only blacken it.
      float pixels = owner.y * pixelsPerMetre / max(gl_Position.w, 1e-3);
      float strength = smoothstep(4.0, 60.0, pixels);
      if (isSelected) color = vec4(SELECTION * 0.55, 0.9);
      else if (isGhost == 1) color.a = 0.16 * ghostStrength * strength;
      else color = vec4(color.rgb * 0.35, (presence == ${Presence.veiled}u ? 0.8 : 0.5) * strength);
    #endif
    shade = color;
    // Outside the clipping volume, which drops the whole triangle.
    if (!isDrawn || presence == ${Presence.hidden}u) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  }
`;

/** Light from the sky, from a low sun, and from the eye. The normal comes from the face itself, so winding is no matter. */
export const LIGHTING = /* glsl */ `
  float lightAt(vec3 inView) {
    vec3 normal = normalize(cross(dFdx(inView), dFdy(inView)));
    vec3 inWorld = normal * mat3(viewMatrix);
    return 0.74 + 0.12 * inWorld.z + 0.1 * dot(inWorld, vec3(0.45, -0.8, 0.4)) + 0.19 * abs(normal.z);
  }
`;

export const CUT_PLANES = /* glsl */ `
  uniform vec4 cutPlanes[${MOST_CUT_PLANES}];
  uniform int cutPlaneCount;
  uniform float overhead;
`;

const FRAGMENT = /* glsl */ `
  uniform vec4 ghostSphere;
  ${CUT_PLANES}
  ${DRAPING}
  varying vec3 inView;
  flat varying vec4 shade;
  flat varying int isGhost;
  ${LIGHTING}

  void main() {
    vec4 color = shade;
    #ifndef EDGES
      #ifdef DRAPED
        if (isGhost == 0) color.rgb = draped(color.rgb, inView);
      #endif
      color.rgb *= lightAt(inView);
    #endif
    #ifdef CLIPPED
      for (int i = 0; i < cutPlaneCount; i++) {
        float height = dot(cutPlanes[i].xyz, inView) - cutPlanes[i].w;
        if (height <= 0.0) continue;
        #ifdef EDGES
          if (i > 0 || height > overhead || mod(gl_FragCoord.x + gl_FragCoord.y, 8.0) > 4.0) discard;
          color.a *= 0.6;
        #else
          discard;
        #endif
      }
    #endif
    if (isGhost == 1 && ghostSphere.w > 0.0) {
      color.a *= 1.0 - smoothstep(0.3 * ghostSphere.w, ghostSphere.w, distance(inView, ghostSphere.xyz));
    }
    gl_FragColor = color;
  }
`;

export function createMaterial(
  pass: Pass,
  isInstanced: boolean,
  states: Texture,
  scene: SceneUniforms,
): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    defines: { [pass.toUpperCase()]: true, ...(isInstanced && { INSTANCED: true }) },
    uniforms: { ...scene, states: { value: states } },
    side: DoubleSide,
    forceSinglePass: true,
    transparent: pass !== 'solid',
    depthWrite: pass === 'solid',
    // Faces step back a little, so that their own edges are not lost in them.
    polygonOffset: pass !== 'edges',
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
}

/** Each is compiled in only while it is in use: discarding, above all, costs the graphics card its early depth test. */
export function setFeature(material: ShaderMaterial, feature: 'CLIPPED' | 'DRAPED', isOn: boolean): void {
  if (Boolean(material.defines[feature]) === isOn) return;
  material.defines[feature] = isOn;
  material.needsUpdate = true;
}
