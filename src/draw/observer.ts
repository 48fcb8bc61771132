import type { ShaderLayout } from '../glsl/wgsl/shader-layout.js';
import type { ActiveUnit } from '../texture/sampler.js';

export type DrawKind = 'primitives' | 'clear' | 'bitmap' | 'pixels';

/** Hears of each draw, as the inspector does. Nothing is asked of it for a single primitive. */
export interface DrawObserver {
  /** A pixel for which the fragments that the scissor test rejects are wanted too. */
  readonly watched: [x: number, y: number] | undefined;
  /** The batch's records from word `recordAt` on come from a new draw. */
  onDraw(
    kind: DrawKind,
    mode: number | undefined,
    recordAt: number,
    units: ActiveUnit[],
    shader: ShaderLayout | undefined,
  ): void;
}
