// Works out the state table's entry for a draw from the GL state.

import { type DrawExtras, DrawState, type SampledTexture } from '../binning/draw-state.js';
import * as C from '../core/constants.js';
import type { Diagnostics } from '../core/diagnostics.js';
import { KIND } from '../geometry/assembly.js';
import { isMultisampling } from '../geometry/state.js';
import type { Transforms } from '../geometry/transform.js';
import { SAMPLING } from '../glsl/wgsl/write-shader.js';
import type { FragmentShader } from '../gpu/kernels/shader-source.js';
import { COVERAGE, type DrawFields, FOG, SMOOTH } from '../layout/state-layout.js';
import type { ServerState } from '../state/server-state.js';
import { sumsColors } from '../state/server-state.js';
import { missingCrossbarUnit } from '../texture/environment.js';
import { type Filtering, samplingFields, unitFields } from '../texture/sampler.js';
import type { ActiveUnits } from './active-units.js';
import { fragmentFields, setStencil } from './fragment-fields.js';
import { fragmentShaderOf } from './fragment-shader.js';
import { functionWordsOf } from './function-state.js';

/** What a draw reads besides the state itself. */
export interface Derived {
  activeUnits: ActiveUnits;
  diagnostics: Diagnostics;
  transforms: Transforms;
}

const filteringOf = ({ enabled, hints }: ServerState): Filtering => ({
  isSeamless: enabled.has(C.TEXTURE_CUBE_MAP_SEAMLESS),
  isNicest: hints.get(C.TEXTURE_FILTERING_HINT) === C.NICEST,
});

export function sampledTextures(
  state: ServerState,
  { activeUnits: { list: activeUnits }, diagnostics }: Derived,
  projectiveUnits: number,
): SampledTexture[] {
  const numbers = activeUnits.map(({ unit }) => unit);
  for (const { unit, environment } of activeUnits) {
    const missing = missingCrossbarUnit(environment, numbers);
    if (missing !== undefined)
      diagnostics.warn(`unit ${unit} does nothing, because it combines TEXTURE${missing}, which is off`);
  }
  return activeUnits.map((active, i) => ({
    fields: unitFields(active, numbers, ((projectiveUnits >> i) & 1) === 1, filteringOf(state)),
    images: active.images,
  }));
}

function smoothingOf({ enabled }: ServerState, kind: number): number {
  if (kind === KIND.POLYGON && enabled.has(C.POLYGON_SMOOTH)) return SMOOTH.POLYGON;
  if (kind === KIND.LINE && enabled.has(C.LINE_SMOOTH)) return SMOOTH.LINE;
  return kind === KIND.POINT && enabled.has(C.POINT_SMOOTH) && !enabled.has(C.POINT_SPRITE)
    ? SMOOTH.POINT
    : SMOOTH.NONE;
}

/** Section 3.11: a fragment shader takes the place of texturing, the colour sum and fog. */
export function shadedDrawState(
  state: ServerState,
  { activeUnits }: Derived,
  draw: DrawFields,
  extras: DrawExtras,
): DrawState {
  const shader = fragmentShaderOf(state.program) as FragmentShader;
  const textures = activeUnits.list.map((active) => ({
    fields: samplingFields(active, false, filteringOf(state)),
    images: active.images,
  }));
  let stage = 0;
  const samplings = shader.samplers.map((_, i) => {
    if (!((activeUnits.mask >> i) & 1)) return SAMPLING.INCOMPLETE;
    return textures[stage++].fields.needsLod ? SAMPLING.BY_LEVEL : SAMPLING.ONE_FILTER;
  });
  draw.fog = FOG.NONE;
  const functionWords = new Int32Array(shader.words.length);
  return new DrawState(draw, textures, { ...extras, bound: { shader, samplings }, functionWords });
}

export function buildDrawState(
  state: ServerState,
  derived: Derived,
  kind: number,
  colorVaries: boolean,
  projectiveUnits: number,
): DrawState {
  const draw: DrawFields = fragmentFields(state);
  if (!isMultisampling(state)) draw.smoothing = smoothingOf(state, kind);
  else draw.coverage = kind === KIND.POINT && !state.enabled.has(C.POINT_SPRITE) ? COVERAGE.DISC : COVERAGE.SAMPLES;
  const isPolygon = kind === KIND.POLYGON;
  const stipple = isPolygon && state.enabled.has(C.POLYGON_STIPPLE) ? Int32Array.from(state.stipple) : undefined;
  const { back } = state.stencil;
  const turnToBack = back && draw.testsStencil ? (fields: DrawFields): void => setStencil(fields, back) : undefined;
  if (state.program?.fragment) return shadedDrawState(state, derived, draw, { stipple, turnToBack });
  draw.hasColorPlanes = colorVaries && kind !== KIND.POINT;
  draw.addsSecondary = sumsColors(state);
  draw.hasSecondary = draw.addsSecondary || state.fragmentFunction !== undefined;
  if (!state.fragmentFunction)
    return new DrawState(draw, sampledTextures(state, derived, projectiveUnits), { stipple, turnToBack });
  const bound = { program: state.fragmentFunction.program, units: derived.activeUnits.list.map(({ unit }) => unit) };
  return new DrawState(draw, sampledTextures(state, derived, 0), {
    stipple,
    turnToBack,
    bound,
    functionWords: functionWordsOf(state, derived.transforms, state.fragmentFunction),
  });
}
