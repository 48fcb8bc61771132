import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, drawingOf, rounded, rows, run, words } from '../gl-script.js';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

/** Every function that the C headers declare for OpenGL 1.0 to 1.5 and the imaging subset. */
const ENTRY_POINTS = words(read('./entry-points.txt'));

test('the context has every entry point of OpenGL 1.5', () => {
  const { gl } = cpuContext();
  expect(ENTRY_POINTS).toHaveLength(484);
  expect(ENTRY_POINTS.filter((name) => typeof gl[name] !== 'function')).toEqual([]);
});

test('no call throws, whatever it is given', async () => {
  const junk = [undefined, null, -1, 0, 1, 0.5, NaN, Infinity, 2 ** 32, 'text', {}, [], new Uint8Array(3)];
  for (const value of junk) {
    for (const prelude of ['', 'newList 1 COMPILE_AND_EXECUTE']) {
      const gl = contextAfter(prelude);
      for (const name of ENTRY_POINTS.filter((call) => !/^(begin|endList|readPixels)$/.test(call))) {
        expect(() => gl[name](...new Array(11).fill(value)), `${name}(${value})`).not.toThrow();
      }
    }
  }
});

test('renderMode(RENDER) is no error, because it is the mode already', () => {
  const { gl, warnings } = cpuContext();
  expect([gl.renderMode(gl.RENDER), gl.getError(), warnings]).toEqual([0, 0, []]);
});

test('a renamed constant has both spellings', () => {
  const { gl } = cpuContext();
  expect([gl.SOURCE0_RGB, gl.SRC0_RGB, gl.SOURCE2_ALPHA, gl.SRC2_ALPHA]).toEqual([0x8580, 0x8580, 0x858a, 0x858a]);
  expect([gl.FOG_COORDINATE_SOURCE, gl.FOG_COORD_SRC, gl['3_BYTES']]).toEqual([0x8450, 0x8450, 0x1408]);
});

