// Expected values are the specification's regions, tested at Vulkan's standard sample locations.
import { expect, type Frame, test } from './fixtures.js';
import { isInside, PLACES } from './sample-places.js';

test.use({ sharesPage: true });

const SWEEP = { tag: '@sweep' };
const SIZE = { width: 32, height: 32 };
const COUNTS = [4, 8, 16] as const;

/** Each pixel's first channels must be the average of what `valueAt` gives at its samples. */
function expectSamples(frame: Frame, samples: number, valueAt: (x: number, y: number) => number[], tolerance = 0.5) {
  frame.expectPixels((x, y) => {
    const values = PLACES[samples].map(([i, j]) => valueAt(x + i / 16, y + j / 16));
    return values[0].map((_, channel) => values.reduce((sum, value) => sum + value[channel], 0) / samples);
  }, tolerance);
}

// biome-ignore format: an ordinary one, edges through samples, one between pixel centres, a sliver, and one of many cells
const TRIANGLES = [
  [[1.25, 2.5], [14.75, 4.125], [6.5, 13.875]],
  [[17.375, 2.125], [27.375, 2.125], [17.375, 12.125]],
  [[29.75, 1.25], [30.25, 1.25], [29.875, 1.46875]],
  [[1, 15], [31, 17.25], [31, 17.5]],
  [[-3000, 20.25], [4000, 20.75], [500, 3000]],
];

for (const samples of COUNTS) {
  test(
    `a triangle covers those of ${samples} samples that are inside it`,
    samples > 4 ? SWEEP : {},
    async ({ draw }) => {
      const frame = await draw(
        { ...SIZE, samples },
        (gl, { usePixels }, triangles) => {
          usePixels();
          gl.begin(gl.TRIANGLES);
          for (const corner of triangles.flat()) gl.vertex2fv(corner);
          gl.end();
          return [gl.SAMPLE_BUFFERS, gl.SAMPLES].map((name) => gl.getParameter(name));
        },
        TRIANGLES,
      );
      expect(frame.result).toEqual([1, samples]);
      expectSamples(frame, samples, (x, y) => [255 * +TRIANGLES.some((corners) => isInside(corners, x, y))]);
    },
  );

  test(`depth, stencil, blending and queries work on each of ${samples} samples`, SWEEP, async ({ draw }) => {
    const frame = await draw({ ...SIZE, samples }, async (gl, { usePixels, quad }) => {
      usePixels();
      gl.enable(gl.DEPTH_TEST);
      gl.color3f(1, 0, 0);
      gl.rectf(0, 0, 32, 32);
      gl.enable(gl.STENCIL_TEST);
      gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
      gl.color3f(0, 1, 0);
      gl.beginQuery(gl.SAMPLES_PASSED, 1);
      gl.begin(gl.QUADS);
      // It is in front where x + y / 3 > 20.01.
      for (const [x, y] of [
        [0, 0],
        [32, 0],
        [32, 32],
        [0, 32],
      ])
        gl.vertex3f(x, y, (x + y / 3 - 20.01) / 64);
      gl.end();
      gl.endQuery(gl.SAMPLES_PASSED);
      gl.flush();
      gl.disable(gl.DEPTH_TEST);
      gl.stencilFunc(gl.EQUAL, 0, 0xff);
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.DST_COLOR, gl.ZERO);
      gl.color3f(0.2, 0, 0);
      gl.scalef(32, 32, 1);
      quad();
      const passed = [0];
      await gl.getQueryObjectuiv(1, gl.QUERY_RESULT, passed);
      return passed[0];
    });
    let inFront = 0;
    expectSamples(frame, samples, (x, y) => (x + y / 3 > 20.01 && ++inFront ? [0, 255] : [51, 0]));
    expect(frame.result).toBe(inFront);
  });

  test(`points are discs, and lines and sprites rectangles, at ${samples} samples`, SWEEP, async ({ draw }) => {
    const frame = await draw({ ...SIZE, samples }, (gl, { usePixels }) => {
      const primitive = (mode: number, ...corners: number[][]) => {
        gl.begin(mode);
        for (const corner of corners) gl.vertex2fv(corner);
        gl.end();
      };
      usePixels();
      // Both are ignored.
      gl.enable(gl.POINT_SMOOTH);
      gl.enable(gl.LINE_SMOOTH);
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.ONE, gl.ONE);
      gl.color3ub(100, 0, 0);
      gl.pointSize(7.3);
      primitive(gl.POINTS, [6.25, 25.5]);
      gl.enable(gl.POINT_SPRITE);
      gl.pointSize(4.5);
      primitive(gl.POINTS, [20.125, 26]);
      gl.lineWidth(2.5);
      primitive(gl.LINES, [3.25, 3], [19.25, 15]);
      gl.lineWidth(0.5);
      gl.enable(gl.LINE_STIPPLE);
      gl.lineStipple(2, 0x5555);
      primitive(gl.LINES, [28, 1.25], [28, 14.5]);
    });
    // biome-ignore format: corners
    const band = [[4, 2], [20, 14], [18.5, 16], [2.5, 4]];
    const covers = (x: number, y: number) =>
      Math.hypot(x - 6.25, y - 25.5) < 3.65 ||
      (x >= 17.875 && x < 22.375 && y >= 23.75 && y < 28.25) ||
      isInside(band, x, y) ||
      (x >= 27.75 && x < 28.25 && y >= 1.25 && y < 14.5 && (y - 1.25) % 4 < 2);
    expectSamples(frame, samples, (x, y) => [100 * +covers(x, y)]);
  });

  test(`a mesh of ${samples} samples has the colours of one sample, with no seam`, SWEEP, async ({ draw }) => {
    const [one, many] = await Promise.all(
      [1 as const, samples].map((count) =>
        draw({ ...SIZE, samples: count }, (gl, { texture }) => {
          texture(2, 1, [255, 255, 255, 255, 90, 90, 90, 255], gl.LINEAR);
          gl.enable(gl.BLEND);
          gl.blendFunc(gl.ONE, gl.ONE);
          gl.begin(gl.TRIANGLE_FAN);
          for (let i = -1; i <= 150; i++) {
            const angle = ((i % 150) * Math.PI) / 75;
            const [x, y] = i < 0 ? [0.1, 0.2] : [2 * Math.cos(angle), 2 * Math.sin(angle)];
            gl.color3f(0.5 + x / 4, 0.5 + y / 4, 0.6);
            gl.texCoord2f(x, 0);
            gl.vertex2f(x, y);
          }
          gl.end();
        }),
      ),
    );
    many.expectPixels((x, y) => one.at(x, y), 1);
  });
}

