// The parts of the rasterizer that a kernel can be compiled without. Each is a WGSL constant, USES_<name>.
import {
  COMBINE,
  COMPARE_ALWAYS,
  COVERAGE,
  type DrawFields,
  ENCODING,
  FOG,
  IMAGE_OF,
  LOGIC_COPY,
  needsChain,
  SHADING,
  SMOOTH,
  SOURCE,
  type UnitFields,
  WRAP,
} from '../../layout/state-layout.js';

const usesBitOperations = (draw: DrawFields): boolean =>
  draw.shading !== SHADING.NONE && (draw.logicTable !== LOGIC_COPY || draw.colorMask !== -1);

const DRAW_FEATURES: Record<string, (draw: DrawFields) => boolean> = {
  DEFERRED: (draw) => draw.shading === SHADING.DEFERRED,
  IN_TURN: (draw) => draw.shading >= SHADING.IN_TURN,
  DISCARD: (draw) => draw.shading === SHADING.BEFORE_TESTS,
  DEPTH_STENCIL: (draw) => draw.depthFunc !== COMPARE_ALWAYS || draw.writesDepth || draw.testsStencil,
  DEPTH_WRITE: (draw) => draw.writesDepth,
  STENCIL: (draw) => draw.testsStencil,
  STIPPLE: (draw) => draw.isStippled,
  COLOR_IMAGE: (draw) => draw.image === IMAGE_OF.COLOR,
  DEPTH_STENCIL_IMAGE: (draw) => draw.image >= IMAGE_OF.DEPTH,
  COLOR_PLANES: (draw) => draw.hasColorPlanes,
  SECONDARY: (draw) => draw.hasSecondary,
  FOG: (draw) => draw.fog !== FOG.NONE,
  SMOOTH: (draw) => draw.smoothing !== SMOOTH.NONE,
  INDEX: (draw) => draw.isIndexed && (draw.fog !== FOG.NONE || draw.smoothing !== SMOOTH.NONE),
  BLEND: (draw) => draw.blends,
  BIT_OPERATIONS: usesBitOperations,
  DESTINATION: (draw) => draw.blends || usesBitOperations(draw),
  QUERY: (draw) => draw.queryCounter > 0,
  FILTERED_IMAGE: (draw) => draw.filtersImage,
  // It is the colour buffer that needs this one.
  FORMAT: () => false,
  SRGB_OUTPUT: (draw) => draw.encodesSrgb,
  SMOOTH_POLYGON: (draw) => draw.smoothing === SMOOTH.POLYGON,
  DISC: (draw) => draw.coverage === COVERAGE.DISC,
  SAMPLE_MASK: (draw) => draw.droppedSamples !== 0,
  ALPHA_COVERAGE: (draw) => draw.alphaToCoverage || draw.alphaToOne,
};

const wrapsUsed = (unit: UnitFields): number => (1 << unit.wrapS) | (1 << unit.wrapT) | (1 << unit.wrapR);
const sourcesOf = (unit: UnitFields): number[] =>
  ([0, 1, 2, 3] as const).flatMap((i) => [unit[`rgbSource${i}`], unit[`alphaSource${i}`]]);
const isPowerOfTwo = (size: number): boolean => (size & (size - 1)) === 0;

