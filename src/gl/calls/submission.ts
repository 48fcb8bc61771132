// Submitting work (OpenGL 2.1, section 5.5), and tilegl's own calls for the frame and its statistics.

import * as C from '../../core/constants.js';
import { invalidValue } from '../../core/errors.js';
import { frameSizeFault } from '../../draw/frame.js';
import { emptyStatistics, type Statistics } from '../../gpu/backend.js';
import type { Context } from '../context.js';
import { collectQueries } from './occlusion-queries.js';

function show(c: Context, { mayWait, swaps }: { mayWait?: boolean; swaps?: boolean } = {}): void {
  const { drawer, batch } = c;
  drawer.followSurface();
  batch.flush();
  const front = drawer.targets.windowImage(C.FRONT_LEFT);
  const source = swaps ? drawer.targets.windowImage(C.BACK_LEFT) : front;
  if (source !== front) batch.backend.copyImage(source, front);
  collectQueries(c);
  batch.backend.present(front, mayWait, c.state.palette);
}

export const submissionCalls = {
  /** Submits what has been drawn, and shows the frame on the canvas. Call it where C swaps buffers. */
  flush: (c: Context): void => show(c),
  /** Gives the frame, and the canvas if there is one, a new size. The frame starts empty. */
  resize(c: Context, width: number, height: number): void {
    const { backend } = c.batch;
    const fault =
      frameSizeFault({ width, height }, backend.maxFramePixels, c.drawer.targets.windowSamples) ??
      backend.canvasSizeFault({ width, height });
    if (fault) throw invalidValue(fault);
    if (c.drawer.surface.width !== width) c.drawer.surface.width = width;
    if (c.drawer.surface.height !== height) c.drawer.surface.height = height;
    c.drawer.followSurface();
  },
};

export const swapCalls = {
  /** Copies the back buffer to the front, and flushes. Without the option `doubleBuffer` it is `flush`. */
  swapBuffers: (c: Context): void => show(c, { swaps: true }),
};

export const waitingCalls = {
  /** Flushes, and resolves when the GPU has done. */
  finish(c: Context): Promise<void> {
    // The caller waits in any case, so a kernel that is missing may compile while the page runs.
    show(c, { mayWait: true });
    return c.batch.backend.finish();
  },
  /** Resolves when the kernels that are being specialised in the background are ready. Only speed depends on them. */
  kernelsReady: (c: Context): Promise<void> => c.batch.backend.kernelsReady(),
};

export const statisticsCalls = {
  /** Returns what the context has done since this was last called. */
  takeStatistics({ batch }: Context): Statistics {
    const { statistics } = batch;
    batch.statistics = emptyStatistics();
    batch.backend.takeStatistics(statistics);
    return statistics;
  },
};
