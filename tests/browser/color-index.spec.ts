import { expect, test } from './fixtures.js';

const INDEXED = { width: 8, height: 1, colorIndex: true };

/** Draws, and gives the frame's indices. `scene` runs in the page, with a pixel as the unit. */
async function indicesOf(draw, scene, size = {}) {
  const { result } = await draw(
    { ...INDEXED, ...size },
    async (gl, kit, source) => {
      kit.usePixels();
      await new Function(`return ${source}`)()(gl, kit);
      const indices = new Array(gl.drawingBufferWidth * gl.drawingBufferHeight).fill(-1);
      await gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.COLOR_INDEX, gl.INT, indices);
      return indices;
    },
    String(scene),
  );
  return result;
}

test('every index is drawn exactly, wraps at 256, and is not coloured, textured, tested or blended', async ({
  draw,
}) => {
  const scene = (gl, { texture }) => {
    texture(1, 1, [9, 9, 9, 0]);
    gl.alphaFunc(gl.NEVER, 0);
    gl.blendFunc(gl.ZERO, gl.ZERO);
    gl.logicOp(gl.CLEAR);
    gl.secondaryColor3f(1, 1, 1);
    for (const name of ['ALPHA_TEST', 'BLEND', 'COLOR_LOGIC_OP', 'COLOR_SUM', 'FRAMEBUFFER_SRGB']) gl.enable(gl[name]);
    for (let x = 0; x < 300; x++) {
      gl.indexi(x - 20);
      gl.color3f(1, 1, 1);
      gl.recti(x, 0, x + 1, 1);
    }
  };
  expect(await indicesOf(draw, scene, { width: 300 })).toEqual(Array.from({ length: 300 }, (_, x) => (x - 20) & 255));
});

test('indices are interpolated, from calls, arrays, lists and evaluators alike', async ({ draw }) => {
  const scene = (gl) => {
    const corners = [0, 0, 0, 1, 8, 0, 8, 1];
    const strip = () => {
      gl.begin(gl.TRIANGLE_STRIP);
      for (let i = 0; i < 4; i++) {
        gl.indexf(16 + 4 * corners[2 * i]);
        gl.vertex2f(corners[2 * i], corners[2 * i + 1]);
      }
      gl.end();
    };
    strip();
    gl.translatef(0, 1, 0);
    gl.newList(1, gl.COMPILE);
    strip();
    gl.endList();
    gl.callList(1);
    gl.translatef(0, 1, 0);
    gl.vertexPointer(2, gl.FLOAT, 0, corners);
    gl.indexPointer(gl.UNSIGNED_BYTE, 0, Uint8Array.of(16, 16, 48, 48));
    for (const array of [gl.VERTEX_ARRAY, gl.INDEX_ARRAY]) gl.enableClientState(array);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    gl.translatef(0, 1, 0);
    gl.map2f(gl.MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, [0, 0, 0, 0, 1, 0, 8, 0, 0, 8, 1, 0]);
    gl.map2f(gl.MAP2_INDEX, 0, 1, 1, 2, 0, 1, 1, 1, [16, 48]);
    for (const map of [gl.MAP2_VERTEX_3, gl.MAP2_INDEX]) gl.enable(map);
    gl.evalMesh2(gl.FILL, 0, 1, 0, 1);
  };
  expect(await indicesOf(draw, scene, { height: 4 })).toEqual(Array.from({ length: 32 }, (_, i) => 18 + 4 * (i % 8)));
});

test('the mask holds for clears and draws, and INDEX_LOGIC_OP combines', async ({ draw }) => {
  const scene = (gl) => {
    gl.colorMask(0, 0, 0, 0);
    gl.clearIndex(0x1a5);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.pushAttrib(gl.COLOR_BUFFER_BIT);
    gl.indexMask(0x03);
    gl.clearIndex(0x02);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.indexMask(0xf0);
    gl.indexub(0x3c);
    gl.recti(1, 0, 2, 1);
    gl.indexMask(0);
    gl.recti(0, 0, 4, 1);
    gl.popAttrib();
    gl.recti(2, 0, 3, 1);
    gl.logicOp(gl.XOR);
    gl.enable(gl.INDEX_LOGIC_OP);
    gl.recti(3, 0, 4, 1);
  };
  expect(await indicesOf(draw, scene, { width: 4 })).toEqual([0xa6, 0x36, 0x3c, 0xa6 ^ 0x3c]);
});

