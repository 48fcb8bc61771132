import { describe, expect, test } from 'vitest';
import { series } from '../../../src/core/series.js';
import { ALL_KINDS, play, randomScene, SCENE_KINDS } from '../../random/scenes.mjs';
import { cpuContext } from '../cpu-context.js';
import { near, pointsOf, resultsAt, resultsOf, useVertexShader } from './shaded-vertices.js';

describe.each([false, true])('interpreted: %s', (interprets) => {
  test('neighbouring vertices take their own ways through branches, loops and arrays', () => {
    const { gl } = cpuContext(8, 8, { interprets });
    const program = useVertexShader(
      gl,
      'uniform int primes[4]; uniform bool odd[2];',
      `int n = int(gl_Vertex.x), steps = 0;
       while (n != 1) { if (odd[n - n / 2 * 2]) n = 3 * n + 1; else n /= 2; if (++steps == 19) break; }
       result = vec4(steps, n, primes[int(gl_Vertex.x) - 2], gl_Vertex.x);`,
    );
    gl.uniform1iv(gl.getUniformLocation(program, 'primes'), 4, [2, 3, 5, 7]);
    gl.uniform1iv(gl.getUniformLocation(program, 'odd'), 2, [0, 9]);
    // biome-ignore format: a table
    expect(resultsAt(gl, series(1, 9).map((n) => [n]))).toEqual([
      [0, 1, 2, 1], [1, 1, 2, 2], [7, 1, 3, 3], [2, 1, 5, 4], [5, 1, 7, 5], [8, 1, 7, 6], [16, 1, 7, 7], [3, 1, 7, 8], [19, 1, 7, 9],
    ]);
  });

  test('an endless loop ends with one warning', () => {
    const { gl, warnings } = cpuContext(8, 8, { interprets });
    useVertexShader(gl, '', 'while (gl_Vertex.x > 0.0) result.x += 1.0; result.w = 1.0;');
    expect(resultsAt(gl, [[0], [1], [1]]).map(([turns]) => turns)).toEqual([0, 16384, 16384]);
    expect(warnings).toEqual([expect.stringContaining('ended after 16384 turns')]);
  });
});

test.each(ALL_KINDS.slice(SCENE_KINDS.length))('random %s give the same records when interpreted', (kind) => {
  const batchesOf = (seed: number, interprets: boolean) => {
    const { gl, batches } = cpuContext(64, 64, { interprets });
    play(gl, randomScene(kind, seed));
    gl.flush();
    return batches.map(({ records }) => records.join());
  };
  for (const seed of [0, 1]) expect(batchesOf(seed, true)).toEqual(batchesOf(seed, false));
});

test.each(['', 'gl_ClipVertex = gl_Vertex;'])('ftransform gives the very positions of fixed function: %s', (more) => {
  const { gl } = cpuContext(1000, 1000);
  gl.clipPlane(gl.CLIP_PLANE0, [0, 0, 0, 1]);
  gl.frustum(-1, 1, -1, 1, 1, 9);
  gl.translatef(0, 0, -3.1);
  gl.rotatef(37, 1, 2, 3);
  gl.enable(gl.CLIP_PLANE0);
  gl.vertexPointer(3, gl.FLOAT, 0, Float32Array.from(series(0, 6003), Math.sin));
  gl.enableClientState(gl.VERTEX_ARRAY);
  const positions = () => pointsOf(gl, () => gl.drawArrays(gl.POINTS, 0, 2001)).map(({ position }) => position);
  const fixed = positions();
  useVertexShader(gl, '', `gl_Position = ftransform(); ${more}`);
  expect(fixed.length).toBeGreaterThan(1536);
  expect(positions().join()).toBe(fixed.join());
});

