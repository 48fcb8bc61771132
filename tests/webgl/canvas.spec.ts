import { PNG } from 'pngjs';
import { canvasPixels } from '../../dist/playwright.js';
import { expect, test } from './fixtures.js';

const [RED, GREEN, NOTHING] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 0, 0],
];

test('readPixels gives every byte, and leaves alone what is outside the frame', async ({ installed }) => {
  const [given, read] = await installed.evaluate(() => {
    const gl = kit.context();
    const given = Uint8Array.from({ length: 4 * 37 * 90 }, (_, i) => Math.imul(i, 0x9e3779b1) >>> 24);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    kit.attach(gl, gl.COLOR_ATTACHMENT0);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 37, 90, 0, gl.RGBA, gl.UNSIGNED_BYTE, given);
    const read = new Uint8Array(4 * 40 * 90).fill(7);
    gl.pixelStorei(gl.PACK_ALIGNMENT, 8);
    gl.readPixels(-1, 0, 39, 90, gl.RGBA, gl.UNSIGNED_BYTE, read);
    return [[...given], [...read]];
  });
  const rows = Array.from({ length: 90 }, (_, y) => [
    7,
    7,
    7,
    7,
    ...given.slice(148 * y, 148 * y + 148),
    ...new Array(8).fill(7),
  ]);
  expect(read).toEqual(rows.flat());
});

test('pictures of the canvas have what was just drawn, and still have it later', async ({ installed }) => {
  const seen = await installed.evaluate(async () => {
    const gl = kit.context({ preserveDrawingBuffer: true });
    const { canvas } = gl;
    document.body.append(canvas);
    const other = kit.context();
    const takers = [
      () => canvas,
      () => createImageBitmap(canvas),
      () => fetch(canvas.toDataURL()).then(async (file) => createImageBitmap(await file.blob())),
      () => new Promise((resolve) => canvas.toBlob(resolve)).then((blob) => createImageBitmap(blob)),
      () => {
        kit.texture(other);
        other.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, canvas);
        kit.sample(other);
        return other.canvas;
      },
    ];
    const seen = [];
    for (const [i, take] of takers.entries()) {
      kit.fill(gl, i / 5, 0, 1, 1);
      const picture = take();
      seen.push(kit.drawn(picture.then ? await picture : picture)[0]);
      for (let frame = 0; frame < 3; frame++) await kit.frame();
      seen.push(kit.drawn(await take())[0]);
    }
    canvas.remove();
    return seen;
  });
  expect(seen).toEqual([0, 0, 51, 51, 102, 102, 153, 153, 204, 204]);
});

test('the page shows a frame with no flush, by its alpha attributes', async ({ installed }) => {
  await installed.evaluate(() => {
    const attributes = [{}, { premultipliedAlpha: false }, { alpha: false }];
    const contexts = attributes.map((chosen) => kit.context(chosen, 8, 8));
    for (const gl of contexts) kit.fill(gl, 0.4, 0, 0, 0.6);
    const row = Object.assign(document.createElement('div'), {
      id: 'row',
      style: 'display: flex; width: 24px; background: #00f',
    });
    row.append(...contexts.map(({ canvas }) => canvas));
    document.body.append(row);
  });
  const { data } = PNG.sync.read(await installed.locator('#row').screenshot());
  expect([0, 1, 2].map((i) => [...data.subarray(32 * i, 32 * i + 3)])).toEqual([
    [102, 0, 102],
    [61, 0, 102],
    [102, 0, 0],
  ]);
  expect([...(await canvasPixels(installed.locator('#row canvas').first())).pixels.subarray(0, 4)]).toEqual([
    102, 0, 0, 153,
  ]);
});

