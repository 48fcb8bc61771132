// Two of Khronos's sample models against their published screenshots, where a checkout has them beside it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { dataUri } from '../unit/toolkit/gltf/builder.js';
import { expect, test } from './fixtures.js';

const folder = new URL('../../../shared/models/', import.meta.url);

/** The screenshots' cameras and lights are not recorded; these are estimates. `view` is left, right, bottom and top. */
const SAMPLES = [
  { file: 'TextureCoordinateTest.gltf', view: [-1.29, 1.29, -1.28, 1.3], turn: 180, light: 0.745 },
  { file: 'TextureSettingsTest.glb', view: [-5.15, 5.16, -5.62, 4.46], turn: 0, light: 1 },
];

/** Means over blocks forgive an edge that is a pixel off, and the tolerance forgives the lighting. */
const [BLOCK, TOLERANCE] = [12, 40];

function blockMeans({ width, height, data }: PNG): number[] {
  const means: number[] = [];
  for (let top = 0; top + BLOCK <= height; top += BLOCK) {
    for (let left = 0; left + BLOCK <= width; left += BLOCK) {
      const pixels = Array.from(
        { length: BLOCK ** 2 },
        (_, i) => (top + Math.floor(i / BLOCK)) * width + left + (i % BLOCK),
      );
      means.push(
        ...[0, 1, 2].map((channel) => pixels.reduce((sum, at) => sum + data[4 * at + channel], 0) / BLOCK ** 2),
      );
    }
  }
  return means;
}

for (const { file, ...camera } of SAMPLES) {
  test(`${file} looks like its screenshot`, async ({ draw }, testInfo) => {
    test.skip(!existsSync(folder), 'the sample models are not part of the repository');
    const expected = PNG.sync.read(readFileSync(new URL(file.replace(/\.\w+$/, '.expected.png'), folder)));
    const { width, height } = expected;
    const frame = await draw(
      { width, height },
      async (gl, _, { path, url, view, turn, light, background }) => {
        const model = await (await import(path)).loadGltf(gl, url);
        gl.clearColor(...background, 1);
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
        gl.enable(gl.LIGHTING);
        gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [light, light, light, 1]);
        gl.matrixMode(gl.PROJECTION);
        gl.ortho(...view, -10, 10);
        gl.rotatef(turn, 0, 1, 0);
        model.draw();
      },
      {
        ...camera,
        path: '/src/toolkit/gltf/index.ts',
        url: dataUri(readFileSync(new URL(file, folder))),
        background: [...expected.data.subarray(0, 3)].map((byte) => byte / 255),
      },
    );
    const actual = new PNG({ width, height });
    for (let i = 0; i < width * height; i++)
      actual.data.set(frame.at(i % width, height - 1 - Math.floor(i / width)), 4 * i);
    writeFileSync(testInfo.outputPath('actual.png'), PNG.sync.write(actual));
    const wanted = blockMeans(expected);
    const worst = Math.max(...blockMeans(actual).map((mean, i) => Math.abs(mean - wanted[i])));
    expect(worst).toBeLessThan(TOLERANCE);
    expect(frame.warnings).toEqual([]);
  });
}
