import { type ContextOptions, createContext, type GL } from 'tilegl';
import type { Capture } from './capture.js';
import { openCapture } from './check.js';
import { Player } from './player.js';

/** Where to replay. The capture has the frame's size and all else. */
export type ReplayOptions = Pick<ContextOptions, 'canvas' | 'device' | 'onWarning'>;

/** A frame that has been replayed. */
export interface Replay {
  /** A new context, as the frame left it. Destroy it when you have read what you want. */
  gl: GL;
  /** Whether its colours are, to the byte, those that the program drew. */
  isSame: boolean;
}

/** Runs `use` on a player at the start of the frame. If that fails, the context is destroyed. */
export async function withPlayer<Result>(
  capture: Capture,
  options: ReplayOptions,
  use: (player: Player) => Result | Promise<Result>,
): Promise<Result> {
  const { samples, doubleBuffer, colorIndex, isExact } = capture.window;
  const gl = await createContext({
    ...options,
    ...{ width: 1, height: 1, samples: samples as 1, doubleBuffer, colorIndex },
    arithmetic: isExact ? 'exact' : 'native',
  });
  try {
    return await use(await Player.open(capture, gl));
  } catch (error) {
    gl.destroy();
    throw error;
  }
}

/** Draws a captured frame again. A file that is damaged, too large or too new rejects with a CaptureError. */
export async function replayCapture(file: Blob | BufferSource, options: ReplayOptions = {}): Promise<Replay> {
  return withPlayer(await openCapture(file), options, async (player) => ({
    gl: player.gl,
    isSame: await player.finish(),
  }));
}
