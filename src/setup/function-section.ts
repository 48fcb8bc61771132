// The part of a record that a fragment function interpolates from; see VARYINGS.

import type { Int, Pair } from '../codegen/values.js';
import { Float, float, int } from '../codegen/values.js';
import { series } from '../core/series.js';
import { VARYINGS } from '../layout/function-layout.js';
import { SLOT_WORDS } from '../layout/record-layout.js';
import type { RecordOptions } from './record-options.js';
import { INTERPOLATION } from './record-options.js';
import type { Shape } from './shape.js';
import { VERTEX } from './vertex-layout.js';

export function writeFunctionSection(
  record: Int,
  shape: Shape,
  { vertex, sections, interpolations }: RecordOptions,
): void {
  const write = (at: number, values: Float[]): void => {
    for (const [i, value] of values.entries()) value.storeSingle(record, 4 * (sections.varyingsAt + at + i));
  };
  const xy = (values: Pair): Float[] => [values.first(), values.second()];
  const atVertices = (at: number): Float[] => shape.vertices.map((corner) => Float.load(corner, 8 * at));
  const [wA, wB, wC] = atVertices(VERTEX.INVERSE_W);
  const [zA, zB, zC] = atVertices(VERTEX.Z);
  const facing = int(1).sub(shape.side.shl(1)).toFloat();
  write(VARYINGS.SLOPES, [...xy(shape.bSlopes), ...xy(shape.cSlopes)]);
  write(VARYINGS.PLACE, [...xy(shape.origin), wB.div(wA), wC.div(wA)]);
  write(VARYINGS.DEPTH, [zA.add(shape.depthOffset), zB.sub(zA), zC.sub(zA), wA.mul(facing)]);

  for (const [value, interpolation] of interpolations.entries()) {
    for (const [i, own] of shape.vertices.entries()) {
      const corner = interpolation === INTERPOLATION.flat ? shape.provoking : own;
      const parts = series(vertex.texCoords + 4 * value, 4).map((at) => Float.load(corner, 8 * at));
      // The vertex stage multiplied such a value by w, which is what makes clipping interpolate it on the screen.
      const scale =
        interpolation === INTERPOLATION.noperspective && float(1).div(Float.load(corner, 8 * (VERTEX.CLIP + 3)));
      write(
        VARYINGS.VALUES + value * VARYINGS.VALUE_WORDS + i * SLOT_WORDS,
        scale ? parts.map((part) => part.mul(scale)) : parts,
      );
    }
  }
}
