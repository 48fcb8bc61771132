// The part of a record that a fragment function or a fragment shader interpolates from; see VARYINGS.

import { LARGEST_SINGLE, onQuads, Quad } from '../codegen/quad.js';
import { SINGLES } from '../codegen/quad-operations.js';
import { Float, float, type Int, int, type Pair, pair } from '../codegen/values.js';
import { powerOfTwo } from '../core/portable-math.js';
import { VARYINGS } from '../layout/function-layout.js';
import { SLOT_WORDS } from '../layout/record-layout.js';
import type { RecordOptions, SectionScalar } from './record-options.js';
import { INTERPOLATION } from './record-options.js';
import { loadOne, loadTwo, type Shape } from './shape.js';
import { VERTEX } from './vertex-layout.js';

/** A shader's arithmetic is the same on every GPU only for numbers that are finite, and 0 or at least this in size. */
const SMALLEST = powerOfTwo(-100);

function tamed(values: Quad): Quad {
  const isKept = onQuads(SINGLES.lessOrEqual, Quad.ofSingle(SMALLEST), onQuads(SINGLES.abs, values));
  return isKept.keep(values.clamp(Quad.ofSingle(-LARGEST_SINGLE), Quad.ofSingle(LARGEST_SINGLE)));
}

export function writeFunctionSection(
  record: Int,
  shape: Shape,
  { vertex, sections, values, isForShader }: RecordOptions,
): void {
  const write = (at: number, halves: Pair[]): void => {
    const slot = Quad.ofPairs(halves);
    (isForShader ? tamed(slot) : slot).store(record, 4 * (sections.varyingsAt + at));
  };
  const atVertices = (at: number): Float[] => shape.vertices.map((corner) => Float.load(corner, 8 * at));
  const [wA, wB, wC] = atVertices(VERTEX.INVERSE_W);
  const [zA, zB, zC] = atVertices(VERTEX.Z);
  const facing = int(1).sub(shape.side.shl(1)).toFloat();
  write(VARYINGS.SLOPES, [shape.bSlopes, shape.cSlopes]);
  write(VARYINGS.PLACE, [shape.origin, pair(wB, wC).div(wA)]);
  write(VARYINGS.DEPTH, [pair(zA.add(shape.depthOffset), zB.sub(zA)), pair(zC.sub(zA), wA.mul(facing))]);

  const toSide = shape.side.mul(8 * vertex.backShift);
  function holderOf({ isColor }: SectionScalar, corner: Int): Int {
    return isColor ? (vertex.isFlat ? shape.provoking : corner).add(toSide) : corner;
  }
  function loadBoth([first, second]: (SectionScalar | undefined)[], corner: Int): Pair {
    if (first?.at && second?.at === first.at + 1 && first.isColor === second.isColor)
      return loadTwo(holderOf(first, corner), first.at);
    const [x, y] = [first, second].map((scalar) =>
      scalar?.at ? Float.load(holderOf(scalar, corner), 8 * scalar.at) : float(0),
    );
    return pair(x, y);
  }

  for (const [value, { interpolation, scalars }] of values.entries()) {
    for (const [i, own] of shape.vertices.entries()) {
      const corner = interpolation === INTERPOLATION.flat ? shape.provoking : own;
      const halves = [0, 2].map((first) => loadBoth(scalars.slice(first), corner));
      // The vertex stage multiplied such a value by w, which is what makes clipping interpolate it on the screen.
      const scale = interpolation === INTERPOLATION.noperspective && pair(1).div(loadOne(corner, VERTEX.CLIP + 3));
      write(
        VARYINGS.VALUES + value * VARYINGS.VALUE_WORDS + i * SLOT_WORDS,
        scale ? halves.map((half) => half.mul(scale)) : halves,
      );
    }
  }
}
