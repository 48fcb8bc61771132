// An entry of the state table: all that the kernels need to know about a draw.
//
// Control fields choose code, and a kernel is compiled with those that agree across its dispatch as constants.
// Data fields are only operands, and are always read from the table.
import { BitLayout, type Values } from './bit-layout.js';

/** When a fragment is shaded. */
export const SHADING = {
  /** Never: the draw changes only depth and stencil. */
  NONE: 0,
  /** After all opaque primitives are tested, if it is still on top. */
  DEFERRED: 1,
  /** As soon as it passes the tests, because it reads the frame buffer. */
  IN_TURN: 2,
  /** Before the tests take effect, because shading may discard it. */
  BEFORE_TESTS: 3,
};
export const STENCIL = {
  KEEP: 0,
  ZERO: 1,
  REPLACE: 2,
  INCREMENT: 3,
  DECREMENT: 4,
  INVERT: 5,
  INCREMENT_WRAP: 6,
  DECREMENT_WRAP: 7,
};
export const IMAGE_OF = { NOTHING: 0, COLOR: 1, DEPTH: 2, STENCIL: 3 };
export const FOG = { NONE: 0, LINEAR: 1, EXP: 2, EXP2: 3 };
export const SMOOTH = { NONE: 0, POINT: 1, LINE: 2, POLYGON: 3 };
/** Where a primitive is tested: at a pixel's centre, for all its samples; or at each sample, against edges or a disc. */
export const COVERAGE = { CENTRE: 0, SAMPLES: 1, DISC: 2 };
export const FACTOR = {
  ZERO: 0,
  COMPLEMENT: 1,
  SOURCE_COLOR: 2,
  SOURCE_ALPHA: 4,
  DESTINATION_COLOR: 6,
  DESTINATION_ALPHA: 8,
  CONSTANT_COLOR: 10,
  CONSTANT_ALPHA: 12,
  SATURATE: 14,
};
export const EQUATION = { ADD: 0, SUBTRACT: 1, REVERSE_SUBTRACT: 2, MIN: 3, MAX: 4 };
export const WRAP = { REPEAT: 0, MIRROR: 1, EDGE: 2, CLAMP: 3, BORDER: 4, SEAMLESS: 5 };
export const ENCODING = { RGBA: 0, SRGB: 1, DEPTH_AS_LUMINANCE: 2, DEPTH_AS_INTENSITY: 3, DEPTH_AS_ALPHA: 4 };
export const SOURCE = { TEXTURE: 0, CONSTANT: 1, PRIMARY: 2, PREVIOUS: 3, FIRST_UNIT: 4, ZERO: 12 };
export const OPERAND = { COLOR: 0, COMPLEMENT: 1, ALPHA: 2 };
/** Those after INTERPOLATE can leave the range of a colour. */
export const COMBINE = {
  REPLACE: 0,
  MODULATE: 1,
  INTERPOLATE: 2,
  ADD: 3,
  ADD_SIGNED: 4,
  SUBTRACT: 5,
  /** ATI_texture_env_combine3. */
  MODULATE_ADD: 6,
  MODULATE_SIGNED_ADD: 7,
  MODULATE_SUBTRACT: 8,
  /** ADD and ADD_SIGNED under NV_texture_env_combine4. */
  ADD_PRODUCTS: 9,
  ADD_PRODUCTS_SIGNED: 10,
  DOT3_RGB: 11,
  DOT3_RGBA: 12,
};

/** Comparisons and logical operations are the low bits of GL's constants. These two leave a fragment as it is. */
export const COMPARE_ALWAYS = 7;
export const LOGIC_COPY = 3;

/** Fields that end in `At` are words from the start of a record. */
const drawControl = {
  shading: 2,
  depthFunc: 3,
  writesDepth: 'flag',
  testsStencil: 'flag',
  isStippled: 'flag',
  image: 2,
  stencilFunc: 3,
  onStencilFail: 3,
  onDepthFail: 3,
  onDepthPass: 3,
  unitCount: 4,
  alphaFunc: 3,
  hasColorPlanes: 'flag',
  hasSecondary: 'flag',
  /** A fragment function has the secondary colour whether or not it is added. */
  addsSecondary: 'flag',
  fog: 2,
  smoothing: 2,
  /** Four planes; three, with the origin in two spare words; and one, with the origin in its spare word. */
  colorAt: 5,
  secondaryAt: 6,
  fogAt: 6,
  fogExponentAt: 6,
  varyingsAt: 6,
  encodesSrgb: 'flag',
  blends: 'flag',
  logicTable: 4,
  sourceRgbFactor: 4,
  sourceAlphaFactor: 4,
  destinationRgbFactor: 4,
  destinationAlphaFactor: 4,
  rgbEquation: 3,
  alphaEquation: 3,
  coverage: 2,
  alphaToCoverage: 'flag',
  alphaToOne: 'flag',
} as const;

const drawData = {
  stencilReference: 8,
  stencilReadMask: 8,
  stencilWriteMask: 8,
  alphaReference: 8,
  fogBlue: 15,
  /** Whether the colour's red is a colour index. */
  isIndexed: 'flag',
  fogRedGreen: 32,
  blendRedGreen: 32,
  blendBlueAlpha: 32,
  colorMask: 32,
  /** A pixel rectangle's heap address, the stipple and a fragment function's words, from the start of this entry. */
  imageAt: 12,
  stippleAt: 12,
  functionAt: 12,
  /** Whether a pixel rectangle's colours are filtered linearly, as a blit's may be. */
  filtersImage: 'flag',
  /** Which of the QUERY_COUNTERS the fragments that pass are added to, or 0. */
  queryCounter: 8,
  /** The inspector does not count a clear as overdraw. */
  isClear: 'flag',
  /** Only while inspecting: the fragment is outside the scissor, and is drawn just to be reported. */
  isScissored: 'flag',
  /** Bit n keeps the draw from sample n of every pixel. */
  droppedSamples: 16,
} as const;

