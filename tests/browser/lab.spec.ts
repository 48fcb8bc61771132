import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { png, quartersPng, texturedSquare } from '../unit/toolkit/gltf/builder.js';

// The tests share one page, since each new one would compile its kernels again.
test.describe.configure({ mode: 'serial' });

let page: Page;
const errors: string[] = [];
let drops = 0;

const settled = () => expect(page.locator('#stage')).toHaveAttribute('aria-busy', 'false', { timeout: 90_000 });
const control = (label: string) => page.locator('#pane').getByLabel(label, { exact: true });
const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
const expectInAddress = (name: string, value: string | null) =>
  expect.poll(() => new URL(page.url()).searchParams.get(name)).toBe(value);

async function type(label: string, value: string) {
  await control(label).fill(value);
  await control(label).press('Enter');
}

/** Holds the lab's drawing back during `steps`, so that it compiles no kernel for a state that is only passed through. */
async function inOneFrame(steps: () => Promise<unknown>) {
  const release = await page.evaluateHandle(() => {
    const [original, held] = [requestAnimationFrame, []];
    window.requestAnimationFrame = (callback) => held.push(callback);
    return () => {
      window.requestAnimationFrame = original;
      for (const callback of held) requestAnimationFrame(callback);
    };
  });
  await steps();
  await release.evaluate((call) => call());
}

async function picture(selector = '#screen'): Promise<PNG> {
  await settled();
  const url = await page.locator(selector).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  return PNG.sync.read(Buffer.from(url.split(',')[1], 'base64'));
}

/** `y` counts from the bottom, as in GL. */
const colorAt = ({ data, width, height }: PNG, x: number, y: number) => {
  const at = 4 * ((height - 1 - y) * width + x);
  return [...data.subarray(at, at + 3)];
};

function changedPixels(a: PNG, b: PNG, fromX = 0, toX = a.width): number {
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    const x = (at / 4) % a.width;
    if (x >= fromX && x < toX && a.data.readUInt32LE(at) !== b.data.readUInt32LE(at)) count++;
  }
  return count;
}

async function drop(name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, values]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(values)], fileName));
      return transfer;
    },
    [name, [...bytes]] as const,
  );
  await page.dispatchEvent('#stage', 'drop', { dataTransfer });
}

/** Writes the files, and drags those at the top to the page as a file manager does. */
async function dropFromDisk(files: Record<string, string | Buffer>) {
  const root = test.info().outputPath(`drop ${drops++}`);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(`${root}/${path}`), { recursive: true });
    writeFileSync(`${root}/${path}`, content);
  }
  const top = new Set(Object.keys(files).map((path) => `${root}/${path.split('/')[0]}`));
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [...top], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  }
  await session.detach();
  return root;
}

test.beforeAll(async ({ browser }) => {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(
    '/examples/lab?utm_source=news&lodBias=1.5&pitch=20&wrapS=<b>bold</b>&anisotropy=99&image=your+image',
  );
});
test.afterEach(() => expect(errors).toEqual([]));
test.afterAll(() => page.context().close());

