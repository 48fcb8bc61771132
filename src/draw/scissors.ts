import * as C from '../core/constants.js';
import type { FrameSize, PixelBox, Rectangle } from '../core/extents.js';
import { boxOf, contains, intersect } from '../core/extents.js';
import type { ServerState } from '../state/server-state.js';
import { MAX_FRAME_SIDE } from './frame.js';

/** The pixels that a draw may touch. */
export class Scissors {
  /** While it is set, the only pixel is this one, and only if the scissor test rejects it. */
  rejectedPixel: [x: number, y: number] | undefined;
  private readonly frame = boxOf({ width: 0, height: 0 });
  private readonly viewport = { ...this.frame };
  private readonly scissored = { ...this.frame };
  /** A wide point or line may reach out of the viewport. A polygon may not, and clipping leaves that to the scissor. */
  private readonly forPolygons = { ...this.frame };

  update({ enabled, scissor, viewport }: ServerState, { width, height }: FrameSize): void {
    const { frame, scissored } = this;
    frame.right = width;
    frame.top = height;
    intersect(frame, viewport, this.viewport);
    intersect(frame, enabled.has(C.SCISSOR_TEST) ? scissor : EVERYWHERE, scissored);
    intersect(scissored, viewport, this.forPolygons);
  }

  boxFor(isPolygon: boolean, ownScissor: PixelBox | undefined): PixelBox {
    const box = ownScissor ?? (isPolygon ? this.forPolygons : this.scissored);
    if (!this.rejectedPixel) return box;
    const [x, y] = this.rejectedPixel;
    const size = !contains(box, x, y) && (!isPolygon || contains(this.viewport, x, y)) ? 1 : 0;
    return { left: x, bottom: y, right: x + size, top: y + size };
  }
}

const EVERYWHERE: Rectangle = { x: 0, y: 0, width: MAX_FRAME_SIDE, height: MAX_FRAME_SIDE };
