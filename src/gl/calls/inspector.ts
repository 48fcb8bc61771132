// The pixel inspector. While it is on, draws go through kernels that also report what they compute.

import { sizeOf } from '../../core/errors.js';
import { colorOfWord, decodeFragments, decodeMaps } from '../../inspector/decode.js';
import type { FrameMaps, PixelHistory } from '../../inspector/history.js';
import { runTraced } from '../../inspector/run-traced.js';
import type { Context } from '../context.js';

export const inspectorCalls = {
  /**
   * Calls `draw`, which must draw without awaiting, and resolves to all that happened at one pixel: each fragment, its
   * tests, every texel read, and each step to its colour. The frame is drawn as always. `y` counts from the bottom.
   */
  inspectPixel(c: Context, x: number, y: number, draw: () => void): Promise<PixelHistory> {
    c.drawer.followSurface();
    const pixel = { x: sizeOf('x', x, c.drawer.frame.width - 1), y: sizeOf('y', y, c.drawer.frame.height - 1) };
    const [tracing, inspection] = runTraced(c.drawer, c.batch, pixel.x, pixel.y, draw);
    const reading = c.batch.backend.readFrame('color', { ...pixel, width: 1, height: 1 });
    return Promise.all([tracing, reading]).then(([trace, [word]]) => ({
      ...pixel,
      ...decodeFragments(trace, inspection),
      color: colorOfWord(word),
    }));
  },
  /** Calls `draw` in the same way, and resolves to each pixel's mipmap level, probes and overdraw, and each tile's load. */
  inspectFrame(c: Context, draw: () => void): Promise<FrameMaps> {
    c.drawer.followSurface();
    const [tracing, inspection] = runTraced(c.drawer, c.batch, -1, -1, draw);
    return tracing.then((trace) => decodeMaps(trace, inspection));
  },
};