test('a sliver keeps its depth, and its colours stay in order', SWEEP, async ({ draw }) => {
  const frame = await draw({ ...SIZE, samples: 4 }, (gl, { usePixels }) => {
    usePixels();
    gl.enable(gl.DEPTH_TEST);
    gl.color3f(0, 1, 0);
    gl.rectf(0, 0, 32, 32);
    // Each rises through the plane z = 0 within a sixteenth of a pixel, just before or after the samples at y = 2/16.
    gl.begin(gl.QUADS);
    for (const [bottom, z] of [
      [4 + 24 / 256, 0.1],
      [8 + 24 / 256, -0.1],
    ]) {
      for (const [x, up] of [
        [0, 0],
        [32, 0],
        [32, 1],
        [0, 1],
      ]) {
        gl.color3f(up, 0, 1 - up);
        gl.vertex3f(x, bottom + up / 16, z + 1.6 * (up - 0.5));
      }
    }
    gl.end();
  });
  frame.expectPixels((_, y) => (y === 4 ? [64, 191, 0] : [0, 255, 0]));
});

test('MULTISAMPLE off draws as one sample does', SWEEP, async ({ draw }) => {
  const [one, four] = await Promise.all(
    ([1, 4] as const).map((samples) =>
      draw({ ...SIZE, samples }, (gl) => {
        for (const mode of [gl.SAMPLE_COVERAGE, gl.SAMPLE_ALPHA_TO_COVERAGE, gl.SAMPLE_ALPHA_TO_ONE]) gl.enable(mode);
        gl.sampleCoverage(0.25, false);
        gl.disable(gl.MULTISAMPLE);
        gl.enable(gl.LINE_SMOOTH);
        gl.pointSize(3);
        gl.color4f(1, 0.5, 0, 0.5);
        for (const mode of [gl.TRIANGLES, gl.LINE_LOOP, gl.POINTS]) {
          gl.rotatef(40, 0, 0, 1);
          gl.begin(mode);
          for (const corner of [
            [-0.8, -0.5],
            [0.7, -0.3],
            [0.1, 0.9],
          ])
            gl.vertex2fv(corner);
          gl.end();
        }
      }),
    ),
  );
  four.expectPixels((x, y) => one.at(x, y));
});

