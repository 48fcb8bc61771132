// Seeded scenes of random state and geometry: `{ width, height, calls }`, where a call is [name, ...arguments], a
// string is a constant and `{ bytes }` is memory.
import { Dice, memory } from './dice.mjs';
import { accumulated, drawnTextures } from './frame-buffers.mjs';
import { mixedStages, randomFragmentShader, randomVertexShader, vertexTexture } from './shaders.mjs';
import * as states from './states.mjs';

const POLYGONS = 'TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON';
const LINES = 'LINES LINE_STRIP LINE_LOOP';
const SIZE = 64;

/** Some vertices are outside the view, and some behind the eye. */
const camera = (dice) => [
  ...dice.maybe(0.2, () => [['viewport', dice.int(-9, 9), dice.int(-9, 9), dice.int(40, 80), dice.int(40, 80)]]),
  ['matrixMode', 'PROJECTION'],
  dice.chance(0.8) ? ['frustum', -0.4, 0.4, -0.4, 0.4, 0.8, 6] : ['ortho', -1.2, 1.2, -1.2, 1.2, 1, 4],
  ['matrixMode', 'MODELVIEW'],
  ['translatef', 0, 0, dice.pick([-3, -2.5, -2.5, -1.2])],
  ['rotatef', dice.float(0, 360), ...dice.floats(3, -1, 1)],
  ['scalef', ...dice.floats(3, 0.7, 1.3)],
];

/** One unit of object space is one pixel, so that vertices can land exactly on the ties. */
const pixelGrid = [
  ['matrixMode', 'PROJECTION'],
  ['ortho', 0, SIZE, 0, SIZE, -1, 1],
  ['matrixMode', 'MODELVIEW'],
];

const attributes = (dice) => [
  ['color4f', ...dice.floats(4)],
  ['secondaryColor3f', ...dice.floats(3, 0, 0.5)],
  ['normal3f', ...dice.floats(3, -0.8, 0.8)],
  ['fogCoordf', dice.float(0, 5)],
  ...[0, 1].map((unit) => [
    'multiTexCoord4f',
    `TEXTURE${unit}`,
    ...dice.floats(3, -1, 2),
    dice.chance(0.9) ? 1 : dice.float(0.5, 2),
  ]),
];

/** Quads and polygons must be convex, or GL does not say what they look like. */
function outline(dice, mode) {
  const tilt = dice.floats(3, -0.7, 0.7);
  const [start, radius, turn] = [dice.float(0, 4), dice.float(0.6, 1.6), dice.pick([1, -1])];
  const count = mode === 'POLYGON' ? dice.int(3, 6) : 4;
  // A point on a circle, from the tangent of half its angle, which needs no trigonometry.
  const around = (i) => {
    const quarters = (start + (4 * i) / count) % 4;
    const t = quarters % 1;
    const [c, s] = [(1 - t * t) / (1 + t * t), (2 * t) / (1 + t * t)];
    const [x, y] = [
      [c, s],
      [-s, c],
      [-c, -s],
      [s, -c],
    ][Math.floor(quarters)];
    return [radius * x, radius * y * turn, tilt[0] * x + tilt[1] * y + tilt[2]].map(Math.fround);
  };
  return (mode === 'QUAD_STRIP' ? [0, 1, 3, 2] : [...Array(count).keys()]).map(around);
}

function primitive(dice, modes, inside = () => []) {
  const mode = dice.pick(modes);
  const isFlat = ['QUADS', 'QUAD_STRIP', 'POLYGON'].includes(mode);
  const places = isFlat
    ? outline(dice, mode)
    : Array.from({ length: mode === 'POINTS' ? 20 : 6 }, () => dice.floats(3, -1.3, 1.3));
  // Mesa lets edge flags hide the edges of strips and fans too, against section 2.6.2.
  const edgeFlag = () => ['edgeFlag', +(dice.chance(0.8) || /STRIP|FAN/.test(mode))];
  return [
    ['begin', mode],
    ...places.flatMap((place) => [...inside(), ...attributes(dice), edgeFlag(), ['vertex3f', ...place]]),
    ['end'],
  ];
}

