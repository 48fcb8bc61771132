// Vertex shaders run on the CPU, so they must fetch an image that the GPU wrote (OpenGL 2.1, section 2.15.4).
import { expect, test } from './fixtures.js';

const READER = `uniform sampler2D picture;
  uniform float level;
  void main() { gl_Position = gl_Vertex; gl_FrontColor = texture2DLod(picture, gl_MultiTexCoord0.st, level); }`;

const bytes = (...colors: number[][]) => colors.flat();

test('a vertex shader sees each new picture that is drawn into its texture', async ({ draw }) => {
  const frame = await draw(
    { width: 1, height: 1 },
    async (gl, { useShaders, texture, quad, read }, reader) => {
      const picture = texture(2, 1, [1, 2, 3, 4, 5, 6, 7, 8]);
      gl.disable(gl.TEXTURE_2D);
      gl.bindFramebuffer(gl.FRAMEBUFFER, 1);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, picture, 0);
      const seen = [];
      for (const red of [51, 204]) {
        gl.useProgram(0);
        gl.bindFramebuffer(gl.FRAMEBUFFER, 1);
        gl.viewport(1, 0, 1, 1);
        gl.color4ub(red, 20, 30, 40);
        quad();
        gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
        gl.viewport(0, 0, 1, 1);
        useShaders(undefined, reader);
        for (const s of [0.25, 0.75]) {
          quad([s, 0], [s, 0]);
          seen.push(...(await read()));
        }
      }
      return seen;
    },
    READER,
  );
  expect(frame.result).toEqual(bytes([1, 2, 3, 4], [51, 20, 30, 40], [1, 2, 3, 4], [204, 20, 30, 40]));
  expect(frame.warnings).toEqual([]);
});

test('a vertex shader sees a copy, its mipmaps, and texels given after it', async ({ draw }) => {
  const frame = await draw(
    { width: 2, height: 2 },
    async (gl, { useShaders, quad, read }, reader) => {
      gl.clearColor(0.2, 0.4, 0.6, 0.8);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
      gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, 2, 2, 0);
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 1, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, [251, 2, 53, 4]);
      gl.generateMipmap(gl.TEXTURE_2D);
      const uniform = useShaders(undefined, reader);
      const seen = [];
      for (const [s, level] of [
        [0.25, 0],
        [0.75, 0],
        [0.5, 1],
      ]) {
        gl.uniform1f(uniform('level'), level);
        quad([s, s], [s, s]);
        seen.push(...(await read(0, 0, 1, 1)));
      }
      return seen;
    },
    READER,
  );
  expect(frame.result).toEqual(bytes([51, 102, 153, 204], [251, 2, 53, 4], [101, 77, 128, 154]));
  expect(frame.warnings).toEqual([]);
});

test('without OffscreenCanvas, such a texture is black, with advice', async ({ draw }) => {
  const frame = await draw(
    { width: 1, height: 1 },
    (gl, { useShaders, quad }, reader) => {
      const { OffscreenCanvas } = globalThis;
      globalThis.OffscreenCanvas = undefined;
      try {
        gl.clearColor(1, 1, 1, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
        // Tall enough that no earlier test has left a canvas of its size.
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 512, 512, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
        gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
        useShaders(undefined, reader);
        quad([0, 0], [0, 0]);
        gl.flush();
      } finally {
        globalThis.OffscreenCanvas = OffscreenCanvas;
      }
    },
    READER,
  );
  frame.expectPixels(() => [0, 0, 0, 255]);
  expect(frame.warnings).toEqual([expect.stringContaining('fetching it needs OffscreenCanvas')]);
});