test('coverage comes from sampleCoverage and from alpha', SWEEP, async ({ draw }) => {
  const frame = await draw({ width: 8, height: 1, samples: 8 }, (gl, { usePixels }) => {
    const pixel = (x: number, ...color: number[]) => {
      gl.color4fv(color);
      gl.rectf(x, 0, x + 1, 1);
    };
    usePixels();
    gl.enable(gl.SAMPLE_COVERAGE);
    gl.sampleCoverage(0.25, false);
    pixel(0, 1, 0, 0, 1);
    pixel(1, 1, 0, 0, 1);
    gl.sampleCoverage(0.25, true);
    pixel(1, 0, 1, 0, 1);
    gl.disable(gl.SAMPLE_COVERAGE);
    gl.enable(gl.SAMPLE_ALPHA_TO_COVERAGE);
    for (const [i, alpha] of [0, 0.5, 1].entries()) pixel(2 + i, 1, 0, 0, alpha);
    gl.enable(gl.SAMPLE_ALPHA_TO_ONE);
    gl.enable(gl.DEPTH_TEST);
    pixel(5, 1, 0, 0, 0.75);
    // Only the samples that were kept have its depth.
    pixel(5, 0, 0, 1, 1);
    gl.disable(gl.SAMPLE_ALPHA_TO_COVERAGE);
    gl.enable(gl.ALPHA_TEST);
    gl.alphaFunc(gl.GREATER, 0.5);
    pixel(6, 1, 0, 0, 0.25);
    gl.pointParameterf(gl.POINT_FADE_THRESHOLD_SIZE, 1.4);
    gl.pointSize(0.7);
    gl.disable(gl.ALPHA_TEST);
    gl.disable(gl.SAMPLE_ALPHA_TO_ONE);
    gl.color4f(0, 0, 1, 1);
    gl.begin(gl.POINTS);
    gl.vertex2f(7.5, 0.5);
    gl.end();
  });
  // biome-ignore format: a pixel each
  const expected = [[64, 0, 0, 64], [64, 191, 0, 255], [0, 0, 0, 0], [128, 0, 0, 64], [255, 0, 0, 255], [191, 0, 64, 255],
    [255, 0, 0, 255], [0, 0, 255, 64]];
  frame.expectPixels((x) => expected[x]);
});

test('bitmaps and pixel rectangles lie between pixels too', SWEEP, async ({ draw }) => {
  const frame = await draw({ ...SIZE, samples: 4 }, (gl) => {
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.windowPos2f(3.5, 20.25);
    gl.bitmap(3, 1, 1, 0, 0, 0, new Uint8Array([0b10100000]));
    gl.windowPos2f(10.25, 4.5);
    gl.pixelZoom(1.5, 2);
    gl.drawPixels(2, 1, gl.LUMINANCE, gl.UNSIGNED_BYTE, new Uint8Array([200, 40]));
  });
  expectSamples(frame, 4, (x, y) => {
    if (Math.floor(y - 20.25) === 0) return [[255, 0, 255][Math.floor(x - 2.5)] ?? 0];
    return [(y >= 4.5 && y < 6.5 && [200, 40][Math.floor((x - 10.25) / 1.5)]) || 0];
  });
});

test(
  'samples are averaged in linear light under FRAMEBUFFER_SRGB, and equal ones keep their bytes',
  SWEEP,
  async ({ draw }) => {
    const frame = await draw({ width: 256, height: 2, samples: 4, srgb: true }, (gl, { usePixels }) => {
      usePixels();
      gl.rectf(0, 0, 256, 0.5);
      for (let byte = 0; byte < 256; byte++) {
        const encoded = byte / 255;
        gl.color4f(encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4, 0, 0, encoded);
        gl.rectf(byte, 1, byte + 1, 1.5);
        gl.rectf(byte, 1.5, byte + 1, 2);
      }
    });
    frame.expectPixels((x, y) => (y ? [x, 0, 0, x] : [188, 188, 188, 128]));
  },
);

