// Random GL state, as lists of calls. Each function takes a Dice.
import { memory } from './dice.mjs';

const COMPARISONS = 'LESS LEQUAL GREATER GEQUAL NOTEQUAL ALWAYS';
const FACES = 'FRONT BACK FRONT_AND_BACK';
const FACTORS = `ZERO ONE SRC_COLOR ONE_MINUS_SRC_COLOR DST_COLOR ONE_MINUS_DST_COLOR SRC_ALPHA ONE_MINUS_SRC_ALPHA
  DST_ALPHA ONE_MINUS_DST_ALPHA CONSTANT_COLOR ONE_MINUS_CONSTANT_COLOR CONSTANT_ALPHA ONE_MINUS_CONSTANT_ALPHA`;
const EQUATIONS = 'FUNC_ADD FUNC_ADD FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN MAX';
const STENCIL_OPERATIONS = 'KEEP ZERO REPLACE INCR DECR INVERT INCR_WRAP DECR_WRAP';

/** Enables a capability with the given calls, or disables it. */
const switched = (dice, probability, name, calls = () => []) =>
  dice.chance(probability) ? [['enable', name], ...calls()] : [['disable', name]];

export const fragmentOperations = (dice) => [
  ...switched(dice, 0.5, 'DEPTH_TEST', () => [
    ['depthFunc', dice.pick(COMPARISONS)],
    ['depthMask', +dice.chance(0.8)],
  ]),
  ...switched(dice, 0.25, 'ALPHA_TEST', () => [
    ['alphaFunc', dice.pick('LESS LEQUAL GREATER GEQUAL'), dice.float(0.2, 0.8)],
  ]),
  ...switched(dice, 0.3, 'SCISSOR_TEST', () => [
    ['scissor', dice.int(-8, 30), dice.int(-8, 30), dice.int(0, 70), dice.int(0, 70)],
  ]),
  ...switched(dice, 0.3, 'STENCIL_TEST', () => [
    ['stencilFunc', dice.pick(`EQUAL ${COMPARISONS}`), dice.int(0, 3), dice.pick([255, 255, 1, 2])],
    ['stencilOp', ...[0, 1, 2].map(() => dice.pick(STENCIL_OPERATIONS))],
    ['stencilMask', dice.pick([255, 255, 3, 6])],
  ]),
  ...switched(dice, 0.5, 'BLEND', () => [
    ['blendFuncSeparate', dice.pick(`SRC_ALPHA_SATURATE ${FACTORS}`), ...[0, 1, 2].map(() => dice.pick(FACTORS))],
    ['blendEquationSeparate', dice.pick(EQUATIONS), dice.pick(EQUATIONS)],
    ['blendColor', ...dice.floats(4)],
  ]),
  ['colorMask', ...[0, 1, 2, 3].map(() => +dice.chance(0.92))],
];

export const separateStencil = (dice) => [
  ['enable', 'STENCIL_TEST'],
  ...['FRONT', 'BACK'].flatMap((face) => [
    ['stencilFuncSeparate', face, dice.pick(`EQUAL ${COMPARISONS}`), dice.int(0, 2), dice.pick([255, 255, 1])],
    ['stencilOpSeparate', face, ...[0, 1, 2].map(() => dice.pick(STENCIL_OPERATIONS))],
    ['stencilMaskSeparate', face, dice.pick([255, 255, 3])],
  ]),
];

export const polygonState = (dice) => [
  ['shadeModel', dice.pick('SMOOTH SMOOTH FLAT')],
  ['frontFace', dice.pick('CW CCW')],
  ...switched(dice, 0.25, 'CULL_FACE', () => [['cullFace', dice.pick('FRONT BACK')]]),
  ...switched(dice, 0.15, 'POLYGON_STIPPLE', () => [['polygonStipple', dice.bytes(128)]]),
  ...switched(dice, 0.2, 'POLYGON_OFFSET_FILL', () => [['polygonOffset', dice.float(-3, 3), dice.float(-9000, 9000)]]),
  ...switched(dice, 0.2, 'CLIP_PLANE2', () => [['clipPlane', 'CLIP_PLANE2', [...dice.floats(3, -1, 1), 0.3]]]),
];

