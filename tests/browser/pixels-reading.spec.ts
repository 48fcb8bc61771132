// readPixels (section 4.3.2). Every pair of format and type is packed in tests/unit/texture/pixel-formats.test.ts.
import { expect, test } from './fixtures.js';

const [R, G, B, A] = [17, 51, 102, 204];
const DEPTH = 0x400000 / 0xffffff;

test('readPixels gives each format in each kind of type, after pixel transfer', async ({ draw }) => {
  const MAP = ['pixelTransferi', 'MAP_COLOR', 1];
  // biome-ignore format: a table
  const reads: [format: string, type: string, memory: string, expected: number[], setUp?: unknown[]][] = [
    ['RED', 'UNSIGNED_BYTE', 'Uint8', [R]],
    ['GREEN', 'BYTE', 'Int8', [(G - 1) / 2]],
    ['BLUE', 'UNSIGNED_SHORT', 'Uint16', [B * 0x101]],
    ['ALPHA', 'UNSIGNED_INT', 'Uint32', [A * 0x1010101]],
    ['RGB', 'FLOAT', 'Float32', [R, G, B].map((byte) => Math.fround(byte / 255))],
    ['BGR', 'UNSIGNED_BYTE', 'Uint8', [B, G, R]],
    ['BGRA', 'UNSIGNED_BYTE', 'Uint8', [B, G, R, A]],
    ['RED', 'SHORT', 'Int16', [(R * 0x101 - 1) / 2]],
    ['RED', 'INT', 'Int32', [(R * 0x1010101 - 1) / 2]],
    ['LUMINANCE', 'UNSIGNED_BYTE', 'Uint8', [R + G + B]],
    ['LUMINANCE_ALPHA', 'UNSIGNED_BYTE', 'Uint8', [255, A], ['pixelTransferf', 'BLUE_SCALE', 2]],
    ['RGBA', 'UNSIGNED_SHORT_4_4_4_4', 'Uint16', [0x136c]],
    ['BGRA', 'UNSIGNED_INT_8_8_8_8_REV', 'Uint32', [0xcc113366]],
    ['RGBA', 'UNSIGNED_INT_8_8_8_8', 'Uint32', [0xcc663311], ['pixelStorei', 'PACK_SWAP_BYTES', 1]],
    ['RGBA', 'UNSIGNED_BYTE', 'Uint8', [R, G + 51, B, A], ['pixelTransferf', 'GREEN_BIAS', 0.2]],
    ['RGBA', 'UNSIGNED_BYTE', 'Uint8', [0, 0, 0, 0], MAP],
    ['DEPTH_COMPONENT', 'FLOAT', 'Float32', [Math.fround(DEPTH)]],
    ['DEPTH_COMPONENT', 'UNSIGNED_INT', 'Uint32', [Math.round(DEPTH * 0xffffffff)]],
    ['DEPTH_COMPONENT', 'UNSIGNED_SHORT', 'Uint16', [0x8000], ['pixelTransferf', 'DEPTH_SCALE', 2]],
    ['STENCIL_INDEX', 'UNSIGNED_BYTE', 'Uint8', [0x85]],
    ['STENCIL_INDEX', 'BYTE', 'Int8', [0x05]],
    ['STENCIL_INDEX', 'FLOAT', 'Float32', [0x85]],
    ['STENCIL_INDEX', 'UNSIGNED_SHORT', 'Uint16', [0x850], ['pixelTransferi', 'INDEX_SHIFT', 4]],
    ['STENCIL_INDEX', 'BITMAP', 'Uint8', [0x80]],
    ['STENCIL_INDEX', 'BITMAP', 'Uint8', [0x01], ['pixelStorei', 'PACK_LSB_FIRST', 1]],
  ];
  const { result } = await draw(
    { width: 2, height: 2 },
    async (gl, _, { reads, color, depth }) => {
      gl.clearColor(color[0] / 255, color[1] / 255, color[2] / 255, color[3] / 255);
      gl.clearDepth(depth);
      gl.clearStencil(0x85);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
      // All are under way at once: each must keep the state and the frame that it was called with.
      const pending = reads.map(async ([format, type, kind, { length }, setUp]) => {
        const memory = new globalThis[`${kind}Array`](length);
        gl.pushAttrib(gl.PIXEL_MODE_BIT);
        gl.pushClientAttrib(gl.CLIENT_PIXEL_STORE_BIT);
        if (setUp) gl[setUp[0]](gl[setUp[1]], setUp[2]);
        const done = gl.readPixels(1, 1, 1, 1, gl[format], gl[type], memory);
        gl.popClientAttrib();
        gl.popAttrib();
        await done;
        return [...memory];
      });
      gl.clearColor(1, 1, 1, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      return Promise.all(pending);
    },
    { reads, color: [R, G, B, A], depth: DEPTH },
  );
  for (const [i, [format, type, , expected]] of reads.entries())
    expect(result[i], `${format} ${type}`).toEqual(expected);
});

test('readPixels follows the pack state, and leaves alone what is outside the frame', async ({ draw }) => {
  const { result } = await draw({ width: 3, height: 2 }, async (gl) => {
    gl.drawPixels(3, 2, gl.RED, gl.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3, 0, 4, 5, 6));
    const read = async (x: number, y: number, width: number, height: number, store = {}) => {
      const memory = new Uint8Array(16);
      gl.pushClientAttrib(gl.CLIENT_PIXEL_STORE_BIT);
      for (const [name, value] of Object.entries<number>(store)) gl.pixelStorei(gl[`PACK_${name}`], value);
      await gl.readPixels(x, y, width, height, gl.RED, gl.UNSIGNED_BYTE, memory.fill(9).subarray(1));
      gl.popClientAttrib();
      return memory.join('').replaceAll('9', '.');
    };
    return [
      await read(0, 0, 3, 2),
      await read(0, 0, 3, 2, { ALIGNMENT: 1, SKIP_IMAGES: 5 }),
      await read(0, 0, 3, 2, { ALIGNMENT: 8 }),
      await read(1, 0, 2, 2, { ALIGNMENT: 1, ROW_LENGTH: 5, SKIP_PIXELS: 2, SKIP_ROWS: 1 }),
      await read(-1, -1, 5, 3, { ALIGNMENT: 1 }),
      await read(2, 1, 2, 2),
      await read(3, 0, 2, 2),
    ];
  });
  expect(result).toEqual([
    '.123.456........',
    '.123456.........',
    '.123.....456....',
    '........23...56.',
    '.......123..456.',
    '.6..............',
    '................',
  ]);
});

