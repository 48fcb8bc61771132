import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Resolution } from '../../../examples/home/resolution.js';
import { Store } from '../../../examples/lab/page/store.js';
import { type Call, printCalls, runCalls } from '../../../examples/lab/scene/calls.js';
import { frameCalls } from '../../../examples/lab/scene/look-calls.js';
import { sampleBufferCalls } from '../../../examples/lab/scene/sample-calls.js';
import { imageCalls, secondImageCalls, secondUnitCalls } from '../../../examples/lab/scene/unit-calls.js';
import type { Field } from '../../../examples/lab/settings/fields.js';
import { PRESETS, settingsOf } from '../../../examples/lab/settings/presets.js';
import { readQuery, writeQuery } from '../../../examples/lab/settings/query.js';
import { defaultSettings, LOOK_FIELDS, VIEW_FIELDS } from '../../../examples/lab/settings/settings.js';
import { visiblePolygons } from '../../../examples/lab/views/visible-polygons.js';
import { BORDER, wrapIndex } from '../../../examples/site/inspector/texels.js';
import { cpuContext } from '../cpu-context.js';

function anyValue({ options, range, initial }: Field) {
  if (options) return fc.constantFrom(...options);
  if (typeof initial === 'boolean') return fc.boolean();
  if (!range) return fc.stringMatching(new RegExp(`^#[0-9a-f]{${String(initial).length - 1}}$`));
  const steps = fc.integer({ min: 0, max: Math.round((range.max - range.min) / range.step) });
  return steps.map((count) => Number((range.min + count * range.step).toFixed(3)) + 0);
}

const anyValues = (fields: Record<string, Field>) =>
  fc.record(Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, anyValue(field)])));
const [anyView, anyLook] = [anyValues(VIEW_FIELDS), anyValues(LOOK_FIELDS)];
const IMAGE = { width: 2, height: 2, data: new Uint8Array(16) };
const IMAGES = { TEXTURE_2D: [IMAGE], TEXTURE_CUBE_MAP: Array(6).fill(IMAGE), TEXTURE_3D: [{ ...IMAGE, depth: 1 }] };
const callsFor = (view, look) => [
  sampleBufferCalls(view, look, 'left'),
  imageCalls(look, IMAGES[look.target]),
  ...(look['unit1.image'] === 'off' ? [] : [secondImageCalls(9, IMAGE), secondUnitCalls(9, look)]),
  ...frameCalls(view, look),
];

test('any settings survive the address', () => {
  fc.assert(
    fc.property(anyView, anyLook, anyLook, (any, left, right) => {
      // A width is kept only with a pixel, which must be inside it.
      const view = { ...any, x: Math.abs(any.x) % 512, y: Math.abs(any.y) % 384 };
      const settings = { view, left, right: view.split ? right : left };
      expect(readQuery(writeQuery(settings))).toEqual({ settings, problems: [] });
    }),
    { seed: 1 },
  );
  for (const settings of PRESETS.map(settingsOf)) expect(readQuery(writeQuery(settings)).settings).toEqual(settings);
});

test('the address holds only what was changed', () => {
  expect(writeQuery(defaultSettings())).toBe('');
  const { settings } = readQuery('right.anisotropy=16&split=true&fogColor=%23FF0000&wrapS=REPEAT');
  expect(writeQuery(settings)).toBe('split=true&fogColor=ff0000&right.anisotropy=16');
});

test.each([
  'anisotropy=17',
  'anisotropy=1.5',
  'lodBias=',
  'yaw=NaN',
  'affine=yes',
  'minFilter=CUBIC',
  'borderColor=fff',
  'right.yaw=3',
  'wraps=CLAMP',
  'unit1.fog=EXP',
])('%s is reported and ignored', (query) => {
  const { settings, problems } = readQuery(query);
  expect(settings).toEqual(defaultSettings());
  expect(problems).toEqual([expect.stringContaining(query.split('=')[0])]);
});

test('parameters that are not ours pass without a word, and a pixel outside the picture does not', () => {
  const query = 'utm_source=news&fbclid=1&constructor=1&__proto__=1';
  expect(readQuery(query)).toEqual({ settings: defaultSettings(), problems: [] });
  expect(readQuery('x=600&y=10')).toEqual({
    settings: defaultSettings(),
    problems: [expect.stringContaining('512×384')],
  });
  expect(readQuery('width=800&x=600&y=10').problems).toEqual([]);
});

test('links that release 0.1.0 wrote still give the calls that it listed for them', () => {
  const links = JSON.parse(readFileSync(new URL('released/lab-links.json', import.meta.url), 'utf8'));
  expect(links.length).toBeGreaterThan(3);
  for (const { query, calls } of links) {
    const { settings, problems } = readQuery(query);
    expect([problems, `?${writeQuery(settings)}`]).toEqual([[], query]);
    const sections = [
      imageCalls(settings.left, [{ ...IMAGE, width: 256, height: 256 }]),
      ...frameCalls(settings.view, settings.left),
    ];
    expect(printCalls(sections, 'JavaScript')).toBe(calls.trimEnd());
  }
});