export const sampleOperations = (dice) => [
  ...Object.entries({
    MULTISAMPLE: 0.85,
    SAMPLE_COVERAGE: 0.2,
    SAMPLE_ALPHA_TO_COVERAGE: 0.2,
    SAMPLE_ALPHA_TO_ONE: 0.2,
    FRAMEBUFFER_SRGB: 0.3,
  }).map(([name, chance]) => [dice.chance(chance) ? 'enable' : 'disable', name]),
  ['sampleCoverage', dice.float(), dice.int(0, 1)],
];

export const lineState = (dice) => [
  ['lineWidth', dice.pick([1, 1, 1, 2, 3, 4.4, 7])],
  ...switched(dice, 0.3, 'LINE_STIPPLE', () => [['lineStipple', dice.int(1, 3), dice.int(1, 0xffff)]]),
];

export const pointState = (dice) => [
  ['pointSize', dice.pick([1, 1, 2, 3, 4, 5.3, 8.6])],
  ...switched(dice, 0.3, 'POINT_SPRITE', () => [
    ['texEnvi', 'POINT_SPRITE', 'COORD_REPLACE', +dice.chance(0.7)],
    ['pointParameteri', 'POINT_SPRITE_COORD_ORIGIN', dice.pick('UPPER_LEFT LOWER_LEFT')],
  ]),
];

export const outlineState = (dice) => [
  // Mesa stipples outlines too, against section 3.5.4.
  ['disable', 'POLYGON_STIPPLE'],
  ['polygonMode', 'FRONT', dice.pick('LINE LINE POINT FILL')],
  ['polygonMode', 'BACK', dice.pick('LINE LINE POINT FILL')],
];

export const fogState = (dice) =>
  switched(dice, 0.5, 'FOG', () => [
    ['fogi', 'FOG_MODE', dice.pick('LINEAR EXP EXP2')],
    ['fogfv', 'FOG_COLOR', dice.floats(4)],
    ['fogf', 'FOG_DENSITY', dice.float(0, 0.6)],
    ['fogf', 'FOG_START', dice.float(0, 2)],
    ['fogf', 'FOG_END', dice.float(3, 6)],
    ['fogi', 'FOG_COORD_SRC', dice.pick('FRAGMENT_DEPTH FRAGMENT_DEPTH FOG_COORD')],
  ]);

const light = (dice, name) => [
  ...['AMBIENT', 'DIFFUSE', 'SPECULAR'].map((part, i) => ['lightfv', name, part, dice.floats(4, 0, i ? 1 : 0.2)]),
  ['lightfv', name, 'POSITION', [...dice.floats(3, -3, 3), dice.pick([0, 1, 1])]],
  ['lightfv', name, 'SPOT_DIRECTION', dice.floats(3, -1, 1)],
  ['lightf', name, 'SPOT_CUTOFF', dice.pick([180, 180, 80, 50])],
  ['lightf', name, 'SPOT_EXPONENT', dice.float(0, 4)],
  ['lightf', name, 'LINEAR_ATTENUATION', dice.float(0, 0.2)],
  ['lightf', name, 'QUADRATIC_ATTENUATION', dice.float(0, 0.05)],
];

export const material = (dice) => [
  [
    'materialfv',
    dice.pick(FACES),
    dice.pick('AMBIENT DIFFUSE SPECULAR SPECULAR EMISSION AMBIENT_AND_DIFFUSE'),
    dice.floats(4, 0, 0.8),
  ],
  ['materialf', dice.pick(FACES), 'SHININESS', dice.float(0, 20)],
];

