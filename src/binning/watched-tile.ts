// A traced kernel is many times slower than the usual one, and one pixel's history needs it in one tile only.
import type { Dispatch } from '../gpu/backend.js';
import { QUERY_FEATURE } from '../gpu/kernels/features.js';
import type { Variant } from '../gpu/kernels/variant.js';
import { mayRunOutOfTurns } from '../gpu/loop-watch.js';
import { HEADER } from '../layout/record-layout.js';

/** Divides a traced dispatch, so that the tiles before and after that of pixel (x, y) are drawn as `untraced`. */
export function traceOneTile(bins: Int32Array, dispatch: Dispatch, untraced: Variant, [x, y]: number[]): Dispatch[] {
  // These kernels' counters have the binding that the trace has now.
  if (untraced.drawFeatures & QUERY_FEATURE || mayRunOutOfTurns(dispatch)) return [dispatch];
  const { headersAt, tileCount, tileBits } = dispatch;
  const corner = (x & (-1 << tileBits)) | ((y & (-1 << tileBits)) << 16);
  let watched = 0;
  while (watched < tileCount && bins[headersAt + watched * HEADER.WORDS + HEADER.CORNER] !== corner) watched++;
  const part = (variant: Variant, first: number, end: number): Dispatch[] =>
    first < end ? [{ variant, headersAt: headersAt + first * HEADER.WORDS, tileCount: end - first, tileBits }] : [];
  const after = Math.min(watched + 1, tileCount);
  return [
    ...part(untraced, 0, watched),
    ...part(dispatch.variant, watched, after),
    ...part(untraced, after, tileCount),
  ];
}
