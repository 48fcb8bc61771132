// Each model is a row of 8×8 cells, drawn at one unit to a pixel over black.
import { GltfBuilder, png, QUARTERS, quartersPng } from '../unit/toolkit/gltf/builder.js';
import { type Draw, expect, test } from './fixtures.js';

const encode = (linear: number) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
const decode = (byte: number) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
const shown = (...linear: number[]) => linear.map(encode);
const [BLACK, RED, WHITE] = [
  [0, 0, 0],
  [255, 0, 0],
  [255, 255, 255],
];
const [NEAREST, LINEAR, NEAREST_MIPMAP_NEAREST] = [9728, 9729, 9984];
const [REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT] = [10497, 33071, 33648];

/** A node, and the colour of each of its cell's pixels. */
type Cell = [name: string, node: object, expected: (x: number, y: number) => number[] | undefined];

async function expectCells(draw: Draw, model: GltfBuilder, cells: Cell[], { isLit = false, flipsZ = false } = {}) {
  model.json.scenes[0].nodes = [];
  for (const [i, [, node]] of cells.entries())
    model.root({ translation: [8 * i, 0, 0], children: [model.child(node)] });
  const frame = await draw(
    { width: 8 * cells.length, height: 8 },
    async (gl, _, { path, url, isLit, flipsZ }) => {
      gl.matrixMode(gl.PROJECTION);
      gl.ortho(0, gl.drawingBufferWidth, 0, 8, -20, 20);
      gl.matrixMode(gl.MODELVIEW);
      gl.lightfv(gl.LIGHT0, gl.POSITION, [0.6, 0, 0.8, 0]);
      gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0, 0, 0, 1]);
      gl.enable(gl.LIGHT0);
      if (isLit) gl.enable(gl.LIGHTING);
      if (flipsZ) gl.scalef(1, 1, -1);
      // None of this may reach the model.
      gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
      gl.pixelTransferf(gl.RED_SCALE, 0);
      gl.color3f(0, 0, 0);
      gl.matrixMode(gl.TEXTURE);
      for (const unit of [gl.TEXTURE0, gl.TEXTURE7]) {
        gl.activeTexture(unit);
        gl.enable(gl.TEXTURE_GEN_S);
        gl.scalef(3, 3, 3);
      }
      (await (await import(path)).loadGltf(gl, url)).draw();
      gl.pixelTransferf(gl.RED_SCALE, 1);
    },
    { path: '/src/toolkit/gltf/index.ts', url: model.url(), isLit, flipsZ },
  );
  expect(frame.warnings).toEqual([]);
  for (const [i, [name, , expected]] of cells.entries()) {
    await test.step(name, () => frame.expectPixels((x, y) => (x >> 3 === i ? expected(x % 8, y) : undefined), 1));
  }
}

const quarter = (right: boolean, lower: boolean) => QUARTERS[Number(right) + 2 * Number(lower)];
const upright = (x, y) => quarter(x >= 4, y < 4);

