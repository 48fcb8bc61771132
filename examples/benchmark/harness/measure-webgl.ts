// Measures one scene through tilegl's WebGL and the browser's own.
import { createContext } from 'tilegl';
import { createWebGLContext } from 'tilegl/webgl';
import { WebGLRenderer } from '../renderers/webgl.js';
import { comparePictures, interleave, PICTURE_FRAME, type Trial, WARM_UP_FRAMES } from './measure.js';
import type { WebGLComparison } from './report.js';

/** Contexts on one device share their kernels, so one with this call can wait for a WebGL context's. */
async function kernelsReady(device: GPUDevice): Promise<void> {
  const gl = await createContext({ device, width: 1, height: 1 });
  await gl.kernelsReady();
  gl.destroy();
}

/** There is no result where the runtime has no WebGL of its own, as in Deno. */
export async function compareWebGL(trial: Trial): Promise<WebGLComparison | undefined> {
  const { device, stopwatch, entry, scene, size } = trial;
  if (!('WebGLRenderingContext' in globalThis)) return undefined;
  const attributes: WebGLContextAttributes = { ...entry.webgl, powerPreference: 'high-performance' };
  const newCanvas = (): OffscreenCanvas => new OffscreenCanvas(size.width, size.height);
  const browsers = newCanvas().getContext('webgl', attributes);
  if (!browsers) return undefined;
  const contexts = [await createWebGLContext({ ...attributes, canvas: newCanvas(), device }), browsers];
  try {
    trial.onProgress(0, 'warming up');
    const renderers = contexts.map((gl: WebGLRenderingContext) => new WebGLRenderer(gl, scene, size));
    for (const renderer of renderers) {
      for (const firstFrame of [0, WARM_UP_FRAMES]) {
        await stopwatch.timeFrames(renderer, firstFrame, WARM_UP_FRAMES);
        await kernelsReady(device);
      }
      await stopwatch.timeFrame(renderer, PICTURE_FRAME);
    }
    const pictures = await comparePictures(trial, renderers[0], renderers[1]);
    const [tilegl, baseline] = await interleave(trial, renderers, 1);
    return {
      scene: entry.name,
      title: entry.title,
      pictures,
      tilegl,
      baseline,
      ratio: tilegl.median / baseline.median,
    };
  } finally {
    for (const gl of contexts) gl.getExtension('WEBGL_lose_context')?.loseContext();
  }
}