describe('suffix variants', () => {
  const BITS = { b: 8, s: 16, i: 32 };

  /** Arguments of a type, and the fractions that table 2.9 makes of them. */
  function fractionsIn(suffix: string): [given: number[], meant: number[]] {
    const bits = BITS[suffix.at(-1)];
    const shares = [0.25, 0.75, 0.5, 0.125];
    if (!bits) return [shares, shares];
    const isSigned = suffix[0] !== 'u';
    const given = shares.map((share) => share * 2 ** (isSigned ? bits - 1 : bits));
    return [given, given.map((c) => (isSigned ? 2 * c + 1 : c) / (2 ** bits - 1))];
  }

  function variantsOf(family: string) {
    const matches = ENTRY_POINTS.map((name) => name.match(new RegExp(`^${family}(\\d?)(u?[bsifd])(v?)$`)));
    return matches
      .filter(Boolean)
      .map(([name, size, suffix, v]) => ({ name, size: Number(size || 1), suffix, isVector: v === 'v' }));
  }

  test.each(
    rows(`
      color → 32 → CURRENT_COLOR → 4
      secondaryColor → 16 → CURRENT_SECONDARY_COLOR → 4
      normal → 10 → CURRENT_NORMAL → 3
      texCoord → 32 → CURRENT_TEXTURE_COORDS → 4
      multiTexCoord → 32 → CURRENT_TEXTURE_COORDS → 4
      fogCoord → 4 → CURRENT_FOG_COORD → 1`),
  )('%s, in %s forms, sets %s', (family, count, query, length) => {
    const variants = variantsOf(family);
    expect(variants).toHaveLength(Number(count));
    for (const { name, size, suffix, isVector } of variants) {
      const gl = contextAfter(family === 'multiTexCoord' ? 'activeTexture TEXTURE3' : '');
      const lead = family === 'multiTexCoord' ? [gl.TEXTURE3] : [];
      const whole = [2, -3, 4, 5];
      const [given, meant] = family.endsWith('Coord') ? [whole, whole] : fractionsIn(suffix);
      gl[name](...lead, ...(isVector ? [given.slice(0, size)] : given.slice(0, size)));
      const expected = [0, 0, 0, 1].map((filler, i) => rounded(i < size ? meant[i] : filler));
      expect(ask(gl, query), name).toEqual(expected.slice(0, Number(length)));
    }
  });

  test.each(['rasterPos', 'windowPos'])('%s', (family) => {
    const variants = variantsOf(family);
    expect(variants).toHaveLength(family === 'rasterPos' ? 24 : 16);
    for (const { name, size, isVector } of variants) {
      const gl = contextAfter('matrixMode PROJECTION; ortho 0 64 0 64 2 -2');
      const given = [8, 12, 1, 2].slice(0, size);
      gl[name](...(isVector ? [given] : given));
      const [x, y, z = 0, w = 1] = given;
      const expected = family === 'windowPos' ? [x, y, z, 1] : [x / w, y / w, 0.5 + z / w / 4, w];
      expect(ask(gl, 'CURRENT_RASTER_POSITION'), name).toEqual(expected);
    }
  });

  test('vertex', () => {
    const variants = variantsOf('vertex');
    expect(variants).toHaveLength(24);
    const point = (call: string) => drawingOf(`enable DEPTH_TEST; scalef 0.1 0.1 0.1; begin POINTS; ${call}; end`);
    for (const { name, size, isVector } of variants) {
      const given = [3, -4, 5, 2].slice(0, size);
      const widest = [0, 0, 0, 1].map((filler, i) => given[i] ?? filler).join(' ');
      expect(point(`${name} ${isVector ? `[${given}]` : given.join(' ')}`), name).toEqual(point(`vertex4f ${widest}`));
    }
  });

  test.each(words('s i f d'))('rect%s draws its four corners', (suffix) => {
    const quad = drawingOf('begin QUADS; vertex2f -1 0; vertex2f 0 0; vertex2f 0 1; vertex2f -1 1; end');
    expect(drawingOf(`rect${suffix} -1 0 0 1`)).toEqual(quad);
    expect(drawingOf(`rect${suffix}v [-1,0] [0,1]`)).toEqual(quad);
  });

  test('edgeFlag', () => {
    const gl = contextAfter('edgeFlag 0');
    expect(ask(gl, 'EDGE_FLAG')).toEqual([0]);
    run(gl, 'edgeFlagv [1]');
    expect(ask(gl, 'EDGE_FLAG')).toEqual([1]);
  });
});