test('user planes clip gl_ClipVertex, and a list is not skipped by its own box', () => {
  const { gl } = cpuContext();
  useVertexShader(gl, '', 'gl_ClipVertex = result = gl_Vertex;');
  gl.clipPlane(gl.CLIP_PLANE3, [1, 0, 0, -50]);
  gl.enable(gl.CLIP_PLANE3);
  gl.newList(1, gl.COMPILE);
  gl.begin(gl.POINTS);
  for (const x of [40, 60]) gl.vertex2f(x, 0);
  gl.end();
  gl.endList();
  expect(resultsOf(gl, () => gl.callList(1))).toEqual([[60, 0, 0, 1]]);
});

test('the raster position goes through the shader, with its colours clamped', () => {
  const { gl } = cpuContext();
  useVertexShader(
    gl,
    '',
    'gl_Position.xy = gl_Vertex.yx; gl_FrontColor = vec4(-1, 0.5, 2, 1); gl_FogFragCoord = 3.0; result = vec4(5, 6, 7, 8);',
  );
  gl.rasterPos2f(0.5, -0.5);
  const names = [
    gl.CURRENT_RASTER_POSITION,
    gl.CURRENT_RASTER_COLOR,
    gl.CURRENT_RASTER_TEXTURE_COORDS,
    gl.CURRENT_RASTER_DISTANCE,
  ];
  expect(names.map((name) => gl.getParameter(name))).toEqual([[16, 48, 0.5, 1], [0, 0.5, 1, 1], [5, 6, 7, 8], 3]);
});

test('built-in uniforms follow the state from draw to draw', () => {
  const { gl } = cpuContext();
  useVertexShader(
    gl,
    '',
    'result = vec4(gl_NormalMatrix[0].x, gl_TextureMatrixInverse[2][3].y, gl_BackLightProduct[3].diffuse.g, gl_Fog.scale);',
  );
  const changes: [() => void, number[]][] = [
    [() => undefined, [1, 0, 0, 1]],
    [() => gl.scalef(4, 1, 1), [0.25, 0, 0, 1]],
    [() => gl.lightfv(gl.LIGHT3, gl.DIFFUSE, [0, 0.5, 0, 1]), [0.25, 0, 0.4, 1]],
    [() => gl.materialfv(gl.BACK, gl.DIFFUSE, [0, 0.5, 0, 1]), [0.25, 0, 0.25, 1]],
    [() => gl.fogf(gl.FOG_END, 5), [0.25, 0, 0.25, 0.2]],
    [() => [gl.activeTexture(gl.TEXTURE2), gl.matrixMode(gl.TEXTURE), gl.translatef(0, 3, 0)], [0.25, -3, 0.25, 0.2]],
    [() => gl.enable(gl.COLOR_MATERIAL), [0.25, -3, 0.5, 0.2]],
    [() => gl.color3f(0, 0.2, 0), [0.25, -3, 0.1, 0.2]],
  ];
  const results = resultsOf(gl, () => {
    for (const [change] of changes) {
      change();
      gl.begin(gl.POINTS);
      gl.vertex2f(0, 0);
      gl.end();
    }
  });
  expect(results).toEqual(changes.map(([, expected]) => near(expected)));
});

