// Texture objects, images, completeness and mipmap generation (section 3.8).
import { describe, expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, drawingOf, numbersOf, rows, run, texelsOf, words } from '../gl-script.js';

const shapeOf = (gl, target: string, level = 0) =>
  words('WIDTH HEIGHT DEPTH BORDER').flatMap((name) =>
    ask(gl, `getTexLevelParameterfv ${target} ${level} TEXTURE_${name}`),
  );
const reds = async (gl, count: number, level = 0, target = gl.TEXTURE_2D) =>
  (await texelsOf(gl, count, level, target)).filter((_, i) => i % 4 === 0);
const image = (level: number, size: string, internal = 'RGB', border = 0, target = 'TEXTURE_2D') =>
  `texImage2D ${target} ${level} ${internal} ${size} ${border} RGB BYTE null`;
const FACES = words('POSITIVE_X NEGATIVE_X POSITIVE_Y NEGATIVE_Y POSITIVE_Z NEGATIVE_Z').map(
  (side) => `TEXTURE_CUBE_MAP_${side}`,
);
const faces = (count: number, size: string) =>
  FACES.slice(0, count)
    .map((face) => image(0, size, 'RGB', 0, face))
    .join(';');

describe('objects', () => {
  test('a name is a texture from its first binding to its deletion, which unbinds it on every unit', () => {
    const gl = contextAfter('bindTexture TEXTURE_1D 2');
    const names = new Uint32Array(3);
    gl.genTextures(3, names);
    expect([new Set([0, 2, ...names]).size, gl.isTexture(names[0]), gl.isTexture(0)]).toEqual([5, false, false]);
    run(gl, `bindTexture TEXTURE_2D ${names[0]}; ${image(0, '2 2')}; activeTexture TEXTURE1`);
    expect(gl.isTexture(names[0])).toBe(true);
    run(gl, `deleteTextures 3 [0,${names[0]},999]; activeTexture TEXTURE0`);
    expect([gl.isTexture(names[0]), ask(gl, 'TEXTURE_BINDING_2D'), gl.getError()]).toEqual([false, [0], 0]);
    gl.bindTexture(gl.TEXTURE_2D, names[0]);
    expect(shapeOf(gl, 'TEXTURE_2D')).toEqual([0, 0, 0, 0]);
  });

  test("texture 0 is a real texture, which WebGL's null binds", () => {
    const gl = contextAfter(
      `${image(0, '2 3')}; bindTexture TEXTURE_2D 1; ${image(0, '4 4')}; bindTexture TEXTURE_2D null`,
    );
    expect(shapeOf(gl, 'TEXTURE_2D')).toEqual([2, 3, 1, 0]);
  });

  test.each(
    rows(`
      prioritizeTextures 3 [0,9,1] [1,1,0.25] → 0.25
      prioritizeTextures 1 [1] [-3] → 0
      texParameterf TEXTURE_2D TEXTURE_PRIORITY 7 → 1
      texParameteri TEXTURE_2D TEXTURE_PRIORITY 0x40000000 → 0.5`),
  )('%s gives priority %s', (call, priority) => {
    const gl = contextAfter(`bindTexture TEXTURE_2D 1; ${call}`);
    expect(ask(gl, 'getTexParameterfv TEXTURE_2D TEXTURE_PRIORITY')).toEqual([Number(priority)]);
  });

  test('all textures are resident, so the array is left alone', () => {
    const [gl, residences] = [contextAfter('bindTexture TEXTURE_2D 1'), [7]];
    expect([gl.areTexturesResident(1, [1], residences), residences]).toEqual([true, [7]]);
  });
});