function onTies(dice, modes) {
  const mode = dice.pick(modes);
  const step = dice.pick([1, 0.5, 0.5, 0.25]);
  let place = [dice.int(4, 60), dice.int(4, 60)];
  const vertex = () => {
    const free = dice.int(0, 3);
    place = place.map((old, axis) => (free === axis ? old : Math.round(dice.float(2, 62) / step) * step));
    return [
      ['color3f', ...dice.floats(3, 0.3, 1)],
      ['vertex2f', ...place],
    ];
  };
  return [['shadeModel', 'FLAT'], ['begin', mode], ...dice.repeat(mode === 'POINTS' ? 30 : 6, vertex), ['end']];
}

function pixelRectangle(dice) {
  const [width, height] = [dice.int(1, 24), dice.int(1, 24)];
  const place = dice.chance()
    ? ['windowPos3f', ...dice.floats(2, -4, 56), dice.float()]
    : ['rasterPos3f', ...dice.floats(3, -1, 1)];
  // Mesa rounds the raster position before it zooms, against section 3.6.4. With whole factors that changes nothing.
  const zoom = ['pixelZoom', dice.pick([1, 1, 2, -1]), dice.pick([1, 1, 3, -1])];
  const depths = memory(Float32Array.from(dice.floats(width * height)));
  const draw = dice.pick([
    ['bitmap', width, height, dice.float(-3, 3), dice.float(-3, 3), 5, 2, dice.bytes(4 * height)],
    [
      'drawPixels',
      width,
      height,
      dice.pick('RGBA BGRA RGB LUMINANCE_ALPHA'),
      'UNSIGNED_BYTE',
      dice.bytes(4 * width * height),
    ],
    ['drawPixels', width, height, 'DEPTH_COMPONENT', 'FLOAT', depths],
    ['copyPixels', dice.int(0, 40), dice.int(0, 40), width, height, 'COLOR'],
  ]);
  return [...attributes(dice), place, zoom, draw];
}

/** A patch whose control points are a bent grid, with any of the other maps. */
function evaluatedSurface(dice) {
  const map = (name, size, point) => {
    const [uOrder, vOrder] = [dice.int(2, 5), dice.int(2, 4)];
    const points = dice.repeat(uOrder, (i) => dice.repeat(vOrder, (j) => point(i / (uOrder - 1), j / (vOrder - 1))));
    return [
      ['map2f', `MAP2_${name}`, -1, 2, size * vOrder, uOrder, 0, 1, size, vOrder, points],
      ['enable', `MAP2_${name}`],
    ];
  };
  const place = (u, v) => [2 * u - 1, 2 * v - 1, dice.float(-0.8, 0.8)].map(Math.fround);
  const [columns, rows] = [dice.int(1, 6), dice.int(1, 6)];
  return [
    ...map('VERTEX_3', 3, place),
    ...dice.maybe(0.3, () => map('VERTEX_4', 4, (u, v) => [...place(u, v), dice.float(0.7, 1.5)])),
    ...dice.maybe(0.5, () => map('COLOR_4', 4, () => dice.floats(4))),
    ...dice.maybe(0.5, () => map('NORMAL', 3, () => dice.floats(3, -1, 1))),
    ...dice.maybe(0.7, () => map('TEXTURE_COORD_2', 2, () => dice.floats(2))),
    [dice.pick('enable disable'), 'AUTO_NORMAL'],
    ['mapGrid2f', columns, -1, 2, rows, 0, 1],
    ['evalMesh2', dice.pick('FILL FILL FILL LINE POINT'), 0, columns, 0, rows],
    ['begin', 'TRIANGLES'],
    ['evalPoint2', 0, 0],
    ...dice.repeat(2, () => [['evalCoord2f', ...dice.floats(2)]]),
    ['end'],
  ];
}

