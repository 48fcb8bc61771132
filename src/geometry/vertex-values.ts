// The second half of the vertex stage (OpenGL 2.1, figure 2.2): colours, fog and coordinates. Only the vertices of
// primitives that may be seen go through it.

import { forRange, when } from '../codegen/control.js';
import type { Vec } from '../codegen/math.js';
import { dot, scaled } from '../codegen/math.js';
import type { Int } from '../codegen/values.js';
import { int, Pair, pair } from '../codegen/values.js';
import { series } from '../core/series.js';
import { MAX_INDEX } from '../layout/color-index.js';
import { INTERPOLATION } from '../setup/record-options.js';
import type { VertexLayout } from '../setup/vertex-layout.js';
import { VERTEX } from '../setup/vertex-layout.js';
import { SEEN_SLOTS, SIDES_SEEN, setWordAt, wordAt } from './chunk.js';
import { litColors, litIndex, materialsOf } from './lighting.js';
import { ATTRIBUTE } from './mesh.js';
import { texCoordsOf } from './tex-coords.js';
import { TwoSlots, type TwoVertices, uniforms } from './two-vertices.js';
import { UNIFORM } from './uniforms.js';
import type { VertexOptions } from './vertex-options.js';
import { FOG_SOURCE, vertexLayoutOf } from './vertex-options.js';

/** Section 2.14.6. NaN becomes 0. */
const clamped = (color: Vec): Vec => color.map((channel) => channel.clamp(0, 1));

/** As `asColor` in layout/color-index.ts. */
function colorHolding(index: Pair): Vec {
  const masked = index.sub(
    index
      .div(MAX_INDEX + 1)
      .floor()
      .mul(MAX_INDEX + 1),
  );
  return [masked.div(MAX_INDEX), pair(0), pair(0), pair(1)];
}

function writeColors(options: VertexOptions, layout: VertexLayout, two: TwoVertices, sidesSeen: Int): void {
  if (!options.isLit) {
    const given = options.isIndexed ? colorHolding(two.fetch(ATTRIBUTE.INDEX, 1)[0]) : two.fetch(ATTRIBUTE.COLOR);
    two.store(VERTEX.COLOR, clamped(given));
    if (layout.secondary) two.store(layout.secondary, clamped(two.fetch(ATTRIBUTE.SECONDARY)));
    return;
  }
  const { eye, normal } = two;
  const materials = materialsOf(two);
  const color = options.tracked.some(Boolean) ? two.fetch(ATTRIBUTE.COLOR) : [];
  const writeSide = (side: number): void => {
    const [primary, secondary] = options.isIndexed
      ? [colorHolding(litIndex(options, side, eye, normal, materials)), []]
      : litColors(options, side, eye, normal, materials, color);
    two.store(VERTEX.COLOR + side * layout.backShift, clamped(primary));
    if (layout.secondary) two.store(layout.secondary + side * layout.backShift, clamped(secondary));
  };
  if (options.twoSided) for (const side of [0, 1]) when(sidesSeen.and(1 << side), () => writeSide(side));
  else writeSide(0);
}

export const scaledFog = (distance: Pair): Pair =>
  distance.mul(Pair.loadSplat(UNIFORM.fogScale)).add(Pair.loadSplat(UNIFORM.fogBias));

/** Section 3.10 lets the distance from the eye be the distance from the eye plane, and Mesa takes it at the vertices. */
function fogOf(source: number, two: TwoVertices): Pair {
  const distance = (source === FOG_SOURCE.COORDINATE ? two.fetch(ATTRIBUTE.FOG, 1)[0] : two.eye[2]).abs();
  const signed =
    source === FOG_SOURCE.SIGNED_DEPTH
      ? two
          .load(VERTEX.CLIP + 3)
          .lt(0)
          .select(distance.neg(), distance)
      : distance;
  return scaledFog(signed);
}

/** Section 3.3. Without attenuation, `eye` is empty. */
function pointSizeOf(eye: Vec): Pair {
  const [constant, linear, quadratic] = uniforms(UNIFORM.pointAttenuation, 3);
  const [least, greatest] = uniforms(UNIFORM.pointLimits, 2);
  const squared = eye.length > 0 ? dot(eye, eye) : undefined;
  const divisor = squared ? constant.add(linear.mul(squared.sqrt())).add(quadratic.mul(squared)) : constant;
  return Pair.loadSplat(UNIFORM.pointSize).div(divisor.sqrt()).clamp(least, greatest);
}

function functionValuesOf(varyings: NonNullable<VertexOptions['varyings']>, two: TwoVertices): Vec {
  const values = varyings.flatMap(({ attribute, interpolation }) => {
    const value = two.fetch(ATTRIBUTE.GENERIC + attribute);
    return interpolation === INTERPOLATION.noperspective ? scaled(value, two.load(VERTEX.CLIP + 3)) : value;
  });
  return [...two.eye, ...two.normal, pair(1), ...values];
}

/** Runs `body` for the slots that are seen, `width` at a time. The last one fills the lanes that are left over. */
export function forSeenSlots(slotCount: Int, width: number, body: (slots: Int[]) => void): void {
  const count = int(0).variable();
  forRange(0, slotCount, 1, (slot) => {
    setWordAt(SEEN_SLOTS, count, slot);
    count.increase(wordAt(SIDES_SEEN, slot).ne(0));
  });
  for (let i = 0; i < width - 1; i++) setWordAt(SEEN_SLOTS, count.add(i), wordAt(SEEN_SLOTS, count.max(1).sub(1)));
  forRange(0, count, width, (first) => body(series(0, width).map((i) => wordAt(SEEN_SLOTS, first.add(i)))));
}

/** What no vertex shader gives. The point's own coordinates are 0 until a sprite replaces them. */
export function writeFragmentExtras(
  { units, varyings, hasPointCoord }: VertexOptions,
  layout: VertexLayout,
  two: TwoVertices,
): void {
  const at = layout.texCoords + 4 * units.length;
  if (varyings) two.store(at, functionValuesOf(varyings, two));
  if (hasPointCoord) two.store(at, [pair(0), pair(0)]);
}

export function findVertexValues(options: VertexOptions, slotCount: Int, makesPoints: Int): void {
  const layout = vertexLayoutOf(options);
  const { fog, units } = options;
  forSeenSlots(slotCount, 2, (slots) => {
    const two = new TwoSlots(slots, layout.stride, options.normalizes);
    for (const [i, unit] of units.entries()) two.store(layout.texCoords + 4 * i, texCoordsOf(two, unit, i));
    writeFragmentExtras(options, layout, two);
    if (fog) two.store(layout.fog, [fogOf(fog, two)]);
    const eye = options.attenuatesPoints ? two.eye.slice(0, 3) : [];
    when(makesPoints, () => two.store(layout.pointSize, [pointSizeOf(eye)]));
    if (options.hasColors)
      writeColors(options, layout, two, wordAt(SIDES_SEEN, slots[0]).or(wordAt(SIDES_SEEN, slots[1])));
  });
}
