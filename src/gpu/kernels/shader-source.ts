// Links a GLSL fragment shader into the rasterizer, in the place that a fragment function would have.
import arithmetic from '../../../wgsl/shader/arithmetic.wgsl?raw';
import inputs from '../../../wgsl/shader/inputs.wgsl?raw';
import outputs from '../../../wgsl/shader/outputs.wgsl?raw';
import textures from '../../../wgsl/shader/textures.wgsl?raw';
import type { ShaderLayout } from '../../glsl/wgsl/shader-layout.js';
import { writeShader } from '../../glsl/wgsl/write-shader.js';
import type { BoundProgram } from '../../layout/function-layout.js';
import type { Colorer } from './colorer.js';

export interface FragmentShader extends ShaderLayout {
  /** Shaders with the same one have the same WGSL, and so share their kernels. */
  id: string;
  /** For each of its words. */
  isFloat: boolean[];
}

export interface BoundShader {
  shader: FragmentShader;
  /** A SAMPLING for each of its samplers, which its kernel has built in. */
  samplings: number[];
}

/** What colours a draw's fragments in the place of the texture environment. */
export type Bound = BoundProgram | BoundShader;

export const shaderOf = (bound: Bound | undefined): FragmentShader | undefined => (bound as BoundShader)?.shader;

export function shaderColorer({ shader, samplings }: BoundShader, isTraced: boolean): Colorer {
  const written = writeShader(shader, samplings, isTraced);
  return {
    constants: { IS_EXACT: shader.code.isExact, NEWTON_STEPS: 3 },
    support: [arithmetic, inputs, textures, outputs].join('\n'),
    outside: written,
    link: (rasterizer) => rasterizer + written,
  };
}
