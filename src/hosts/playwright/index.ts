export { type CaptureOptions, canvasPixels, canvasPng } from './capture.js';
export { launchOptions } from './launch-options.js';
export type { CanvasPixels } from './png.js';
export { attachCaptures, recordFrames } from './record-frames.js';
export { type UseWebGLOptions, useWebGL } from './use-webgl.js';
