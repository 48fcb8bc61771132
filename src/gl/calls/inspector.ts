// The pixel inspector. While it is on, draws go through kernels that also report what they compute.

import * as C from '../../core/constants.js';
import { sizeOf } from '../../core/errors.js';
import { colorOfWord, decodeFragments, decodeMaps } from '../../inspector/decode.js';
import type { FrameMaps, PixelHistory } from '../../inspector/history.js';
import { runTraced } from '../../inspector/run-traced.js';
import type { Context } from '../context.js';

export const inspectorCalls = {
  /**
   * Calls `draw`, which must draw without awaiting, and resolves to all that happened at one pixel: each fragment, its
   * tests, every texel read, and each step to its colour. The frame is drawn as always. `y` counts from the bottom.
   * The pixel is in the frame buffer that is bound at this call.
   */
  inspectPixel(c: Context, x: number, y: number, draw: () => void): Promise<PixelHistory> {
    const { drawer, batch, state } = c;
    const { width, height } = drawer.openTarget();
    const pixel = { x: sizeOf('x', x, width - 1), y: sizeOf('y', y, height - 1) };
    const shown = drawer.targets.find(state.framebuffers.draw, [...state.color.drawBuffers, C.BACK]);
    const [tracing, inspection] = runTraced(drawer, batch, state, pixel.x, pixel.y, draw);
    batch.backend.readFrom(shown);
    const reading = shown.colors.length ? batch.backend.readFrame('color', { ...pixel, width: 1, height: 1 }) : [0];
    return Promise.all([tracing, reading]).then(([trace, [word]]) => ({
      ...pixel,
      ...decodeFragments(trace, inspection),
      color: colorOfWord(word),
    }));
  },
  /** Calls `draw` in the same way, and resolves to each pixel's mipmap level, probes and overdraw, and each tile's load. */
  inspectFrame(c: Context, draw: () => void): Promise<FrameMaps> {
    const [tracing, inspection] = runTraced(c.drawer, c.batch, c.state, -1, -1, draw);
    return tracing.then((trace) => decodeMaps(trace, inspection));
  },
};