export const lightingState = (dice) => [
  ...switched(dice, 0.85, 'LIGHTING'),
  ...switched(dice, 0.5, 'COLOR_SUM'),
  ...switched(dice, 0.5, 'NORMALIZE'),
  ...switched(dice, 0.3, 'RESCALE_NORMAL'),
  ...dice.repeat(3, (i) => switched(dice, 0.7, `LIGHT${3 * i}`, () => light(dice, `LIGHT${3 * i}`))),
  ['lightModeli', 'LIGHT_MODEL_TWO_SIDE', +dice.chance()],
  ['lightModeli', 'LIGHT_MODEL_LOCAL_VIEWER', +dice.chance()],
  ['lightModeli', 'LIGHT_MODEL_COLOR_CONTROL', dice.pick('SINGLE_COLOR SEPARATE_SPECULAR_COLOR')],
  ['disable', 'COLOR_MATERIAL'],
  ...dice.repeat(3, () => material(dice)),
  // Without a draw here, Mesa lets these materials override the colour that they are about to track.
  ['begin', 'POINTS'],
  ['vertex4f', 0, 0, 0, -1],
  ['end'],
  ['colorMaterial', dice.pick(FACES), dice.pick('AMBIENT DIFFUSE SPECULAR EMISSION AMBIENT_AND_DIFFUSE')],
  ...switched(dice, 0.5, 'COLOR_MATERIAL'),
];

/** Neighbouring texels differ a little, so that a filter's rounding cannot pass for a fault. */
function gentleImage(dice, size) {
  const waves = [0, 1, 2, 3].map(() => dice.floats(4, 0, 2));
  const texel = (_, i) => {
    const place = [
      (i >> 2) % size[0],
      Math.floor((i >> 2) / size[0]) % size[1],
      Math.floor((i >> 2) / (size[0] * size[1])),
    ];
    const phase = place.reduce((sum, at, axis) => sum + (at / size[axis]) * waves[i & 3][axis], waves[i & 3][3]);
    return 30 + 195 * Math.abs((phase % 2) - 1);
  };
  return memory(Uint8Array.from({ length: 4 * size[0] * size[1] * size[2] }, texel));
}

function images(dice, target) {
  const format = dice.pick('RGBA RGBA RGB LUMINANCE LUMINANCE_ALPHA ALPHA INTENSITY SRGB8_ALPHA8');
  const side = () => dice.pick([1, 4, 8, 8, 16, 16, 32, 5, 12]);
  const dimensions = { TEXTURE_1D: 1, TEXTURE_3D: 3 }[target] ?? 2;
  const width = side();
  const isCube = target === 'TEXTURE_CUBE_MAP';
  const size = [width, isCube ? width : dimensions > 1 ? side() : 1, dimensions > 2 ? dice.pick([1, 3, 4, 8]) : 1];
  const faces = isCube
    ? ['X', 'Y', 'Z'].flatMap((axis) => [`${target}_POSITIVE_${axis}`, `${target}_NEGATIVE_${axis}`])
    : [target];
  return [
    ...faces.map((face) => [
      `texImage${dimensions}D`,
      face,
      0,
      format,
      ...size.slice(0, dimensions),
      0,
      'RGBA',
      'UNSIGNED_BYTE',
      gentleImage(dice, size),
    ]),
    ['generateMipmap', target],
  ];
}

function combiner(dice, half) {
  const operands = `${half === 'RGB' ? 'SRC_COLOR ONE_MINUS_SRC_COLOR ' : ''}SRC_ALPHA ONE_MINUS_SRC_ALPHA`;
  return [
    [
      'texEnvi',
      'TEXTURE_ENV',
      `COMBINE_${half}`,
      dice.pick(`REPLACE MODULATE ADD ADD_SIGNED SUBTRACT INTERPOLATE${half === 'RGB' ? ' DOT3_RGB DOT3_RGBA' : ''}`),
    ],
    ['texEnvf', 'TEXTURE_ENV', `${half}_SCALE`, dice.pick([1, 1, 1, 2])],
    ...dice.repeat(3, (i) => [
      [
        'texEnvi',
        'TEXTURE_ENV',
        `SRC${i}_${half}`,
        dice.pick('TEXTURE TEXTURE CONSTANT PRIMARY_COLOR PREVIOUS TEXTURE0'),
      ],
      ['texEnvi', 'TEXTURE_ENV', `OPERAND${i}_${half}`, dice.pick(operands)],
    ]),
  ];
}