test('colours, textures and samplers', async ({ draw }) => {
  const model = new GltfBuilder();
  const textured = (image, sampler, TEXCOORD_0 = model.texCoords(), info = {}, factor = [1, 1, 1, 1]) => {
    const material = model.material(factor, {}, { index: model.texture(image, sampler), ...info });
    return { mesh: model.square(material, { TEXCOORD_0, TEXCOORD_1: model.texCoords(1, 0) }) };
  };
  const hard = { magFilter: NEAREST, minFilter: NEAREST };
  const wrapped = (wrapS, wrapT) => textured(quartersPng(), { ...hard, wrapS, wrapT }, model.texCoords(0, 2));
  const colored = (COLOR_0) => ({ mesh: model.square(model.material([1, 0.5, 1, 1]), { COLOR_0 }) });
  const ramp = png(2, 1, [0, 0, 0, 255, 255, 255, 255, 255]);
  const grey = (linear) => shown(linear, linear, linear);
  const transform = { KHR_texture_transform: { offset: [0, 1], rotation: Math.PI / 2, scale: [0.5, 1] } };
  const bytes = Uint8Array.from([0, 1, 2, 3].flatMap(() => [51, 255, 0, 0]));
  const shorts = model.accessor(Uint16Array.of(0, 65535, 65535, 65535, 65535, 0, 0, 0), 2, { normalized: true });
  await expectCells(draw, model, [
    ['no material', { mesh: model.square() }, () => WHITE],
    ['a factor', { mesh: model.square(model.material([0.5, 0.1, 1, 0.2])) }, () => [...shown(0.5, 0.1, 1), 255]],
    ['a texture', textured(quartersPng(), hard), upright],
    [
      'a factor and an opaque texture',
      textured(png(1, 1, [200, 100, 50, 0]), hard, undefined, {}, [0.5, 1, 1, 1]),
      () => [encode(0.5 * decode(200)), 100, 50, 255],
    ],
    [
      'vertex colours',
      colored(model.accessor([0, 1, 0, 1, 1, 0, 1, 1, 0, 0, 1, 0], 3)),
      (x) => shown((x + 0.5) / 8, 0.5, 0),
    ],
    ['normalized colours', colored(model.accessor(bytes, 4, { normalized: true })), () => [...shown(0.2, 0.5, 0), 255]],
    ['normalized coordinates', textured(quartersPng(), hard, shorts), upright],
    ['the second set', textured(quartersPng(), hard, undefined, { texCoord: 1 }), (x, y) => upright(7 - x, 7 - y)],
    [
      'a transform',
      textured(quartersPng(), hard, undefined, { extensions: transform }),
      (_, y) => quarter(y < 4, true),
    ],
    ['repeat and clamp', wrapped(REPEAT, CLAMP_TO_EDGE), (x, y) => quarter(x % 4 >= 2, y < 6)],
    ['mirror and repeat', wrapped(MIRRORED_REPEAT, REPEAT), (x, y) => quarter(x >= 2 && x < 6, y % 4 < 2)],
    [
      'a linear filter',
      textured(ramp, { magFilter: LINEAR, minFilter: LINEAR, wrapS: CLAMP_TO_EDGE }),
      (x) => grey(Math.min(1, Math.max(0, (x + 0.5) / 4 - 0.5))),
    ],
    [
      'mipmaps',
      textured(ramp, { ...hard, minFilter: NEAREST_MIPMAP_NEAREST }, model.texCoords(0, 16)),
      () => grey(0.5),
    ],
  ]);
});

test('emission, and the specular-glossiness workflow', async ({ draw }) => {
  for (const isLit of [false, true]) {
    const model = new GltfBuilder();
    const light = isLit ? 0.8 : 1;
    const [quarters, grey] = [
      { index: model.texture(quartersPng()) },
      { index: model.texture(png(1, 1, [99, 99, 99, 255])) },
    ];
    const sets = { TEXCOORD_0: model.texCoords(), TEXCOORD_1: model.texCoords(1, 0) };
    const cell = (base, more, baseTexture = undefined) => ({
      mesh: model.square(model.material(base, more, baseTexture), sets),
    });
    const black = [0, 0, 0, 1];
    const glossy = (values) => ({ extensions: { KHR_materials_pbrSpecularGlossiness: values } });
    const strong = { KHR_materials_emissive_strength: { emissiveStrength: 4 } };
    model.json.extensionsRequired = ['KHR_materials_pbrSpecularGlossiness'];
    await expectCells(
      draw,
      model,
      [
        ['a factor', cell([0.5, 0, 0, 1], { emissiveFactor: [0.25, 0.5, 0] }), () => shown(0.5 * light + 0.25, 0.5, 0)],
        ['a texture', cell(black, { emissiveFactor: [1, 1, 1], emissiveTexture: quarters }), upright],
        ['a texture with no factor', cell(black, { emissiveTexture: quarters }), () => BLACK],
        [
          'both, on another set, over a base texture',
          cell(undefined, { emissiveFactor: [0.5, 0.25, 0], emissiveTexture: { ...quarters, texCoord: 1 } }, grey),
          (x, y) =>
            [0.5, 0.25, 0].map((factor, i) => encode(light * decode(99) + factor * decode(upright(7 - x, 7 - y)[i]))),
        ],
        ['a strength', cell(black, { emissiveFactor: [0.1, 1, 0], extensions: strong }), () => shown(0.4, 1, 0)],
        ['blended', cell([0, 0, 0, 0.5], { emissiveFactor: [1, 0, 0], alphaMode: 'BLEND' }), () => shown(0.5, 0, 0)],
        ['unlit', cell(black, { emissiveFactor: [1, 1, 1], extensions: { KHR_materials_unlit: {} } }), () => BLACK],
        [
          'a diffuse factor and texture',
          cell(black, glossy({ diffuseFactor: [1, 0.5, 1, 1], diffuseTexture: quarters })),
          (x, y) => [1, 0.5, 1].map((factor, i) => encode(light * factor * decode(upright(x, y)[i]))),
        ],
        [
          'a metal',
          cell(black, glossy({ diffuseFactor: black, specularFactor: [1, 0.5, 0] })),
          () => shown(light, light / 2, 0),
        ],
      ],
      { isLit },
    );
  }
});

