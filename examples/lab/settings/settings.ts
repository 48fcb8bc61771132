// Everything that can be set in the lab.
import { WRAPS } from '../../site/inspector/texture-view.js';
import { choice, color, type Field, flag, initialValues, slider, type ValuesOf } from './fields.js';

/** The picture's least size, and the one that a link means if it names none. */
export const FRAME = { width: 512, height: 384 };
const WIDEST = 2048;

const FUNCTIONS = ['MODULATE', 'REPLACE', 'ADD', 'ADD_SIGNED', 'SUBTRACT', 'INTERPOLATE'] as const;
const SOURCES = ['TEXTURE', 'PRIMARY_COLOR', 'CONSTANT', 'PREVIOUS'] as const;
const ALPHA_OPERANDS = ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA'] as const;
const OPERANDS = ['SRC_COLOR', 'ONE_MINUS_SRC_COLOR', ...ALPHA_OPERANDS] as const;
const SCALES = ['1', '2', '4'] as const;

const target = choice('Target', ['TEXTURE_2D', 'TEXTURE_CUBE_MAP', 'TEXTURE_3D']);

const filtering = {
  minFilter: choice('Min filter', [
    'LINEAR_MIPMAP_LINEAR',
    'LINEAR_MIPMAP_NEAREST',
    'NEAREST_MIPMAP_LINEAR',
    'NEAREST_MIPMAP_NEAREST',
    'LINEAR',
    'NEAREST',
  ]),
  magFilter: choice('Mag filter', ['LINEAR', 'NEAREST']),
  anisotropy: slider('Anisotropy', 1, 1, 16, 1),
  nicest: flag('Nicest filter'),
  affine: flag('Affine'),
  samples: choice('Samples', ['1', '4', '8', '16']),
};

const wrapping = {
  ownWraps: flag('Model’s own', true),
  wrapS: choice('Wrap s', WRAPS),
  wrapT: choice('Wrap t', WRAPS),
  wrapR: choice('Wrap r', WRAPS),
  borderColor: color('Border colour', '#e2543aff'),
};

const levels = {
  lodBias: slider('LOD bias', 0, -4, 4, 0.05),
  minLod: slider('Min LOD', -4, -4, 12, 0.05),
  maxLod: slider('Max LOD', 12, -4, 12, 0.05),
  baseLevel: slider('Base level', 0, 0, 12, 1),
  maxLevel: slider('Max level', 12, 0, 12, 1),
};

const environment = {
  format: choice('Internal format', [
    'RGBA',
    'RGB',
    'LUMINANCE',
    'LUMINANCE_ALPHA',
    'INTENSITY',
    'ALPHA',
    'SRGB8_ALPHA8',
  ]),
  envMode: choice('Environment', ['MODULATE', 'REPLACE', 'DECAL', 'BLEND', 'ADD', 'COMBINE']),
  envColor: color('Constant colour', '#f2b134ff'),
  surfaceColor: color('Surface colour', '#ffffffff'),
  alphaUse: choice('Alpha', ['ignored', 'blended', 'tested']),
};

const combiner = {
  rgbFunction: choice('RGB function', [...FUNCTIONS, 'DOT3_RGB', 'DOT3_RGBA']),
  rgbSource0: choice('RGB source 0', SOURCES),
  rgbOperand0: choice('RGB operand 0', OPERANDS),
  rgbSource1: choice('RGB source 1', SOURCES, 'PRIMARY_COLOR'),
  rgbOperand1: choice('RGB operand 1', OPERANDS),
  rgbSource2: choice('RGB source 2', SOURCES, 'CONSTANT'),
  rgbOperand2: choice('RGB operand 2', OPERANDS),
  rgbScale: choice('RGB scale', SCALES),
  alphaFunction: choice('Alpha function', FUNCTIONS),
  alphaSource0: choice('Alpha source 0', SOURCES),
  alphaOperand0: choice('Alpha operand 0', ALPHA_OPERANDS),
  alphaSource1: choice('Alpha source 1', SOURCES, 'PRIMARY_COLOR'),
  alphaOperand1: choice('Alpha operand 1', ALPHA_OPERANDS),
  alphaSource2: choice('Alpha source 2', SOURCES, 'CONSTANT'),
  alphaOperand2: choice('Alpha operand 2', ALPHA_OPERANDS),
  alphaScale: choice('Alpha scale', SCALES),
};

const SECOND = 'unit1.';

/** A table's settings again, for unit 1. */
function forSecondUnit<Table extends Record<string, Field>>(
  table: Table,
): { [Key in keyof Table & string as `unit1.${Key}`]: Table[Key] } {
  const entries = Object.entries(table).map(([key, field]) => [SECOND + key, { ...field, label: `1: ${field.label}` }]);
  return Object.fromEntries(entries);
}

const secondUnit = forSecondUnit({
  image: choice('Image', ['off', 'light spot', 'test card', 'checkerboard', 'bricks', 'lattice']),
  texGen: choice('Generation', ['off', 'SPHERE_MAP']),
  scale: slider('Scale', 1, 0.05, 8, 0.05),
  envMode: environment.envMode,
  envColor: environment.envColor,
});

const secondCombiner = forSecondUnit({
  ...combiner,
  rgbSource1: choice('RGB source 1', SOURCES, 'PREVIOUS'),
  alphaSource1: choice('Alpha source 1', SOURCES, 'PREVIOUS'),
});

