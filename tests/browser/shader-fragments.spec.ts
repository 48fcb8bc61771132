// What a fragment shader reads and writes (OpenGL 2.1, section 3.11).
import { expect, test } from './fixtures.js';

test('derivatives are differences across the quad, also through loops and branches', async ({ draw }) => {
  const frame = await draw({ width: 8, height: 8 }, (gl, { useShaders, quad }) => {
    const uniform = useShaders(`uniform int turns;
      void main() {
        vec2 p = floor(gl_FragCoord.xy);
        float power = 1.0, edge = 0.0;
        for (int i = 0; i < turns; i++) power *= p.x;
        if (p.y > 2.5) edge = 50.0;
        gl_FragColor = vec4(dFdx(power), dFdy(p.x * p.y), fwidth(edge), 255) / 255.0;
      }`);
    gl.uniform1i(uniform('turns'), 2);
    quad();
  });
  frame.expectPixels((x, y) => [(x | 1) ** 2 - (x & ~1) ** 2, x, y >> 1 === 1 ? 50 : 0, 255]);
});

test('a dependent read, a bias, a level and gradients each choose their mipmap level', async ({ draw }) => {
  const frame = await draw({ width: 16, height: 16 }, (gl, { useShaders, quad, texture }) => {
    gl.activeTexture(gl.TEXTURE3);
    texture(
      16,
      1,
      Array.from({ length: 64 }, (_, i) => (i & 3 ? 0 : 16 * (i >> 2))),
    );
    gl.activeTexture(gl.TEXTURE0);
    for (let level = 0; level <= 7; level++) {
      const side = 128 >> level;
      gl.texImage2D(
        gl.TEXTURE_2D,
        level,
        gl.LUMINANCE,
        side,
        side,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        new Uint8Array(4 * side * side).fill(10 * level),
      );
    }
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
    const uniform = useShaders(`#extension GL_ARB_shader_texture_lod : require
      uniform sampler2D levels, ramp;
      void main() {
        vec2 at = gl_TexCoord[0].st;
        gl_FragColor = vec4(
          texture2D(levels, texture2D(ramp, at).rg * 4.0).r,
          texture2DProj(levels, vec3(at, 2), 2.0).r,
          texture2DLod(levels, at, 6.0).r,
          texture2DGradARB(levels, at, vec2(0), vec2(0, 2.0 / 128.0)).r);
      }`);
    gl.uniform1i(uniform('ramp'), 3);
    quad();
  });
  // The ramp rises by a quarter of 128 texels a pixel; the projected coordinates by 4 texels.
  frame.expectPixels(() => [50, 40, 60, 10]);
});

test('a texel’s bytes come out exactly, and an incomplete texture reads as black', async ({ draw }) => {
  const frame = await draw({ width: 256, height: 1 }, (gl, { useShaders, quad, texture }) => {
    texture(
      256,
      1,
      Array.from({ length: 1024 }, (_, i) => i >> 2),
    );
    const uniform = useShaders(`uniform sampler2D bytes; uniform samplerCube missing;
      void main() {
        vec4 texel = texture2D(bytes, gl_TexCoord[0].st);
        gl_FragColor = vec4(texel == vec4(floor(gl_FragCoord.x) / 255.0), texel.g, textureCube(missing, vec3(1)).ba);
      }`);
    gl.uniform1i(uniform('missing'), 1);
    quad();
  });
  frame.expectPixels((x) => [255, x, 0, 255]);
  expect(frame.warnings).toEqual([expect.stringMatching(/unit 1 reads as black/)]);
});

test('a depth texture gives all of its 24 bits', async ({ draw }) => {
  const frame = await draw({ width: 4, height: 1 }, (gl, { useShaders, quad }) => {
    const depths = Uint32Array.of(0x80000100, 0x80000200, 0x80000300, 0x8000ff00);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT24, 4, 1, 0, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, depths);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
    useShaders(`uniform sampler2D depths;
      void main() { gl_FragColor = vec4((texture2D(depths, gl_TexCoord[0].st).r - 0.5) * 16777216.0 / 255.0); }`);
    quad();
  });
  frame.expectPixels((x) => [[1, 2, 3, 255][x]], 1);
});