test('nodes, modes, accessors, faces and lighting', async ({ draw }) => {
  const model = new GltfBuilder();
  const small = model.square(undefined, {}, 2);
  const where = (isInside) => (x, y) => (isInside(x, y) ? WHITE : BLACK);
  const box = (left, bottom, right, top) => where((x, y) => x >= left && x < right && y >= bottom && y < top);
  const drawn = (mode, points) => ({
    mesh: model.mesh(
      {
        POSITION: model.accessor(
          points.flatMap((p) => [...p, 0]),
          3,
        ),
      },
      { mode },
    ),
  });
  const path = [
    [1.5, 1.5],
    [6.5, 1.5],
    [6.5, 6.5],
    [1.5, 6.5],
  ];
  /** The bottom, right, top and left of `path`. A corner belongs to the line that starts there. */
  const sides = (...chosen) =>
    where((x, y) =>
      [
        y === 1 && x >= 1 && x < 6,
        x === 6 && y >= 1 && y < 6,
        y === 6 && x > 1 && x <= 6,
        x === 1 && y > 1 && y <= 6,
      ].some((isOn, side) => isOn && chosen.includes(side)),
    );
  const fan = (POSITION) => ({ mesh: model.mesh({ POSITION }, { mode: 6 }) });
  const sparse = {
    count: 3,
    indices: { bufferView: model.view(Uint8Array.of(1, 2, 3)), componentType: 5121 },
    values: { bufferView: model.view(Float32Array.of(4, 0, 0, 4, 6, 0, 0, 6, 0)) },
  };
  const strided = model.view(Int16Array.of(9, 0, 0, 0, 9, 5, 0, 0, 9, 5, 3, 0, 9, 0, 3, 0), { byteStride: 8 });
  const turned = (mesh) => ({ mesh, translation: [8, 0, 0], rotation: [0, 1, 0, 0] });
  const twoSided = model.square(model.material([1, 0, 0, 1], { doubleSided: true }));
  const mirrored = (mesh) => ({ mesh, translation: [8, 0, 0], scale: [-1, 1, 1] });
  await expectCells(draw, model, [
    [
      'a chain',
      {
        translation: [6, 1, 0],
        rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2],
        scale: [2, 1, 1],
        children: [model.child({ mesh: small, translation: [1, 0, 0] })],
      },
      box(4, 3, 6, 7),
    ],
    [
      'a shear',
      { mesh: small, matrix: [1, 0, 0, 0, 2, 2, 0, 0, 0, 0, 1, 0, 0.25, 0, 0, 1] },
      where((x, y) => y < 4 && x > y && x <= y + 2),
    ],
    ['a mirror', mirrored(small), box(6, 0, 8, 2)],
    ['a single-sided back', turned(model.square()), () => BLACK],
    ['a double-sided back', turned(twoSided), () => RED],
    ['points', drawn(0, path), where((x, y) => x % 5 === 1 && y % 5 === 1)],
    ['lines', drawn(1, path), sides(0, 2)],
    ['a loop', drawn(2, path), sides(0, 1, 2, 3)],
    ['a line strip', drawn(3, path), sides(0, 1, 2)],
    [
      'a triangle strip',
      drawn(5, [
        [0, 4],
        [0, 0],
        [3, 4],
        [3, 0],
        [7, 4],
        [7, 0],
      ]),
      box(0, 0, 7, 4),
    ],
    [
      'a fan',
      drawn(6, [
        [1, 1],
        [5, 1],
        [5, 7],
        [1, 7],
      ]),
      box(1, 1, 5, 7),
    ],
    [
      'sparse over zeros',
      fan(model.accessor(new Float32Array(12), 3, { bufferView: undefined, sparse })),
      box(0, 0, 4, 6),
    ],
    [
      'sparse over an offset',
      fan(model.accessor(new Float32Array(15), 3, { byteOffset: 12, count: 4, sparse })),
      box(0, 0, 4, 6),
    ],
    [
      'interleaved shorts',
      fan(model.accessor(new Int16Array(12), 3, { bufferView: strided, byteOffset: 2 })),
      box(0, 0, 5, 3),
    ],
  ]);

  // The light comes from (0.6, 0, 0.8).
  const lit = (cosine) => () => shown(cosine, cosine, cosine);
  const leaning = model.square(undefined, {
    NORMAL: model.accessor(
      [0, 1, 2, 3].flatMap(() => [0.8, 0, 0.6]),
      3,
    ),
  });
  const roof = model.accessor([0, 8, 0, 0, 0, 0, 4, 8, 3, 4, 0, 3, 8, 8, 0, 8, 0, 0], 3);
  const unlit = model.material([0.5, 0.5, 0.5, 1], { extensions: { KHR_materials_unlit: {} } });
  await expectCells(
    draw,
    model,
    [
      ['normals', { mesh: leaning }, lit(0.96)],
      ['scaled normals', { mesh: leaning, scale: [1, 1, 0.75] }, lit(1.4 * Math.SQRT1_2)],
      ['mirrored normals', mirrored(leaning), lit(0)],
      ['no normals', { mesh: model.mesh({ POSITION: roof }, { mode: 5 }) }, (x) => lit(x < 4 ? 0.28 : 1)()],
      ['a lit back', turned(twoSided), () => shown(0.8, 0, 0)],
      ['an unlit material', { mesh: model.square(unlit) }, lit(0.5)],
      ['lines with no normals', drawn(1, path), sides(0, 2)],
    ],
    { isLit: true },
  );
});

