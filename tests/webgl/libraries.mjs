// Draws scenes of real libraries with Chromium's own WebGL, and through tilegl in Chromium and Firefox. It needs
// `npm run build`. Name parts of scenes' names to run only those. The pictures go to test-results/webgl/.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { openInChromium } from '../setup/chromium.mjs';
import { openInFirefox } from '../setup/firefox.mjs';
import { runJobs } from '../setup/page-jobs.mjs';

const SCENES = `three/lights three/shadows three/skinning three/instancing three/targets regl/passes pixi/filters
  pixi/masks twgl/primitives`.split(/\s+/);
const [WIDTH, HEIGHT] = [256, 192];
const LOWEST_PSNR = 32;
/** A scene with fewer has drawn little but its background. */
const FEWEST_COLORS = 100;
const SIDES = ["Chromium's own WebGL", 'Chromium', 'Firefox'];
const FOLDER = 'test-results/webgl';

/** Runs in a page. @param {string} input */
async function drawScene(input) {
  const { scene, isOwn, width, height } = JSON.parse(input);
  if (!globalThis.complaints) {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (type, ...rest) {
      return type === 'webgl2' ? null : getContext.call(this, type, ...rest);
    };
    console.error = (message) => globalThis.complaints.push(message);
    if (!isOwn) await (await import('/dist/webgl.js')).installWebGL({ onWarning: console.error });
  }
  globalThis.complaints = [];
  const [library, name] = scene.split('/');
  const draw = (await import(`/tests/webgl/scenes/${library}.mjs`))[name];
  const gl = draw(Object.assign(document.createElement('canvas'), { width, height }));
  const pixels = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  if (gl.getParameter(gl.VERSION).includes('tilegl') === isOwn) throw new Error('the wrong WebGL drew it');
  const error = gl.getError();
  if (error || globalThis.complaints.length) throw new Error(`it had errors: ${[error, ...globalThis.complaints]}`);
  return pixels.toBase64();
}

/** @returns {Promise<(Buffer | string)[]>} Each scene's pixels, or what went wrong. */
async function drawAll(open, scenes, isOwn) {
  const inputs = scenes.map((scene) => JSON.stringify({ scene, isOwn, width: WIDTH, height: HEIGHT }));
  return (await runJobs(open, drawScene, inputs)).map(({ value, error }) => error ?? Buffer.from(value, 'base64'));
}

/** Over red, green and blue, in decibels. */
function psnr(first, second) {
  const squares = first.reduce((sum, byte, at) => sum + (at % 4 === 3 ? 0 : (byte - second[at]) ** 2), 0);
  return 10 * Math.log10((255 ** 2 * 3 * WIDTH * HEIGHT) / squares);
}

function saveSideBySide(scene, pictures) {
  const rowOf = (pixels, y) => pixels.subarray(4 * WIDTH * (HEIGHT - 1 - y), 4 * WIDTH * (HEIGHT - y));
  const rows = Array.from({ length: HEIGHT }, (_, y) => pictures.map((pixels) => rowOf(pixels, y)));
  const picture = { width: pictures.length * WIDTH, height: HEIGHT, data: Buffer.concat(rows.flat()) };
  writeFileSync(`${FOLDER}/${scene.replace('/', '-')}.png`, PNG.sync.write(picture));
}

function faultOf(own, chromium, firefox) {
  const colors = new Set(Array.from({ length: WIDTH * HEIGHT }, (_, i) => own.readUInt32LE(4 * i))).size;
  if (colors < FEWEST_COLORS) return `the browser's own picture has only ${colors} colours`;
  if (psnr(own, chromium) < LOWEST_PSNR) return `it is under ${LOWEST_PSNR} dB`;
  return chromium.equals(firefox) ? undefined : `Firefox has other bytes, at ${psnr(chromium, firefox).toFixed(1)} dB`;
}

const parts = process.argv.slice(2);
const scenes = SCENES.filter((scene) => parts.length === 0 || parts.some((part) => scene.includes(part)));
if (scenes.length === 0) throw new Error(`No scene has such a name. The scenes are ${SCENES.join(', ')}.`);
const owns = await drawAll(openInChromium, scenes, true);
const others = await Promise.all([openInChromium, openInFirefox].map((open) => drawAll(open, scenes, false)));
mkdirSync(FOLDER, { recursive: true });
for (const [i, scene] of scenes.entries()) {
  const pictures = [owns, ...others].map((all) => all[i]);
  const failures = pictures.flatMap((picture, side) =>
    typeof picture === 'string' ? `${SIDES[side]}: ${picture}` : [],
  );
  if (failures.length > 0) {
    console.log(`FAIL ${scene} in ${failures.join('; in ')}`);
    process.exitCode = 1;
    continue;
  }
  saveSideBySide(scene, pictures);
  const fault = faultOf(...pictures);
  const hash = createHash('sha256').update(pictures[1]).digest('hex').slice(0, 12);
  console.log(
    `${fault ? 'FAIL' : 'ok  '} ${scene}: ${psnr(pictures[0], pictures[1]).toFixed(1)} dB, ${hash} ${fault ?? ''}`,
  );
  if (fault) process.exitCode = 1;
}
