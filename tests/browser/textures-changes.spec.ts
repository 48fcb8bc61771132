// Textures that change: copies from the frame, mipmaps made on the GPU, and uploads between draws.
import { expect, test } from './fixtures.js';

/** An 8 × 8 picture with no two channels alike. */
const pixelAt = (x: number, y: number) => [10 + 30 * x, 5 + 20 * y, (x * 37 + y * 91) & 255, 255 - 8 * (x + y)];
const area = (x: number, y: number, width: number, height: number) =>
  Array.from({ length: width * height }, (_, i) => pixelAt(x + (i % width), y + Math.floor(i / width)));
const PICTURE = area(0, 0, 8, 8).flat();

test('copies from the frame go through pixel transfer and the internal format', async ({ draw }) => {
  const { result } = await draw(
    { width: 8, height: 8 },
    async (gl, _, picture) => {
      const texels = async (target: number, count: number) => {
        const bytes = new Uint8Array(4 * count);
        await gl.getTexImage(target, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
        return [...bytes];
      };
      const copy = (format: number, border = 0) => {
        gl.copyTexImage2D(gl.TEXTURE_2D, 0, format, 1, 2, 4, 3, border);
        return texels(gl.TEXTURE_2D, 12);
      };
      gl.drawPixels(8, 8, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(picture));
      const formats = [
        await copy(gl.RGBA, 1),
        await copy(gl.RGB),
        await copy(gl.LUMINANCE_ALPHA),
        await copy(gl.ALPHA),
      ];

      // One texel each from the frame, which ends under this copy, and from memory.
      gl.copyTexImage1D(gl.TEXTURE_1D, 0, gl.RGBA, 0, 5, 4, 0);
      gl.copyTexSubImage1D(gl.TEXTURE_1D, 0, 1, 7, 0, 2);
      gl.texSubImage1D(gl.TEXTURE_1D, 0, 3, 1, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3, 4));
      gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA, 2, 1, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(16).fill(9));
      gl.copyTexSubImage3D(gl.TEXTURE_3D, 0, 1, 0, 1, 3, 4, 1, 1);
      const face = gl.TEXTURE_CUBE_MAP_NEGATIVE_Y;
      gl.copyTexImage2D(face, 0, gl.RGBA, 6, 6, 2, 2, 0);
      const targets = [await texels(gl.TEXTURE_1D, 4), await texels(gl.TEXTURE_3D, 4), await texels(face, 4)];

      gl.clearDepth(0x123456 / 0xffffff);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      const depths = [];
      for (const scale of [1, 2]) {
        const depth = new Uint32Array(1);
        gl.pixelTransferf(gl.DEPTH_SCALE, scale);
        gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, 0, 0, 1, 1, 0);
        await gl.getTexImage(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, depth);
        depths.push(depth[0] >>> 8);
      }

      gl.pushAttrib(gl.PIXEL_MODE_BIT);
      gl.pixelTransferf(gl.RED_SCALE, 2);
      gl.pixelTransferf(gl.GREEN_BIAS, 0.2);
      const scaled = await copy(gl.RGBA);
      gl.popAttrib();
      return { formats, targets, depths, scaled };
    },
    PICTURE,
  );
  const copied = area(1, 2, 4, 3);
  expect(result).toEqual({
    formats: [
      copied.flat(),
      copied.flatMap(([r, g, b]) => [r, g, b, 255]),
      copied.flatMap(([r, , , a]) => [r, 0, 0, a]),
      copied.flatMap(([, , , a]) => [0, 0, 0, a]),
    ],
    targets: [
      [...pixelAt(0, 5), ...pixelAt(7, 0), ...pixelAt(2, 5), 1, 2, 3, 4],
      [...new Array(12).fill(9), ...pixelAt(3, 4)],
      area(6, 6, 2, 2).flat(),
    ],
    depths: [0x123456, 2 * 0x123456],
    scaled: copied.flatMap(([r, g, b, a]) => [Math.min(2 * r, 255), g + 51, b, a]),
  });
});

