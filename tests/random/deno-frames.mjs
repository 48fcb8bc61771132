// Run by Deno: draws each scene of a JSON file with the built library, and writes the frames one after another.
import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { pathToFileURL } from 'node:url';
import { play } from './scenes.mjs';

const [library, input, output] = process.argv.slice(2);
const { createContext } = await import(pathToFileURL(library).href);
const device = await (await navigator.gpu.requestAdapter()).requestDevice();
device.addEventListener('uncapturederror', (event) => {
  console.error(event.error.message);
  process.exit(1);
});

writeFileSync(output, '');
for (const scene of JSON.parse(readFileSync(input, 'utf8'))) {
  const { width, height, samples, blockSize } = scene;
  const gl = await createContext({ width, height, samples, blockSize, device, onWarning: () => undefined });
  play(gl, scene);
  const pixels = new Uint8Array(4 * width * height);
  await gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  gl.destroy();
  writeFileSync(output, pixels, { flag: 'a' });
}
process.exit(0);
