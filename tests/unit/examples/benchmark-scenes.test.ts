import { expect, test } from 'vitest';
import { parseSettings, type SettingsText } from '../../../examples/benchmark/harness/settings.js';
import { findScene, SCENE_NAMES } from '../../../examples/benchmark/scenes/catalog.js';
import { countTriangles } from '../../../examples/benchmark/scenes/scene.js';

test.each([
  ['plane', 2, 1, 1],
  ['anisotropic', 2, 1, 1],
  ['opaque', 16, 8, 8],
  ['blended', 8, 4, 4],
  ['triangles', 100_000, 1, 1],
  ['mesh', 250_000, 1, 1],
  ['game', 17_480, 500, 100],
  ['immediate', 50_000, 1, 1],
  ['lists', 115_200, 1200, 4],
])('%s has %i triangles in %i draws over %i textures', (name: string, ...counts: number[]): void => {
  const scene = findScene(name).create();
  const used = new Set<number>();
  for (const { texture, lightMap = texture } of scene.draws) used.add(texture).add(lightMap);
  expect([countTriangles(scene), scene.draws.length, used.size]).toEqual(counts);
  expect(scene.camera(1)).not.toEqual(scene.camera(0));
});

test('settings default to every scene at 1024×768', (): void => {
  expect(parseSettings({})).toEqual({
    scenes: SCENE_NAMES,
    size: { width: 1024, height: 768 },
    runs: 7,
    sweep: false,
    blocks: false,
    bytes: false,
    quick: false,
  });
});

test('scenes may be repeated or listed with commas, and each runs once', (): void => {
  expect(parseSettings({ scenes: ['game, plane', 'mesh', 'game'] }).scenes).toEqual(['game', 'plane', 'mesh']);
});

test.each<[SettingsText, string]>([
  [{ scenes: ['teapot'] }, 'The scenes are plane, '],
  [{ size: '1024' }, 'like 1024x768'],
  [{ size: '0x768' }, 'from 16 to 4096'],
  [{ size: '640x5000' }, 'from 16 to 4096'],
  [{ runs: '0' }, 'whole number'],
  [{ runs: '2.5' }, 'whole number'],
])('%j is refused with advice', (text: SettingsText, advice: string): void => {
  expect((): unknown => parseSettings(text)).toThrow(advice);
});