for (const samples of [1, 4] as const) {
  test(`gl_FragDepth is tested, stored and counted, and a discarded fragment leaves nothing, with ${samples} samples`, {
    tag: samples > 1 ? '@sweep' : [],
  }, async ({ draw }) => {
    const frame = await draw({ width: 8, height: 2, samples }, async (gl, { useShaders, quad }) => {
      gl.clearDepth(0.5);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      for (const test of [gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.enable(test);
      gl.stencilOp(gl.KEEP, gl.INVERT, gl.INCR);
      useShaders(`void main() {
        if (gl_FragCoord.y > 1.0) discard;
        gl_FragDepth = gl_FragCoord.x / 8.0;
        gl_FragColor = vec4(1);
      }`);
      gl.beginQuery(gl.SAMPLES_PASSED, 1);
      quad([0, 0], [1, 1], 0.9);
      gl.endQuery(gl.SAMPLES_PASSED);
      const [depths, stencils, passed] = [new Float32Array(16), new Uint8Array(16), new Uint32Array(1)];
      await gl.readPixels(0, 0, 8, 2, gl.DEPTH_COMPONENT, gl.FLOAT, depths);
      await gl.readPixels(0, 0, 8, 2, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, stencils);
      await gl.getQueryObjectuiv(1, gl.QUERY_RESULT, passed);
      return {
        depths: Array.from(depths, (depth) => Math.round(depth * 16)),
        stencils: [...stencils],
        passed: passed[0],
      };
    });
    frame.expectPixels((x, y) => new Array(4).fill(x < 4 && y === 0 ? 255 : 0));
    expect(frame.result).toEqual({
      depths: [1, 3, 5, 7, ...new Array(12).fill(8)],
      stencils: [1, 1, 1, 1, 255, 255, 255, 255, ...new Array(8).fill(0)],
      passed: 4 * samples,
    });
  });
}

test('gl_FragData goes to the buffers that drawBuffers lists, and the first alpha is the one tested', async ({
  draw,
}) => {
  const frame = await draw({ width: 2, height: 1 }, async (gl, { useShaders, quad, texture, read }) => {
    gl.bindFramebuffer(gl.FRAMEBUFFER, 1);
    const points = [0, 1, 2].map((i) => gl.COLOR_ATTACHMENT0 + i);
    for (const point of points)
      gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture(2, 1, new Uint8Array(8)), 0);
    gl.drawBuffers(4, [points[2], gl.NONE, points[0], points[1]]);
    gl.enable(gl.ALPHA_TEST);
    gl.alphaFunc(gl.GREATER, 0.5);
    useShaders(`void main() {
      for (int i = 0; i < 4; i++) gl_FragData[i] = vec4(i + 1, 0, 0, 0) / 255.0;
      gl_FragData[0].a = floor(gl_FragCoord.x);
    }`);
    quad();
    const pixels: number[][] = [];
    for (const point of points) {
      gl.readBuffer(point);
      pixels.push((await read()).filter((_, i) => i % 4 === 0));
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    return pixels;
  });
  expect(frame.result).toEqual([
    [0, 3],
    [0, 4],
    [0, 1],
  ]);
});

test('a pixel rectangle’s pixels are the shader’s gl_Color, and fog is the shader’s own business', async ({ draw }) => {
  const frame = await draw({ width: 2, height: 1 }, (gl, { useShaders }) => {
    gl.enable(gl.FOG);
    gl.fogf(gl.FOG_DENSITY, 100);
    useShaders('void main() { gl_FragColor = gl_Color.abgr; }');
    gl.rasterPos3f(-1, -1, 0.5);
    gl.drawPixels(2, 1, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3, 4, 50, 60, 70, 80));
  });
  frame.expectPixels((x) => (x ? [80, 70, 60, 50] : [4, 3, 2, 1]));
});

test('the inspector lists a shader’s inputs, its own texture reads and its outputs', async ({ draw }) => {
  const { result } = await draw({ width: 4, height: 4 }, async (gl, { useShaders, quad, texture }) => {
    texture(2, 1, [0, 0, 0, 255, 255, 0, 0, 255]);
    useShaders(
      `uniform sampler2D image; uniform float gain; varying vec2 at;
      void main() { gl_FragColor = vec4(fwidth(texture2D(image, at).r), at.y * 4.0, gl_FragCoord.x, gain); }`,
      'varying vec2 at; void main() { at = gl_MultiTexCoord0.st; gl_Position = gl_Vertex; }',
    );
    return (await gl.inspectPixel(2, 1, quad)).fragments[0].shading;
  });
  expect(result.shader).toEqual({
    inputs: { at: [0.625, 0.375], gl_FragCoord: [2.5] },
    outputs: { gl_FragColor: [0, 1.5, 2.5, 0] },
  });
  expect(result.samples.map(({ texels }) => texels.map(({ index }) => index))).toEqual([[[1, 0, 0]]]);
  expect(result.color).toEqual([0, 1, 1, 0]);
});
