// Puts the rasterizer's WGSL files together as one variant's kernel.
import anisotropic from '../../../wgsl/anisotropic.wgsl?raw';
import bindings from '../../../wgsl/bindings.wgsl?raw';
import blend from '../../../wgsl/blend.wgsl?raw';
import block from '../../../wgsl/block.wgsl?raw';
import color from '../../../wgsl/color.wgsl?raw';
import colorIndex from '../../../wgsl/color-index.wgsl?raw';
import combine from '../../../wgsl/combine.wgsl?raw';
import coordinates from '../../../wgsl/coordinates.wgsl?raw';
import coverage from '../../../wgsl/coverage.wgsl?raw';
import cube from '../../../wgsl/cube.wgsl?raw';
import depthStencil from '../../../wgsl/depth-stencil.wgsl?raw';
import filter from '../../../wgsl/filter.wgsl?raw';
import fixedPoint from '../../../wgsl/fixed-point.wgsl?raw';
import fog from '../../../wgsl/fog.wgsl?raw';
import floats from '../../../wgsl/fragment/floats.wgsl?raw';
import functionInput from '../../../wgsl/fragment/input.wgsl?raw';
import interpolate from '../../../wgsl/interpolate.wgsl?raw';
import lod from '../../../wgsl/lod.wgsl?raw';
import mirrors from '../../../wgsl/mirrors.wgsl?raw';
import multisampleColor from '../../../wgsl/multisample/color.wgsl?raw';
import multisampleCoverage from '../../../wgsl/multisample/coverage.wgsl?raw';
import multisampleMasks from '../../../wgsl/multisample/samples.wgsl?raw';
import multisampleVisibility from '../../../wgsl/multisample/visibility.wgsl?raw';
import nicest from '../../../wgsl/nicest.wgsl?raw';
import occlusion from '../../../wgsl/occlusion.wgsl?raw';
import pixelRectangle from '../../../wgsl/pixel-rectangle.wgsl?raw';
import sampleMasks from '../../../wgsl/samples.wgsl?raw';
import shade from '../../../wgsl/shade.wgsl?raw';
import smooth from '../../../wgsl/smooth.wgsl?raw';
import texel from '../../../wgsl/texel.wgsl?raw';
import texturing from '../../../wgsl/texturing.wgsl?raw';
import tileLoop from '../../../wgsl/tile-loop.wgsl?raw';
import trace from '../../../wgsl/trace.wgsl?raw';
import visibility from '../../../wgsl/visibility.wgsl?raw';
import wrap from '../../../wgsl/wrap.wgsl?raw';
import { type BlockSize, blockConstants } from '../../layout/block-layout.js';
import { samplePlaces } from '../../layout/sample-layout.js';
import { MIRROR_ROW_BITS } from '../mirrors.js';
import type { Constants } from './constant-value.js';
import { DRAW_FEATURE_NAMES, UNIT_FEATURE_NAMES } from './features.js';
import { functionColorer } from './function-source.js';
import { shaderColorer, shaderOf } from './shader-source.js';
import { NEEDED_BY_LOADERS, SHARED_CONSTANTS, stateDeclarations, withKnownState } from './shared-declarations.js';
import { specialise, withoutComments } from './specialise.js';
import type { Variant } from './variant.js';

// biome-ignore format: in the order of the pipeline
const RASTERIZER = [
  fixedPoint, color, bindings,
  tileLoop, block, sampleMasks, coverage, depthStencil, visibility, occlusion,
  shade, interpolate, pixelRectangle, smooth, fog, colorIndex, blend,
  texturing, coordinates, cube, lod, anisotropic, nicest, filter, wrap, texel, combine, functionInput, floats,
].join('\n');

/** It follows the rasterizer, and of two declarations with one name the later counts. */
function multisampling(samples: number): string {
  const places = `const SAMPLE_PLACES = array<vec2i, SAMPLES>(${samplePlaces(samples).map((place) => `vec2i(${place})`)});`;
  return [places, multisampleMasks, multisampleCoverage, multisampleVisibility, multisampleColor].join('\n');
}

function featureConstants(names: string[], bits: number): Constants {
  return Object.fromEntries(names.map((name, i) => [`USES_${name}`, (bits & (1 << i)) !== 0]));
}

/** Ways to write a kernel, which all give the same bits. */
export interface KernelStyle {
  blockSize: BlockSize;
  /** For SwiftShader: avoids its slow shifts (fixed-point.wgsl) and conversions (fragment/floats.wgsl), and needless loads. */
  slowShifts: boolean;
  /** For lavapipe: see mirrors.wgsl. */
  mirrorsInputs?: boolean;
  /** Unrolls nothing, which makes the least code. */
  keepsLoops?: boolean;
}

export function kernelSource(
  variant: Variant,
  { blockSize, slowShifts, mirrorsInputs, keepsLoops }: KernelStyle,
): string {
  const { bound, samples } = variant;
  const uses = featureConstants(DRAW_FEATURE_NAMES, variant.drawFeatures);
  const colorer = bound && ('shader' in bound ? shaderColorer(bound, variant.isTraced) : functionColorer(bound));
  const shader = shaderOf(bound);
  const constants: Constants = {
    ...SHARED_CONSTANTS,
    ...blockConstants(blockSize, samples),
    ...uses,
    ...featureConstants(UNIT_FEATURE_NAMES, variant.unitFeatures),
    UNIT_COUNT: variant.unitCount,
    // WGSL has no arrays of length zero.
    UNIT_SLOTS: Math.max(variant.unitCount, 1),
    TAP_COUNT: 4,
    MIRROR_ROW_BITS,
    SAMPLES: samples,
    MASK_LANES: 4,
    SPLITS_PIXELS: samples > 1 && (uses.USES_DEFERRED || uses.USES_IN_TURN),
    RESOLVES_LINEARLY: variant.resolvesLinearly,
    MAY_EXTRAPOLATE: samples > 1 || uses.USES_SMOOTH_POLYGON,
    SLOW_SHIFTS: slowShifts,
    SLOW_LOADS: slowShifts,
    SLOW_FLOATS: slowShifts,
    HAS_FUNCTION: bound !== undefined,
    HAS_ENVIRONMENT: !bound && variant.unitCount > 0,
    HAS_SHADER: shader !== undefined,
    HAS_SHADER_DEPTH: shader?.writesDepth === true,
    HAS_FRAGMENT_DATA: shader?.code.outputs.has('gl_FragData') === true,
    IS_TRACED: variant.isTraced,
    ...colorer?.constants,
  };
  const parts = [
    RASTERIZER,
    mirrorsInputs ? mirrors : '',
    samples > 1 ? multisampling(samples) : '',
    variant.isTraced ? trace : '',
    colorer?.support ?? '',
  ];
  const outside = colorer?.outside ?? '';
  const whole = withKnownState(withoutComments(parts.join('\n')), variant);
  const code = specialise(whole, `rasterize ${NEEDED_BY_LOADERS} ${outside}`, constants, keepsLoops);
  const source = code + stateDeclarations(variant, code + outside);
  return colorer?.link(source) ?? source;
}
