// ARB_texture_rectangle. Each texture is one row whose texel n has red n + 1.
import { expect, test } from './fixtures.js';

test('coordinates are in texels, wherever they come from', async ({ draw }) => {
  const { result } = await draw({ width: 4, height: 1 }, async (gl, kit) => {
    const RECTANGLE = gl.TEXTURE_RECTANGLE;
    const reds = async () => (await kit.read()).filter((_, i) => i % 4 === 0);
    kit.texture(1, 1, [99, 0, 0, 0]);
    gl.enable(RECTANGLE);
    for (const width of [7, 49]) {
      gl.bindTexture(RECTANGLE, width);
      const texels = Array.from({ length: width }, (_, n) => n + 1);
      gl.texImage2D(RECTANGLE, 0, gl.RGB, width, 1, 0, gl.RED, gl.UNSIGNED_BYTE, texels);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
        gl.texParameteri(RECTANGLE, filter, gl.NEAREST);
    }
    const seen: Record<string, number[]> = {};
    kit.quad([0.5, 0], [4.5, 1]);
    seen.onEdges = await reds();
    gl.bindTexture(RECTANGLE, 7);
    kit.quad([8, 0, 0, 2], [16, 1]);
    seen.reboundAndProjected = await reds();

    gl.matrixMode(gl.TEXTURE);
    gl.translatef(3, 0, 0);
    gl.texGenfv(gl.S, gl.EYE_PLANE, [-2, 0, 0, 0]);
    gl.enable(gl.TEXTURE_GEN_S);
    kit.quad();
    seen.generated = await reds();
    gl.rasterPos2f(-1, -1);
    gl.bitmap(4, 1, 0, 0, 0, 0, [0xf0]);
    seen.bitmap = await reds();

    gl.enable(gl.POINT_SPRITE);
    gl.texEnvi(gl.POINT_SPRITE, gl.COORD_REPLACE, 1);
    gl.pointSize(4);
    gl.begin(gl.POINTS);
    gl.vertex2f(0, 0);
    gl.end();
    seen.sprite = await reds();
    gl.disable(RECTANGLE);
    kit.quad();
    seen.disabled = await reds();
    return seen;
  });
  expect(result).toEqual({
    onEdges: [2, 3, 4, 5],
    reboundAndProjected: [5, 6, 7, 7],
    generated: [5, 4, 3, 2],
    bitmap: [6, 6, 6, 6],
    sprite: [1, 1, 1, 1],
    disabled: [99, 99, 99, 99],
  });
});
