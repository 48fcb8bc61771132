// The pixel inspector. While it is on, draws go through kernels that also report what they compute.
import { invalidOperation, sizeOf } from '../../core/errors.js';
import { followSurface } from '../../draw/frame.js';
import type { Trace } from '../../gpu/backend.js';
import { colorOfWord, decodeFragments, decodeMaps } from '../../inspector/decode.js';
import type { FrameMaps, PixelHistory } from '../../inspector/history.js';
import { Inspection } from '../../inspector/inspection.js';
import type { Context } from '../context.js';

function runTraced(c: Context, x: number, y: number, draw: () => void): [Promise<Trace>, Inspection] {
  const { batch, frame } = c;
  if (typeof draw !== 'function') throw invalidOperation('draw must be a function that draws the frame');
  if (batch.inspection) throw invalidOperation('one inspection cannot start inside another');
  batch.flush();
  const inspection = new Inspection(frame.width, frame.height, x < 0 ? undefined : [x, y]);
  batch.inspection = inspection;
  batch.backend.beginTrace(x, y);
  let trace: Promise<Trace>;
  try {
    draw();
  } finally {
    batch.flush();
    batch.inspection = undefined;
    trace = batch.backend.endTrace();
    // Nobody awaits the trace if `draw` threw.
    trace.catch(() => undefined);
  }
  if (frame.width !== inspection.width || frame.height !== inspection.height) {
    throw invalidOperation('the frame was resized while it was inspected');
  }
  return [trace, inspection];
}

export const inspectorCalls = {
  /**
   * Calls `draw`, which must draw without awaiting, and resolves to all that happened at one pixel: each fragment, its
   * tests, every texel read, and each step to its colour. The frame is drawn as always. `y` counts from the bottom.
   */
  inspectPixel(c: Context, x: number, y: number, draw: () => void): Promise<PixelHistory> {
    followSurface(c);
    const pixel = { x: sizeOf('x', x, c.frame.width - 1), y: sizeOf('y', y, c.frame.height - 1) };
    const [tracing, inspection] = runTraced(c, pixel.x, pixel.y, draw);
    const reading = c.batch.backend.readFrame('color', { ...pixel, width: 1, height: 1 });
    return Promise.all([tracing, reading]).then(([trace, [word]]) => ({
      ...pixel,
      ...decodeFragments(trace, inspection),
      color: colorOfWord(word),
    }));
  },
  /** Calls `draw` in the same way, and resolves to each pixel's mipmap level, probes and overdraw, and each tile's load. */
  inspectFrame(c: Context, draw: () => void): Promise<FrameMaps> {
    followSurface(c);
    const [tracing, inspection] = runTraced(c, -1, -1, draw);
    return tracing.then((trace) => decodeMaps(trace, inspection));
  },
};