test('the attributes decide which buffers there are, and antialias is four samples', async ({ installed }) => {
  const seen = await installed.evaluate(() =>
    [{ antialias: true }, { alpha: false, depth: false, stencil: true }].map((attributes) => {
      const gl = kit.context(attributes);
      kit.program(
        gl,
        'void main() { gl_FragColor = vec4(1, 0, 0, 0); }',
        'attribute vec4 corner; void main() { gl_Position = corner + vec4(0.26, 0, 0, 0); }',
      );
      gl.enable(gl.DEPTH_TEST);
      gl.depthFunc(attributes.depth === false ? gl.NEVER : gl.LESS);
      kit.cover(gl);
      return [
        ...['SAMPLES', 'ALPHA_BITS', 'DEPTH_BITS', 'STENCIL_BITS'].map((name) => gl.getParameter(gl[name])),
        kit.pixel(gl),
        kit.pixel(gl, 1),
      ];
    }),
  );
  expect(seen).toEqual([
    [4, 8, 24, 0, [128, 0, 0, 0], [255, 0, 0, 0]],
    [0, 0, 0, 8, [0, 0, 0, 255], RED],
  ]);
});

test('compositing clears the buffer, unless it is preserved or the canvas is not in the page', async ({
  installed,
}) => {
  const seen = await installed.evaluate(async () => {
    const contexts = [{}, { preserveDrawingBuffer: true }, {}].map((attributes) => kit.context(attributes));
    document.body.append(contexts[0].canvas, contexts[1].canvas);
    await kit.frame();
    for (const gl of contexts) {
      kit.fill(gl, 1, 0, 0, 1);
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(1, 1, 1, 1);
    }
    await Promise.resolve();
    const before = kit.pixel(contexts[0]);
    await kit.frame();
    for (const gl of contexts) kit.fill(gl, 0, 1, 0, 1);
    return [before, ...contexts.map((gl) => kit.pixel(gl)), kit.pixel(contexts[0], 1, 1)];
  });
  expect(seen).toEqual([RED, NOTHING, RED, RED, GREEN]);
});

test('a resize empties the buffer, and leaves the viewport', async ({ installed }) => {
  const seen = await installed.evaluate(() => {
    const gl = kit.context();
    const resizes = [
      () => gl.canvas.setAttribute('width', '9'),
      () => Object.assign(gl.canvas, { height: 0 }),
      () => Object.assign(gl.canvas, { width: 20000 }),
    ];
    return resizes.map((resize) => {
      kit.fill(gl, 1, 0, 0, 1);
      resize();
      return [
        gl.drawingBufferWidth,
        gl.drawingBufferHeight,
        ...gl.getParameter(gl.VIEWPORT),
        ...kit.pixel(gl),
        gl.getError(),
      ].join(' ');
    });
  });
  expect(seen).toEqual(['9 4', '9 1', '8192 1'].map((size) => `${size} 0 0 4 4 0 0 0 0 0`));
});

test('an OffscreenCanvas works in the page and in a worker', async ({ installed }) => {
  const seen = await installed.evaluate(async () => {
    const gl = new OffscreenCanvas(4, 4).getContext('webgl');
    kit.fill(gl, 1, 0, 0, 1);
    const transferred = kit.drawn(gl.canvas.transferToImageBitmap());
    const element = document.body.appendChild(Object.assign(document.createElement('canvas'), { id: 'placeholder' }));
    kit.fill(element.transferControlToOffscreen().getContext('webgl'), 0, 1, 0, 1);
    const source = `
      import { installWebGL } from '${location.origin}/dist/webgl.js';
      await installWebGL();
      const gl = new OffscreenCanvas(4, 4).getContext('webgl');
      gl.clearColor(0, 1, 0, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      postMessage([gl.getParameter(gl.VENDOR), gl.canvas.transferToImageBitmap()]);`;
    const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })), { type: 'module' });
    const { data } = await kit.event(worker, 'message');
    return [transferred, kit.pixel(gl), data[0], kit.drawn(data[1])];
  });
  expect(seen).toEqual([RED, NOTHING, 'tilegl', GREEN]);
  expect([...(await canvasPixels(installed.locator('#placeholder'))).pixels.subarray(0, 4)]).toEqual(GREEN);
});
