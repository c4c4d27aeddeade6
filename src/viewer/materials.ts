/** The model's shaders. Colours stay in sRGB throughout, so that a lit face shows the file's own colour. */
import { DoubleSide, ShaderMaterial, Matrix4, Vector3, Vector4, type Texture } from 'three';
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
  cutawayFace: { value: new Vector3() },
  cutawayEdge: { value: new Vector3() },
  /** From the camera's frame to one in which a spotlight's surroundings reach from -1 to 1. */
  toSurroundings: { value: new Matrix4() },
  sparesSpotlit: { value: false },
  /** Pixels for each metre, at a metre from the eye. */
  pixelsPerMetre: { value: 1 },
  ghostsStayBehind: { value: false },
  ...createCutUniforms(),
  ...createDrapeUniforms(),
  /** The share of white in the files' own colours. */
  wash: { value: 0 },
});

export type SceneUniforms = ReturnType<typeof createSceneUniforms>;

/** With a cutaway, the projection keeps to the near half of the depth range, and this puts a vertex in the other. */
export const INTO_FAR_HALF = 'gl_Position.z += gl_Position.w;';

const VERTEX = /* glsl */ `
  uniform highp usampler2D states;
  uniform vec3 ghostColor;
  uniform float pixelsPerMetre;
  uniform bool ghostsStayBehind;
  uniform vec3 cutawayFace, cutawayEdge;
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
    isGhost = int(presence == ${Presence.ghost}u);

    vec4 color = vec4(isRecolored ? vec3(state.rgb) / 255.0 : tint.rgb, tint.a);
    if (!isRecolored) color.rgb = mix(color.rgb, vec3(1.0), wash);
    if (isRecolored || isSelected) color.a = max(color.a, 0.55);
    if (presence == ${Presence.veiled}u) color.a = 0.42;
    #ifdef CUTAWAY
      if (presence == ${Presence.ghost}u) color = vec4(cutawayFace, 1.0);
    #else
      if (presence == ${Presence.ghost}u) color = vec4(ghostColor, isSelected ? 0.3 : 0.009);
    #endif
    if (isSelected) color.rgb = mix(color.rgb, SELECTION, isRecolored ? 0.12 : 0.75);

    #ifdef INSTANCED
      vec4 seen = modelViewMatrix * vec4(mat3(axisX, axisY, axisZ) * position + offset, 1.0);
    #else
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
    #endif
    inView = seen.xyz;
    gl_Position = projectionMatrix * seen;
    if (isSelected) {
      // Two pixels nearer in depth alone, so that it is not lost in another model's copy of it.
      vec4 nearer = projectionMatrix * (seen + vec4(0.0, 0.0, 2.0 * gl_Position.w / pixelsPerMetre, 0.0));
      gl_Position.z = nearer.z / nearer.w * gl_Position.w;
    }
    #ifdef CUTAWAY
      if (isGhost == 1) ${INTO_FAR_HALF}
    #else
      if (isGhost == 1 && !isSelected && ghostsStayBehind) gl_Position.z = 0.9999 * gl_Position.w;
    #endif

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
      #ifdef CUTAWAY
        else if (isGhost == 1) color = vec4(cutawayEdge, 0.45 * strength);
      #else
        else if (isGhost == 1) color.a = 0.072 * strength;
      #endif
      else color = vec4(color.rgb * (isRecolored ? 0.68 : 0.35), 0.5 * strength);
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
  uniform mat4 toSurroundings;
  uniform bool sparesSpotlit;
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
      float light = lightAt(inView);
      color.rgb *= isGhost == 1 ? 0.45 + 0.55 * light : light;
    #endif
    #ifdef CLIPPED
      for (int i = 0; i < cutPlaneCount && (isGhost == 1 || !sparesSpotlit); i++) {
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
    #ifdef CUTAWAY
      if (isGhost == 1 && any(greaterThan(abs((toSurroundings * vec4(inView, 1.0)).xyz), vec3(1.0)))) discard;
    #endif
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
    polygonOffset: pass !== 'edges',
  });
}

/** Pixels of slope by which each model is behind the one before, and by which the last is at most. */
const STEP_BACK = { each: 1 / 8, most: 2 };

/**
 * Faces step back a little, so that their own edges are not lost in them. Each model's step back further than those of
 * the one before, so that where two have a face in one plane the first wins, from every side.
 */
export function stepBack(material: ShaderMaterial, rank: number, count: number): void {
  material.polygonOffsetFactor = 1 + rank * Math.min(STEP_BACK.each, STEP_BACK.most / count);
  material.polygonOffsetUnits = 1 + 4 * rank;
}

/** Each is compiled in only while it is in use: discarding, above all, costs the graphics card its early depth test. */
export function setFeature(material: ShaderMaterial, feature: 'CLIPPED' | 'DRAPED' | 'CUTAWAY', isOn: boolean): void {
  if (Boolean(material.defines[feature]) === isOn) return;
  material.defines[feature] = isOn;
  material.needsUpdate = true;
}
