// The GL state that a fragment function can read.

import * as C from '../core/constants.js';
import { cosDegrees } from '../core/portable-math.js';
import type { Transforms } from '../geometry/transform.js';
import { FUNCTION, LIGHT, MATERIAL, SCENE } from '../layout/function-layout.js';
import type { FragmentFunction, ServerState } from '../state/server-state.js';
import { trackedProperty } from '../state/server-state.js';

/** In the order of Material's members. */
const TRACKING_MODES = [
  [C.EMISSION],
  [C.AMBIENT, C.AMBIENT_AND_DIFFUSE],
  [C.DIFFUSE, C.AMBIENT_AND_DIFFUSE],
  [C.SPECULAR],
];

/** The function's part of an entry of the state table; see FUNCTION. */
export function functionWordsOf(
  state: ServerState,
  transforms: Transforms,
  { program, uniforms }: FragmentFunction,
): Int32Array {
  const { materials, sceneAmbient: ambient, localViewer, twoSided } = state.lighting;
  const lights = state.lighting.lights.filter((_, i) => state.enabled.has(C.LIGHT0 + i));
  const lightsAt = FUNCTION.UNIFORMS + program.uniforms.words;
  const floats = new Float32Array(lightsAt + lights.length * LIGHT.words);
  const inverse = transforms.eyeToObject;
  const normalMatrix = [0, 4, 8, 1, 5, 9, 2, 6, 10].map((at) => inverse[at]);

  floats[FUNCTION.LIGHT_COUNT] = lights.length;
  floats.set(
    [0, 1].flatMap((side) => TRACKING_MODES.map((modes) => Number(modes.includes(trackedProperty(state, side))))),
    FUNCTION.TRACKED,
  );
  SCENE.pack({ modelview: transforms.modelview, normalMatrix, ambient, localViewer, twoSided }, floats, FUNCTION.SCENE);
  for (const [side, material] of materials.entries())
    MATERIAL.pack(material, floats, FUNCTION.MATERIALS + side * MATERIAL.words);
  program.uniforms.pack(uniforms, floats, FUNCTION.UNIFORMS);
  for (const [i, light] of lights.entries()) {
    const attenuation = [light.constantAttenuation, light.linearAttenuation, light.quadraticAttenuation];
    LIGHT.pack(
      { ...light, attenuation, spotCosCutoff: cosDegrees(light.spotCutoff) },
      floats,
      lightsAt + i * LIGHT.words,
    );
  }
  return new Int32Array(floats.buffer);
}
