import { expect, test } from './fixtures.js';

test('a side that is no power of two is black until it is clamped', async ({ installed }) => {
  const seen = await installed.evaluate(() => {
    const gl = kit.context();
    kit.texture(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE, 3, 1, 0, gl.LUMINANCE, gl.UNSIGNED_BYTE, Uint8Array.of(9, 9, 9));
    const repeated = kit.sample(gl);
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
    return [repeated, kit.sample(gl)];
  });
  expect(seen).toEqual([
    [0, 0, 0, 255],
    [9, 9, 9, 255],
  ]);
});

test('pictures are flipped and premultiplied as asked, but a bitmap stays as it was made', async ({ installed }) => {
  const seen = await installed.evaluate(async () => {
    const gl = kit.context();
    const data = new ImageData(Uint8ClampedArray.of(250, 100, 0, 51, 0, 0, 200, 102), 1, 2);
    const bitmap = (premultiplyAlpha) => createImageBitmap(data, { premultiplyAlpha });
    const sources = [data, await bitmap('none'), await bitmap('premultiply')];
    kit.texture(gl);
    return [false, true].flatMap((isOn) => {
      for (const mode of [gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL]) gl.pixelStorei(mode, isOn);
      return sources.map((source) => {
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
        return kit.sample(gl).join(' ');
      });
    });
  });
  const bitmaps = ['250 100 0 51', '50 20 0 51'];
  expect(seen).toEqual(['250 100 0 51', ...bitmaps, '0 0 80 102', ...bitmaps]);
});

test('S3TC, sRGB and depth textures sample as their formats say', async ({ installed }) => {
  const seen = await installed.evaluate(() => {
    const gl = kit.context();
    const [s3tc, srgb] = ['WEBGL_compressed_texture_s3tc', 'EXT_sRGB', 'WEBGL_depth_texture'].map((name) =>
      gl.getExtension(name),
    );
    kit.texture(gl);
    gl.compressedTexImage2D(
      gl.TEXTURE_2D,
      0,
      s3tc.COMPRESSED_RGB_S3TC_DXT1_EXT,
      4,
      4,
      0,
      Uint16Array.of(0xf81f, 0, 0, 0),
    );
    const compressed = kit.sample(gl);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    const textures = [
      kit.attach(gl, gl.COLOR_ATTACHMENT0, srgb.SRGB_ALPHA_EXT),
      kit.attach(gl, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT),
    ];
    // Nothing clears the depths, which must start at 1.
    kit.program(gl, 'void main() { gl_FragColor = vec4(0.2); }');
    gl.enable(gl.DEPTH_TEST);
    gl.depthRange(0.4, 0.4);
    kit.cover(gl);
    gl.disable(gl.DEPTH_TEST);
    const encoded = kit.pixel(gl)[0];
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    const sampled = textures.map((texture) => gl.bindTexture(gl.TEXTURE_2D, texture) ?? kit.sample(gl)[0]);
    return [compressed, encoded, sampled, gl.getError()];
  });
  expect(seen).toEqual([[255, 0, 255, 255], 124, [51, 102], 0]);
});

test('draw buffers, derivatives, 32-bit indices and array objects work together', async ({ installed }) => {
  const seen = await installed.evaluate(() => {
    const gl = kit.context();
    const names = [
      'WEBGL_draw_buffers',
      'OES_vertex_array_object',
      'OES_standard_derivatives',
      'OES_element_index_uint',
    ];
    const [buffers, arrays] = names.map((name) => gl.getExtension(name));
    const points = [buffers.COLOR_ATTACHMENT0_WEBGL, buffers.COLOR_ATTACHMENT1_WEBGL];
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    const textures = points.map((point) => kit.attach(gl, point));
    buffers.drawBuffersWEBGL(points);
    const object = arrays.createVertexArrayOES();
    arrays.bindVertexArrayOES(object);
    kit.program(
      gl,
      `#extension GL_EXT_draw_buffers : require
      #extension GL_OES_standard_derivatives : require
      void main() { gl_FragData[0] = vec4(0.2); gl_FragData[1] = vec4(dFdx(0.4 * gl_FragCoord.x)); }`,
    );
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint32Array.of(0, 1, 2), gl.STATIC_DRAW);
    arrays.bindVertexArrayOES(null);
    // An array object keeps a buffer that is deleted while another is bound.
    gl.deleteBuffer(gl.getParameter(gl.ARRAY_BUFFER_BINDING));
    arrays.bindVertexArrayOES(object);
    gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_INT, 0);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    return [...textures.map((texture) => gl.bindTexture(gl.TEXTURE_2D, texture) ?? kit.sample(gl)[0]), gl.getError()];
  });
  expect(seen).toEqual([51, 102, 0]);
});
