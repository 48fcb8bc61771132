import type { Batch } from '../binning/batch.js';
import { invalidOperation } from '../core/errors.js';
import type { Drawer } from '../draw/drawer.js';
import { isSameSize } from '../draw/frame.js';
import type { Trace } from '../gpu/backend.js';
import type { ServerState } from '../state/server-state.js';
import { Inspection } from './inspection.js';

/**
 * Calls `draw` with traced kernels that watch pixel (x, y), or none if x is negative. Only the frame buffer that is
 * bound at the start is traced.
 */
export function runTraced(
  drawer: Drawer,
  batch: Batch,
  state: ServerState,
  x: number,
  y: number,
  draw: () => void,
): [Promise<Trace>, Inspection] {
  const { targets } = drawer;
  const { framebuffers } = state;
  if (typeof draw !== 'function') throw invalidOperation('draw must be a function that draws the frame');
  if (targets.onOpen) throw invalidOperation('one inspection cannot start inside another');
  const frame = drawer.openTarget();
  const windowBefore = { ...drawer.followSurface() };
  const inspected = framebuffers.draw;
  batch.flush();
  const inspection = new Inspection(frame.width, frame.height, state.samples, x < 0 ? undefined : [x, y]);
  targets.onOpen = (target) => {
    const isTraced = framebuffers.draw === inspected && isSameSize(target, inspection);
    drawer.observer = batch.tracer = isTraced ? inspection : undefined;
  };
  drawer.observer = batch.tracer = inspection;
  batch.backend.beginTrace(x, y);
  let trace: Promise<Trace>;
  try {
    draw();
  } finally {
    batch.flush();
    drawer.observer = batch.tracer = targets.onOpen = undefined;
    trace = batch.backend.endTrace();
    // Nobody awaits the trace if `draw` threw.
    trace.catch(() => undefined);
  }
  if (!isSameSize(drawer.followSurface(), windowBefore)) {
    throw invalidOperation('the frame was resized while it was inspected');
  }
  return [trace, inspection];
}
