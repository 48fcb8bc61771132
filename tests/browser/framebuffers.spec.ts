// Frame buffer objects: what is drawn into them, and how it gets out again.
import { expect, test } from './framebuffer-fixtures.js';

const [RED, GREEN, BLUE, BLACK] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const SMALL = { width: 8, height: 8 };

test('a scene drawn into a texture has the bytes that it has in the window', async ({ drawOffScreen: draw }) => {
  for (const heapCapacity of [undefined, 2048]) {
    const frame = await draw({ width: 37, height: 21, tuning: { heapCapacity } }, async (gl, kit) => {
      const scene = () => {
        gl.clearColor(0.2, 0.3, 0.4, 0.5);
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
        gl.enable(gl.DEPTH_TEST);
        gl.begin(gl.TRIANGLES);
        for (let i = 0; i < 30; i++) {
          gl.color4f((i % 3) / 2, (i % 5) / 4, (i % 7) / 6, (i % 4) / 3);
          gl.vertex3f(Math.sin(i * 2.1), Math.cos(i * 3.7), Math.sin(i * 1.3));
        }
        gl.end();
        gl.disable(gl.DEPTH_TEST);
      };
      scene();
      const direct = await kit.read();
      gl.clear(gl.COLOR_BUFFER_BIT);
      const texture = kit.framebuffer(37, 21, gl.RGBA, gl.DEPTH_COMPONENT24);
      scene();
      gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
      kit.texture(36, 36, new Uint8Array(4 * 36 * 36));
      kit.quad();
      kit.show(texture);
      return direct;
    });
    expect(new Set(frame.result).size).toBeGreaterThan(100);
    expect([...frame.pixels]).toEqual(frame.result);
  }
});

test('a level, a face and a slice can be drawn into, and the rest of the texture stays', async ({
  drawOffScreen: draw,
}) => {
  const { result } = await draw(SMALL, async (gl) => {
    const blue = new Uint32Array(64).fill(0xffff0000);
    const face = gl.TEXTURE_CUBE_MAP_NEGATIVE_Y;
    const rest = [0, gl.RGBA, gl.UNSIGNED_BYTE, blue] as const;
    gl.bindTexture(gl.TEXTURE_1D, 1);
    gl.texImage1D(gl.TEXTURE_1D, 1, gl.RGBA, 2, ...rest);
    gl.bindTexture(gl.TEXTURE_CUBE_MAP, 2);
    gl.texImage2D(face, 2, gl.RGBA, 2, 2, ...rest);
    gl.bindTexture(gl.TEXTURE_3D, 3);
    gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA, 2, 1, 3, ...rest);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 1);
    gl.viewport(0, 0, 1, 1);
    gl.color3f(1, 0, 0);
    const drawn = async (target: number, level: number, count: number) => {
      gl.rectf(-1, -1, 1, 1);
      const texels = new Uint32Array(count);
      await gl.getTexImage(target, level, gl.RGBA, gl.UNSIGNED_BYTE, texels);
      return Array.from(texels, (texel) => (texel === 0xff0000ff ? 'r' : texel === blue[0] ? 'b' : '?')).join('');
    };
    const point = [gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0] as const;
    gl.framebufferTexture1D(...point, gl.TEXTURE_1D, 1, 1);
    const row = await drawn(gl.TEXTURE_1D, 1, 2);
    gl.framebufferTexture2D(...point, face, 2, 2);
    const cube = await drawn(face, 2, 4);
    gl.framebufferTexture3D(...point, gl.TEXTURE_3D, 3, 0, 1);
    const volume = await drawn(gl.TEXTURE_3D, 0, 6);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    return [row, cube, volume];
  });
  expect(result).toEqual(['rb', 'rbbb', 'bbrbbb']);
});

test('drawing, texSubImage, copies and generateMipmap see each other while the texture is attached', async ({
  drawOffScreen: draw,
}) => {
  const { result } = await draw(SMALL, async (gl, kit) => {
    kit.framebuffer(4, 1, gl.RGBA);
    gl.color3f(1, 0, 0);
    gl.rectf(-1, -1, 1, 1);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 1, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, [0, 255, 0, 255]);
    gl.color3f(0, 0, 1);
    gl.rectf(0, -1, 0.5, 1);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 3, 0, 2, 0, 1, 1);
    const pixels = await kit.read(0, 0, 4, 1);
    gl.rectf(-1, -1, -0.5, 1);
    gl.generateMipmap(gl.TEXTURE_2D);
    const level = new Uint8Array(8);
    await gl.getTexImage(gl.TEXTURE_2D, 1, gl.RGBA, gl.UNSIGNED_BYTE, level);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    return [pixels, [...level]];
  });
  expect(result).toEqual([[RED, GREEN, BLUE, BLUE].flat(), [0, 128, 128, 255, ...BLUE]]);
});

