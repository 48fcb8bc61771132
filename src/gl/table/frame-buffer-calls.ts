// The rows of the table for what fragments are drawn into (OpenGL 2.1, chapter 4).

import { STALE } from '../../draw/stale.js';
import { accumulationCalls } from '../calls/accumulation.js';
import { colorBufferCalls } from '../calls/color-buffers.js';
import { indexCalls, paletteCalls } from '../calls/color-index.js';
import { clearCalls, fragmentCalls } from '../calls/fragment-operations.js';
import { blitCalls, framebufferCalls, framebufferChecks, framebufferTests } from '../calls/framebuffers.js';
import { occlusionCalls, queryObjectCalls, queryResults, queryTests } from '../calls/occlusion-queries.js';
import { renderbufferCalls, renderbufferTests } from '../calls/renderbuffers.js';
import { swapCalls } from '../calls/submission.js';
import type { CallRules, CallTable } from './call.js';
import { compiled, immediate, returning, settled } from './rules.js';

export const FRAME_BUFFER_GROUPS = [
  [compiled(STALE.FRAGMENTS), fragmentCalls, colorBufferCalls, occlusionCalls, indexCalls],
  [compiled(STALE.NOTHING), clearCalls, blitCalls, accumulationCalls],
  [immediate(), framebufferCalls, renderbufferCalls, swapCalls, paletteCalls],
  [returning(false), framebufferTests, renderbufferTests, queryTests],
  [immediate({ stales: STALE.FRAGMENTS }), queryObjectCalls],
  [immediate({ refused: settled }), queryResults],
  [returning(0), framebufferChecks],
] as const satisfies readonly (readonly [CallRules, ...CallTable[]])[];

/** In the notation of ./signatures.ts. */
// biome-ignore format: a table
export const FRAME_BUFFER_SIGNATURES: Record<string, string> = {
  '': 'swapBuffers',
  'enum': 'depthFunc blendEquation logicOp drawBuffer readBuffer endQuery',
  'enum*3': 'stencilOp',
  'float': 'clearIndex',
  'uint': 'indexMask',
  'int float*3': 'setPaletteColor',
  'int >float[3]': 'getPaletteColor',
  'enum int uint': 'stencilFunc',
  'enum float': 'accum',
  'float*4': 'clearAccum',
  'enum*4': 'stencilOpSeparate',
  'enum*2 int uint': 'stencilFuncSeparate',
  'int enum[#0]': 'drawBuffers',
  'int >uint[#0]': 'genFramebuffers genRenderbuffers genQueries',
  'int uint[#0]': 'deleteFramebuffers deleteRenderbuffers deleteQueries',
  'enum uint': 'stencilMaskSeparate bindFramebuffer bindRenderbuffer beginQuery',
  'uint: boolean': 'isFramebuffer isRenderbuffer isQuery',
  'enum: enum': 'checkFramebufferStatus',
  'enum*3 uint': 'framebufferRenderbuffer',
  'enum*3 uint int': 'framebufferTexture1D framebufferTexture2D',
  'enum*3 uint int*2': 'framebufferTexture3D',
  'enum*3 >int[1]': 'getFramebufferAttachmentParameteriv',
  'enum*2 int*2': 'renderbufferStorage',
  'enum int enum int*2': 'renderbufferStorageMultisample',
  'enum*2 >int[1]': 'getRenderbufferParameteriv getQueryiv',
  'uint enum >int[1]: await void': 'getQueryObjectiv',
  'uint enum >uint[1]: await void': 'getQueryObjectuiv',
  'int*8 uint enum': 'blitFramebuffer',
};
