// The first half of the vertex stage, which every vertex goes through: to clip space and the window (OpenGL 2.1,
// section 2.11). It is all that culling needs.

import { forRange } from '../codegen/control.js';
import type { Vec } from '../codegen/math.js';
import { dot } from '../codegen/math.js';
import type { Int, Pair } from '../codegen/values.js';
import { int, pair } from '../codegen/values.js';
import { series } from '../core/series.js';
import { VERTEX } from '../setup/vertex-layout.js';
import { OUTCODES, SIDES_SEEN, SOURCES, setWordAt, wordAt } from './chunk.js';
import { outcodeOf } from './outcodes.js';
import { TwoSlots, TwoVertices, uniforms } from './two-vertices.js';
import { UNIFORM } from './uniforms.js';

/** Section 2.11.1, with x and y snapped to sub-pixels. */
function project(two: TwoVertices, [x, y, z, w]: Vec, isAffine: boolean): void {
  const inverseW = pair(1).div(w);
  const [scale, offset] = [uniforms(UNIFORM.windowScale, 3), uniforms(UNIFORM.windowOffset, 3)];
  const toWindow = (value: Pair, axis: number): Pair => value.mul(scale[axis]).add(offset[axis]);
  // Programs that probe the depth buffer's resolution expect depth in single precision, as every GL has it.
  const depth = toWindow(z.mul(inverseW).toSingle(), 2).toSingle();
  two.store(VERTEX.X, [
    toWindow(x.mul(inverseW), 0).floor(),
    toWindow(y.mul(inverseW), 1).floor(),
    depth,
    isAffine ? pair(1) : inverseW,
  ]);
}

export interface PositionOptions {
  isAffine: boolean;
  clipPlaneCount: number;
}

/** Runs `body` for the chunk's first `count` slots, `width` at a time. Those past the last repeat the first vertex. */
export function forSlots(count: Int, width: number, body: (slots: Int[]) => void): void {
  for (let i = 0; i < width - 1; i++) setWordAt(SOURCES, count.add(i), wordAt(SOURCES, int(0)));
  forRange(0, count, width, (first) => body(series(0, width).map((i) => first.add(i))));
}

/** Stores where two slots' vertices are. User planes clip `eye`, and their distances end a vertex. */
export function place(
  { isAffine, clipPlaneCount }: PositionOptions,
  two: TwoSlots,
  clip: Vec,
  eye: () => Vec,
  sidesSeen: Int,
): void {
  two.store(VERTEX.CLIP, clip);
  project(two, clip, isAffine);
  const distances = series(0, clipPlaneCount).map((plane) => dot(eye(), uniforms(UNIFORM.clipPlanes + 32 * plane, 4)));
  two.storeAtEnd(distances);
  const codes = outcodeOf(clip, () => uniforms(UNIFORM.clipLimits, 5), distances);
  for (const [i, code] of codes.toInts().entries()) {
    setWordAt(OUTCODES, two.slots[i], code);
    setWordAt(SIDES_SEEN, two.slots[i], sidesSeen);
  }
}

/** For the chunk's first `count` slots, which all start with `sidesSeen`. */
export function findPositions(options: PositionOptions, count: Int, stride: Int, sidesSeen: Int): void {
  forSlots(count, 2, (slots) => {
    const two = new TwoSlots(slots, stride);
    place(options, two, two.clip, () => two.eye, sidesSeen);
  });
}

/** For a vertex that clipping has made. */
export function projectVertex(isAffine: boolean, address: Int): void {
  project(new TwoVertices([], [address, address]), uniforms(address, 4, 8 * VERTEX.CLIP), isAffine);
}