/** For each extension, less its vendor, calls that a program which finds it goes on to make. */
const EXTENSION_CALLS = Object.fromEntries(
  rows(`
    bgra → texImage2D TEXTURE_2D 0 RGBA 1 1 0 BGRA UNSIGNED_BYTE #4
    blend_color → blendColor 1 0 0 1; blendFunc CONSTANT_COLOR ONE_MINUS_CONSTANT_ALPHA
    blend_equation_separate → blendEquationSeparate MIN FUNC_ADD
    blend_func_separate → blendFuncSeparate ONE ZERO DST_ALPHA SRC_ALPHA
    blend_minmax → blendEquation MAX
    blend_square → blendFunc SRC_COLOR DST_COLOR
    blend_subtract → blendEquation FUNC_REVERSE_SUBTRACT
    copy_texture → copyTexImage2D TEXTURE_2D 0 RGB 0 0 4 4 0
    depth_texture → texImage2D TEXTURE_2D 0 DEPTH_COMPONENT24 1 1 0 DEPTH_COMPONENT FLOAT #4
    draw_buffers → bindFramebuffer FRAMEBUFFER 1; drawBuffers 2 [COLOR_ATTACHMENT0,COLOR_ATTACHMENT1]
    draw_range_elements → drawRangeElements POINTS 0 0 1 UNSIGNED_BYTE #1
    fog_coord → fogi FOG_COORD_SRC FOG_COORD; fogCoordf 1
    framebuffer_blit → blitFramebuffer 0 0 1 1 2 2 4 4 COLOR_BUFFER_BIT NEAREST
    framebuffer_multisample → bindRenderbuffer RENDERBUFFER 1; renderbufferStorageMultisample RENDERBUFFER 4 RGBA8 1 1
    framebuffer_object → bindRenderbuffer RENDERBUFFER 1; renderbufferStorage RENDERBUFFER RGBA8 1 1
    generate_mipmap → texParameteri TEXTURE_2D GENERATE_MIPMAP 1
    imaging → matrixMode COLOR; colorTable COLOR_TABLE RGB 1 RGB BYTE #3; minmax MINMAX RGB 0; enable SEPARABLE_2D
    multi_draw_arrays → multiDrawArrays POINTS [0] [1] 1
    multisample → enable SAMPLE_COVERAGE; sampleCoverage 0.5 1
    multitexture → activeTexture TEXTURE7; clientActiveTexture TEXTURE7
    occlusion_query → beginQuery SAMPLES_PASSED 1; endQuery SAMPLES_PASSED
    packed_depth_stencil → texImage2D TEXTURE_2D 0 DEPTH24_STENCIL8 1 1 0 DEPTH_STENCIL UNSIGNED_INT_24_8 #4
    packed_pixels → texImage2D TEXTURE_2D 0 RGB 1 1 0 RGB UNSIGNED_BYTE_3_3_2 #1
    pixel_buffer_object → bindBuffer PIXEL_UNPACK_BUFFER 1; bufferData PIXEL_UNPACK_BUFFER 8 null STREAM_DRAW; drawPixels 1 1 RGBA BYTE 4
    point_parameters → pointParameterfv POINT_DISTANCE_ATTENUATION [1,1,1]
    point_sprite → enable POINT_SPRITE; texEnvi POINT_SPRITE COORD_REPLACE 1
    rescale_normal → enable RESCALE_NORMAL
    seamless_cube_map → enable TEXTURE_CUBE_MAP_SEAMLESS
    fragment_shader → createShader FRAGMENT_SHADER; hint FRAGMENT_SHADER_DERIVATIVE_HINT NICEST
    instanced_arrays → vertexAttribDivisor 1 1; drawArraysInstanced POINTS 0 0 2
    shader_objects → createProgram; linkProgram 1
    shader_texture_lod → createShader FRAGMENT_SHADER
    shading_language_100 → getString SHADING_LANGUAGE_VERSION
    vertex_shader → createShader VERTEX_SHADER; enable VERTEX_PROGRAM_POINT_SIZE
    secondary_color → enable COLOR_SUM; secondaryColor3f 1 0 0
    separate_specular_color → lightModeli LIGHT_MODEL_COLOR_CONTROL SEPARATE_SPECULAR_COLOR
    shadow → texParameteri TEXTURE_2D TEXTURE_COMPARE_MODE COMPARE_R_TO_TEXTURE
    shadow_funcs → texParameteri TEXTURE_2D TEXTURE_COMPARE_FUNC NOTEQUAL
    stencil_wrap → stencilOp INCR_WRAP DECR_WRAP KEEP
    subtexture → texImage1D TEXTURE_1D 0 RGB 2 0 RGB BYTE null; texSubImage1D TEXTURE_1D 0 1 1 RGB BYTE #3
    texgen_reflection → texGeni R TEXTURE_GEN_MODE REFLECTION_MAP
    texture3D → texImage3D TEXTURE_3D 0 RGB 2 2 2 0 RGB BYTE null
    texture_border_clamp → texParameteri TEXTURE_2D TEXTURE_WRAP_S CLAMP_TO_BORDER
    texture_compression → hint TEXTURE_COMPRESSION_HINT NICEST; texImage2D TEXTURE_2D 0 COMPRESSED_RGB 1 1 0 RGB BYTE #3
    texture_compression_s3tc → compressedTexImage2D TEXTURE_2D 0 COMPRESSED_RGB_S3TC_DXT1_EXT 4 4 0 8 #8
    texture_sRGB → compressedTexImage2D TEXTURE_2D 0 COMPRESSED_SRGB_S3TC_DXT1_EXT 4 4 0 8 #8
    texture_cube_map → texImage2D TEXTURE_CUBE_MAP_NEGATIVE_Z 0 RGB 2 2 0 RGB BYTE null
    texture_edge_clamp → texParameteri TEXTURE_2D TEXTURE_WRAP_S CLAMP_TO_EDGE
    texture_env_add → texEnvi TEXTURE_ENV TEXTURE_ENV_MODE ADD
    texture_env_combine → texEnvi TEXTURE_ENV COMBINE_RGB INTERPOLATE
    texture_env_combine3 → texEnvi TEXTURE_ENV COMBINE_RGB MODULATE_ADD_ATI
    texture_env_combine4 → texEnvi TEXTURE_ENV TEXTURE_ENV_MODE COMBINE4_NV
    texture_env_crossbar → texEnvi TEXTURE_ENV SRC0_RGB TEXTURE5
    texture_env_dot3 → texEnvi TEXTURE_ENV COMBINE_RGB DOT3_RGBA
    texture_filter_anisotropic → texParameterf TEXTURE_2D TEXTURE_MAX_ANISOTROPY 16
    texture_lod → texParameterf TEXTURE_2D TEXTURE_MIN_LOD 1
    texture_lod_bias → texEnvf TEXTURE_FILTER_CONTROL TEXTURE_LOD_BIAS 1
    texture_mirrored_repeat → texParameteri TEXTURE_2D TEXTURE_WRAP_T MIRRORED_REPEAT
    texture_non_power_of_two → texImage2D TEXTURE_2D 0 RGB 3 5 0 RGB BYTE null
    texture_object → bindTexture TEXTURE_2D 1; prioritizeTextures 1 [1] [0.5]
    texture_rectangle → texImage2D TEXTURE_RECTANGLE 0 RGB 3 5 0 RGB BYTE null; enable TEXTURE_RECTANGLE
    transpose_matrix → loadTransposeMatrixf [1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1]
    vertex_buffer_object → bindBuffer ARRAY_BUFFER 1; bufferData ARRAY_BUFFER 4 #4 STATIC_DRAW
    vertex_array → vertexPointer 2 FLOAT 0 #8; enableClientState VERTEX_ARRAY; drawArrays POINTS 0 1
    vertex_array_object → bindVertexArray 1; deleteVertexArrays 1 [1]
    framebuffer_sRGB → enable FRAMEBUFFER_SRGB
    polygon_offset → polygonOffset 1 1; enable POLYGON_OFFSET_FILL
    window_pos → windowPos2i 1 1`),
);