test('alpha modes', async ({ draw }) => {
  for (const flipsZ of [false, true]) {
    const model = new GltfBuilder();
    const layer = (color, z, alphaMode = 'BLEND') =>
      model.child({
        mesh: model.square(model.material(color, { alphaMode, doubleSided: true })),
        translation: [0, 0, z],
      });
    const index = model.texture(
      png(
        4,
        1,
        [60, 120, 135, 250].flatMap((alpha) => [255, 0, 0, alpha]),
      ),
    );
    const faded = (more, alpha = 1) => ({
      mesh: model.square(model.material([1, 1, 1, alpha], { doubleSided: true, ...more }, { index }), {
        TEXCOORD_0: model.texCoords(),
      }),
    });
    const from = (column) => (x) => (x >= column ? RED : BLACK);
    const pair = () => [layer([1, 0, 0, 0.5], 2), layer([0, 1, 0, 0.5], -2)];
    await expectCells(
      draw,
      model,
      [
        ['the default cutoff', faded({ alphaMode: 'MASK' }), from(4)],
        ['a cutoff and a factor', faded({ alphaMode: 'MASK', alphaCutoff: 0.3 }, 0.5), from(6)],
        [
          'a cutoff over 1',
          { mesh: model.square(model.material(undefined, { alphaMode: 'MASK', alphaCutoff: 1.1 })) },
          () => BLACK,
        ],
        ['a blended texture', faded({ alphaMode: 'BLEND' }), (x) => shown([60, 120, 135, 250][x >> 1] / 255, 0, 0)],
        ['back to front', { children: pair() }, () => (flipsZ ? shown(0.25, 0.5, 0) : shown(0.5, 0.25, 0))],
        [
          'a solid between',
          { children: [...pair(), layer([0, 0, 1, 1], 0, 'OPAQUE')] },
          () => [...(flipsZ ? shown(0, 0.5, 0.5) : shown(0.5, 0, 0.5)), 255],
        ],
      ],
      { flipsZ },
    );
  }
});

test('a single-sided face shows under a projection with y down', async ({ draw }) => {
  const model = new GltfBuilder();
  model.root({ mesh: model.square() });
  const frame = await draw(
    { width: 8, height: 8 },
    async (gl, _, { path, url }) => {
      gl.matrixMode(gl.PROJECTION);
      gl.ortho(0, 8, 8, 0, -20, 20);
      (await (await import(path)).loadGltf(gl, url)).draw();
    },
    { path: '/src/toolkit/gltf/index.ts', url: model.url() },
  );
  frame.expectPixels(() => WHITE);
});
