// Each material is a cell of 8×8 pixels, lit head-on and drawn over blue.
import { dataUri, png } from '../unit/toolkit/gltf/builder.js';
import { expect, test } from './fixtures.js';

const BLUE = [0, 0, 255];
const PICTURES = {
  'grey.png': png(1, 1, [100, 100, 100, 0]),
  'halves.png': png(1, 2, [255, 0, 0, 255, 0, 255, 0, 0]),
  'holes.png': png(2, 1, [255, 255, 255, 255, 0, 0, 0, 255]),
  'veil.png': png(1, 1, [51, 51, 51, 255]),
};

/** Between the middles of two texels the filter is linear, and those pixels are not compared. */
const halves = (at: number, low: number[], high: number[]) => (at < 2 ? low : at >= 6 ? high : undefined);

const CELLS: [statements: string, expected: (x: number, y: number) => number[] | undefined, face?: string][] = [
  ['Kd 1 0.5 0', () => [204, 102, 0]],
  ['Kd 1 0.5 0', () => [204, 102, 0], 'f -1 -2 -3 -4'],
  ['Kd 1 0.5 0\nillum 0', () => [255, 128, 0]],
  ['Kd 1 0.5 0\nmap_Kd grey.png', () => [80, 40, 0, 255]],
  ['map_Kd -clamp on halves.png', (_, y) => halves(y, [0, 204, 0], [204, 0, 0])],
  ['map_Kd grey.png\nKs 0.2 0 0\nNs 50', () => [131, 80, 80]],
  ['map_Kd grey.png\nKe 0 0.4 0', () => [80, 182, 80]],
  ['Kd 0 0 0\nKe 0.2 1 1\nmap_Ke -clamp on halves.png', (_, y) => halves(y, [0, 255, 0], [51, 0, 0])],
  ['Kd 1 0 0\nd 0.25', () => [51, 0, 191]],
  ['map_Kd -clamp on halves.png\nmap_d halves.png', (_, y) => halves(y, BLUE, [204, 0, 0])],
  ['map_Kd grey.png\nmap_d holes.png', (x) => (x < 4 ? [80, 80, 80] : BLUE)],
  ['Kd 1 0 0\nmap_d veil.png', () => [41, 0, 204]],
];

test('materials', async ({ draw }) => {
  const squares = CELLS.map(([, , face = 'f -4/1 -3/2 -2/3 -1/4'], i) => {
    const [left, right] = [8 * i, 8 * i + 8];
    return `v ${left} 0 0\nv ${right} 0 0\nv ${right} 8 0\nv ${left} 8 0\nusemtl m${i}\n${face}\n`;
  });
  const files = Object.entries({
    'a.obj': `mtllib a.mtl\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n${squares.join('')}`,
    'a.mtl': CELLS.map(([statements], i) => `newmtl m${i}\n${statements}\n`).join(''),
    ...PICTURES,
  }).map(([name, content]) => [name, dataUri(Buffer.from(content))]);
  const frame = await draw(
    { width: 8 * CELLS.length, height: 8 },
    async (gl, kit, { path, files }) => {
      kit.usePixels();
      gl.clearColor(0, 0, 1, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [0.8, 0.8, 0.8, 1]);
      gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0, 0, 0, 1]);
      gl.enable(gl.LIGHT0);
      gl.enable(gl.LIGHTING);
      // This may not reach the model.
      gl.enable(gl.FRAMEBUFFER_SRGB);
      const onWarning = (message) => kit.warnings.push(message);
      (await (await import(path)).loadObj(gl, new Map(files), { onWarning })).draw();
    },
    { path: '/src/toolkit/obj/index.ts', files },
  );
  expect(frame.warnings).toEqual([]);
  for (const [i, [name, expected]] of CELLS.entries()) {
    await test.step(name, () => frame.expectPixels((x, y) => (x >> 3 === i ? expected(x % 8, y) : undefined), 1));
  }
});