test('the extension string lists the extensions whose calls work, and no others', () => {
  const { gl } = cpuContext();
  const listed = words(gl.getString(gl.EXTENSIONS)).map((name) => name.replace(/^GL_[A-Z]+_/, ''));
  expect([...new Set(listed)].sort()).toEqual(Object.keys(EXTENSION_CALLS).sort());
  for (const [name, calls] of Object.entries(EXTENSION_CALLS)) expect(contextAfter(calls).getError(), name).toBe(0);
});

test('the version string starts with the number that programs parse', () => {
  const { gl } = cpuContext();
  expect(gl.getString(gl.VERSION)).toMatch(/^2\.1 /);
  expect([gl.getString(gl.VENDOR), gl.getParameter(gl.RENDERER)]).toEqual(['tilegl', expect.stringMatching(/tilegl/)]);
});

test('between begin and end, only the calls of section 2.6.3 are allowed', () => {
  const allowed =
    /^((vertex|color|secondaryColor|normal|texCoord|multiTexCoord)\d|fogCoord[fd]|index(ub|[sifd])v?$|edgeFlagv?$|material|evalCoord|evalPoint|arrayElement|callList|end$)/;
  for (const name of ENTRY_POINTS) {
    const { gl, warnings } = cpuContext();
    gl.begin(gl.POINTS);
    gl[name]([0, 0, 0, 0], [0, 0]);
    gl.end();
    const isRefused = warnings.some((text) => text.includes('between begin and end'));
    expect(isRefused, name).toBe(!allowed.test(name));
    if (isRefused) expect(gl.getError(), name).toBe(gl.INVALID_OPERATION);
  }
});