/** ATI_texture_env_combine3 or NV_texture_env_combine4, over what `textureUnit` has set. */
export function vendorCombiner(dice) {
  const hasFour = dice.chance();
  const set = (name, choices) => ['texEnvi', 'TEXTURE_ENV', name, dice.pick(choices)];
  return [
    set('TEXTURE_ENV_MODE', hasFour ? 'COMBINE4_NV' : 'COMBINE'),
    ...['RGB', 'ALPHA'].flatMap((half) => [
      set(
        `COMBINE_${half}`,
        hasFour ? 'ADD ADD_SIGNED' : 'MODULATE_ADD_ATI MODULATE_SIGNED_ADD_ATI MODULATE_SUBTRACT_ATI',
      ),
      set(`SRC2_${half}`, 'TEXTURE PRIMARY_COLOR ZERO ONE'),
      set(`SOURCE3_${half}_NV`, 'TEXTURE CONSTANT ZERO'),
      set(`OPERAND3_${half}_NV`, 'SRC_ALPHA ONE_MINUS_SRC_ALPHA'),
    ]),
  ];
}

const generation = (dice) =>
  dice.repeat(3, (i) =>
    switched(dice, 0.2, `TEXTURE_GEN_${'STR'[i]}`, () => [
      [
        'texGeni',
        'STR'[i],
        'TEXTURE_GEN_MODE',
        dice.pick(`OBJECT_LINEAR EYE_LINEAR REFLECTION_MAP NORMAL_MAP${i < 2 ? ' SPHERE_MAP' : ''}`),
      ],
      ['texGenfv', 'STR'[i], dice.pick('OBJECT_PLANE EYE_PLANE'), dice.floats(4, -1, 1)],
    ]),
  );

/** Call it once for a unit: it does not switch off what an earlier call left on. */
export function textureUnit(
  dice,
  unit,
  targets = 'TEXTURE_1D TEXTURE_2D TEXTURE_2D TEXTURE_2D TEXTURE_3D TEXTURE_CUBE_MAP',
) {
  const target = dice.pick(targets);
  const magnifier = dice.pick('NEAREST LINEAR LINEAR');
  return [
    ['activeTexture', `TEXTURE${unit}`],
    ['bindTexture', target, unit + 1],
    ['enable', target],
    ...images(dice, target),
    ['texParameteri', target, 'TEXTURE_MAG_FILTER', magnifier],
    [
      'texParameteri',
      target,
      'TEXTURE_MIN_FILTER',
      dice.pick(`${magnifier} NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_NEAREST NEAREST_MIPMAP_LINEAR LINEAR_MIPMAP_LINEAR`),
    ],
    ...[...'STR'].map((axis) => [
      'texParameteri',
      target,
      `TEXTURE_WRAP_${axis}`,
      dice.pick('REPEAT REPEAT MIRRORED_REPEAT CLAMP CLAMP_TO_EDGE CLAMP_TO_BORDER'),
    ]),
    ['texParameterfv', target, 'TEXTURE_BORDER_COLOR', dice.floats(4)],
    ...dice.maybe(0.3, () => [
      ['texParameterf', target, dice.pick('TEXTURE_LOD_BIAS TEXTURE_MIN_LOD TEXTURE_MAX_LOD'), dice.float(-1, 2.5)],
    ]),
    ...dice.maybe(0.15, () => [['texParameteri', target, dice.pick('TEXTURE_BASE_LEVEL TEXTURE_MAX_LEVEL'), 1]]),
    [
      'texEnvi',
      'TEXTURE_ENV',
      'TEXTURE_ENV_MODE',
      dice.pick('REPLACE MODULATE MODULATE DECAL BLEND ADD COMBINE COMBINE'),
    ],
    ['texEnvfv', 'TEXTURE_ENV', 'TEXTURE_ENV_COLOR', dice.floats(4)],
    ...combiner(dice, 'RGB'),
    ...combiner(dice, 'ALPHA'),
    ...generation(dice),
    ...dice.maybe(0.3, () => [
      ['matrixMode', 'TEXTURE'],
      ['rotatef', dice.float(0, 360), 0, 0, 1],
      ['scalef', ...dice.floats(3, 0.5, 3)],
      ['matrixMode', 'MODELVIEW'],
    ]),
  ];
}