const coordinates = {
  texGen: choice('Generation', ['off', 'OBJECT_LINEAR', 'EYE_LINEAR', 'SPHERE_MAP', 'NORMAL_MAP', 'REFLECTION_MAP']),
  planes: choice('Planes', ['xy', 'xz', 'zy']),
  scaleS: slider('Scale s', 1, -8, 8, 0.05),
  scaleT: slider('Scale t', 1, -8, 8, 0.05),
  rotation: slider('Rotation', 0, -180, 180, 1),
  shiftS: slider('Shift s', 0, -2, 2, 0.01),
  shiftT: slider('Shift t', 0, -2, 2, 0.01),
};

const light = {
  lighting: flag('Lighting', true),
  lightAzimuth: slider('Light azimuth', 20, -180, 180, 1),
  lightElevation: slider('Light elevation', 50, -90, 90, 1),
  lightColor: color('Light colour', '#ffffff'),
  ambient: slider('Ambient', 0.3, 0, 1, 0.01),
  specular: slider('Specular', 0, 0, 1, 0.01),
  shininess: slider('Shininess', 32, 1, 128, 1),
  separateSpecular: flag('Separate specular'),
};

const fog = {
  fog: choice('Fog mode', ['off', 'LINEAR', 'EXP', 'EXP2']),
  fogColor: color('Fog and sky', '#b9d3e3'),
  fogDensity: slider('Fog density', 0.06, 0, 0.5, 0.005),
  fogStart: slider('Fog start', 3, 0, 60, 0.5),
  fogEnd: slider('Fog end', 30, 0, 60, 0.5),
};

/** The GL state of one side of the picture, under the headings that the controls show. */
export const LOOK_GROUPS = {
  Filtering: filtering,
  Wrapping: wrapping,
  'Mipmap levels': levels,
  'Format and environment': environment,
  Combiner: combiner,
  'Coordinates and texture matrix': coordinates,
  'Second unit': secondUnit,
  'Second unit’s combiner': secondCombiner,
  Light: light,
  Fog: fog,
};

export const LOOK_FIELDS = {
  target,
  ...filtering,
  ...wrapping,
  ...levels,
  ...environment,
  ...combiner,
  ...coordinates,
  ...secondUnit,
  ...secondCombiner,
  ...light,
  ...fog,
};

/** What both sides share. */
export const VIEW_FIELDS = {
  shape: choice('Shape', [
    'yard',
    'ground',
    'square',
    'cube',
    'sphere',
    'cylinder',
    'torus',
    'sample model',
    'your model',
  ]),
  image: choice('Image', ['test card', 'checkerboard', 'bricks', 'lattice', 'your image']),
  overlay: choice('Overlay', ['none', 'mip level', 'anisotropy', 'overdraw', 'triangles per tile']),
  split: flag('Split view'),
  /** In pixels of the least picture. */
  divider: slider('Divider', FRAME.width / 2, 0, FRAME.width, 1),
  yaw: slider('Yaw', 25, -180, 180, 0.5),
  pitch: slider('Pitch', 12, -89, 89, 0.5),
  distance: slider('Distance', 7, 2, 30, 0.05),
  /** The picture's. It follows the window while no pixel is inspected. */
  width: slider('Width', FRAME.width, FRAME.width, WIDEST, 1),
  /** The inspected pixel; −1 for none. */
  x: slider('x', -1, -1, WIDEST - 1, 1),
  y: slider('y', -1, -1, 0.75 * WIDEST - 1, 1),
};

export type Look = ValuesOf<typeof LOOK_FIELDS>;
export type View = ValuesOf<typeof VIEW_FIELDS>;
/** How a unit combines its texture with what came before. */
export type Environment = Pick<Look, 'envMode' | 'envColor' | keyof typeof combiner>;
export type Side = 'left' | 'right';

/** Without a split, `left` fills the picture. */
export interface Settings {
  view: View;
  left: Look;
  right: Look;
}

export function defaultSettings(): Settings {
  return { view: initialValues(VIEW_FIELDS), left: initialValues(LOOK_FIELDS), right: initialValues(LOOK_FIELDS) };
}

export const hasPixel = ({ x, y }: View): boolean => x >= 0 && y >= 0;
export const isModel = (shape: View['shape']): shape is 'sample model' | 'your model' => shape.endsWith('model');
export const frameOf = ({ width }: View): typeof FRAME => ({ width, height: Math.round(0.75 * width) });
export const dividerOf = ({ divider, width }: View): number => Math.round((divider * width) / FRAME.width);
export const sideAt = (view: View, x: number): Side => (view.split && x >= dividerOf(view) ? 'right' : 'left');

export function secondEnvironment(look: Look): Environment {
  const entries = Object.entries(look).filter(([key]) => key.startsWith(SECOND));
  return Object.fromEntries(entries.map(([key, value]) => [key.slice(SECOND.length), value])) as Environment;
}

/** A target, with the coordinates and the wrap modes that show it well. */
export function lookForTarget(wanted: Look['target']): Partial<Look> {
  const wrap = wanted === 'TEXTURE_CUBE_MAP' ? 'CLAMP_TO_EDGE' : 'REPEAT';
  const texGen = ({ TEXTURE_2D: 'off', TEXTURE_CUBE_MAP: 'REFLECTION_MAP', TEXTURE_3D: 'OBJECT_LINEAR' } as const)[
    wanted
  ];
  return { target: wanted, texGen, wrapS: wrap, wrapT: wrap };
}

/** The settings on which the sides disagree. */
export function differences({ left, right }: Settings): (keyof Look)[] {
  return (Object.keys(LOOK_FIELDS) as (keyof Look)[]).filter((key) => left[key] !== right[key]);
}