test('each draw buffer blends with its own pixels and format, and depth is tested once', async ({
  drawOffScreen: draw,
}) => {
  const { result } = await draw(SMALL, async (gl, kit) => {
    kit.framebuffer(2, 2, gl.RGBA, gl.DEPTH24_STENCIL8);
    const points = [0, 1, 2, 3].map((i) => gl.COLOR_ATTACHMENT0 + i);
    [gl.RGBA, gl.RGB, gl.RGBA, gl.RGBA].forEach((format, i) => {
      // Their sizes differ too.
      gl.bindRenderbuffer(gl.RENDERBUFFER, 10 + i);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, 2 + 20 * i, 2 + i);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, points[i], gl.RENDERBUFFER, 10 + i);
      gl.drawBuffer(points[i]);
      gl.clearColor(0, i / 5, 0, 0.2);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    });
    gl.drawBuffers(4, [points[3], gl.NONE, points[1], points[0]]);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.DST_ALPHA, gl.ONE);
    gl.color4f(1, 0, 0, 0);
    kit.quad();
    kit.quad();
    const pixels = [];
    for (const point of points) {
      gl.readBuffer(point);
      pixels.push(await kit.read(1, 1, 1, 1));
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    return pixels;
  });
  expect(result).toEqual([
    [51, 0, 0, 51],
    [255, 51, 0, 255],
    [0, 102, 0, 51],
    [51, 153, 0, 51],
  ]);
});

test('a packed texture takes depths and keeps its stencil, and a missing buffer passes its test', async ({
  drawOffScreen: draw,
}) => {
  const { result } = await draw(SMALL, async (gl, kit) => {
    kit.framebuffer(2, 1, gl.RGBA);
    for (const test of [gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.enable(test);
    gl.depthFunc(gl.NEVER);
    gl.stencilFunc(gl.NEVER, 0, 255);
    kit.quad();
    const untested = await kit.read(0, 0, 1, 1);
    gl.bindTexture(gl.TEXTURE_2D, 9);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.DEPTH24_STENCIL8, 2, 1, 0, gl.DEPTH_COMPONENT, gl.FLOAT, [0.25, 0.75]);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, gl.TEXTURE_2D, 9, 0);
    gl.depthFunc(gl.LESS);
    gl.stencilFunc(gl.ALWAYS, 7, 255);
    gl.stencilOp(gl.KEEP, gl.INCR, gl.REPLACE);
    kit.quad();
    const [depths, stencil] = [new Float32Array(2), new Uint8Array(2)];
    await gl.getTexImage(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, gl.FLOAT, depths);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.DEPTH_COMPONENT, gl.FLOAT, [1]);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    await gl.readPixels(0, 0, 2, 1, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, stencil);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    return [untested, Array.from(depths, (depth) => +depth.toFixed(5)), [...stencil]];
  });
  expect(result).toEqual([
    [255, 255, 255, 255],
    [0.25, 0.5],
    [1, 7],
  ]);
});

test('FRAMEBUFFER_SRGB encodes only for an sRGB attachment', async ({ drawOffScreen: draw }) => {
  const { result } = await draw({ ...SMALL, srgb: true }, async (gl, kit) => {
    const reds = [];
    gl.color3f(0.2, 0, 0);
    for (const format of [gl.RGBA, gl.SRGB8_ALPHA8]) {
      kit.framebuffer(1, 1, format);
      kit.quad();
      reds.push((await kit.read(0, 0, 1, 1))[0]);
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    return reds;
  });
  expect(result).toEqual([51, 124]);
});

test('a blit flips, stretches, filters and obeys only the scissor', async ({ drawOffScreen: draw }) => {
  const frame = await draw(SMALL, (gl, kit) => {
    kit.framebuffer(2, 1, gl.RGBA);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 2, 1, gl.RGBA, gl.UNSIGNED_BYTE, [255, 0, 0, 255, 0, 0, 255, 255]);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, 0);
    gl.colorMask(false, false, false, false);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 7, 8);
    gl.blitFramebuffer(0, 0, 2, 1, 8, 0, 0, 2, gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT, gl.NEAREST);
    gl.blitFramebuffer(0, 0, 2, 1, 0, 2, 8, 4, gl.COLOR_BUFFER_BIT, gl.LINEAR);
    gl.blitFramebuffer(-1, 0, 3, 1, 0, 4, 8, 5, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
  });
  frame.expectPixels((x, y) => {
    const blue = 255 * Math.min(Math.max((x + 0.5) / 4 - 0.5, 0), 1);
    if (x === 7 || y > 4) return BLACK;
    return y < 2 ? (x < 4 ? BLUE : RED) : y < 4 ? [255 - blue, 0, blue, 255] : [BLACK, RED, BLUE, BLACK][x >> 1];
  }, 0.5);
});

