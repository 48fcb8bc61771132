// The calls that set plain state. Most have OpenGL's rules; the rest take fewer values here.
import * as C from '../../../core/constants.js';
import { invalidOperation, invalidValue, oneOf } from '../../../core/errors.js';
import { type Calls, call, passedOn } from '../call.js';
import { W } from '../constants.js';
import type { Layer } from '../layer.js';

// biome-ignore format: a list
export const CAPABILITIES: readonly number[] = [
  C.BLEND, C.CULL_FACE, C.DEPTH_TEST, C.DITHER, C.POLYGON_OFFSET_FILL, C.SAMPLE_ALPHA_TO_COVERAGE, C.SAMPLE_COVERAGE,
  C.SCISSOR_TEST, C.STENCIL_TEST,
];
const EQUATIONS = [C.FUNC_ADD, C.FUNC_SUBTRACT, C.FUNC_REVERSE_SUBTRACT];
const STORE_MODES = [C.PACK_ALIGNMENT, C.UNPACK_ALIGNMENT, C.UNPACK_FLIP_Y_WEBGL, C.UNPACK_PREMULTIPLY_ALPHA_WEBGL];

function blendEquationSeparate(w: Layer, modeRGB: number, modeAlpha: number): void {
  const allowed = w.has('EXT_blend_minmax') ? [...EQUATIONS, C.MIN, C.MAX] : EQUATIONS;
  w.gl.blendEquationSeparate(oneOf('mode', modeRGB, allowed), oneOf('mode', modeAlpha, allowed));
}

const isConstantColor = (factor: number): boolean =>
  factor === C.CONSTANT_COLOR || factor === C.ONE_MINUS_CONSTANT_COLOR;
const isConstantAlpha = (factor: number): boolean =>
  factor === C.CONSTANT_ALPHA || factor === C.ONE_MINUS_CONSTANT_ALPHA;

/** Section 6.13. */
function blendFuncSeparate(w: Layer, srcRGB: number, dstRGB: number, srcAlpha: number, dstAlpha: number): void {
  if ((isConstantColor(srcRGB) && isConstantAlpha(dstRGB)) || (isConstantAlpha(srcRGB) && isConstantColor(dstRGB))) {
    throw invalidOperation('the constant colour and the constant alpha cannot be factors together');
  }
  w.gl.blendFuncSeparate(srcRGB, dstRGB, srcAlpha, dstAlpha);
}

export const stateCalls: Calls = {
  ...passedOn({
    'float*4': 'blendColor clearColor',
    float: 'clearDepth',
    int: 'clearStencil',
    'bool*4': 'colorMask',
    enum: 'cullFace depthFunc frontFace',
    bool: 'depthMask',
    'float*2': 'polygonOffset',
    'float bool': 'sampleCoverage',
    'int*4': 'scissor viewport',
    'enum int uint': 'stencilFunc',
    uint: 'stencilMask',
    'enum*3': 'stencilOp',
    'enum*4': 'stencilOpSeparate',
  }),
  enable: call('enum', (w, cap: number) => w.gl.enable(oneOf('cap', cap, CAPABILITIES))),
  disable: call('enum', (w, cap: number) => w.gl.disable(oneOf('cap', cap, CAPABILITIES))),
  isEnabled: call('enum', (w, cap: number) => w.gl.isEnabled(oneOf('cap', cap, CAPABILITIES)), false),
  blendEquation: call('enum', (w, mode: number) => blendEquationSeparate(w, mode, mode)),
  blendEquationSeparate: call('enum*2', blendEquationSeparate),
  blendFunc: call('enum*2', (w, src: number, dst: number) => blendFuncSeparate(w, src, dst, src, dst)),
  blendFuncSeparate: call('enum*4', blendFuncSeparate),
  depthRange: call('float*2', (w, near: number, far: number) => {
    if (near > far) throw invalidOperation(`zNear is ${near}; it must be no more than zFar, ${far}`);
    w.gl.depthRange(near, far);
  }),
  stencilFuncSeparate: call('enum*2 int uint', (w, face: number, func: number, ref: number, mask: number) => {
    w.hasSeparateStencil = true;
    w.gl.stencilFuncSeparate(face, func, ref, mask);
  }),
  stencilMaskSeparate: call('enum uint', (w, face: number, mask: number) => {
    w.hasSeparateStencil = true;
    w.gl.stencilMaskSeparate(face, mask);
  }),
  /** Lines are one pixel wide, as in the browsers that pages are written for. */
  lineWidth: call('float', (w, width: number) => {
    if (!(width > 0)) throw invalidValue(`width is ${width}; it must be more than 0`);
    w.inert.set(C.LINE_WIDTH, width);
  }),
  hint: call('enum*2', (w, target: number, mode: number) => {
    const derivatives = w.has('OES_standard_derivatives') ? [C.FRAGMENT_SHADER_DERIVATIVE_HINT] : [];
    oneOf('target', target, [C.GENERATE_MIPMAP_HINT, ...derivatives]);
    w.gl.hint(target, mode);
  }),
  pixelStorei: call('enum int', (w, pname: number, param: number) => {
    if (pname !== W.UNPACK_COLORSPACE_CONVERSION_WEBGL) w.gl.pixelStorei(oneOf('pname', pname, STORE_MODES), param);
    else if (param === C.NONE || param === W.BROWSER_DEFAULT_WEBGL) w.inert.set(pname, param);
    else throw invalidValue(`param is ${param}; it must be NONE or BROWSER_DEFAULT_WEBGL`);
  }),
  flush: call('', (w) => w.buffer.show()),
  /** As in browsers, it does not wait. Whatever reads the pixels does. */
  finish: call('', (w) => w.buffer.show()),
};