test('copies, the accumulation buffer and the front buffer get the resolved frame', SWEEP, async ({ draw }) => {
  const frame = await draw({ width: 4, height: 1, samples: 4, doubleBuffer: true }, async (gl, { usePixels, read }) => {
    usePixels();
    gl.rectf(0, 0, 0.5, 1);
    gl.windowPos2i(1, 0);
    gl.copyPixels(0, 0, 1, 1, gl.COLOR);
    gl.accum(gl.LOAD, 0.5);
    gl.swapBuffers();
    gl.accum(gl.RETURN, 1);
    // The samples that this leaves alone must have been returned to.
    gl.color3f(0, 0, 0);
    gl.rectf(0.5, 0, 1, 1);
    gl.readBuffer(gl.FRONT);
    const front = await read();
    gl.readBuffer(gl.BACK);
    return [front[0], front[4]];
  });
  expect(frame.result).toEqual([128, 128]);
  frame.expectPixels((x) => [[32, 64, 0, 0][x]]);
});

test('a blit resolves a multisample renderbuffer, or copies its samples', SWEEP, async ({ draw }) => {
  const frame = await draw(
    SIZE,
    (gl, { usePixels }, [triangle]) => {
      const all = gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT;
      const blit = (from: number, to: number) => {
        gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from);
        gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
        gl.blitFramebuffer(0, 0, 32, 32, 0, 0, 32, 32, all, gl.NEAREST);
      };
      for (const name of [2, 1]) {
        gl.bindFramebuffer(gl.FRAMEBUFFER, name);
        for (const [format, point] of [
          [gl.RGB8, gl.COLOR_ATTACHMENT0],
          [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
        ]) {
          gl.bindRenderbuffer(gl.RENDERBUFFER, name + format);
          gl.renderbufferStorageMultisample(gl.RENDERBUFFER, 5, format, 32, 32);
          gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, name + format);
        }
      }
      usePixels();
      gl.clear(all);
      gl.enable(gl.DEPTH_TEST);
      gl.color3f(1, 0, 0);
      gl.begin(gl.TRIANGLES);
      for (const corner of triangle) gl.vertex2fv(corner);
      gl.end();
      blit(1, 2);
      gl.color3f(0, 1, 0);
      gl.rectf(0, 0, 32, 32);
      blit(2, 0);
      gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    },
    TRIANGLES,
  );
  expectSamples(frame, 8, (x, y) => (isInside(TRIANGLES[0], x, y) ? [255, 0, 0, 255] : [0, 255, 0, 255]));
});

test('a fragment function and a shader run once a pixel, at its centre', SWEEP, async ({ draw }) => {
  const frame = await draw({ width: 4, height: 2, samples: 4 }, async (gl, { usePixels }) => {
    usePixels();
    const shader = gl.createShader(gl.FRAGMENT_SHADER);
    gl.shaderSource(
      shader,
      'void main() { if (gl_FragCoord.x < 1.0) discard; gl_FragColor = vec4(gl_FragCoord.x / 4.0); }',
    );
    gl.compileShader(shader);
    const program = gl.createProgram();
    gl.attachShader(program, shader);
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.rectf(0, 1, 3.5, 2);
    gl.useProgram(0);
    gl.useFragmentFunction(
      await gl.createFragmentFunction(`fn fragment(in: Fragment) -> vec4f {
        if (in.position.x < 1) { discard_fragment(); }
        return vec4f(in.position.x / 4);
      }`),
    );
    gl.rectf(0, 0, 3.5, 1);
  });
  frame.expectPixels((x) => [[0, 96, 159, 112][x]]);
});

test('the inspector shows sample masks', SWEEP, async ({ draw }) => {
  const { result } = await draw({ ...SIZE, samples: 4 }, (gl, { usePixels }) => {
    usePixels();
    gl.enable(gl.DEPTH_TEST);
    return gl.inspectPixel(3, 3, () => {
      gl.rectf(-40, -9, 3.5, 9);
      gl.rectf(-40, -9, 9, 3.5);
      gl.rectf(-40, -9, 3.25, 9);
      gl.enable(gl.SAMPLE_COVERAGE);
      gl.sampleCoverage(0, false);
      gl.rectf(-40, -9, 9, 20);
    });
  });
  expect(
    result.fragments.map(({ sampleMask, passedMask, rejectedBy }) => [sampleMask, passedMask, rejectedBy]),
  ).toEqual([
    [0b0101, 0b0101, undefined],
    [0b0011, 0b0010, undefined],
    [0b0100, 0, 'depth'],
    [0, 0, 'coverage'],
  ]);
  expect(result.color[0]).toBe(191 / 255);
});
