import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, outputOf, pictureOf, test } from './fixtures.js';

const GLFW = ['glfw.c', '-lglfw', '-lGLEW', '-lGL'];

test("GLFW's callbacks come inside its event calls, and may wait", async ({ page, site }) => {
  await page.goto(site.build(...GLFW));
  const canvas = page.locator('canvas');
  const first = await pictureOf(canvas);
  expect([first.width, first.height, first.at(0, 0), first.at(95, 0)]).toEqual([96, 48, [255, 0, 0], [255, 255, 255]]);
  expect(await canvas.boundingBox()).toMatchObject({ width: 96, height: 48 });
  await expect(page).toHaveTitle('A test');

  await page.keyboard.press('ArrowUp');
  await expect.poll(async () => (await pictureOf(canvas)).at(0, 0)).toEqual([0, 0, 255]);
  await canvas.click({ position: { x: 10, y: 20 }, button: 'right' });
  await page.mouse.wheel(0, 200);
  await expect(outputOf(page)).toContainText('scroll');
  await page.keyboard.press('s');
  await expect.poll(async () => (await pictureOf(canvas)).width).toBe(120);
  await page.keyboard.press('Escape');
  await expect(page.locator('#status')).toHaveText('The program has ended, with status 3.');
  expect((await outputOf(page).textContent()).trim().split('\n')).toEqual([
    '10007 the program asks for OpenGL 3.0, and tilegl has 2.1',
    'glew 1 0 1',
    'up 0 0 255',
    'button 1 1 at 10 20',
    'button 1 0 at 10 20',
    'scroll 0 -2',
    'size 120 60',
  ]);
});

test('the page gives advice where there is no WebGPU', async ({ page, site }) => {
  await page.addInitScript(() => delete (Navigator.prototype as { gpu?: unknown }).gpu);
  await page.goto(site.build(...GLFW));
  await expect(page.getByRole('status')).toContainText('tilegl needs WebGPU');
});

/** Two pixels a side, bottom row first: blue and white, then red and green. */
function bmpFile() {
  const header = Buffer.alloc(54);
  header.write('BM');
  for (const [at, value] of [
    [2, 70],
    [10, 54],
    [14, 40],
    [18, 2],
    [22, 2],
    [26, 1 + (24 << 16)],
  ])
    header.writeInt32LE(value, at);
  return Buffer.concat([header, Buffer.from('ff0000ffffff00000000ff00ff000000', 'hex')]);
}

test('SDL 1.2 draws a texture from a file, and waits for events', async ({ page, site }) => {
  const picture = join(site.folder, 'picture.bmp');
  writeFileSync(picture, bmpFile());
  const native = ['-I/usr/include/SDL', '-D_REENTRANT', '-L/usr/lib/x86_64-linux-gnu', '-lSDL', '-lGL'];
  await page.goto(`${site.build('sdl.c', ...native, '--preload-file', `${picture}@picture.bmp`)}?arg=Titled`);
  const canvas = page.locator('canvas');
  const { at } = await pictureOf(canvas);
  for (const left of [0, 32]) {
    const corners = [at(left + 4, 4), at(left + 28, 4), at(left + 4, 28), at(left + 28, 28)];
    expect(corners.map(String)).toEqual(['255,0,0', '0,255,0', '0,0,255', '255,255,255']);
  }
  await expect(page).toHaveTitle('Titled');
  await page.keyboard.press('ArrowLeft');
  await expect(outputOf(page)).toContainText('key');
  await canvas.click({ position: { x: 5, y: 6 } });
  await expect(page.locator('#status')).toHaveText('The program has ended.');
  expect((await outputOf(page).textContent()).trim().split('\n')).toEqual([
    'depth 24, 1',
    'tilegl: SDL_LoadBMP cannot read absent.bmp: there is no such file; give it to tilegl-cc with --preload-file',
    'key left',
    'click 5 6',
  ]);
});

test("C++ runs a loop that only flushes, catches an exception, and runs Emscripten's loop", async ({ page, site }) => {
  await page.goto(site.build('loops.cpp', '-fexceptions', '-lglfw', '-lGL'));
  expect((await pictureOf(page.locator('canvas'))).at(0, 0)).toEqual([255, 0, 255]);
  await page.keyboard.down('Space');
  await expect(page.locator('#status')).toHaveText('The program has ended.');
  await expect(outputOf(page)).toHaveText('<b>thrown</b> 255 0 255 frame 0 51 0 frame 0 102 0 frame 0 153 0');
});