test('texture space plots every triangle of a large model', () => {
  const identity = Array.from({ length: 16 }, (_, i) => Number(i % 5 === 0));
  const draw = {
    positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    texCoords: Float32Array.of(0, 0, 9, 0, 0, 9),
    triangles: Uint8Array.from({ length: 30_000 }, (_, i) => i % 3),
    ...{ modelview: identity, projection: identity, textureMatrix: identity },
  };
  const polygons = visiblePolygons([draw], defaultSettings().left);
  expect([polygons.length, polygons[0].flat()]).toEqual([10_000, [...draw.texCoords]]);
});

test('a change goes to the side that is being edited', () => {
  const store = new Store(defaultSettings());
  store.changeLook({ lodBias: 1 });
  store.changeView({ split: true });
  store.changeLook({ anisotropy: 4 });
  store.edit('left');
  store.changeLook({ affine: true });
  expect(writeQuery(store.settings)).toBe('split=true&affine=true&lodBias=1&right.anisotropy=4&right.affine=false');
});

test('the calls for any settings are valid, and the printed ones are those that run', () => {
  const { gl, warnings } = cpuContext();
  const recording = (log: unknown[]) =>
    new Proxy(
      {},
      { get: (_, name) => (typeof gl[name] === 'number' ? gl[name] : (...values) => log.push([name, values])) },
    );
  fc.assert(
    fc.property(anyView, anyLook, (view, look) => {
      const sections = callsFor(view, look);
      runCalls(gl, sections);
      expect([gl.getError(), warnings]).toEqual([0, []]);
      const [ran, copied] = [[], []];
      runCalls(recording(ran), sections);
      const copy = new Function('gl', 'pixels', 'secondPixels', 'faces', printCalls(sections, 'JavaScript'));
      copy(recording(copied), IMAGE.data, IMAGE.data, Array(6).fill(IMAGE.data));
      expect(copied).toEqual(ran);
    }),
    { seed: 1 },
  );
});

test('every setting of the look reaches the calls', () => {
  const { view, left } = defaultSettings();
  const inUse = { envMode: 'COMBINE', rgbFunction: 'INTERPOLATE', alphaFunction: 'INTERPOLATE', specular: 1 };
  const second = Object.fromEntries(
    Object.entries({ ...inUse, image: 'bricks' }).map(([key, value]) => [`unit1.${key}`, value]),
  );
  const bases = ['LINEAR', 'EXP'].map((fog) => ({
    ...left,
    ...inUse,
    ...second,
    target: 'TEXTURE_3D',
    texGen: 'EYE_LINEAR',
    fog,
  }));
  const print = (look) => printCalls(callsFor(view, look), 'C');
  // A model's own wrap modes are put on as its parts are drawn.
  for (const [key, field] of Object.entries(LOOK_FIELDS).filter(([name]) => name !== 'ownWraps')) {
    const values = fc.sample(anyValue(field), { numRuns: 20, seed: 1 });
    expect(
      bases.some((base) => values.some((value) => print({ ...base, [key]: value }) !== print(base))),
      key,
    ).toBe(true);
  }
});

test('calls print as C', () => {
  const calls: Call[] = [['fogfv', 'FOG_COLOR', [1 / 3, 0, 0, 1]], ['loadIdentity']];
  expect(printCalls([{ title: 'Fog', calls }], 'C')).toBe(
    '// Fog\nglFogfv(GL_FOG_COLOR, (GLfloat[]){0.3333, 0, 0, 1});\nglLoadIdentity();',
  );
});

test.each([
  ['REPEAT', [1, 2, 0, 1, 2, 0, 1]],
  ['MIRRORED_REPEAT', [1, 0, 0, 1, 2, 2, 1]],
  ['CLAMP_TO_EDGE', [0, 0, 0, 1, 2, 2, 2]],
  ['CLAMP_TO_BORDER', [BORDER, BORDER, 0, 1, 2, BORDER, BORDER]],
] as const)('the diagrams wrap as %s does', (wrap, expected) => {
  expect([-2, -1, 0, 1, 2, 3, 4].map((index) => wrapIndex(index, 3, wrap))).toEqual(expected);
});

test('the home scene settles on a size that its adapter can keep up with', () => {
  const settle = (microsecondsAPixel: number) => {
    const resolution = new Resolution();
    for (let i = 0; i < 30; i++) resolution.record(((resolution.width ** 2 / 1.6) * microsecondsAPixel) / 1000, 1200);
    return resolution.width;
  };
  expect([settle(0.001), settle(10)]).toEqual([1200, 320]);
  expect(settle(0.15)).toBeGreaterThan(560);
  expect(settle(0.15)).toBeLessThan(900);
});
