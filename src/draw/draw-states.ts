// Works out, from the GL state, which textures apply and the state table's entry for a draw.
import { DrawState, type SampledTexture } from '../binning/draw-state.js';
import * as C from '../core/constants.js';
import { nameOf } from '../core/errors.js';
import { intersect } from '../core/extents.js';
import { KIND } from '../geometry/primitive-stage.js';
import type { Context } from '../gl/context.js';
import { type DrawFields, SMOOTH } from '../layout/state-layout.js';
import { TEXTURE_TARGETS } from '../state/capabilities.js';
import type { ServerState } from '../state/server-state.js';
import { sampledImages } from '../texture/completeness.js';
import { missingCrossbarUnit } from '../texture/environment.js';
import { type ActiveUnit, unitFields } from '../texture/sampler.js';
import type { Texture } from '../texture/texture.js';
import { fragmentFields } from './fragment-fields.js';
import { scissorBox, wholeFrame } from './frame.js';
import { functionWordsOf } from './function-state.js';

/** What follows from the state, kept until the state changes. */
export interface Derived {
  activeUnits: ActiveUnit[];
  drawStates: Map<number, DrawState>;
  /** A bit for each ATTRIBUTE that the pipeline reads. */
  usedAttributes: number;
}

export const emptyDerived = (): Derived => ({ activeUnits: [], drawStates: new Map(), usedAttributes: 0 });

/** Section 3.8.10: a unit whose texture is incomplete is as if disabled. */
export function findActiveUnits({ state, diagnostics }: Context): ActiveUnit[] {
  const active: ActiveUnit[] = [];
  state.texture.units.forEach(({ enabled, bound, environment }, unit) => {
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

/** Section 3.9: lighting adds the secondary colour by itself, and leaves it black unless specular light is separate. */
export function sumsColors({ enabled, lighting }: ServerState): boolean {
  return enabled.has(C.LIGHTING) ? lighting.colorControl === C.SEPARATE_SPECULAR_COLOR : enabled.has(C.COLOR_SUM);
}

export function sampledTextures(
  { derived: { activeUnits }, state }: Context,
  projectiveUnits: number,
): SampledTexture[] {
  const numbers = activeUnits.map(({ unit }) => unit);
  const isSeamless = state.enabled.has(C.TEXTURE_CUBE_MAP_SEAMLESS);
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

function buildDrawState(c: Context, kind: number, colorVaries: boolean, projectiveUnits: number): DrawState {
  const { state } = c;
  const draw: DrawFields = fragmentFields(state);
  draw.hasColorPlanes = colorVaries && kind !== KIND.POINT;
  draw.addsSecondary = sumsColors(state);
  draw.hasSecondary = draw.addsSecondary || c.fragmentFunction !== undefined;
  draw.smoothing = smoothingOf(state, kind);
  const isPolygon = kind === KIND.POLYGON;
  const stipple = isPolygon && state.enabled.has(C.POLYGON_STIPPLE) ? Int32Array.from(state.stipple) : undefined;
  // A wide point or line may reach out of the viewport. A polygon may not, and the clipper leaves that to the scissor.
  const box = isPolygon ? intersect(scissorBox(c), state.viewport) : scissorBox(c);
  const viewport = isPolygon ? intersect(wholeFrame(c), state.viewport) : undefined;
  if (!c.fragmentFunction) return new DrawState(draw, sampledTextures(c, projectiveUnits), box, { stipple, viewport });
  const bound = { program: c.fragmentFunction.program, units: c.derived.activeUnits.map(({ unit }) => unit) };
  return new DrawState(draw, sampledTextures(c, 0), box, {
    stipple,
    viewport,
    bound,
    functionWords: functionWordsOf(c, c.fragmentFunction),
  });
}

export function drawStateFor(c: Context, kind: number, colorVaries: boolean, projectiveUnits: number): DrawState {
  const key = (projectiveUnits << 3) | (kind << 1) | (colorVaries ? 1 : 0);
  let state = c.derived.drawStates.get(key);
  if (!state) {
    state = buildDrawState(c, kind, colorVaries, projectiveUnits);
    c.derived.drawStates.set(key, state);
  }
  return state;
}