describe('images', () => {
  test.each(
    rows(`
      texImage1D TEXTURE_1D 0 RGB 5 0 → 5,1,1,0
      texImage1D TEXTURE_1D 0 RGB 6 1 → 6,1,1,1
      texImage2D TEXTURE_2D 2 RGB 6 3 1 → 6,3,1,1
      texImage2D TEXTURE_CUBE_MAP_NEGATIVE_Y 1 RGB 3 3 0 → 3,3,1,0
      texImage3D TEXTURE_3D 0 RGB 3 4 5 1 → 3,4,5,1
      texImage1D PROXY_TEXTURE_1D 0 RGB 8194 1 → 8194,1,1,1
      texImage2D PROXY_TEXTURE_2D 3 RGB 1024 7 0 → 1024,7,1,0
      texImage2D PROXY_TEXTURE_CUBE_MAP 0 RGB 1024 1024 0 → 1024,1024,1,0
      texImage3D PROXY_TEXTURE_3D 0 RGB 64 32 16 0 → 64,32,16,0
      texImage1D PROXY_TEXTURE_1D 0 RGB 8193 0 → 0,0,0,0
      texImage2D PROXY_TEXTURE_2D 3 RGB 1025 7 0 → 0,0,0,0
      texImage2D PROXY_TEXTURE_CUBE_MAP 0 RGB 4096 4096 0 → 0,0,0,0
      texImage3D PROXY_TEXTURE_3D 0 RGB 2048 2048 2048 0 → 0,0,0,0`),
  )('%s has the shape %s', (call, shape) => {
    const gl = contextAfter(`${call} RGB BYTE null`);
    const [, target, level] = words(call);
    expect([shapeOf(gl, target, Number(level)), gl.getError()]).toEqual([numbersOf(shape), 0]);
  });

  test('a proxy leaves the real texture alone, and forgets its format when an image does not fit', () => {
    const gl = contextAfter(image(0, '4 4', 'RGB8', 0, 'PROXY_TEXTURE_2D'));
    const formatOf = (target: string) => ask(gl, `getTexLevelParameteriv ${target} 0 TEXTURE_INTERNAL_FORMAT`)[0];
    expect([formatOf('PROXY_TEXTURE_2D'), formatOf('TEXTURE_2D')]).toEqual([gl.RGB8, 1]);
    run(gl, image(0, '99999 4', 'RGB8', 0, 'PROXY_TEXTURE_2D'));
    expect(formatOf('PROXY_TEXTURE_2D')).toBe(0);
  });

  test.each(
    rows(`
      1D → 4 0 → 1 2 → 0,1,2,0
      1D → 4 1 → -1 2 → 1,2,0,0
      2D → 3 2 0 → 1 0 2 2 → 0,1,2,0,3,4
      2D → 3 3 1 → 0 -1 2 3 → 0,1,2,0,3,4,0,5,6
      3D → 2 2 2 0 → 1 0 0 1 2 2 → 0,1,0,2,0,3,0,4
      3D → 3 3 3 1 → -1 1 1 2 1 1 → ${'0,'.repeat(24)}1,2,0`),
  )('in a %s image of size and border %s, the sub-image %s lands in its place', async (kind, shape, part, texels) => {
    const gl = contextAfter(
      `pixelStorei UNPACK_ALIGNMENT 1; texImage${kind} TEXTURE_${kind} 0 RGB ${shape} RED UNSIGNED_BYTE #27`,
    );
    run(gl, `texSubImage${kind} TEXTURE_${kind} 0 ${part} RED UNSIGNED_BYTE`, Uint8Array.of(1, 2, 3, 4, 5, 6));
    const expected = numbersOf(texels);
    expect(await reds(gl, expected.length, 0, gl[`TEXTURE_${kind}`])).toEqual(expected);
  });

  test('getTexImage sees the texture as it was when it was called', async () => {
    const gl = contextAfter('texImage2D TEXTURE_2D 0 RGB 1 1 0 RED UNSIGNED_BYTE #1');
    const before = reds(gl, 1);
    run(gl, 'texSubImage2D TEXTURE_2D 0 0 0 1 1 RED UNSIGNED_BYTE', Uint8Array.of(9));
    expect([await before, await reds(gl, 1)]).toEqual([[0], [9]]);
  });
});