const UNIT_FEATURES: Record<string, (unit: UnitFields) => boolean> = {
  LOD: (unit) => unit.needsLod,
  MIP_BLEND: (unit) => unit.blendsLevels,
  ANISOTROPY: (unit) => unit.isAnisotropic,
  NICEST: (unit) => unit.isNicest,
  ODD_SIZE: (unit) => !(isPowerOfTwo(unit.width) && isPowerOfTwo(unit.height) && isPowerOfTwo(unit.depth)),
  LEVEL_TABLE: (unit) => !needsChain(unit),
  MIRROR: (unit) => (wrapsUsed(unit) & (1 << WRAP.MIRROR)) !== 0,
  CLAMP: (unit) => wrapsUsed(unit) >= 1 << WRAP.EDGE,
  BORDER: (unit) => (wrapsUsed(unit) & ((1 << WRAP.CLAMP) | (1 << WRAP.BORDER))) !== 0,
  SEAMLESS: (unit) => unit.wrapS === WRAP.SEAMLESS,
  PROJECTION: (unit) => unit.isProjective,
  R_COORDINATE: (unit) => unit.hasR,
  VOLUME: (unit) => unit.isVolume,
  CUBE: (unit) => unit.isCube,
  SRGB: (unit) => unit.encoding === ENCODING.SRGB,
  DEPTH_TEXTURE: (unit) => unit.encoding >= ENCODING.DEPTH_AS_LUMINANCE,
  CROSSBAR: (unit) => sourcesOf(unit).some((source) => source >= SOURCE.FIRST_UNIT && source < SOURCE.ZERO),
  COMBINE_EXTENSIONS: (unit) =>
    sourcesOf(unit).includes(SOURCE.ZERO) ||
    [unit.rgbFunction, unit.alphaFunction].some((kind) => kind >= COMBINE.MODULATE_ADD && kind < COMBINE.DOT3_RGB),
  COMBINE_CLAMP: (unit) =>
    Math.max(unit.rgbFunction, unit.alphaFunction) > COMBINE.INTERPOLATE || unit.rgbScale * unit.alphaScale > 1,
  DOT3: (unit) => unit.rgbFunction >= COMBINE.DOT3_RGB,
};

export const DRAW_FEATURE_NAMES: string[] = Object.keys(DRAW_FEATURES);
export const UNIT_FEATURE_NAMES: string[] = Object.keys(UNIT_FEATURES);

function featureFinder<T>(features: Record<string, (fields: T) => boolean>): (fields: T) => number {
  const tests = Object.values(features);
  return (fields) => {
    let bits = 0;
    for (let i = 0; i < tests.length; i++) if (tests[i](fields)) bits |= 1 << i;
    return bits;
  };
}

/** A bit for each of DRAW_FEATURE_NAMES that the draw needs. */
export const drawFeaturesOf: (draw: DrawFields) => number = featureFinder(DRAW_FEATURES);
export const unitFeaturesOf: (unit: UnitFields) => number = featureFinder(UNIT_FEATURES);

const bitsOf = (names: string[], wanted: string[]): number =>
  wanted.reduce((bits, name) => bits | (1 << names.indexOf(name)), 0);

/** For a colour buffer that is not RGBA. */
export const FORMAT_FEATURE: number = bitsOf(DRAW_FEATURE_NAMES, ['FORMAT']);

export const QUERY_FEATURE: number = bitsOf(DRAW_FEATURE_NAMES, ['QUERY']);

/** What most programs begin with: shaded, opaque and depth-tested polygons. */
export const FIRST_DRAW_FEATURES: number = bitsOf(DRAW_FEATURE_NAMES, [
  'DEFERRED',
  'DEPTH_STENCIL',
  'DEPTH_WRITE',
  'COLOR_PLANES',
]);

/** What most programs come to use. A general kernel has these from the start, to spare later compilations. */
export const COMMON_DRAW_FEATURES: number = bitsOf(DRAW_FEATURE_NAMES, [
  'DEFERRED',
  'IN_TURN',
  'DISCARD',
  'DEPTH_STENCIL',
  'DEPTH_WRITE',
  'COLOR_PLANES',
  'FOG',
  'BLEND',
  'BIT_OPERATIONS',
  'DESTINATION',
]);
export const COMMON_UNIT_FEATURES: number = bitsOf(UNIT_FEATURE_NAMES, [
  'LOD',
  'MIP_BLEND',
  'ODD_SIZE',
  'MIRROR',
  'CLAMP',
  'BORDER',
  'COMBINE_CLAMP',
]);
