import type { Batch } from '../binning/batch.js';
import { invalidOperation } from '../core/errors.js';
import type { Drawer } from '../draw/drawer.js';
import type { Trace } from '../gpu/backend.js';
import { Inspection } from './inspection.js';

/** Calls `draw` with traced kernels that watch pixel (x, y), or none if x is negative. */
export function runTraced(
  drawer: Drawer,
  batch: Batch,
  x: number,
  y: number,
  draw: () => void,
): [Promise<Trace>, Inspection] {
  const { frame } = drawer;
  if (typeof draw !== 'function') throw invalidOperation('draw must be a function that draws the frame');
  if (drawer.observer) throw invalidOperation('one inspection cannot start inside another');
  batch.flush();
  const inspection = new Inspection(frame.width, frame.height, x < 0 ? undefined : [x, y]);
  drawer.observer = batch.tracer = inspection;
  batch.backend.beginTrace(x, y);
  let trace: Promise<Trace>;
  try {
    draw();
  } finally {
    batch.flush();
    drawer.observer = batch.tracer = undefined;
    trace = batch.backend.endTrace();
    // Nobody awaits the trace if `draw` threw.
    trace.catch(() => undefined);
  }
  if (frame.width !== inspection.width || frame.height !== inspection.height) {
    throw invalidOperation('the frame was resized while it was inspected');
  }
  return [trace, inspection];
}