function compressedTexture(dice) {
  const format = `COMPRESSED_${dice.pick('RGB_S3TC_DXT1 RGBA_S3TC_DXT1 RGBA_S3TC_DXT3 RGBA_S3TC_DXT5 SRGB_ALPHA_S3TC_DXT5')}_EXT`;
  const [width, height] = [dice.int(8, 18), dice.int(4, 13)];
  const blocks = (columns, rows) => {
    const size = Math.ceil(columns / 4) * Math.ceil(rows / 4) * (format.includes('DXT1') ? 8 : 16);
    return [size, dice.bytes(size)];
  };
  return [
    ['compressedTexImage2D', 'TEXTURE_2D', 0, format, width, height, 0, ...blocks(width, height)],
    ['compressedTexSubImage2D', 'TEXTURE_2D', 0, 4, 0, 4, height, format, ...blocks(4, height)],
    ['texParameteri', 'TEXTURE_2D', 'TEXTURE_MIN_FILTER', 'LINEAR'],
    ['enable', 'TEXTURE_2D'],
  ];
}

/** The texture matrix stretches the usual coordinates over the rectangle. */
function rectangleTexture(dice) {
  const [width, height] = [dice.int(1, 9), dice.int(1, 9)];
  const set = (name, value) => ['texParameteri', 'TEXTURE_RECTANGLE', `TEXTURE_${name}`, value];
  const filter = dice.pick('NEAREST LINEAR');
  return [
    ['bindTexture', 'TEXTURE_RECTANGLE', dice.int(5, 6)],
    [
      'texImage2D',
      'TEXTURE_RECTANGLE',
      0,
      'RGBA',
      width,
      height,
      0,
      'RGBA',
      'UNSIGNED_BYTE',
      dice.bytes(4 * width * height),
    ],
    ...['MIN_FILTER', 'MAG_FILTER'].map((name) => set(name, filter)),
    ...['WRAP_S', 'WRAP_T'].map((name) => set(name, dice.pick('CLAMP CLAMP_TO_EDGE CLAMP_TO_BORDER'))),
    ['enable', 'TEXTURE_RECTANGLE'],
    [dice.pick('enable disable'), 'TEXTURE_GEN_T'],
    ['matrixMode', 'TEXTURE'],
    ['loadIdentity'],
    ...dice.maybe(0.7, () => [['scalef', width, height, 1]]),
    ['matrixMode', 'MODELVIEW'],
  ];
}

const inList = (dice, calls) =>
  dice.chance(0.3) ? [['newList', 1, 'COMPILE'], ...calls, ['endList'], ['callList', 1]] : calls;
const sometimesTextured = (dice) => dice.maybe(0.4, () => states.textureUnit(dice, 0, 'TEXTURE_2D'));

const testedPolygons = (dice) => [...states.fragmentOperations(dice), ...primitive(dice, POLYGONS)];

