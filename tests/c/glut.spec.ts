import type { Page } from '@playwright/test';
import { expect, linesOf, outputOf, pictureOf, test } from './fixtures.js';

test('modes, text, shapes, timers and mistakes', async ({ page, site }) => {
  const url = `${site.build('glut-state.c', '-lglut')}?arg=-geometry&arg=32x32&arg=mine`;
  expect(await linesOf(page, url)).toEqual([
    'arguments 2 mine, size 32',
    'warning: glutSolidCube: there is no current window; call glutCreateWindow first',
    'mode 1 24 8 1 4',
    'half covered 128 128 128',
    'index 0 256 0.5',
    'possible 0 1 1',
    // From here to the lengths, these are what freeglut 3.4 prints.
    '.#...... .######. ........',
    'raster 12 14, row length 99',
    'stroke 104.76 -152.38',
    'lengths 200/14 225/16 108/14 264/29 120/14 146/16 216/23 1719 2619',
    'teapot 0 0 255',
    'own arrays 255 0 0',
    'shaded cube 0 0 255',
    'attribute left on 0',
    'warning: glutSetWindow: there is no window 99',
    'warning: glutSolidSphere: a shape may have 1048576 vertices, and this would have more',
    'warning: glutStrokeCharacter: the font must be a GLUT_STROKE one',
    'warning: glutGameModeString: "100%s" is not of the form 800x600:32@60',
    'extensions 1 0',
    'read in display 0 0 255',
    'timer 0, early 0',
    'timer 20, early 0',
    'timer 60, early 0',
    'idles 3, window 0',
  ]);
});

test('a single buffer shows with no flush, and a new palette with no drawing', async ({ page, site }) => {
  await page.goto(site.build('glut-index.c', '-lglut'));
  const canvas = page.locator('canvas');
  const { width, height, at } = await pictureOf(canvas);
  expect([width, height, at(149, 0), at(150, 0)]).toEqual([300, 300, [255, 0, 255], [0, 0, 0]]);
  await page.keyboard.press('a');
  await expect.poll(async () => (await pictureOf(canvas)).at(0, 0)).toEqual([0, 255, 255]);

  // A program that exits in full screen gives the page back.
  await page.setViewportSize({ width: 400, height: 400 });
  await page.keyboard.press('f');
  await expect(canvas).not.toHaveAttribute('width', '300');
  await page.keyboard.press('q');
  await expect(page.locator('#status')).toHaveText('The program has ended.');
  await expect(canvas).toHaveCSS('width', '300px');
  await expect.poll(() => page.evaluate(() => document.fullscreenElement)).toBe(null);
});

/** Opens glut-input.c. `hears` waits until the program has printed just those lines since it was last called. */
async function openInput(page: Page, url: string) {
  await page.goto(url);
  let seen = 0;
  const hears = async (...lines: string[]) => {
    const printed = async () => (await outputOf(page).textContent()).split('\n').slice(seen, -1);
    await expect.poll(printed, { timeout: 20_000, intervals: [20] }).toEqual(lines);
    seen += lines.length;
  };
  const move = async (x: number, y: number) => {
    const box = await page.locator('#canvas').boundingBox();
    await page.mouse.move(box.x + x, box.y + y);
  };
  await hears('reshape 1: 200 120', 'reshape 2: 40 30', 'visibility 2: 1');
  await move(10, 20);
  await hears('passive 10 20');
  const pressed = (letter: string, at = '10 20') => [
    `key ${letter.charCodeAt(0)} at ${at} with 0`,
    `up ${letter.charCodeAt(0)}`,
  ];
  return { hears, move, pressed };
}

test('keys, buttons, the wheel and the joystick', async ({ page, site }) => {
  const { hears, move, pressed } = await openInput(page, site.build('glut-input.c', '-lglut'));
  const { keyboard, mouse } = page;
  await keyboard.press('Shift+A');
  await keyboard.press('Control+a');
  await keyboard.press('F5');
  await hears(
    'special 112',
    'key 65 at 10 20 with 1',
    'up 65',
    'special 114',
    'key 1 at 10 20 with 2',
    'up 1',
    'special 5',
  );
  // The second is a repeat, and the release is lost with the focus.
  await keyboard.down('x');
  await keyboard.down('x');
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  await hears(...pressed('x'));

  await mouse.down();
  await mouse.down({ button: 'middle' });
  await move(-5, 30);
  await mouse.up();
  await mouse.up({ button: 'middle' });
  await hears(
    ...['mouse 1: 0 0 at 10 20 with 0', 'mouse 1: 1 0 at 10 20 with 0', 'motion -5 30'],
    ...['mouse 1: 0 1 at -5 30 with 0', 'mouse 1: 1 1 at -5 30 with 0'],
  );
  await move(10, 20);
  await mouse.wheel(0, -100);
  await hears('passive 10 20', 'wheel 1');

  await page.evaluate(() => {
    const pad = { buttons: [{ pressed: false }, { pressed: true }], axes: [-1, 0.25] };
    Object.assign(navigator, { getGamepads: () => [null, pad] });
  });
  await keyboard.down('j');
  await hears(pressed('j')[0], 'joystick 2 -1000 250 0');
  await keyboard.down('w');
  await hears(pressed('w')[0], 'passive 100 50');
  await move(13, 18);
  await hears('passive 103 48');
});

