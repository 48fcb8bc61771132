// Works out, from the GL state, which textures apply and the state table's entry for a draw.

import { DrawState, type SampledTexture } from '../binning/draw-state.js';
import * as C from '../core/constants.js';
import type { Diagnostics } from '../core/diagnostics.js';
import { nameOf } from '../core/errors.js';
import type { FrameSize } from '../core/extents.js';
import { boxOf, intersect } from '../core/extents.js';
import { KIND } from '../geometry/primitive-stage.js';
import type { Transforms } from '../geometry/transform.js';
import { type DrawFields, SMOOTH } from '../layout/state-layout.js';
import { TEXTURE_TARGETS } from '../state/capabilities.js';
import type { ServerState, TextureUnit } from '../state/server-state.js';
import { sumsColors } from '../state/server-state.js';
import { sampledImages } from '../texture/completeness.js';
import { missingCrossbarUnit } from '../texture/environment.js';
import { type ActiveUnit, unitFields } from '../texture/sampler.js';
import type { Texture } from '../texture/texture.js';
import { fragmentFields } from './fragment-fields.js';
import { scissorBox } from './frame.js';
import { functionWordsOf } from './function-state.js';

/** What a draw reads besides the state itself. */
export interface Derived {
  activeUnits: ActiveUnit[];
  frame: FrameSize;
  transforms: Transforms;
}

/** Section 3.8.10: a unit whose texture is incomplete is as if disabled. */
export function findActiveUnits(units: TextureUnit[], diagnostics: Diagnostics): ActiveUnit[] {
  const active: ActiveUnit[] = [];
  units.forEach(({ enabled, bound, environment }, unit) => {
    const target = enabled.size > 0 ? TEXTURE_TARGETS.find((candidate) => enabled.has(candidate)) : undefined;
    if (target === undefined) return;
    const texture = bound.get(target) as Texture;
    const images = sampledImages(texture);
    if (typeof images !== 'string') active.push({ unit, texture, images, environment });
    else diagnostics.warn(`unit ${unit} is off, because ${nameOf(target)} ${texture.name} is incomplete: ${images}`);
  });
  const numbers = active.map(({ unit }) => unit);
  for (const { unit, environment } of active) {
    const missing = missingCrossbarUnit(environment, numbers);
    if (missing !== undefined)
      diagnostics.warn(`unit ${unit} does nothing, because it combines TEXTURE${missing}, which is off`);
  }
  return active;
}

export function sampledTextures(
  { enabled }: ServerState,
  activeUnits: ActiveUnit[],
  projectiveUnits: number,
): SampledTexture[] {
  const numbers = activeUnits.map(({ unit }) => unit);
  const isSeamless = enabled.has(C.TEXTURE_CUBE_MAP_SEAMLESS);
  return activeUnits.map((active, i) => ({
    fields: unitFields(active, numbers, ((projectiveUnits >> i) & 1) === 1, isSeamless),
    images: active.images,
  }));
}

function smoothingOf({ enabled }: ServerState, kind: number): number {
  if (kind === KIND.LINE && enabled.has(C.LINE_SMOOTH)) return SMOOTH.LINE;
  return kind === KIND.POINT && enabled.has(C.POINT_SMOOTH) && !enabled.has(C.POINT_SPRITE)
    ? SMOOTH.POINT
    : SMOOTH.NONE;
}

export function buildDrawState(
  state: ServerState,
  { activeUnits, frame, transforms }: Derived,
  kind: number,
  colorVaries: boolean,
  projectiveUnits: number,
): DrawState {
  const draw: DrawFields = fragmentFields(state);
  draw.hasColorPlanes = colorVaries && kind !== KIND.POINT;
  draw.addsSecondary = sumsColors(state);
  draw.hasSecondary = draw.addsSecondary || state.fragmentFunction !== undefined;
  draw.smoothing = smoothingOf(state, kind);
  const isPolygon = kind === KIND.POLYGON;
  const stipple = isPolygon && state.enabled.has(C.POLYGON_STIPPLE) ? Int32Array.from(state.stipple) : undefined;
  // A wide point or line may reach out of the viewport. A polygon may not, and the clipper leaves that to the scissor.
  const box = isPolygon ? intersect(scissorBox(state, frame), state.viewport) : scissorBox(state, frame);
  const viewport = isPolygon ? intersect(boxOf(frame), state.viewport) : undefined;
  if (!state.fragmentFunction)
    return new DrawState(draw, sampledTextures(state, activeUnits, projectiveUnits), box, { stipple, viewport });
  const bound = { program: state.fragmentFunction.program, units: activeUnits.map(({ unit }) => unit) };
  return new DrawState(draw, sampledTextures(state, activeUnits, 0), box, {
    stipple,
    viewport,
    bound,
    functionWords: functionWordsOf(state, transforms, state.fragmentFunction),
  });
}
