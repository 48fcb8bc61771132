// Draws the random scenes with the built library in Chromium on SwiftShader, and in Deno and Firefox on lavapipe, and
// checks that every byte is the same. Chromium shares no shader compiler with the other two.
import { openInChromium } from '../setup/chromium.mjs';
import { openInFirefox } from '../setup/firefox.mjs';
import { browserFrames } from './browser-frames.mjs';
import { lavapipeFrames } from './lavapipe-frames.mjs';
import { ALL_KINDS, randomScene } from './scenes.mjs';

const seeds = Array.from({ length: Number(process.env.SEEDS ?? 3) }, (_, i) => 100 + i);
const names = ALL_KINDS.flatMap((kind) => seeds.map((seed) => [kind, seed]));
const scenes = names.map(([kind, seed]) => randomScene(kind, seed));
/** Chromium keeps its default, so that the block size is seen to change no byte. */
const inEachBlockSize = scenes.map((scene, i) => ({ ...scene, blockSize: [1, 2, 4][i % 3] }));

const [chromium, deno, firefox] = await Promise.all([
  browserFrames(scenes, openInChromium),
  lavapipeFrames(inEachBlockSize),
  browserFrames(inEachBlockSize, openInFirefox),
]);

/** @param {number} scene @returns {string | undefined} */
function faultOf(scene) {
  if (!chromium[scene].some(Boolean)) return 'the frame is empty';
  const others = Object.entries({ Deno: deno, Firefox: firefox });
  const differing = others.filter(([, frames]) => !frames[scene].equals(chromium[scene])).map(([name]) => name);
  return differing.length > 0 ? `Chromium's frame is not that of ${differing.join(' or ')}` : undefined;
}

const failures = names.filter(([kind, seed], scene) => {
  const fault = faultOf(scene);
  if (fault) console.log(`FAIL ${kind}, seed ${seed}: ${fault}`);
  return fault;
});
console.log(`bytes: ${names.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;