test('a pop-up menu works by clicks, by a drag and by keys', async ({ page, site }) => {
  const { hears, move } = await openInput(page, site.build('glut-input.c', '-lglut'));
  const { keyboard, mouse } = page;
  const item = (name: string) => page.getByRole('menuitem', { name, exact: true });
  const open = async () => {
    await mouse.down({ button: 'right' });
    await mouse.up({ button: 'right' });
  };
  const [opened, closed] = ['status 1 at 10 20', 'status 0 at 10 20'];

  await open();
  for (const key of ['ArrowUp', 'ArrowRight', 'ArrowDown', 'Enter']) await keyboard.press(key);
  await hears(opened, closed, 'chose 11 in menu 1');
  await open();
  await keyboard.press('Escape');
  await hears(opened, closed);

  await mouse.down({ button: 'right' });
  await item('Colours').hover();
  await item('Grün').hover();
  await mouse.up({ button: 'right' });
  await expect(outputOf(page)).toContainText(/chose 11 in menu 1[^$]+chose 11 in menu 1/);

  await move(10, 20);
  await open();
  await item('<i>Café</i>').click();
  await expect(outputOf(page)).toContainText('chose 7 in menu 2');
  await expect(page.getByRole('menu')).toHaveCount(0);
});

test('subwindows, sizes, full screen, game mode and the end', async ({ page, site }) => {
  await page.setViewportSize({ width: 400, height: 500 });
  const { hears, move } = await openInput(page, site.build('glut-input.c', '-lglut'));
  const { keyboard, mouse } = page;
  const [top, sub] = [0, 1].map((i) => page.locator('canvas').nth(i));
  await expect(page).toHaveTitle('Input <b>');
  expect([(await pictureOf(top)).at(0, 0), (await pictureOf(sub)).at(0, 0)]).toEqual([
    [255, 0, 0],
    [0, 255, 0],
  ]);

  // With no wheel callback, the wheel is buttons 3 and 4.
  await move(125, 67);
  await mouse.wheel(0, 100);
  await hears('entry 2: 1', 'mouse 2: 4 0 at 5 7 with 0', 'mouse 2: 4 1 at 5 7 with 0');
  await keyboard.down('c');
  await hears('key 99 at 125 67 with 0');
  await expect(sub).toHaveCSS('cursor', 'crosshair');

  const causes = async (key: string, line: string) => {
    await keyboard.press(key);
    await expect(outputOf(page)).toContainText(line);
  };
  await causes('h', 'visibility 2: 0');
  await expect(sub).toBeHidden();
  await causes('d', 'closed 2');
  await expect(page.locator('canvas')).toHaveCount(1);

  await move(196, 116);
  await mouse.down();
  await move(216, 146);
  await mouse.up();
  await expect(outputOf(page)).toContainText('reshape 1: 220 150');
  await causes('r', 'reshape 1: 150 90');
  await causes('f', 'reshape 1: 400 500');
  await expect.poll(() => top.boundingBox()).toEqual({ x: 0, y: 0, width: 400, height: 500 });
  await keyboard.press('f');
  await expect(top).toHaveAttribute('width', '150');

  await causes('g', 'reshape 3: 64 48');
  await expect
    .poll(() => page.locator('canvas[width="64"]').boundingBox())
    .toEqual({ x: 0, y: 100, width: 400, height: 300 });
  await keyboard.press('l');
  await expect(page.locator('canvas')).toHaveCount(1);

  await causes('q', 'closed 1');
  await expect(page.locator('#status')).toHaveText('The program has ended.');
  await expect(outputOf(page)).not.toContainText('glutMainLoop returned');
});
