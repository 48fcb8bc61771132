import type { Cause, Fault } from './read-canvas.js';

const USE_LAUNCH_OPTIONS = "Start Chromium with launchOptions() from 'tilegl/playwright'.";

const EXPLANATIONS: Record<Cause, (detail?: string) => string> = {
  notCanvas: (tag) => `it is a <${tag}>, not a <canvas>.`,
  insecurePage: (address) =>
    `${address} is not a secure context, so it has no WebGPU. Go to a page on localhost or https:// first.`,
  noAdapter: () => `the browser has no WebGPU adapter. ${USE_LAUNCH_OPTIONS}`,
  noContext: () =>
    'the canvas has no tilegl context. Check that the page reaches createContext({ canvas }) with this element, ' +
    'and not with an OffscreenCanvas made from it.',
  destroyed: () => "the canvas's context is destroyed. Take the screenshot before gl.destroy().",
  noSize: (size) => `the canvas has no size: it is ${size}. Set its width and height, which CSS does not do.`,
  notFlushed: () => 'no frame was flushed. The page must call gl.flush() or gl.finish() after it draws.',
  resized: (sizes) => `the canvas was resized ${sizes}, and no frame was flushed since.`,
  blank: () =>
    'nothing was drawn: every pixel of the flushed frame is still (0, 0, 0, 0). Pass { allowBlank: true } if that ' +
    'is what you expect.',
  unreadable: (reason) => `the GPU did not return the frame (${reason}). Is the device lost? ${USE_LAUNCH_OPTIONS}`,
};

/** Says what is wrong and what to do, as the end of a sentence. */
export const explain = ({ cause, detail }: Fault): string => EXPLANATIONS[cause](detail);

/** Whether waiting is of no use. */
export const isFinal = ({ cause }: Fault): boolean =>
  cause === 'notCanvas' || cause === 'insecurePage' || cause === 'noAdapter';
