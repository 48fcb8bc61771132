import { expect, test } from 'vitest';
import * as C from '../../../../src/core/constants.js';
import { createGlu } from '../../../../src/toolkit/glu/index.js';
import { cpuContext } from '../../cpu-context.js';

test('build2DMipmapLevels gives only the levels from base to max', async () => {
  const { gl } = cpuContext();
  const glu = createGlu(gl);
  const image = Uint8Array.from({ length: 64 }, (_, i) => (i % 8 < 4 ? 40 : 200));
  const build = (level: number, base: number, max: number) =>
    glu.build2DMipmapLevels(C.TEXTURE_2D, C.ALPHA8, 8, 8, C.ALPHA, C.UNSIGNED_BYTE, level, base, max, image);
  expect([build(1, 0, 2), build(1, 3, 2), build(1, 2, 5), build(-1, 0, 0)]).toEqual(Array(4).fill(glu.INVALID_VALUE));
  expect(build(1, 2, 3)).toBe(0);
  const widths = [0, 1, 2, 3, 4].map((level) => {
    const width = [0];
    gl.getTexLevelParameteriv(C.TEXTURE_2D, level, C.TEXTURE_WIDTH, width);
    return width[0];
  });
  expect(widths).toEqual([0, 0, 4, 2, 0]);
  const texels = new Uint8Array(4);
  gl.pixelStorei(C.PACK_ALIGNMENT, 1);
  await gl.getTexImage(C.TEXTURE_2D, 3, C.ALPHA, C.UNSIGNED_BYTE, texels);
  expect([...texels]).toEqual([40, 200, 40, 200]);
});

test("a quadric's callback is given its errors", () => {
  const glu = createGlu(cpuContext().gl);
  const quadric = glu.newQuadric();
  const codes: number[] = [];
  glu.quadricCallback(quadric, glu.ERROR, (code) => codes.push(code));
  glu.sphere(quadric, -1, 8, 8);
  glu.quadricNormals(quadric, C.SMOOTH);
  glu.quadricCallback(quadric, glu.BEGIN, () => 0);
  glu.quadricCallback(quadric, glu.ERROR, null);
  glu.sphere(quadric, -1, 8, 8);
  expect(codes).toEqual([glu.INVALID_VALUE, glu.INVALID_ENUM, glu.INVALID_ENUM]);
});

test('every error has words, and the extensions are named', () => {
  const glu = createGlu(cpuContext().gl);
  const codes = Object.keys(glu).filter((name) => /^NURBS_ERROR\d|^TESS_ERROR[1-6]|^INVALID/.test(name));
  expect(codes).toHaveLength(46);
  expect(codes.filter((name) => !glu.errorString(glu[name]))).toEqual([]);
  expect(glu.checkExtension('GLU_EXT_nurbs_tessellator', glu.getString(glu.EXTENSIONS))).toBe(true);
});