test('packed depth and stencil are drawn past the tests, copied and read', async ({ draw }) => {
  const { result } = await draw({ width: 4, height: 1 }, async (gl, kit) => {
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.NEVER);
    gl.stencilMask(0x7f);
    gl.windowPos2i(0, 0);
    gl.drawPixels(2, 1, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, [0x12345678, 0xfedcba98]);
    gl.windowPos2i(2, 0);
    gl.copyPixels(0, 0, 2, 1, gl.DEPTH_STENCIL);
    const words = new Uint32Array(4);
    await gl.readPixels(0, 0, 4, 1, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, words);
    return [[...words], Math.max(...(await kit.read()))];
  });
  expect(result).toEqual([[0x12345678, 0xfedcba18, 0x12345678, 0xfedcba18], 0]);
});

test('a read into a pixel buffer has landed once finish resolves', async ({ draw }) => {
  const { result } = await draw({ width: 1, height: 1 }, async (gl) => {
    gl.clearColor(1, 0.2, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, 1);
    gl.bufferData(gl.PIXEL_PACK_BUFFER, 6, gl.STREAM_READ);
    gl.readPixels(0, 0, 1, 1, gl.BGRA, gl.UNSIGNED_BYTE, 1);
    await gl.finish();
    const bytes = new Uint8Array(6);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, 6, bytes);
    return [...bytes];
  });
  expect(result).toEqual([0, 0, 51, 255, 255, 0]);
});
