import { expect, test } from './fixtures.js';

test('EXT_blend_minmax takes the lesser or the greater of each channel, whatever the factors', async ({
  installed,
}) => {
  const seen = await installed.evaluate(() => {
    const gl = kit.context();
    const { MIN_EXT, MAX_EXT } = gl.getExtension('EXT_blend_minmax');
    kit.program(gl, 'void main() { gl_FragColor = vec4(0.2, 0.8, 0.2, 0.8); }');
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ZERO, gl.ZERO);
    return [MIN_EXT, MAX_EXT].map((equation) => {
      kit.fill(gl, 0.6, 0.6, 0, 1);
      gl.blendEquation(equation);
      kit.cover(gl);
      return kit.pixel(gl);
    });
  });
  expect(seen).toEqual([
    [51, 153, 0, 204],
    [153, 204, 51, 255],
  ]);
});

test("EXT_frag_depth gives the depth test the shader's depth", async ({ installed }) => {
  const seen = await installed.evaluate(() => {
    const gl = kit.context();
    gl.getExtension('EXT_frag_depth');
    kit.program(
      gl,
      `#extension GL_EXT_frag_depth : require
      void main() { gl_FragDepthEXT = gl_FragCoord.x / 4.0; gl_FragColor = vec4(1); }`,
    );
    gl.enable(gl.DEPTH_TEST);
    gl.clearDepth(0.7);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    kit.cover(gl);
    return [0, 1, 2, 3].map((x) => kit.pixel(gl, x)[0]);
  });
  expect(seen).toEqual([255, 255, 255, 0]);
});

test('EXT_shader_texture_lod names a level or its gradients, and anisotropy picks the finer', async ({ installed }) => {
  const seen = await installed.evaluate(() => {
    const gl = kit.context();
    gl.getExtension('EXT_shader_texture_lod');
    const { TEXTURE_MAX_ANISOTROPY_EXT } = gl.getExtension('EXT_texture_filter_anisotropic');
    kit.texture(gl);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST);
    // A level's texels are ten times its number.
    for (let level = 0, side = 16; side >= 1; level++, side /= 2) {
      const texels = new Uint8Array(side * side).fill(10 * level);
      gl.texImage2D(gl.TEXTURE_2D, level, gl.LUMINANCE, side, side, 0, gl.LUMINANCE, gl.UNSIGNED_BYTE, texels);
    }
    const red = (read) => {
      kit.program(
        gl,
        `#extension GL_EXT_shader_texture_lod : require
        uniform sampler2D map; void main() { gl_FragColor = ${read}; }`,
      );
      kit.cover(gl);
      return kit.pixel(gl)[0];
    };
    // The footprint is 8 texels by 2.
    const stretched = 'texture2DGradEXT(map, vec2(0.5), vec2(0.5, 0), vec2(0, 0.125))';
    const plain = [red('texture2DLodEXT(map, vec2(0.5), 2.0)'), red(stretched)];
    gl.texParameterf(gl.TEXTURE_2D, TEXTURE_MAX_ANISOTROPY_EXT, 4);
    return [...plain, red(stretched)];
  });
  expect(seen).toEqual([20, 30, 10]);
});