const KINDS = {
  fragments: (dice) => [
    ...camera(dice),
    ...dice.repeat(5, () => [
      ...states.fragmentOperations(dice),
      ...states.polygonState(dice),
      ...dice.maybe(0.1, () => [['clear', dice.pick('DEPTH_BUFFER_BIT STENCIL_BUFFER_BIT COLOR_BUFFER_BIT')]]),
      ...inList(dice, primitive(dice, POLYGONS)),
    ]),
  ],
  textures: (dice) => [
    ...camera(dice),
    ...dice.repeat(dice.int(1, 2), (unit) => states.textureUnit(dice, unit)),
    ...dice.repeat(2, () => primitive(dice, 'QUADS POLYGON')),
  ],
  lighting: (dice) => [
    ...camera(dice),
    ...sometimesTextured(dice),
    ...dice.repeat(2, () => [
      ...states.lightingState(dice),
      ...states.fogState(dice),
      ...states.polygonState(dice),
      ...inList(
        dice,
        primitive(dice, POLYGONS, () => dice.maybe(0.1, () => states.material(dice))),
      ),
    ]),
  ],
  lines: (dice) => [
    ...camera(dice),
    ...states.fogState(dice),
    ...dice.repeat(2, () => [
      ...states.lineState(dice),
      ['shadeModel', dice.pick('SMOOTH FLAT')],
      ...primitive(dice, LINES),
    ]),
  ],
  points: (dice) => [
    ...camera(dice),
    ...sometimesTextured(dice),
    ...states.fogState(dice),
    ...dice.repeat(3, () => [...states.pointState(dice), ...primitive(dice, 'POINTS')]),
  ],
  outlines: (dice) => [
    ...camera(dice),
    ...dice.repeat(3, () => [
      ...states.polygonState(dice),
      ...states.outlineState(dice),
      ...inList(dice, primitive(dice, POLYGONS)),
    ]),
  ],
  pixels: (dice) => [
    ...camera(dice),
    ...primitive(dice, POLYGONS),
    ...dice.repeat(5, () => [...states.fragmentOperations(dice), ...pixelRectangle(dice)]),
  ],
  triangleTies: (dice) => [...pixelGrid, ...dice.repeat(3, () => onTies(dice, 'TRIANGLES TRIANGLE_STRIP'))],
  lineTies: (dice) => [
    ...pixelGrid,
    ['lineWidth', dice.pick([1, 1, 1, 2, 3])],
    ...dice.repeat(2, () => onTies(dice, LINES)),
  ],
  pointTies: (dice) => [...pixelGrid, ...dice.repeat(3, () => [...states.pointState(dice), ...onTies(dice, 'POINTS')])],
  pixelBuffers: (dice) => [
    ['bindBuffer', 'PIXEL_UNPACK_BUFFER', 1],
    ['bufferData', 'PIXEL_UNPACK_BUFFER', 2048, dice.bytes(2048), 'STATIC_DRAW'],
    ...dice.repeat(4, () => [
      ['pixelStorei', 'UNPACK_SKIP_ROWS', dice.int(0, 2)],
      ['windowPos2i', dice.int(0, 50), dice.int(0, 50)],
      ...inList(dice, [
        ['drawPixels', dice.int(1, 16), 12, dice.pick('RGB BGRA'), 'UNSIGNED_BYTE', dice.int(0, 999)],
        ['bitmap', 20, dice.int(1, 20), 9, 9, 0, 0, dice.int(0, 999)],
      ]),
    ]),
  ],
  compressed: (dice) => [
    ...camera(dice),
    ...inList(dice, compressedTexture(dice)),
    ...primitive(dice, 'QUADS POLYGON'),
  ],
  rectangles: (dice) => [
    ...camera(dice),
    ...sometimesTextured(dice),
    ...dice.repeat(2, () => [...rectangleTexture(dice), ...primitive(dice, 'QUADS POLYGON')]),
    ...states.pointState(dice),
    ...primitive(dice, 'POINTS'),
  ],
  evaluators: (dice) => [
    ...camera(dice),
    ...sometimesTextured(dice),
    ...dice.maybe(0.7, () => states.lightingState(dice)),
    ...inList(dice, evaluatedSurface(dice)),
  ],
  targets: (dice) => [
    ...camera(dice),
    ...drawnTextures(dice, () => testedPolygons(dice)),
    ['enable', 'TEXTURE_2D'],
    ...primitive(dice, 'QUADS POLYGON'),
  ],
  accumulation: (dice) => [
    ...camera(dice),
    ...inList(
      dice,
      accumulated(dice, () => testedPolygons(dice)),
    ),
  ],
  stencilFaces: (dice) => [
    ...camera(dice),
    ...dice.repeat(5, () => [...inList(dice, states.separateStencil(dice)), ...primitive(dice, POLYGONS)]),
  ],
  combiners: (dice) => [
    ...camera(dice),
    ...states.textureUnit(dice, 0, 'TEXTURE_2D'),
    ...dice.repeat(2, () => [...states.vendorCombiner(dice), ...primitive(dice, 'QUADS POLYGON')]),
  ],
};

