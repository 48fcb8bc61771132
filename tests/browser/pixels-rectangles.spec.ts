// drawPixels, copyPixels and bitmap (sections 3.6.4, 3.7 and 4.3.3).
import { expect, test } from './fixtures.js';

const CLEAR = [0, 0, 0, 0];

/** Section 3.6.5: the column or row of a zoomed image whose rectangle holds a pixel's centre. */
function sourceOf(pixel: number, start: number, zoom: number, size: number): number | undefined {
  const index = Math.floor((pixel + 0.5 - start) / zoom);
  return index >= 0 && index < size ? index : undefined;
}

test('colour rectangles are placed, zoomed, mirrored and cut off by the frame', async ({ draw }) => {
  const placements = [
    [1, 1, 1, 1],
    [7.3, 0.6, 2, 3],
    [30, 10, -1, -2],
    [1.2, 14, 2.5, 0.5],
    [-2, 20, 1, 1],
    [26.1, 18.2, 3, 3],
  ];
  const frame = await draw(
    { width: 32, height: 24 },
    (gl, _, placements) => {
      const image = Uint8Array.from({ length: 48 }, (_, i) => 5 * i + 5);
      for (const [x, y, zoomX, zoomY] of placements) {
        gl.windowPos2f(x, y);
        gl.pixelZoom(zoomX, zoomY);
        gl.drawPixels(4, 3, gl.RGBA, gl.UNSIGNED_BYTE, image);
      }
      gl.rasterPos2f(2, 0);
      gl.drawPixels(4, 3, gl.RGBA, gl.UNSIGNED_BYTE, image);
    },
    placements,
  );
  frame.expectPixels((x, y) => {
    for (const [left, bottom, zoomX, zoomY] of placements) {
      const texel = sourceOf(x, left, zoomX, 4) + 4 * sourceOf(y, bottom, zoomY, 3);
      if (texel >= 0) return [1, 2, 3, 4].map((channel) => 5 * (4 * texel + channel));
    }
    return CLEAR;
  });
});

test('copyPixels reads before it writes, and its fragments are transferred, zoomed and blended', async ({ draw }) => {
  const frame = await draw({ width: 8, height: 3 }, (gl) => {
    gl.drawPixels(8, 1, gl.RED, gl.UNSIGNED_BYTE, Uint8Array.of(10, 20, 30, 40, 50, 60, 70, 80));
    gl.windowPos2i(1, 0);
    gl.copyPixels(0, 0, 6, 1, gl.COLOR);
    gl.pushAttrib(gl.PIXEL_MODE_BIT);
    gl.pixelTransferf(gl.RED_SCALE, 2);
    gl.pixelZoom(2, 2);
    gl.windowPos2i(0, 1);
    gl.copyPixels(2, 0, 4, 1, gl.COLOR);
    gl.popAttrib();
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    gl.windowPos2i(0, 2);
    gl.copyPixels(0, 0, 8, 1, gl.COLOR);
  });
  const shifted = [10, 10, 20, 30, 40, 50, 60, 80];
  const zoomed = [40, 40, 60, 60, 80, 80, 100, 100];
  frame.expectPixels((x, y) => [[shifted[x], zoomed[x], shifted[x] + zoomed[x]][y], 0, 0, 255]);
});

test('depth rectangles are tested and take the raster colour; stencil ones obey only masks', async ({ draw }) => {
  const frame = await draw({ width: 4, height: 3 }, async (gl) => {
    gl.clearDepth(0.6);
    gl.clearStencil(0x80);
    gl.clear(gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    gl.color3f(0, 1, 0);
    gl.windowPos3f(0, 0, 1);
    gl.drawPixels(2, 1, gl.DEPTH_COMPONENT, gl.UNSIGNED_BYTE, Uint8Array.of(51, 204));
    gl.stencilMask(0x0f);
    gl.pixelTransferi(gl.INDEX_OFFSET, 1);
    gl.drawPixels(2, 1, gl.STENCIL_INDEX, gl.UNSIGNED_SHORT, Uint16Array.of(0x132, 4));
    gl.pixelTransferi(gl.INDEX_OFFSET, 0);

    gl.windowPos3f(0, 1, 1);
    gl.pixelZoom(2, 1);
    gl.pixelTransferf(gl.DEPTH_BIAS, 0.2);
    gl.copyPixels(0, 0, 2, 1, gl.DEPTH);
    gl.pixelTransferf(gl.DEPTH_BIAS, 0);
    gl.stencilMask(0xff);
    gl.pixelMapuiv(gl.PIXEL_MAP_S_TO_S, 4, [0, 11, 0, 33]);
    gl.pixelTransferi(gl.MAP_STENCIL, true);
    gl.copyPixels(0, 0, 2, 1, gl.STENCIL);
    gl.pixelTransferi(gl.MAP_STENCIL, false);

    const [depths, stencils] = [new Uint8Array(12), new Uint8Array(12)];
    await gl.readPixels(0, 0, 4, 3, gl.DEPTH_COMPONENT, gl.UNSIGNED_BYTE, depths);
    await gl.readPixels(0, 0, 4, 3, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, stencils);
    return { depths: [...depths], stencils: [...stencils] };
  });
  expect(frame.result).toEqual({
    depths: [51, 153, 153, 153, 102, 102, 153, 153, 153, 153, 153, 153],
    stencils: [0x83, 0x85, 0x80, 0x80, 33, 33, 11, 11, 0x80, 0x80, 0x80, 0x80],
  });
  frame.expectPixels((x, y) => (y < 2 && x <= y ? [0, 255, 0, 255] : CLEAR));
});

test('a bitmap has an origin and an advance, ignores the zoom, and is textured and fogged', async ({ draw }) => {
  const frame = await draw({ width: 12, height: 3 }, (gl, kit) => {
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.pixelZoom(3, 3);
    gl.color3f(1, 1, 0);
    gl.texCoord2f(0.75, 0);
    gl.fogi(gl.FOG_COORD_SRC, gl.FOG_COORD);
    gl.fogCoordf(0.2);
    gl.windowPos2f(1.5, 1);
    gl.color3f(0, 0, 1);
    const glyph = () => gl.bitmap(3, 2, 1, 1, 4, 0, Uint8Array.of(0b11000001, 0b10111110));
    glyph();
    gl.pixelStorei(gl.UNPACK_LSB_FIRST, true);
    gl.newList(1, gl.COMPILE);
    glyph();
    gl.endList();
    gl.pixelStorei(gl.UNPACK_LSB_FIRST, false);
    gl.callList(1);
    kit.texture(2, 1, [0, 0, 0, 255, 100, 0, 0, 255]);
    gl.fogi(gl.FOG_MODE, gl.LINEAR);
    gl.enable(gl.FOG);
    glyph();
  });
  const picture = ['YY..Y...RR..', 'Y.Y..YY.R.R.', '............'];
  frame.expectPixels((x, y) => ({ Y: [255, 255, 0, 255], R: [80, 0, 0, 255], '.': CLEAR })[picture[y][x]]);
});