test('depth and stencil are blitted, and a read of a buffer that is not there is refused', async ({
  drawOffScreen: draw,
}) => {
  const { result } = await draw(SMALL, async (gl, kit) => {
    kit.framebuffer(2, 2, gl.RGBA, gl.DEPTH24_STENCIL8);
    gl.clearDepth(0.25);
    gl.clearStencil(9);
    gl.clear(gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, 0);
    gl.blitFramebuffer(0, 0, 2, 2, 1, 0, 8, 8, gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT, gl.NEAREST);
    gl.readBuffer(gl.NONE);
    await kit.read();
    const error = gl.getError();
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    const words = new Uint32Array(2);
    await gl.readPixels(0, 0, 2, 1, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, words);
    return [error === gl.INVALID_OPERATION, ...words];
  });
  expect(result).toEqual([true, 0xffffff00, 0x40000009]);
});

test('the inspector follows the frame buffer that is bound when it starts', async ({ drawOffScreen: draw }) => {
  const { result } = await draw(SMALL, async (gl, kit) => {
    const texture = kit.framebuffer(20, 20, gl.RGBA);
    const scene = () => {
      gl.bindFramebuffer(gl.FRAMEBUFFER, texture);
      gl.disable(gl.TEXTURE_2D);
      gl.color3f(0, 1, 0);
      kit.quad();
      kit.quad();
      gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
      kit.show(texture);
    };
    const histories = [await gl.inspectPixel(18, 17, scene), await gl.inspectPixel(3, 2, scene)];
    return histories.map(({ fragments, color }) => [fragments.map(({ shading }) => shading?.samples.length), color]);
  });
  expect(result).toEqual([
    [
      [0, 0],
      [0, 1, 0, 1],
    ],
    [[1], [0, 1, 0, 1]],
  ]);
});

test('a frame of drawing to textures uploads no texels, and deleting frees the memory', async ({
  drawOffScreen: draw,
}) => {
  const { result } = await draw(SMALL, async (gl, kit) => {
    const texture = kit.framebuffer(256, 256, gl.RGBA, gl.DEPTH_COMPONENT24);
    let statistics = gl.takeStatistics();
    for (let frame = 0; frame < 3; frame++) {
      gl.bindFramebuffer(gl.FRAMEBUFFER, texture);
      gl.disable(gl.TEXTURE_2D);
      kit.quad();
      gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
      kit.show(texture);
      await gl.finish();
      statistics = gl.takeStatistics();
    }
    gl.deleteTextures(1, [texture]);
    gl.deleteRenderbuffers(1, [texture]);
    const whileAttached = gl.takeStatistics().gpuBytes;
    gl.deleteFramebuffers(1, [texture]);
    return [
      statistics.uploadedBytes,
      statistics.gpuBytes - whileAttached,
      whileAttached - gl.takeStatistics().gpuBytes,
    ];
  });
  expect(result[0]).toBeLessThan(4 * 256 * 16);
  expect(result.slice(1)).toEqual([0, 2 * 4 * 256 * 256]);
});

test('resizing the window keeps what was drawn into an object', async ({ drawOffScreen: draw }) => {
  const frame = await draw(SMALL, (gl, kit) => {
    const texture = kit.framebuffer(4, 4, gl.RGB);
    gl.color4f(0, 1, 0, 0);
    kit.quad();
    gl.resize(5, 3);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    kit.show(texture);
  });
  frame.expectPixels(() => GREEN);
});

test('after a lost device, objects draw again and a waiting query is answered', async ({ draw }) => {
  const { result } = await draw(SMALL, async (_, { library }) => {
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    const restored = Promise.withResolvers<void>();
    const handlers = { onDeviceLost: () => undefined, onDeviceRestored: restored.resolve };
    const gl = await library.createContext({ width: 2, height: 1, device, ...handlers });
    gl.bindTexture(gl.TEXTURE_2D, 1);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 2, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, [0, 0, 255, 255, 0, 0, 255, 255]);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 1);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, 1, 0);
    gl.color3f(1, 0, 0);
    gl.beginQuery(gl.SAMPLES_PASSED, 1);
    gl.rectf(-1, -1, 1, 1);
    gl.endQuery(gl.SAMPLES_PASSED);
    device.destroy();
    const [samples, texels] = [[7], new Uint8Array(8)];
    await Promise.all([gl.getQueryObjectiv(1, gl.QUERY_RESULT, samples), restored.promise]);
    gl.rectf(0, -1, 1, 1);
    await gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    gl.destroy();
    return [samples, [...texels]];
  });
  expect(result).toEqual([[0], [...BLUE, ...RED]]);
});