describe('completeness', () => {
  const set = (name: string, value: string | number, target = 'TEXTURE_2D') =>
    `texParameteri ${target} TEXTURE_${name} ${value}`;
  const CUBE = `enable TEXTURE_CUBE_MAP; ${set('MIN_FILTER', 'LINEAR', 'TEXTURE_CUBE_MAP')}`;
  const TOP = image(0, '2 2');

  test.each([
    ['', 'its base level, 0, has no image'],
    [image(0, '0 0'), 'has a size of zero'],
    [image(0, '4 2'), 'level 1 (2×1) is missing, and TEXTURE_MIN_FILTER is NEAREST_MIPMAP_LINEAR'],
    [`${TOP}; ${image(1, '2 2')}`, 'level 1 is 2×2 and should be 1×1'],
    [`${TOP}; ${image(1, '1 1', 'RGBA')}`, 'level 1 has internal format RGBA and should have RGB'],
    [`${TOP}; ${image(1, '3 3', 'RGB', 1)}`, 'level 1 has a different border'],
    [`${TOP}; ${set('BASE_LEVEL', 1)}`, 'its base level, 1, has no image'],
    [`${image(1, '1 1')}; ${set('BASE_LEVEL', 1)}; ${set('MAX_LEVEL', 0)}`, 'TEXTURE_MAX_LEVEL (0) is below'],
    [`${CUBE}; ${faces(5, '2 2')}`, 'level 0 of TEXTURE_CUBE_MAP_NEGATIVE_Z (2×2) is missing'],
    [`${CUBE}; ${faces(6, '2 2')}; ${image(0, '1 1', 'RGB', 0, FACES[2])}`, 'POSITIVE_Y is 1×1 and should be 2×2'],
    [`${image(0, '1 1')}; enable TEXTURE_3D`, 'TEXTURE_3D 0 is incomplete'],
  ])('case %# switches the unit off, and says why once', (calls, cause) => {
    const script = `enable TEXTURE_2D; ${calls}; rectf 0 0 1 1; enable DITHER; rectf 0 0 1 1`;
    const { gl, warnings } = cpuContext();
    run(gl, script);
    expect(warnings).toEqual([expect.stringContaining(cause)]);
    expect(drawingOf(script)).toEqual(drawingOf('rectf 0 0 1 1; enable DITHER; rectf 0 0 1 1'));
  });

  test.each([
    `${TOP}; ${set('MIN_FILTER', 'LINEAR')}`,
    `${TOP}; ${set('MAX_LEVEL', 0)}`,
    `${TOP}; generateMipmap TEXTURE_2D`,
    `${image(0, '5 3')}; ${image(1, '2 1')}; ${image(2, '1 1')}; ${image(3, '9 9')}`,
    `${image(0, '9 9')}; ${image(2, '1 1')}; ${set('BASE_LEVEL', 2)}`,
    `${CUBE}; ${faces(6, '2 2')}`,
  ])('case %# is complete', (calls) => {
    const { gl, warnings } = cpuContext();
    run(gl, `enable TEXTURE_2D; ${calls}; rectf 0 0 1 1`);
    expect(warnings).toEqual([]);
    expect(drawingOf(`enable TEXTURE_2D; ${calls}; rectf 0 0 1 1`)).not.toEqual(drawingOf('rectf 0 0 1 1'));
  });
});

