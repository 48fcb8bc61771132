// What reaches fragments from the vertex stage (OpenGL 2.1, sections 2.15.4 and 3.11.2).
import { test } from './fixtures.js';

test('smooth, noperspective and flat varyings are interpolated as they ask, through clipping', async ({ draw }) => {
  const frame = await draw({ width: 16, height: 2 }, (gl, { useShaders }) => {
    const head = `#version 120
      #extension GL_EXT_gpu_shader4 : enable
      varying float curved; noperspective varying float straight; flat varying float level; varying float wild;`;
    useShaders(
      `${head} void main() { gl_FragColor = vec4(curved, straight, level, wild); }`,
      `${head} void main() {
        gl_ClipVertex = gl_Position = gl_Vertex;
        curved = straight = gl_Color.r;
        level = gl_Color.g;
        wild = gl_MultiTexCoord0.s;
      }`,
    );
    gl.clipPlane(gl.CLIP_PLANE0, [-1, 0, 0, 0.5]);
    gl.enable(gl.CLIP_PLANE0);
    gl.texCoord1f(Number.NaN);
    gl.begin(gl.QUADS);
    for (const [i, [x, y]] of [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].entries()) {
      const w = 2 + x;
      gl.color3f((x + 1) / 2, i / 5, 0);
      gl.vertex4f(x * w, y * w, 0, w);
    }
    gl.end();
  });
  frame.expectPixels((x) => {
    const t = (x + 0.5) / 16;
    return x < 12 ? [(255 * (t / 3)) / (t / 3 + 1 - t), 255 * t, 153, 0] : [0, 0, 0, 0];
  }, 0.6);
});

test('gl_Color is that of the side seen, and of the provoking vertex under flat shading', async ({ draw }) => {
  const frame = await draw({ width: 3, height: 1 }, (gl, { useShaders, quad }) => {
    useShaders(
      'void main() { gl_FragColor = gl_Color + gl_SecondaryColor; }',
      `void main() {
        gl_Position = gl_Vertex;
        gl_FrontColor = vec4(0.4 + 0.2 * gl_Vertex.y, -1, 0, 1);
        gl_BackColor = vec4(0, 0.2, 0, 1);
        gl_BackSecondaryColor = vec4(0, 0.2, 0.8, 0);
        gl_FrontSecondaryColor = vec4(0, 0.2, 0, 0);
      }`,
    );
    gl.frontFace(gl.CW);
    const steps = [() => undefined, () => gl.shadeModel(gl.FLAT), () => gl.enable(gl.VERTEX_PROGRAM_TWO_SIDE)];
    for (const [x, step] of steps.entries()) {
      gl.viewport(x, 0, 1, 1);
      step();
      quad();
    }
  });
  frame.expectPixels(
    (x) =>
      [
        [102, 51, 0],
        [153, 51, 0],
        [0, 102, 204],
      ][x],
    0.6,
  );
});

test('a sprite has the shader’s size, gl_PointCoord from either origin, and replaced coordinates', async ({ draw }) => {
  const frame = await draw({ width: 8, height: 4 }, (gl, { useShaders }) => {
    useShaders(
      '#version 120\nvoid main() { gl_FragColor = vec4(gl_PointCoord, gl_TexCoord[5].s, gl_TexCoord[2].s); }',
      'void main() { gl_Position = gl_Vertex; gl_PointSize = 4.0; gl_TexCoord[2] = gl_TexCoord[5] = vec4(0.2); }',
    );
    gl.enable(gl.VERTEX_PROGRAM_POINT_SIZE);
    gl.enable(gl.POINT_SPRITE);
    gl.activeTexture(gl.TEXTURE5);
    gl.texEnvi(gl.POINT_SPRITE, gl.COORD_REPLACE, 1);
    for (const x of [-0.5, 0.5]) {
      gl.pointParameteri(gl.POINT_SPRITE_COORD_ORIGIN, x < 0 ? gl.UPPER_LEFT : gl.LOWER_LEFT);
      gl.begin(gl.POINTS);
      gl.vertex2f(x, 0);
      gl.end();
    }
  });
  const across = (pixel: number) => (255 * ((pixel & 3) + 0.5)) / 4;
  frame.expectPixels((x, y) => [across(x), across(x < 4 ? 3 - y : y), across(x), 51], 0.6);
});

test('a vertex shader feeds fixed texturing, with q, and fog', async ({ draw }) => {
  const frame = await draw({ width: 4, height: 1 }, (gl, { useShaders, quad, texture }) => {
    texture(
      4,
      1,
      [0, 1, 2, 3].flatMap((i) => [80 * i, 0, 0, 255]),
    );
    gl.matrixMode(gl.TEXTURE);
    gl.scalef(9, 9, 9);
    gl.enable(gl.FOG);
    gl.fogi(gl.FOG_MODE, gl.LINEAR);
    useShaders(
      undefined,
      `void main() {
        gl_Position = gl_Vertex;
        gl_FrontColor = vec4(1);
        gl_TexCoord[0] = vec4(1.0 - gl_MultiTexCoord0.s, 0, 0, 1) * 3.0;
        gl_FogFragCoord = 0.25;
      }`,
    );
    quad();
  });
  frame.expectPixels((x) => [60 * (3 - x), 0, 0], 0.6);
});

test('a bitmap’s fragments read the raster position’s values', async ({ draw }) => {
  const frame = await draw({ width: 2, height: 1 }, (gl, { useShaders }) => {
    useShaders('void main() { gl_FragColor = vec4(gl_Color.r, gl_TexCoord[6].t, gl_FogFragCoord, 1); }');
    gl.color3f(0.2, 0, 0);
    gl.multiTexCoord2f(gl.TEXTURE6, 0, 0.4);
    gl.rasterPos3f(-1, -1, -0.6);
    gl.bitmap(2, 1, 0, 0, 0, 0, Uint8Array.of(0x40, 0, 0, 0));
  });
  frame.expectPixels((x) => (x ? [51, 102, 153] : [0, 0, 0]), 0.6);
});
