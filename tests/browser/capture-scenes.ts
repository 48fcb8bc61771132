// Runs in the page: programs whose frames depend on what came before them, and ways to capture and replay those.
import { createContext, type GL } from 'tilegl';
import { captureFrame, replayCapture } from 'tilegl/capture';
import { openCapture } from '../../src/capture/check.js';
import { withPlayer } from '../../src/capture/replay.js';
import { play, randomScene } from '../random/scenes.mjs';
import { kitFor } from './kit.js';

const SIZE = { width: 48, height: 40 };
const BYTES = Uint8Array.from({ length: 1024 }, (_, i) => (i * i * 37 + i) >> 2);
let device: GPUDevice;

/** Each sets a context up, and returns the frame to capture. */
const PROGRAMS: Record<string, [options: object, setUp: (gl: GL) => (() => unknown) | Promise<() => unknown>]> = {
  /** Lists, stacks, client memory and modes from before the frame. */
  fixed: [
    { doubleBuffer: true },
    (gl) => {
      const { texture, quad } = kitFor(gl, []);
      const corners = Float32Array.of(-1, -1, 0.5, -0.8, 0, 0.9);
      texture(16, 16, BYTES, gl.LINEAR, gl.COMPRESSED_RGBA_S3TC_DXT5_EXT);
      gl.newList(1, gl.COMPILE);
      quad([0, 0], [2, 3], 0.5);
      gl.endList();
      gl.callList(1);
      gl.accum(gl.LOAD, 0.5);
      gl.rotatef(25, 1, 2, 3);
      gl.lightfv(gl.LIGHT0, gl.POSITION, [1, 2, 3, 0]);
      gl.color3f(0.9, 0.4, 0.1);
      gl.rasterPos2f(-0.7, 0.2);
      gl.polygonStipple(BYTES);
      gl.colorTable(gl.COLOR_TABLE, gl.RGB, 16, gl.RGB, gl.UNSIGNED_BYTE, BYTES);
      gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 11);
      for (const mode of [gl.LIGHTING, gl.LIGHT0, gl.COLOR_MATERIAL, gl.POLYGON_STIPPLE, gl.COLOR_TABLE])
        gl.enable(mode);
      gl.pushAttrib(gl.ALL_ATTRIB_BITS);
      gl.pushMatrix();
      gl.disable(gl.LIGHTING);
      gl.scalef(0.6, 0.7, 1);
      gl.enableClientState(gl.VERTEX_ARRAY);
      gl.vertexPointer(2, gl.FLOAT, 0, corners);
      return () => {
        gl.callList(1);
        gl.popMatrix();
        gl.popAttrib();
        gl.drawArrays(gl.TRIANGLES, 0, 3);
        corners[0] = 1;
        gl.color3f(0, 1, 1);
        gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, [2, 1, 0]);
        gl.drawPixels(9, 9, gl.RGB, gl.UNSIGNED_BYTE, BYTES);
        gl.bitmap(8, 8, 0, 9, 0, 0, BYTES);
        gl.accum(gl.ACCUM, 0.5);
        gl.accum(gl.RETURN, 1);
        gl.swapBuffers();
      };
    },
  ],
  /** A texture and samples that only the GPU has, shaders that are gone, and a mapped buffer. */
  shaders: [
    { samples: 4 },
    (gl) => {
      const { texture, useShaders } = kitFor(gl, []);
      gl.enable(gl.DEPTH_TEST);
      gl.rotatef(20, 0, 0, 1);
      gl.rectf(-0.6, -0.6, 0.6, 0.6);
      const drawn = texture(16, 16, BYTES, gl.LINEAR);
      gl.bindTexture(gl.TEXTURE_2D, 0);
      gl.bindFramebuffer(gl.FRAMEBUFFER, 3);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, drawn, 0);
      gl.rectf(-1, -1, -0.6, 0);
      gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
      const uniform = useShaders(
        `uniform sampler2D image; uniform vec4 tints[2]; varying vec2 at;
        void main() { gl_FragColor = texture2D(image, at) * tints[0] + tints[1]; }`,
        `attribute vec2 shift; uniform mat2 turn; varying vec2 at;
        void main() { at = gl_Vertex.xy; gl_Position = vec4(turn * at + shift, at.x - 0.3, 1); }`,
      );
      const program = Number(gl.getParameter(gl.CURRENT_PROGRAM));
      gl.shaderSource(program + 1, 'changed after the link');
      gl.uniform4fv(uniform('tints'), 2, [1, 0.5, 1, 1, 0, 0, 0.2, 0]);
      gl.uniformMatrix2fv(uniform('turn'), 1, false, [0.9, 0.1, -0.2, 0.8]);
      gl.bindBuffer(gl.ARRAY_BUFFER, 1);
      gl.bufferData(gl.ARRAY_BUFFER, 64, null, gl.DYNAMIC_DRAW);
      gl.vertexPointer(2, gl.FLOAT, 0, 0);
      gl.enableClientState(gl.VERTEX_ARRAY);
      const shift = gl.getAttribLocation(program, 'shift');
      gl.vertexAttribPointer(shift, 2, gl.FLOAT, false, 0, 24);
      gl.vertexAttribDivisor(shift, 1);
      gl.enableVertexAttribArray(shift);
      return () => {
        const mapped = gl.mapBuffer(gl.ARRAY_BUFFER, gl.WRITE_ONLY);
        new Float32Array(mapped.buffer).set([0, 0, 1, 0, 0, 1, -0.9, -0.9, -0.2, -0.1]);
        gl.unmapBuffer(gl.ARRAY_BUFFER);
        gl.bindTexture(gl.TEXTURE_2D, drawn);
        gl.uniform4f(uniform('tints[1]'), 0.3, 0, 0, 0);
        gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 2);
        gl.deleteTexture(drawn);
      };
    },
  ],
  wgsl: [
    {},
    async (gl) => {
      const code = 'fn fragment(in: Fragment) -> vec4f { return uniforms.tint; }';
      const name = await gl.createFragmentFunction(code, { uniforms: { tint: [1, 0, 0, 1] } });
      gl.useFragmentFunction(name);
      return () => {
        gl.rectf(-1, -1, 0, 0);
        gl.fragmentUniform(name, 'tint', [0, 1, 1, 1]);
        gl.rectf(0, 0, 1, 1);
      };
    },
  ],
  /** It also changes its size. */
  indices: [
    { colorIndex: true },
    (gl) => () => {
      gl.resize(33, 21);
      gl.setPaletteColor(9, 1, 0.5, 0);
      gl.indexi(9);
      gl.rectf(-0.5, -0.5, 0.7, 0.2);
    },
  ],
};