test('lighting follows section 2.14.5, on both sides', async ({ draw }) => {
  const scene = (gl) => {
    gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [1, 0.5, 0, 1]);
    gl.lightfv(gl.LIGHT0, gl.SPECULAR, [0, 0.5, 1, 1]);
    gl.materialfv(gl.FRONT, gl.COLOR_INDEXES, [10, 110, 200]);
    gl.materialfv(gl.BACK, gl.COLOR_INDEXES, [30, 250, 60]);
    gl.materialf(gl.FRONT_AND_BACK, gl.SHININESS, 3);
    gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1);
    for (const name of ['LIGHTING', 'LIGHT0', 'COLOR_MATERIAL']) gl.enable(gl[name]);
    [1, 0.8, 0.3, -0.5, -0.1, -1].forEach((z, x) => {
      gl.frontFace(x < 4 ? gl.CCW : gl.CW);
      gl.normal3f(Math.sqrt(1 - z * z), 0, z);
      gl.recti(x, 0, x + 1, 1);
    });
  };
  const lit = (facing, [ambient, diffuse, specular]) => {
    const [d, s] = [(0.3 + 0.59 / 2) * facing, (0.59 / 2 + 0.11) * facing ** 3];
    return Math.round(Math.min(ambient + d * (1 - s) * (diffuse - ambient) + s * (specular - ambient), specular));
  };
  expect(await indicesOf(draw, scene, { width: 6 })).toEqual([
    ...[1, 0.8, 0.3, 0].map((facing) => lit(facing, [10, 110, 200])),
    ...[0.1, 1].map((facing) => lit(facing, [30, 250, 60])),
  ]);
});

test('fog adds to an index, and coverage replaces its low four bits', async ({ draw }) => {
  const scene = (gl) => {
    gl.fogi(gl.FOG_MODE, gl.LINEAR);
    gl.fogf(gl.FOG_INDEX, 100);
    gl.enable(gl.FOG);
    gl.indexi(200);
    [0, 0.25, 0.5, 0.75].forEach((depth, x) => {
      gl.loadIdentity();
      gl.translatef(0, 0, -depth);
      gl.recti(x, 0, x + 1, 1);
    });
    gl.disable(gl.FOG);
    gl.enable(gl.LINE_SMOOTH);
    gl.indexi(0x47);
    gl.begin(gl.LINES);
    // A third of the width is over one pixel, and the rest over the next.
    for (const [x, y] of [
      [5 + 1 / 6, -4],
      [5 + 1 / 6, 4],
      [7.5, -4],
      [7.5, 4],
    ])
      gl.vertex2f(x, y);
    gl.end();
  };
  expect(await indicesOf(draw, scene)).toEqual([200, 225, 250, 275 - 256, 0x45, 0x4a, 0, 0x4f]);
});

test('pixels and bitmaps keep their indices, through shift, offset and PIXEL_MAP_I_TO_I', async ({ draw }) => {
  const scene = (gl) => {
    gl.pushAttrib(gl.PIXEL_MODE_BIT);
    gl.pixelTransferi(gl.INDEX_SHIFT, 1);
    gl.pixelTransferi(gl.INDEX_OFFSET, 1);
    gl.drawPixels(3, 1, gl.COLOR_INDEX, gl.UNSIGNED_SHORT, [0, 7, 130]);
    gl.pixelTransferi(gl.INDEX_SHIFT, 0);
    gl.pixelTransferi(gl.MAP_COLOR, 1);
    gl.pixelMapuiv(gl.PIXEL_MAP_I_TO_I, 4, [50, 51, 52, 53]);
    gl.windowPos2i(3, 0);
    gl.copyPixels(0, 0, 2, 1, gl.COLOR);
    gl.popAttrib();
    gl.indexi(77);
    gl.windowPos2i(5, 0);
    gl.bitmap(1, 1, 0, 0, 0, 0, [0x80, 0, 0, 0]);
    gl.indexi(78);
    gl.rasterPos2i(6, 0);
    gl.indexi(0);
    gl.bitmap(1, 1, 0, 0, 0, 0, [0x80, 0, 0, 0]);
  };
  expect(await indicesOf(draw, scene)).toEqual([1, 15, 5, 52, 50, 77, 78, 0]);
});

test('the canvas shows the palette as it is at each flush, and RGBA reads use the pixel maps', async ({ draw }) => {
  const { result } = await draw({ width: 1, height: 1 }, async (_, { library }) => {
    const canvas = new OffscreenCanvas(2, 1);
    const gl = await library.createContext({ canvas, colorIndex: true });
    const shown = async () => [...(await canvas[Symbol.for('tilegl')].readPresented()).pixels];
    gl.clearIndex(6);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.indexi(201);
    gl.rectf(0, -1, 1, 1);
    await gl.finish();
    const first = await shown();
    gl.setPaletteColor(201, 1, 0.2, 0);
    gl.flush();
    const second = await shown();
    gl.pixelMapfv(gl.PIXEL_MAP_I_TO_G, 2, [0.4, 1]);
    const mapped = new Array(8).fill(9);
    await gl.readPixels(0, 0, 2, 1, gl.RGBA, gl.UNSIGNED_BYTE, mapped);
    gl.destroy();
    return [first, second, mapped];
  });
  expect(result).toEqual([
    [0, 255, 255, 255, 201, 201, 201, 255],
    [0, 255, 255, 255, 255, 51, 0, 255],
    [0, 102, 0, 0, 0, 255, 0, 0],
  ]);
});