const WITH_SHADERS = {
  vertexShaders: randomVertexShader,
  fragmentShaders: randomFragmentShader,
  vertexTextures: vertexTexture,
  stages: (dice) => [
    ...camera(dice),
    ...mixedStages(dice),
    ...inList(
      dice,
      dice.repeat(3, () => primitive(dice, `${POLYGONS} ${POLYGONS} POINTS LINES`)),
    ),
  ],
};

/** Mesa draws none of these as tilegl does. */
const ANTIALIASED = {
  samples: (dice) => [
    ...camera(dice),
    ...sometimesTextured(dice),
    ...states.lineState(dice),
    ...states.pointState(dice),
    ...dice.repeat(5, (i) => [
      ...states.sampleOperations(dice),
      ...(i % 2 ? states.fragmentOperations(dice) : []),
      ...primitive(dice, i < 3 ? POLYGONS : `${LINES} POINTS POINTS`),
    ]),
    ...pixelRectangle(dice),
  ],
  smoothPolygons: (dice) => [
    ...camera(dice),
    ['enable', 'POLYGON_SMOOTH'],
    ...dice.repeat(3, () => testedPolygons(dice)),
  ],
  nicest: (dice) => [
    ...camera(dice),
    ['hint', 'TEXTURE_FILTERING_HINT', 'NICEST'],
    ...states.textureUnit(dice, 0, 'TEXTURE_2D'),
    ['texParameterf', 'TEXTURE_2D', 'TEXTURE_MAX_ANISOTROPY', dice.pick([2, 5.5, 16])],
    ['matrixMode', 'TEXTURE'],
    ['scalef', ...dice.floats(2, 1, 12), 1],
    ...dice.repeat(2, () => primitive(dice, 'QUADS POLYGON')),
  ],
};

/** The kinds that use fixed function alone. */
export const SCENE_KINDS = Object.keys(KINDS);
export const ANTIALIASED_KINDS = Object.keys(ANTIALIASED);
export const ALL_KINDS = [...SCENE_KINDS, ...Object.keys(WITH_SHADERS), ...ANTIALIASED_KINDS];

/** @param {string} kind One of ALL_KINDS. @param {number} seed @returns {{ width: number, height: number, samples: number, calls: unknown[][] }} */
export function randomScene(kind, seed) {
  const group = [KINDS, WITH_SHADERS, ANTIALIASED].find((kinds) => kind in kinds);
  const dice = new Dice(seed * 10 + Object.keys(group).indexOf(kind));
  const start = [
    ['clearColor', ...dice.floats(4, 0, 0.3)],
    ['clear', 'COLOR_BUFFER_BIT|DEPTH_BUFFER_BIT|STENCIL_BUFFER_BIT'],
  ];
  // Each count of samples comes with each of the block sizes that same-bytes.mjs gives its scenes.
  const samples = kind === 'samples' ? [4, 8, 16][(seed + Math.floor(seed / 3)) % 3] : 1;
  return { width: SIZE, height: SIZE, samples, calls: [...start, ...group[kind](dice)] };
}

/** Makes a scene's calls on a context. @param {import('tilegl').GL} gl @param {{ calls: unknown[][] }} scene @returns {void} */
export function play(gl, { calls }) {
  const results = {};
  const valueOfArgument = (argument) => {
    if (argument?.text !== undefined) return argument.text;
    if (argument?.ref !== undefined) return results[argument.ref];
    if (typeof argument === 'string') return argument.split('|').reduce((bits, name) => bits | gl[name], 0);
    if (Array.isArray(argument)) return argument.map(valueOfArgument);
    return argument?.bytes === undefined
      ? argument
      : Uint8Array.from(atob(argument.bytes), (letter) => letter.charCodeAt(0));
  };
  for (const [name, ...values] of calls) {
    const label = values.at(-1)?.as;
    results[label] = gl[name](...(label ? values.slice(0, -1) : values).map(valueOfArgument));
    // A read of a spoilt call may reject, and is not what a scene is about.
    results[label]?.catch?.(() => undefined);
  }
}
