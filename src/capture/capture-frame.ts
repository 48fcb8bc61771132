import type { GL } from 'tilegl';
import { VERSION } from '../core/version.js';
import type { Context } from '../gl/context.js';
import { type Tap, taps } from '../gl/tap.js';
import { type Capture, CaptureError } from './capture.js';
import { writeCapture } from './file.js';
import { Recorder } from './recorder.js';

/** Which frame to capture. */
export interface CaptureFrameOptions {
  /** Draws the frame, and may be asynchronous. By default the capture is of the next frame that the program shows. */
  draw?: () => unknown;
  /** Milliseconds to wait for that next frame. The default is 10,000. */
  timeout?: number;
}

export function contextOf(tap: Tap | undefined): Context {
  if (!tap) throw new CaptureError('this is no context of tilegl, nor a canvas that has one');
  if (tap.version !== VERSION)
    throw new CaptureError(`the context is of tilegl ${tap.version}; capture it with that, and not with ${VERSION}`);
  if (tap.context.isDestroyed) throw new CaptureError('the context is destroyed');
  return tap.context;
}

/** A frame ends with the script that shows it, since programs also flush in the middle of one. */
function nextFrame(recorder: Recorder, timeout: number): Promise<Capture> {
  return new Promise((resolve, reject) => {
    const advice = 'give captureFrame { draw } for a program that draws only when it must';
    const giveUp = (): void => reject(new CaptureError(`no frame was shown within ${timeout} ms; ${advice}`));
    const timer = setTimeout(giveUp, timeout);
    recorder.onShown = () => {
      clearTimeout(timer);
      recorder.onShown = undefined;
      queueMicrotask(() => {
        resolve(recorder.capture());
        recorder.stop();
      });
    };
  });
}

/**
 * Records one frame, with all the state and objects that it needs, and resolves to the bytes of a file that the debugger
 * and `replayCapture` open. `source` is a context of `tilegl` or `tilegl/webgl`, or the canvas of any program.
 */
export async function captureFrame(
  source: GL | WebGLRenderingContext | HTMLCanvasElement | OffscreenCanvas,
  { draw, timeout = 10_000 }: CaptureFrameOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const c = contextOf(taps.of.get(source));
  if (draw !== undefined && typeof draw !== 'function') throw new CaptureError('draw must be a function that draws');
  if (c.listener) throw new CaptureError('the context is being captured already');
  const recorder = new Recorder(c);
  let capture: Promise<Capture>;
  try {
    if (draw) await draw();
    capture = draw ? recorder.capture() : Promise.resolve(await nextFrame(recorder, timeout));
  } finally {
    recorder.stop();
  }
  return writeCapture(await capture);
}
