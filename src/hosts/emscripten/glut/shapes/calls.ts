// Makes a shape's two C functions.
import type { Library } from '../../runtime/calls.js';
import { complain } from '../complaints.js';
import { requireWindow } from '../windows.js';
import { drawFigure, figureOf, type Shape } from './figure.js';

/** A shape is built as JavaScript arrays, which take about 200 MB at this size. */
const MAX_VERTICES = 1 << 20;

interface Reading {
  /** The shape's arguments, from the C function's. */
  sizesOf?: (...args: number[]) => number[];
  /** About how many vertices they ask for. */
  verticesOf?: (...sizes: number[]) => number;
}

/** `glutSolidNAME` and `glutWireNAME`. */
export function shapeCalls(name: string, shape: Shape, { sizesOf, verticesOf }: Reading = {}): Library {
  const callOf = (caller: string, isWire: boolean): Library => ({
    [caller](...args: number[]): void {
      const window = requireWindow(caller);
      const sizes = sizesOf?.(...args) ?? args;
      if ((verticesOf?.(...sizes) ?? 0) > MAX_VERTICES)
        complain(caller, `a shape may have ${MAX_VERTICES} vertices, and this would have more`);
      else if (window) drawFigure(window.gl, caller, figureOf(caller, shape, isWire, sizes), window.shapeAttributes);
    },
  });
  return { ...callOf(`glutSolid${name}`, false), ...callOf(`glutWire${name}`, true) };
}