async function open(options: object): Promise<GL> {
  device ??= await (await navigator.gpu.requestAdapter()).requestDevice();
  return createContext({ device, ...SIZE, ...options });
}

/** Colours, or indices as the pixel maps make colours of them; depths; and stencil. */
async function buffersOf(gl: GL): Promise<string> {
  const [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
  const [colors, depths] = [0, 1].map(() => new Uint32Array(width * height));
  const format = gl.getParameter(gl.INDEX_MODE) ? [gl.COLOR_INDEX, gl.UNSIGNED_INT] : [gl.RGBA, gl.UNSIGNED_BYTE];
  await gl.readPixels(0, 0, width, height, format[0], format[1], colors);
  await gl.readPixels(0, 0, width, height, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, depths);
  gl.destroy();
  return `${colors} ${depths}`;
}

async function replayed(file: Uint8Array<ArrayBuffer>) {
  const warnings: string[] = [];
  const { gl, isSame } = await replayCapture(file, { device, onWarning: (text) => warnings.push(text) });
  const isSameAgain = await withPlayer(await openCapture(file), { device }, async (player) => {
    await player.finish();
    player.rewind();
    return player.finish().finally(player.gl.destroy);
  });
  return { buffers: await buffersOf(gl), isSame, isSameAgain, warnings };
}

/** The program alone, while it is captured, and as it is replayed. */
async function compare(options: object, setUp: (gl: GL) => unknown) {
  const [plain, captured] = [await open(options), await open(options)];
  ((await setUp(plain)) as () => void)();
  const file = await captureFrame(captured, { draw: (await setUp(captured)) as () => void });
  const [wanted, live, { buffers, ...replay }] = [
    await buffersOf(plain),
    await buffersOf(captured),
    await replayed(file),
  ];
  const colorCount = new Set(wanted.split(' ')[0].split(',')).size;
  return { file, colorCount, verdict: { isUndisturbed: live === wanted, isReplayed: buffers === wanted, ...replay } };
}

export const captureProgram = (name: string) => compare(...PROGRAMS[name]);

/** Captures a random scene from the first place after `share` of its calls that is outside a primitive. */
export function captureRandom(kind: string, seed: number, share: number) {
  const { calls, ...options } = randomScene(kind, seed);
  const isInside = (at: number) => calls.slice(0, at).findLast(([name]) => /^(begin|end)$/.test(name))?.[0] === 'begin';
  // Names that calls return do not outlast a `play`.
  let cut = calls.some((call) => call.at(-1)?.as) ? 0 : Math.floor(share * calls.length);
  while (isInside(cut)) cut++;
  return compare(options, (gl) => {
    play(gl, { calls: calls.slice(0, cut) });
    return () => play(gl, { calls: calls.slice(cut) });
  });
}

export async function replayFile(path: string) {
  await open({}).then((gl) => gl.destroy());
  const { buffers, ...replay } = await replayed(new Uint8Array(await (await fetch(path)).arrayBuffer()));
  return replay;
}
