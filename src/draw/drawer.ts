// The one way from the calls into the geometry pipeline.
import * as C from '../core/constants.js';
import { invalidEnum, nameOf, outOfMemory } from '../core/errors.js';
import { type Bounds, isOutOfView } from '../geometry/bounds.js';
import type { Context } from '../gl/context.js';
import { STALE } from '../gl/dispatch.js';
import { noteDraw } from '../gl/inspection.js';
import type { ActiveUnit } from '../texture/sampler.js';
import { findActiveUnits } from './draw-states.js';
import { followSurface } from './frame.js';
import { geometryStateOf, usedAttributesOf } from './geometry-state.js';

export function checkMode(mode: number): number {
  if (Number.isInteger(mode) && mode >= C.POINTS && mode <= C.POLYGON) return mode;
  throw invalidEnum(
    `mode is ${nameOf(mode)}; it must be POINTS, LINES, LINE_STRIP, LINE_LOOP, TRIANGLES, TRIANGLE_STRIP, ` +
      'TRIANGLE_FAN, QUADS, QUAD_STRIP or POLYGON',
  );
}

const areSameUnits = (a: ActiveUnit[], b: ActiveUnit[]): boolean =>
  a === b || (a.length === b.length && a.every(({ unit }, i) => unit === b[i].unit));

function updateTransforms(c: Context): void {
  if (c.stale & STALE.MATRICES) c.pipeline.transforms.set(c.modelview.top, c.projection.top);
  c.stale &= ~STALE.MATRICES;
}

/** Whether a list may leave out draws inside `bounds`. The inspector numbers every draw, so for it none is. */
export function skipsOutOfView(c: Context, bounds: Bounds): boolean {
  updateTransforms(c);
  return !c.batch.inspection && isOutOfView(bounds, c.pipeline.transforms.objectToClip);
}

/** Brings all that is derived from the state up to date. */
export function prepareToDraw(c: Context): void {
  followSurface(c);
  const { stale, derived, pipeline } = c;
  const program = c.fragmentFunction?.program;
  // A function's entry holds matrices, materials and uniforms, which change without notice.
  if (program) derived.drawStates.clear();
  if (stale === STALE.NOTHING) return;
  updateTransforms(c);
  const unitsBefore = derived.activeUnits;
  if (stale & STALE.TEXTURES) {
    derived.activeUnits = findActiveUnits(c);
    derived.drawStates.clear();
  }
  // Binding another texture, which is most of what a game does between draws, leaves the geometry stage as it is.
  if (stale & STALE.GEOMETRY || !areSameUnits(unitsBefore, derived.activeUnits)) {
    const geometry = geometryStateOf(
      c,
      program?.coordinateSets ?? derived.activeUnits.map(({ unit }) => unit),
      program,
    );
    derived.usedAttributes = usedAttributesOf(geometry);
    pipeline.configure(geometry);
  }
  c.stale = STALE.NOTHING;
}

/** Draws `count` vertices of the context's mesh from `first` on; or, with indices, `count` of those. */
export function drawMesh(
  c: Context,
  mode: number,
  first: number,
  count: number,
  indices?: Int32Array,
  vertexCount: number = 0,
): void {
  const { batch, pipeline, mesh } = c;
  const { statistics } = batch;
  noteDraw(c, 'primitives', mode);
  // A full batch is binned and uploaded in the middle of a draw, and that time is counted on its own.
  statistics.geometryMs -= batch.now() - statistics.binningMs - statistics.uploadMs;
  try {
    if (indices) pipeline.drawIndexed(mesh, mode, vertexCount, indices, count);
    else pipeline.drawInOrder(mesh, mode, first, count);
  } catch (error) {
    // An engine throws this when it cannot make a typed array.
    throw error instanceof RangeError ? outOfMemory(`the system has no memory for a draw of ${count} vertices`) : error;
  } finally {
    statistics.geometryMs += batch.now() - statistics.binningMs - statistics.uploadMs;
    statistics.draws++;
  }
}