test('mipmaps of an image that the GPU wrote have the texels that the CPU gives', async ({ draw }) => {
  const cases = [
    { format: 'RGBA', width: 8, height: 8, border: 0 },
    { format: 'RGBA', width: 7, height: 5, border: 0 },
    { format: 'RGB', width: 8, height: 6, border: 1 },
    { format: 'LUMINANCE', width: 1, height: 8, border: 0 },
    { format: 'SRGB8_ALPHA8', width: 8, height: 7, border: 0 },
    { format: 'DEPTH_COMPONENT', width: 6, height: 8, border: 0 },
  ];
  const { result } = await draw(
    { width: 8, height: 8 },
    async (gl, _, { cases, picture }) => {
      const bytes = Uint8Array.from(picture);
      gl.enable(gl.DEPTH_TEST);
      gl.drawPixels(8, 8, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, bytes);
      gl.disable(gl.DEPTH_TEST);
      gl.drawPixels(8, 8, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
      gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 8);
      gl.texParameteri(gl.TEXTURE_2D, gl.GENERATE_MIPMAP, true);
      const chains = [];
      for (const { format, width, height, border } of cases) {
        const [layout, type] = format[0] === 'D' ? [gl.DEPTH_COMPONENT, gl.UNSIGNED_INT] : [gl.RGBA, gl.UNSIGNED_BYTE];
        const levels = async () => {
          const memory = [1, 2].map(() => new Uint32Array(32));
          await Promise.all(memory.map((words, i) => gl.getTexImage(gl.TEXTURE_2D, i + 1, layout, type, words)));
          return memory.map((words) => [...words]);
        };
        gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl[format], 0, 0, width, height, border);
        const gpu = await levels();
        gl.texImage2D(gl.TEXTURE_2D, 0, gl[format], width, height, border, layout, type, bytes);
        chains.push({ gpu, cpu: await levels() });
      }
      return chains;
    },
    { cases, picture: PICTURE },
  );
  for (const [i, { gpu, cpu }] of result.entries()) {
    expect(cpu[1][0], 'level 2 was made').not.toBe(0);
    expect(gpu, JSON.stringify(cases[i])).toEqual(cpu);
  }
});

test('a draw keeps the texture as it was, whatever changes it afterwards', async ({ draw }) => {
  const frame = await draw({ width: 7, height: 1 }, (gl, kit) => {
    kit.usePixels();
    const red = (byte: number) => Uint8Array.of(byte, 0, 0, 255);
    let name = 0;
    const changes = [
      () => (name = kit.texture(1, 1, red(10))),
      () => gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, red(20)),
      () => gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, red(30)),
      () => gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 0, 1, 1),
      () => gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGB, 0, 0, 1, 1, 0),
      () => gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, red(40)),
      () => {
        gl.deleteTexture(name);
        kit.texture(1, 1, red(50));
      },
    ];
    changes.forEach((change, x) => {
      change();
      gl.recti(x, 0, x + 1, 1);
    });
  });
  frame.expectPixels((x) => [[10, 20, 30, 20, 10, 40, 50][x], 0, 0, 255]);
});

test('a new image for one level takes the old one’s place, and the other levels stay where they are', async ({
  draw,
}) => {
  const frame = await draw({ width: 3, height: 1 }, async (gl, { texture, quad }) => {
    texture(256, 256, Array(4 * 256 * 256).fill(255), gl.NEAREST);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
    const drawLastLevel = (x: number) => {
      gl.viewport(x, 0, 1, 1);
      quad([0, 0], [9, 9]);
    };
    drawLastLevel(0);
    gl.takeStatistics();
    gl.texImage2D(gl.TEXTURE_2D, 8, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(0, 99, 0, 255));
    drawLastLevel(1);
    gl.copyTexImage2D(gl.TEXTURE_2D, 8, gl.RGBA, 0, 0, 1, 1, 0);
    drawLastLevel(2);
    gl.flush();
    return gl.takeStatistics().uploadedBytes;
  });
  frame.expectPixels((x) => (x === 1 ? [0, 99, 0] : [255, 255, 255]));
  expect(frame.result).toBeLessThan(10_000);
});