test('settings come from the address, and bad ones fall back with a message', async () => {
  await settled();
  await expect(page.locator('#calls')).toContainText('gl.TEXTURE_LOD_BIAS, 1.5');
  await expect(page.getByRole('alert')).toContainText('“<b>bold</b>”; it must be one of REPEAT');
  await expect(page.getByRole('alert')).toContainText('from 1 to 16');
  await expect(page.getByRole('alert')).not.toContainText('utm_source');
  await expect(control('Anisotropy')).toHaveValue('1');
  await expect(page.locator('#lesson')).toContainText('No image of yours is open');
  await expect(page).toHaveURL(/\?pitch=20&lodBias=1.5$/);
  await press('Dismiss');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('a control changes both views, the calls and the address', async () => {
  await press('Reset');
  const [screen, texture] = [await picture(), await picture('#texture-space')];
  await inOneFrame(async () => {
    await control('Wrap s').selectOption('CLAMP_TO_BORDER');
    await type('Border colour', '#00ff00ff');
  });
  expect(colorAt(await picture(), 5, 150)).toEqual([0, 255, 0]);
  expect(changedPixels(texture, await picture('#texture-space'))).toBeGreaterThan(50_000);
  await expectInAddress('borderColor', '00ff00ff');
  await expect(page.locator('#calls .changed')).toHaveText(/TEXTURE_BORDER_COLOR, \[0, 1, 0, 1\]/);

  await page.getByLabel('Language').selectOption('C');
  await press('Copy');
  await expect(page.locator('#copied')).toHaveText('Copied.');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(
    'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);',
  );
  await press('Reset');
  expect(changedPixels(screen, await picture())).toBe(0);
});

test('the camera orbits by pointer and by keyboard', async () => {
  const before = await picture();
  await page.locator('#stage').hover({ position: { x: 200, y: 150 } });
  const box = await page.locator('#stage').boundingBox();
  await inOneFrame(async () => {
    await page.mouse.down();
    await page.mouse.move(box.x + 150, box.y + 175, { steps: 3 });
    await page.mouse.up();
    await expectInAddress('yaw', '45');
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('+');
  });
  await expectInAddress('distance', '6.3');
  await expectInAddress('pitch', '27');
  await expectInAddress('x', null);
  expect(changedPixels(before, await picture())).toBeGreaterThan(50_000);
});

for (const [preset, label, side, undo, changed, kept] of [
  ['Trilinear | 16×', 'Anisotropy 16', 'right', () => type('Anisotropy', '1'), [256, 512], [0, 256]],
  ['Affine | perspective', 'Affine', 'left', () => control('Affine').dispatchEvent('click'), [0, 256], [256, 512]],
] as const) {
  test(`the split view compares ${preset}`, async () => {
    await press(preset);
    const split = await picture();
    await expect(page.locator(`#${side}-label`)).toHaveText(label);
    await expectInAddress('split', 'true');
    await control('Side to edit').selectOption(side);
    await undo();
    const same = await picture();
    expect(changedPixels(split, same, ...changed)).toBeGreaterThan(5000);
    expect(changedPixels(split, same, ...kept)).toBe(0);
    await page.getByLabel('Divider').fill('100');
    await expectInAddress('divider', '100');
  });
}

test('the inspector explains the pixel on the screen, and the arrows nudge it', async () => {
  await press('Reset');
  const screen = await picture();
  await page.locator('#stage').click();
  await settled();
  await expect(page.locator('#magnifier')).toBeInViewport();
  const [x, y] = (await page.locator('#pixel').innerText()).match(/\d+/g).map(Number);
  expect(Math.hypot(x - 256, y - 192)).toBeLessThan(3);
  await expect(page.locator('#history > li > details > summary')).toHaveText([
    'Draw 0: clear written',
    'Draw 1: cube written',
    'Draw 1: cube failed the depth test',
    'Draw 2: ground failed the depth test',
  ]);
  await expect(page.locator('#history')).toContainText('weights that add up to 1.000');
  await expect(page.locator('#close-ups canvas')).not.toHaveCount(0);

  await inOneFrame(async () => {
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowUp');
    await press('Nudge up');
  });
  const color = colorAt(screen, x - 1, y + 2);
  await expect(page.locator('#pixel')).toContainText(`(${x - 1}, ${y + 2}) is ${color.join(' ')}`);
  expect(colorAt(await picture('#magnifier'), 165, 165)).toEqual(color);
  expect(changedPixels(screen, await picture()), 'inspecting changes no pixel').toBe(0);
  await page.getByText('weights that add up').click();
  const { violations } = await new AxeBuilder({ page }).include('#inspector').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);
  await press('Close');
  await expect(page.locator('#findings')).toBeHidden();
});

test('each overlay has a map and a legend', async () => {
  const legends = {
    'mip level': 'Mip level',
    anisotropy: 'Probes',
    overdraw: 'Fragments',
    'triangles per tile': 'tile',
  };
  for (const [overlay, legend] of Object.entries(legends)) {
    await control('Overlay').selectOption(overlay);
    const map = await picture('#overlay');
    await expect(page.locator('#legend')).toContainText(legend);
    expect(colorAt(map, 5, 380), 'the sky is left clear').toEqual([0, 0, 0]);
    const [cube, farGround] = [colorAt(map, 250, 197), colorAt(map, 5, 270)];
    expect(cube).not.toEqual([0, 0, 0]);
    if (overlay !== 'anisotropy') expect(cube, overlay).not.toEqual(farGround);
  }
  await control('Overlay').selectOption('none');
  await expect(page.locator('#legend')).toBeHidden();
});

test('a dropped image is used, and a bad file leaves the scene alone', async () => {
  await drop('red.ppm', Buffer.from('P3 1 1 255 255 0 0\n'));
  await expect(page.locator('#lesson')).toContainText('red.ppm, 1×1');
  await drop('red.png', png(2, 2, Array(4).fill([255, 0, 0, 255]).flat()));
  await expect(page.locator('#lesson')).toContainText('red.png, 2×2');
  const red = await picture();
  expect(colorAt(red, 5, 5)).toEqual([255, 0, 0]);
  for (const name of ['<img src=x>.png', 'broken.glb']) {
    await drop(name, Buffer.from('not what its name says'));
    await expect(page.getByRole('alert')).toContainText(name);
    expect(changedPixels(red, await picture())).toBe(0);
  }
});

test('a picked model shows its own texture, under the lab’s settings', async () => {
  await inOneFrame(async () => {
    await press('Reset');
    await page
      .locator('#files')
      .setInputFiles({ name: 'square.glb', mimeType: 'model/gltf-binary', buffer: texturedSquare().glb() });
    await expect(page.locator('#lesson')).toContainText('square.glb');
    await control('Mag filter').selectOption('NEAREST');
    await press('Format and environment');
    await control('Environment').selectOption('REPLACE');
  });
  const screen = await picture();
  expect([colorAt(screen, 216, 232), colorAt(screen, 296, 232)]).toEqual([
    [255, 0, 0],
    [0, 255, 0],
  ]);
  const [r, g, b] = colorAt(await picture('#texture-space'), 180, 270);
  expect([r > 200, g < 60, b < 60], 'texture space has red at the top left too').toEqual([true, true, true]);
  await expect(page.locator('#texture-note')).toContainText('t runs downwards. It wraps by the model’s own');
  await drop('halves.png', png(1, 2, [255, 255, 0, 255, 0, 0, 255, 255]));
  await expect(page.locator('#lesson')).toContainText('halves.png');
  expect(colorAt(await picture(), 216, 232), 'an image replaces it, the right way up').toEqual([255, 255, 0]);
  await expect(page.getByRole('alert')).toBeHidden();
});

const RED = [255, 0, 0];
const SQUARE_OBJ = 'v 0 0 0\nv 8 0 0\nv 8 8 0\nv 0 8 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n';

/** The page must say this, with no complaint, and the top left of the square must have the colour. */
async function expectShown(words: string, color = RED) {
  await expect(page.locator('#lesson')).toContainText(`Showing ${words}`);
  await expect(page.getByRole('alert')).toBeHidden();
  expect(colorAt(await picture(), 216, 232)).toEqual(color);
}

test('a folder opens, dropped or picked, and a menu offers its models', async () => {
  const padding = Array.from({ length: 110 }, (_, i) => [`pack/Textures/${i}.txt`, '']);
  const root = await dropFromDisk({
    ...Object.fromEntries(padding),
    'pack/._a.glb': 'metadata',
    'pack/a.glb': texturedSquare('Textures/colormap.png').glb(),
    'pack/Textures/colormap.png': quartersPng(),
    'pack/old/b.glb': texturedSquare('Textures/colormap.png').glb(),
    'pack/old/Textures/colormap.png': png(1, 1, [0, 255, 255, 255]),
  });
  await expectShown('a.glb');
  await expect(page.getByLabel('Your models').locator('option')).toHaveText(['pack/a.glb', 'pack/old/b.glb']);
  await page.getByLabel('Your models').selectOption('pack/old/b.glb');
  await expectShown('b.glb', [0, 255, 255]);
  await page.locator('#folder').setInputFiles(`${root}/pack`);
  await expectShown('a.glb');
});

test('a model’s files may come in any order, and an earlier model’s are not taken', async () => {
  const model = texturedSquare('Textures/colormap.png');
  await drop('late.gltf', Buffer.from(model.text('late.bin')));
  await expect(page.getByRole('alert')).toContainText('late.bin');
  await drop('late.bin', model.binary.subarray(0, 9));
  await expect(page.getByRole('alert')).toContainText('truncated');
  await drop('late.bin', model.binary);
  await expect(page.getByRole('alert')).toContainText('colormap.png');
  await dropFromDisk({ 'Textures/colormap.png': quartersPng() });
  await expectShown('late.gltf');

  await drop('early.bin', model.binary);
  await expect(page.locator('#lesson')).toContainText('early.bin is kept');
  await dropFromDisk({ 'early.gltf': model.text('early.bin'), 'Textures/colormap.png': quartersPng() });
  await expectShown('early.gltf');
});

test('an OBJ model opens with its picture first or last, or with no MTL file', async () => {
  const obj = `mtllib m.mtl\nusemtl m\n${SQUARE_OBJ}`;
  const mtl = 'newmtl m\r\nmap_Kd maps\\A.png';
  await dropFromDisk({ 'a.png': quartersPng(), 'm.mtl': mtl, 'first.obj': obj });
  await expectShown('first.obj');
  await dropFromDisk({ 'last.obj': obj, 'm.mtl': mtl });
  await expect(page.getByRole('alert')).toContainText('A.png');
  await drop('a.png', quartersPng());
  await expectShown('last.obj');
  await dropFromDisk({ 'bare.obj': SQUARE_OBJ, 'halves.png': png(1, 2, [255, 255, 0, 255, 0, 0, 255, 255]) });
  await expectShown('halves.png', [255, 255, 0]);
  await dropFromDisk({ 'car.fbx': 'a model', 'paint.png': quartersPng() });
  await expect(page.getByRole('alert')).toContainText('car.fbx is of a kind that the lab does not open');
});

test('a large picture is shrunk, also past the limits of decodeImage', async () => {
  for (const width of [8192, 20480]) {
    await drop('wide.png', png(width, 4, Array.from({ length: 4 * width }, () => [0, 255, 0, 255]).flat()));
    await expectShown(`wide.png, 4096×${width === 8192 ? 2 : 1}, shrunk from ${width}×4.`, [0, 255, 0]);
  }
});
