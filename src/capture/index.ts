export { CaptureError } from './capture.js';
export { type CaptureFrameOptions, captureFrame } from './capture-frame.js';
export { type Replay, type ReplayOptions, replayCapture } from './replay.js';
