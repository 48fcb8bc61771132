import { mat4d } from 'wgpu-matrix';
import * as C from '../core/constants.js';
import { GlError } from '../core/errors.js';
import { MAX_UNITS } from '../layout/state-layout.js';

export const MAX_MATRIX_DEPTH = 64;

export class MatrixStack {
  readonly top: Float64Array = mat4d.identity();
  depth = 1;
  private readonly saved: Float64Array[] = [];

  constructor(private readonly name: string) {}

  get isIdentity(): boolean {
    for (let i = 0; i < 16; i++) if (this.top[i] !== (i % 5 === 0 ? 1 : 0)) return false;
    return true;
  }

  /** The oldest first. */
  get pushed(): Float64Array[] {
    return this.saved.slice(1, this.depth);
  }

  push(): void {
    if (this.depth === MAX_MATRIX_DEPTH) {
      throw new GlError(
        C.STACK_OVERFLOW,
        `the ${this.name} stack is full at ${MAX_MATRIX_DEPTH}; is a popMatrix missing?`,
      );
    }
    this.saved[this.depth] ??= new Float64Array(16);
    mat4d.copy(this.top, this.saved[this.depth++]);
  }

  pop(): void {
    if (this.depth === 1) throw new GlError(C.STACK_UNDERFLOW, `the ${this.name} stack has no pushed matrix`);
    mat4d.copy(this.saved[--this.depth], this.top);
  }
}

export interface Matrices {
  modelview: MatrixStack;
  projection: MatrixStack;
  color: MatrixStack;
  /** One for each unit. */
  textures: MatrixStack[];
}

export const initialMatrices = (): Matrices => ({
  modelview: new MatrixStack('MODELVIEW'),
  projection: new MatrixStack('PROJECTION'),
  color: new MatrixStack('COLOR'),
  textures: Array.from({ length: MAX_UNITS }, () => new MatrixStack('TEXTURE')),
});