describe('textures', () => {
  function sampling(target: string, sampler: string, read: string) {
    const made = cpuContext();
    useVertexShader(
      made.gl,
      `#extension GL_ARB_shader_texture_lod : enable\nuniform ${sampler} picture;`,
      `vec4 at = gl_Vertex; result = ${read};`,
    );
    return {
      ...made,
      set: (name: string, value: string) =>
        made.gl.texParameteri(made.gl[target], made.gl[`TEXTURE_${name}`], made.gl[value]),
    };
  }
  const reds = (gl, vertices: number[][]) => resultsAt(gl, vertices).map(([red]) => 255 * red);

  test.each([
    'texture2DLod(picture, at.xy, at.z)',
    'texture2DGradARB(picture, at.xy, vec2(exp2(at.z) / 2.0, 0), vec2(0))',
  ])('%s filters within levels and between them', (read) => {
    const { gl, set } = sampling('TEXTURE_2D', 'sampler2D', read);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE, 2, 1, 0, gl.LUMINANCE, gl.UNSIGNED_BYTE, [0, 100]);
    gl.texImage2D(gl.TEXTURE_2D, 1, gl.LUMINANCE, 1, 1, 0, gl.LUMINANCE, gl.UNSIGNED_BYTE, [200]);
    set('MIN_FILTER', 'LINEAR_MIPMAP_LINEAR');
    const places = [
      [0.375, 0, 0],
      [0, 0, -1],
      [0.75, 0, 0.25],
      [0.3, 0, 7],
      [-1e30, 0, 9],
    ];
    expect(reds(gl, places)).toEqual(near([25, 50, 125, 200, 200], 2));
  });

  test('a rectangle counts in texels, and an sRGB texel is decoded but its border colour is not', () => {
    const { gl, set } = sampling('TEXTURE_RECTANGLE', 'sampler2DRect', 'texture2DRect(picture, at.xy)');
    gl.texImage2D(gl.TEXTURE_RECTANGLE, 0, gl.SLUMINANCE, 3, 1, 0, gl.LUMINANCE, gl.UNSIGNED_BYTE, [0, 255, 128]);
    gl.texParameterfv(gl.TEXTURE_RECTANGLE, gl.TEXTURE_BORDER_COLOR, [0.4, 0, 0, 1]);
    set('MAG_FILTER', 'NEAREST');
    set('WRAP_S', 'CLAMP_TO_BORDER');
    expect(reds(gl, [[0.9], [1], [2], [3]])).toEqual(
      near([0, 255, 255 * ((128 / 255 + 0.055) / 1.055) ** 2.4, 102], 2),
    );
  });

  test('a shadow read compares each texel before it filters', () => {
    const { gl, set } = sampling('TEXTURE_1D', 'sampler1DShadow', 'shadow1D(picture, at.xyz)');
    gl.texImage1D(gl.TEXTURE_1D, 0, gl.DEPTH_COMPONENT, 2, 0, gl.DEPTH_COMPONENT, gl.FLOAT, [0.2, 0.6]);
    set('MIN_FILTER', 'LINEAR');
    set('COMPARE_MODE', 'COMPARE_R_TO_TEXTURE');
    expect(
      reds(
        gl,
        [0.1, 0.4, 0.7].map((r) => [0.375, 0, r]),
      ),
    ).toEqual(near([255, 63.75, 0], 2));
  });

  test('a cube map is read by table 3.19, and is black with a warning until it is complete', () => {
    const { gl, set, warnings } = sampling('TEXTURE_CUBE_MAP', 'samplerCube', 'textureCube(picture, at.xyz)');
    set('MIN_FILTER', 'NEAREST');
    set('MAG_FILTER', 'NEAREST');
    expect(resultsAt(gl, [[1]])).toEqual([[0, 0, 0, 1]]);
    expect(warnings).toEqual([
      expect.stringContaining('a vertex shader reads black from TEXTURE_CUBE_MAP 0, because it is incomplete'),
    ]);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    for (const face of series(0, 6))
      gl.texImage2D(
        gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
        0,
        gl.LUMINANCE,
        2,
        2,
        0,
        gl.LUMINANCE,
        gl.UNSIGNED_BYTE,
        series(10 * face, 4),
      );
    expect(
      reds(gl, [
        [-0.2, 0.5, -0.84],
        [1, -0.5, 0.5],
        [0.5, -1, 0.5],
      ]),
    ).toEqual(near([51, 2, 31], 2));
  });
});

test('a shader with more values than WebAssembly has locals is not interpreted', () => {
  const { gl, warnings } = cpuContext();
  const turn = 'result = result.yzwx * gl_Vertex.y + gl_Vertex.x;';
  useVertexShader(
    gl,
    `#define TEN(x) x x x x x x x x x x`,
    `${'TEN(TEN(TEN(TURN)))'.repeat(7).replaceAll('TURN', turn)}`,
  );
  expect(resultsAt(gl, [[1, 1]])).toEqual([[7000, 7000, 7000, 7000]]);
  expect(warnings).toEqual([]);
});
