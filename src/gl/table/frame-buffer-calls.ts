// The rows of the table for what fragments are drawn into (OpenGL 2.1, chapter 4).

import { STALE } from '../../draw/stale.js';
import { clearCalls, fragmentCalls } from '../calls/fragment-operations.js';
import type { CallRules, CallTable } from './call.js';
import { compiled } from './rules.js';

export const FRAME_BUFFER_GROUPS = [
  [compiled(STALE.FRAGMENTS), fragmentCalls],
  [compiled(STALE.NOTHING), clearCalls],
] as const satisfies readonly (readonly [CallRules, ...CallTable[]])[];

/** In the notation of ./signatures.ts. */
// biome-ignore format: a table
export const FRAME_BUFFER_SIGNATURES: Record<string, string> = {
  'enum': 'depthFunc blendEquation logicOp drawBuffer readBuffer',
  'enum*3': 'stencilOp',
  'enum int uint': 'stencilFunc',
};
