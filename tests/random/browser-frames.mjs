import { runJobs } from '../setup/page-jobs.mjs';

/** Runs in the page. @param {string} text A scene. @returns {Promise<string>} Its frame in base64. */
async function drawScene(text) {
  const { play } = await import('/tests/random/scenes.mjs');
  globalThis.device ??= await (await navigator.gpu.requestAdapter()).requestDevice();
  const scene = JSON.parse(text);
  const { width, height, samples, blockSize } = scene;
  // The frame is shown too, since a browser's compositor can fail on it.
  const canvas = document.createElement('canvas');
  document.body.replaceChildren(canvas);
  const gl = await library.createContext({ canvas, width, height, samples, blockSize, device });
  try {
    play(gl, scene);
    const pixels = new Uint8Array(4 * width * height);
    await gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    gl.flush();
    await gl.finish();
    await new Promise(requestAnimationFrame);
    return pixels.toBase64();
  } finally {
    gl.destroy();
  }
}

/**
 * Has a browser draw scenes. Needs `npm run build`.
 * @param {object[]} scenes
 * @param {import('../setup/page-jobs.mjs').Opener} open
 * @returns {Promise<Buffer[]>} RGBA, bottom row first.
 */
export async function browserFrames(scenes, open) {
  const texts = scenes.map((scene) => JSON.stringify(scene));
  return (await runJobs(open, drawScene, texts)).map(({ value, error }, i) => {
    if (error) throw new Error(`${open.name}: scene ${i} failed with ${error}`);
    return Buffer.from(value, 'base64');
  });
}
