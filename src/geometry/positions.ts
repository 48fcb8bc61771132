// The first half of the vertex stage, which every vertex goes through: to clip space and the window (OpenGL 2.1,
// section 2.11). It is all that culling needs.

import { forRange } from '../codegen/control.js';
import type { Vec } from '../codegen/math.js';
import { dot } from '../codegen/math.js';
import type { Int, Pair } from '../codegen/values.js';
import { int, pair } from '../codegen/values.js';
import { series } from '../core/series.js';
import { VERTEX } from '../setup/vertex-layout.js';
import { OUTCODES, SIDES_SEEN, SOURCES, setWordAt, vertexAt, wordAt } from './chunk.js';
import { outcodeOf } from './outcodes.js';
import { TwoVertices, transformed, uniforms } from './two-vertices.js';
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

/** For the chunk's first `count` slots, which all start with `sidesSeen`. Clip distances end a vertex. */
export function findPositions(
  { isAffine, clipPlaneCount }: PositionOptions,
  count: Int,
  stride: Int,
  sidesSeen: Int,
): void {
  setWordAt(SOURCES, count, wordAt(SOURCES, int(0)));
  forRange(0, count, 2, (first) => {
    const slots = [first, first.add(1)];
    const [sources, addresses] = [
      slots.map((slot) => wordAt(SOURCES, slot)),
      slots.map((slot) => vertexAt(slot, stride)),
    ];
    const two = new TwoVertices(sources, addresses);
    const clip = transformed(UNIFORM.objectToClip, two.object);
    two.store(VERTEX.CLIP, clip);
    project(two, clip, isAffine);

    const distances = series(0, clipPlaneCount).map((plane) =>
      dot(two.eye, uniforms(UNIFORM.clipPlanes + 32 * plane, 4)),
    );
    new TwoVertices(
      sources,
      addresses.map((address) => address.add(stride.sub(clipPlaneCount).shl(3))),
    ).store(0, distances);
    const codes = outcodeOf(clip, () => uniforms(UNIFORM.clipLimits, 5), distances);
    for (const [i, code] of codes.toInts().entries()) {
      setWordAt(OUTCODES, slots[i], code);
      setWordAt(SIDES_SEEN, slots[i], sidesSeen);
    }
  });
}

/** For a vertex that clipping has made. */
export function projectVertex(isAffine: boolean, address: Int): void {
  project(new TwoVertices([], [address, address]), uniforms(address, 4, 8 * VERTEX.CLIP), isAffine);
}