describe('mipmap generation', () => {
  function generating(kind: string, shape: string, texels: number[], internal = 'RGB', setUp = '') {
    const gl = contextAfter(
      `pixelStorei UNPACK_ALIGNMENT 1; texParameteri TEXTURE_${kind} GENERATE_MIPMAP 1; ${setUp}`,
    );
    run(gl, `texImage${kind} TEXTURE_${kind} 0 ${internal} ${shape} RED UNSIGNED_BYTE`, Uint8Array.from(texels));
    return gl;
  }

  // Each texel is a linear sample at its own centre. A border is reduced along its own length.
  test.each(
    rows(`
      1D → 4 0 → 0,20,100,200 → 10,150
      2D → 4 2 0 → 0,20,100,200,40,60,4,8 → 30,78
      2D → 1 4 0 → 0,20,100,200 → 10,150
      2D → 3 1 0 → 0,20,100 → 20
      2D → 5 1 0 → 0,40,80,120,200 → 30,140
      3D → 2 2 2 0 → 0,8,16,24,32,40,48,56 → 28
      1D → 4 1 → 7,20,100,9 → 7,60,9
      2D → 4 3 1 → 1,10,20,2,3,40,60,4,5,80,100,6 → 1,15,2,3,50,4,5,90,6`),
  )('a %s image of size and border %s: %s becomes %s', async (kind, shape, texels, reduced) => {
    const gl = generating(kind, shape, numbersOf(texels));
    expect(await reds(gl, numbersOf(reduced).length, 1, gl[`TEXTURE_${kind}`])).toEqual(numbersOf(reduced));
  });

  test('sizes halve, rounding down, until all are 1, or until TEXTURE_MAX_LEVEL', () => {
    const sizes = (setUp: string) => {
      const gl = generating('2D', '11 3 0', new Array(33).fill(0), 'RGB', setUp);
      return [1, 2, 3, 4].map((level) => shapeOf(gl, 'TEXTURE_2D', level).slice(0, 2).join('×'));
    };
    expect(sizes('')).toEqual(['5×1', '2×1', '1×1', '0×0']);
    expect(sizes('texParameteri TEXTURE_2D TEXTURE_MAX_LEVEL 1')).toEqual(['5×1', '0×0', '0×0', '0×0']);
  });

  test('it follows a change to the base level, and to no other', async () => {
    const gl = generating('2D', '4 1 0', [0, 0, 0, 0]);
    run(gl, 'texSubImage2D TEXTURE_2D 0 0 0 1 1 RED UNSIGNED_BYTE', Uint8Array.of(200));
    run(gl, 'texSubImage2D TEXTURE_2D 1 1 0 1 1 RED UNSIGNED_BYTE', Uint8Array.of(30));
    expect([await reds(gl, 2, 1), await reds(gl, 1, 2)]).toEqual([[100, 30], [50]]);
  });

  test('sRGB colours average in linear light, and their alpha as it is', async () => {
    const decode = (byte: number) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
    const encode = (light: number) => 255 * (light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
    const bytes = Uint8Array.from({ length: 1024 }, (_, i) => (i * 73 + (i >> 3) * 31) & 255);
    const gl = contextAfter('');
    run(gl, 'texImage2D TEXTURE_2D 0 SRGB8_ALPHA8 256 1 0 RGBA UNSIGNED_BYTE', bytes);
    gl.generateMipmap(gl.TEXTURE_2D);
    for (const [i, got] of (await texelsOf(gl, 128, 1)).entries()) {
      const [a, b] = [0, 4].map((next) => bytes[8 * (i >> 2) + (i & 3) + next]);
      const exact = i % 4 === 3 ? (a + b) / 2 : encode((decode(a) + decode(b)) / 2);
      expect(Math.abs(got - exact), `${a} and ${b}`).toBeLessThan(0.6);
    }
  });

  test('generateMipmap does all six faces, and refuses a cube that lacks one', () => {
    const gl = contextAfter(`${faces(5, '2 2')}; generateMipmap TEXTURE_CUBE_MAP`);
    expect([gl.getError(), shapeOf(gl, FACES[0], 1)[0]]).toEqual([gl.INVALID_OPERATION, 0]);
    run(gl, `${faces(6, '2 2')}; generateMipmap TEXTURE_CUBE_MAP`);
    expect(FACES.map((face) => shapeOf(gl, face, 1)[0])).toEqual([1, 1, 1, 1, 1, 1]);
  });
});