const unitControl = {
  /** The planes of s, t and perhaps r, each with its origin in its spare word. */
  coordinatesAt: 8,
  qAt: 8,
  scalesAt: 8,
  wrapS: 3,
  wrapT: 3,
  wrapR: 3,
  hasR: 'flag',
  /** A 1D texture is a 2D one of one row, whose t must not count towards the level of detail. */
  isRow: 'flag',
  isVolume: 'flag',
  isCube: 'flag',
  isProjective: 'flag',
  needsLod: 'flag',
  blendsLevels: 'flag',
  minifiesLinearly: 'flag',
  magnifiesLinearly: 'flag',
  isAnisotropic: 'flag',
  isNicest: 'flag',
  border: 1,
  encoding: 3,
  compares: 'flag',
  compareFunc: 3,
  rgbFunction: 4,
  alphaFunction: 4,
  rgbScale: 3,
  alphaScale: 3,
  rgbSource0: 4,
  rgbSource1: 4,
  rgbSource2: 4,
  alphaSource0: 4,
  alphaSource1: 4,
  alphaSource2: 4,
  rgbOperand0: 2,
  rgbOperand1: 2,
  rgbOperand2: 2,
  alphaOperand0: 1,
  alphaOperand1: 1,
  alphaOperand2: 1,
  rgbSource3: 4,
  alphaSource3: 4,
  rgbOperand3: 2,
  alphaOperand3: 1,
} as const;

/** Sizes are the base level's, without its border. */
const unitData = {
  /** In 256ths of a level. */
  minLod: 12,
  maxLod: 12,
  lastLevel: 4,
  width: 14,
  height: 14,
  /** log2 of the sizes, rounded up. */
  widthExponent: 4,
  heightExponent: 4,
  depthExponent: 4,
  /** In LOG_ONE units. */
  logMaxAnisotropy: 17,
  lodBias: 32,
  depth: 14,
  /** GL's number for the unit, for the inspector. */
  number: 3,
  /** The heap addresses of the levels, in words from the start of this entry. */
  levelsAt: 12,
  /** The heap address that `placeInChain` counts from. */
  chainAddress: 32,
  /** A word like the texture's own texels. */
  borderColor: 32,
  constantRedGreen: 32,
  constantBlueAlpha: 32,
} as const;

export const DRAW_CONTROL = new BitLayout(drawControl);
export const DRAW_DATA = new BitLayout(drawData);
export const UNIT_CONTROL = new BitLayout(unitControl);
export const UNIT_DATA = new BitLayout(unitData);

/** `samples` are those of the frame. They choose the kernel, and are not in the table. */
export type DrawFields = Values<typeof drawControl> & Values<typeof drawData> & { samples: number };
export type UnitFields = Values<typeof unitControl> & Values<typeof unitData>;

export const QUERY_COUNTERS = 256;
export const MAX_UNITS = 8;
/** The most anisotropic probes in one mipmap level. */
export const MAX_PROBES = 16;
/** The nicest filter has up to this many rows of them, in one level. */
export const MAX_PROBE_ROWS = 3;

/**
 * An entry is the draw's control and data words, and the same for each unit. The level tables follow, then a pixel
 * rectangle's address, the stipple and a fragment function's words.
 */
export const unitWordsAt = (unit: number): number =>
  DRAW_CONTROL.words + DRAW_DATA.words + unit * (UNIT_CONTROL.words + UNIT_DATA.words);

/** The levels of other textures may lie anywhere, and only the level table finds them. */
export const needsChain = (unit: UnitFields): boolean => !unit.isCube && !unit.isVolume && unit.border === 0;

/** Words from a chain's start to a level of this size. All the smaller levels fit before it, with 1% to spare. */
export const placeInChain = (width: number, height: number): number => (((width * 11) >> 5) + 2) * height + width;

/** 1.0 in a colour, and in a logarithm. */
export const COLOR_ONE = 0x4000;
export const LOG_ONE = 0x4000;
/** Texture coordinates and the fog coordinate have 24 fraction bits. */
export const COORDINATE_ONE = 0x1000000;
/** Texels are filtered as bytes with 8 fraction bits, which makes this their 1.0. */
export const TEXEL_ONE = 0xff00;
/** Weights between levels, and between texels, have 8 fraction bits. */
export const WEIGHT_ONE = 0x100;
/** What a sample's weights add up to: 2^17 × COLOR_ONE / TEXEL_ONE, so that one shift makes their sum a colour. */
export const SAMPLE_WEIGHT = 32896;

/** A channel from 0 to 1 in COLOR_ONE units, kept on the same side of a tie between two bytes. */
export function toFixedColor(channels: ArrayLike<number>, at: number): number {
  const fixed = (channels[at] * COLOR_ONE + 0.5) | 0;
  return fixed + ((channels[at] * 255 + 0.5) | 0) - ((fixed * 255 + COLOR_ONE / 2) >> 14);
}

export function packColorPair(channels: ArrayLike<number>, at: number): number {
  return toFixedColor(channels, at) | (toFixedColor(channels, at + 1) << 16);
}
