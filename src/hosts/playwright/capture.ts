/// <reference types="node" preserve="true" />
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator } from '@playwright/test';
import { explain, isFinal } from './faults.js';
import { type CanvasPixels, encodePng } from './png.js';
import { type EncodedFrame, readCanvas } from './read-canvas.js';

/** How long to wait for a frame, and what counts as one. */
export interface CaptureOptions {
  /** Milliseconds to wait for the page to flush a frame; 0 looks once. The default is 15,000. */
  timeout?: number;
  /** Accepts a frame whose every byte is 0, which is otherwise taken to mean that nothing was drawn. */
  allowBlank?: boolean;
}

/** Half of a Playwright test's default time, so that the cause is reported before the test runs out. */
const DEFAULT_TIMEOUT_MS = 15_000;
const POLL_MS = 50;

function decode({ width, height, hasAlpha, base64 }: EncodedFrame): CanvasPixels {
  const pixels = Buffer.from(base64, 'base64');
  if (!hasAlpha) for (let at = 3; at < pixels.length; at += 4) pixels[at] = 255;
  return { width, height, pixels };
}

/**
 * Waits for a finished frame on a tilegl canvas and returns its exact pixels, whatever the CSS size or device pixel
 * ratio. Alpha is 255 unless the context was made with `alpha: true`. Rejects with the cause if there is no frame.
 */
export async function canvasPixels(canvas: Locator, options: CaptureOptions = {}): Promise<CanvasPixels> {
  const { timeout = DEFAULT_TIMEOUT_MS, allowBlank = false } = options;
  if (typeof canvas?.page !== 'function') {
    throw new TypeError("tilegl: the canvas must be a Playwright locator, such as page.locator('canvas')");
  }
  if (!(timeout >= 0)) throw new RangeError(`tilegl: timeout is ${timeout}; it must be 0 or more milliseconds`);
  const deadline = performance.now() + timeout;
  for (;;) {
    const reading = (await canvas.count()) > 0 ? await canvas.evaluate(readCanvas, allowBlank) : undefined;
    if (reading && 'base64' in reading) return decode(reading);
    if (performance.now() >= deadline || (reading && isFinal(reading))) {
      throw new Error(`tilegl: cannot capture ${canvas}: ${reading ? explain(reading) : 'no element matches it.'}`);
    }
    await sleep(POLL_MS);
  }
}

/**
 * Waits for a finished frame on a tilegl canvas and returns its exact pixels as a PNG file, for `toMatchSnapshot`.
 * Rejects with the cause if there is no frame.
 */
export async function canvasPng(canvas: Locator, options: CaptureOptions = {}): Promise<Buffer> {
  return encodePng(await canvasPixels(canvas, options));
}
