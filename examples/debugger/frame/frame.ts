// An open capture: its draws, and what each has left in the buffers that it drew into.
import type { Capture } from '../../../src/capture/capture.js';
import { readPlanes } from '../../../src/capture/planes.js';
import type { Player } from '../../../src/capture/player.js';
import { withPlayer } from '../../../src/capture/replay.js';
import * as C from '../../../src/core/constants.js';
import { drawHeld } from '../../../src/gl/dispatch.js';
import type { RenderImage } from '../../../src/texture/render-image.js';
import { nextTask } from '../../site/dom.js';
import { type Draw, drawsOf } from './draws.js';

/** Words from the bottom row up: RGBA, and depth over stencil. Of several samples, the average and the first. */
export interface Buffers {
  width: number;
  height: number;
  color?: Int32Array;
  depthStencil?: Int32Array;
}

/** What a draw goes into. Two draws with the same text have the same pixels under them. */
export interface Destination {
  framebuffer: number;
  text: string;
}

/** The page gets a turn after this many draws. */
const DRAWS_AT_ONCE = 256;

function destinationOf({ context: { state, drawer } }: Player): Destination {
  const { name, attachments } = state.framebuffers.draw;
  const { width, height } = drawer.targets.current ?? drawer.followSurface();
  const [attached] = [...attachments].sort(([a], [b]) => a - b).map(([, attachment]) => attachment);
  const object = attached && 'faces' in attached.object ? 'texture' : 'renderbuffer';
  const part = `${attached?.face ? `, face ${attached.face}` : ''}${attached?.level ? `, level ${attached.level}` : ''}`;
  const where = name ? `Frame buffer ${name} (${object} ${attached?.object.name ?? 0}${part})` : 'The window';
  return { framebuffer: name, text: `${where}, ${width}×${height}` };
}

export class Frame {
  readonly draws: Draw[];
  readonly destinations: Destination[] = [];
  /** Whether the replay has the bytes that the program drew. */
  isSame = false;

  private constructor(
    readonly name: string,
    readonly player: Player,
  ) {
    this.draws = drawsOf(player.capture.frame);
    // A frame with no draws still has its buffers to show.
    if (this.draws.length === 0) this.draws.push({ title: 'No draw', start: 0, end: 0, hasPrimitives: false });
  }

  /** Plays the capture through once. */
  static open(name: string, capture: Capture, device: GPUDevice): Promise<Frame> {
    return withPlayer(capture, { device, onWarning: () => undefined }, async (player) => {
      const frame = new Frame(name, player);
      for (const [index, { end }] of frame.draws.entries()) {
        player.seek(end);
        frame.destinations.push(destinationOf(player));
        if (index % DRAWS_AT_ONCE === DRAWS_AT_ONCE - 1) await nextTask();
      }
      frame.isSame = await player.finish();
      return frame;
    });
  }

  /** Goes to the end of a draw, or of the last if the frame has fewer. */
  goTo(index: number): Draw {
    const draw = this.draws[Math.min(index, this.draws.length - 1)];
    this.player.seek(draw.end);
    return draw;
  }

  /** Reads at once, so the frame may go on before the result is there. */
  async buffersAfter(index: number): Promise<Buffers> {
    this.goTo(index);
    const c = this.player.context;
    const { framebuffers, color, palette } = c.state;
    const { targets } = c.drawer;
    drawHeld(c);
    c.batch.flush();
    if (targets.faultOf(framebuffers.draw)) return { width: 0, height: 0 };
    const { width, height, colors, depthStencil } = targets.find(framebuffers.draw, [...color.drawBuffers, C.BACK]);
    const read = async (image: RenderImage | undefined): Promise<Int32Array | undefined> => {
      const words = image && (await readPlanes(c.batch.backend, image));
      // An attachment may be larger than the frame buffer.
      for (let y = 1; image && y < height; y++) words?.copyWithin(y * width, y * image.width, y * image.width + width);
      return words?.subarray(0, width * height);
    };
    const shown = palette?.slice();
    const [words, depths] = await Promise.all([read(colors[0]), read(depthStencil)]);
    return { width, height, color: shown ? words?.map((word) => shown[word & 0xff]) : words, depthStencil: depths };
  }

  close(): void {
    this.player.gl.destroy();
  }
}
